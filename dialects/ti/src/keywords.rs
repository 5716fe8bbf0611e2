//! Every word of TI BASIC, with the help that an editor shows for it.

use vbc_syntax::Keyword;

macro_rules! keywords {
    ($($name:literal, $usage:literal, $help:literal;)*) => {
        pub const ALL: &[Keyword] = &[$(Keyword { name: $name, usage: $usage, help: $help }),*];
    };
}

/// How a keyword is written, as a hint for a line that gets it wrong.
pub fn usage_hint(name: &str) -> Option<String> {
    ALL.iter().find(|keyword| keyword.name == name).map(|keyword| format!("it is written `{}`", keyword.usage))
}

keywords! {
    "ABS", "ABS(x)", "The value without its sign.";
    "APPEND", "OPEN #file:name$,APPEND", "Opens a VARIABLE file to add records at its end.";
    "ASC", "ASC(text$)", "The code of the first character.";
    "ATN", "ATN(x)", "The angle, in radians, whose tangent is x.";
    "BASE", "OPTION BASE 1", "Sets the lowest subscript of every array to 0 or 1.";
    "BREAK", "BREAK [line,...]", "Stops here, or before each of the lines, so that the program can be continued.";
    "CALL", "CALL name(arguments)", "Runs one of the console's subprograms.";
    "CALL CHAR", "CALL CHAR(code,pattern$)", "Gives a code from 32 to 159 the shape in 16 hexadecimal digits.";
    "CALL CLEAR", "CALL CLEAR", "Fills the screen with blanks.";
    "CALL COLOR", "CALL COLOR(set,foreground,background)", "Colours a set of eight codes; set 1 starts at code 32.";
    "CALL GCHAR", "CALL GCHAR(row,column,variable)", "Reads the code at a place on the screen.";
    "CALL HCHAR", "CALL HCHAR(row,column,code[,count])", "Draws a character, and repeats it to the right.";
    "CALL JOYST", "CALL JOYST(unit,x,y)", "Reads joystick 1 or 2 as -4, 0 or 4 each way; right and up are positive.";
    "CALL KEY", "CALL KEY(unit,key,status)", "Reads the key that is down; status is 1 if new, -1 if held, 0 if none.";
    "CALL SCREEN", "CALL SCREEN(colour)", "Sets the colour behind everything, from 1 to 16.";
    "CALL SOUND", "CALL SOUND(milliseconds,frequency,volume[,...])", "Plays up to three tones and a noise; volume 0 is loudest.";
    "CALL VCHAR", "CALL VCHAR(row,column,code[,count])", "Draws a character, and repeats it downward.";
    "CHR$", "CHR$(code)", "The character with this code.";
    "CLOSE", "CLOSE #file[:DELETE]", "Finishes with a file, and may delete it.";
    "COS", "COS(angle)", "The cosine of an angle in radians.";
    "DATA", "DATA item,...", "Holds values for READ.";
    "DEF", "DEF name[(parameter)]=expression", "Defines a function, in a line above every use of it.";
    "DELETE", "DELETE name$", "Removes a file from a disk.";
    "DIM", "DIM name(bound[,bound[,bound]]),...", "Sizes arrays, in a line above every use of them.";
    "DISPLAY", "DISPLAY items", "Prints on the screen; in OPEN, makes a file one of text.";
    "ELSE", "IF condition THEN line ELSE line", "Names the line to go to if the condition is 0.";
    "END", "END", "Ends the program.";
    "EOF", "EOF(file)", "0 if the file has another record, 1 if not, and -1 if it is also full.";
    "EXP", "EXP(x)", "The number e to the power x.";
    "FIXED", "OPEN #file:name$,FIXED [length]", "Pads every record of a file to one length.";
    "FOR", "FOR counter=start TO limit [STEP step]", "Repeats the lines up to NEXT, or skips them if start is past limit.";
    "GO", "GO TO line", "With TO or SUB, the same as GOTO or GOSUB.";
    "GOSUB", "GOSUB line", "Runs the lines from there until RETURN.";
    "GOTO", "GOTO line", "Goes on at that line.";
    "IF", "IF condition THEN line [ELSE line]", "Goes to a line if the condition is not 0.";
    "INPUT", "INPUT [prompt$:]variable,...", "Reads values from the keyboard or, after #file:, from a file.";
    "INT", "INT(x)", "The greatest whole number that is not above x.";
    "INTERNAL", "OPEN #file:name$,INTERNAL", "Keeps a file's values as the machine holds them.";
    "LEN", "LEN(text$)", "The number of characters.";
    "LET", "[LET] variable=expression", "Gives a variable a value.";
    "LOG", "LOG(x)", "The natural logarithm.";
    "NEXT", "NEXT counter", "Ends the loop that FOR began.";
    "ON", "ON index GOTO line,...", "Goes to, or with GOSUB calls, the line that the index picks.";
    "OPEN", "OPEN #file:name$[,option,...]", "Opens a file on DSK1 to DSK3, CS1, CS2 or a printer.";
    "OPTION", "OPTION BASE 1", "Sets the lowest subscript of every array to 0 or 1.";
    "OUTPUT", "OPEN #file:name$,OUTPUT", "Opens a new, empty file for writing.";
    "PERMANENT", "OPEN #file:name$,PERMANENT", "Says that a file is kept, as every file is.";
    "POS", "POS(text$,sought$,start)", "Where sought$ first occurs from start onward, or 0.";
    "PRINT", "PRINT [#file:]items", "Prints items; a comma moves to the next zone, and a colon to the next row.";
    "RANDOMIZE", "RANDOMIZE [seed]", "Starts RND on an unforeseeable sequence, or on that of the seed.";
    "READ", "READ variable,...", "Takes the next items of DATA.";
    "REC", "PRINT #file,REC record:items", "Picks a record of a RELATIVE file, counting from 0.";
    "RELATIVE", "OPEN #file:name$,RELATIVE", "Lets a file's records be used in any order.";
    "REM", "REM remark", "Does nothing.";
    "RESTORE", "RESTORE [line]", "Makes READ start again, or at a line; with #file, rewinds the file.";
    "RETURN", "RETURN", "Goes back to the line after the latest GOSUB.";
    "RND", "RND", "The next random number, from 0 up to 1.";
    "SEG$", "SEG$(text$,start,length)", "Part of a string, counting from 1.";
    "SEQUENTIAL", "OPEN #file:name$,SEQUENTIAL", "Uses a file's records one after another.";
    "SGN", "SGN(x)", "-1, 0 or 1, as x is negative, zero or positive.";
    "SIN", "SIN(angle)", "The sine of an angle in radians.";
    "SQR", "SQR(x)", "The square root.";
    "STEP", "FOR counter=start TO limit STEP step", "Sets what NEXT adds to the counter.";
    "STOP", "STOP", "Ends the program.";
    "STR$", "STR$(x)", "The number as PRINT writes it, without blanks.";
    "SUB", "GO SUB line", "With GO, the same as GOSUB.";
    "TAB", "PRINT TAB(column);items", "Moves to a column of the row, counting from 1.";
    "TAN", "TAN(angle)", "The tangent of an angle in radians.";
    "THEN", "IF condition THEN line", "Names the line to go to if the condition is not 0.";
    "TO", "FOR counter=start TO limit", "Sets the last value of a loop's counter.";
    "TRACE", "TRACE", "Prints the number of each line as it begins.";
    "UNBREAK", "UNBREAK [line,...]", "Removes these breakpoints, or all of them.";
    "UNTRACE", "UNTRACE", "Ends TRACE.";
    "UPDATE", "OPEN #file:name$,UPDATE", "Opens a file for both reading and writing.";
    "VAL", "VAL(text$)", "The number that a string spells.";
    "VARIABLE", "OPEN #file:name$,VARIABLE [length]", "Lets a file's records have any length up to a limit.";
}
