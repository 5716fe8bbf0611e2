//! A BASIC program as SAVE writes it: a header, a table of lines, and the lines' tokens.
//!
//! Extended BASIC also saves programs as files of records, which need not use any of its features.

use super::{Damage, Layout, word_at, word_bytes};

const HEADER_BYTES: usize = 8;
const ENTRY_BYTES: usize = 4;
/// The last address of video memory, where the console keeps its program.
const MEMORY_TOP: usize = 0x3FFF;
/// Where a program ends when a disk controller has taken its buffers. OLD moves it if need be.
const USUAL_TOP: usize = 0x37D7;
/// The screen and its tables lie below this.
const MEMORY_BOTTOM: usize = 0x0700;
/// A line's length is one byte, and counts the zero that ends it.
pub const MAX_LINE_BYTES: usize = 254;

/// A program too large for an image. Its first record is the header, and the rest are memory.
const LONG_FILE: Layout = Layout { internal: true, variable: true, length: 254 };
const LONG_MARK: &[u8] = &[0xAB, 0xCD];
/// A program that is to be merged, with a record for each line.
const MERGE_FILE: Layout = Layout { internal: false, variable: true, length: 163 };
const MERGE_END: &[u8] = &[0xFF, 0xFF];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub number: u16,
    pub tokens: Vec<u8>,
}

/// The addresses of the line table's first and last bytes, if the header is consistent.
fn table_bounds(image: &[u8]) -> Option<(usize, usize)> {
    let [check, last, first, top] = [0, 2, 4, 6].map(|offset| word_at(image, offset));
    // A protected program has its check word negated.
    let is_checked = check == last ^ first || check + (last ^ first) == 0x1_0000;
    let is_ordered = first < last && last < top && top <= MEMORY_TOP;
    (is_checked && is_ordered && (last + 1 - first).is_multiple_of(ENTRY_BYTES)).then_some((first, last))
}

pub fn is_image(bytes: &[u8]) -> bool {
    table_bounds(bytes).is_some()
}

/// The lines, in order.
pub fn read(image: &[u8]) -> Result<Vec<Line>, Damage> {
    let not_basic = || Damage("it is machine code or a memory image, not a BASIC program".to_owned());
    let (first, last) = table_bounds(image).ok_or_else(not_basic)?;
    read_table(image, first, last)
}

/// The lines of a program that is saved as records; `None` if these are only data.
pub fn read_records(layout: Layout, records: &[Vec<u8>]) -> Option<Result<Vec<Line>, Damage>> {
    match (layout, records) {
        (LONG_FILE, [header, memory @ ..]) if header.starts_with(LONG_MARK) => {
            let [first, last, top] = [2, 4, 8].map(|offset| word_at(header, offset));
            let image = [[0, last, first, top].map(word_bytes).concat(), memory.concat()].concat();
            let damaged = || Err(Damage("the program is damaged: its first record is not a header".to_owned()));
            Some(if first < last && last < top { read_table(&image, first, last) } else { damaged() })
        }
        (MERGE_FILE, [lines @ .., end]) if end == MERGE_END => Some(read_merged(lines)),
        _ => None,
    }
}

fn read_merged(records: &[Vec<u8>]) -> Result<Vec<Line>, Damage> {
    let mut lines: Vec<Line> = Vec::new();
    for (index, record) in records.iter().enumerate() {
        let number = word_at(record, 0) as u16;
        match record.as_slice() {
            [_, _, tokens @ .., 0] if may_follow(&lines, number) => {
                lines.push(Line { number, tokens: tokens.to_vec() })
            }
            _ => return Err(Damage(format!("the program is damaged: record {index} is not the next line"))),
        }
    }
    Ok(lines)
}

fn may_follow(lines: &[Line], number: u16) -> bool {
    (lines.last().map_or(0, |previous| previous.number) + 1..=32767).contains(&number)
}

/// The lines of an image whose table runs from the address `first` to `last`.
fn read_table(image: &[u8], first: usize, last: usize) -> Result<Vec<Line>, Damage> {
    let whole_length = HEADER_BYTES + word_at(image, 6) + 1 - first;
    let cut_short = |part: &str| {
        Damage(format!("the program is cut short at byte {} of {whole_length}, and lacks {part}", image.len()))
    };
    let table_end = HEADER_BYTES + last + 1 - first;
    let table = image.get(HEADER_BYTES..table_end).ok_or_else(|| cut_short("its table of lines"))?;
    let mut lines: Vec<Line> = Vec::new();
    for entry in table.chunks(ENTRY_BYTES).rev() {
        let number = word_at(entry, 0) as u16;
        let damaged = |fault: &str| Damage(format!("the program is damaged: line {number} {fault}"));
        if !may_follow(&lines, number) {
            return Err(damaged("is out of order"));
        }
        let start = (word_at(entry, 2) + HEADER_BYTES).saturating_sub(first);
        if !(table_end + 1..whole_length).contains(&start) {
            return Err(damaged("lies outside it"));
        }
        let missing = || cut_short(&format!("line {number}"));
        let length = usize::from(*image.get(start - 1).ok_or_else(missing)?);
        if start + length > whole_length {
            return Err(damaged("runs past its end"));
        }
        match image.get(start..start + length).ok_or_else(missing)? {
            [tokens @ .., 0] => lines.push(Line { number, tokens: tokens.to_vec() }),
            _ => return Err(damaged(&format!("has no end at byte {}", start + length - 1))),
        }
    }
    Ok(lines)
}

/// The image of `lines`, which must be in order.
pub fn write(lines: &[Line]) -> Result<Vec<u8>, Damage> {
    if lines.is_empty() {
        return Err(Damage("the TI cannot save a program with no lines".to_owned()));
    }
    if let Some(line) = lines.iter().find(|line| line.tokens.len() > MAX_LINE_BYTES) {
        return Err(Damage(format!("line {} is over the TI's limit of {MAX_LINE_BYTES} bytes", line.number)));
    }
    let table_bytes = lines.len() * ENTRY_BYTES;
    let size = table_bytes + lines.iter().map(|line| line.tokens.len() + 2).sum::<usize>();
    let room = |top: usize| top + 1 - MEMORY_BOTTOM;
    let Some(top) = [USUAL_TOP, MEMORY_TOP].into_iter().find(|&top| size <= room(top)) else {
        return Err(Damage(format!("the program needs {size} bytes, and the TI has room for {}", room(MEMORY_TOP))));
    };
    let first = top + 1 - size;
    let last = first + table_bytes - 1;
    let mut image = [first ^ last, last, first, top].map(word_bytes).concat();
    let mut text = Vec::new();
    for line in lines.iter().rev() {
        text.push(line.tokens.len() as u8 + 1);
        image.extend(line.number.to_be_bytes());
        image.extend(word_bytes(last + 1 + text.len()));
        text.extend(&line.tokens);
        text.push(0);
    }
    image.extend(text);
    Ok(image)
}
