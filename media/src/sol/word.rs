//! The words and signs that a semi-compiled program stores as one byte each.

macro_rules! words {
    ($($name:ident $spelling:literal $code:literal,)*) => {
        /// A keyword or an operator. Its value is the byte that stands for it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum Word {
            $($name = $code,)*
        }

        impl Word {
            /// In the order in which the interpreter tries them, which settles what is ambiguous.
            pub const ALL: &[Word] = &[$(Word::$name),*];

            pub const fn spelling(self) -> &'static str {
                match self {
                    $(Word::$name => $spelling,)*
                }
            }

            pub const fn from_code(code: u8) -> Option<Word> {
                match code {
                    $($code => Some(Word::$name),)*
                    _ => None,
                }
            }
        }
    };
}

words! {
    Colon ":" 0x97, Let "LET" 0x98, For "FOR" 0x99, File "FILE" 0xB2, Print "PRINT" 0x9A, Next "NEXT" 0x9B,
    If "IF" 0x9C, Read "READ" 0x9D, Rewind "REWIND" 0xB3, Close "CLOSE" 0xB4, Input "INPUT" 0x9E, Data "DATA" 0x9F,
    Goto "GOTO" 0xA0, Gosub "GOSUB" 0xA1, Return "RETURN" 0xA2, Dim "DIM" 0xA3, Stop "STOP" 0xA4, End "END" 0xA5,
    Restore "RESTORE" 0xA6, Rem "REM" 0xA7, FnEnd "FNEND" 0xA8, Fn "FN" 0x84, Def "DEF" 0xA9, On "ON" 0xAA,
    Out "OUT" 0xAB, Poke "POKE" 0xAC, Exit "EXIT" 0xBE, Cursor "CURSOR" 0xB5, Wait "WAIT" 0xB6, Search "SEARCH" 0xB7,
    TuOn "TUON" 0xB8, TuOff "TUOFF" 0xB9, ErrSet "ERRSET" 0xBA, ErrClr "ERRCLR" 0xBB, Mat "MAT" 0xBC,
    Pause "PAUSE" 0xBD, Zer "ZER" 0x8B, Idn "IDN" 0x8D, Inv "INV" 0x8E, Trn "TRN" 0x8F, Step "STEP" 0x80,
    To "TO" 0x81, Then "THEN" 0x83, Tab "TAB" 0x85, Else "ELSE" 0x82, Chr "CHR" 0x86, Asc "ASC" 0x87, Err "ERR" 0x88,
    Val "VAL" 0x89, Str "STR" 0x8A, Run "RUN" 0xBF, Xeq "XEQ" 0xB1, Get "GET" 0xC4, Save "SAVE" 0xC6,
    Append "APPEND" 0xC5, List "LIST" 0xC0, Scr "SCR" 0xAF, Clear "CLEAR" 0xB0, Cont "CONT" 0xC1, Con "CON" 0x8C,
    Ren "REN" 0xC7, Bye "BYE" 0xAD, Del "DEL" 0xC3, Set "SET" 0xAE, InputPort "IP=" 0x92, OutputPort "OP=" 0x93,
    DisplaySpeed "DS=" 0x94, DisplayByte "DB=" 0x95, Edit "EDIT" 0xC2, LineLength "LL=" 0x90, MemoryLimit "ML=" 0x91,
    Open "(" 0xC8, Times "*" 0xCA, Plus "+" 0xCB, Minus "-" 0xCC, Over "/" 0xCD, And "AND" 0xCE, Or "OR" 0xCF,
    GreaterOrEqual ">=" 0xD0, LessOrEqual "<=" 0xD1, NotEqual "<>" 0xD2, Less "<" 0xD3, Equal "=" 0xD4,
    Greater ">" 0xD5, Not "NOT" 0xD6, Power "^" 0xD7, Abs "ABS" 0xD9, Int "INT" 0xDA, Len "LEN" 0xDB,
    Call "CALL" 0xDC, Rnd "RND" 0xDD, Sgn "SGN" 0xDE, Pos "POS" 0xDF, Eof "EOF" 0xE0, Typ "TYP" 0xE1, Sin "SIN" 0xE2,
    Sqr "SQR" 0xE3, Free "FREE" 0xE4, Inp "INP" 0xE5, Peek "PEEK" 0xE6, Cos "COS" 0xE7, Exp "EXP" 0xE8,
    Tan "TAN" 0xE9, Atn "ATN" 0xEA, Log10 "LOG10" 0xEB, Log "LOG" 0xEC,
}

/// For each byte, a bit for each word of [`Word::ALL`] that starts with it.
static BY_FIRST_BYTE: [u128; 128] = {
    let (mut sets, mut index) = ([0; 128], 0);
    while index < Word::ALL.len() {
        sets[Word::ALL[index].spelling().as_bytes()[0] as usize] |= 1 << index;
        index += 1;
    }
    sets
};

impl Word {
    /// The words that start with a capital or a sign, in the interpreter's order.
    pub(super) fn starting_with(first: u8) -> impl Iterator<Item = Word> {
        let mut set = BY_FIRST_BYTE.get(usize::from(first)).copied().unwrap_or(0);
        std::iter::from_fn(move || {
            let word = Word::ALL.get(set.trailing_zeros() as usize)?;
            set &= set - 1;
            Some(*word)
        })
    }

    /// Whether it begins a statement that a program can hold, as opposed to a command.
    pub fn is_statement(self) -> bool {
        (Word::Let as u8..=Word::Exit as u8).contains(&(self as u8))
    }

    /// Whether it begins a command, which works only at the prompt.
    pub fn is_command(self) -> bool {
        (Word::Run as u8..=Word::Ren as u8).contains(&(self as u8))
    }

    /// Whether a start of it and a full stop stand for it.
    pub(super) fn can_be_abbreviated(self) -> bool {
        !(Word::Ren as u8..=Word::Power as u8).contains(&(self as u8))
    }

    /// Whether the rest of the line is stored as it was typed.
    pub(super) fn takes_raw_text(self) -> bool {
        matches!(self, Word::Rem | Word::Get | Word::Append | Word::Save)
    }

    pub(super) fn takes_line_numbers(self) -> bool {
        use Word::*;
        matches!(self, Goto | Gosub | ErrSet | Exit | Restore | Then | Else)
    }
}
