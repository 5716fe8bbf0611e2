//! PRINT, PRINT USING and WRITE. Each item is out before the next is worked out.

use vbc_ir::{HostCall, Operand};
use vbc_syntax::Diagnostic;
use vbc_tandy_machine::{Kind, calls, fault};

use super::{Failure, Lowered, Lowering};
use crate::ast::{Destination, Expression, PrintItem};

/// The calls that put out a number and a string.
type Style = [&'static HostCall; 2];

const PLAIN: Style = [calls::print_number(), calls::print_text()];
const FORMATTED: Style = [calls::using_number(), calls::using_text()];
const DELIMITED: Style = [calls::write_number(), calls::write_text()];

impl Lowering<'_> {
    fn channel(&mut self, destination: &Destination) -> Lowered<Operand> {
        Ok(match destination {
            Destination::Screen => Operand::integer(calls::SCREEN),
            Destination::Printer => Operand::integer(calls::PRINTER),
            Destination::File(file) => {
                let file = self.integer(file)?;
                self.code.ask(calls::file_channel(), &[file])
            }
        })
    }

    fn put_out(&mut self, channel: Operand, expression: &Expression, [for_number, for_text]: Style) -> Lowered {
        match self.value(expression)? {
            text if text.kind == Kind::Text => self.code.tell(for_text, &[channel, text.operand]),
            number => self.code.tell(for_number, &[channel, number.operand, number.kind_code()]),
        }
        Ok(())
    }

    pub fn print(&mut self, destination: &Destination, items: &[PrintItem]) -> Lowered {
        let channel = self.channel(destination)?;
        let mut is_formatted = false;
        for (index, item) in items.iter().enumerate() {
            match item {
                PrintItem::Value(value) => {
                    self.put_out(channel, value, if is_formatted { FORMATTED } else { PLAIN })?
                }
                PrintItem::Using(format) => {
                    let picture = self.text(format)?;
                    if !items[index..].iter().any(|item| matches!(item, PrintItem::Value(_))) {
                        let error = Diagnostic::error(format.span.clone(), "no value follows the format");
                        return Err(Failure::new(fault::MISSING_OPERAND, error));
                    }
                    self.code.tell(calls::begin_using(), &[picture]);
                    is_formatted = true;
                }
                PrintItem::Tab(column) => {
                    let column = self.integer(column)?;
                    self.code.tell(calls::print_tab(), &[channel, column]);
                }
                PrintItem::Blanks(count) => {
                    let count = self.integer(count)?;
                    self.code.tell(calls::print_blanks(), &[channel, count]);
                }
                PrintItem::Comma if !is_formatted => self.code.tell(calls::print_zone(), &[channel]),
                PrintItem::Comma | PrintItem::Semicolon => {}
            }
        }
        if is_formatted {
            self.code.tell(calls::end_using(), &[channel]);
        }
        // A last TAB or SPC keeps the row open, as a separator does.
        if matches!(items.last(), None | Some(PrintItem::Value(_))) {
            self.code.tell(calls::print_newline(), &[channel]);
        }
        Ok(())
    }

    pub fn write(&mut self, destination: &Destination, values: &[Expression]) -> Lowered {
        let channel = self.channel(destination)?;
        for (index, value) in values.iter().enumerate() {
            if index > 0 {
                let comma = self.code.text(b",");
                self.code.tell(calls::print_text(), &[channel, comma]);
            }
            self.put_out(channel, value, DELIMITED)?;
        }
        self.code.tell(calls::write_newline(), &[channel]);
        Ok(())
    }
}
