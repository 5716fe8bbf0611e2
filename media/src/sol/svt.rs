//! Solace's virtual tapes: text with one command to a line.
//!
//! `H` gives a header and `D` its data, in hexadecimal. Emulators disagree on whether the data
//! includes the checksums, so both are read; they are written after full blocks, as MAME expects.

use std::fmt::Write;

use super::tape::{BLOCK_BYTES, File, FileName, checksum, with_checksums};

const SIGNATURE: &str = "SVT1: Solace Virtual Tape Format 1";

pub(super) fn is_svt(image: &[u8]) -> bool {
    image.starts_with(&SIGNATURE.as_bytes()[..5])
}

/// The virtual tape that holds `files`.
pub fn write(files: &[File]) -> String {
    let mut text = format!("{SIGNATURE}\r\nB 1200\r\n");
    for file in files {
        for data in file.records() {
            let File { name, kind, load_address, start_address, .. } = file;
            let _ = write!(
                text,
                "C 30\r\nH {name} {kind:02X} {:04X} {load_address:04X} {start_address:04X}\r\n",
                data.len()
            );
            let bytes = with_checksums(data);
            for row in bytes[..bytes.len().saturating_sub(1)].chunks(32) {
                text += "D ";
                text.extend(row.iter().map(|byte| format!("{byte:02X}")));
                text += "\r\n";
            }
        }
    }
    text + "C 10\r\n"
}

/// A record whose data is still being gathered.
struct Pending {
    record: File,
    length: usize,
    row: usize,
}

pub(super) fn records(image: &[u8]) -> Result<Vec<File>, String> {
    let text = String::from_utf8_lossy(image);
    let mut pending: Vec<Pending> = Vec::new();
    let mut included = Vec::new();
    let separator = if text.contains('\n') { '\n' } else { '\r' };
    for (row, line) in (1..).zip(text.split(separator)).skip(1) {
        let mut characters = line.trim().chars();
        let command = characters.next().map(|command| command.to_ascii_uppercase());
        let arguments = characters.as_str().trim();
        match command {
            Some('H') => pending.push(header(arguments, row).ok_or_else(|| {
                format!("row {row} of the tape is not a header of the form `H name type length load start`")
            })?),
            Some('D') => {
                let record =
                    &mut pending.last_mut().ok_or(format!("row {row} of the tape has data before any header"))?.record;
                match hexadecimal_bytes(arguments) {
                    Some(bytes) => record.data.extend(bytes),
                    None => drop(record.damage.get_or_insert(format!("row {row} of the tape is not hexadecimal data"))),
                }
            }
            Some('F') => included.push(arguments),
            // Labels, speeds, carrier, silence, write protection and remarks hold no data.
            None | Some('L' | 'B' | 'C' | 'S' | 'R' | ';' | '\0' | '\x1A') => {}
            Some(_) => return Err(format!("row {row} of the tape starts with no SVT command")),
        }
    }
    if let ([], [first, ..]) = (pending.as_slice(), included.as_slice()) {
        let first: String = first.chars().take(40).collect();
        return Err(format!(
            "the tape holds no data of its own, only the names of machine-code files such as {first:?}"
        ));
    }
    Ok(pending.into_iter().map(without_checksums).collect())
}

fn header(arguments: &str, row: usize) -> Option<Pending> {
    let mut fields = arguments.split_whitespace().rev();
    let mut field = || u16::from_str_radix(fields.next()?, 16).ok();
    let (start_address, load_address, length, kind) = (field()?, field()?, field()?.into(), field()?.try_into().ok()?);
    let name = fields.rev().collect::<Vec<_>>().join(" ");
    let name = if name.is_empty() { FileName::default() } else { FileName::new(name.as_bytes())? };
    Some(Pending {
        record: File { name, kind, load_address, start_address, data: Vec::new(), damage: None },
        length,
        row,
    })
}

fn hexadecimal_bytes(text: &str) -> Option<Vec<u8>> {
    let digits = text.chars().filter(|character| !character.is_whitespace()).map(|digit| digit.to_digit(16));
    let digits: Vec<u32> = digits.collect::<Option<_>>()?;
    digits.len().is_multiple_of(2).then(|| digits.chunks(2).map(|pair| (pair[0] * 16 + pair[1]) as u8).collect())
}

fn without_checksums(Pending { mut record, length, row }: Pending) -> File {
    let given = record.data.len();
    if given == length || record.damage.is_some() {
        return record;
    }
    // The last checksum may be left out.
    let with_all = length + length.div_ceil(BLOCK_BYTES);
    if given != with_all && given + 1 != with_all {
        record.damage =
            Some(format!("the header in row {row} of the tape promises {length} bytes, and {given} follow"));
        return record;
    }
    for block in std::mem::take(&mut record.data).chunks(BLOCK_BYTES + 1) {
        let (data, sum) = block.split_at((length - record.data.len()).min(BLOCK_BYTES));
        if sum.first().is_some_and(|&sum| sum != checksum(data)) {
            let offset = record.data.len();
            record.damage = Some(format!("the block at byte {offset} after row {row} has a wrong checksum"));
            break;
        }
        record.data.extend(data);
    }
    record
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(rows: &str) -> Result<File, String> {
        records(format!("{SIGNATURE}\n{rows}").as_bytes()).map(|mut records| records.remove(0))
    }

    #[test]
    fn checksums_are_optional() {
        assert_eq!(record("H AB 43 0002 3C20 0000\nD 0102").unwrap().data, [1, 2]);
        assert_eq!(record("H AB 43 0002 3C20 0000\nD 01 02 FB").unwrap().data, [1, 2]);
        assert!(record("H AB 43 0002 3C20 0000\nD 0102FF").unwrap().damage.unwrap().contains("wrong checksum"));
    }

    #[test]
    fn trouble_names_its_row() {
        assert!(record("L A\nH AB 43").unwrap_err().starts_with("row 3 "));
        assert!(record("F game.ent").unwrap_err().contains("game.ent"));
        let damage = record("H AB 43 0009 3C20 0000\nD 01").unwrap().damage.unwrap();
        assert_eq!(damage, "the header in row 2 of the tape promises 9 bytes, and 1 follow");
    }
}
