//! What is in a file that the user opens.

use serde::Serialize;
use vbc_abi::Dialect;
use vbc_player::exchange::{reply, reply_json, take_bytes, take_text};
use vbc_toolchain::{Basis, Contents, ReadError, SourceOptions};

#[derive(Serialize)]
struct Catalogue {
    dialect: Dialect,
    image: Option<&'static str>,
    is_medium: bool,
    note: Option<String>,
    entries: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    name: String,
    kind: String,
    listing: Result<String, String>,
}

fn catalogue(name: &str, file: &[u8]) -> Result<Catalogue, ReadError> {
    let options = SourceOptions::default();
    Ok(match vbc_toolchain::open(file, &options)? {
        Contents::Image { dialect, image } => {
            let is_medium = image.is_medium();
            let entries = image.entries.into_iter().map(|entry| {
                let listing = entry.program.map(|listing| listing.text).map_err(|error| error.0);
                Entry { name: entry.name, kind: entry.kind, listing }
            });
            Catalogue { dialect, image: Some(image.kind), is_medium, note: None, entries: entries.collect() }
        }
        text => {
            let source = text.into_source(name, &options)?;
            let title = source.dialect.title();
            let note = (source.basis == Basis::Guess)
                .then(|| format!("Nothing in {name} marks its dialect, so it is taken as {title}."));
            let entry = Entry { name: String::new(), kind: String::new(), listing: Ok(source.listing.text) };
            Catalogue { dialect: source.dialect, image: None, is_medium: false, note, entries: vec![entry] }
        }
    })
}

vbc_player::exports! {
    /// Takes a file's name and its content.
    fn open_file() -> bool {
        catalogue(&take_text(), &take_bytes()).map(|found| reply_json(&found)).map_err(|error| reply(error.0)).is_ok()
    }
}
