//! Expressions and variables.

use chumsky::pratt::{infix, left, prefix};
use chumsky::prelude::*;

use super::parts::*;
use crate::ast::{Expression, Form, Operator, Variable};
use crate::keywords::{Role, Word};
use crate::lexer::Token;

pub const LABEL: &str = "an expression";

/// How tightly the two prefixes bind, on the scale of [`operator`].
const NEGATION: u16 = 12;
const NOT: u16 = 6;

/// A binary operator, and how tightly it binds. All of them group from the left, even `^`.
fn operator(token: Token<'_>) -> Option<(Operator, u16)> {
    Some(match token {
        Token::Symbol('^') => (Operator::Power, 13),
        Token::Symbol('*') => (Operator::Multiply, 11),
        Token::Symbol('/') => (Operator::Divide, 11),
        Token::Symbol('\\') => (Operator::Quotient, 10),
        Token::Word(Word::Mod) => (Operator::Remainder, 9),
        Token::Symbol('+') => (Operator::Add, 8),
        Token::Symbol('-') => (Operator::Subtract, 8),
        Token::Relation(comparison) => (Operator::Compare(comparison), 7),
        Token::Word(Word::And) => (Operator::And, 5),
        Token::Word(Word::Or) => (Operator::Or, 4),
        Token::Word(Word::Xor) => (Operator::Xor, 3),
        Token::Word(Word::Eqv) => (Operator::Equivalent, 2),
        Token::Word(Word::Imp) => (Operator::Implies, 1),
        _ => return None,
    })
}

fn spanned(form: Form, span: SimpleSpan) -> Expression {
    Expression { form, span: span.into_range() }
}

pub fn variable<'a>(expression: impl Part<'a, Expression>) -> Rule<'a, Variable> {
    let variable = name().labelled("a variable").then(optional_list(expression));
    variable.map(|(name, subscripts)| Variable { name, subscripts }).boxed()
}

fn builtin<'a>(expression: impl Part<'a, Expression>) -> Rule<'a, Form> {
    let with_role = |role| select! { Token::Word(word) if word.role() == role => word };
    let file = after_comma(symbol('#').or_not().ignore_then(expression.clone()));
    let count_and_file = expression.clone().then(file).map(|(count, file)| [count].into_iter().chain(file).collect());
    choice((
        with_role(Role::Value).map(|word| (word, Vec::new())),
        word(Word::Rnd).to(Word::Rnd).then(optional_list(expression.clone())),
        word(Word::InputBytes).to(Word::InputBytes).then(bracketed(count_and_file)),
        with_role(Role::Function).then(bracketed(list(expression))),
    ))
    .map(|(word, arguments)| Form::Builtin(word, arguments))
    .boxed()
}

pub fn expression<'a>() -> Rule<'a, Expression> {
    recursive(|expression| {
        let operand = choice((
            select! {
                Token::Number(written) => Form::Number(written.to_owned()),
                Token::Text(text) => Form::Text(text.to_owned()),
            },
            variable(expression.clone()).map(Form::Variable),
            bracketed(expression.clone()).map(|inside| Form::Bracketed(Box::new(inside))),
            builtin(expression.clone()),
            function_name()
                .then(optional_list(expression))
                .map(|(name, arguments)| Form::UserFunction(name, arguments)),
        ))
        .map_with(|form, extra| spanned(form, extra.span()))
        .labelled(LABEL)
        .boxed();

        let binary = |level| {
            let at_level = any().filter_map(move |token| operator(token).filter(|found| found.1 == level));
            infix(left(level), at_level, |left, (operator, _), right, extra| {
                spanned(Form::Binary(Box::new(left), operator, Box::new(right)), extra.span())
            })
        };
        let sign = select! { Token::Symbol(sign @ ('+' | '-')) => sign };
        operand
            .pratt((
                prefix(NEGATION, sign, |sign, operand, extra| match sign {
                    '-' => spanned(Form::Negation(Box::new(operand)), extra.span()),
                    _ => operand,
                }),
                prefix(NOT, select! { Token::Word(Word::Not) => () }, |(), operand, extra| {
                    spanned(Form::Not(Box::new(operand)), extra.span())
                }),
                Vec::from([13, 11, 10, 9, 8, 7, 5, 4, 3, 2, 1].map(binary)),
            ))
            .boxed()
    })
    .boxed()
}
