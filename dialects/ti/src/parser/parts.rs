//! The small parsers that expressions and statements are both made of.

use chumsky::input::MappedInput;
use chumsky::prelude::*;
use vbc_syntax::Mismatch;

use crate::ast::Name;
use crate::lexer::Spanned;
use crate::token::{Symbol, Token};

pub type Tokens<'a> = MappedInput<'a, Token, SimpleSpan, &'a [Spanned]>;
pub type Extra<'a> = extra::Err<Mismatch<'a, Token>>;
pub type Part<'a, Output> = Boxed<'a, 'a, Tokens<'a>, Output, Extra<'a>>;

pub fn symbol<'a>(symbol: Symbol) -> Part<'a, Symbol> {
    just(Token::Symbol(symbol)).to(symbol).boxed()
}

pub fn any_symbol<'a>(symbols: &[Symbol]) -> Part<'a, Symbol> {
    choice(symbols.iter().copied().map(symbol).collect::<Vec<_>>()).boxed()
}

/// Succeeds before one of some symbols. It spares trying each of many alternatives.
pub fn ahead<'a>(is_wanted: fn(Symbol) -> bool) -> Part<'a, ()> {
    select! { Token::Symbol(found) if is_wanted(found) => () }.rewind().boxed()
}

pub fn name<'a>() -> Part<'a, Name> {
    let text = select! { Token::Name(text) => text };
    text.map_with(|text, extra| Name { text, span: SimpleSpan::into_range(extra.span()) }).labelled("a name").boxed()
}

/// What `part` gives or else, after an error is reported and the rest of the line dropped, nothing.
pub fn required<'a, Output: 'a>(part: Part<'a, Output>) -> Part<'a, Option<Output>> {
    part.map(Some).recover_with(via_parser(any().repeated().map(|()| None))).boxed()
}

/// One or more of `part`, with commas between.
pub fn list<'a, Output: 'a>(part: Part<'a, Output>) -> Part<'a, Vec<Output>> {
    let others = symbol(Symbol::Comma).ignore_then(part.clone()).repeated().collect::<Vec<_>>();
    part.then(others).map(|(first, others)| std::iter::once(first).chain(others).collect()).boxed()
}
