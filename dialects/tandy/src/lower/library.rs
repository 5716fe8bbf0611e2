//! LIBRARY and CALL. Variables are passed as copies, which come back if the routine changes them.

use vbc_ir::{Comparison, Operand};
use vbc_syntax::Diagnostic;
use vbc_tandy_machine::{Kind, calls, fault};

use super::{Failure, Lowered, Lowering};
use crate::ast::{Argument, Expression, Form, Name};

impl Lowering<'_> {
    pub fn library(&mut self, name: Option<&Expression>) -> Lowered {
        match name.map(|name| self.text(name)).transpose()? {
            Some(name) => self.code.tell(calls::open_library(), &[name]),
            None => self.code.tell(calls::close_library(), &[]),
        }
        Ok(())
    }

    pub fn call_routine(&mut self, routine: &Name, arguments: &[Argument]) -> Lowered {
        let name = self.constant_text(&routine.written(), &routine.span)?;
        self.code.tell(calls::begin_call(), &[name]);
        let given =
            arguments.iter().rposition(|argument| !matches!(argument, Argument::Omitted)).map_or(0, |last| last + 1);
        let (mut slots, mut arrays) = (Vec::new(), Vec::new());
        for (position, argument) in (0..).map(Operand::integer).zip(&arguments[..given]) {
            let value = match argument {
                Argument::Value(Expression { form: Form::Variable(variable), .. }) => {
                    let slot = self.slot(variable)?;
                    slots.push((position, slot));
                    self.load(slot)
                }
                Argument::Value(expression) => self.value(expression)?,
                Argument::Array(name) => {
                    let array = Operand::Array(self.array(name));
                    self.code.tell(calls::pass_array(), &[array, Operand::integer(name.kind(self.kinds) as i64)]);
                    arrays.push([position, array]);
                    continue;
                }
                Argument::Omitted => {
                    let message = "no routine of DBCALLS.LIB takes an empty argument before its last";
                    return Err(Failure::new(fault::ARGUMENT_TYPE, Diagnostic::warning(self.span(), message)));
                }
            };
            self.code.tell(
                if value.kind == Kind::Text { calls::pass_text() } else { calls::pass_number() },
                &[value.operand],
            );
        }
        self.code.tell(calls::call_routine(), &[]);
        for array in arrays {
            self.code.tell(calls::update_array(), &array);
        }
        for (position, slot) in slots {
            let (is_changed, after) = (self.code.ask(calls::is_changed(), &[position]), self.code.new_block());
            self.code.jump_if(is_changed, Comparison::Equal, Operand::ZERO, after);
            self.supply(slot, [calls::changed_number(), calls::changed_text()], &[position]);
            self.code.fall_into(after);
        }
        Ok(())
    }
}
