//! Hints for those who know another Microsoft BASIC, most of which had more words than this one.

use crate::keywords::{Role, Word};
use crate::lexer::{EQUALS, Spanned, Token};

/// Words that the machine lacks, and what to do without them.
const ABSENT: &[(&[&str], &str)] = &[
    (&["WHILE", "WEND", "DO", "LOOP", "ENDIF", "ELSEIF", "SELECT"], "use IF and GOTO"),
    (&["SWAP"], "exchange the values through a third variable"),
    (&["ERASE"], "only CLEAR and RUN remove arrays"),
    (&["OPTION"], "subscripts always start at 0"),
    (&["CHAIN", "COMMON"], "use `RUN \"name\"`, and pass values in a file"),
    (&["CIRCLE", "PAINT", "DRAW", "SCREEN", "VIEW", "WINDOW"], "draw with PSET and LINE"),
    (&["PLAY"], "use SOUND"),
    (&["WIDTH"], "the screen and the printer always have 80 columns"),
    (&["PEEK", "POKE", "INP", "OUT", "WAIT", "VARPTR", "USR"], "a program cannot reach memory or ports"),
    (&["INSTR"], "search with MID$ in a loop"),
    (&["STRING$", "SPACE$"], "build the string in a loop, or take LEFT$ of a long one"),
    (&["UCASE$", "LCASE$", "LTRIM$", "RTRIM$"], "go through the string with MID$"),
];

/// Advice on a name, in upper case, that is a keyword elsewhere.
pub fn for_absent_word(name: &str) -> Option<String> {
    if matches!(name, "TAB" | "SPC") {
        return Some(format!("write `{name}(` with no blank before the bracket"));
    }
    let (_, advice) = ABSENT.iter().find(|(words, _)| words.contains(&name))?;
    Some(format!("Tandy 600 BASIC has no `{name}`: {advice}"))
}

/// Advice on a statement that cannot be read from the token at index `stumble` on.
pub fn for_syntax_error(tokens: &[Spanned<'_>], stumble: usize) -> Option<String> {
    let token = |index: usize| tokens.get(index).map(|&(token, _)| token);
    let name = |index| match token(index)? {
        Token::Name(name) => Some(name.to_ascii_uppercase()),
        _ => None,
    };
    if token(stumble) == Some(Token::Symbol('_')) {
        return Some("a name can have only letters, digits and full stops".to_owned());
    }
    let suspects = || [stumble, 0].into_iter().filter_map(name);
    if let Some(hint) = suspects().find_map(|name| for_absent_word(&name).or_else(|| run_together(&name))) {
        return Some(hint);
    }
    let misused = [stumble, stumble.saturating_sub(1)].into_iter().find_map(|index| match token(index)? {
        Token::Word(word) if token(index + 1) == Some(EQUALS) && word.role() != Role::Value => Some(word),
        _ => None,
    });
    match (misused, token(0)?, token(stumble)) {
        (Some(word), ..) if word != Word::Len || stumble == 0 => {
            Some(format!("`{}` is a reserved word, so it cannot name a variable", word.keyword().name))
        }
        (_, Token::Function(_), _) => Some("a name that begins with `FN` always means a function".to_owned()),
        (.., Some(Token::Word(Word::Timer))) => Some("`TIMER` is only a trap here: read the clock with `TIME$`".into()),
        (_, Token::Word(Word::Print), Some(Token::Symbol('@'))) => Some("move the cursor with `LOCATE`".to_owned()),
        // A name that stops the parser may be a misspelt keyword, which gets a better hint later.
        (_, Token::Word(word), next) if word.role() == Role::Statement && !matches!(next, Some(Token::Name(_))) => {
            Some(usage(word))
        }
        _ => None,
    }
}

pub fn usage(word: Word) -> String {
    format!("it is written `{}`", word.keyword().usage)
}

/// A keyword that has run into what follows it, as in `FORI` and `GOTO100`.
fn run_together(name: &str) -> Option<String> {
    let stands_alone = |word: Word| matches!(word.role(), Role::Statement | Role::Part);
    let mut splits = (1..name.len()).rev().map(|length| name.split_at(length));
    let (keyword, rest) = splits.find(|(keyword, _)| Word::spelt(keyword).is_some_and(stands_alone))?;
    // One more letter is as likely to be a slip of the finger.
    let is_slip = rest.len() == 1 && keyword.len() > 3 && keyword.ends_with(rest);
    (!is_slip).then(|| format!("a keyword must stand apart from what follows it: did you mean `{keyword} {rest}`?"))
}
