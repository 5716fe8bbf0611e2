//! Turns calls and returns into jumps and operations on the call stack.

use rustc_hash::FxHashMap;
use vbc_ir::{BlockId, CallKind, Comparison, Operand, Operation, Program, StackOperation, Terminator, Type};

use super::editing::{add_block, append, append_query};
use crate::analysis::procedures::Procedures;
use crate::analysis::temporaries::live_on_entry;

pub fn run(program: &mut Program) {
    let procedures = Procedures::of(program);
    protect_temporaries(program, &procedures);
    // Returns that can end the same procedures share one dispatch.
    let mut exits: FxHashMap<Vec<usize>, BlockId> = FxHashMap::default();
    let resumes: Vec<Vec<BlockId>> = (procedures.list.iter())
        .map(|procedure| procedure.calls.iter().filter_map(|&(site, _)| resume_of(program, site)).collect())
        .collect();
    for id in program.blocks.ids() {
        let line = program.blocks[id].line;
        program.blocks[id].terminator = match program.blocks[id].terminator {
            Terminator::Call { kind, target, resume } => {
                let push = Operation::Stack(StackOperation::PushCall(kind));
                append(&mut program.blocks[id], None, push, &[Operand::Label(resume)]);
                Terminator::Jump(target)
            }
            Terminator::Return { kind, instead, unmatched } => {
                let ended = procedures.ended_by(id, kind);
                let exit = match instead {
                    _ if ended.is_empty() => unmatched,
                    Some(target) => {
                        let exit = add_block(program, Terminator::Jump(target), line);
                        append_query(program, exit, StackOperation::PopCall);
                        exit
                    }
                    None => *exits.entry(ended).or_insert_with_key(|ended| {
                        let exit = add_block(program, Terminator::Unreachable, None);
                        let label = append_query(program, exit, StackOperation::PopCall);
                        let targets = ended.iter().flat_map(|&index| &resumes[index]).copied().collect();
                        program.blocks[exit].terminator = Terminator::Dispatch { label, targets };
                        exit
                    }),
                };
                if exit == unmatched || procedures.always_matches(id, kind) {
                    Terminator::Jump(exit)
                } else {
                    let operands = [append_query(program, id, StackOperation::InCall(kind)), Operand::ZERO];
                    Terminator::Branch { comparison: Comparison::NotEqual, operands, then: exit, otherwise: unmatched }
                }
            }
            _ => continue,
        };
    }
    drop_unnamed_targets(program);
}

/// What follows a call that never returns is dead, and so no return leads to the calls in it.
fn drop_unnamed_targets(program: &mut Program) {
    let [mut seen, mut is_named, mut is_awaited] = [(); 3].map(|()| program.blocks.parallel(false));
    let mut pending = Vec::from_iter([program.entry].into_iter().chain(program.handler));
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut seen[id], true) {
            continue;
        }
        let block = &program.blocks[id];
        for operand in block.operands() {
            if let Operand::Label(label) = operand {
                is_named[label] = true;
                pending.extend(is_awaited[label].then_some(label));
            }
        }
        let dispatches = matches!(block.terminator, Terminator::Dispatch { .. });
        for target in block.terminator.targets() {
            is_awaited[target] |= dispatches;
            pending.extend((is_named[target] || !dispatches).then_some(target));
        }
    }
    for block in program.blocks.values_mut() {
        if let Terminator::Dispatch { targets, .. } = &mut block.terminator {
            targets.retain(|&target| is_named[target]);
        }
    }
}

fn resume_of(program: &Program, site: BlockId) -> Option<BlockId> {
    if let Terminator::Call { resume, .. } = program.blocks[site].terminator { Some(resume) } else { None }
}

/// Saves the temporaries that are live across a call, if the function can come back to that call.
fn protect_temporaries(program: &mut Program, procedures: &Procedures) {
    let functions = || procedures.list.iter().enumerate().filter(|(_, procedure)| procedure.kind == CallKind::Function);
    let sites: FxHashMap<BlockId, usize> =
        functions().flat_map(|(_, procedure)| &procedure.calls).map(|&(site, _)| site).zip(0..).collect();
    if sites.is_empty() {
        return;
    }
    let live = live_on_entry(program);
    let reached =
        procedures.summarise(program, sites.len(), |block, reached| reached.extend(sites.get(&block).copied()));
    for (index, procedure) in functions() {
        for &(site, resume) in &procedure.calls {
            if live[resume].is_empty() || !reached[index].contains(sites[&site]) {
                continue;
            }
            let restoring = add_block(program, Terminator::Jump(resume), program.blocks[site].line);
            for &temporary in &live[resume] {
                append(&mut program.blocks[site], None, Operation::Stack(StackOperation::Save), &[temporary.into()]);
            }
            for &temporary in live[resume].iter().rev() {
                let kind: Type = program.variables[temporary].kind;
                let restore = Operation::Stack(StackOperation::Restore(kind));
                append(&mut program.blocks[restoring], Some(temporary), restore, &[]);
            }
            program.blocks[site].terminator =
                Terminator::Call { kind: CallKind::Function, target: procedure.entry, resume: restoring };
        }
    }
}
