//! The shapes of the 256 characters, in cells of six pixels by eight.
//!
//! ASCII is the font that the machines share. The rest of the IBM PC's set is drawn in `font.txt`.

pub use vbc_devices::font::Glyph;

/// The six pixels of a row.
pub const FULL_ROW: u8 = 0xFC;

/// Strips of drawings side by side: the codes below the blank, then those from 127 on.
const ART: &[u8] = include_bytes!("font.txt");

/// Worked out while compiling, so that no shipped program carries the drawings.
static GLYPHS: [Glyph; 256] = {
    let mut glyphs = [[0; 8]; 256];
    // The drawing at the left of the strip, and how far into the strip the reading is.
    let (mut first, mut row, mut column) = (0, 0, 0);
    let mut at = 0;
    while at < ART.len() {
        let drawing = first + column / 7;
        match ART[at] {
            b'#' => glyphs[if drawing < 32 { drawing } else { drawing + 95 }][row] |= 0x80 >> (column % 7),
            b'\n' if row == 7 => (first, row) = (drawing + 1, 0),
            b'\n' if column > 0 => row += 1,
            _ => {}
        }
        column = if ART[at] == b'\n' { 0 } else { column + 1 };
        at += 1;
    }
    glyphs
};

pub fn glyph(code: u8) -> Glyph {
    if code.is_ascii_graphic() { vbc_devices::font::glyph(code) } else { GLYPHS[usize::from(code)] }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_three_blanks_are_empty_and_all_fit_their_cells() {
        let empty: Vec<u8> = (0..=255).filter(|&code| glyph(code) == [0; 8]).collect();
        assert_eq!(empty, [0, b' ', 255]);
        assert!((0..=255).flat_map(glyph).all(|row| row & !FULL_ROW == 0));
        assert_eq!(glyph(219), [FULL_ROW; 8]);
        assert_eq!(glyph(220), [0, 0, 0, 0, FULL_ROW, FULL_ROW, FULL_ROW, FULL_ROW]);
    }
}
