//! How well a listing fits TI BASIC, for telling its dialect.

use vbc_syntax::Evidence;

use crate::extended;
use crate::parser::Line;
use crate::token::{Symbol, Token};

/// An Extended BASIC line counts in favour, so that its program comes here and is named for what it is.
pub fn weigh(lines: &[Line]) -> Evidence {
    let mut evidence = Evidence::default();
    for line in lines {
        match line.error {
            None => evidence.telltale_lines += usize::from(has_telltale(line)),
            Some(_) if extended::feature(&line.tokens).is_some_and(|feature| feature.is_telltale) => {
                evidence.telltale_lines += 1;
            }
            Some(_) => evidence.faulty_lines += 1,
        }
    }
    evidence
}

fn has_telltale(line: &Line) -> bool {
    use Symbol::*;
    let has = |symbol| line.tokens.iter().any(|(token, _)| token.is(symbol));
    let has_word = [Seg, Ampersand, Display, Trace, Untrace, Unbreak].into_iter().any(has);
    let has_file_colon = has(Hash) && (has(Open) || has(Colon));
    let has_telltale_pair = line.tokens.windows(2).any(|pair| match (&pair[0].0, &pair[1].0) {
        (_, Token::Subprogram(name)) => {
            crate::subprogram::Subprogram::named(name).is_some() || extended::is_subprogram(name)
        }
        (Token::Symbol(Colon), Token::Text(_) | Token::Symbol(Tab)) => true,
        (Token::Text(_), Token::Symbol(Colon)) => line.keyword() == Some(Input),
        (Token::Symbol(Def), Token::Name(name)) => !name.starts_with("FN"),
        _ => false,
    });
    has_word || has_file_colon || has_telltale_pair || (has(Pos) && has(Comma))
}
