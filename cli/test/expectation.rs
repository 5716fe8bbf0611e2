//! The things that a test can expect, and how a difference in each is described.

use std::io::Cursor;
use std::time::Duration;

use png::{ColorType, Transformations};
use similar::TextDiff;
use vbc_devices::Colour;

const MAX_DIFF_LINES: usize = 60;
/// After this long a diff settles for being correct, though not the shortest.
const DIFF_TIME: Duration = Duration::from_secs(1);
/// Far more than any machine's screen has.
const MAX_PICTURE_BYTES: usize = 16 << 20;

#[derive(Clone, Copy)]
pub enum Expectation {
    Transcript,
    Screen,
    Picture,
    Printer,
}

impl Expectation {
    pub const ALL: [Expectation; 4] =
        [Expectation::Transcript, Expectation::Screen, Expectation::Picture, Expectation::Printer];

    pub fn extension(self) -> &'static str {
        match self {
            Expectation::Transcript => "out",
            Expectation::Screen => "screen",
            Expectation::Picture => "png",
            Expectation::Printer => "printer",
        }
    }

    /// The option that has `vbc run` write it, unless it is stdout.
    pub fn run_option(self) -> Option<&'static str> {
        match self {
            Expectation::Transcript => None,
            Expectation::Screen => Some("--screen"),
            Expectation::Picture => Some("--screenshot"),
            Expectation::Printer => Some("--printer"),
        }
    }

    /// How the two differ, in lines that follow the expectation's file name.
    pub fn difference(self, wanted: &[u8], found: &[u8]) -> Option<String> {
        match self {
            Expectation::Picture => picture_difference(wanted, found),
            _ => text_difference(&rows(wanted), &rows(found)),
        }
    }
}

/// Text as it is compared: without what editors and version control change unasked.
fn rows(file: &[u8]) -> String {
    let text = String::from_utf8_lossy(file);
    let rows: Vec<&str> = text.trim_start_matches('\u{feff}').lines().map(str::trim_end).collect();
    rows.join("\n").trim_matches('\n').lines().flat_map(|row| [row, "\n"]).collect()
}

fn text_difference(wanted: &str, found: &str) -> Option<String> {
    if wanted == found {
        return None;
    }
    let diff = TextDiff::configure().timeout(DIFF_TIME).diff_lines(wanted, found).unified_diff().to_string();
    let shown: String = diff.split_inclusive('\n').take(MAX_DIFF_LINES).collect();
    let rest = match diff.lines().count().saturating_sub(MAX_DIFF_LINES) {
        0 => String::new(),
        more => format!("... and {more} more lines\n"),
    };
    Some(format!("differs (- expected, + found)\n{shown}{rest}"))
}

struct Picture {
    size: (u32, u32),
    pixels: Vec<Colour>,
}

/// Pixels are compared, not bytes, so that an expectation survives being recompressed.
fn picture_difference(wanted: &[u8], found: &[u8]) -> Option<String> {
    let (Some(wanted), Some(found)) = (decode(wanted), decode(found)) else {
        return Some("is not a PNG picture of a screen\n".to_owned());
    };
    let (width, height) = found.size;
    if wanted.size != found.size {
        return Some(format!("is {}x{}, and the screen is {width}x{height}\n", wanted.size.0, wanted.size.1));
    }
    let pairs = (0..).zip(wanted.pixels.iter().zip(&found.pixels));
    let differing: Vec<u32> = pairs.filter(|(_, (wanted, found))| wanted != found).map(|(index, _)| index).collect();
    let columns = differing.iter().map(|index| index % width);
    let (left, right) = (columns.clone().min()?, columns.max()?);
    let (top, bottom) = (differing.first()? / width, differing.last()? / width);
    Some(format!("differs in {} pixels, within x {left} to {right} and y {top} to {bottom}\n", differing.len()))
}

fn decode(file: &[u8]) -> Option<Picture> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok()?;
    let mut bytes = vec![0; reader.output_buffer_size().filter(|&size| size <= MAX_PICTURE_BYTES)?];
    let info = reader.next_frame(&mut bytes).ok()?;
    let colour = |samples: &[u8]| match info.color_type {
        ColorType::Grayscale | ColorType::GrayscaleAlpha | ColorType::Indexed => [samples[0]; 3],
        ColorType::Rgb | ColorType::Rgba => [samples[0], samples[1], samples[2]],
    };
    let pixels = bytes[..info.buffer_size()].chunks_exact(info.color_type.samples()).map(colour).collect();
    Some(Picture { size: (info.width, info.height), pixels })
}
