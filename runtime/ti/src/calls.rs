//! The calls that a compiled TI BASIC program makes.
//!
//! File 0 is the screen and keyboard. Rows, columns, colours and codes are as the program gave
//! them, and have been checked; the machine still stays in bounds if they have not.

vbc_devices::host_calls! {
    machine crate::Ti, prefix "ti";

    /// SQR.
    [COMPUTES] square_root(value: Number) -> Number;
    /// EXP.
    [COMPUTES] exponential(value: Number) -> Number;
    /// LOG.
    [COMPUTES] logarithm(value: Number) -> Number;
    /// SIN.
    [COMPUTES] sine(angle: Number) -> Number;
    /// COS.
    [COMPUTES] cosine(angle: Number) -> Number;
    /// TAN.
    [COMPUTES] tangent(angle: Number) -> Number;
    /// ATN.
    [COMPUTES] arctangent(value: Number) -> Number;
    /// The `^` operator.
    [COMPUTES] power(base: Number, exponent: Number) -> Number;
    /// RND.
    [COMPUTES, SURE] random() -> Number;
    /// RANDOMIZE with a seed.
    [SURE] seed_random(seed: Number);
    /// RANDOMIZE without one.
    [SURE] randomize();
    /// STR$.
    [COMPUTES, SURE] number_text(value: Number) -> Text;
    /// VAL.
    [COMPUTES] text_number(text: Text) -> Number;
    /// POS, which counts from 1.
    [COMPUTES, SURE] position(text: Text, sought: Text, start: Integer) -> Integer;

    /// Begins a PRINT to a file, at a record or, if that is negative, at the next.
    [] begin_print(file: Integer, record: Integer);
    /// Prints a string.
    [] print_text(file: Integer, text: Text);
    /// Prints a number.
    [] print_number(file: Integer, value: Number);
    /// A comma in a PRINT.
    [] print_comma(file: Integer);
    /// A colon in a PRINT.
    [] print_colon(file: Integer);
    /// TAB.
    [] print_tab(file: Integer, column: Integer);
    /// Ends a PRINT that has no separator at its end.
    [] end_print(file: Integer);

    /// Prints the `?` of an INPUT that has no prompt of its own.
    [SURE] question_mark();
    /// Reads a reply, until it suits `kinds`: an `N` for each number and an `S` for each string.
    [WAITS] read_reply(kinds: Text);
    /// Begins an INPUT from a file, at a record or, if that is negative, at the next.
    [] begin_input(file: Integer, record: Integer);
    /// The next item of the reply or the file, as a number.
    [] input_number(file: Integer) -> Number;
    /// The next item of the reply or the file, as a string.
    [] input_text(file: Integer) -> Text;
    /// Drops the rest of the record, after an INPUT that has no comma at its end.
    [] end_input(file: Integer);

    /// READ of a number.
    [] read_number() -> Number;
    /// READ of a string.
    [] read_text() -> Text;
    /// Makes the first DATA at or after this line the next.
    [SURE] restore_data(line: Integer);

    /// Faults if a file of this number is open, before OPEN goes on to its name.
    [] require_closed(file: Integer);
    /// OPEN. `options` are the bits of [`crate::OpenOptions`], and a `length` of 0 is the device's own.
    [FILES] open_file(file: Integer, name: Text, options: Integer, length: Integer);
    /// CLOSE, with DELETE if `delete` is not 0.
    [] close_file(file: Integer, delete: Integer);
    /// Closes every file, as the end of a program does.
    [] close_files();
    /// RESTORE of a file, to a record or, if that is negative, to its start.
    [] restore_file(file: Integer, record: Integer);
    /// DELETE.
    [FILES] delete_file(name: Text);
    /// EOF.
    [] end_of_file(file: Integer) -> Integer;
    /// Shows the cassette prompts that the last call gave rise to, and waits for Enter after each.
    [WAITS] attend_recorder();

    /// CALL CLEAR.
    [SURE] clear_screen();
    /// CALL SCREEN.
    [LIVE, SURE] colour_screen(colour: Integer);
    /// CALL COLOR.
    [LIVE, SURE] colour_set(set: Integer, foreground: Integer, background: Integer);
    /// CALL CHAR.
    [LIVE] define_character(code: Integer, pattern: Text);
    /// CALL HCHAR.
    [LIVE, SURE] draw_across(row: Integer, column: Integer, code: Integer, count: Integer);
    /// CALL VCHAR.
    [LIVE, SURE] draw_down(row: Integer, column: Integer, code: Integer, count: Integer);
    /// CALL GCHAR.
    [SURE] character_at(row: Integer, column: Integer) -> Integer;
    /// Adds a tone or a noise to the CALL SOUND being made. It is the first if `index` is 0.
    [LIVE] add_voice(index: Integer, frequency: Integer);
    /// Gives the latest voice its volume.
    [LIVE, SURE] set_volume(volume: Integer);
    /// Plays those voices: at once if `milliseconds` is negative, else when the last sound ends.
    [LIVE, WAITS] play_sound(milliseconds: Integer);
    /// CALL KEY: the key that is down, or -1.
    [LIVE, WAITS] scan_keys(unit: Integer) -> Integer;
    /// The status of the latest scan.
    [SURE] key_status() -> Integer;
    /// CALL JOYST: -4, 0 or 4, from left to right.
    [LIVE, SURE] scan_joystick(unit: Integer) -> Integer;
    /// The same from down to up, as of that scan.
    [SURE] joystick_height() -> Integer;

    /// TRACE, or UNTRACE if `on` is 0.
    [SURE] set_trace(on: Integer);
    /// Sets a breakpoint at a line, or removes it if `on` is 0. It warns if there is no such line.
    [SURE] set_breakpoint(line: Integer, on: Integer);
    /// UNBREAK with no lines.
    [SURE] clear_breakpoints();
    /// Traces the line that is beginning. Gives 1 if it has a breakpoint, which is then removed.
    [SURE] enter_line() -> Integer;
    /// Says that the program has stopped at a breakpoint.
    [SURE] announce_break();
}
