//! The host calls that are the same on every machine.

use vbc_abi::layout::{self, ARRAY_BASE, HEAP_USED, MAX_RANK, SUBSCRIPTS, VALUE_BYTES};
use vbc_abi::{Exception, HostCall, calls};
use vbc_decimal::Number;
use vbc_devices::{Array, Context, Machine, Outcome};

/// Carries out a call whose two arguments, if it has any, are given.
pub(crate) type Handler = fn(&mut dyn Machine, &mut Context<'_>, [i64; 2]) -> Outcome<i64>;

pub(crate) static COMMON_CALLS: [(&HostCall, Handler); 4] = [
    (&calls::EXCEPTION, exception),
    (&calls::DIMENSION, dimension),
    (&calls::LOCATE, locate),
    (&calls::CLEAR_VARIABLES, clear_variables),
];

fn exception(machine: &mut dyn Machine, context: &mut Context<'_>, [code, negative]: [i64; 2]) -> Outcome<i64> {
    let exception = Exception::from_code(code).unwrap_or(Exception::StackFull);
    machine.exception(context, exception, negative != 0).map(Number::bits)
}

/// The subscripts or bounds that the module left in its header.
fn subscripts(context: &Context<'_>, rank: i64) -> Vec<Number> {
    let axes = 0..rank.clamp(0, MAX_RANK.into()) as u32;
    axes.map(|axis| context.format().adopt(context.memory.value(SUBSCRIPTS + VALUE_BYTES * axis))).collect()
}

fn dimension(machine: &mut dyn Machine, context: &mut Context<'_>, [array, rank]: [i64; 2]) -> Outcome<i64> {
    let array = Array(array as usize);
    let saturated = |bound: Number| bound.as_whole().unwrap_or(bound.signum() * i64::MAX);
    let bounds: Vec<i64> = subscripts(context, rank).into_iter().map(saturated).collect();
    context.dimension(array, &bounds).map_err(|error| machine.array_fault(array, error))?;
    Ok(0)
}

fn locate(machine: &mut dyn Machine, context: &mut Context<'_>, [array, rank]: [i64; 2]) -> Outcome<i64> {
    let (array, subscripts) = (Array(array as usize), subscripts(context, rank));
    let fault = |error| machine.array_fault(array, error);
    if context.extents(array).is_empty() {
        context.dimension(array, &machine.implicit_bounds(subscripts.len())).map_err(fault)?;
    }
    Ok(context.locate(array, &subscripts).map_err(fault)?.0.into())
}

fn clear_variables(_: &mut dyn Machine, context: &mut Context<'_>, _: [i64; 2]) -> Outcome<i64> {
    let metadata = context.metadata;
    for variable in metadata.variables.iter().filter(|variable| !variable.hidden) {
        context.memory.set_value(variable.address, 0);
    }
    for (index, array) in metadata.arrays.iter().enumerate() {
        context.reshape(Array(index), &[]);
        context.memory.set_word(array.descriptor.min(layout::REGION_END) + ARRAY_BASE, 0);
    }
    context.memory.set_word(HEAP_USED, 0);
    Ok(0)
}
