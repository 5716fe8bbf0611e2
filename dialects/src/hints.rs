//! The hints that need no knowledge of any one dialect: a near keyword, or another dialect's.

use vbc_syntax::{Diagnostic, FrontEnd, Listing, Severity, Span};

use crate::FRONT_ENDS;

/// Gives an error a hint, if its front end did not and a word at or before it is suspect.
pub fn add_hint(diagnostic: &mut Diagnostic, listing: &Listing, front_end: &dyn FrontEnd) {
    if diagnostic.hint.is_some() || diagnostic.severity == Severity::Warning {
        return;
    }
    let Some(line) = listing.line_at(diagnostic.span.start) else { return };
    let body = listing.body(line);
    let fault = diagnostic.span.start.saturating_sub(line.body.start);
    // A misspelt keyword reads as a name, so the parser often stumbles only on what follows it.
    let statement = body.get(..fault).and_then(|before| before.rfind(':')).unwrap_or(0);
    let suspects: Vec<String> = words(body)
        .filter(|word| (statement..=fault).contains(&word.start))
        .map(|word| body[word].to_ascii_uppercase())
        .filter(|word| !has_keyword(front_end, word))
        .collect();
    let foreign = suspects.iter().rev().find_map(|word| foreign_keyword(word, front_end));
    diagnostic.hint = foreign.or_else(|| suspects.iter().rev().find_map(|word| near_keyword(word, front_end)));
}

/// The words outside strings, each with any `$` that ends it.
fn words(body: &str) -> impl Iterator<Item = Span> {
    let (bytes, mut position, mut in_string) = (body.as_bytes(), 0, false);
    std::iter::from_fn(move || {
        while in_string || !bytes.get(position)?.is_ascii_alphabetic() {
            in_string ^= *bytes.get(position)? == b'"';
            position += 1;
        }
        let start = position;
        position += bytes[start..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        position += usize::from(bytes.get(position) == Some(&b'$'));
        Some(start..position)
    })
}

/// Every word of every keyword: `CALL CLEAR` has two.
fn vocabulary(front_end: &dyn FrontEnd) -> impl Iterator<Item = &'static str> {
    front_end.keywords().iter().flat_map(|keyword| words(keyword.name).map(|word| &keyword.name[word]))
}

fn has_keyword(front_end: &dyn FrontEnd, word: &str) -> bool {
    vocabulary(front_end).any(|keyword| keyword == word)
}

fn foreign_keyword(word: &str, front_end: &dyn FrontEnd) -> Option<String> {
    let owner = FRONT_ENDS.iter().find(|&&other| word.len() > 1 && has_keyword(other, word))?.dialect();
    Some(format!(
        "`{word}` is a keyword of {}, but not of {}; if that is the program's dialect, give `--dialect {owner}`",
        owner.title(),
        front_end.dialect().title()
    ))
}

fn near_keyword(word: &str, front_end: &dyn FrontEnd) -> Option<String> {
    let allowed = match word.len() {
        0..=2 => return None,
        3..=6 => 1,
        _ => 2,
    };
    let distances = vocabulary(front_end).map(|keyword| (strsim::osa_distance(word, keyword), keyword));
    let (_, keyword) = distances
        .filter(|&(distance, keyword)| distance <= allowed && keyword.len() > 2)
        .min_by_key(|&(distance, keyword)| (distance, keyword[..1] != word[..1], keyword.len() < word.len()))?;
    Some(format!("did you mean `{keyword}` for `{word}`?"))
}
