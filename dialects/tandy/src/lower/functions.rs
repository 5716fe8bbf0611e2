//! DEF FN and its calls.
//!
//! DEF is executed, so each function has a hidden variable that says which definition is in force.
//! The machine reads a definition afresh at each call, and so its names take the caller's types.

use std::collections::{BTreeMap, HashMap};

use vbc_ir::{BlockId, CallKind, Comparison, Fault, Operand, Terminator, Type, VariableId};
use vbc_syntax::{Diagnostic, Span};
use vbc_tandy_machine::{Kind, LetterKinds, fault};

use super::expression::{Value, type_of};
use super::{Failure, Lowered, Lowering};
use crate::ast::{Action, Definition, Expression, Name};
use crate::outline::{Index, Outline};

/// Each call has code for every definition of its function.
const MAX_DEFINITIONS: usize = 64;

pub struct Functions<'a> {
    /// By the stem of their name.
    definitions: BTreeMap<&'a str, Vec<(Index, &'a Definition)>>,
    /// The initials of the untagged names in all of them.
    pub initials: u32,
    /// The code of each definition, for each meaning of those names that it is called with.
    bodies: HashMap<(Index, Kind, LetterKinds), BlockId>,
    unwritten: Vec<Body<'a>>,
    forgetter: Option<BlockId>,
    /// The definition whose parameters are in scope.
    current: Option<(Index, &'a Definition)>,
}

struct Body<'a> {
    index: Index,
    definition: &'a Definition,
    result: Kind,
    kinds: LetterKinds,
    block: BlockId,
}

impl<'a> Functions<'a> {
    pub fn new(outline: &'a Outline) -> Functions<'a> {
        let (mut definitions, mut initials) = (BTreeMap::<_, Vec<_>>::new(), 0);
        for (index, statement) in outline.statements.iter().enumerate().take(outline.immediate.unwrap_or(usize::MAX)) {
            if let Action::DefineFunction(definition) = &statement.action {
                definitions.entry(definition.name.stem.as_str()).or_default().push((index, definition));
                initials |= statement.initials;
            }
        }
        Functions {
            definitions,
            initials,
            bodies: HashMap::new(),
            unwritten: Vec::new(),
            forgetter: None,
            current: None,
        }
    }
}

/// What the hidden variable holds while this definition is in force. Zero is none.
fn serial(index: Index) -> Operand {
    Operand::integer(index as i64 + 1)
}

impl<'a> Lowering<'a> {
    fn in_force(&mut self, stem: &str, kind: Kind) -> VariableId {
        self.code.hidden(&format!("FN {stem}{}", kind.tag()), Type::Integer)
    }

    fn result_variable(&mut self, stem: &str, kind: Kind) -> VariableId {
        self.code.hidden(&format!("FN {stem}{} result", kind.tag()), type_of(kind))
    }

    fn parameter_variable(&mut self, index: Index, parameter: &Name) -> VariableId {
        self.code.hidden(&format!("FN {index} {}", parameter.tagged(self.kinds)), type_of(parameter.kind(self.kinds)))
    }

    /// The parameter that a name stands for, inside a definition.
    pub fn parameter(&mut self, name: &Name) -> Option<VariableId> {
        let (index, definition) = self.functions.current?;
        let tagged = name.tagged(self.kinds);
        let parameter = definition.parameters.iter().find(|parameter| parameter.tagged(self.kinds) == tagged)?;
        Some(self.parameter_variable(index, parameter))
    }

    /// The kinds that the name in a DEF can have when that runs.
    fn defined_kinds(&self, index: Index, name: &Name) -> Vec<Kind> {
        self.typing.at(index, LetterKinds::letter(name.initial())).into_iter().map(|kinds| name.kind(kinds)).collect()
    }

    pub fn define_function(&mut self, definition: &'a Definition) -> Lowered {
        if self.is_immediate() {
            return Err(Failure::new(fault::ILLEGAL_DIRECT, Diagnostic::error(self.span(), "DEF needs a line number")));
        }
        let kind = definition.name.kind(self.kinds);
        let in_force = self.in_force(&definition.name.stem, kind);
        self.code.assign(in_force, serial(self.index));
        // This has the definition checked even if nothing calls it.
        self.body(self.index, definition, kind);
        Ok(())
    }

    /// Every CLEAR and RUN calls one piece of code for this, since there may be many of each.
    pub fn forget_functions(&mut self) {
        if self.functions.definitions.is_empty() {
            return;
        }
        let forgetter = self.functions.forgetter.unwrap_or_else(|| self.aside(Self::forgetter));
        self.functions.forgetter = Some(forgetter);
        self.code.call(CallKind::Function, forgetter);
    }

    fn forgetter(&mut self) {
        self.code.set_line(None);
        for (index, definition) in self.functions.definitions.values().flatten().copied().collect::<Vec<_>>() {
            for kind in self.defined_kinds(index, &definition.name) {
                let in_force = self.in_force(&definition.name.stem, kind);
                self.code.assign(in_force, Operand::ZERO);
            }
        }
        self.leave_function();
    }

    fn leave_function(&mut self) {
        let unmatched = self.code.new_block();
        self.code.terminate(Terminator::Return { kind: CallKind::Function, instead: None, unmatched });
    }

    pub fn call_function(&mut self, name: &Name, arguments: &[Expression], span: &Span) -> Lowered<Value> {
        let kind = name.kind(self.kinds);
        let definitions = self.functions.definitions.get(name.stem.as_str()).map_or(&[][..], Vec::as_slice);
        if definitions.len() > MAX_DEFINITIONS {
            let message = format!("`FN{}` has more than {MAX_DEFINITIONS} definitions", name.written());
            return Err(Failure::new(fault::OUT_OF_MEMORY, Diagnostic::error(name.span.clone(), message)));
        }
        let mut candidates = definitions.to_vec();
        candidates.retain(|(index, definition)| self.defined_kinds(*index, &definition.name).contains(&kind));
        if candidates.is_empty() {
            let warning = Diagnostic::warning(name.span.clone(), format!("no DEF defines `FN{}`", name.written()));
            let hint = "a name that begins with `FN` always means a function";
            return Err(Failure::new(fault::UNDEFINED_FUNCTION, warning.with_hint(hint)));
        }
        let in_force = self.in_force(&name.stem, kind).into();
        self.code.raise_if(in_force, Comparison::Equal, Operand::ZERO, fault::UNDEFINED_FUNCTION);
        let values = arguments.iter().map(|argument| Ok((self.value(argument)?, &argument.span)));
        let values = values.collect::<Lowered<Vec<_>>>()?;

        let returned = self.code.new_block();
        let mut failures = Vec::new();
        for (position, &(index, definition)) in candidates.iter().enumerate() {
            let other = (position + 1 < candidates.len()).then(|| self.code.new_block());
            if let Some(other) = other {
                self.code.jump_if(in_force, Comparison::NotEqual, serial(index), other);
            }
            match self.enter(index, definition, kind, &values, span) {
                Ok(()) => self.code.jump(returned),
                Err(failure) if failures.len() + 1 == candidates.len() => return Err(failure),
                Err(failure) => {
                    self.code.raise(failure.fault);
                    failures.push(failure);
                }
            }
            self.code.switch_to(other.unwrap_or(returned));
        }
        let result = self.result_variable(&name.stem, kind);
        Ok(Value::new(self.code.snapshot(result.into()), kind))
    }

    /// Passes the arguments to one definition, and calls it.
    fn enter(
        &mut self,
        index: Index,
        definition: &'a Definition,
        result: Kind,
        arguments: &[(Value, &Span)],
        span: &Span,
    ) -> Lowered {
        let (wanted, line) = (definition.parameters.len(), self.outline.statements[index].line);
        if arguments.len() != wanted {
            let message = format!("`FN{}` has the wrong number of arguments", definition.name.written());
            let label = format!("its DEF in line {line} has {wanted}");
            return Err(Failure::new(fault::SYNTAX, Diagnostic::error(span.clone(), message).with_label(label)));
        }
        for (parameter, &(value, span)) in definition.parameters.iter().zip(arguments) {
            let value = self.convert(value, parameter.kind(self.kinds), span)?;
            let variable = self.parameter_variable(index, parameter);
            self.code.assign(variable, value);
        }
        let body = self.body(index, definition, result);
        self.code.call(CallKind::Function, body);
        Ok(())
    }

    fn body(&mut self, index: Index, definition: &'a Definition, result: Kind) -> BlockId {
        let kinds = self.kinds.only(self.functions.initials);
        *self.functions.bodies.entry((index, result, kinds)).or_insert_with(|| {
            let block = self.code.new_block();
            self.functions.unwritten.push(Body { index, definition, result, kinds, block });
            block
        })
    }

    /// Writes the definitions that have been called for. An error in one is charged to its caller.
    pub fn function_bodies(&mut self) {
        while let Some(Body { index, definition, result, kinds, block }) = self.functions.unwritten.pop() {
            (self.functions.current, self.kinds) = (Some((index, definition)), kinds);
            self.code.switch_to(block);
            self.code.set_line(None);
            self.code.tick(self.outline.statements[index].microseconds);
            if let Err(fault) = self.evaluate_body(index, definition, result) {
                self.code.raise(fault);
            }
        }
        self.functions.current = None;
    }

    fn evaluate_body(&mut self, index: Index, definition: &Definition, result: Kind) -> Result<(), Fault> {
        let value = self.value_as(&definition.body, result).map_err(|failure| {
            // Under other types than those of its DEF it may well fail, and never be called so.
            if self.typing.at(index, self.functions.initials) == [self.kinds] {
                self.diagnostics.push(*failure.diagnostic);
            }
            failure.fault
        })?;
        let variable = self.result_variable(&definition.name.stem, result);
        self.code.assign(variable, value);
        self.leave_function();
        Ok(())
    }
}
