//! Memory images in the form of keystrokes for the monitor's ENTER command: `EN 0100`, then rows of
//! `0100: C3 00 01`, then `/`. Nearly all are machine code.

use super::tape::{File, FileName, SEMI_COMPILED};

pub(super) fn is_ent(image: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&image[..image.len().min(64)]);
    let words: Vec<&str> = start.split_whitespace().take(3).collect();
    matches!(words[..], ["EN" | "ENT" | "ENTER", address, first] if parse(address).is_some() && first.ends_with(':'))
}

fn parse(hexadecimal: &str) -> Option<u16> {
    u16::from_str_radix(hexadecimal, 16).ok()
}

/// The image as one nameless file, from the first address that it sets to the last.
pub(super) fn record(image: &[u8]) -> Result<File, String> {
    let text = String::from_utf8_lossy(image);
    let mut memory = vec![0; 1 << 16];
    let (mut address, mut first, mut end) = (0, memory.len(), 0);
    for (row, line) in (1..).zip(text.split('/').next().unwrap_or_default().lines()) {
        for word in line.split_whitespace().skip(if row == 1 { 2 } else { 0 }) {
            let trouble = || format!("row {row} of the memory image is not an address and hexadecimal bytes");
            if let Some(label) = word.strip_suffix(':') {
                address = parse(label).ok_or_else(trouble)?.into();
                continue;
            }
            *memory.get_mut(address).ok_or_else(trouble)? = u8::from_str_radix(word, 16).map_err(|_| trouble())?;
            (first, address) = (first.min(address), address + 1);
            end = end.max(address);
        }
    }
    let data = memory.get(first..end).ok_or("the memory image holds no bytes")?.to_vec();
    let load_address = first as u16;
    Ok(File { name: FileName::default(), kind: SEMI_COMPILED, load_address, start_address: 0, data, damage: None })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gaps_are_zero() {
        let image = b"ENTER 0100\r\n0100: C3 01\r\n0103: FF/\r\nEX 100";
        assert!(is_ent(image));
        let file = record(image).unwrap();
        assert_eq!((file.load_address, file.data), (0x100, vec![0xC3, 1, 0, 0xFF]));
    }

    #[test]
    fn trouble_names_its_row() {
        assert!(record(b"EN 0\n0000: 00\nFFFF: 00 00").unwrap_err().starts_with("row 3 "));
        assert!(!is_ent(b"END 10\n"));
    }
}
