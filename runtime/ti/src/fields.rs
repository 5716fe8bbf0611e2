//! The comma-separated items of a DATA statement, a typed reply or a DISPLAY record.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    /// Without the blanks around it. Only this kind can be a number.
    Bare(Vec<u8>),
    /// Without its quotes, and with each doubled quote made single.
    Quoted(Vec<u8>),
    /// A quoted item with more after it, as written.
    Malformed(Vec<u8>),
    /// An item whose quote is never closed.
    Unclosed,
}

impl Field {
    /// The item as a string, if it is well formed.
    pub fn text(&self) -> Option<&[u8]> {
        match self {
            Field::Bare(text) | Field::Quoted(text) => Some(text),
            Field::Malformed(_) | Field::Unclosed => None,
        }
    }
}

pub(crate) fn trimmed(mut text: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] | [rest @ .., b' '] = text {
        text = rest;
    }
    text
}

/// The items of `text`. There is always one, even if it is empty.
pub fn split(text: &[u8]) -> Vec<Field> {
    let mut fields = Vec::new();
    let mut rest = text;
    loop {
        rest = trimmed(rest);
        let quoted = match rest {
            [b'"', ..] => match unquote(rest) {
                None => return [fields, vec![Field::Unclosed]].concat(),
                closed => closed,
            },
            _ => None,
        };
        let quoted_length = quoted.as_ref().map_or(0, |(_, length)| *length);
        let comma = rest.iter().skip(quoted_length).position(|&code| code == b',').map(|at| quoted_length + at);
        let written = trimmed(&rest[..comma.unwrap_or(rest.len())]);
        fields.push(match quoted {
            None => Field::Bare(written.to_vec()),
            Some((text, length)) if length == written.len() => Field::Quoted(text),
            Some(_) => Field::Malformed(written.to_vec()),
        });
        match comma {
            Some(comma) => rest = &rest[comma + 1..],
            None => return fields,
        }
    }
}

/// The string that `text` opens with a quote, and how much of `text` it takes, if it is closed.
pub fn unquote(text: &[u8]) -> Option<(Vec<u8>, usize)> {
    let (mut string, mut rest) = (Vec::new(), text.get(1..)?);
    loop {
        rest = match rest {
            [b'"', b'"', after @ ..] => {
                string.push(b'"');
                after
            }
            [b'"', after @ ..] => return Some((string, text.len() - after.len())),
            [code, after @ ..] => {
                string.push(*code);
                after
            }
            [] => return None,
        };
    }
}
