//! Variables and arrays, and the statements that make, assign and clear them.

use std::collections::HashSet;

use vbc_abi::layout::MAX_RANK;
use vbc_ir::{ArrayId, Comparison, Operand, Operation, Unwind, VariableId};
use vbc_syntax::Diagnostic;
use vbc_tandy_machine::{Kind, calls, fault};

use super::expression::{Value, mismatch, type_of};
use super::{Failure, Lowered, Lowering, flag};
use crate::ast::{Action, Expression, Form, Name, Variable};
use crate::hints;
use crate::outline::Outline;

const MAX_NAME_LENGTH: usize = 40;

/// Somewhere to keep a value, with any subscripts already worked out.
#[derive(Clone, Copy)]
pub struct Slot {
    pub kind: Kind,
    home: Home,
}

#[derive(Clone, Copy)]
enum Home {
    Variable(VariableId),
    Element(ArrayId, Operand),
}

pub fn dimensioned(outline: &Outline) -> HashSet<&str> {
    let lists =
        outline.actions().filter_map(|action| if let Action::Dim(arrays) = action { Some(arrays) } else { None });
    lists.flatten().map(|array| array.name.stem.as_str()).collect()
}

impl Lowering<'_> {
    pub fn scalar(&mut self, name: &Name) -> VariableId {
        self.code.named(&name.tagged(self.kinds), type_of(name.kind(self.kinds)))
    }

    pub fn array(&mut self, name: &Name) -> ArrayId {
        self.code.array(&name.tagged(self.kinds), type_of(name.kind(self.kinds)))
    }

    pub fn slot(&mut self, variable: &Variable) -> Lowered<Slot> {
        let Variable { name, subscripts } = variable;
        check_limits(variable)?;
        let home = if subscripts.is_empty() {
            Home::Variable(self.parameter(name).unwrap_or_else(|| self.scalar(name)))
        } else {
            let subscripts = subscripts.iter().map(|subscript| self.double(subscript)).collect::<Lowered<Vec<_>>>()?;
            let array = self.array(name);
            Home::Element(array, self.code.locate(array, &subscripts))
        };
        Ok(Slot { kind: name.kind(self.kinds), home })
    }

    /// The slot of a variable that must be a string.
    pub fn text_slot(&mut self, variable: &Variable) -> Lowered<Slot> {
        let slot = self.slot(variable)?;
        if slot.kind == Kind::Text { Ok(slot) } else { Err(mismatch(&variable.name.span, true)) }
    }

    /// The address of a string, for a host call that changes it in place.
    pub fn text_place(&mut self, variable: &Variable) -> Lowered<Operand> {
        self.text_slot(variable).map(|slot| self.place_of(slot))
    }

    fn place_of(&mut self, slot: Slot) -> Operand {
        match slot.home {
            Home::Variable(variable) => self.code.compute(Operation::PlaceOf(variable), &[]),
            Home::Element(_, place) => place,
        }
    }

    pub fn load(&mut self, slot: Slot) -> Value {
        let operand = match slot.home {
            Home::Variable(variable) => variable.into(),
            Home::Element(array, place) => self.code.compute(Operation::Load(array), &[place]),
        };
        Value::new(operand, slot.kind)
    }

    /// Stores a value that is already of the slot's kind.
    pub fn store(&mut self, slot: Slot, value: Operand) {
        match slot.home {
            Home::Variable(variable) => self.code.assign(variable, value),
            Home::Element(array, place) => self.code.perform(Operation::Store(array), &[place, value]),
        }
    }

    /// A function of another BASIC reads as an array here, which is worth a word even where it works.
    pub fn variable_value(&mut self, variable: &Variable) -> Lowered<Value> {
        let name = &variable.name;
        let is_suspect = !variable.subscripts.is_empty() && !self.dimensioned.contains(name.stem.as_str());
        let hint = if is_suspect { hints::for_absent_word(&name.written()) } else { None };
        match (self.slot(variable), hint) {
            (Ok(slot), hint) => {
                let warning =
                    || Diagnostic::warning(name.span.clone(), format!("`{}` is an array here", name.written()));
                self.diagnostics.extend(hint.map(|hint| warning().with_hint(hint)));
                Ok(self.load(slot))
            }
            (Err(mut failure), hint) => {
                failure.diagnostic.hint = hint.or(failure.diagnostic.hint.take());
                Err(failure)
            }
        }
    }

    /// The subscripts are worked out before the value.
    pub fn assignment(&mut self, target: &Variable, value: &Expression) -> Lowered {
        let slot = self.slot(target)?;
        let value = self.value_as(value, slot.kind)?;
        self.store(slot, value);
        Ok(())
    }

    /// `MID$(target, start, count) = text`.
    pub fn overwrite(
        &mut self,
        target: &Variable,
        start: &Expression,
        count: Option<&Expression>,
        text: &Expression,
    ) -> Lowered {
        let slot = self.text_slot(target)?;
        let (whole, skip, count) = (self.load(slot).operand, self.skip(start)?, self.count(count)?);
        let length = self.code.compute(Operation::Length, &[whole]);
        self.code.raise_if(skip, Comparison::GreaterOrEqual, length, fault::ILLEGAL_CALL);
        // The machine copies a byte at a time, which shows only if a string is written over itself.
        if let Form::Variable(source) = &text.form
            && source.name.stem == target.name.stem
        {
            let arguments = [self.place_of(slot), skip, count, self.text_place(source)?];
            self.code.tell(calls::overwrite(), &arguments);
            return Ok(());
        }
        let source = self.text(text)?;
        let part = self.code.compute(Operation::Slice, &[whole, skip, count]);
        self.code.perform(Operation::Overwrite, &[part, source]);
        Ok(())
    }

    pub fn justify(&mut self, target: &Variable, text: &Expression, right: bool) -> Lowered {
        let arguments = [self.text_place(target)?, self.text(text)?, flag(right)];
        self.code.tell(calls::justify(), &arguments);
        Ok(())
    }

    /// With no bounds, DIM only makes a variable exist.
    pub fn dimension(&mut self, variable: &Variable) -> Lowered {
        if variable.subscripts.is_empty() {
            return self.slot(variable).map(drop);
        }
        check_limits(variable)?;
        let bounds = variable.subscripts.iter().map(|bound| self.integer(bound)).collect::<Lowered<Vec<_>>>()?;
        let array = self.array(&variable.name);
        self.code.perform(Operation::Dimension(array), &bounds);
        Ok(())
    }

    pub fn clear(&mut self, sizes: &[Expression]) -> Lowered {
        sizes.iter().try_for_each(|size| self.number(size).map(drop))?;
        self.code.tell(calls::clear(), &[]);
        self.forget_everything();
        Ok(())
    }

    /// The module's share of CLEAR and RUN.
    pub fn forget_everything(&mut self) {
        self.code.perform(Operation::ClearVariables, &[]);
        self.code.perform(Operation::Unwind(Unwind::Everything), &[]);
        self.forget_functions();
    }
}

fn check_limits(variable: &Variable) -> Lowered {
    let (fault, message) = if variable.name.stem.len() > MAX_NAME_LENGTH {
        (fault::SYNTAX, format!("a name can have at most {MAX_NAME_LENGTH} characters"))
    } else if variable.subscripts.len() > MAX_RANK as usize {
        (fault::BAD_SUBSCRIPT, format!("an array can have at most {MAX_RANK} subscripts"))
    } else {
        return Ok(());
    };
    Err(Failure::new(fault, Diagnostic::error(variable.name.span.clone(), message)))
}
