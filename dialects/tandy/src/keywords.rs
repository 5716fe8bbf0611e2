//! The reserved words, with the help that an editor shows for each.

use std::collections::HashMap;
use std::sync::LazyLock;

use vbc_syntax::Keyword;

/// Where a word can stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Statement,
    /// Before arguments in brackets.
    Function,
    /// Alone, in an expression.
    Value,
    /// Inside a statement, or as an operator.
    Part,
}

macro_rules! words {
    ($($role:ident { $($word:ident $name:literal $usage:literal $help:literal)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Word { $($($word,)*)* }

        /// In the order of [`Word`].
        pub static KEYWORDS: &[Keyword] = &[$($(Keyword { name: $name, usage: $usage, help: $help },)*)*];
        static WORDS: &[(Word, Role)] = &[$($((Word::$word, Role::$role),)*)*];
    };
}

words! {
    Statement {
        Beep "BEEP" "BEEP" "Sounds the bell."
        Break "BREAK" "BREAK ON | OFF | STOP" "Turns the trap for the Break key on or off, or holds it back."
        Call "CALL" "CALL routine[(argument, ...)]" "Runs a routine of the open library; A() passes a whole array."
        Clear "CLEAR" "CLEAR"
            "Forgets variables, arrays, functions, types, traps, loops and calls, and closes all files."
        Close "CLOSE" "CLOSE [[#]file, ...]" "Closes these files, or all of them."
        Cls "CLS" "CLS" "Erases the screen."
        Color "COLOR" "COLOR [reverse]" "Prints light on dark from now on if the number is not zero."
        Cont "CONT" "CONT" "Continues a stopped program, from the prompt."
        Data "DATA" "DATA item, ..." "Holds numbers and strings for READ."
        Def "DEF" "DEF FNname[(parameter, ...)] = expression" "Defines a function, from when the statement runs."
        DefDbl "DEFDBL" "DEFDBL letter[-letter], ..."
            "Makes untagged names with these initials doubles, as they are at first."
        DefInt "DEFINT" "DEFINT letter[-letter], ..." "Makes untagged names with these initials integers."
        DefSng "DEFSNG" "DEFSNG letter[-letter], ..." "Makes untagged names with these initials singles."
        DefStr "DEFSTR" "DEFSTR letter[-letter], ..." "Makes untagged names with these initials strings."
        Dim "DIM" "DIM array(bound, ...), ..." "Makes arrays whose subscripts run from 0 to each bound."
        Edit "EDIT" "EDIT line" "Ends the run, to edit a line at the prompt."
        End "END" "END" "Closes all files and ends the program."
        Error "ERROR" "ERROR code" "Raises the error with this code, from 1 to 255."
        Field "FIELD" "FIELD [#]file, width AS variable$, ..."
            "Makes string variables stand for parts of a random file's record."
        Files "FILES" "FILES [pattern$]" "Lists the files in RAM, or those that match a pattern with * and ?."
        For "FOR" "FOR counter = first TO last [STEP step]"
            "Begins a loop, which is skipped if the first value is past the last."
        Get "GET" "GET [#]file[, record]" "Reads a record of a random file, or the next one."
        Gosub "GOSUB" "GOSUB line" "Calls a subroutine."
        Goto "GOTO" "GOTO line" "Jumps to a line."
        If "IF" "IF condition THEN statements [ELSE statements]"
            "Chooses by whether the condition is not zero; a line number stands for a GOTO."
        Input "INPUT" "INPUT[;] [\"prompt\";] variable, ... | INPUT #file, variable, ..."
            "Reads values that are typed, or that come next in a file."
        Key "KEY" "KEY number, text$ | KEY ON | OFF | LIST | KEY(number) ON | OFF | STOP"
            "Sets, shows, hides or lists the function keys, or switches a key's trap."
        Kill "KILL" "KILL pattern$" "Deletes the files that match."
        Let "LET" "[LET] variable = expression" "Assigns a value."
        Library "LIBRARY" "LIBRARY name$ | LIBRARY CLOSE" "Opens DBCALLS.LIB for CALL, or closes it."
        Line "LINE" "LINE [[STEP](x,y)]-[STEP](x,y)[,[colour][,B[F]]] | LINE INPUT [\"prompt\"; or #file,] variable$"
            "Draws a line, a box or a filled box; with INPUT, reads a whole line of text."
        List "LIST" "LIST [first][-[last]][, device$]" "Lists the program, and ends the run."
        Llist "LLIST" "LLIST [first][-[last]]" "Lists the program on the printer, and ends the run."
        Load "LOAD" "LOAD name$[,R]" "Replaces the program; with R, runs the new one with the files still open."
        Locate "LOCATE" "LOCATE [row][,[column][,cursor]]"
            "Moves the cursor within 16 rows of 80 columns, and shows or hides it."
        Lprint "LPRINT" "LPRINT [USING format$;] items" "Prints on the printer."
        Lset "LSET" "LSET variable$ = text$" "Fills a string in place from the left, padding with blanks."
        Merge "MERGE" "MERGE name$" "Adds the lines of a program saved as text, and ends the run."
        Name "NAME" "NAME old$ AS new$" "Renames a file."
        New "NEW" "NEW" "Erases the program and its variables."
        Next "NEXT" "NEXT [counter, ...]"
            "Steps a loop's counter, and goes round again unless it has passed the last value."
        On "ON" "ON number GOTO | GOSUB line, ... | ON ERROR GOTO line | ON event GOSUB line"
            "Picks a line by number, or names the handler for errors, KEY(n), TIMER(seconds), BREAK or RESTART."
        Open "OPEN" "OPEN name$ [FOR INPUT | OUTPUT | APPEND] AS [#]file [LEN=length]"
            "Opens a file or a device; with no FOR, for random access."
        Preset "PRESET" "PRESET [STEP](x,y)[,colour]" "Clears a pixel."
        Print "PRINT" "PRINT [#file,] [USING format$;] items"
            "Prints values; a comma moves to the next zone, and a last semicolon keeps the row open."
        Pset "PSET" "PSET [STEP](x,y)[,colour]" "Darkens one of the 480 by 128 pixels, or clears it with colour 0."
        Put "PUT" "PUT [#]file[, record]" "Writes a record of a random file, or the next one."
        Quit "QUIT" "QUIT" "Suspends the program, which springs the RESTART trap if it is continued."
        Randomize "RANDOMIZE" "RANDOMIZE [seed]"
            "Chooses the sequence that RND gives, asking for a seed if there is none."
        Read "READ" "READ variable, ..." "Takes the next items of DATA."
        Rem "REM" "REM remark" "Ignores the rest of the line, as an apostrophe does."
        Renum "RENUM" "RENUM [new][,[old][,step]]" "Ends the run, to renumber the program at the prompt."
        Reset "RESET" "RESET" "Closes all files."
        Restart "RESTART" "RESTART ON | OFF | STOP"
            "Turns the trap for going on after QUIT on or off, or holds it back."
        Restore "RESTORE" "RESTORE [line]" "Makes READ start again, from the first DATA or from a line."
        Resume "RESUME" "RESUME [line | NEXT]"
            "Leaves the error handler for the failed statement, the one after it, or a line."
        Return "RETURN" "RETURN [line]" "Leaves a subroutine, for the statement after its call or for a line."
        Rset "RSET" "RSET variable$ = text$" "Fills a string in place from the right, padding with blanks."
        Run "RUN" "RUN [line] | RUN name$[,R]" "Starts this program afresh, or another; R keeps the files open."
        Save "SAVE" "SAVE name$[,A | ,P]" "Saves the program tokenised or, with A, as text."
        Sound "SOUND" "SOUND hertz, ticks" "Plays a tone while the program goes on; a second has 18.2 ticks."
        Stop "STOP" "STOP" "Stops the program with a message, so that it can be continued."
        System "SYSTEM" "SYSTEM" "Closes all files and leaves BASIC."
        Timer "TIMER" "TIMER ON | OFF | STOP" "Turns the timer's trap on or off, or holds it back."
        Troff "TROFF" "TROFF" "Stops tracing."
        Tron "TRON" "TRON" "Prints the number of each line as it begins."
        Write "WRITE" "WRITE [#file,] [expression, ...]" "Prints values with commas between them and strings in quotes."
    }
    Function {
        Abs "ABS" "ABS(number)" "The number without its sign."
        Asc "ASC" "ASC(text$)" "The code of the first character."
        Atn "ATN" "ATN(number)" "The arctangent, in radians."
        Cdbl "CDBL" "CDBL(number)" "The number as a double, of 14 digits."
        Chr "CHR$" "CHR$(code)" "The character with this code, from 0 to 255."
        Cint "CINT" "CINT(number)" "The nearest integer, from -32768 to 32767."
        Cos "COS" "COS(radians)" "The cosine."
        Csng "CSNG" "CSNG(number)" "The number as a single, of 6 digits."
        Cvd "CVD" "CVD(bytes$)" "The double that eight bytes hold."
        Cvi "CVI" "CVI(bytes$)" "The integer that two bytes hold."
        Cvs "CVS" "CVS(bytes$)" "The single that four bytes hold."
        Eof "EOF" "EOF(file)" "-1 at the end of a file, and otherwise 0."
        Exp "EXP" "EXP(number)" "The number e raised to this power."
        Fix "FIX" "FIX(number)" "The number without its fraction."
        Fre "FRE" "FRE(anything)" "An estimate of the bytes that the machine would have free."
        Hex "HEX$" "HEX$(number)" "A 16-bit number in hexadecimal."
        InputBytes "INPUT$" "INPUT$(count[, [#]file])" "So many keys, which are not shown, or so many bytes of a file."
        Int "INT" "INT(number)" "The greatest whole number that is not above it."
        Left "LEFT$" "LEFT$(text$, count)" "The first characters of a string."
        Len "LEN" "LEN(text$)" "The length of a string."
        Loc "LOC" "LOC(file)" "The latest record of a random file, or the 128-byte blocks done in a sequential one."
        Lof "LOF" "LOF(file)" "The length of a file in bytes."
        Log "LOG" "LOG(number)" "The natural logarithm."
        Lpos "LPOS" "LPOS(0)" "The printer's column, counting from 1."
        Mid "MID$" "MID$(text$, start[, count])" "A part of a string; assigning to it overwrites that part."
        Mkd "MKD$" "MKD$(number)" "The eight bytes of a double."
        Mki "MKI$" "MKI$(number)" "The two bytes of an integer."
        Mks "MKS$" "MKS$(number)" "The four bytes of a single."
        Oct "OCT$" "OCT$(number)" "A 16-bit number in octal."
        Point "POINT" "POINT(x, y) | POINT(axis)"
            "1 for a dark pixel, 0 for a clear one and -1 off the screen; or the last x (0) or y (1) drawn."
        Pos "POS" "POS(anything)" "The cursor's column, from 1 to 80."
        Right "RIGHT$" "RIGHT$(text$, count)" "The last characters of a string."
        Rnd "RND" "RND[(number)]"
            "The next random number from 0 up to 1; 0 repeats the last, and a negative number starts again."
        Sgn "SGN" "SGN(number)" "-1, 0 or 1, by the number's sign."
        Sin "SIN" "SIN(radians)" "The sine."
        Sqr "SQR" "SQR(number)" "The square root."
        Str "STR$" "STR$(number)" "The number as PRINT shows it, without the blank after."
        Tan "TAN" "TAN(radians)" "The tangent."
        Val "VAL" "VAL(text$)" "The number that a string starts with, or 0."
    }
    Value {
        Csrlin "CSRLIN" "CSRLIN" "The cursor's row, from 1 to 16."
        Date "DATE$" "DATE$" "The date as mm-dd-yyyy; assigning to it sets the date."
        Erl "ERL" "ERL" "The line of the latest error."
        Err "ERR" "ERR" "The code of the latest error."
        Inkey "INKEY$" "INKEY$" "The next key pressed, or an empty string if there is none."
        Time "TIME$" "TIME$" "The time as hh:mm:ss; assigning to it sets the time."
    }
    Part {
        And "AND" "number AND number" "The bits that both integers have."
        Else "ELSE" "IF condition THEN statements ELSE statements"
            "Begins what the nearest IF does when its condition is zero."
        Eqv "EQV" "number EQV number" "The bits in which two integers agree."
        Fn "FN" "FNname[(argument, ...)]" "Calls a function that DEF has defined."
        Imp "IMP" "number IMP number" "The bits that the first integer lacks or the second has."
        Mod "MOD" "number MOD number" "The remainder of an integer division, with the first number's sign."
        Not "NOT" "NOT number" "An integer with every bit inverted."
        Off "OFF" "KEY OFF | event OFF" "Hides the function keys, or turns a trap off."
        Or "OR" "number OR number" "The bits that either integer has."
        Spc "SPC" "SPC(count)" "Prints so many blanks, in a PRINT."
        Step "STEP" "FOR ... STEP step | STEP(x,y)" "Gives a loop's step, or makes a point relative to the last one."
        Tab "TAB" "TAB(column)" "Moves on to a column, in a PRINT."
        Then "THEN" "IF condition THEN statements" "Begins what an IF does when its condition is not zero."
        To "TO" "FOR counter = first TO last" "Gives a loop's last value."
        Using "USING" "PRINT USING format$; values" "Prints values in the fields of a format, such as ###.## or &."
        Xor "XOR" "number XOR number" "The bits in which two integers differ."
    }
}

impl Word {
    /// The word with this spelling, in upper case.
    pub fn spelt(name: &str) -> Option<Word> {
        static BY_NAME: LazyLock<HashMap<&str, Word>> =
            LazyLock::new(|| WORDS.iter().map(|&(word, _)| (word.keyword().name, word)).collect());
        BY_NAME.get(name).copied()
    }

    pub fn keyword(self) -> &'static Keyword {
        &KEYWORDS[self as usize]
    }

    pub fn role(self) -> Role {
        WORDS[self as usize].1
    }
}
