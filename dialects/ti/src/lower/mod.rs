//! From parsed lines to IR. Whatever the console would stop at becomes code that stops likewise.

mod arguments;
mod builtins;
mod calls;
mod console;
mod control;
mod expression;
mod files;
mod recursion;
mod report;
mod variables;

use std::collections::{HashMap, HashSet};

use vbc_abi::{DataItem, Dialect, Fault, NO_LINE};
use vbc_ir::{BlockId, Builder, LoopId, LoopRules, Operand, Operation, Program, Reopening, Rounding, Rules};
use vbc_syntax::{Diagnostic, Diagnostics, LowerOptions, Span};
use vbc_ti_machine::{calls as host, errors};

use self::report::Report;
use crate::ast::{Name, Statement};
use crate::entry::MAX_TEXT_BYTES;
use crate::parser::{self, Line};
use crate::prescan::{Meaning, Scan};
use crate::timing::Timing;
use crate::token::Symbol;

struct Lowering<'a> {
    builder: Builder,
    /// The program's lines and then, if there is one, the line typed at the prompt.
    lines: &'a [Line],
    /// The start of each line. The block after the program's last line ends it.
    blocks: Vec<BlockId>,
    /// The index of the line being lowered.
    index: usize,
    scan: &'a Scan,
    timing: Timing<'a>,
    report: Report<'a>,
    /// The body of each function.
    functions: HashMap<String, BlockId>,
    /// The function whose body is being lowered, and its parameter.
    defining: Option<(&'a Name, Option<&'a Name>)>,
    /// The latest loop on each counter.
    loops: HashMap<&'a str, LoopId>,
    /// Whether any line may be traced or have a breakpoint; if not, only these may.
    watches_all: bool,
    breakpoints: HashSet<u32>,
    opens_files: bool,
}

pub fn lower(mut lines: Vec<Line>, options: &LowerOptions, diagnostics: &mut Diagnostics) -> Program {
    let listed = lines.len();
    if let Some(typed) = &options.immediate {
        lines.extend(parser::parse(typed, [(NO_LINE, 0..typed.len())].into_iter()));
    }
    let scan = Scan::of(&lines);
    let rules = Rules {
        arithmetic_faults: false,
        text_limit: MAX_TEXT_BYTES as u32,
        array_origin: scan.base.unwrap_or(0),
        subscript_rounding: Rounding::HalfUp,
        loops: LoopRules { reopening: Reopening::ClosesOne, next_searches: true },
    };
    let mut builder = Builder::new(Dialect::Ti, rules, options.checkpoints);
    let uses = |keyword| lines.iter().any(|line| line.keyword() == Some(keyword));
    let breakpoints = lines.iter().flat_map(|line| match &line.statement {
        Statement::Breakpoints { sets: true, lines } => lines.as_slice(),
        _ => &[],
    });
    let mut lowering = Lowering {
        blocks: (0..=listed).map(|_| builder.new_block()).collect(),
        builder,
        lines: &lines,
        index: 0,
        scan: &scan,
        timing: Timing::new(&lines, &scan),
        report: Report::new(&lines[..listed], &scan, diagnostics),
        functions: HashMap::new(),
        defining: None,
        loops: HashMap::new(),
        watches_all: options.checkpoints || uses(Symbol::Trace),
        breakpoints: breakpoints.map(|target| target.number).collect(),
        opens_files: uses(Symbol::Open),
    };
    let entry = lowering.builder.current_block();
    lowering.program(listed);
    lowering.builder.switch_to(entry);
    lowering.builder.set_line(Some(NO_LINE));
    match options.immediate {
        Some(_) => lowering.typed_line(listed),
        None => lowering.start(options.start_line),
    }
    lowering.builder.finish()
}

impl<'a> Lowering<'a> {
    fn line(&self) -> &'a Line {
        &self.lines[self.index]
    }

    fn program(&mut self, listed: usize) {
        for index in 0..listed {
            self.index = index;
            self.builder.switch_to(self.blocks[index]);
            self.builder.begin_line(self.line().number);
            self.watch_line();
            self.statement();
            self.builder.fall_into(self.blocks[index + 1]);
        }
        self.builder.switch_to(self.blocks[listed]);
        self.end();
    }

    /// Does what the pre-scan does: makes the arrays, and stops at the first thing that is wrong.
    fn start(&mut self, start_line: Option<u32>) {
        self.builder.tick(self.timing.prescan());
        let failure = self.scan.failures.first();
        for entry in &self.scan.entries[..failure.map_or(self.scan.entries.len(), |failure| failure.entries)] {
            if let Meaning::Array(bounds) = &entry.meaning {
                self.builder.set_line(Some(entry.line));
                self.dimension(&entry.name, bounds);
            }
        }
        self.builder.set_line(Some(failure.map_or(NO_LINE, |failure| failure.blamed)));
        match (failure, start_line.map_or(Some(0), |number| self.index_of(number))) {
            (Some(failure), _) => self.builder.raise(failure.fault),
            (None, Some(index)) => self.builder.jump(self.blocks[index]),
            (None, None) => self.builder.raise(errors::BAD_LINE_NUMBER),
        }
    }

    /// Runs a line typed at the prompt. The variables and arrays are those that the last run left.
    fn typed_line(&mut self, index: usize) {
        use Symbol::*;
        self.index = index;
        let (line, failure) = (self.line(), self.scan.failures.iter().find(|failure| failure.index == index));
        match (line.keyword(), &line.statement, failure) {
            (Some(Data | Def | For | Go | Gosub | Goto | If | Input | Next | On | Option | Return), ..) => {
                self.builder.raise(errors::CANT_DO_THAT);
            }
            (_, Statement::Breakpoints { sets: true, lines }, _) if lines.is_empty() => {
                self.builder.raise(errors::CANT_DO_THAT);
            }
            (_, _, Some(failure)) => self.builder.raise(failure.fault),
            (_, Statement::Dim(arrays), _) => {
                arrays.iter().for_each(|array| self.dimension(&array.name.text, &array.bounds))
            }
            (_, Statement::End, _) => {}
            _ => self.statement(),
        }
        self.builder.terminate(vbc_ir::Terminator::End);
    }

    fn dimension(&mut self, name: &str, bounds: &[u32]) {
        let array = self.builder.array(name, variables::type_of(name));
        let bounds: Vec<Operand> = bounds.iter().map(|&bound| Operand::integer(bound.into())).collect();
        self.builder.perform(Operation::Dimension(array), &bounds);
    }

    fn index_of(&self, number: u32) -> Option<usize> {
        self.lines[..self.blocks.len() - 1].binary_search_by_key(&number, |line| line.number).ok()
    }

    fn statement(&mut self) {
        let line = self.line();
        let is_passed = matches!(line.keyword(), Some(Symbol::Def | Symbol::Dim | Symbol::Option));
        self.builder.tick(if is_passed { self.timing.passing() } else { self.timing.line(line) });
        match &line.statement {
            Statement::Remark | Statement::Dim(_) | Statement::OptionBase(_) => {}
            Statement::Data(items) => self.builder.program_mut().data.push(DataItem(line.number, items.clone())),
            Statement::Def { name, parameter, body } => self.define(name, parameter.as_ref(), body),
            Statement::Let { variable, value } => self.assignment(variable, value),
            Statement::Jump(jump, target) => self.jump(*jump, target.as_ref()),
            Statement::On { index, jump } => self.computed_jump(index, jump.as_ref()),
            Statement::If { condition, then, otherwise } => self.decision(condition, then.as_ref(), otherwise.as_ref()),
            Statement::Return => self.return_from_subroutine(),
            Statement::For { counter, start, limit, step } => self.open_loop(counter, [start, limit], step.as_ref()),
            Statement::Next(counter) => self.next(counter),
            Statement::End => self.end(),
            Statement::Print { file, items } => self.print(file.as_ref(), items),
            Statement::Input { prompt, variables } => self.input(prompt.as_ref(), variables),
            Statement::Read(variables) => self.read(variables),
            Statement::Restore(target) => self.restore(target.as_ref()),
            Statement::Randomize(seed) => self.randomize(seed.as_ref()),
            Statement::Call { name, arguments } => self.call(name.as_ref(), arguments.as_ref()),
            Statement::Open { file, name, options } => self.open(file, name, options),
            Statement::Close { file, deletes } => self.close(file, *deletes),
            Statement::InputFile { file, variables, is_pending } => self.input_file(file, variables, *is_pending),
            Statement::RestoreFile(file) => self.restore_file(file),
            Statement::Delete(name) => self.delete(name),
            Statement::Trace(on) => {
                self.expect_end();
                self.builder.tell(host::set_trace(), &[flag(*on)]);
            }
            Statement::Breakpoints { sets, lines } => self.set_breakpoints(*sets, lines),
            Statement::Broken => self.builder.raise(line.refusal.unwrap_or(errors::INCORRECT_STATEMENT)),
        }
    }

    /// Marks the point at which the console would find something left over on the line.
    fn expect_end(&mut self) {
        if self.line().error.is_some() {
            self.syntax_error();
        }
    }

    /// Stops at a fault that the parser has reported.
    fn syntax_error(&mut self) {
        self.builder.raise(errors::INCORRECT_STATEMENT);
    }

    /// Reports a fault in the listing, and stops at it.
    fn fail(&mut self, fault: Fault, span: &Span, message: impl Into<String>) {
        self.fail_with(fault, Diagnostic::error(span.clone(), message));
    }

    fn fail_with(&mut self, fault: Fault, diagnostic: Diagnostic) {
        self.report.fault(self.index, diagnostic);
        self.builder.raise(fault);
    }
}

fn flag(on: bool) -> Operand {
    Operand::integer(on.into())
}
