//! Variables, array elements and the program's own functions.

use vbc_ir::{ArrayId, BlockId, CallKind, Operand, Operation, Terminator, Type, VariableId};
use vbc_syntax::Diagnostic;
use vbc_ti_machine::{MAX_RANK, errors};

use super::Lowering;
use super::expression::Value;
use crate::ast::{Arguments, Expression, Name, Reference};
use crate::prescan::Meaning;

/// Somewhere that a value can be stored.
#[derive(Clone, Copy)]
pub enum Place {
    Variable(VariableId),
    Element(ArrayId, Operand),
    /// What stands in once a fault has been raised.
    Unreached,
}

pub fn type_of(name: &str) -> Type {
    if name.ends_with('$') { Type::Text } else { Type::Number }
}

/// How TI BASIC does what another BASIC's function does. To the console, these names are arrays.
fn equivalent(function: &str) -> Option<&'static str> {
    match function {
        "LEFT$" | "MID$" | "RIGHT$" => Some("TI BASIC takes part of a string with `SEG$(text$,start,length)`"),
        "INSTR" => Some("TI BASIC searches a string with `POS(text$,sought$,start)`"),
        _ => None,
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn is_function(&self, name: &Name) -> bool {
        matches!(self.scan.meaning(&name.text), Some(Meaning::Function(_)))
    }

    pub(super) fn variable(&mut self, name: &Name) -> VariableId {
        self.builder.named(&name.text, type_of(&name.text))
    }

    fn parameter(&mut self, function: &str, parameter: &str) -> VariableId {
        self.builder.hidden(&format!("{function}({parameter})"), type_of(parameter))
    }

    fn result(&mut self, function: &str) -> VariableId {
        self.builder.hidden(&format!("{function}="), type_of(function))
    }

    fn body(&mut self, function: &str) -> BlockId {
        *self.functions.entry(function.to_owned()).or_insert_with(|| self.builder.new_block())
    }

    pub(super) fn fetch(&mut self, reference: &Reference) -> Value {
        let name = &reference.name;
        let operand = match (self.defining, self.scan.meaning(&name.text)) {
            (Some((function, Some(parameter))), _) if parameter.text == name.text => {
                self.parameter(&function.text, &name.text).into()
            }
            (_, Some(Meaning::Function(parameter))) => return self.call_function(reference, parameter.as_deref()),
            _ => match self.place(reference) {
                Place::Variable(variable) => variable.into(),
                Place::Element(array, place) => self.builder.compute(Operation::Load(array), &[place]),
                Place::Unreached => return Value::Unreached,
            },
        };
        Value::of(name.is_text(), operand)
    }

    /// Evaluates the subscripts of something that is to be assigned.
    pub(super) fn place(&mut self, Reference { name, arguments }: &Reference) -> Place {
        match arguments {
            _ if self.is_function(name) => {
                let message = format!("`{}` is a function, so it cannot be given a value", name.text);
                self.fail(errors::INCORRECT_STATEMENT, &name.span, message);
                Place::Unreached
            }
            Some(subscripts) => self.element(name, subscripts),
            None => Place::Variable(self.variable(name)),
        }
    }

    fn element(&mut self, name: &Name, subscripts: &Arguments) -> Place {
        let mut operands = Vec::new();
        for subscript in &subscripts.values {
            match self.value(subscript) {
                Value::Number(operand) => operands.push(operand),
                Value::Text(_) => {
                    let message = format!("`{}` is an array here, and a subscript cannot be a string", name.text);
                    let hint = equivalent(&name.text).map(str::to_owned);
                    let span = name.span.start..subscript.span.end;
                    self.fail_with(
                        errors::INCORRECT_STATEMENT,
                        Diagnostic { hint, ..Diagnostic::error(span, message) },
                    );
                    return Place::Unreached;
                }
                Value::Unreached => return Place::Unreached,
            }
        }
        if !subscripts.is_closed || operands.len() > MAX_RANK {
            self.syntax_error();
            return Place::Unreached;
        }
        let array = self.builder.array(&name.text, type_of(&name.text));
        Place::Element(array, self.builder.locate(array, &operands))
    }

    pub(super) fn store(&mut self, place: Place, value: Operand) {
        match place {
            Place::Variable(variable) => self.builder.assign(variable, value),
            Place::Element(array, place) => self.builder.perform(Operation::Store(array), &[place, value]),
            Place::Unreached => {}
        }
    }

    pub(super) fn assignment(&mut self, variable: &Reference, value: &Expression) {
        let place = self.place(variable);
        let value = self.last_operand(value, variable.name.is_text());
        self.store(place, value);
    }

    /// Lowers a function's body, out of line. A fault in it names the line that called it.
    pub(super) fn define(&mut self, name: &'a Name, parameter: Option<&'a Name>, body: &Expression) {
        let (resume, line) = (self.builder.current_block(), self.builder.line());
        // A second DEF of the name stops the pre-scan, so its body is only checked.
        let is_first = self.scan.entry(&name.text).is_some_and(|entry| Some(entry.line) == line);
        let start = if is_first { self.body(&name.text) } else { self.builder.new_block() };
        self.builder.switch_to(start);
        self.builder.set_line(None);
        self.builder.tick(self.timing.line(self.line()));
        self.defining = Some((name, parameter));
        let value = self.last_operand(body, name.is_text());
        self.defining = None;
        let result = self.result(&name.text);
        self.builder.assign(result, value);
        let unmatched = self.builder.raising_block(errors::CANT_DO_THAT);
        self.builder.terminate(Terminator::Return { kind: CallKind::Function, instead: None, unmatched });
        self.builder.switch_to(resume);
        self.builder.set_line(line);
    }

    fn call_function(&mut self, Reference { name, arguments }: &Reference, parameter: Option<&str>) -> Value {
        match (parameter, arguments) {
            (None, None) => {}
            (Some(parameter), Some(Arguments { values, is_closed: true, .. })) if values.len() == 1 => {
                let argument = self.value(&values[0]);
                let argument = self.typed(argument, parameter.ends_with('$'), &values[0].span);
                let parameter = self.parameter(&name.text, parameter);
                self.builder.assign(parameter, argument);
            }
            _ => {
                self.syntax_error();
                return Value::Unreached;
            }
        }
        // An expression has no way to stop calling itself.
        if self.defining.is_some_and(|(function, _)| function.text == name.text) {
            self.report
                .warn(self.index, Diagnostic::warning(name.span.clone(), "this function calls itself without end"));
            self.builder.raise(errors::MEMORY_FULL);
            return Value::Unreached;
        }
        let (body, result) = (self.body(&name.text), self.result(&name.text));
        self.builder.call(CallKind::Function, body);
        Value::of(name.is_text(), self.builder.snapshot(result.into()))
    }
}
