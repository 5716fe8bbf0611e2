//! FILES, KILL and NAME.

use vbc_devices::{Context, Outcome};

use super::FileName;
use crate::{Tandy, fault};

const NAMES_PER_ROW: usize = 6;

impl Tandy {
    pub(crate) fn list_files(&mut self, context: &mut Context<'_>, pattern: Vec<u8>) -> Outcome {
        let mut pattern = FileName::pattern(&pattern)?;
        let lists_all = pattern.stem.is_empty() && pattern.extension.is_empty();
        if lists_all {
            (pattern.stem, pattern.extension) = ("*".to_owned(), "*".to_owned());
        }
        let names = pattern.matches(context);
        // The machine's RAM always holds some file, so listing all of it cannot fail.
        if names.is_empty() && !lists_all {
            context.note_missing_file(&pattern.to_string());
            return Err(fault::FILE_NOT_FOUND.into());
        }
        self.end_open_row(context);
        for row in names.chunks(NAMES_PER_ROW) {
            let padded = |name: &FileName| {
                format!("{:8}{}{:3}", name.stem, if name.extension.is_empty() { ' ' } else { '.' }, name.extension)
            };
            self.show(context, row.iter().map(padded).collect::<Vec<_>>().join(" ").trim_end().as_bytes());
            self.end_row(context);
        }
        Ok(())
    }

    pub(crate) fn kill(&mut self, context: &mut Context<'_>, pattern: Vec<u8>) -> Outcome {
        let pattern = FileName::pattern(&pattern)?;
        if pattern.stem.is_empty() {
            return Err(fault::BAD_FILE_NAME.into());
        }
        let names = pattern.matches(context);
        names.first().ok_or(fault::FILE_NOT_FOUND)?;
        names.iter().try_for_each(|name| self.files.require_closed(name))?;
        Ok(names.iter().try_for_each(|name| name.remove(context))?)
    }

    pub(crate) fn rename(&mut self, context: &mut Context<'_>, old: Vec<u8>, new: Vec<u8>) -> Outcome {
        let (old, new) = (FileName::parse(&old)?, FileName::parse(&new)?);
        let bytes = old.read(context)?;
        self.files.require_closed(&old)?;
        if old.on_disk != new.on_disk {
            return Err(fault::FILE_ACCESS.into());
        }
        if new.exists(context) {
            return Err(fault::FILE_EXISTS.into());
        }
        new.write(context, &bytes)?;
        Ok(old.remove(context)?)
    }
}
