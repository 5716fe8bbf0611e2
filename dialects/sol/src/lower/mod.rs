//! Lowers statements to IR. Each starts a block of its own, and most end by jumping to the next.
//!
//! The interpreter checks syntax and types only as it runs, so a faulty statement becomes code that
//! does what the interpreter would have done up to the fault, and then raises its error.

mod console;
mod control;
mod files;
mod functions;
mod loops;
mod matrices;
mod numbers;
mod texts;
mod variables;

use std::collections::{BTreeMap, BTreeSet};

use vbc_abi::{Dialect, NO_LINE};
use vbc_ir::{
    BlockId, Builder, Comparison, IntegerOperation, LoopId, LoopKey, LoopRules, Operand, Program, Reopening, Rounding,
    Rules, Type, VariableId,
};
use vbc_media::sol::Word;
use vbc_sol_machine::timing::{self, Cycles};
use vbc_sol_machine::{Error, calls};
use vbc_syntax::{Diagnostic, Diagnostics, Listing, LowerOptions, Severity, Span};

use crate::ast::{Action, Separator, Statement, Transfer};
use crate::lexer::{Name, Token};
use crate::outline::{Outline, rest_of_line};
use crate::{cost, parser};

/// Lowers the statements of `listing`, and reports what is wrong with them.
pub fn lower(
    listing: &Listing,
    statements: &[Statement],
    options: &LowerOptions,
    diagnostics: &mut Diagnostics,
) -> Program {
    let outline = Outline::new(statements, diagnostics);
    let program_length = statements.len();
    let with_typed;
    let statements = match &options.immediate {
        Some(text) => {
            with_typed = [statements, &parser::parse(&Listing::from_lines([(NO_LINE, text)]))].concat();
            &with_typed
        }
        None => statements,
    };
    let is_interactive = options.checkpoints || options.immediate.is_some() || options.start_line.is_some();
    let rules = Rules {
        arithmetic_faults: true,
        text_limit: texts::text_limit(statements, is_interactive),
        array_origin: 1,
        subscript_rounding: Rounding::TowardZero,
        loops: LoopRules { reopening: Reopening::Stacks, next_searches: false },
    };
    let mut builder = Builder::new(Dialect::Sol, rules, options.checkpoints);
    let starts = statements.iter().map(|_| builder.new_block()).collect();
    let end = builder.new_block();
    let mut lowering = Lowering {
        builder,
        statements,
        program_length,
        outline: &outline,
        diagnostics,
        needs: Needs::of(statements, is_interactive),
        starts,
        end,
        index: 0,
        has_calls: false,
        function_entries: BTreeMap::new(),
        loops_by_next: BTreeMap::new(),
        latest_loops: BTreeMap::new(),
        trap_lines: BTreeSet::new(),
        cleared: BTreeSet::new(),
        clearing: None,
    };
    lowering.enter(options);
    (0..statements.len()).for_each(|index| lowering.statement(index));
    lowering.builder.set_line(None);
    lowering.error_handler();
    lowering.clearing_routine();
    lowering.builder.switch_to(end);
    lowering.builder.set_line(Some(statements.last().map_or(NO_LINE, |last| last.line)));
    lowering.end_program();
    let mut program = lowering.builder.finish();
    (program.data, program.listing) = (outline.data, listing.listed());
    program
}

/// The bookkeeping of the interpreter's that this program can tell is there.
struct Needs {
    /// Variables come from an earlier run, or go on to a later one.
    is_interactive: bool,
    /// FREE needs to know which variables exist.
    counts_memory: bool,
    /// CLEAR forgets the functions.
    can_forget_functions: bool,
    /// The interpreter forgets that it is in an IF at the end of any line, even one that
    /// a call or a search passes, and then takes the ELSE for bad syntax.
    can_forget_condition: bool,
    /// A call in the value of a function uses the interpreter's own stack, whose overflow is IS.
    can_nest_values: bool,
    has_subroutines: bool,
}

impl Needs {
    fn of(statements: &[Statement], is_interactive: bool) -> Needs {
        let uses = |word| statements.iter().any(|statement| statement.has(word));
        let strays_before_else = |line: &[Statement]| {
            let last_else = line.iter().rposition(|statement| statement.after == Separator::Else);
            let strays = [Word::Gosub, Word::Fn, Word::Read, Word::Typ, Word::For];
            last_else
                .is_some_and(|last| line[1.min(last)..=last].iter().any(|one| strays.iter().any(|&word| one.has(word))))
        };
        Needs {
            is_interactive,
            counts_memory: is_interactive || uses(Word::Free),
            can_forget_functions: uses(Word::Clear),
            can_forget_condition: statements.chunk_by(|a, b| a.line == b.line).any(strays_before_else),
            can_nest_values: statements.iter().any(functions::calls_in_value),
            has_subroutines: uses(Word::Gosub),
        }
    }
}

struct Lowering<'a> {
    builder: Builder,
    /// The program's, then those typed at the prompt.
    statements: &'a [Statement],
    program_length: usize,
    outline: &'a Outline,
    diagnostics: &'a mut Diagnostics,
    needs: Needs,
    starts: Vec<BlockId>,
    end: BlockId,

    /// The statement being lowered.
    index: usize,
    /// Whether it calls a function, which may change variables that it has already read.
    has_calls: bool,

    function_entries: BTreeMap<Name, BlockId>,
    loops_by_next: BTreeMap<usize, LoopId>,
    latest_loops: BTreeMap<LoopKey, LoopId>,
    /// The lines that ERRSET names.
    trap_lines: BTreeSet<u32>,
    /// The hidden variables that CLEAR zeroes, and the routine that does it.
    cleared: BTreeSet<VariableId>,
    clearing: Option<BlockId>,
}

impl<'a> Lowering<'a> {
    fn current(&self) -> &'a Statement {
        &self.statements[self.index]
    }

    fn is_typed(&self) -> bool {
        self.index >= self.program_length
    }

    /// The start of a misspelt word can pass for a variable, which is not a second mistake.
    fn report(&mut self, diagnostic: Diagnostic) {
        let is_in_flaw = self.current().flaw.as_ref().is_some_and(|flaw| flaw.span.contains(&diagnostic.span.start));
        if !self.is_typed() && !is_in_flaw {
            self.diagnostics.push(diagnostic);
        }
    }

    fn raise(&mut self, error: Error) {
        self.builder.raise(error.fault());
    }

    /// Reports a mistake, and fails there as the interpreter does.
    fn fail(&mut self, error: Error, diagnostic: Diagnostic) {
        self.report(diagnostic);
        self.raise(error);
    }

    fn fail_with(&mut self, error: Error, span: &Span, message: &str) {
        self.fail(error, Diagnostic::error(span.clone(), message));
    }

    fn charge(&mut self, cycles: Cycles) {
        self.builder.tick(timing::microseconds(cycles).try_into().unwrap_or(u32::MAX));
    }

    /// Lowers code into `block`, and comes back to the current one.
    fn within(&mut self, block: BlockId, lower: impl FnOnce(&mut Self)) {
        let (current, line) = (self.builder.current_block(), self.builder.line());
        self.builder.switch_to(block);
        lower(self);
        self.builder.switch_to(current);
        self.builder.set_line(line);
    }

    /// A new block with the code that `lower` writes, which must end it.
    fn aside(&mut self, lower: impl FnOnce(&mut Self)) -> BlockId {
        let block = self.builder.new_block();
        self.within(block, lower);
        block
    }

    fn enter(&mut self, options: &LowerOptions) {
        if options.immediate.is_some() {
            return self.builder.jump(self.starts.get(self.program_length).copied().unwrap_or(self.end));
        }
        match (options.start_line, &self.outline.refusal) {
            _ if self.statements.is_empty() => self.raise(Error::NoProgram),
            (Some(number), _) => match self.outline.lines.get(&number) {
                Some(line) => self.builder.jump(self.starts[line.first]),
                None => self.raise(Error::LineNumber),
            },
            (None, Some(refusal)) => {
                self.builder.set_line(Some(refusal.line));
                self.raise(refusal.error);
            }
            (None, None) => self.builder.jump(self.starts[0]),
        }
    }

    fn statement(&mut self, index: usize) {
        self.index = index;
        let statement = self.current();
        self.has_calls = statement.has(Word::Fn);
        self.builder.switch_to(self.starts[index]);
        self.builder.set_line(Some(statement.line));
        if statement.before == Separator::Line && !self.is_typed() {
            self.builder.begin_line(statement.line);
        }
        self.charge(cost::running(statement));
        self.report_flaw();
        if self.is_typed() && needs_program(statement) {
            return self.raise(Error::Direct);
        }
        self.action(&statement.action);
    }

    /// A flaw that the interpreter never comes to is only a warning.
    fn report_flaw(&mut self) {
        let statement = self.current();
        let Some(mut flaw) = statement.flaw.clone().filter(|_| !self.is_typed()) else { return };
        let never_goes_on = |index: usize| match self.statements[index].action {
            Action::Transfer(Transfer::Goto | Transfer::Exit, _) | Action::End | Action::Stop | Action::Bye => true,
            Action::Return(_) => self.enclosing_function(index).is_none(),
            _ => false,
        };
        let is_unreachable =
            statement.lexemes.is_empty() && statement.before == Separator::Colon && never_goes_on(self.index - 1);
        if is_unreachable || never_goes_on(self.index) {
            flaw.severity = Severity::Warning;
        }
        self.diagnostics.push(flaw);
    }

    fn action(&mut self, action: &'a Action) {
        match action {
            Action::Invalid if parser::is_too_deep(self.current()) => return self.raise(Error::InternalStack),
            Action::Invalid => return self.raise(Error::Syntax),
            Action::If(condition) => return self.condition(condition),
            Action::For { counter, first, limit, step } => return self.open_loop(counter, first, limit, step.as_ref()),
            Action::Transfer(transfer, line) => return self.transfer(*transfer, line, Lowering::end_statement),
            Action::On(index, transfer, lines) => self.select(index, *transfer, lines),
            Action::Return(value) => return self.return_from_call(value.as_ref()),
            Action::Define { value, .. } => return self.define(value.as_ref()),
            Action::FunctionEnd => return self.raise(Error::ControlStack),
            Action::End => return self.end_program(),
            Action::Stop => self.stop(),
            Action::Next(counter) => self.next(counter.as_ref()),
            Action::ErrorClear => self.set_trap(None),
            Action::Scratch => self.builder.tell(calls::scratch(), &[]),
            Action::Bye => self.builder.tell(calls::bye(), &[]),

            Action::Nothing => return self.skip_statement(self.index),
            Action::Let(assignments) => {
                assignments.iter().for_each(|(target, value)| self.let_assignment(target, value))
            }
            Action::Dim(declarations) => declarations.iter().for_each(|declaration| self.dimension(declaration)),
            Action::Search { wanted, text, result } => self.search(wanted, text, result),
            Action::Matrix(target, value) => self.assign_matrix(target, value),
            Action::Clear => self.clear(),

            Action::Print(items) => self.print(items),
            Action::Input(input) => self.input(input),
            Action::Read(targets) => targets.iter().for_each(|target| self.read(target)),
            Action::RestoreAll => self.builder.tell(calls::restore(), &[Operand::ZERO]),
            Action::Cursor { row, column } => self.cursor(row.as_ref(), column.as_ref()),
            Action::Set(setting, value) => self.set(*setting, value),
            Action::Pause(tenths) => self.tell(calls::pause(), &[(tenths, numbers::WORD)]),
            Action::Poke { address, value } => {
                self.tell(calls::poke(), &[(address, numbers::WORD), (value, numbers::WORD)])
            }
            Action::Out { port, value } => self.tell(calls::out(), &[(port, numbers::BYTE), (value, numbers::WORD)]),
            Action::Wait { port, mask, wanted } => {
                self.tell(calls::wait(), &[port, mask, wanted].map(|byte| (byte, numbers::BYTE)))
            }

            Action::Open { file, name, access, granted } => self.open_file(file, name, access, granted.as_ref()),
            Action::PrintFile(file, values) => self.print_to_file(file, values),
            Action::ReadFile(file, targets) => return self.read_from_file(file, targets),
            Action::Rewind(files) => files.iter().for_each(|file| self.rewind(file)),
            Action::Close(files) => {
                files.iter().for_each(|file| self.tell(calls::file_close(), &[(file, files::FILE_NUMBER)]))
            }
            Action::Motor(Some(unit)) => self.tell(calls::switch_motor(), &[(unit, 1..=2)]),
            Action::Motor(None) => self.builder.tell(calls::switch_motor(), &[Operand::ZERO]),
            Action::Chain { name, is_text } => self.chain(name, *is_text),
        }
        let next = self.end_statement(self.index);
        self.builder.jump(self.starts_or_end(next));
    }

    /// The block of the statement at `index`, where there is one.
    fn starts_or_end(&self, index: Option<usize>) -> BlockId {
        index.map_or(self.end, |index| self.starts[index])
    }

    /// Makes the checks that end the statement at `index`, and gives the one that comes next.
    fn end_statement(&mut self, index: usize) -> Option<usize> {
        let statement = &self.statements[index];
        let is_second_command = index >= self.program_length && statement.after == Separator::Colon;
        if statement.flaw.is_some() || is_second_command {
            self.raise(Error::Syntax);
        }
        match statement.after {
            Separator::Colon | Separator::Then => return Some(index + 1),
            Separator::Line => {}
            Separator::Else if !self.follows_condition(index) => {
                self.fail_with(Error::Syntax, &statement.span, "the `ELSE` after this statement has no `IF`");
            }
            Separator::Else if self.needs.can_forget_condition => {
                let flag = self.condition_flag();
                self.builder.raise_if(flag.into(), Comparison::Equal, Operand::ZERO, Error::Syntax.fault());
            }
            Separator::Else => {}
        }
        self.end_line(index)
    }

    /// Gives the statement after the next colon, without looking at what lies before that.
    fn after_colon(&mut self, index: usize) -> Option<usize> {
        let last = rest_of_line(self.statements, index).find(|&later| self.statements[later].after == Separator::Colon);
        last.map(|last| last + 1).or_else(|| self.end_line(index))
    }

    fn skip_statement(&mut self, index: usize) {
        let next = self.after_colon(index);
        self.builder.jump(self.starts_or_end(next));
    }

    /// Leaves the line of the statement at `index`, and gives the first of the next line.
    fn end_line(&mut self, index: usize) -> Option<usize> {
        self.set_condition_flag(false);
        Some(rest_of_line(self.statements, index).end).filter(|&next| next < self.program_length)
    }

    fn follows_condition(&self, index: usize) -> bool {
        let mut earlier =
            self.statements[..=index].iter().rev().take_while(|other| other.line == self.statements[index].line);
        earlier.any(|other| other.keyword() == Some(Word::If))
    }

    fn condition_flag(&mut self) -> VariableId {
        self.builder.hidden("in IF", Type::Integer)
    }

    /// The search for the next item of DATA may pass the end of a line.
    fn look_for_data(&mut self) {
        if self.needs.can_forget_condition {
            let (flag, is_near) = (self.condition_flag(), self.builder.ask(calls::data_is_near(), &[]));
            let is_kept = self.integer_operation(IntegerOperation::And, flag.into(), is_near);
            self.builder.assign(flag, is_kept);
        }
    }

    fn set_condition_flag(&mut self, is_set: bool) {
        if self.needs.can_forget_condition {
            let flag = self.condition_flag();
            self.builder.assign(flag, Operand::integer(is_set.into()));
        }
    }
}

/// Whether the interpreter refuses the statement at its prompt.
fn needs_program(statement: &Statement) -> bool {
    use Word::*;
    match statement.tokens().take(3).collect::<Vec<_>>()[..] {
        [Token::LineNumber(_), ..] | [Token::Word(Print | Read), Token::Hash, ..] => true,
        [Token::Word(Input), Token::Word(Open), ..] | [Token::Word(Input), Token::Comma, Token::Word(Open)] => true,
        [Token::Word(keyword), ..] => {
            [For, Next, Goto, Gosub, On, Exit, Return, Data, Stop, End, Def, FnEnd, Wait, Pause, File, Close, Rewind]
                .contains(keyword)
        }
        _ => false,
    }
}
