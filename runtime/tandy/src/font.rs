//! The shapes of the 256 characters, in cells of six pixels by eight.
//!
//! ASCII is the font that the machines share. The rest of the IBM PC's set is drawn in `font.txt`.

use std::sync::LazyLock;

pub use vbc_devices::font::Glyph;

/// The six pixels of a row.
pub const FULL_ROW: u8 = 0xFC;

/// Strips of drawings side by side: the codes below the blank, then those from 127 on.
const ART: &str = include_str!("font.txt");

static GLYPHS: LazyLock<[Glyph; 256]> = LazyLock::new(|| {
    let mut glyphs = std::array::from_fn(|code| vbc_devices::font::glyph(code as u8));
    let rows: Vec<&str> = ART.lines().filter(|row| !row.is_empty()).collect();
    let mut codes = (0..32).chain(127..256);
    for strip in rows.chunks(8) {
        for (position, code) in (0..strip[0].split(' ').count()).zip(&mut codes) {
            glyphs[code] = std::array::from_fn(|row| pixels(strip[row].split(' ').nth(position).unwrap_or_default()));
        }
    }
    glyphs
});

fn pixels(drawn: &str) -> u8 {
    drawn.match_indices('#').map(|(column, _)| 0x80 >> column).sum()
}

pub fn glyph(code: u8) -> Glyph {
    GLYPHS[usize::from(code)]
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
    }
}
