//! A guess at which variables usually hold fractions. It only decides where a fast path for whole
//! numbers is worth its code, so a wrong guess costs time and nothing else.

use rustc_hash::FxHashSet;
use vbc_abi::{Effects, HostCall};
use vbc_ir::{Entity, IntegerOperation, Operand, Operation, Program, Type};

pub struct Fractions {
    /// By variable, and after those by array.
    likely: Vec<bool>,
    /// What the program takes remainders by. Its divisions by these have probably been tested.
    even_divisors: FxHashSet<Operand>,
}

/// The same however much has been proved of it.
fn plain(operand: Operand) -> Operand {
    operand.variable().map_or(operand, Operand::Variable)
}

fn is_function(call: &HostCall) -> bool {
    call.effects.has(Effects::COMPUTES) && call.parameters.contains(&Type::Number)
}

fn takes_remainder(operation: Operation) -> bool {
    use IntegerOperation::{Remainder, UnsignedRemainder};
    matches!(
        operation,
        Operation::Modulo(_) | Operation::IsMultiple(_) | Operation::Integer(Remainder | UnsignedRemainder)
    )
}

impl Fractions {
    pub fn of(program: &Program) -> Fractions {
        let first_array = program.variables.len();
        let mut flows = vec![Vec::new(); first_array + program.arrays.len()];
        let mut pending = Vec::new();
        let remainders = program.instructions().filter(|instruction| takes_remainder(instruction.operation));
        let even_divisors: FxHashSet<Operand> = remainders.map(|instruction| plain(instruction.operands[1])).collect();
        for instruction in program.instructions() {
            use Operation::*;
            let target = match (instruction.operation, instruction.result) {
                (Store(array), _) => first_array + array.index(),
                (_, Some(result)) if program.variables[result].kind == Type::Number => result.index(),
                _ => continue,
            };
            match instruction.operation {
                Divide if !even_divisors.contains(&plain(instruction.operands[1])) => pending.push(target),
                // What is read or typed is usually whole; a function of a number is usually not.
                Host(call) if call.result == Some(Type::Number) && is_function(call) => pending.push(target),
                Load(array) => flows[first_array + array.index()].push(target),
                Copy | Add | Subtract | Multiply | Divide | Modulo(_) | AddClamped | Negate | Absolute | Narrow
                | Store(_) => {
                    for &operand in &instruction.operands {
                        match operand {
                            Operand::Variable(source) => flows[source.index()].push(target),
                            Operand::Number(number) if number.as_whole().is_none() => pending.push(target),
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
        let mut likely = vec![false; flows.len()];
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut likely[node], true) {
                pending.extend(&flows[node]);
            }
        }
        Fractions { likely, even_divisors }
    }

    pub fn divides_evenly(&self, divisor: Operand) -> bool {
        self.even_divisors.contains(&plain(divisor))
    }

    pub fn is_likely(&self, operand: Operand) -> bool {
        match operand {
            Operand::Variable(variable) => self.likely[variable.index()],
            Operand::Number(number) => number.as_whole().is_none(),
            _ => false,
        }
    }
}
