//! Operations on the stacks of calls, loops and saved temporaries.

use vbc_abi::layout::VALUE_BYTES;
use vbc_assembler::Term;
use vbc_ir::{CallKind, Entity, Loop, LoopKey, Operand, StackOperation, Type, Unwind};

use super::Writer;
use crate::emit::layout::{CALL_TOP, LOOP_TOP, VALUE_TOP, header_word, set_header_word};
use crate::emit::support::Support;
use crate::emit::support::stacks::{
    CALL_FRAME, CALL_LIMIT, LOOP_FRAME, LOOP_INDEX, LOOP_SAVED, call_frame, current_depth, key_code, kind_code,
    latest_call_kind, report_full,
};

impl Writer<'_> {
    pub(super) fn stack_operation(&mut self, operation: StackOperation, operands: &[Operand]) -> Option<Term> {
        let (program, layout) = (self.context.program, &self.context.layout);
        match operation {
            StackOperation::InCall(kind) => return Some(latest_call_kind(layout).equals(kind_code(kind)).widen()),
            StackOperation::PopCall => return Some(self.pop_call()),
            StackOperation::FindLoop(key) => return Some(self.find_loop(key)),
            StackOperation::LoopValue(position, _) => {
                // With no frames at all, no NEXT finds a loop and so none gets here.
                let saved = layout.loop_stack.unwrap_or(0) + LOOP_SAVED + VALUE_BYTES * u32::from(position);
                return Some(header_word(LOOP_TOP).load(saved));
            }
            StackOperation::Restore(_) => return Some(self.support(Support::Restore, [])),
            StackOperation::PushCall(kind) => self.push_call(kind, operands[0]),
            StackOperation::ProbeCalls(count) => self.probe_calls(count),
            StackOperation::PushLoop(id) => {
                let mut arguments = vec![key_code(program.loops[id].key).into(), (id.index() as i64).into()];
                arguments.extend(self.values(operands));
                arguments.resize(2 + Loop::MAX_SAVED, 0.into());
                self.push(Support::PushLoop, arguments);
            }
            StackOperation::PopLoop => set_header_word(&mut self.body, LOOP_TOP, header_word(LOOP_TOP) - LOOP_FRAME),
            StackOperation::Save => {
                let is_text = program.type_of(operands[0]) == Type::Text;
                self.push(Support::Save, vec![self.value(operands[0]), i64::from(is_text).into()]);
            }
        }
        None
    }

    fn push(&mut self, support: Support, arguments: Vec<Term>) {
        self.mark();
        self.call_support(support, arguments);
        self.check_signal();
    }

    fn probe_calls(&mut self, count: u32) {
        self.leave_if(header_word(CALL_TOP).greater(CALL_LIMIT - CALL_FRAME * i64::from(count)), |writer| {
            writer.mark();
            report_full(&mut writer.body);
            writer.body.branch(writer.exits.over);
        });
    }

    fn push_call(&mut self, kind: CallKind, resume: Operand) {
        let layout = &self.context.layout;
        let frame = call_frame(layout, kind, self.value(resume).constant().expect("a call resumes at a known block"));
        if !self.is_hot {
            return self.push(Support::PushCall, vec![frame]);
        }
        self.probe_calls(1);
        let top = self.keep(header_word(CALL_TOP) + CALL_FRAME);
        set_header_word(&mut self.body, CALL_TOP, top);
        self.body.store(top, layout.call_stack, frame);
    }

    fn pop_call(&mut self) -> Term {
        let top = self.keep(header_word(CALL_TOP));
        if let Some(loops) = self.context.layout.loop_stack {
            let has_loops = header_word(LOOP_TOP).load_word(loops).greater(top);
            self.rarely(has_loops, |writer| writer.call_support(Support::UnwindLoops, [current_depth()]));
        }
        set_header_word(&mut self.body, CALL_TOP, top - CALL_FRAME);
        Term::from(top).load_word(self.context.layout.call_stack)
    }

    fn find_loop(&mut self, key: Option<LoopKey>) -> Term {
        let Some(loops) = self.context.layout.loop_stack else { return (-1).into() };
        let search = self.support(Support::FindLoop, [key.map_or(0, key_code).into()]);
        if !self.is_hot {
            return search;
        }
        let top = Term::from(self.keep(header_word(LOOP_TOP)));
        let is_elsewhere = match key {
            Some(key) => top.clone().load(loops).differs(current_depth() | (key_code(key) << 32)),
            None => top.clone().load_word(loops).differs(current_depth()),
        };
        self.unless(vec![is_elsewhere], top.load_word(loops + LOOP_INDEX), |_| search)
    }

    pub(super) fn unwind(&mut self, unwind: Unwind) {
        let first_dropped = match unwind {
            Unwind::Everything => {
                return [CALL_TOP, LOOP_TOP, VALUE_TOP]
                    .into_iter()
                    .for_each(|top| set_header_word(&mut self.body, top, 0));
            }
            Unwind::Functions => {
                self.call_support(Support::UnwindFunctions, []);
                current_depth() + CALL_FRAME
            }
            Unwind::Loops => current_depth(),
        };
        if self.context.layout.loop_stack.is_some() {
            self.call_support(Support::UnwindLoops, [first_dropped]);
        }
    }
}
