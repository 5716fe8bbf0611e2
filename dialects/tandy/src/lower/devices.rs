//! The statements for the screen, the speaker, the function keys and the clock.

use vbc_ir::Operand;
use vbc_tandy_machine::{Kind, calls};

use super::{Lowered, Lowering, flag};
use crate::ast::{DeviceAction, Point};

impl Lowering<'_> {
    pub fn device(&mut self, action: &DeviceAction) -> Lowered {
        let (call, arguments) = match action {
            DeviceAction::Cls => (calls::clear_screen(), Vec::new()),
            DeviceAction::Locate(parts) => {
                let parts = parts.iter().map(|part| self.optional(part.as_ref(), Kind::Integer));
                (calls::locate_cursor(), parts.collect::<Lowered<_>>()?)
            }
            DeviceAction::Color(reverse) => {
                (calls::set_reverse(), vec![self.optional(reverse.as_ref(), Kind::Double)?])
            }
            DeviceAction::Plot { point, colour, is_dark } => {
                let mut arguments = self.point(Some(point))?;
                arguments.push(colour.as_ref().map_or(Ok(flag(*is_dark)), |colour| self.integer(colour))?);
                (calls::plot(), arguments)
            }
            DeviceAction::Line { from, to, colour, shape } => {
                let mut arguments = [self.point(from.as_deref())?, self.point(Some(to))?].concat();
                arguments.extend([self.optional(colour.as_ref(), Kind::Integer)?, Operand::integer(*shape)]);
                (calls::draw(), arguments)
            }
            DeviceAction::Beep => (calls::beep(), Vec::new()),
            DeviceAction::Sound(hertz, ticks) => (calls::sound(), vec![self.double(hertz)?, self.double(ticks)?]),
            DeviceAction::DefineKey(key, text) => (calls::define_key(), vec![self.integer(key)?, self.text(text)?]),
            DeviceAction::ShowKeys => (calls::show_keys(), Vec::new()),
            DeviceAction::HideKeys => (calls::hide_keys(), Vec::new()),
            DeviceAction::ListKeys => (calls::list_keys(), Vec::new()),
            DeviceAction::SetDate(date) => (calls::set_date(), vec![self.text(date)?]),
            DeviceAction::SetTime(time) => (calls::set_time(), vec![self.text(time)?]),
        };
        self.code.tell(call, &arguments);
        Ok(())
    }

    /// Whether a point is relative, and its two coordinates.
    fn point(&mut self, point: Option<&Point>) -> Lowered<Vec<Operand>> {
        Ok(vec![
            flag(point.is_some_and(|point| point.is_relative)),
            self.optional(point.map(|point| &point.x), Kind::Integer)?,
            self.optional(point.map(|point| &point.y), Kind::Integer)?,
        ])
    }
}
