//! The printer, by whichever port a program names it.

use vbc_devices::Context;
use vbc_media::ti::{Layout, charset};

use super::OpenOptions;
use crate::errors::Refusal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Printer {
    width: u8,
    /// The `.CR` switch leaves it to the program to end each row.
    ends_rows: bool,
}

impl Printer {
    /// `switches`, such as `BA=9600.CR`, follow the port's name.
    pub fn named(port: &str, switches: &str) -> Option<Printer> {
        let width = match port {
            "TP" => 32,
            "PIO" | "PIO/1" | "PIO/2" | "RS232" | "RS232/1" | "RS232/2" | "RS232/3" | "RS232/4" => 80,
            _ => return None,
        };
        Some(Printer { width, ends_rows: !switches.split('.').any(|switch| switch == "CR") })
    }

    pub fn open(self, options: OpenOptions, length: Option<u8>) -> Result<Layout, Refusal> {
        if options.has(OpenOptions::RELATIVE) {
            return Err(Refusal::BadAttribute);
        }
        Ok(options.layout(length.unwrap_or(self.width)))
    }

    /// Of the control codes, only a line feed does anything.
    pub fn print(self, context: &mut Context<'_>, record: &[u8]) {
        let paper = &mut context.devices.printer;
        for &code in record {
            match code {
                b'\n' => paper.end_row(),
                _ if code.is_ascii_control() => {}
                _ => paper.push(charset::character(code)),
            }
        }
        if self.ends_rows {
            paper.end_row();
        }
    }
}
