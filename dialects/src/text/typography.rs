//! Undoes what web pages, word processors, terminals and serial lines do to a listing.

/// The text with one kind of line end, and with the plain characters that the machine had.
pub fn tidy(text: &str) -> String {
    let mut tidied = String::with_capacity(text.len() + 1);
    for row in with_plain_ends(text).split_terminator('\n') {
        tidy_row(row, &mut tidied);
        tidied.push('\n');
    }
    tidied
}

fn with_plain_ends(text: &str) -> String {
    // Where rows end in CR LF, Microsoft's BASICs wrote LF CR for a break inside a line.
    let has_inner_breaks = text.split("\r\n").skip(1).any(|row| !row.is_empty() && !row.starts_with(['\r', '\n']));
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars().filter(|&character| !is_invisible(character)).peekable();
    while let Some(character) = characters.next() {
        plain.push(match character {
            '\r' => {
                characters.next_if_eq(&'\n');
                '\n'
            }
            '\n' if characters.next_if_eq(&'\r').is_some() => {
                let ends_row = characters.peek().is_none_or(|&next| next == '\n' || next.is_ascii_digit());
                if has_inner_breaks && !ends_row { ' ' } else { '\n' }
            }
            '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
            other => other,
        });
    }
    plain
}

/// Padding, soft hyphens, zero-width spaces, direction marks and byte-order marks.
fn is_invisible(character: char) -> bool {
    matches!(character, '\0' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}')
}

fn is_curly_quote(character: char) -> bool {
    matches!(character, '“' | '”' | '„' | '‟' | '″' | '＂')
}

/// Whether the row's curly quotes are all inside plain strings, and so are part of what is said.
fn quotes_speech(row: &str) -> bool {
    let pieces: Vec<&str> = row.split('"').collect();
    pieces.len() % 2 == 1 && !pieces.iter().step_by(2).any(|outside| outside.contains(is_curly_quote))
}

/// What follows the rest of a terminal's colour code, if the text starts with that.
fn after_colour_code(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.trim_start_matches(|next: char| next.is_ascii_digit() || next == ';').strip_prefix('m')
}

fn tidy_row(row: &str, tidied: &mut String) {
    let curly_quote = if !row.is_ascii() && quotes_speech(row) { '\'' } else { '"' };
    let mut in_string = false;
    let mut characters = row.chars();
    while let Some(character) = characters.next() {
        let plain = match character {
            '\x1b' if !in_string && let Some(rest) = after_colour_code(characters.as_str()) => {
                characters = rest.chars();
                continue;
            }
            '\t' | '\x0b' | '\x0c' if !in_string => ' ',
            '\0'..='\x7f' => character,
            '‘' | '’' | '‚' | '′' => '\'',
            '‐'..='―' | '−' => '-',
            '↑' if !in_string => '^',
            '…' => {
                tidied.push_str("..");
                '.'
            }
            _ if is_curly_quote(character) => curly_quote,
            _ if character.is_whitespace() => ' ',
            _ => character,
        };
        in_string ^= plain == '"';
        tidied.push(plain);
    }
}
