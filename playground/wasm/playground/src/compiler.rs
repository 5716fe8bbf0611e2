//! Checks and builds the editor's text. Each export takes a dialect and that text first.

use std::cell::RefCell;
use std::collections::BTreeMap;

use vbc_abi::Dialect;
use vbc_player::exchange::{reply_json, reply_result, take_bytes, take_dialect, take_text};
use vbc_player::files::ScriptStorage;
use vbc_syntax::Listing;
use vbc_toolchain::{BuildOptions, Diagnostic, Luggage, Output, Source, SourceOptions};

thread_local! {
    static SHIPPING_NOTES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// An empty editor is an empty program, although an empty file is none.
pub fn read(dialect: Dialect, text: &str, lenient: bool) -> Result<Source, String> {
    if text.trim().is_empty() {
        return Ok(Source::from_listing(dialect, Listing::default()));
    }
    let options = SourceOptions { dialect: Some(dialect), lenient, ..SourceOptions::default() };
    vbc_toolchain::read(text.as_bytes(), "", &options).map_err(|error| error.0)
}

fn take_output() -> Result<Output, String> {
    let (dialect, text) = (take_dialect(), take_text());
    let source = read(dialect, &text, true)?;
    vbc_toolchain::build(&source, &BuildOptions::default()).or_reason(&source)
}

vbc_player::exports! {
    /// Replies with the messages.
    fn check() -> bool {
        let (dialect, text) = (take_dialect(), take_text());
        reply_json(&match read(dialect, &text, false) {
            Ok(source) => vbc_toolchain::messages(&source.listing, &vbc_toolchain::check(&source)),
            Err(cause) => vbc_toolchain::messages(&Listing::default(), &[Diagnostic::fatal(0..0, cause)]),
        });
        true
    }

    /// Also takes the product to reply with: `ir`, `wat` or `module`.
    fn build() -> bool {
        let (output, product) = (take_output(), take_text());
        reply_result(output.map(|output| match product.as_str() {
            "ir" => output.program.to_string().into(),
            "wat" => vbc_toolchain::wat(&output.module).into(),
            _ => output.module,
        }))
    }

    /// Also takes the target (`host`, `wasi` or `html`), a title, that target's runtime, and any home medium.
    fn ship() -> bool {
        let (output, target, title) = (take_output(), take_text(), take_text());
        let (runtime, home_medium) = (take_bytes(), Some(take_bytes()).filter(|bytes| !bytes.is_empty()));
        reply_result(output.and_then(|output| {
            let luggage = Luggage { files: BTreeMap::new(), nearby: Box::new(ScriptStorage), home_medium };
            let bundled = vbc_toolchain::bundle(&output, luggage, &BuildOptions::default());
            SHIPPING_NOTES.set(bundled.warnings);
            match target.as_str() {
                "wasi" => vbc_toolchain::wasi(&bundled.module, &runtime),
                "html" => Ok(vbc_toolchain::html(&bundled.module, &title, &String::from_utf8_lossy(&runtime)).into()),
                _ => Ok(bundled.module),
            }
        }))
    }

    /// Takes nothing, and replies with what the latest `ship` had to leave out.
    fn shipping_notes() -> bool {
        reply_json(&SHIPPING_NOTES.take());
        true
    }
}
