//! The TI's 256 codes as printable characters, so that any string survives a listing.
//!
//! Beyond ASCII the machine has no shapes of its own. Control codes are written as Unicode's
//! control pictures, and codes from 128 as the Braille pattern with the same bits.

const CONTROL_PICTURES: u32 = 0x2400;
const DELETE_PICTURE: char = '\u{2421}';
const BRAILLE: u32 = 0x2800;

pub fn character(code: u8) -> char {
    let offset = |block: u32| char::from_u32(block + u32::from(code)).unwrap_or(char::REPLACEMENT_CHARACTER);
    match code {
        0..32 => offset(CONTROL_PICTURES),
        32..127 => char::from(code),
        127 => DELETE_PICTURE,
        128.. => offset(BRAILLE),
    }
}

/// The code that `character` stands for. Latin-1 stands for itself, as other tools write it.
pub fn code(character: char) -> Option<u8> {
    match u32::from(character) {
        point @ (0..0x100 | CONTROL_PICTURES..0x2420 | 0x2880..0x2900) => Some(point as u8),
        _ => (character == DELETE_PICTURE).then_some(127),
    }
}

pub fn decode(codes: &[u8]) -> String {
    codes.iter().copied().map(character).collect()
}

/// The codes of `text`, with `?` for each character that has none.
pub fn encode(text: &str) -> Vec<u8> {
    text.chars().map(|character| code(character).unwrap_or(b'?')).collect()
}
