//! What must hold of any bytes at all, besides that nothing panics or hangs.

use vbc_abi::Dialect;
use vbc_dialects::{Renumbering, renumber};
use vbc_tandy_database::Table;
use vbc_toolchain::{BuildOptions, Contents, Diagnostic, Source, SourceOptions, front_end};

/// Decoding, tidying and detection give ordered lines, which read the same when written out again.
pub fn text(file: &[u8]) {
    let options = SourceOptions::default();
    let Ok(Contents::Text { listing, diagnostics }) = vbc_toolchain::open(file, &options) else { return };
    assert!(listing.lines.is_sorted_by(|earlier, later| earlier.number < later.number));
    assert_spans(&listing.text, &diagnostics);
    vbc_toolchain::messages(&listing, &diagnostics);
    let clean = listing.clean_text();
    if clean.chars().all(|character| character == '\n' || !character.is_control())
        && let Ok(Contents::Text { listing: again, .. }) = vbc_toolchain::open(clean.as_bytes(), &options)
    {
        assert_eq!(again.clean_text(), clean);
    }
    _ = Contents::Text { listing, diagnostics }.into_source("", &options);
}

/// A listing lowers to sound IR at every pass and to a valid module, and can be renumbered and saved.
pub fn listing(dialect: Dialect, file: &[u8]) {
    let options = SourceOptions { dialect: Some(dialect), lenient: true, ..SourceOptions::default() };
    let Ok(source) = vbc_toolchain::read(file, "", &options) else { return };
    let front_end = front_end(dialect);
    front_end.evidence(&source.listing);
    build(&source, file.len());
    _ = renumber(&source.listing, front_end, Renumbering { start: 10, step: 10, from: 0, missing: None });
    if let Ok(image) = front_end.write_image(&source.listing, "FUZZ", front_end.image_formats()[0].name) {
        assert!(matches!(front_end.read_image(&image), Some(Ok(_))), "vbc cannot read what it wrote");
    }
}

/// Every program that an image reader finds has ordered lines, and lowers.
pub fn image(dialect: Dialect, file: &[u8]) {
    let Some(Ok(image)) = front_end(dialect).read_image(file) else { return };
    for entry in &image.entries {
        let Ok(listing) = &entry.program else { continue };
        assert!(listing.lines.is_sorted_by(|earlier, later| earlier.number < later.number));
    }
    let options = SourceOptions::default();
    if let Ok(source) = (Contents::Image { dialect, image }).into_source("", &options) {
        assert_spans(&source.listing.text, &vbc_toolchain::check(&source));
    }
}

/// A database that can be read is the same once it has been written again.
pub fn database(file: &[u8]) {
    let Ok(table) = Table::read(file) else { return };
    if let Ok(written) = table.write() {
        assert_eq!(Table::read(&written), Ok(table));
    }
}

/// The low bits of `variety` choose the options, so that one input costs one build.
fn build(source: &Source, variety: usize) {
    let mut options = BuildOptions { optimise: variety % 4 != 0, verify: true, ..BuildOptions::default() };
    options.lower.checkpoints = variety % 4 == 1;
    if variety % 8 == 1 {
        options.lower.immediate = source.listing.lines.last().map(|line| source.listing.body(line).to_owned());
    }
    let build = vbc_toolchain::build(source, &options);
    if options.lower.immediate.is_none() {
        assert_spans(&source.listing.text, &build.diagnostics);
    }
    let bug = build.diagnostics.iter().find(|diagnostic| diagnostic.message.starts_with("a bug in vbc"));
    assert_eq!(bug, None);
    if let Some(output) = build.output {
        wasmparser::validate(&output.module).map(drop).expect("the module is valid");
    }
}

fn assert_spans(text: &str, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        assert!(text.get(diagnostic.span.clone()).is_some(), "{diagnostic:?} is not within the text");
    }
}
