//! What the computer shows, sounds and prints.

use serde::Serialize;
use vbc_devices::Microseconds;

use crate::computer::with_computer;
use crate::exchange::{reply, reply_json};

/// A [`Screen`](vbc_devices::Screen) and the shape of its picture.
#[derive(Serialize)]
struct ScreenReply {
    text: String,
    columns: usize,
    rows: usize,
    cursor: Option<(usize, usize)>,
}

#[derive(Serialize)]
struct Printed {
    transcript: String,
    printer: String,
    notes: Vec<String>,
}

crate::exports! {
    /// If the picture has changed, gives its width and replies with the border's colour and then
    /// every pixel's, as RGBA. Otherwise gives 0.
    fn picture() -> usize {
        with_computer(|computer, _| {
            let frame = computer.session.machine().frame();
            if computer.shown.as_ref() == Some(&frame) {
                return 0;
            }
            let mut palette = [[0; 4]; 256];
            for (entry, &[red, green, blue]) in palette.iter_mut().zip(frame.palette) {
                *entry = [red, green, blue, u8::MAX];
            }
            let indices = [frame.border].into_iter().chain(frame.pixels.iter().copied());
            reply(indices.map(|index| palette[usize::from(index)]).collect::<Vec<_>>().into_flattened());
            computer.shown.insert(frame).width
        })
    }

    fn screen() {
        let screen = with_computer(|computer, _| computer.session.machine().screen());
        let (columns, cursor) = (screen.columns, screen.cursor);
        reply_json(&ScreenReply { text: screen.text(), columns, rows: screen.cells.len() / columns, cursor });
    }

    /// Replies with the new samples up to the machine time `end`, but no more than the last
    /// `duration` of them, so that a machine running fast keeps its pitch.
    fn sound(end: f64, duration: f64) {
        with_computer(|computer, _| {
            let (end, mixer) = (end as Microseconds, &mut computer.mixer);
            mixer.seek(mixer.time().max(end.saturating_sub(duration as Microseconds)));
            reply(mixer.mix(&computer.session.devices.speaker, end).flat_map(i16::to_le_bytes).collect::<Vec<_>>());
        });
    }

    /// Replies with what has been printed since the last call.
    fn printed() {
        with_computer(|computer, _| {
            let devices = &mut computer.session.devices;
            let notes = std::mem::take(&mut devices.notes);
            reply_json(&Printed { transcript: devices.transcript.take(), printer: devices.printer.take(), notes });
        });
    }
}
