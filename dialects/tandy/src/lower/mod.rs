//! Statements to IR. Every statement has a block of its own, so that any of them can be jumped to.

mod builtins;
mod control;
mod devices;
mod expression;
mod files;
mod functions;
mod input;
mod library;
mod loops;
mod output;
mod traps;
mod variables;

use std::collections::HashSet;

use vbc_abi::{DataItem, Dialect, NO_LINE};
use vbc_ir::{BlockId, Builder, Comparison, Fault, LoopRules, Operand, Program, Reopening, Rounding, Rules};
use vbc_syntax::{Diagnostic, Diagnostics, Listing, LowerOptions, Span};
use vbc_tandy_machine::{LetterKinds, TEXT_LIMIT, calls, fault, items};

use crate::ast::Action;
use crate::outline::{Index, Outline};
use crate::typing::Typing;

const RULES: Rules = Rules {
    arithmetic_faults: true,
    text_limit: TEXT_LIMIT as u32,
    array_origin: 0,
    subscript_rounding: Rounding::HalfAway,
    loops: LoopRules { reopening: Reopening::ClosesNested, next_searches: true },
};

/// An error that is certain to happen where the code written so far ends.
struct Failure {
    fault: Fault,
    diagnostic: Box<Diagnostic>,
}

impl Failure {
    fn new(fault: Fault, diagnostic: Diagnostic) -> Failure {
        Failure { fault, diagnostic: Box::new(diagnostic) }
    }
}

type Lowered<Value = ()> = Result<Value, Failure>;

struct Lowering<'a> {
    outline: &'a Outline,
    typing: Typing,
    code: Builder,
    /// The block that each statement begins with.
    starts: Vec<BlockId>,
    /// The statement being lowered.
    index: Index,
    /// What its untagged names mean.
    kinds: LetterKinds,
    /// Whether lines must announce themselves, in case TRON is on.
    may_trace: bool,
    /// The arrays that a DIM mentions, by their stems.
    dimensioned: HashSet<&'a str>,
    functions: functions::Functions<'a>,
    loops: loops::Loops<'a>,
    traps: traps::Traps,
    diagnostics: Diagnostics,
}

pub fn lower(listing: &Listing, options: &LowerOptions, diagnostics: &mut Diagnostics) -> Program {
    let outline = Outline::new(listing, options.immediate.as_deref(), diagnostics);
    let entry = outline.immediate.or_else(|| options.start_line.map_or(Some(0), |line| outline.line_start(line)));
    let mut code = Builder::new(Dialect::Tandy, RULES, options.checkpoints);
    code.program_mut().listing = listing.listed();
    code.program_mut().data = data_items(&outline);
    let starts: Vec<BlockId> = outline.statements.iter().map(|_| code.new_block()).collect();
    match entry {
        Some(entry) => code.jump(starts[entry]),
        None => code.raise(fault::UNDEFINED_LINE),
    }
    // TRON outlasts a program, so whoever starts this one part of the way in may have left it on.
    let is_attended = options.checkpoints || options.immediate.is_some();
    let mut lowering = Lowering {
        outline: &outline,
        typing: Typing::new(&outline, entry.unwrap_or(0), diagnostics),
        starts,
        index: 0,
        kinds: LetterKinds::default(),
        may_trace: is_attended || outline.actions().any(|action| matches!(action, Action::Trace(true))),
        dimensioned: variables::dimensioned(&outline),
        functions: functions::Functions::new(&outline),
        loops: loops::Loops::new(&outline),
        traps: traps::Traps::new(&outline),
        code,
        diagnostics: Vec::new(),
    };
    lowering.program();
    // A statement that is lowered for several types says the same things each time.
    let mut seen = HashSet::new();
    diagnostics.extend(lowering.diagnostics.into_iter().filter(|said| seen.insert((said.span.clone(), said.severity))));
    lowering.code.finish()
}

fn data_items(outline: &Outline) -> Vec<DataItem> {
    let lists = outline.statements.iter().filter_map(|statement| match &statement.action {
        Action::Data(list) if statement.line != NO_LINE => Some((statement.line, list)),
        _ => None,
    });
    lists.flat_map(|(line, list)| items::split(list).into_iter().map(move |item| DataItem(line, item.into()))).collect()
}

impl<'a> Lowering<'a> {
    fn program(&mut self) {
        for index in 0..self.outline.statements.len() {
            self.index = index;
            let said = self.diagnostics.len();
            self.statement();
            self.function_bodies();
            // The spans of a line typed at the prompt are not in the listing.
            if self.is_immediate() {
                self.diagnostics.truncate(said);
            }
        }
        self.trap_handlers();
    }

    fn statement(&mut self) {
        let statement = &self.outline.statements[self.index];
        self.code.switch_to(self.starts[self.index]);
        self.code.set_line(Some(statement.line));
        if self.outline.begins_line(self.index) {
            self.code.begin_line(statement.line);
            if self.may_trace {
                self.code.tell(calls::trace(), &[]);
            }
        }
        self.watch_for_traps();
        self.code.tick(statement.microseconds);

        let initials = statement.initials | if statement.calls_functions { self.functions.initials } else { 0 };
        let mut readings = self.typing.at(self.index, initials);
        let last = readings.pop().unwrap_or_default();
        let mut failures = Vec::new();
        for &kinds in &readings {
            let [low, high] = kinds.planes().map(Operand::integer);
            let holds = self.code.ask(calls::has_kinds(), &[Operand::integer(initials.into()), low, high]);
            let otherwise = self.code.new_block();
            self.code.jump_if(holds, Comparison::Equal, Operand::ZERO, otherwise);
            failures.push(self.reading(kinds));
            self.code.switch_to(otherwise);
        }
        // A statement is at fault only if no meaning of its names would do.
        let failure = self.reading(last).filter(|_| failures.iter().all(Option::is_some));
        self.diagnostics.extend(failure);
    }

    /// Lowers the statement for one meaning of its names, and gives what is wrong with it.
    fn reading(&mut self, kinds: LetterKinds) -> Option<Diagnostic> {
        self.kinds = kinds;
        let failure = self.action(&self.outline.statements[self.index].action).err();
        match (&failure, self.starts.get(self.index + 1)) {
            (Some(failure), _) => self.code.raise(failure.fault),
            (None, Some(&next)) => self.code.fall_into(next),
            (None, None) => {}
        }
        failure.map(|failure| *failure.diagnostic)
    }

    fn action(&mut self, action: &'a Action) -> Lowered {
        match action {
            Action::Nothing | Action::Data(_) => {}
            Action::Faulty(done, fault) => {
                // Its syntax error has been reported, and a second complaint would only confuse.
                let earlier = done.as_ref().and_then(|done| self.action(done).err());
                self.code.raise(earlier.map_or(*fault, |failure| failure.fault));
            }
            Action::RunOut => self.run_out(),

            Action::Let(target, value) => self.assignment(target, value)?,
            Action::Overwrite { target, start, count, text } => self.overwrite(target, start, count.as_ref(), text)?,
            Action::Justify { target, text, right } => self.justify(target, text, *right)?,
            Action::Dim(arrays) => arrays.iter().try_for_each(|array| self.dimension(array))?,
            Action::DefineKind { letters, kind } => {
                self.code.tell(calls::define_kind(), &[(*letters).into(), *kind as i64].map(Operand::integer));
            }
            Action::DefineFunction(definition) => self.define_function(definition)?,
            Action::Read(targets) => self.fill(targets, [calls::read_number(), calls::read_text()], &[])?,
            Action::Restore(line) => self.restore(line.as_ref()),
            Action::Randomize(seed) => self.randomize(seed.as_ref())?,
            Action::Clear(sizes) => self.clear(sizes)?,

            Action::If(condition) => self.condition(condition)?,
            Action::Else => self.code.jump(self.skipping_block()),
            Action::Goto(line) => self.goto(line),
            Action::Gosub(line) => self.gosub(line),
            Action::Return(line) => self.return_to(line.as_ref()),
            Action::On { selector, is_call, lines } => self.choose(selector, *is_call, lines)?,
            Action::For(header) => self.open_loop(header)?,
            Action::Next(counters) => self.next(counters.first()),
            Action::Run(line) => self.run(line.as_ref()),
            Action::End => self.end(),
            Action::Stop => self.stop(),
            Action::Quit => self.quit(),

            Action::OnError(line) => self.on_error(line),
            Action::Resume(resumption) => self.resume(resumption),
            Action::Error(code) => self.raise(code)?,
            Action::OnEvent(event, line) => self.on_event(event, line)?,
            Action::SwitchEvent(event, switch) => self.switch_event(event, *switch)?,
            Action::Trace(is_on) => self.code.tell(calls::set_tracing(), &[flag(*is_on)]),

            Action::Print(destination, items) => self.print(destination, items)?,
            Action::Write(destination, values) => self.write(destination, values)?,
            Action::Input(origin, targets) => self.input(origin, targets)?,
            Action::LineInput(origin, target) => self.line_input(origin, target)?,
            Action::Device(action) => self.device(action)?,
            Action::File(action) => self.file(action)?,
            Action::Command(command) => self.command(command)?,
            Action::Library(name) => self.library(name.as_ref())?,
            Action::Call(routine, arguments) => self.call_routine(routine, arguments)?,
        }
        Ok(())
    }

    fn is_immediate(&self) -> bool {
        self.outline.immediate.is_some_and(|start| self.index >= start)
    }

    fn span(&self) -> Span {
        self.outline.statements[self.index].span.clone()
    }

    /// Writes into a new block, and then comes back to where the code was.
    fn aside(&mut self, write: impl FnOnce(&mut Self)) -> BlockId {
        let (current, line, block) = (self.code.current_block(), self.code.line(), self.code.new_block());
        self.code.switch_to(block);
        write(self);
        self.code.switch_to(current);
        self.code.set_line(line);
        block
    }
}

fn flag(is_set: bool) -> Operand {
    Operand::integer(is_set.into())
}
