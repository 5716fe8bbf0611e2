//! Finds the line numbers that a line mentions, even if it cannot be parsed.

use vbc_syntax::Span;

use crate::keywords::Word;
use crate::lexer::{Token, tokens};

pub fn line_references(body: &str) -> Vec<(Span, u32)> {
    use Word::{Edit, Else, Erl, Error, Gosub, Goto, List, Llist, Restore, Resume, Return, Run, Then};
    let tokens = tokens(body, 0);
    let mut references = Vec::new();
    // The keyword that the numbers belong to, and whether a 0 after it means no line at all.
    let (mut leader, mut zero_is_none) = (None, false);
    for (index, &(token, span)) in tokens.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| tokens[index].0);
        match (token, leader) {
            (Token::Word(word @ (Goto | Gosub | Then | Else | Restore | Resume | Return | Run | Erl)), _)
            | (Token::Word(word @ (List | Llist | Edit)), _) => {
                leader = Some(word);
                zero_is_none |= matches!(word, Resume | Erl) || previous == Some(Token::Word(Error));
            }
            (Token::Number(_), Some(word)) if word != Erl || matches!(previous, Some(Token::Relation(_))) => {
                let number = token.line_number().filter(|&number| number != 0 || !zero_is_none);
                references.extend(number.map(|number| (span.into_range(), number)));
                leader = leader.filter(|_| word != Erl);
            }
            (Token::Symbol(','), Some(Goto | Gosub))
            | (Token::Symbol('-' | '.'), Some(List | Llist))
            | (Token::Relation(_), Some(Erl)) => {}
            (Token::Word(Word::Key | Word::Timer | Word::Break | Word::Restart), _) => {
                (leader, zero_is_none) = (None, previous == Some(Token::Word(Word::On)));
            }
            _ => leader = None,
        }
        zero_is_none &= !matches!(token, Token::Symbol(':') | Token::Word(Then | Else));
    }
    references
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_line_numbers_are_found() {
        for (body, wanted) in [
            ("ON A+1 GOTO 10, 20:PRINT 30,40", &[10, 20][..]),
            ("IF ERL=10 OR ERL<>20 OR ERR=5 THEN 30 ELSE RESUME 40", &[10, 20, 30, 40]),
            ("ON ERROR GOTO 0:RESUME 0:ON KEY(1) GOSUB 0:GOTO 0", &[0]),
            ("LIST 10-20:RUN 30:RESTORE 40:RETURN 50 'GOTO 60", &[10, 20, 30, 40, 50]),
            ("PRINT ERL 5:)( GO TO 70", &[70]),
        ] {
            let found = line_references(body);
            assert!(found.iter().all(|(span, number)| body[span.clone()] == number.to_string()));
            assert_eq!(found.iter().map(|&(_, number)| number).collect::<Vec<_>>(), wanted, "{body}");
        }
    }
}
