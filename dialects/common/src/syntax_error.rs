//! Turns a chumsky error into a diagnostic that says what was expected.

use std::fmt::Display;

use chumsky::error::{Rich, RichPattern, RichReason};

use crate::Diagnostic;

/// How deeply one line may nest brackets, signs and IFs. Parsers recur, and a browser's stack is small.
pub const MAX_NESTING: usize = 100;

/// Beyond this many, a list of what could have come next is no help.
const MAX_ALTERNATIVES: usize = 6;

/// Describes `error`, whose span is a range of `text`. A token displays as `` `THEN` `` or `a number`.
pub fn syntax_error<Token: Display>(error: &Rich<'_, Token>, text: &str) -> Diagnostic {
    let span = error.span().into_range();
    let RichReason::ExpectedFound { expected, found } = error.reason() else {
        return Diagnostic::error(span, error.reason().to_string());
    };
    let message = match text.get(span.clone()).map(str::trim) {
        Some(written) if found.is_some() && !written.is_empty() => format!("unexpected `{written}`"),
        _ => "the statement ends too soon".to_owned(),
    };
    let mut alternatives: Vec<String> = Vec::new();
    for pattern in expected {
        let alternative = match pattern {
            RichPattern::Token(token) => token.to_string(),
            RichPattern::Label(label) => label.to_string(),
            RichPattern::EndOfInput => "the end of the statement".to_owned(),
            _ => continue,
        };
        if !alternatives.contains(&alternative) {
            alternatives.push(alternative);
        }
    }
    let diagnostic = Diagnostic::error(span, message);
    match alternatives.as_slice() {
        [] => diagnostic,
        [only] => diagnostic.with_label(format!("expected {only}")),
        [others @ .., last] if others.len() < MAX_ALTERNATIVES => {
            diagnostic.with_label(format!("expected {} or {last}", others.join(", ")))
        }
        many => diagnostic.with_label(format!("expected {} or the like", many[..MAX_ALTERNATIVES].join(", "))),
    }
}
