//! What a front end has to say about a listing.

/// A range of bytes in a listing's text.
pub type Span = std::ops::Range<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The program builds anyway.
    Warning,
    /// The machine would fail only on getting there. It stops a build unless that is lenient.
    Error,
    /// Nothing can be built.
    Fatal,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// What is wrong, in lower case and without a full stop.
    pub message: String,
    pub span: Span,
    /// What to write under the span, such as what was expected there.
    pub label: Option<String>,
    /// How to put it right.
    pub hint: Option<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity, message: message.into(), span, label: None, hint: None }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Warning, span, message)
    }

    pub fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Error, span, message)
    }

    pub fn fatal(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Fatal, span, message)
    }

    #[must_use]
    pub fn with_label(mut self, label: impl Into<String>) -> Diagnostic {
        self.label = Some(label.into());
        self
    }

    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Diagnostic {
        self.hint = Some(hint.into());
        self
    }
}

pub type Diagnostics = Vec<Diagnostic>;
