//! The host calls of a Sol program. An `Integer` argument has already been checked for range.

vbc_devices::host_calls! {
    machine crate::Sol, prefix "sol";

    /// Puts the default number format in force.
    [SURE] print_begin();
    /// Obeys the semi-compiled format element that follows a `%`.
    [] print_format(element: Text);
    [] print_number(number: Number);
    [SURE] print_text(text: Text);
    /// As `print_text`, for a string that is known to move the cursor about.
    [SURE, LIVE] print_drawing(text: Text);
    /// A comma.
    [SURE] print_zone();
    [SURE] print_tab(column: Integer);
    [SURE] print_line_end();
    /// POS.
    [SURE] position() -> Integer;
    /// A negative row or column means the one that CURSOR was last given.
    [SURE, LIVE] cursor(row: Integer, column: Integer);
    [SURE, LIVE] set_display_byte(glyph: Integer);
    [SURE, LIVE] set_display_speed(delay: Integer);
    [] set_line_length(length: Integer);
    [SURE] set_input_port(port: Integer);
    [SURE] set_output_port(port: Integer);
    [] set_memory_limit(address: Integer);

    /// Prompts. A limit of 0 is none.
    [SURE] input_begin(prompt: Text, stays_on_row: Integer, characters: Integer, tenths: Integer);
    /// Reads a line, unless the last one has values left.
    [WAITS] input_line();
    /// As `input_line`, for a statement that can run out of time.
    [WAITS, LIVE] input_key();
    /// The next value, or `old` if that is no number.
    [SURE] input_number(old: Number) -> Number;
    [SURE] input_text() -> Text;
    /// Looks at what follows the value. Gives 1, having complained, if the statement must start again.
    [SURE] input_refused(is_last: Integer) -> Integer;

    [] read_number() -> Number;
    [] read_text() -> Text;
    [SURE] restore(line: Integer);
    /// Whether the next item is in the line of the last, so that finding it passes no line's end.
    [SURE] data_is_near() -> Integer;
    /// TYP.
    [SURE] data_type() -> Integer;

    [COMPUTES] sin(angle: Number) -> Number;
    [COMPUTES] cos(angle: Number) -> Number;
    [COMPUTES] tan(angle: Number) -> Number;
    [COMPUTES] atn(slope: Number) -> Number;
    [COMPUTES] exp(argument: Number) -> Number;
    [COMPUTES] log(argument: Number) -> Number;
    [COMPUTES] log10(argument: Number) -> Number;
    [COMPUTES] sqr(argument: Number) -> Number;
    [COMPUTES] power(base: Number, exponent: Number) -> Number;
    [COMPUTES, SURE] rnd(seed: Number) -> Number;
    [COMPUTES] val(text: Text) -> Number;
    [COMPUTES] str(number: Number) -> Text;
    /// Where `wanted` first is in `text`, counting from 1, or 0.
    [COMPUTES, SURE] search(wanted: Text, text: Text) -> Integer;
    /// FREE, given the bytes that the program and its variables take, apart from arrays.
    [SURE] free(used: Integer) -> Integer;

    /// Faults unless the array has two dimensions.
    [] mat_check(matrix: Array);
    [] mat_reshape(matrix: Array, rows: Integer, columns: Integer);
    /// ZER and CON. `is_reshaped` says whether this statement gave the target its shape.
    [] mat_fill(target: Array, is_reshaped: Integer, value: Number);
    [] mat_identity(target: Array, is_reshaped: Integer);
    [] mat_copy(target: Array, source: Array);
    /// Here and in `mat_combine`, an operator is its semi-compiled byte.
    [] mat_scale(target: Array, is_reshaped: Integer, source: Array, operator: Integer, scalar: Number);
    [] mat_combine(target: Array, left: Array, operator: Integer, right: Array);
    [] mat_transpose(target: Array, source: Array);
    [] mat_invert(target: Array, source: Array);

    /// Opens a file and asks for its tape. Like `file_rewind` and `chain_ask`, it is followed by `await_tape`.
    [FILES] file_open(number: Integer, name: Text, access: Integer);
    [] file_rewind(number: Integer);
    /// Waits for the key that says that the tape is ready.
    [WAITS] await_tape();
    [] file_close(number: Integer);
    /// EOF.
    [SURE] file_status(number: Integer) -> Integer;
    [] file_print_begin(number: Integer);
    [] file_print(number: Integer, value: Text);
    [SURE] file_print_end();
    /// Reads a value for `file_number` or `file_text`, and gives 0 at the end of the file.
    [] file_read(number: Integer) -> Integer;
    [] file_number() -> Number;
    [SURE] file_text() -> Text;
    /// Asks for the tape of a program that was saved as text.
    [] chain_ask(name: Text);
    /// XEQ.
    [CHAINS, FILES] chain(name: Text);
    /// TUON, or TUOFF for unit 0.
    [SURE] switch_motor(unit: Integer);

    [SURE] peek(address: Integer) -> Integer;
    [SURE, LIVE] poke(address: Integer, value: Integer);
    [WAITS, LIVE] inp(port: Integer) -> Integer;
    [SURE] out(port: Integer, value: Integer);
    [WAITS] wait(port: Integer, mask: Integer, wanted: Integer);
    /// Runs machine code with `argument` in DE, and gives HL.
    [WAITS] call_code(address: Integer, argument: Integer) -> Integer;
    [WAITS, LIVE] pause(tenths: Integer);

    /// Keeps the message of an error that ERRSET has caught.
    [SURE] remember_error(fault: Integer, line: Integer);
    /// ERR.
    [SURE] last_error() -> Text;
    /// Ends the row, as the return to the prompt does.
    [SURE] end();
    /// Prints STOP's message and closes the files.
    [SURE] stop();
    /// The machine's share of CLEAR.
    [SURE] clear();
    [] scratch();
    [] bye();
}
