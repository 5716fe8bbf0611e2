//! String expressions, string variables and their parts.

use vbc_ir::{Comparison, IntegerOperation, Operand, Operation, Type, VariableId};
use vbc_media::sol::Word;
use vbc_sol_machine::{Error, calls};
use vbc_syntax::Diagnostic;

use super::Lowering;
use super::numbers::{DUMMY, WORD, mistyping};
use crate::ast::{Expression, Statement, Term, Variable};
use crate::lexer::{Name, Token};

/// What a string holds unless DIM says otherwise.
pub(super) const DEFAULT_SIZE: i64 = 10;
/// The longest string that DIM allows.
const LONGEST: usize = 65_535;
/// More than any number, message, typed line or value from a file.
const SHORTEST_LIMIT: usize = 256;
/// At the prompt, an earlier command may have made a string that this one knows nothing of.
const INTERACTIVE_LIMIT: usize = 4096;
/// What all the strings of a program may take of its module's memory.
const BUDGET: usize = 16 << 20;

/// Room enough for any string that the program can make. Every one is given that much.
pub(super) fn text_limit(statements: &[Statement], is_interactive: bool) -> u32 {
    let (mut literal, mut size, mut terms, mut strings) = (SHORTEST_LIMIT, 0, 1, 1);
    for statement in statements {
        let tokens: Vec<&Token> = statement.tokens().collect();
        let mut own_strings = 0;
        for (index, token) in tokens.iter().enumerate() {
            match (token, statement.keyword(), &tokens[index + 1..]) {
                (Token::Text(text), ..) => literal = literal.max(text.len()),
                (Token::Word(Word::Fn), _, [Token::Name(Name { is_text: true, .. }), ..]) => size = LONGEST,
                (Token::Name(Name { is_text: true, .. }), Some(Word::Dim), rest) => {
                    size = size.max(match rest {
                        [_, Token::Number(number), Token::Close, ..] => {
                            number.as_whole().map_or(LONGEST, |whole| whole as usize)
                        }
                        _ => LONGEST,
                    });
                }
                (Token::Name(Name { is_text: true, .. }) | Token::Word(Word::Chr | Word::Str | Word::Err), ..) => {}
                _ => continue,
            }
            own_strings += 1;
        }
        let joins = tokens.iter().filter(|token| ***token == Token::Word(Word::Plus)).count().min(own_strings);
        (terms, strings) = (terms.max(joins + 1), strings + own_strings);
    }
    let wanted = (size.min(LONGEST).max(literal) * terms).max(if is_interactive { INTERACTIVE_LIMIT } else { 0 });
    wanted.min(LONGEST).min(BUDGET / strings).max(literal) as u32
}

/// A string variable, or a part of one.
#[derive(Clone, Copy)]
pub(super) struct TextTarget {
    name: Name,
    variable: VariableId,
    /// How many characters come before the part, and how many it has.
    part: Option<[Operand; 2]>,
}

impl Lowering<'_> {
    pub(super) fn text(&mut self, expression: &Expression) -> Operand {
        match &expression.term {
            _ if !expression.is_text() => {
                self.fail_with(mistyping(expression), &expression.span, "a string is needed here, not a number");
            }
            Term::Text(text) => return self.builder.text(text),
            Term::Variable(variable) => {
                let target = self.text_target(variable);
                let view = self.view(target);
                return if self.has_calls { self.builder.snapshot(view) } else { view };
            }
            Term::Binary(left, Word::Plus, right) => {
                let texts = [self.text(left), self.text(right)];
                return self.builder.compute(Operation::Concatenate(Some(Error::Storage.fault())), &texts);
            }
            Term::Function(Word::Chr, code) => {
                let code = self.integer(code, WORD);
                return self.builder.compute(Operation::Character, &[code]);
            }
            Term::Function(Word::Str, number) => {
                let number = self.number(number);
                return self.builder.ask(calls::str(), &[number]);
            }
            Term::Function(_, dummy) => {
                self.integer(dummy, DUMMY);
                return self.builder.ask(calls::last_error(), &[]);
            }
            Term::UserFunction(name, arguments) => return self.call_function(*name, arguments, &expression.span),
            _ => self.refuse_operator(expression),
        }
        self.builder.text(b"")
    }

    pub(super) fn refuse_operator(&mut self, expression: &Expression) {
        let diagnostic = Diagnostic::error(expression.span.clone(), "strings can only be joined here, with `+`");
        self.fail(Error::Syntax, diagnostic.with_hint("they can be compared as the whole condition of an `IF`"));
    }

    /// A part must lie within the string's present length.
    pub(super) fn text_target(&mut self, written: &Variable) -> TextTarget {
        let name = written.name;
        self.note_use(name);
        let variable = self.builder.named(&name.to_string(), Type::Text);
        let mut target = TextTarget { name, variable, part: None };
        let [first, others @ ..] = &written.subscripts[..] else { return target };
        let out_of_bounds = Error::OutOfBounds.fault();
        let length = self.builder.compute(Operation::Length, &[variable.into()]);
        let first = self.integer(first, 1..=*WORD.end());
        self.builder.raise_if(first, Comparison::Greater, length, out_of_bounds);
        let last = others.first().map_or(length, |last| {
            let last = self.integer(last, WORD);
            self.builder.raise_if(last, Comparison::Greater, length, out_of_bounds);
            self.builder.raise_if(last, Comparison::Less, first, out_of_bounds);
            last
        });
        if others.len() > 1 {
            self.fail_with(Error::Syntax, &written.span, "part of a string has one or two subscripts");
        }
        let skip = self.integer_operation(IntegerOperation::Subtract, first, Operand::ONE);
        target.part = Some([skip, self.integer_operation(IntegerOperation::Subtract, last, skip)]);
        target
    }

    fn view(&mut self, target: TextTarget) -> Operand {
        let whole = target.variable.into();
        target.part.map_or(whole, |[skip, count]| self.builder.compute(Operation::Slice, &[whole, skip, count]))
    }

    /// What does not fit is dropped, and assigning to a part never changes the length.
    pub(super) fn store_text(&mut self, target: TextTarget, value: Operand) {
        if target.part.is_some() {
            let view = self.view(target);
            return self.builder.perform(Operation::Overwrite, &[view, value]);
        }
        let mut size = Operand::integer(DEFAULT_SIZE);
        if self.can_be_sized(target.name) {
            let extra = self.extra_size(target.name);
            size = self.integer_operation(IntegerOperation::Add, size, extra.into());
        }
        let kept = self.builder.compute(Operation::Slice, &[value, Operand::ZERO, size]);
        self.builder.assign(target.variable, kept);
    }

    /// LEN takes a variable or a part of one, and no other string.
    pub(super) fn length(&mut self, argument: &Expression) -> Operand {
        if argument.is_text() && !matches!(argument.term, Term::Variable(_)) {
            self.fail_with(Error::Syntax, &argument.span, "`LEN` takes only a string variable");
        }
        let text = self.text(argument);
        self.builder.compute(Operation::Length, &[text])
    }

    pub(super) fn first_code(&mut self, argument: &Expression) -> Operand {
        let text = self.text(argument);
        let code = self.builder.compute(Operation::Byte, &[text, Operand::ZERO]);
        self.builder.raise_if(code, Comparison::Less, Operand::ZERO, Error::OutOfBounds.fault());
        code
    }

    pub(super) fn search(&mut self, wanted: &Expression, text: &Expression, result: &Variable) {
        let texts = [self.text(wanted), self.text(text)];
        let cell = self.cell(result);
        let position = self.builder.ask(calls::search(), &texts);
        self.store(cell, position);
    }
}
