//! Says why a statement is wrong, for the mistakes that this BASIC invites.

use vbc_media::sol::Word;
use vbc_syntax::{Diagnostic, Span};

use crate::ast::{Separator, Statement};
use crate::lexer::{Lexeme, Token};

/// Words of other BASICs, and what this one has for them.
const EQUIVALENTS: &[(&str, &str)] = &[
    ("CHR$", "write `CHR(code)`, without the `$`"),
    ("STR$", "write `STR(number)`, without the `$`"),
    ("LEFT$", "take part of a string with `A$(1, length)`"),
    ("MID$", "take part of a string with `A$(first, last)`"),
    ("RIGHT$", "take the end of a string with `A$(first)`"),
    ("INSTR", "find a string with `SEARCH wanted$, text$, P`"),
    ("INKEY$", "read a key with `INPUT (1,0) K$`, or with `INP(252)`"),
    ("CLS", "clear the screen with `PRINT \"&K\";`"),
    ("RANDOMIZE", "seed the numbers with `X=RND(seed)`"),
    ("USING", "put a format among the items, as in `PRINT %8F2;X`"),
    ("FILL", "fill a string in a loop, as in `A$=A$+\"*\"`"),
];

/// Whether a faulty statement has a form of BASIC/5, the Sol's earlier BASIC: `%Z2%`, `SET S=5`, or
/// `INPUT "A"B` with nothing after the prompt.
pub fn is_basic_5(statement: &Statement) -> bool {
    let tokens: Vec<&Token> = statement.tokens().collect();
    match tokens[..] {
        [Token::Word(Word::Set), Token::Name(_), Token::Word(Word::Equal), ..] => true,
        [Token::Word(Word::Input), Token::Text(_), Token::Name(_), ..] => true,
        [Token::Word(Word::Print), ..] => tokens.windows(2).any(|pair| match pair {
            [Token::Format(_), Token::Format(_)] => true,
            [Token::Format(element), _] | [_, Token::Format(element)] => element.contains(&b'%'),
            _ => false,
        }),
        _ => false,
    }
}

pub const BASIC_5_HINT: &str =
    "this is how BASIC/5 has it, which is an earlier BASIC for the Sol that vbc does not compile";

pub fn missing_statement(statement: &Statement) -> Diagnostic {
    let diagnostic =
        Diagnostic::error(statement.span.clone(), "a statement is missing").with_label("expected a statement");
    match (statement.before, statement.after) {
        (Separator::Colon, Separator::Line) => diagnostic.with_hint("a line cannot end in a colon"),
        (Separator::Colon, Separator::Else) => diagnostic.with_hint("leave out the colon before `ELSE`"),
        _ => diagnostic,
    }
}

/// Improves on what the parser had to say about `statement`.
pub fn explain(diagnostic: Diagnostic, statement: &Statement, text: &str) -> Diagnostic {
    if is_basic_5(statement) {
        return diagnostic.with_hint(BASIC_5_HINT);
    }
    let lexemes = &statement.lexemes;
    let at = lexemes.iter().position(|lexeme| lexeme.span.end > diagnostic.span.start).unwrap_or(lexemes.len());
    let (passed, found) = (&lexemes[..at], lexemes.get(at));
    let word_span = word_around(text, diagnostic.span.start, &statement.span);
    let word = text[word_span.clone()].to_ascii_uppercase();
    if let Some((_, hint)) = EQUIVALENTS.iter().find(|(foreign, _)| word.contains(foreign)) {
        return Diagnostic::error(word_span, format!("this BASIC has no `{word}`")).with_hint(*hint);
    }
    if let Some(hint) = hint(statement, passed, found, text) {
        return diagnostic.with_hint(hint);
    }
    let is_one_token =
        found.is_some_and(|found| found.span.start <= word_span.start && word_span.end <= found.span.end);
    if word.len() > 1 && !is_one_token && reads_as_long_name(passed, found, &word_span) {
        return Diagnostic::error(word_span, format!("`{word}` is neither a keyword nor a variable"))
            .with_label("a variable's name is one letter, or a letter and a digit");
    }
    diagnostic
}

/// The run of letters that holds `offset`, with any `$` after it.
fn word_around(text: &str, offset: usize, within: &Span) -> Span {
    let bytes = text.as_bytes();
    let start =
        (within.start..offset).rev().take_while(|&index| bytes[index].is_ascii_alphabetic()).last().unwrap_or(offset);
    let end = (start..within.end).find(|&index| !bytes[index].is_ascii_alphabetic()).unwrap_or(within.end.max(start));
    start..end + usize::from(end > start && end < within.end && bytes[end] == b'$')
}

/// Whether the word has a letter that was taken for a variable, so is not merely keywords run together.
fn reads_as_long_name(passed: &[Lexeme], found: Option<&Lexeme>, word: &Span) -> bool {
    let is_inside = |lexeme: &&Lexeme| word.contains(&lexeme.span.start);
    found.as_ref().is_some_and(is_inside)
        && passed.iter().chain(found).filter(is_inside).any(|lexeme| matches!(lexeme.token, Token::Name(_)))
}

fn hint(statement: &Statement, passed: &[Lexeme], found: Option<&Lexeme>, text: &str) -> Option<String> {
    let previous = passed.last().map(|lexeme| &lexeme.token);
    if previous == Some(&Token::Word(Word::Rnd)) {
        return Some("write `RND(0)`".to_owned());
    }
    let found = found?;
    let written = &text[found.span.into_range()];
    let hint = match (statement.keyword()?, previous, &found.token) {
        (_, _, &Token::Word(word))
            if written.contains(' ') && word != Word::Rem && !matches!(word, Word::Goto | Word::Gosub) =>
        {
            return Some(format!(
                "blanks are ignored, so `{written}` reads as `{}`; put brackets round the variable",
                word.spelling()
            ));
        }
        (_, None, &Token::Word(word)) if word.is_command() => {
            return Some(format!("`{}` is a command, which works only at the prompt", word.spelling()));
        }
        (_, _, Token::Invalid) if written.starts_with('"') => "the string needs a closing quote",
        (_, _, Token::Invalid) if written.starts_with(|first: char| first.is_ascii_digit()) => {
            "an exponent needs digits, and runs from -126 to 126"
        }
        (_, _, Token::Invalid) if written == "?" => "the short form of `PRINT` is `P.`",
        (_, _, Token::Invalid) if written == "'" => "a remark is a statement of its own: `: REM`",
        (_, Some(Token::Word(Word::Equal)), Token::Word(Word::Greater)) => "write `>=`",
        (_, Some(Token::Word(Word::Equal)), Token::Word(Word::Less)) => "write `<=`",
        (_, Some(Token::Word(Word::Greater)), Token::Word(Word::Less)) => "write `<>`",
        (_, Some(Token::LineNumber(_)), Token::Number(_)) => {
            "a blank inside a line number, or after a comma, ends the list"
        }
        (_, Some(Token::Name(_)), Token::Format(_)) => "there are no integer variables, so leave out the `%`",
        (Word::If, _, Token::Word(Word::Goto)) => "`IF` needs `THEN`, as in `IF X THEN 100`",
        (Word::Next, _, Token::Comma) => "give each loop its own `NEXT`, as in `NEXT J: NEXT I`",
        (Word::Input, Some(Token::Text(_)), Token::Semicolon) => "a comma follows the prompt",
        (Word::Input, Some(Token::Word(Word::Open)), Token::Comma) | (Word::Input, _, Token::Close) => {
            "give both limits, with 0 for none"
        }
        (Word::Mat, _, Token::Word(Word::Print | Word::Read | Word::Input)) => {
            "`MAT` only assigns; use a loop for this"
        }
        (Word::Mat, _, Token::Number(_)) => "a scalar goes last, in brackets, as in `MAT A=B*(2)`",
        (Word::Print, Some(Token::Text(_)), _)
        | (Word::Print, Some(Token::Name(_) | Token::Close | Token::Number(_)), Token::Text(_)) => {
            "put `;` or `,` between the items"
        }
        _ => return None,
    };
    Some(hint.to_owned())
}
