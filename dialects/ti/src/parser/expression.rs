//! Expressions. Their parser never fails: what it cannot read becomes [`ExpressionKind::Broken`].

use chumsky::pratt::{infix, left, prefix};
use chumsky::prelude::*;
use vbc_ir::Comparison;
use vbc_ti_machine::numerals;

use super::parts::{Part, ahead, any_symbol, list, name, required, symbol};
use crate::ast::{Arguments, Expression, ExpressionKind, Operator, Reference};
use crate::token::{Symbol, Token};

pub fn arguments<'a>(expression: Part<'a, Expression>) -> Part<'a, Arguments> {
    symbol(Symbol::LeftBracket)
        .ignore_then(list(expression))
        .then(required(symbol(Symbol::RightBracket)))
        .map_with(|(values, close), extra| Arguments {
            values,
            is_closed: close.is_some(),
            span: extra.span().into_range(),
        })
        .boxed()
}

pub fn reference<'a>(expression: Part<'a, Expression>) -> Part<'a, Reference> {
    name().then(arguments(expression).or_not()).map(|(name, arguments)| Reference { name, arguments }).boxed()
}

/// `expression`, broken after it has been evaluated unless `follower` comes next.
pub fn followed_by<'a, Output: 'a>(
    expression: Part<'a, Expression>,
    follower: Part<'a, Output>,
) -> Part<'a, Expression> {
    let broken =
        |value: Expression| Expression { span: value.span.clone(), kind: ExpressionKind::Broken(Some(value.into())) };
    expression
        .then(required(follower))
        .map(move |(value, found)| if found.is_some() { value } else { broken(value) })
        .boxed()
}

pub fn bracketed<'a>(expression: Part<'a, Expression>) -> Part<'a, Expression> {
    symbol(Symbol::LeftBracket).ignore_then(followed_by(expression, symbol(Symbol::RightBracket))).boxed()
}

fn atom<'a>(expression: Part<'a, Expression>) -> Part<'a, Expression> {
    let number = any().filter_map(|token| match token {
        Token::Number(text) => numerals::parse(text.as_bytes()),
        _ => None,
    });
    let function = select! { Token::Symbol(function) if function.is_function() => function };
    let kind = choice((
        number.map(|value| ExpressionKind::Number(value.ok())).boxed(),
        reference(expression.clone()).map(ExpressionKind::Reference).boxed(),
        select! { Token::Text(text) => ExpressionKind::Text(text) }.boxed(),
        bracketed(expression.clone()).map(|inner| ExpressionKind::Bracketed(inner.into())).boxed(),
        symbol(Symbol::Rnd).to(ExpressionKind::Random).boxed(),
        function
            .then(arguments(expression))
            .map(|(function, values)| ExpressionKind::Builtin(function, values))
            .boxed(),
    ));
    required(kind.labelled("an expression").boxed())
        .map_with(|kind, extra| Expression {
            kind: kind.unwrap_or(ExpressionKind::Broken(None)),
            span: extra.span().into_range(),
        })
        .boxed()
}

/// `<>`, `<=` and `>=` are two tokens each, so a blank may come between.
fn comparison<'a>() -> Part<'a, Operator> {
    use Symbol::{Equals, Greater, Less};
    let pair = |first, second, comparison| symbol(first).then(symbol(second)).to(comparison).boxed();
    let spellings = choice([
        symbol(Equals).to(Comparison::Equal).boxed(),
        pair(Less, Greater, Comparison::NotEqual),
        pair(Less, Equals, Comparison::LessOrEqual),
        symbol(Less).to(Comparison::Less).boxed(),
        pair(Greater, Equals, Comparison::GreaterOrEqual),
        symbol(Greater).to(Comparison::Greater).boxed(),
    ]);
    ahead(|mark| matches!(mark, Equals | Less | Greater)).ignore_then(spellings).map(Operator::Compare).boxed()
}

fn binary(left: Expression, operator: Operator, right: Expression) -> Expression {
    let span = left.span.start..right.span.end.max(left.span.end);
    Expression { kind: ExpressionKind::Binary(operator, left.into(), right.into()), span }
}

pub fn expression<'a>() -> Part<'a, Expression> {
    let operator = |mark, operator: Operator| symbol(mark).to(operator).boxed();
    let level = |power, operators: Part<'a, Operator>| {
        infix(left(power), operators.labelled("an operator"), |left, operator, right, _| binary(left, operator, right))
    };
    let sum = operator(Symbol::Plus, Operator::Add).or(operator(Symbol::Minus, Operator::Subtract)).boxed();
    let product = operator(Symbol::Star, Operator::Multiply).or(operator(Symbol::Slash, Operator::Divide)).boxed();
    let sign = any_symbol(&[Symbol::Plus, Symbol::Minus]).labelled("an expression");
    let sign = sign.map_with(|sign, extra| (sign == Symbol::Minus, extra.span().start));
    recursive(|expression| {
        atom(expression.boxed()).pratt((
            // `&` binds more loosely than a comparison, so `A$&B$=C$` joins a string to a number.
            level(1, operator(Symbol::Ampersand, Operator::Join)),
            level(2, comparison()),
            level(3, sum),
            // A sign takes the whole product after it, so `6/-2*3` is -1.
            prefix(4, sign, |(negative, start), operand: Expression, _| Expression {
                span: start..operand.span.end.max(start),
                kind: ExpressionKind::Signed { negative, operand: operand.into() },
            }),
            level(5, product),
            level(6, operator(Symbol::Caret, Operator::Power)),
        ))
    })
    .boxed()
}
