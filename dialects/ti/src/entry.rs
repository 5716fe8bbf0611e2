//! What the console refuses as a line is entered, before any RUN.

use vbc_abi::Fault;
use vbc_media::ti::charset;
use vbc_syntax::{Diagnostic, Listing, MAX_NESTING};
use vbc_ti_machine::errors;
use vbc_ti_machine::fields::{self, Field};

use crate::LINE_NUMBERS;
use crate::lexer::{Spanned, lex};
use crate::token::{Symbol, Token};

const MAX_NAME_CHARACTERS: usize = 15;
pub const MAX_TEXT_BYTES: usize = 255;

/// The console's error for a line that it would not store, and vbc's account of it.
pub struct Refusal {
    pub fault: Fault,
    pub diagnostic: Diagnostic,
}

pub fn refusal(tokens: &[Spanned]) -> Option<Refusal> {
    tokens.iter().enumerate().find_map(|(index, (token, span))| {
        let previous = index.checked_sub(1).map(|previous| &tokens[previous].0);
        let (fault, message, hint) = objection(previous, token)?;
        let diagnostic = Diagnostic { hint: hint.map(str::to_owned), ..Diagnostic::error(span.into_range(), message) };
        Some(Refusal { fault, diagnostic })
    })
}

fn objection(previous: Option<&Token>, token: &Token) -> Option<(Fault, String, Option<&'static str>)> {
    let is_value = |token: &Token| matches!(token, Token::Name(_) | Token::Number(_));
    let open_quote = || {
        let hint = "a quote inside a string is written twice";
        (errors::INCORRECT_STATEMENT, "this string has no closing quote".to_owned(), Some(hint))
    };
    Some(match token {
        Token::Unclosed => open_quote(),
        Token::Raw(items)
            if previous?.is(Symbol::Data) && fields::split(&charset::encode(items)).contains(&Field::Unclosed) =>
        {
            open_quote()
        }
        Token::Stray(_) => (errors::BAD_NAME, format!("{token} means nothing outside a string"), None),
        Token::Name(name) if name.len() > MAX_NAME_CHARACTERS => {
            (errors::BAD_NAME, format!("a name can have at most {MAX_NAME_CHARACTERS} characters"), None)
        }
        Token::Text(text) if text.len() > MAX_TEXT_BYTES => {
            (errors::LINE_TOO_LONG, format!("a string can have at most {MAX_TEXT_BYTES} characters"), None)
        }
        Token::LineNumber(number) if !LINE_NUMBERS.contains(number) => {
            let message = format!("a line number is from {} to {}", LINE_NUMBERS.start(), LINE_NUMBERS.end());
            (errors::BAD_LINE_NUMBER, message, None)
        }
        Token::Command(_) => {
            let fault = if previous.is_none() { errors::CANT_DO_THAT } else { errors::INCORRECT_STATEMENT };
            (fault, format!("{token} is a command, which cannot be part of a program or name a variable"), None)
        }
        _ if is_value(token) && previous.is_some_and(is_value) => {
            (errors::INCORRECT_STATEMENT, "an operator or a separator is missing before this".to_owned(), None)
        }
        _ => return None,
    })
}

/// Whether brackets and signs nest so deeply that parsing the line could exhaust the stack.
pub fn nests_too_deeply(tokens: &[Spanned]) -> bool {
    let (mut depth, mut signs, mut follows_value) = (0_usize, 0, false);
    tokens.iter().any(|(token, _)| {
        match token.symbol() {
            Some(Symbol::LeftBracket) => depth += 1,
            Some(Symbol::RightBracket) => depth = depth.saturating_sub(1),
            Some(Symbol::Plus | Symbol::Minus) if !follows_value => signs += 1,
            Some(Symbol::Comma | Symbol::Semicolon | Symbol::Colon) if depth == 0 => signs = 0,
            _ => {}
        }
        follows_value = matches!(token.symbol(), None | Some(Symbol::RightBracket | Symbol::Rnd));
        depth + signs > MAX_NESTING
    })
}

/// Warns of the first character in each line, remarks apart, for which the TI has no code.
pub fn foreign_characters(listing: &Listing) -> impl Iterator<Item = Diagnostic> {
    listing.lines.iter().filter_map(|line| {
        let body = listing.body(line);
        let (offset, character) = body.char_indices().find(|&(_, character)| charset::code(character).is_none())?;
        let start = line.body.start + offset;
        let tokens = lex(body, line.body.start);
        let is_value =
            tokens.iter().any(|(token, span)| span.into_range().contains(&start) && matches!(token, Token::Text(_)))
                || tokens.first()?.0.is(Symbol::Data);
        let message = format!("the TI has no `{character}`, so it becomes `?`");
        is_value.then(|| Diagnostic::warning(start..start + character.len_utf8(), message))
    })
}
