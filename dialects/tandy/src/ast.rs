//! A program as the parser leaves it.
//!
//! Statements do not nest. As in the interpreter, `IF condition THEN` and `ELSE` are statements of
//! their own, which decide where in the line to go on.

use vbc_ir::{Comparison, Fault};
use vbc_syntax::Span;
use vbc_tandy_machine::{Kind, LetterKinds};

use crate::keywords::Word;

/// The name of a variable, an array, a function or a routine.
#[derive(Clone, Debug)]
pub struct Name {
    /// In upper case, without the tag.
    pub stem: String,
    pub tag: Option<Kind>,
    pub span: Span,
}

impl Name {
    pub fn new(written: &str, span: Span) -> Name {
        let tag = written.chars().next_back().and_then(Kind::from_tag);
        Name { stem: written[..written.len() - usize::from(tag.is_some())].to_ascii_uppercase(), tag, span }
    }

    pub fn initial(&self) -> u8 {
        self.stem.as_bytes()[0]
    }

    pub fn kind(&self, letters: LetterKinds) -> Kind {
        self.tag.unwrap_or_else(|| letters.of(self.initial()))
    }

    /// The name with a tag, which tells it from the three others that have its stem.
    pub fn tagged(&self, letters: LetterKinds) -> String {
        format!("{}{}", self.stem, self.kind(letters).tag())
    }

    pub fn written(&self) -> String {
        self.stem.chars().chain(self.tag.map(Kind::tag)).collect()
    }
}

/// A variable or, with subscripts, an element of an array.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    pub subscripts: Vec<Expression>,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// As it was written, which decides its type.
    Number(String),
    Text(String),
    Variable(Variable),
    /// Unlike a bare variable, this is passed to a CALL by value.
    Bracketed(Box<Expression>),
    Negation(Box<Expression>),
    Not(Box<Expression>),
    Binary(Box<Expression>, Operator, Box<Expression>),
    Builtin(Word, Vec<Expression>),
    UserFunction(Name, Vec<Expression>),
    /// What cannot be parsed, in an IF or a DEF.
    Faulty(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Power,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Add,
    Subtract,
    Compare(Comparison),
    And,
    Or,
    Xor,
    Equivalent,
    Implies,
}

/// A mention of a line.
#[derive(Clone, Debug)]
pub struct LineNumber {
    pub number: u32,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub action: Action,
    pub span: Span,
    /// The line that it is in.
    pub line: u32,
    /// Whether it comes straight after THEN, with no colon between.
    pub follows_then: bool,
    /// The initials of its untagged names, as a set of [`LetterKinds`].
    pub initials: u32,
    /// Whether it mentions a user function, and so may use the names in any definition.
    pub calls_functions: bool,
    /// How long the machine takes over it.
    pub microseconds: u32,
}

#[derive(Clone, Debug)]
pub enum Action {
    /// A remark, or an empty line.
    Nothing,
    /// What cannot be parsed. The machine does as much of it as it can read, and then fails.
    Faulty(Option<Box<Action>>, Fault),
    /// What the last line, or a line typed at the prompt, runs on into.
    RunOut,

    Let(Variable, Expression),
    Overwrite {
        target: Variable,
        start: Expression,
        count: Option<Expression>,
        text: Expression,
    },
    Justify {
        target: Variable,
        text: Expression,
        right: bool,
    },
    Dim(Vec<Variable>),
    DefineKind {
        letters: u32,
        kind: Kind,
    },
    DefineFunction(Definition),
    Data(String),
    Read(Vec<Variable>),
    Restore(Option<LineNumber>),
    Randomize(Option<Expression>),
    /// The sizes that other Microsoft BASICs take, which mean nothing here.
    Clear(Vec<Expression>),

    If(Expression),
    Else,
    Goto(LineNumber),
    Gosub(LineNumber),
    Return(Option<LineNumber>),
    On {
        selector: Expression,
        is_call: bool,
        lines: Vec<LineNumber>,
    },
    For(Loop),
    /// The parser leaves one counter at most: `NEXT J,I` becomes two statements.
    Next(Vec<Name>),
    Run(Option<LineNumber>),
    End,
    Stop,
    Quit,

    OnError(LineNumber),
    Resume(Resumption),
    Error(Expression),
    OnEvent(Event, LineNumber),
    /// ON, OFF or STOP, as the machine's calls number them.
    SwitchEvent(Event, i64),
    Trace(bool),

    Print(Destination, Vec<PrintItem>),
    Write(Destination, Vec<Expression>),
    Input(Origin, Vec<Variable>),
    LineInput(Origin, Variable),
    Device(DeviceAction),
    File(FileAction),
    Command(Command),
    Library(Option<Expression>),
    Call(Name, Vec<Argument>),
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Expression,
}

#[derive(Clone, Debug)]
pub struct Loop {
    pub counter: Name,
    pub first: Expression,
    pub last: Expression,
    pub step: Option<Expression>,
}

#[derive(Clone, Debug)]
pub enum Resumption {
    Retry,
    Next,
    At(LineNumber),
}

#[derive(Clone, Debug)]
pub enum Event {
    Key(Expression),
    /// ON TIMER gives it a period.
    Timer(Option<Expression>),
    Break,
    Restart,
}

#[derive(Clone, Debug)]
pub enum Destination {
    Screen,
    Printer,
    /// A file's number or, after LIST, a device's name.
    File(Expression),
}

#[derive(Clone, Debug)]
pub enum PrintItem {
    Value(Expression),
    /// The values after it go in the fields of this format.
    Using(Expression),
    Tab(Expression),
    Blanks(Expression),
    Comma,
    Semicolon,
}

#[derive(Clone, Debug)]
pub enum Origin {
    Keyboard { prompt: String, asks: bool, stays_in_row: bool },
    File(Expression),
}

#[derive(Clone, Debug)]
pub struct Point {
    pub is_relative: bool,
    pub x: Expression,
    pub y: Expression,
}

/// A statement for the screen, the speaker, the function keys or the clock.
#[derive(Clone, Debug)]
pub enum DeviceAction {
    Cls,
    Locate([Option<Expression>; 3]),
    Color(Option<Expression>),
    Plot { point: Point, colour: Option<Expression>, is_dark: bool },
    Line { from: Option<Box<Point>>, to: Box<Point>, colour: Option<Expression>, shape: i64 },
    Beep,
    Sound(Expression, Expression),
    DefineKey(Expression, Expression),
    ShowKeys,
    HideKeys,
    ListKeys,
    SetDate(Expression),
    SetTime(Expression),
}

#[derive(Clone, Debug)]
pub enum FileAction {
    Open {
        name: Expression,
        mode: i64,
        file: Expression,
        length: Option<Expression>,
    },
    /// With no numbers, it closes every file.
    Close(Vec<Expression>),
    Field(Expression, Vec<(Expression, Variable)>),
    Get(Expression, Option<Expression>),
    Put(Expression, Option<Expression>),
    Files(Option<Expression>),
    Kill(Expression),
    Rename(Expression, Expression),
}

/// A statement about the program as a whole.
#[derive(Clone, Debug)]
pub enum Command {
    Load {
        name: Expression,
        runs: bool,
        keeps_files: bool,
    },
    Merge(Expression),
    /// With the letter of its option.
    Save(Expression, Option<u8>),
    List {
        first: Option<ListedLine>,
        last: Option<ListedLine>,
        to: Destination,
    },
    Edit(ListedLine),
    Renumber([Option<u32>; 3]),
    New,
    System,
    Continue,
}

#[derive(Clone, Copy, Debug)]
pub enum ListedLine {
    Numbered(u32),
    /// Written as a full stop.
    Current,
}

/// What CALL passes.
#[derive(Clone, Debug)]
pub enum Argument {
    /// If it is a bare variable, the routine may change it.
    Value(Expression),
    Array(Name),
    Omitted,
}
