//! One line of a program, from text to its semi-compiled bytes and back.
//!
//! The interpreter drops blanks and finds keywords anywhere, so this step, not the lexer, decides
//! what the words of a line are: `IF T OR R` holds TO.

use std::ops::Range;

use super::Word;

/// Stands before the two bytes of a line number.
pub const LINE_REFERENCE: u8 = 0x96;

/// Unicode's pictures of the control codes start here; that of DEL follows the one for a blank.
const CONTROL_PICTURES: u32 = 0x2400;
const DELETE_PICTURE: char = '\u{2421}';

/// The character that shows a code. Bit 7 is inverse video, and does not change it.
pub fn character_of(code: u8) -> char {
    match code & 0x7F {
        0x7F => DELETE_PICTURE,
        control @ ..b' ' => char::from_u32(CONTROL_PICTURES + u32::from(control)).unwrap_or('?'),
        printable => printable.into(),
    }
}

/// The code of a character, if the Sol has it.
pub fn byte_of(character: char) -> Option<u8> {
    match character {
        // A stored line ends at its first carriage return.
        '\r' | '\u{240D}' => None,
        '\0'..='\x7F' => Some(character as u8),
        '\u{2400}'..='\u{241F}' => Some((character as u32 - CONTROL_PICTURES) as u8),
        DELETE_PICTURE => Some(0x7F),
        _ => None,
    }
}

/// A line as the interpreter stores it, without its length, number and end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CompiledLine {
    pub bytes: Vec<u8>,
    /// The text that each byte came from. An implied LET came from none.
    pub origins: Vec<Range<usize>>,
}

/// Semi-compiles what follows a line's number. A character that the Sol lacks becomes `?`.
pub fn compile_line(text: &str) -> CompiledLine {
    let line = CompiledLine { bytes: Vec::with_capacity(text.len()), origins: Vec::with_capacity(text.len()) };
    let mut compiler = Compiler { text, at: 0, line };
    let mut begins_statement = true;
    loop {
        compiler.at = compiler.after_blanks(compiler.at);
        let Some(first) = text.as_bytes().get(compiler.at).map(u8::to_ascii_uppercase) else { return compiler.line };
        if let Some((word, end)) = compiler.word(first) {
            compiler.store(word as u8, end);
            compiler.at = compiler.after_blanks(end);
            if word.takes_raw_text() {
                while compiler.copy_character().is_some() {}
            } else if word.takes_line_numbers() {
                compiler.line_numbers();
            }
            begins_statement = matches!(word, Word::Colon | Word::Then | Word::Else);
            continue;
        }
        if std::mem::take(&mut begins_statement) && first != b'.' {
            compiler.store(Word::Let as u8, compiler.at);
        }
        if first.is_ascii_uppercase() {
            compiler.store(first, compiler.at + 1);
        } else if compiler.copy_character() == Some('"') {
            while compiler.copy_character().is_some_and(|character| character != '"') {}
        }
    }
}

struct Compiler<'text> {
    text: &'text str,
    at: usize,
    line: CompiledLine,
}

impl Compiler<'_> {
    fn after_blanks(&self, at: usize) -> usize {
        at + self.text.as_bytes()[at..].iter().take_while(|&&byte| byte <= b' ').count()
    }

    /// Stores a byte for the text up to `end`, and moves there.
    fn store(&mut self, byte: u8, end: usize) {
        self.line.bytes.push(byte);
        self.line.origins.push(self.at..end);
        self.at = end;
    }

    fn copy_character(&mut self) -> Option<char> {
        let character = self.text[self.at..].chars().next()?;
        self.store(byte_of(character).unwrap_or(b'?'), self.at + character.len_utf8());
        Some(character)
    }

    /// The word that starts here, with the letter or sign `first`, and where it ends.
    fn word(&self, first: u8) -> Option<(Word, usize)> {
        Word::starting_with(first).find_map(|word| Some((word, self.end_of(word)?)))
    }

    fn end_of(&self, word: Word) -> Option<usize> {
        let mut at = self.at;
        for wanted in word.spelling().bytes() {
            at = self.after_blanks(at) + 1;
            match self.text.as_bytes().get(at - 1)?.to_ascii_uppercase() {
                found if found == wanted => {}
                b'.' if word.can_be_abbreviated() => break,
                _ => return None,
            }
        }
        Some(at)
    }

    /// Stores a list of line numbers. Its commas are dropped, and a blank after one ends the list.
    fn line_numbers(&mut self) {
        loop {
            let end = self.at + self.text[self.at..].bytes().take_while(u8::is_ascii_digit).count();
            let Ok(number) = self.text[self.at..end].parse::<u16>() else { return };
            let [low, high] = number.to_le_bytes();
            self.line.bytes.extend([LINE_REFERENCE, low, high]);
            self.line.origins.extend(std::iter::repeat_n(self.at..end, 3));
            self.at = self.after_blanks(end);
            if !self.text[self.at..].starts_with(',') {
                return;
            }
            self.at += 1;
        }
    }
}

/// Where a listing has blanks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// As LIST has them: one before each statement, two after THEN, and none after REM.
    Original,
    /// Single blanks, placed so that the text compiles to the same bytes again.
    Tidy,
}

/// The text of a semi-compiled line. Fails with the offset of a byte that means nothing.
pub fn list_line(bytes: &[u8], spacing: Spacing) -> Result<String, usize> {
    let is_tidy = spacing == Spacing::Tidy;
    let blank = |text: &mut String| {
        if !is_tidy || !(text.is_empty() || text.ends_with(' ')) {
            text.push(' ');
        }
    };
    let (mut text, mut at) = (String::new(), 0);
    let mut follows_reference = false;
    while let Some(&byte) = bytes.get(at) {
        let followed_reference = std::mem::take(&mut follows_reference);
        let mut ends_in_blank = false;
        if byte == LINE_REFERENCE {
            let &[low, high] = bytes.get(at + 1..at + 3).ok_or(at)? else { return Err(at) };
            text += if followed_reference { "," } else { "" };
            text += &u16::from_le_bytes([low, high]).to_string();
            follows_reference = true;
            at += 2;
        } else if byte.is_ascii() {
            // The number after `10, ` is stored as digits, which LIST runs into the 10.
            text += if is_tidy && followed_reference && byte.is_ascii_digit() { ", " } else { "" };
            text.push(character_of(byte));
        } else {
            let word = Word::from_code(byte).ok_or(at)?;
            let joins = matches!(word, Word::Step | Word::To | Word::Else | Word::Then | Word::And | Word::Or);
            if joins || word.is_statement() {
                blank(&mut text);
            }
            text += word.spelling();
            ends_in_blank = joins || word == Word::Not || (word.is_statement() && (is_tidy || word != Word::Rem));
            if ends_in_blank {
                blank(&mut text);
            }
        }
        at += 1;
        if is_tidy && ends_in_blank && bytes.get(at).is_none_or(|&next| next == Word::Colon as u8) {
            text.pop();
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn relisted(text: &str, spacing: Spacing) -> String {
        list_line(&compile_line(text).bytes, spacing).unwrap()
    }

    #[test]
    fn lists_as_the_interpreter_does() {
        let typed = "for i=1to3:if not a and b then print 1 else 20";
        assert_eq!(relisted(typed, Spacing::Original), " FOR I=1 TO 3: IF NOT A AND B THEN  PRINT 1 ELSE 20");
        let typed = "on x goto 10, 20,30:restore:rem hi";
        assert_eq!(relisted(typed, Spacing::Original), " ON X GOTO 1020,30: RESTORE : REMhi");
        assert_eq!(relisted(typed, Spacing::Tidy), "ON X GOTO 10, 20,30: RESTORE: REM hi");
    }

    #[test]
    fn finds_keywords_anywhere_and_abbreviated() {
        assert_eq!(relisted("IF T OR R", Spacing::Tidy), "IF TO RR");
        assert_eq!(relisted("p.\"a  b\";s q.(2):x=1", Spacing::Tidy), "PRINT \"a  b\";SQR(2): LET X=1");
    }

    #[test]
    fn remembers_where_each_byte_came_from() {
        let line = compile_line("GO TO 300");
        assert_eq!(line.bytes, [Word::Goto as u8, LINE_REFERENCE, 44, 1]);
        assert_eq!(line.origins, [0..5, 6..9, 6..9, 6..9]);
    }

    #[test]
    fn names_a_byte_that_is_no_word() {
        assert_eq!(list_line(&[Word::Print as u8, 0xF0], Spacing::Tidy), Err(1));
        assert_eq!(list_line(&[Word::Goto as u8, LINE_REFERENCE, 1], Spacing::Tidy), Err(1));
    }
}
