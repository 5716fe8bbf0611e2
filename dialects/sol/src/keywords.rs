//! The words of the language, with help for an editor to show.

use vbc_syntax::Keyword;

macro_rules! keywords {
    ($($name:literal $usage:literal $help:literal,)*) => {
        &[$(Keyword { name: $name, usage: $usage, help: $help }),*]
    };
}

pub const KEYWORDS: &[Keyword] = keywords! {
    "ABS" "ABS(x)" "Gives x without its sign.",
    "AND" "x AND y" "Gives 1 if neither is zero, else 0.",
    "APPEND" "APPEND name,T" "At the prompt, merges a program saved as text into this one.",
    "ASC" "ASC(text$)" "Gives the code of the first character.",
    "ATN" "ATN(x)" "Gives the arctangent, in radians.",
    "BYE" "BYE" "Leaves BASIC.",
    "CALL" "CALL(address[, value])" "Runs 8080 code with the value in DE, and gives HL.",
    "CHR" "CHR(code)" "Gives the character with this code.",
    "CLEAR" "CLEAR" "Forgets all variables, functions, loops and calls.",
    "CLOSE" "CLOSE #file[, #file...]" "Closes files, and finishes recording them.",
    "CON" "MAT A=CON" "Fills a matrix with ones.",
    "CONT" "CONT" "At the prompt, goes on after STOP or the MODE key.",
    "COS" "COS(x)" "Gives the cosine of x radians.",
    "CURSOR" "CURSOR [row][, column]" "Moves the cursor; rows are 0 to 15 and columns 0 to 63.",
    "DATA" "DATA value[, value...]" "Holds numbers and quoted strings for READ.",
    "DEF" "DEF FNA(X[, Y...])[=value]" "Defines a function by one expression, or by the lines up to FNEND.",
    "DEL" "DEL [first][, last]" "At the prompt, deletes lines.",
    "DIM" "DIM A(size[, size...]), A$(length)" "Makes an array that counts from 1, or a string of more than 10 characters.",
    "EDIT" "EDIT line" "At the prompt, edits a line.",
    "ELSE" "IF x THEN ... ELSE ..." "Begins what the nearest IF does when it is false.",
    "END" "END" "Ends the program.",
    "EOF" "EOF(file)" "Gives a file's last operation: 0 none, 1 FILE, 2 READ, 3 PRINT, 4 REWIND, 6 READ at its end.",
    "ERR" "ERR(0)" "Gives the last error message as a string.",
    "ERRCLR" "ERRCLR" "Cancels ERRSET.",
    "ERRSET" "ERRSET line" "Makes the next error go to the line.",
    "EXIT" "EXIT line" "Leaves all open FOR loops and goes to the line.",
    "EXP" "EXP(x)" "Gives e to the power x.",
    "FILE" "FILE #file; name$, access[, A]" "Opens a tape file to read (1), write (2) or both (3); name$ may end in /2 for unit 2.",
    "FN" "FNA(x[, y...])" "Calls a function that DEF defines.",
    "FNEND" "FNEND" "Ends the text of a function of several lines.",
    "FOR" "FOR I=first TO last [STEP step]" "Repeats up to NEXT, perhaps no times, and leaves I equal to last.",
    "FREE" "FREE(0)" "Gives the bytes that a Sol with 48K would have left.",
    "GET" "GET name[,T]" "At the prompt, loads a program from tape.",
    "GOSUB" "GOSUB line" "Calls the subroutine at the line.",
    "GOTO" "GOTO line" "Goes to the line.",
    "IDN" "MAT A=IDN" "Makes a square matrix the identity.",
    "IF" "IF x THEN line or statements [ELSE line or statements]" "Chooses by whether x is other than zero.",
    "INP" "INP(port)" "Reads a port; 252 has the last key pressed.",
    "INPUT" "INPUT[,] [(characters, tenths)] [\"prompt\",] A[, B$...]" "Reads typed values, within limits of length and time.",
    "INT" "INT(x)" "Drops the fraction, toward zero.",
    "INV" "MAT A=INV(B)" "Inverts a matrix.",
    "LEN" "LEN(A$)" "Gives the length of a string variable.",
    "LET" "[LET] A=value[, B=value...]" "Assigns to variables, elements or parts of strings.",
    "LIST" "LIST [first][, last]" "At the prompt, shows the program.",
    "LOG" "LOG(x)" "Gives the natural logarithm.",
    "LOG10" "LOG10(x)" "Gives the logarithm to base 10.",
    "MAT" "MAT A=B, B+C, B-C, B*C or B*(x)" "Assigns a whole matrix; A(rows, columns) also reshapes it.",
    "NEXT" "NEXT [I]" "Ends the innermost FOR loop.",
    "NOT" "NOT x" "Gives 1 if x is zero, else 0.",
    "ON" "ON x GOTO line,line..." "Picks the xth line for GOTO, GOSUB, EXIT, RESTORE or ERRSET.",
    "OR" "x OR y" "Gives 1 if either is other than zero, else 0.",
    "OUT" "OUT port, value" "Writes to a port.",
    "PAUSE" "PAUSE tenths" "Waits for about so many tenths of a second.",
    "PEEK" "PEEK(address)" "Reads memory; the screen starts at 52224.",
    "POKE" "POKE address, value" "Writes to memory; the screen starts at 52224.",
    "POS" "POS(0)" "Gives the column that PRINT has reached, from 0.",
    "PRINT" "PRINT [#file;] item[; item...]" "Prints values; %8F2 and the like format numbers, and \"&K\" clears the screen.",
    "READ" "READ [#file;] A[, B$...]" "Reads DATA, or a file; the rest of the line runs only at the file's end.",
    "REM" "REM text" "Makes the rest of the line a remark.",
    "REN" "REN [first[, step]]" "At the prompt, renumbers the program.",
    "RESTORE" "RESTORE [line]" "Makes READ start again, from the first DATA or from the line.",
    "RETURN" "RETURN [value]" "Ends a subroutine, or a function with its value.",
    "REWIND" "REWIND #file[, #file...]" "Goes back to the start of a file.",
    "RND" "RND(0)" "Gives the next random fraction; a positive argument is a seed, and a negative one restarts.",
    "RUN" "RUN [line]" "At the prompt, runs the program; from a line, it keeps the variables.",
    "SAVE" "SAVE name[,T]" "At the prompt, records the program on tape.",
    "SCR" "SCR" "Is short for SCRATCH.",
    "SCRATCH" "SCRATCH" "Deletes the program, which ends it.",
    "SEARCH" "SEARCH wanted$, text$, P" "Sets P to where wanted$ first is in text$, or to 0.",
    "SET" "SET LL=n, DS=n, DB=n, IP=n or OP=n" "Sets the line length, display delay or a port, or shows the character n.",
    "SGN" "SGN(x)" "Gives -1, 0 or 1 by the sign of x.",
    "SIN" "SIN(x)" "Gives the sine of x radians.",
    "SQR" "SQR(x)" "Gives the square root.",
    "STEP" "FOR I=first TO last STEP step" "Sets what NEXT adds to the counter.",
    "STOP" "STOP" "Stops the program and says where.",
    "STR" "STR(x)" "Gives x as a string, in the format in force.",
    "TAB" "PRINT TAB(column)" "Prints blanks up to the column, counting from 0.",
    "TAN" "TAN(x)" "Gives the tangent of x radians.",
    "THEN" "IF x THEN line or statements" "Begins what IF does when it is true.",
    "TO" "FOR I=first TO last" "Sets the last value of the counter.",
    "TRN" "MAT A=TRN(B)" "Transposes a matrix.",
    "TUOFF" "TUOFF" "Turns both tape motors off.",
    "TUON" "TUON unit" "Turns on the motor of tape unit 1 or 2.",
    "TYP" "TYP(0)" "Gives the type of the next DATA item: 1 number, 2 string, 3 none.",
    "VAL" "VAL(text$)" "Gives the number that the string starts with.",
    "WAIT" "WAIT port, mask, value" "Waits until the port's bits under the mask equal the value.",
    "XEQ" "XEQ name$[,T]" "Loads a program from tape and runs it.",
    "ZER" "MAT A=ZER" "Fills a matrix with zeros.",
};

#[cfg(test)]
mod tests {
    use vbc_media::sol::Word;

    use super::*;

    #[test]
    fn every_word_of_the_interpreter_has_help() {
        let words = Word::ALL.iter().map(|word| word.spelling());
        for word in words.filter(|word| word.bytes().all(|byte| byte.is_ascii_alphanumeric())) {
            assert!(KEYWORDS.iter().any(|keyword| keyword.name == word), "{word}");
        }
    }
}
