//! A program as the interpreter sees it: one flat run of statements.
//!
//! THEN and ELSE only separate statements, as a colon does. Nothing here is typed yet.

use vbc_decimal::Number;
use vbc_media::sol::Word;
use vbc_syntax::{Diagnostic, Span};

use crate::lexer::{Lexeme, Name, Token};

#[derive(Clone, Debug)]
pub struct Expression {
    pub term: Term,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Term {
    Number(Number),
    Text(Vec<u8>),
    Variable(Variable),
    /// In brackets, or after a plus sign.
    Group(Box<Expression>),
    Negate(Box<Expression>),
    Not(Box<Expression>),
    Binary(Box<Expression>, Word, Box<Expression>),
    Function(Word, Box<Expression>),
    /// CALL's address and argument.
    MachineCode(Box<Expression>, Option<Box<Expression>>),
    UserFunction(Name, Vec<Expression>),
}

impl Expression {
    /// Whether it starts as a string does, which is all that the interpreter goes by.
    pub fn is_text(&self) -> bool {
        match &self.term {
            Term::Text(_) | Term::Function(Word::Chr | Word::Str | Word::Err, _) => true,
            Term::Variable(Variable { name, .. }) | Term::UserFunction(name, _) => name.is_text,
            Term::Binary(left, ..) => left.is_text(),
            _ => false,
        }
    }

    /// As much of a string expression as comes before an operator other than `+`. The interpreter
    /// prints or assigns that much before it objects.
    pub fn joined_start(&self) -> &Expression {
        match &self.term {
            Term::Binary(left, operator, _) if self.is_text() => {
                let start = left.joined_start();
                if *operator == Word::Plus && start.span == left.span { self } else { start }
            }
            _ => self,
        }
    }
}

/// A variable, an element of an array, or part of a string.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    pub subscripts: Vec<Expression>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct LineNumber {
    pub number: u32,
    pub span: Span,
}

/// What a statement does with a line number, whether it has one or ON picks one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    Goto,
    Gosub,
    Exit,
    Restore,
    ErrSet,
}

#[derive(Clone, Debug)]
pub enum PrintItem {
    Value(Expression),
    Tab(Expression),
    Format(Vec<u8>, Span),
    Comma,
    Semicolon,
}

#[derive(Clone, Debug)]
pub struct Input {
    /// `INPUT,` does not end the row.
    pub stays_on_row: bool,
    /// The most characters, and the most tenths of a second.
    pub limits: Option<(Expression, Expression)>,
    pub prompt: Option<Vec<u8>>,
    pub targets: Vec<Variable>,
}

/// The right side of a MAT statement. A matrix with subscripts is given that shape.
#[derive(Clone, Debug)]
pub enum MatrixValue {
    Fill(Number),
    Identity,
    Copy(Variable),
    Scale(Variable, Word, Expression),
    Combine(Variable, Word, Variable),
    Invert(Variable),
    Transpose(Variable),
}

#[derive(Clone, Debug)]
pub enum Action {
    /// Not even the start of it makes sense.
    Invalid,
    /// REM, or DATA, whose items are taken from its tokens.
    Nothing,
    Let(Vec<(Variable, Expression)>),
    Dim(Vec<Variable>),
    Search {
        wanted: Expression,
        text: Expression,
        result: Variable,
    },
    Matrix(Variable, MatrixValue),
    Clear,

    If(Expression),
    For {
        counter: Variable,
        first: Expression,
        limit: Expression,
        step: Option<Expression>,
    },
    Next(Option<Variable>),
    Transfer(Transfer, LineNumber),
    On(Expression, Transfer, Vec<LineNumber>),
    Return(Option<Expression>),
    Define {
        parameters: Vec<Variable>,
        value: Option<Expression>,
    },
    FunctionEnd,
    ErrorClear,
    Stop,
    End,
    Scratch,
    Bye,

    Print(Vec<PrintItem>),
    Input(Input),
    Read(Vec<Variable>),
    RestoreAll,
    Cursor {
        row: Option<Expression>,
        column: Option<Expression>,
    },
    Set(Word, Expression),
    Pause(Expression),
    Poke {
        address: Expression,
        value: Expression,
    },
    Out {
        port: Expression,
        value: Expression,
    },
    Wait {
        port: Expression,
        mask: Expression,
        wanted: Expression,
    },

    Open {
        file: Expression,
        name: Expression,
        access: Expression,
        granted: Option<Variable>,
    },
    PrintFile(Expression, Vec<Expression>),
    ReadFile(Expression, Vec<Variable>),
    Rewind(Vec<Expression>),
    Close(Vec<Expression>),
    /// TUON, or TUOFF.
    Motor(Option<Expression>),
    Chain {
        name: Expression,
        is_text: bool,
    },
}

/// What stands between two statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Line,
    Colon,
    Then,
    Else,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub line: u32,
    /// As much of it as can be read. The interpreter does that much before it meets the flaw.
    pub action: Action,
    pub flaw: Option<Diagnostic>,
    pub lexemes: Vec<Lexeme>,
    pub span: Span,
    pub before: Separator,
    pub after: Separator,
}

impl Statement {
    pub fn tokens(&self) -> impl Iterator<Item = &Token> {
        self.lexemes.iter().map(|lexeme| &lexeme.token)
    }

    pub fn keyword(&self) -> Option<Word> {
        match self.tokens().next() {
            Some(&Token::Word(word)) => Some(word),
            _ => None,
        }
    }

    /// Its keyword, if a search for NEXT, DATA or DEF would see it: those miss what directly
    /// follows THEN or ELSE.
    pub fn visible_keyword(&self) -> Option<Word> {
        self.keyword().filter(|_| matches!(self.before, Separator::Line | Separator::Colon))
    }

    pub fn has(&self, word: Word) -> bool {
        self.tokens().any(|token| *token == Token::Word(word))
    }

    /// Its length when semi-compiled, with the colon, ELSE or line end after it.
    pub fn bytes(&self) -> usize {
        let separator = match self.after {
            Separator::Line => vbc_media::sol::program::LINE_OVERHEAD,
            Separator::Colon | Separator::Else => 1,
            Separator::Then => 0,
        };
        self.lexemes.iter().map(|lexeme| lexeme.bytes).sum::<usize>() + separator
    }
}
