//! Recognises what TI Extended BASIC added, so that its programs are named as such.

use vbc_syntax::{Diagnostic, Severity, Span};

use crate::lexer::Spanned;
use crate::token::{Symbol, Token};

pub const HINT: &str = "this needs TI Extended BASIC; vbc compiles the TI BASIC that is built into the console";

const SUBPROGRAMS: &[&str] = &[
    "CHARSET",
    "COINC",
    "DELSPRITE",
    "DISTANCE",
    "ERR",
    "LOCATE",
    "MAGNIFY",
    "MOTION",
    "PATTERN",
    "POSITION",
    "SAY",
    "SPGET",
    "SPRITE",
    "VERSION",
];
/// These come with Extended BASIC, but also with cartridges that add them to TI BASIC.
const SHARED_SUBPROGRAMS: &[&str] = &["CHARPAT", "INIT", "LINK", "LOAD", "PEEK"];

/// Something in a line that only Extended BASIC accepts on this machine.
pub struct Feature {
    pub span: Span,
    /// Such as "`CALL SPRITE`".
    pub description: String,
    /// Whether no other machine's BASIC has it either.
    pub is_telltale: bool,
}

/// The word that a token of a saved Extended BASIC program stands for.
pub fn token_spelling(code: u8) -> Option<&'static str> {
    let run = |first: u8, words: &[&'static str]| words.get(usize::from(code.checked_sub(first)?)).copied();
    run(0x82, &["::", "!"])
        .or(run(0xA3, &["IMAGE", "ACCEPT", "ERROR", "WARNING", "SUBEXIT", "SUBEND", "RUN", "LINPUT"]))
        .or(run(0xBA, &["OR", "AND", "XOR", "NOT"]))
        .or(run(0xDD, &["PI"]))
        .or(run(0xDF, &["MAX", "MIN", "RPT$"]))
        .or(run(0xE8, &["NUMERIC", "DIGIT", "UALPHA", "SIZE", "ALL", "USING", "BEEP", "ERASE", "AT"]))
        .or(run(0xFE, &["VALIDATE"]))
}

pub fn is_subprogram(name: &str) -> bool {
    SUBPROGRAMS.contains(&name)
}

/// The clearest feature of a line. Most are also valid names, so this proves nothing about a sound line.
pub fn feature(tokens: &[Spanned]) -> Option<Feature> {
    let features = (0..tokens.len()).filter_map(|index| {
        let ahead: Vec<&Token> = tokens[index..].iter().take(3).map(|(token, _)| token).collect();
        let (length, description, is_telltale) = recognise(&ahead, index == 0)?;
        Some(Feature { span: tokens[index].1.start..tokens[index + length - 1].1.end, description, is_telltale })
    });
    features.min_by_key(|feature| !feature.is_telltale)
}

/// The length in tokens, the description and the clarity of the feature that `ahead` begins with.
fn recognise(ahead: &[&Token], is_first: bool) -> Option<(usize, String, bool)> {
    use Token::{Name, Symbol as Is};
    let among = |word: &String, words: &[&str]| words.contains(&word.as_str());
    let begins_statement =
        |token: &Token| matches!(token, Name(_)) || token.symbol().is_some_and(Symbol::begins_clause);
    Some(match ahead {
        [Is(Symbol::Colon), Is(Symbol::Colon), next] if begins_statement(next) => {
            (2, "`::` between statements".to_owned(), true)
        }
        [Is(Symbol::Call), Token::Subprogram(name), ..] if is_subprogram(name) || among(name, SHARED_SUBPROGRAMS) => {
            (2, format!("`CALL {name}`"), true)
        }
        [Is(Symbol::Display), Name(word), ..] if among(word, &["AT", "BEEP", "ERASE", "SIZE", "USING"]) => {
            (2, format!("`DISPLAY {word}`"), true)
        }
        [Name(word), ..] if is_first && among(word, &["ACCEPT", "IMAGE", "LINPUT", "SUBEND", "SUBEXIT"]) => {
            (1, format!("`{word}`"), true)
        }
        [Is(Symbol::Sub), ..] if is_first => (1, "`SUB`".to_owned(), true),
        [Name(word), Is(Symbol::LeftBracket), ..] if word == "RPT$" => (1, "`RPT$`".to_owned(), true),
        [Is(Symbol::On), Is(Symbol::Break), ..] => (2, "`ON BREAK`".to_owned(), false),
        [Is(Symbol::On), Name(word), ..] if among(word, &["ERROR", "WARNING"]) => (2, format!("`ON {word}`"), false),
        [Is(Symbol::Print), Name(word), ..] if word == "USING" => (2, "`PRINT USING`".to_owned(), false),
        [Is(clause @ (Symbol::Then | Symbol::Else)), next, ..] if begins_statement(next) => {
            (2, format!("a statement after {}", clause.spelling()), false)
        }
        [Name(word), ..] if among(word, &["AND", "NOT", "OR", "XOR"]) => (1, format!("`{word}`"), false),
        [Name(_), Is(Symbol::Comma), Name(_)] if is_first => (3, "assigning to several variables".to_owned(), false),
        [Token::Stray('!'), ..] => (1, "a remark after `!`".to_owned(), false),
        [Token::Command("RUN"), ..] => (1, "`RUN` in a program".to_owned(), false),
        _ => return None,
    })
}

/// Puts a fault down to Extended BASIC, if its line has a feature of that.
pub fn explained(diagnostic: Diagnostic, tokens: &[Spanned]) -> Diagnostic {
    match feature(tokens).filter(|_| diagnostic.severity != Severity::Fatal) {
        Some(Feature { span, description, .. }) => {
            Diagnostic::error(span, format!("{description} is not TI BASIC")).with_hint(HINT)
        }
        None => diagnostic,
    }
}

/// Whether a line that is valid TI BASIC was surely written for Extended BASIC, where it means something else.
pub fn is_in_disguise(tokens: &[Spanned]) -> bool {
    let is_separator = |pair: &[Spanned]| pair[0].0.is(Symbol::RightBracket) && pair[1].0.is(Symbol::Colon);
    let is_display_at =
        matches!(tokens, [(Token::Symbol(Symbol::Display), _), (Token::Name(word), _), ..] if word == "AT");
    is_display_at && tokens.windows(2).any(is_separator)
}
