//! How well a listing reads as Tandy 600 BASIC.

use vbc_syntax::{Evidence, Listing};

use crate::ast::Action;
use crate::keywords::Word;
use crate::lexer::Token;
use crate::outline::lines;
use crate::parser::{Line, LineParser};

pub fn evidence(listing: &Listing) -> Evidence {
    let lines = lines(listing);
    let parser = LineParser::new();
    let mut evidence = Evidence::default();
    let has_library = lines.iter().flat_map(|line| &line.tokens).any(|(token, _)| *token == Token::Word(Word::Library));
    for line in &lines {
        let mut diagnostics = Vec::new();
        let statements = parser.parse(line, &mut diagnostics);
        // TI's subprograms read as calls, but no call can work without a library.
        let calls = statements.iter().any(|statement| matches!(statement.action, Action::Call(..)));
        if !diagnostics.is_empty() || (calls && !has_library) {
            evidence.faulty_lines += 1;
        } else if is_telltale(line) {
            evidence.telltale_lines += 1;
        }
    }
    evidence
}

/// Whether a line has something that neither TI BASIC nor the Sol's has.
fn is_telltale(line: &Line<'_>) -> bool {
    use Word::*;
    line.tokens.iter().any(|&(token, span)| match token {
        Token::Word(word) => matches!(
            word,
            Beep | Cls
                | Color
                | Csrlin
                | Date
                | Time
                | DefDbl
                | DefInt
                | DefSng
                | DefStr
                | Field
                | Inkey
                | InputBytes
                | Key
                | Kill
                | Library
                | Line
                | Locate
                | Lprint
                | Lset
                | Rset
                | Preset
                | Pset
                | Point
                | Resume
                | Sound
                | System
                | Timer
                | Tron
                | Using
                | Write
                | Left
                | Mid
                | Right
                | Hex
                | Oct
                | Cint
                | Csng
                | Cdbl
                | Fix
                | Mod
                | Xor
                | Eqv
                | Imp
        ),
        Token::Name(written) | Token::Number(written) => written.ends_with(['%', '!']) || written.starts_with('&'),
        Token::Remark => line.text[span.start..].starts_with('\''),
        _ => false,
    })
}
