//! A whole semi-compiled program, as it lies in memory and on tape.
//!
//! Each line is its length in all, its number, its bytes and a carriage return. A length of 1 ends
//! the program.

/// Where Extended BASIC keeps its program.
pub const ADDRESS: u16 = 0x3C20;
/// What a line takes beyond its own bytes.
pub const LINE_OVERHEAD: usize = 4;
/// The longest line, in all, that the interpreter will store.
pub const MAX_LINE_BYTES: usize = 133;
/// Marks the end of the program.
const END: u8 = 1;

/// A line's number and its semi-compiled bytes.
pub type Line = (u16, Vec<u8>);

/// Lays out lines that are in order. Fails with the number of one that is too long.
pub fn encode(lines: &[Line]) -> Result<Vec<u8>, u16> {
    let mut program = Vec::new();
    for (number, bytes) in lines {
        let length = bytes.len() + LINE_OVERHEAD;
        if length > MAX_LINE_BYTES {
            return Err(*number);
        }
        program.push(length as u8);
        program.extend(number.to_le_bytes());
        program.extend(bytes);
        program.push(b'\r');
    }
    program.push(END);
    Ok(program)
}

/// Cuts a program into lines, or says what is wrong and where.
pub fn decode(program: &[u8]) -> Result<Vec<Line>, String> {
    let mut lines: Vec<Line> = Vec::new();
    let mut at = 0;
    loop {
        let length = *program.get(at).ok_or_else(|| format!("the program has no end mark at byte {at}"))?;
        if length == END {
            return Ok(lines);
        }
        let Some([_, low, high, bytes @ .., b'\r']) = program.get(at..at + usize::from(length)) else {
            return Err(format!("the line at byte {at} of the program does not end where its length says"));
        };
        let number = u16::from_le_bytes([*low, *high]);
        if let Some((previous, _)) = lines.last().filter(|previous| previous.0 >= number) {
            return Err(format!("line {number}, at byte {at} of the program, comes after line {previous}"));
        }
        lines.push((number, bytes.to_vec()));
        at += usize::from(length);
    }
}
