//! DEF, calls of its functions, and RETURN.

use vbc_ir::{BlockId, CallKind, Comparison, IntegerOperation, Operand, Terminator, Type, VariableId};
use vbc_media::sol::Word;
use vbc_sol_machine::Error;
use vbc_syntax::{Diagnostic, Span};

use super::Lowering;
use super::variables::Cell;
use crate::ast::{Action, Expression, Statement};
use crate::cost;
use crate::lexer::{Name, Token};

/// How deeply calls may nest within the values of functions. The interpreter manages about eight.
const MOST_NESTED_VALUES: i64 = 10_000;

/// Whether the statement gives a function's value, and calls a function to do so.
pub(super) fn calls_in_value(statement: &Statement) -> bool {
    let calls = statement.tokens().filter(|token| **token == Token::Word(Word::Fn)).count();
    match statement.action {
        Action::Return(_) => calls > 0,
        Action::Define { .. } => calls > 1,
        _ => false,
    }
}

impl Lowering<'_> {
    /// The function whose text holds the statement at `index`.
    pub(super) fn enclosing_function(&self, index: usize) -> Option<Name> {
        self.outline.functions.iter().find(|(_, function)| function.statements.contains(&index)).map(|(&name, _)| name)
    }

    fn entry(&mut self, name: Name) -> BlockId {
        *self.function_entries.entry(name).or_insert_with(|| self.builder.new_block())
    }

    fn result(&mut self, is_text: bool) -> VariableId {
        if is_text {
            self.builder.hidden("string result", Type::Text)
        } else {
            self.builder.hidden("result", Type::Number)
        }
    }

    pub(super) fn forgotten_flag(&mut self) -> VariableId {
        self.builder.hidden("functions forgotten", Type::Integer)
    }

    /// RUN has already collected the function, so running its DEF only passes over it.
    pub(super) fn define(&mut self, value: Option<&Expression>) {
        let index = self.index;
        let name = self.enclosing_function(index).filter(|name| self.outline.functions[name].statements.start == index);
        let Some(name) = name else {
            let warning = Diagnostic::warning(self.current().span.clone(), "this `DEF` defines nothing");
            if self.follows_condition(index) {
                return self.fail(Error::ControlStack, warning.with_hint("a `DEF` cannot depend on an `IF`"));
            }
            return self.skip_statement(index);
        };
        let entry = self.entry(name);
        self.within(entry, |this| match value {
            Some(value) => {
                let lexemes = &this.current().lexemes;
                let equals = lexemes.iter().position(|lexeme| lexeme.token == Token::Word(Word::Equal)).unwrap_or(0);
                this.charge(cost::evaluating(&lexemes[equals..]));
                this.return_value(value, name.is_text);
            }
            None => {
                let body = this.end_statement(index);
                this.builder.jump(this.starts_or_end(body));
            }
        });
        let end = self.outline.functions[&name].statements.end;
        self.charge(self.outline.search_cost(index + 1..end));
        self.skip_statement(end - 1);
    }

    /// The parameters are the program's own variables. They are assigned one by one, so later
    /// arguments see earlier ones, and only the numbers are put back afterwards.
    pub(super) fn call_function(&mut self, name: Name, arguments: &[Expression], span: &Span) -> Operand {
        let result = self.result(name.is_text);
        if self.is_typed() {
            self.raise(Error::Direct);
            return result.into();
        }
        let Some(function) = self.outline.functions.get(&name) else {
            self.fail(Error::Declaration, Diagnostic::warning(span.clone(), format!("`FN{name}` is not defined")));
            return result.into();
        };
        if self.needs.can_forget_functions {
            let forgotten = self.forgotten_flag();
            self.builder.raise_if(forgotten.into(), Comparison::NotEqual, Operand::ZERO, Error::Declaration.fault());
        }
        let definition = &self.statements[function.statements.start];
        let parameters = match &definition.action {
            Action::Define { parameters, .. } if parameters.iter().all(|parameter| parameter.subscripts.is_empty()) => {
                parameters
            }
            _ => {
                let line = self.builder.line();
                self.builder.set_line(Some(definition.line));
                self.fail_with(Error::Syntax, span, &format!("the parameters of `FN{name}` are not plain variables"));
                self.builder.set_line(line);
                return result.into();
            }
        };
        let mut outer_values = Vec::new();
        for (parameter, argument) in parameters.iter().zip(arguments) {
            if !parameter.name.is_text {
                let cell = self.cell(parameter);
                let outer = self.load(cell);
                outer_values.push((cell, self.builder.snapshot(outer)));
            }
            self.assign(parameter, argument);
        }
        if parameters.len() != arguments.len() {
            let message = format!("`FN{name}` takes {}, not {}", count_of_arguments(parameters.len()), arguments.len());
            self.fail_with(Error::Arguments, span, &message);
        }
        outer_values.extend(self.needs.can_nest_values.then(|| self.count_nesting()));
        let entry = self.entry(name);
        self.builder.call(CallKind::Function, entry);
        let value = self.builder.snapshot(result.into());
        outer_values.into_iter().rev().for_each(|(cell, outer)| self.store(cell, outer));
        value
    }

    /// Sets the depth of nested values for a call, and gives what to put back after it.
    fn count_nesting(&mut self) -> (Cell, Operand) {
        let depth = self.builder.hidden("nested values", Type::Integer);
        let outer = self.builder.snapshot(depth.into());
        let mut inner = Operand::ZERO;
        if calls_in_value(self.current()) {
            let most = Operand::integer(MOST_NESTED_VALUES);
            self.builder.raise_if(outer, Comparison::GreaterOrEqual, most, Error::InternalStack.fault());
            inner = self.integer_operation(IntegerOperation::Add, outer, Operand::ONE);
        }
        self.builder.assign(depth, inner);
        (Cell::Scalar(depth), outer)
    }

    /// RETURN ends whichever kind of call is the latest. From a subroutine it ignores what follows it.
    pub(super) fn return_from_call(&mut self, value: Option<&Expression>) {
        if self.needs.has_subroutines {
            let unmatched = self.builder.new_block();
            self.builder.terminate(Terminator::Return { kind: CallKind::Subroutine, instead: None, unmatched });
            self.builder.switch_to(unmatched);
        }
        match (value, self.enclosing_function(self.index)) {
            (Some(value), Some(function)) => self.return_value(value, function.is_text),
            // A function can jump to a RETURN outside its text.
            (Some(value), None) if !self.outline.functions.is_empty() => self.return_value(value, value.is_text()),
            _ if self.outline.functions.is_empty() => self.raise(Error::ControlStack),
            _ => {
                let [instead, unmatched] =
                    [Error::Syntax, Error::ControlStack].map(|error| self.builder.raising_block(error.fault()));
                self.builder.terminate(Terminator::Return {
                    kind: CallKind::Function,
                    instead: Some(instead),
                    unmatched,
                });
            }
        }
    }

    fn return_value(&mut self, value: &Expression, is_text: bool) {
        let value = if is_text { self.text(value) } else { self.number(value) };
        let result = self.result(is_text);
        self.builder.assign(result, value);
        self.end_statement(self.index);
        let unmatched = self.builder.raising_block(Error::ControlStack.fault());
        self.builder.terminate(Terminator::Return { kind: CallKind::Function, instead: None, unmatched });
    }
}

fn count_of_arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}
