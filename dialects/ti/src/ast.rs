//! A parsed line.
//!
//! The console finds a syntax error only on reaching it, after what comes before it has been done.
//! So a faulty line keeps its good beginning, and a `Broken` or a `None` marks where that ends.

use vbc_decimal::Number;
use vbc_ir::Comparison;
use vbc_syntax::Span;

use crate::token::Symbol;

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    /// `None` is too large, which draws a warning each time it is evaluated.
    Number(Option<Number>),
    Text(Vec<u8>),
    Reference(Reference),
    Random,
    Builtin(Symbol, Arguments),
    Signed {
        negative: bool,
        operand: Box<Expression>,
    },
    Binary(Operator, Box<Expression>, Box<Expression>),
    Bracketed(Box<Expression>),
    /// A syntax error, which comes after this much has been evaluated.
    Broken(Option<Box<Expression>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Join,
    Compare(Comparison),
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn is_text(&self) -> bool {
        self.text.ends_with('$')
    }
}

/// A variable, an array's element or a call of a user's function: only the pre-scan knows which.
#[derive(Clone, Debug)]
pub struct Reference {
    pub name: Name,
    pub arguments: Option<Arguments>,
}

#[derive(Clone, Debug)]
pub struct Arguments {
    pub values: Vec<Expression>,
    pub is_closed: bool,
    pub span: Span,
}

/// A line number in a statement.
#[derive(Clone, Debug)]
pub struct Target {
    pub number: u32,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Goto,
    Gosub,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Remark,
    Data(String),
    Dim(Vec<Declaration>),
    OptionBase(u32),
    Def {
        name: Name,
        parameter: Option<Name>,
        body: Expression,
    },
    Let {
        variable: Reference,
        value: Expression,
    },

    Jump(Jump, Option<Target>),
    On {
        index: Expression,
        jump: Option<(Jump, Vec<Option<Target>>)>,
    },
    If {
        condition: Expression,
        then: Option<Target>,
        otherwise: Option<Option<Target>>,
    },
    Return,
    For {
        counter: Name,
        start: Expression,
        limit: Expression,
        step: Option<Expression>,
    },
    Next(Name),
    /// END or STOP.
    End,

    Print {
        file: Option<FileClause>,
        items: Vec<PrintItem>,
    },
    Input {
        prompt: Option<Expression>,
        variables: Vec<Option<Reference>>,
    },
    Read(Vec<Option<Reference>>),
    Restore(Option<Target>),
    Randomize(Option<Expression>),
    Call {
        name: Option<Name>,
        arguments: Option<Arguments>,
    },

    Open {
        file: Expression,
        name: Expression,
        options: Vec<OpenOption>,
    },
    Close {
        file: Expression,
        deletes: bool,
    },
    InputFile {
        file: FileClause,
        variables: Vec<Option<Reference>>,
        is_pending: bool,
    },
    RestoreFile(FileClause),
    Delete(Expression),

    Trace(bool),
    /// BREAK, or UNBREAK if not `sets`.
    Breakpoints {
        sets: bool,
        lines: Vec<Target>,
    },
    Broken,
}

/// One array of a DIM.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Name,
    pub bounds: Vec<u32>,
}

/// `#file` or `#file,REC record`.
#[derive(Clone, Debug)]
pub struct FileClause {
    pub number: Expression,
    pub record: Option<Expression>,
}

#[derive(Clone, Debug)]
pub enum PrintItem {
    Value(Expression),
    Tab(Expression),
    Semicolon,
    Comma,
    Colon,
}

#[derive(Clone, Debug)]
pub struct OpenOption {
    pub keyword: Symbol,
    pub span: Span,
    /// A record length or a number of records.
    pub size: Option<Expression>,
}

impl Statement {
    /// Whether the console never looks at what follows the statement on its line.
    pub fn ignores_the_rest(&self) -> bool {
        match self {
            Statement::End
            | Statement::Jump(_, Some(_))
            | Statement::If { then: Some(_), otherwise: Some(Some(_)), .. } => true,
            Statement::On { jump: Some((_, targets)), .. } => targets.iter().all(Option::is_some),
            _ => false,
        }
    }
}
