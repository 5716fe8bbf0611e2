//! The calls that a compiled Tandy program makes to its machine.
//!
//! A `kind` is a [`Kind`](crate::Kind), and a flag is nonzero for yes. An argument that the
//! program left out is [`OMITTED`].

use crate::Tandy;

/// Stands for an optional argument. It is whole, and beyond every argument's range.
pub const OMITTED: i64 = -99_999_999_999_999;
/// The line that is written `.` at the prompt.
pub const CURRENT_LINE: i64 = -1;

/// The channel of PRINT. A file's channel is its number.
pub const SCREEN: i64 = 0;
/// The channel of LPRINT.
pub const PRINTER: i64 = -1;

/// The events that can be trapped, other than keys 1 to 14, which go by their numbers.
pub const TIMER_EVENT: i64 = 0;
pub const BREAK_EVENT: i64 = 15;
pub const RESTART_EVENT: i64 = 16;

/// What ON, OFF and STOP do to a trap.
pub const TRAP_OFF: i64 = 0;
pub const TRAP_ON: i64 = 1;
pub const TRAP_STOP: i64 = 2;

/// The ways to open a file.
pub const RANDOM_MODE: i64 = 0;
pub const INPUT_MODE: i64 = 1;
pub const OUTPUT_MODE: i64 = 2;
pub const APPEND_MODE: i64 = 3;

/// What LINE draws between its two points.
pub const SEGMENT: i64 = 0;
pub const BOX: i64 = 1;
pub const FILLED_BOX: i64 = 2;

vbc_devices::host_calls! {
    machine Tandy, prefix "tandy";

    /// Checks that a file can be written to, and gives its channel.
    [] file_channel(file: Integer) -> Integer;
    /// Prints a string, on a new row if it does not fit in this one.
    [] print_text(channel: Integer, text: Text);
    /// Prints a number with its sign or a blank before it, and a blank after.
    [] print_number(channel: Integer, number: Number, kind: Integer);
    /// Moves to the next print zone, for a comma.
    [] print_zone(channel: Integer);
    /// TAB.
    [] print_tab(channel: Integer, column: Integer);
    /// SPC.
    [] print_blanks(channel: Integer, count: Integer);
    /// Ends the row.
    [] print_newline(channel: Integer);
    /// Prints a string in quotes, for WRITE.
    [] write_text(channel: Integer, text: Text);
    /// Prints a number without blanks, for WRITE.
    [] write_number(channel: Integer, number: Number, kind: Integer);
    /// Ends a WRITE.
    [] write_newline(channel: Integer);
    /// Takes the format of a PRINT USING.
    [] begin_using(picture: Text);
    /// Prints a string in the next field of the format.
    [] using_text(channel: Integer, text: Text);
    /// Prints a number in the next field of the format.
    [] using_number(channel: Integer, number: Number, kind: Integer);
    /// Prints what the format has before its next field.
    [] end_using(channel: Integer);
    /// LPOS.
    [] printer_column(printer: Integer) -> Integer;

    /// CLS.
    [SURE] clear_screen();
    /// LOCATE.
    [LIVE] locate_cursor(row: Integer, column: Integer, visible: Integer);
    /// COLOR.
    [SURE] set_reverse(reverse: Number);
    /// CSRLIN.
    [SURE] cursor_row() -> Integer;
    /// POS.
    [SURE] cursor_column() -> Integer;
    /// PSET and PRESET. `step` is a flag: the point is relative to the last.
    [LIVE] plot(step: Integer, x: Integer, y: Integer, colour: Integer);
    /// LINE.
    [LIVE] draw(
        from_step: Integer, from_x: Integer, from_y: Integer, to_step: Integer, to_x: Integer, to_y: Integer,
        colour: Integer, shape: Integer
    );
    /// POINT, with one argument or two.
    [] point(x: Integer, y: Integer) -> Integer;
    /// BEEP.
    [WAITS, LIVE] beep();
    /// SOUND.
    [WAITS, LIVE] sound(hertz: Number, ticks: Number);

    /// INKEY$.
    [WAITS, LIVE] poll_keyboard() -> Text;
    /// INPUT$, from the keyboard or a file.
    [WAITS] input_bytes(count: Integer, file: Integer) -> Text;
    /// KEY with a number and a string.
    [] define_key(key: Integer, text: Text);
    /// KEY ON.
    [SURE, LIVE] show_keys();
    /// KEY OFF.
    [SURE] hide_keys();
    /// KEY LIST.
    [SURE] list_keys();
    /// Prompts until the reply has one item for each type tag in `kinds`. `stay` keeps the cursor's row.
    [WAITS] input_items(prompt: Text, stay: Integer, kinds: Text);
    /// The next item of that reply, as a number.
    [] reply_number() -> Number;
    /// The next item of that reply, as a string.
    [SURE] reply_text() -> Text;
    /// LINE INPUT.
    [WAITS] input_line(prompt: Text, stay: Integer) -> Text;
    /// READ, of a number.
    [] read_number() -> Number;
    /// READ, of a string.
    [] read_text() -> Text;
    /// RESTORE, to an index in the metadata's items.
    [SURE] restore(item: Integer);

    /// OPEN.
    [] open(name: Text, mode: Integer, file: Integer, record_length: Number);
    /// CLOSE, of one file.
    [] close(file: Integer);
    /// CLOSE alone, RESET and END.
    [] close_all();
    /// INPUT#, of a number.
    [WAITS] file_number(file: Integer) -> Number;
    /// INPUT#, of a string.
    [WAITS] file_text(file: Integer) -> Text;
    /// LINE INPUT#.
    [WAITS] file_line(file: Integer) -> Text;
    /// EOF.
    [] is_at_end(file: Integer) -> Integer;
    /// LOC.
    [] file_position(file: Integer) -> Integer;
    /// LOF.
    [] file_length(file: Integer) -> Integer;
    /// Points a string variable at a part of a record, and gives the offset after it.
    [] field(file: Integer, offset: Integer, width: Integer, variable: Place) -> Integer;
    /// LSET and RSET.
    [SURE] justify(variable: Place, text: Text, right: Integer);
    /// `MID$(target, skip + 1, count) = source`, where the two may be one string.
    [SURE] overwrite(target: Place, skip: Integer, count: Integer, source: Place);
    /// GET.
    [] get_record(file: Integer, record: Number);
    /// PUT.
    [] put_record(file: Integer, record: Number);
    /// FILES.
    [] list_files(pattern: Text);
    /// KILL.
    [] kill(pattern: Text);
    /// NAME.
    [] rename(old: Text, new: Text);

    /// The `^` operator.
    [COMPUTES] power(base: Number, exponent: Number) -> Number;
    /// SQR.
    [COMPUTES] square_root(number: Number) -> Number;
    /// EXP.
    [COMPUTES] exponential(number: Number) -> Number;
    /// LOG.
    [COMPUTES] logarithm(number: Number) -> Number;
    /// SIN.
    [COMPUTES] sine(number: Number) -> Number;
    /// COS.
    [COMPUTES] cosine(number: Number) -> Number;
    /// TAN.
    [COMPUTES] tangent(number: Number) -> Number;
    /// ATN.
    [COMPUTES] arctangent(number: Number) -> Number;
    /// RND.
    [COMPUTES, SURE] random(choice: Number) -> Number;
    /// RANDOMIZE.
    [SURE] randomize(seed: Number);
    /// STR$.
    [COMPUTES, SURE] number_to_text(number: Number, kind: Integer) -> Text;
    /// VAL.
    [COMPUTES] text_to_number(text: Text) -> Number;
    /// HEX$.
    [COMPUTES] hexadecimal(number: Number) -> Text;
    /// OCT$.
    [COMPUTES] octal(number: Number) -> Text;
    /// MKI$, MKS$ and MKD$, of a number that is already of that kind.
    [COMPUTES] pack(number: Number, kind: Integer) -> Text;
    /// CVI, CVS and CVD.
    [COMPUTES] unpack(bytes: Text, kind: Integer) -> Number;
    /// DATE$.
    [SURE] date() -> Text;
    /// Assigns to DATE$.
    [] set_date(date: Text);
    /// TIME$.
    [SURE] time() -> Text;
    /// Assigns to TIME$.
    [] set_time(time: Text);
    /// FRE.
    [SURE] free_bytes() -> Integer;

    /// ON ERROR GOTO a line, which the module knows as `handler`.
    [SURE] arm_error_trap(handler: Integer);
    /// ON ERROR GOTO 0.
    [] disarm_error_trap();
    /// Gives the handler that takes this error, or -1 if it ends the program.
    [SURE] trap_error(code: Integer, line: Integer) -> Integer;
    /// RESUME.
    [] resume();
    /// The program has run past its last line, which a handler may not do.
    [] check_resumed();
    /// ERR.
    [SURE] error_code() -> Integer;
    /// ERL.
    [SURE] error_line() -> Integer;
    /// Checks the number in KEY(n), and gives its event.
    [] key_event(key: Integer) -> Integer;
    /// Checks and sets the period of ON TIMER, and gives its event.
    [] timer_event(seconds: Number) -> Integer;
    /// ON an event GOSUB a line, which the module knows as `handler`; -1 is none.
    [SURE] set_event_handler(event: Integer, handler: Integer);
    /// ON, OFF or STOP for the timer, Break or a restart.
    [SURE] switch_event(event: Integer, action: Integer);
    /// ON, OFF or STOP for a key.
    [LIVE] switch_key(key: Integer, action: Integer);
    /// Whether a trap should spring before the next statement.
    [SURE] event_is_due() -> Integer;
    /// Springs it, and gives its handler.
    [SURE] take_event() -> Integer;
    /// A program with event traps is making a GOSUB.
    [SURE] enter_subroutine();
    /// It is making a RETURN, which may be from a handler.
    [SURE] leave_subroutine();

    /// DEFINT and its kin. Bit 0 of `letters` is A.
    [SURE] define_kind(letters: Integer, kind: Integer);
    /// Whether `letters` have the kinds that [`LetterKinds::planes`](crate::LetterKinds::planes) gives.
    [SURE, COMPUTES] has_kinds(letters: Integer, low: Integer, high: Integer) -> Integer;
    /// TRON and TROFF.
    [SURE] set_tracing(on: Integer);
    /// A line begins, in a program that may be traced.
    [SURE] trace();
    /// The machine's share of CLEAR.
    [] clear();
    /// The machine's share of RUN.
    [] restart();
    /// Prints the message of STOP.
    [SURE] announce_break();
    /// A program that QUIT suspended goes on.
    [SURE] reactivate();
    /// RUN or LOAD with a file, which ends this program.
    [CHAINS] load(name: Text, run: Integer, keep_files: Integer);
    /// MERGE, which ends the program.
    [] merge(name: Text);
    /// SAVE. `form` is the letter of its option, or 0.
    [] save(name: Text, form: Integer);
    /// LIST and LLIST, which end the program.
    [] list(first: Number, last: Number, device: Text);
    /// NEW.
    [] erase_program();
    /// SYSTEM, and QUIT at the prompt.
    [] leave();
    /// EDIT.
    [] edit(line: Number);
    /// RENUM.
    [] renumber(new_first: Number, old_first: Number, step: Number);
    /// CONT, at the prompt.
    [] continue_program();

    /// LIBRARY with a name.
    [] open_library(name: Text);
    /// LIBRARY CLOSE.
    [] close_library();
    /// Finds the routine of a CALL, whose arguments follow.
    [] begin_call(routine: Text);
    /// Passes a number.
    [SURE] pass_number(number: Number);
    /// Passes a string.
    [SURE] pass_text(text: Text);
    /// Passes a whole array.
    [] pass_array(array: Array, kind: Integer);
    /// Runs the routine.
    [] call_routine();
    /// Whether it changed the argument at `index`.
    [SURE] is_changed(index: Integer) -> Integer;
    /// That argument, as a number.
    [] changed_number(index: Integer) -> Number;
    /// That argument, as a string.
    [] changed_text(index: Integer) -> Text;
    /// Copies that argument back to its array.
    [SURE] update_array(index: Integer, array: Array);
}
