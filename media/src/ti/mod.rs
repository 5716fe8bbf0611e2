//! The TI-99/4A's programs and data files, and the headers, disks and cassettes that they come in.

pub mod cassette;
pub mod charset;
pub mod disk;
mod file;
pub mod header;
pub mod number;
pub mod program;
#[cfg(test)]
mod tests;

pub use file::{Contents, File, Layout, SECTOR_BYTES};

/// What is wrong with a file and where, in lower case and without a full stop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage(pub String);

/// A way of keeping TI files on a modern computer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    /// A program image with nothing around it.
    Bare,
    Tifiles,
    V9t9,
    Disk,
    Cassette,
}

/// A container and what it holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Medium {
    pub container: Container,
    /// A disk's own name.
    pub volume: String,
    pub entries: Vec<Entry>,
}

/// One file of a medium. Damage to it leaves the others readable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Empty if the container stores none.
    pub name: String,
    pub contents: Result<Contents, Damage>,
}

impl From<File> for Entry {
    fn from(file: File) -> Entry {
        Entry { name: file.name, contents: Ok(file.contents) }
    }
}

/// Opens `bytes` if they are in any of the containers, which is told by content alone.
pub fn open(bytes: &[u8]) -> Option<Result<Medium, Damage>> {
    let single = |container, file: File| Medium { container, volume: String::new(), entries: vec![file.into()] };
    Some(if header::is_tifiles(bytes) {
        header::read_tifiles(bytes).map(|file| single(Container::Tifiles, file))
    } else if cassette::is_recording(bytes) {
        cassette::read(bytes)
    } else if disk::is_disk(bytes) {
        disk::read(bytes)
    } else if header::is_v9t9(bytes) {
        header::read_v9t9(bytes).map(|file| single(Container::V9t9, file))
    } else if program::is_image(bytes) {
        Ok(single(Container::Bare, File { name: String::new(), contents: Contents::Program(bytes.to_vec()) }))
    } else {
        return None;
    })
}

/// The big-endian word at `offset`, or 0 past the end.
fn word_at(bytes: &[u8], offset: usize) -> usize {
    bytes.get(offset..offset + 2).map_or(0, |pair| usize::from(pair[0]) << 8 | usize::from(pair[1]))
}

fn word_bytes(word: usize) -> [u8; 2] {
    (word as u16).to_be_bytes()
}
