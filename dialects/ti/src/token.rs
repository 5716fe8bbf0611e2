//! The tokens of a line, which are also what a saved program is made of.

use std::fmt;

macro_rules! symbols {
    ($($code:literal $name:ident $spelling:literal,)*) => {
        /// A keyword or a mark. Its value is its byte in a saved program.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        pub enum Symbol {
            $($name = $code,)*
        }

        impl Symbol {
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Symbol::$name => $spelling,)*
                }
            }

            pub fn spelt(spelling: &str) -> Option<Symbol> {
                match spelling {
                    $($spelling => Some(Symbol::$name),)*
                    _ => None,
                }
            }

            pub fn from_code(code: u8) -> Option<Symbol> {
                match code {
                    $($code => Some(Symbol::$name),)*
                    _ => None,
                }
            }
        }
    };
}

symbols! {
    0x81 Else "ELSE", 0x84 If "IF", 0x85 Go "GO", 0x86 Goto "GOTO", 0x87 Gosub "GOSUB", 0x88 Return "RETURN",
    0x89 Def "DEF", 0x8A Dim "DIM", 0x8B End "END", 0x8C For "FOR", 0x8D Let "LET", 0x8E Break "BREAK",
    0x8F Unbreak "UNBREAK", 0x90 Trace "TRACE", 0x91 Untrace "UNTRACE", 0x92 Input "INPUT", 0x93 Data "DATA",
    0x94 Restore "RESTORE", 0x95 Randomize "RANDOMIZE", 0x96 Next "NEXT", 0x97 Read "READ", 0x98 Stop "STOP",
    0x99 Delete "DELETE", 0x9A Rem "REM", 0x9B On "ON", 0x9C Print "PRINT", 0x9D Call "CALL", 0x9E Option "OPTION",
    0x9F Open "OPEN", 0xA0 Close "CLOSE", 0xA1 Sub "SUB", 0xA2 Display "DISPLAY",
    0xB0 Then "THEN", 0xB1 To "TO", 0xB2 Step "STEP",
    0xB3 Comma ",", 0xB4 Semicolon ";", 0xB5 Colon ":", 0xB6 RightBracket ")", 0xB7 LeftBracket "(",
    0xB8 Ampersand "&", 0xBE Equals "=", 0xBF Less "<", 0xC0 Greater ">", 0xC1 Plus "+", 0xC2 Minus "-",
    0xC3 Star "*", 0xC4 Slash "/", 0xC5 Caret "^",
    0xCA Eof "EOF", 0xCB Abs "ABS", 0xCC Atn "ATN", 0xCD Cos "COS", 0xCE Exp "EXP", 0xCF Int "INT", 0xD0 Log "LOG",
    0xD1 Sgn "SGN", 0xD2 Sin "SIN", 0xD3 Sqr "SQR", 0xD4 Tan "TAN", 0xD5 Len "LEN", 0xD6 Chr "CHR$", 0xD7 Rnd "RND",
    0xD8 Seg "SEG$", 0xD9 Pos "POS", 0xDA Val "VAL", 0xDB Str "STR$", 0xDC Asc "ASC",
    0xDE Rec "REC", 0xF1 Base "BASE", 0xF3 Variable "VARIABLE", 0xF4 Relative "RELATIVE", 0xF5 Internal "INTERNAL",
    0xF6 Sequential "SEQUENTIAL", 0xF7 Output "OUTPUT", 0xF8 Update "UPDATE", 0xF9 Append "APPEND",
    0xFA Fixed "FIXED", 0xFB Permanent "PERMANENT", 0xFC Tab "TAB", 0xFD Hash "#",
}

impl Symbol {
    /// Whether it begins a statement or a clause of one.
    pub fn begins_clause(self) -> bool {
        self as u8 <= Symbol::Step as u8
    }

    /// Whether it is a built-in function that has arguments.
    pub fn is_function(self) -> bool {
        (Symbol::Eof as u8..=Symbol::Asc as u8).contains(&(self as u8)) && self != Symbol::Rnd
    }
}

/// The words of the prompt, which no line of a program may contain.
pub const COMMANDS: &[&str] =
    &["BYE", "CON", "CONTINUE", "EDIT", "LIST", "NEW", "NUM", "NUMBER", "OLD", "RES", "RESEQUENCE", "RUN", "SAVE"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Symbol(Symbol),
    /// In capitals, with its `$` if it has one.
    Name(String),
    /// As written, which may be no number at all, such as `1E`.
    Number(String),
    LineNumber(u32),
    Text(Vec<u8>),
    /// The name after CALL.
    Subprogram(String),
    /// All that follows REM or DATA.
    Raw(String),
    Command(&'static str),
    /// A quote that is never closed, and the rest of the line.
    Unclosed,
    /// A character that has no meaning outside a string.
    Stray(char),
}

impl Token {
    pub fn symbol(&self) -> Option<Symbol> {
        match self {
            Token::Symbol(symbol) => Some(*symbol),
            _ => None,
        }
    }

    pub fn is(&self, symbol: Symbol) -> bool {
        self.symbol() == Some(symbol)
    }
}

/// As a message says what it expected.
impl fmt::Display for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Token::Symbol(symbol) => write!(out, "`{}`", symbol.spelling()),
            Token::Name(word) | Token::Subprogram(word) => write!(out, "`{word}`"),
            Token::Command(word) => write!(out, "`{word}`"),
            Token::Stray(character) => write!(out, "`{character}`"),
            Token::Number(_) => out.write_str("a number"),
            Token::LineNumber(_) => out.write_str("a line number"),
            Token::Text(_) | Token::Raw(_) | Token::Unclosed => out.write_str("a string"),
        }
    }
}
