//! The parsers' error, which says what was expected only when that is wanted.
//!
//! Most alternatives fail even in a line that is right, and describing each failure would be most of
//! a parser's work. So a line is parsed a second time if it is wrong. Chumsky would have the two
//! parses differ in their type of error, which doubles the parsers' code, and the playground must
//! download that. It gives an error's constructor no state, so the choice is the thread's.

use std::cell::Cell;

use chumsky::error::{Error, LabelError, Rich, RichPattern};
use chumsky::input::Input;
use chumsky::span::SimpleSpan;
use chumsky::util::MaybeRef;
use chumsky::{Parser, extra};

thread_local! {
    static IS_DESCRIBING: Cell<bool> = const { Cell::new(false) };
}

pub struct Mismatch<'a, Token>(Option<Box<Rich<'a, Token>>>);

/// What a parser could recover from input that is wrong, and its first error.
type Failure<'a, Token, Output> = (Option<Output>, Box<Rich<'a, Token>>);

/// Parses what `input` gives, and if that fails, does so again to learn why.
pub fn parse_described<'a, Tokens: Input<'a, Span = SimpleSpan, Token: PartialEq>, Output>(
    parser: &impl Parser<'a, Tokens, Output, extra::Err<Mismatch<'a, Tokens::Token>>>,
    input: impl Fn() -> Tokens,
) -> Result<Output, Failure<'a, Tokens::Token, Output>> {
    if let Ok(output) = parser.parse(input()).into_result() {
        return Ok(output);
    }
    IS_DESCRIBING.set(true);
    let (output, errors) = parser.parse(input()).into_output_errors();
    IS_DESCRIBING.set(false);
    Err((output, errors.into_iter().find_map(|error| error.0).expect("the same input fails again")))
}

impl<'a, Token> Mismatch<'a, Token> {
    #[inline]
    fn new(describe: impl FnOnce() -> Rich<'a, Token>) -> Self {
        Mismatch(IS_DESCRIBING.get().then(|| Box::new(describe())))
    }

    /// An error that has a message of its own.
    pub fn custom(span: SimpleSpan, message: &'static str) -> Self {
        Mismatch::new(|| Rich::custom(span, message))
    }

    #[inline]
    fn map(self, change: impl FnOnce(Rich<'a, Token>) -> Rich<'a, Token>) -> Self {
        Mismatch(self.0.map(|described| Box::new(change(*described))))
    }
}

impl<'a, Tokens: Input<'a, Span = SimpleSpan, Token: PartialEq>> Error<'a, Tokens> for Mismatch<'a, Tokens::Token> {
    #[inline]
    fn merge(self, other: Self) -> Self {
        let Some(other) = other.0 else { return self };
        self.map(|described| Error::<Tokens>::merge(described, *other))
    }
}

impl<'a, Tokens, Label> LabelError<'a, Tokens, Label> for Mismatch<'a, Tokens::Token>
where
    Tokens: Input<'a, Span = SimpleSpan, Token: PartialEq>,
    Label: TryInto<RichPattern<'a, Tokens::Token>>,
{
    #[inline]
    fn expected_found<Labels: IntoIterator<Item = Label>>(
        expected: Labels,
        found: Option<MaybeRef<'a, Tokens::Token>>,
        span: SimpleSpan,
    ) -> Self {
        Mismatch::new(|| LabelError::<Tokens, _>::expected_found(expected, found, span))
    }

    #[inline]
    fn merge_expected_found<Labels: IntoIterator<Item = Label>>(
        self,
        expected: Labels,
        found: Option<MaybeRef<'a, Tokens::Token>>,
        span: SimpleSpan,
    ) -> Self {
        self.map(|described| LabelError::<Tokens, _>::merge_expected_found(described, expected, found, span))
    }

    #[inline]
    fn label_with(&mut self, label: Label) {
        if let Some(described) = &mut self.0 {
            LabelError::<Tokens, _>::label_with(&mut **described, label);
        }
    }
}
