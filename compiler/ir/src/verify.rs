//! Checks that a program is well formed and well typed.

use std::collections::HashSet;

use vbc_abi::Type;
use vbc_abi::layout::MAX_RANK;

use crate::{BlockId, Entity, Instruction, Loop, Operand, Operation, Program, Role, StackOperation, Terminator};

type Verdict = Result<(), String>;

/// Checks `program`. A failure is a bug in a front end or a pass, never in the listing.
pub fn verify(program: &Program) -> Result<(), String> {
    let mut names = HashSet::new();
    for variable in program.variables.values().filter(|variable| variable.role != Role::Temporary) {
        require(names.insert(&variable.name), || format!("two variables are named {}", variable.name))?;
    }
    for (id, description) in program.loops.iter() {
        require(description.saved.len() <= Loop::MAX_SAVED, || format!("{id:?} saves too much"))?;
        for variable in description.saved.iter().map(|&saved| &program.variables[saved]) {
            let fits = variable.role == Role::Hidden && variable.kind != Type::Text;
            require(fits, || format!("{id:?} cannot save {}", variable.name))?;
        }
    }
    for (id, block) in program.blocks.iter() {
        for instruction in &block.instructions {
            check_instruction(program, instruction)
                .map_err(|cause| format!("{id:?}, `{}`: {cause}", program.show_instruction(instruction)))?;
        }
        check_terminator(program, &block.terminator).map_err(|cause| format!("the end of {id:?}: {cause}"))?;
    }
    check_attempts(program)?;
    check_temporaries_are_assigned(program)
}

fn require(condition: bool, complaint: impl FnOnce() -> String) -> Verdict {
    if condition { Ok(()) } else { Err(complaint()) }
}

fn check_instruction(program: &Program, instruction: &Instruction) -> Verdict {
    use Operation::*;
    let Instruction { operation, operands, .. } = instruction;
    let as_given = || operands.iter().map(|&operand| program.type_of(operand));
    let wanted: Vec<Type> = match *operation {
        Copy | Stack(StackOperation::Save) => vec![as_given().next().ok_or("it needs an operand")?],
        Add | Subtract | Multiply | Divide | WholeQuotient(_) | Modulo(_) | IsMultiple(_) | AddClamped | Compare(_) => {
            vec![Type::Number; 2]
        }
        Negate | Absolute | Sign | Round(_) | Narrow | ToInteger { .. } => vec![Type::Number],
        Integer(_) => vec![Type::Integer; 2],
        Length | Duplicate => vec![Type::Text],
        Concatenate(_) | Overwrite | Order { .. } => vec![Type::Text; 2],
        Slice => vec![Type::Text, Type::Integer, Type::Integer],
        Byte => vec![Type::Text, Type::Integer],
        Character => vec![Type::Integer],
        Dimension(_) => vec![Type::Integer; operands.len().clamp(1, MAX_RANK as usize)],
        Locate(..) => vec![Type::Number; operands.len().clamp(1, MAX_RANK as usize)],
        Load(_) => vec![Type::Place],
        Store(array) => vec![Type::Place, program.arrays[array].element],
        Host(call) => call.parameters.to_vec(),
        Stack(StackOperation::PushCall(_)) => vec![Type::Label],
        Stack(StackOperation::PushLoop(id)) => {
            program.loops[id].saved.iter().map(|&saved| program.variables[saved].kind).collect()
        }
        PlaceOf(variable) => {
            let owns_text = program.variables[variable].kind == Type::Text && !program.is_temporary(variable);
            require(owns_text, || "only a text variable has a place".into())?;
            Vec::new()
        }
        Tick(_) | MarkLine | Pause | ClearVariables | FaultCode | FaultLine | OpenLoop(_) | CloseLoop(_)
        | Unwind(_) | Stack(_) => Vec::new(),
    };
    check_operands(program, operands, &wanted)?;
    let Some(result) = instruction.result else { return Ok(()) };
    let given = operation.result_type(operands, program).ok_or("it has no result")?;
    let held = program.variables[result].kind;
    require(held.accepts(given), || format!("{held:?} cannot hold {given:?}"))
}

fn check_operands(program: &Program, operands: &[Operand], wanted: &[Type]) -> Verdict {
    require(operands.len() == wanted.len(), || format!("it needs {} operands", wanted.len()))?;
    for (&operand, kind) in operands.iter().zip(wanted) {
        let given = program.type_of(operand);
        require(kind.accepts(given), || format!("{kind:?} is wanted, not {given:?}"))?;
        match operand {
            Operand::Number(number) => {
                require(program.format().adopt(number.bits()) == number, || {
                    format!("{number} is not in the program's format")
                })?;
            }
            Operand::Whole(variable) => {
                require(program.variables[variable].kind == Type::Number, || "only a number is proved whole".into())?
            }
            Operand::Text(text) => require(program.texts[text].len() <= program.rules.text_limit as usize, || {
                "the text is over the limit".into()
            })?,
            Operand::Label(block) => check_block(program, block)?,
            Operand::Variable(_) | Operand::Array(_) => {}
        }
    }
    Ok(())
}

fn check_block(program: &Program, block: BlockId) -> Verdict {
    require(block.index() < program.blocks.len(), || format!("there is no {block:?}"))
}

fn check_terminator(program: &Program, terminator: &Terminator) -> Verdict {
    let wanted: &[Type] = match terminator {
        Terminator::Branch { .. } => &[Type::Number; 2],
        Terminator::Switch { .. } | Terminator::Raise(_) => &[Type::Integer],
        Terminator::Abort(_) => &[Type::Integer; 2],
        Terminator::Dispatch { .. } => &[Type::Label],
        _ => &[],
    };
    check_operands(program, terminator.operands(), wanted)?;
    terminator.targets().try_for_each(|target| check_block(program, target))
}

fn check_attempts(program: &Program) -> Verdict {
    for (id, block) in program.blocks.iter() {
        for target in block.terminator.targets().filter(|&target| program.blocks[target].is_tentative()) {
            let attempts = matches!(block.terminator, Terminator::Attempt { tentative, .. } if tentative == target);
            require(attempts, || format!("{id:?} leads to {target:?}, which has nothing to fall back to"))?;
        }
    }
    Ok(())
}

fn check_temporaries_are_assigned(program: &Program) -> Verdict {
    let assigned: HashSet<_> = program.instructions().filter_map(|instruction| instruction.result).collect();
    for (id, block) in program.blocks.iter() {
        for variable in block.operands().filter_map(Operand::variable) {
            let is_set = !program.is_temporary(variable) || assigned.contains(&variable);
            require(is_set, || format!("{id:?} reads {variable:?}, which nothing assigns"))?;
        }
    }
    Ok(())
}
