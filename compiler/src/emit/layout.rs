//! Gives every variable, constant, buffer and stack its address, and describes them to the host.

use rustc_hash::{FxHashMap, FxHashSet};
use vbc_abi::layout::{
    ARRAY_EXTENTS, HEADER_END, MAX_RANK, PRIVATE_HEADER, REGION_END, SIGNAL, TEXT_SLACK, VALUE_BYTES,
    text_buffer_bytes, text_slot_bytes, text_value,
};
use vbc_abi::{ArrayEntry, Metadata, VariableEntry};
use vbc_assembler::{Body, Term};
use vbc_ir::{
    ArrayId, Block, BlockId, Operand, Operation, Program, Role, StackOperation, Table, TextId, Type, VariableId,
};

use super::support::stacks::{CALL_STACK_BYTES, LOOP_STACK_BYTES, VALUE_STACK_BYTES};
use crate::CompileError;
use crate::analysis::temporaries::crossing;

/// `i32`: the entry at which the next `run` goes on, or 0 for the start.
pub const RESUME: u32 = PRIVATE_HEADER;
/// `i32`s: how far each stack's latest item is from its bottom.
pub const CALL_TOP: u32 = PRIVATE_HEADER + 4;
pub const LOOP_TOP: u32 = PRIVATE_HEADER + 8;
pub const VALUE_TOP: u32 = PRIVATE_HEADER + 12;

/// Room for the routines' constant tables, which the linker places.
const TABLE_BYTES: u64 = 16 << 10;
/// The heap is never smaller than this.
const LEAST_HEAP: u32 = 1 << 20;

pub fn header_word(address: u32) -> Term {
    Term::from(0).load_word(address)
}

/// The condition that the header holds a signal.
pub fn is_signalled() -> Term {
    Term::from(0).word_is_set(SIGNAL)
}

pub fn set_header_word(body: &mut Body, address: u32, value: impl Into<Term>) {
    body.store_word(0, address, value);
}

pub struct ArrayLayout {
    pub descriptor: u32,
    pub max_rank: u32,
    /// Whether it may have another rank than the one that it is used with.
    pub rank_varies: bool,
    pub element_bytes: u32,
    /// Where the elements are, if the extents are fixed.
    pub reserved: Option<u32>,
}

pub struct Layout {
    /// Where each variable is. A temporary that stays within one block is nowhere.
    pub homes: Table<VariableId, Option<u32>>,
    pub arrays: Table<ArrayId, ArrayLayout>,
    /// The value of each constant text.
    pub texts: Table<TextId, i64>,
    /// The address and bytes of the constant texts.
    pub constants: (u32, Vec<u8>),
    /// For an instruction that makes new text, by its block and position, the buffer to put it in.
    pub buffers: FxHashMap<(BlockId, usize), u32>,
    pub buffer_area: std::ops::Range<u32>,
    pub call_stack: u32,
    /// Only if some loop has a frame.
    pub loop_stack: Option<u32>,
    /// Only if some temporary is saved.
    pub value_stack: Option<u32>,
    pub tables: u32,
    heap: u32,
}

/// Hands out addresses in order. It counts on past the region, which is checked at the end.
struct Allocator(u64);

impl Allocator {
    fn take(&mut self, bytes: impl Into<u64>) -> u32 {
        let address = self.0;
        self.0 += bytes.into().next_multiple_of(VALUE_BYTES.into());
        address.min(REGION_END.into()) as u32
    }
}

impl Layout {
    /// What is used most comes first, since small addresses make short instructions.
    pub fn of(program: &Program) -> Result<Layout, CompileError> {
        let mut memory = Allocator(HEADER_END.into());
        let slot_bytes = text_slot_bytes(program.rules.text_limit);
        let owns_text = |id: VariableId| program.variables[id].kind == Type::Text && !program.is_temporary(id);
        let crossing = crossing(program);
        let mut homes = program.variables.parallel(None);
        for id in program.variables.ids().filter(|&id| !owns_text(id)) {
            if !program.is_temporary(id) || crossing.contains_key(&id) {
                homes[id] = Some(memory.take(VALUE_BYTES));
            }
        }
        let mut arrays = describe_arrays(program, &mut memory);
        let (texts, constants) = place_constants(program, &mut memory);
        for id in program.variables.ids().filter(|&id| owns_text(id)) {
            homes[id] = Some(memory.take(slot_bytes));
        }
        let buffers_start = memory.take(0_u32);
        let buffers = place_buffers(program, &homes, &mut memory);
        let buffer_area = buffers_start..memory.take(0_u32);
        let tables = memory.take(TABLE_BYTES);

        let call_stack = memory.take(CALL_STACK_BYTES);
        let uses = |wanted: fn(StackOperation) -> bool| {
            program.instructions().any(|each| matches!(each.operation, Operation::Stack(step) if wanted(step)))
        };
        let has_frames = uses(|step| matches!(step, StackOperation::PushLoop(_)));
        let loop_stack = has_frames.then(|| memory.take(LOOP_STACK_BYTES));
        let value_stack = uses(|step| step == StackOperation::Save).then(|| memory.take(VALUE_STACK_BYTES));
        for (id, array) in program.arrays.iter() {
            if let Some(extents) = &array.fixed_extents {
                let elements: u64 = extents.iter().copied().map(u64::from).product();
                arrays[id].reserved = Some(memory.take(elements * u64::from(arrays[id].element_bytes)));
            }
        }
        let heap = memory.take(0_u32);
        if heap > REGION_END - LEAST_HEAP {
            let (needed, allowed) = (memory.0 >> 20, (REGION_END - LEAST_HEAP) >> 20);
            return Err(CompileError::TooLarge(format!(
                "its variables need {needed} MB, and the limit is {allowed} MB"
            )));
        }
        Ok(Layout {
            homes,
            arrays,
            texts,
            constants,
            buffers,
            buffer_area,
            call_stack,
            loop_stack,
            value_stack,
            tables,
            heap,
        })
    }

    pub fn metadata(&self, program: &Program) -> Metadata {
        // A label or a place means nothing outside this build.
        let is_value = |kind: Type| !matches!(kind, Type::Label | Type::Place);
        let shown = program.variables.iter().filter(|(_, each)| each.role != Role::Temporary && is_value(each.kind));
        let variables = shown.filter_map(|(id, variable)| {
            Some(VariableEntry {
                name: variable.name.clone(),
                address: self.homes[id]?,
                text: variable.kind == Type::Text,
                hidden: variable.role == Role::Hidden,
            })
        });
        let arrays = program.arrays.values().zip(self.arrays.values()).map(|(array, layout)| ArrayEntry {
            name: array.name.clone(),
            descriptor: layout.descriptor,
            max_rank: layout.max_rank,
            text: array.element == Type::Text,
            reserved: layout.reserved,
        });
        Metadata {
            abi: vbc_abi::VERSION,
            dialect: program.dialect,
            text_limit: program.rules.text_limit,
            array_origin: program.rules.array_origin,
            heap: self.heap,
            variables: variables.collect(),
            arrays: arrays.collect(),
            data: program.data.clone(),
            listing: program.listing.clone(),
        }
    }
}

fn describe_arrays(program: &Program, memory: &mut Allocator) -> Table<ArrayId, ArrayLayout> {
    // One bit for each rank that an array is used with. The host may give it any.
    const ANY_RANK: u32 = (2 << MAX_RANK) - 1;
    let mut ranks = program.arrays.parallel(if program.interactive { ANY_RANK } else { 0 });
    for instruction in program.instructions() {
        if let Operation::Dimension(array) | Operation::Locate(array, _) = instruction.operation {
            ranks[array] |= 1 << instruction.operands.len();
        }
        for operand in &instruction.operands {
            if let Operand::Array(array) = *operand {
                ranks[array] = ANY_RANK;
            }
        }
    }
    let describe = |(id, array): (ArrayId, &vbc_ir::Array)| {
        let max_rank = ranks[id].checked_ilog2().unwrap_or(1);
        let is_text = array.element == Type::Text;
        ArrayLayout {
            descriptor: memory.take(ARRAY_EXTENTS + 4 * max_rank),
            max_rank,
            rank_varies: !ranks[id].is_power_of_two(),
            element_bytes: if is_text { text_slot_bytes(program.rules.text_limit) } else { VALUE_BYTES },
            reserved: None,
        }
    };
    program.arrays.iter().map(describe).collect()
}

fn place_constants(program: &Program, memory: &mut Allocator) -> (Table<TextId, i64>, (u32, Vec<u8>)) {
    let start = memory.take(0_u32);
    let (mut values, mut bytes) = (program.texts.parallel(0), Vec::new());
    for operand in program.blocks.values().flat_map(Block::operands) {
        if let Operand::Text(id) = operand
            && values[id] == 0
            && !program.texts[id].is_empty()
        {
            values[id] = text_value(start + bytes.len() as u32, program.texts[id].len() as u32);
            bytes.extend(&program.texts[id]);
        }
    }
    memory.take(bytes.len() as u64 + u64::from(TEXT_SLACK));
    (values, (start, bytes))
}

/// All blocks share one pool of buffers. Text that outlives its block gets a buffer of its own.
fn place_buffers(
    program: &Program,
    homes: &Table<VariableId, Option<u32>>,
    memory: &mut Allocator,
) -> FxHashMap<(BlockId, usize), u32> {
    let bytes = text_buffer_bytes(program.rules.text_limit);
    let (mut buffers, mut pool) = (FxHashMap::default(), Vec::new());
    for (id, block) in program.blocks.iter() {
        let mut escaping = FxHashSet::default();
        let mut pooled = 0;
        for (position, instruction) in block.instructions.iter().enumerate().rev() {
            let operation = instruction.operation;
            if operation == Operation::Stack(StackOperation::Save) {
                escaping.extend(instruction.operands[0].variable());
            }
            if operation.result_type(&instruction.operands, program) != Some(Type::Text) {
                continue;
            }
            let escapes = (instruction.result.filter(|&result| program.is_temporary(result)))
                .is_some_and(|result| homes[result].is_some() || escaping.contains(&result));
            if escapes && matches!(operation, Operation::Copy | Operation::Slice | Operation::Host(_)) {
                escaping.extend(instruction.operands.iter().filter_map(|operand| operand.variable()));
            }
            if matches!(operation, Operation::Concatenate(_) | Operation::Duplicate | Operation::Host(_)) {
                if !escapes && pooled == pool.len() {
                    pool.push(memory.take(bytes));
                }
                buffers.insert((id, position), if escapes { memory.take(bytes) } else { pool[pooled] });
                pooled += usize::from(!escapes);
            }
        }
    }
    buffers
}
