//! The 8x8 font that the machines share, drawn for this project in `font.txt`.

/// Eight rows from the top, with the leftmost pixel in the high bit.
///
/// Ink lies in the five columns after the first. Only descenders and `_` reach the last row.
pub type Glyph = [u8; 8];

/// Strips of sixteen drawings: ASCII from the blank on, then the small capitals.
const ART: &[u8] = include_bytes!("font.txt");
const PER_STRIP: usize = 16;
const INK_WIDTH: usize = 5;
const ROW_BYTES: usize = PER_STRIP * (INK_WIDTH + 1);
const STRIP_BYTES: usize = 8 * ROW_BYTES + 1;
const ASCII_GLYPHS: usize = 96;

static GLYPHS: [Glyph; ASCII_GLYPHS + 26] = {
    let mut glyphs = [[0; 8]; ASCII_GLYPHS + 26];
    let mut pixel = 0;
    while pixel < glyphs.len() * 8 * INK_WIDTH {
        let (index, row, column) = (pixel / INK_WIDTH / 8, pixel / INK_WIDTH % 8, pixel % INK_WIDTH);
        let corner = index / PER_STRIP * STRIP_BYTES + index % PER_STRIP * (INK_WIDTH + 1);
        match ART[corner + row * ROW_BYTES + column] {
            b'#' => glyphs[index][row] |= 0x40 >> column,
            b'.' => {}
            _ => panic!("font.txt is out of line"),
        }
        pixel += 1;
    }
    glyphs
};

/// The shape of a printable ASCII code. Any other code is blank.
pub fn glyph(code: u8) -> Glyph {
    if code.is_ascii_graphic() { GLYPHS[usize::from(code - b' ')] } else { [0; 8] }
}

/// As [`glyph`], but a lower-case letter is a capital five rows high.
pub fn small_capital_glyph(code: u8) -> Glyph {
    if code.is_ascii_lowercase() { GLYPHS[ASCII_GLYPHS + usize::from(code - b'a')] } else { glyph(code) }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_printable_character_has_its_own_shape() {
        for shape in [glyph, small_capital_glyph] {
            assert_eq!((b' '..=b'~').map(shape).collect::<HashSet<_>>().len(), 95);
        }
    }

    #[test]
    fn ink_starts_in_the_second_column() {
        assert_eq!(glyph(b'L'), [0x40, 0x40, 0x40, 0x40, 0x40, 0x40, 0x7C, 0]);
    }
}
