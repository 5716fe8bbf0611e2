//! The IR as text, for `--emit ir` and for tests.

use std::fmt;

use crate::{
    Block, BlockId, Bounds, Comparison, Instruction, Line, LoopKey, Operand, Operation, Program, Role, StackOperation,
    Terminator, VariableId,
};

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "program {}, numbers {}, entry {:?}", self.dialect, words(&self.format()), self.entry)?;
        if let Some(handler) = self.handler {
            writeln!(out, "handler {handler:?}")?;
        }
        for variable in self.variables.values().filter(|variable| variable.role != Role::Temporary) {
            writeln!(out, "{} {}: {}", words(&variable.role), variable.name, words(&variable.kind))?;
        }
        for array in self.arrays.values() {
            let extents = array.fixed_extents.as_ref().map(|extents| format!(" {extents:?}"));
            writeln!(out, "array {}: {}{}", array.name, words(&array.element), extents.unwrap_or_default())?;
        }
        self.blocks.iter().try_for_each(|(id, block)| self.write_block(out, id, block))
    }
}

impl Program {
    fn write_block(&self, out: &mut fmt::Formatter<'_>, id: BlockId, block: &Block) -> fmt::Result {
        writeln!(out, "\n{id:?}:")?;
        let instructions =
            block.instructions.iter().map(|instruction| (self.show_instruction(instruction), instruction.line));
        let mut shown: Line = None;
        for (text, line) in instructions.chain([(self.show_terminator(&block.terminator), block.line)]) {
            match line {
                Some(number) if line != shown && number != vbc_abi::NO_LINE => {
                    writeln!(out, "    {text:<47} ; line {number}")?
                }
                _ => writeln!(out, "    {text}")?,
            }
            shown = line;
        }
        Ok(())
    }

    fn show_variable(&self, variable: VariableId) -> String {
        if self.is_temporary(variable) { format!("{variable:?}") } else { self.variables[variable].name.clone() }
    }

    fn show_operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Variable(variable) => self.show_variable(variable),
            Operand::Whole(variable) => format!("whole({})", self.show_variable(variable)),
            Operand::Number(number) => number.to_string(),
            Operand::Text(text) => format!("\"{}\"", self.texts[text].escape_ascii()),
            Operand::Array(array) => format!("{}[]", self.arrays[array].name),
            Operand::Label(block) => format!("&{block:?}"),
        }
    }

    fn show_operands(&self, operands: &[Operand]) -> String {
        operands.iter().map(|&operand| self.show_operand(operand)).collect::<Vec<_>>().join(", ")
    }

    fn show_key(&self, key: Option<LoopKey>) -> String {
        match key {
            Some(LoopKey::Variable(variable)) => self.show_variable(variable),
            Some(LoopKey::Array(array)) => self.show_operand(Operand::Array(array)),
            None => "innermost".to_owned(),
        }
    }

    pub(crate) fn show_instruction(&self, instruction: &Instruction) -> String {
        let array_name = |array| self.show_operand(Operand::Array(array));
        let operation = match instruction.operation {
            Operation::Copy => String::new(),
            Operation::Compare(comparison) => format!("compare {}", symbol(comparison)),
            Operation::Integer(operation) => format!("integer.{}", words(&operation)),
            Operation::ToInteger { rounding, least, greatest, fault } => {
                format!("to_integer({}, {least}..={greatest}, fault {})", words(&rounding), fault.0)
            }
            Operation::Concatenate(_) => "concatenate".to_owned(),
            Operation::Order { signed_bytes } => if signed_bytes { "order(signed)" } else { "order" }.to_owned(),
            Operation::Dimension(array) => format!("dimension {}", array_name(array)),
            Operation::Locate(array, Bounds::Unknown) => format!("locate {}", array_name(array)),
            Operation::Locate(array, bounds) => format!("locate({}) {}", words(&bounds), array_name(array)),
            Operation::Load(array) => format!("load {}", array_name(array)),
            Operation::Store(array) => format!("store {}", array_name(array)),
            Operation::PlaceOf(variable) => format!("place_of {}", self.show_variable(variable)),
            Operation::Host(call) => format!("host {}", call.name),
            Operation::Stack(StackOperation::FindLoop(key)) => format!("find_loop {}", self.show_key(key)),
            Operation::Stack(operation) => words(&operation),
            other => words(&other),
        };
        let result = instruction.result.map(|result| format!("{} =", self.show_variable(result)));
        let manner = if instruction.tentative { "try" } else { "" }.to_owned();
        let parts = [result.unwrap_or_default(), manner, operation, self.show_operands(&instruction.operands)];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
    }

    fn show_terminator(&self, terminator: &Terminator) -> String {
        let operands = self.show_operands(terminator.operands());
        match terminator {
            Terminator::Jump(target) => format!("jump {target:?}"),
            Terminator::Branch { comparison, operands: [left, right], then, otherwise } => {
                let (left, right) = (self.show_operand(*left), self.show_operand(*right));
                format!("if {left} {} {right} then {then:?} else {otherwise:?}", symbol(*comparison))
            }
            Terminator::Switch { targets, otherwise, .. } => {
                format!("switch {operands} {targets:?} else {otherwise:?}")
            }
            Terminator::Dispatch { targets, .. } => format!("dispatch {operands} {targets:?}"),
            Terminator::Attempt { tentative, fallback } => format!("attempt {tentative:?} else {fallback:?}"),
            Terminator::Call { kind, target, resume } => format!("call {} {target:?} then {resume:?}", words(kind)),
            Terminator::Return { kind, instead, unmatched } => {
                let instead = instead.map(|target| format!(" to {target:?}")).unwrap_or_default();
                format!("return from {}{instead} else {unmatched:?}", words(kind))
            }
            Terminator::Next { key, finished, unmatched, .. } => {
                format!("next {} then {finished:?} else {unmatched:?}", self.show_key(*key))
            }
            Terminator::Raise(_) => format!("raise {operands}"),
            Terminator::Abort(_) => format!("abort {operands}"),
            Terminator::Stop(resume) => format!("stop then {resume:?}"),
            Terminator::Iterate | Terminator::Finish | Terminator::End | Terminator::Unreachable => words(terminator),
        }
    }
}

fn symbol(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    }
}

/// A value's debug form in snake case: `Round(HalfUp)` is `round(half_up)`.
fn words(value: &impl fmt::Debug) -> String {
    let mut text = String::new();
    for character in format!("{value:?}").chars() {
        if character.is_ascii_uppercase() && text.ends_with(|last: char| last.is_ascii_alphanumeric()) {
            text.push('_');
        }
        text.push(character.to_ascii_lowercase());
    }
    text
}
