//! A floppy disk as a plain dump of its sectors.

use super::header::{NAME_BYTES, disk_descriptor, disk_header, padded_name};
use super::{Container, Contents, Damage, Entry, File, Medium, SECTOR_BYTES, charset, word_at, word_bytes};

const MAGIC: &[u8] = b"DSK";
const MAGIC_OFFSET: usize = 13;
/// Where the map of used sectors starts in sector 0.
const MAP_OFFSET: usize = 0x38;
/// Where the runs of sectors start in a descriptor.
const RUNS_OFFSET: usize = 28;
/// The sizes of PC99's single- and double-density dumps, which hold whole tracks.
const TRACK_DUMP_BYTES: [usize; 2] = [260_240, 549_760];

/// A single-sided, single-density disk, which every controller reads.
const TRACKS: u8 = 40;
const SECTORS_PER_TRACK: u8 = 9;
const SECTORS: usize = TRACKS as usize * SECTORS_PER_TRACK as usize;
/// The sectors before this are kept for descriptors.
const FIRST_DATA_SECTOR: usize = 34;

pub fn is_disk(bytes: &[u8]) -> bool {
    // No listing has control codes where the counts of sectors are.
    let has_counts =
        || bytes[10..MAGIC_OFFSET].iter().any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    (bytes.get(MAGIC_OFFSET..).is_some_and(|rest| rest.starts_with(MAGIC)) && has_counts()) || is_track_dump(bytes)
}

fn is_track_dump(bytes: &[u8]) -> bool {
    TRACK_DUMP_BYTES.contains(&bytes.len()) && bytes[..64].windows(2).any(|mark| mark == [0xFE, 0])
}

pub fn read(disk: &[u8]) -> Result<Medium, Damage> {
    if is_track_dump(disk) {
        return Err(Damage("this is a PC99 track dump; convert it to a sector dump first".to_owned()));
    }
    let index = sectors(disk, 1, 1)?;
    let descriptors = index.chunks(2).map(|pointer| word_at(pointer, 0)).take_while(|&sector| sector != 0);
    // Files that together outgrow the disk must share sectors.
    let mut unclaimed = disk.len();
    let entries = descriptors.map(|sector| match sectors(disk, sector, 1) {
        Ok(header) => Entry { name: label(header), contents: read_file(disk, header, &mut unclaimed) },
        Err(damage) => Entry { name: format!("#{sector}"), contents: Err(damage) },
    });
    Ok(Medium { container: Container::Disk, volume: label(disk), entries: entries.collect() })
}

fn label(sector: &[u8]) -> String {
    charset::decode(sector[..NAME_BYTES].trim_ascii_end())
}

fn sectors(disk: &[u8], first: usize, count: usize) -> Result<&[u8], Damage> {
    disk.get(first * SECTOR_BYTES..(first + count) * SECTOR_BYTES).ok_or_else(|| {
        let (wanted, held) = (first + count - 1, disk.len() / SECTOR_BYTES);
        Damage(format!("the disk is cut short or damaged: it needs sector {wanted}, and has only {held} sectors"))
    })
}

fn read_file(disk: &[u8], header: &[u8], unclaimed: &mut usize) -> Result<Contents, Damage> {
    let descriptor = disk_descriptor(header);
    let mut data = Vec::new();
    for run in header[RUNS_OFFSET..].chunks_exact(3).take_while(|run| run != &[0; 3]) {
        let [low, middle, high] = [run[0], run[1], run[2]].map(usize::from);
        let (first, sectors_so_far) = (low + 256 * (middle & 15), (middle >> 4) + 16 * high + 1);
        let count = sectors_so_far.min(descriptor.sectors).saturating_sub(data.len() / SECTOR_BYTES);
        if count == 0 {
            break;
        }
        let run = sectors(disk, first, count)?;
        let shared = || Damage(format!("the disk is damaged: its files overlap, as at sector {first}"));
        *unclaimed = unclaimed.checked_sub(run.len()).ok_or_else(shared)?;
        data.extend(run);
    }
    descriptor.unpack(&data)
}

/// A new disk that holds `files`.
pub fn write(volume: &str, files: &[File]) -> Result<Vec<u8>, Damage> {
    let mut disk = vec![0; SECTORS * SECTOR_BYTES];
    let mut put = |offset: usize, bytes: &[u8]| disk[offset..offset + bytes.len()].copy_from_slice(bytes);
    let mut sorted: Vec<&File> = files.iter().collect();
    sorted.sort_by_key(|file| &file.name);
    let mut next_free = FIRST_DATA_SECTOR;
    for (index, file) in sorted.into_iter().enumerate() {
        let (descriptor, data) = file.contents.pack();
        let descriptor_sector = 2 + index;
        if descriptor_sector >= FIRST_DATA_SECTOR || next_free + descriptor.sectors > SECTORS {
            return Err(Damage(format!("{} does not fit on the disk", file.name)));
        }
        put(SECTOR_BYTES + 2 * index, &word_bytes(descriptor_sector));
        put(descriptor_sector * SECTOR_BYTES, &disk_header(&file.name, descriptor));
        if let Some(last) = descriptor.sectors.checked_sub(1) {
            put(descriptor_sector * SECTOR_BYTES + RUNS_OFFSET, &(next_free | last << 12).to_le_bytes()[..3]);
        }
        put(next_free * SECTOR_BYTES, &data);
        next_free += descriptor.sectors;
    }
    // After the magic: not protected, the tracks, one side, single density.
    let geometry: [&[u8]; 5] =
        [&padded_name(volume), &word_bytes(SECTORS), &[SECTORS_PER_TRACK], MAGIC, &[b' ', TRACKS, 1, 1]];
    put(0, &geometry.concat());
    let beyond_the_disk = SECTORS..(SECTOR_BYTES - MAP_OFFSET) * 8;
    for sector in (0..2 + files.len()).chain(FIRST_DATA_SECTOR..next_free).chain(beyond_the_disk) {
        disk[MAP_OFFSET + sector / 8] |= 1 << (sector % 8);
    }
    Ok(disk)
}
