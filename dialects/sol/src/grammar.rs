//! The grammar of one statement.
//!
//! A list stops before an item that is malformed, and an expression that goes wrong anywhere fails
//! as a whole. So the longest start that parses is what the interpreter would have carried out.

use chumsky::input::{InputRef, ValueInput};
use chumsky::pratt::{infix, left, prefix};
use chumsky::prelude::*;
use vbc_decimal::Number;
use vbc_media::sol::Word;
use vbc_syntax::Mismatch;

use crate::ast::{Action, Expression, Input, LineNumber, MatrixValue, PrintItem, Term, Transfer, Variable};
use crate::lexer::{Name, Token};

pub trait Tokens<'a>: ValueInput<'a, Token = Token, Span = SimpleSpan> {}
impl<'a, I: ValueInput<'a, Token = Token, Span = SimpleSpan>> Tokens<'a> for I {}

type Extra<'a> = extra::Err<Mismatch<'a, Token>>;
type Rule<'a, I, Output> = Boxed<'a, 'a, I, Output, Extra<'a>>;

const FUNCTIONS: &[Word] = {
    use Word::*;
    &[
        Abs, Asc, Atn, Chr, Cos, Eof, Err, Exp, Free, Inp, Int, Len, Log, Log10, Peek, Pos, Rnd, Sgn, Sin, Sqr, Str,
        Tan, Typ, Val,
    ]
};

/// From the loosest to the tightest. NOT and the signs come between the last two.
const OPERATORS: [&[Word]; 6] = {
    use Word::*;
    [
        &[Or],
        &[And],
        &[Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual],
        &[Plus, Minus],
        &[Times, Over],
        &[Power],
    ]
};

fn word<'a, I: Tokens<'a>>(word: Word) -> Rule<'a, I, ()> {
    sign(Token::Word(word))
}

fn sign<'a, I: Tokens<'a>>(token: Token) -> Rule<'a, I, ()> {
    just(token).ignored().boxed()
}

fn one_word_of<'a, I: Tokens<'a>>(words: &'static [Word], label: &'static str) -> Rule<'a, I, Word> {
    select! { Token::Word(word) if words.contains(&word) => word }.labelled(label).boxed()
}

fn name<'a, I: Tokens<'a>>() -> Rule<'a, I, Name> {
    select! { Token::Name(name) => name }.labelled("a variable").boxed()
}

fn bracketed<'a, I: Tokens<'a>, Output: 'a>(inside: impl Parser<'a, I, Output, Extra<'a>> + 'a) -> Rule<'a, I, Output> {
    inside.delimited_by(word(Word::Open), sign(Token::Close)).boxed()
}

fn list<'a, I: Tokens<'a>, Item: 'a>(item: impl Parser<'a, I, Item, Extra<'a>> + 'a) -> Rule<'a, I, Vec<Item>> {
    item.separated_by(sign(Token::Comma)).at_least(1).collect().boxed()
}

/// The error of finding the next token, with nothing named that would have done instead.
fn unexpected<'a, I: Tokens<'a>>(input: &mut InputRef<'a, '_, I, Extra<'a>>) -> Mismatch<'a, Token> {
    let before = input.cursor();
    let (expected, found): ([chumsky::DefaultExpected<'a, Token>; 0], _) = ([], input.next_maybe());
    chumsky::error::LabelError::<'a, I, _>::expected_found(expected, found, input.span_since(&before))
}

/// Succeeds, taking nothing, unless the next token is unwanted.
fn not_before<'a, I: Tokens<'a>>(is_unwanted: fn(&Token) -> bool) -> Rule<'a, I, ()> {
    custom(move |input| match input.peek() {
        Some(token) if is_unwanted(&token) => Err(unexpected(input)),
        _ => Ok(()),
    })
    .boxed()
}

/// Whether a token after an operand makes the interpreter go on with the expression.
fn continues_expression(token: &Token) -> bool {
    matches!(token, &Token::Word(word) if word as u8 >= Word::Open as u8)
}

fn is_operator(token: &Token) -> bool {
    matches!(token, Token::Word(word) if OPERATORS.iter().any(|level| level.contains(word)))
}

/// Succeeds, taking nothing, if whether a string starts here is as wanted.
fn starts_as_text<'a, I: Tokens<'a>>(is_wanted: bool) -> Rule<'a, I, ()> {
    custom(move |input| {
        let start = input.save();
        let first = input.next();
        let is_text = match if first == Some(Token::Word(Word::Fn)) { input.next() } else { first } {
            Some(Token::Name(name)) => name.is_text,
            other => matches!(other, Some(Token::Text(_) | Token::Word(Word::Chr | Word::Str | Word::Err))),
        };
        input.rewind(start);
        if is_text == is_wanted { Ok(()) } else { Err(unexpected(input)) }
    })
    .boxed()
}

fn variable<'a, I: Tokens<'a>>(expression: Rule<'a, I, Expression>) -> Rule<'a, I, Variable> {
    let no_subscripts = not_before(|token| *token == Token::Word(Word::Open)).to(Vec::new());
    name()
        .then(bracketed(list(expression)).or(no_subscripts))
        .map_with(|(name, subscripts), extra| Variable { name, subscripts, span: SimpleSpan::into_range(extra.span()) })
        .boxed()
}

fn at(span: SimpleSpan, term: Term) -> Expression {
    Expression { term, span: span.into_range() }
}

fn expression<'a, I: Tokens<'a>>() -> Rule<'a, I, Expression> {
    recursive(|expression| {
        let expression = expression.boxed();
        let inner = expression.clone().map(Box::new).boxed();
        let number = select! { Token::Number(number) => number };
        let operand = choice((
            number.map(Term::Number).boxed(),
            // A minus on a literal is part of it, so `-2^2` has a negative base.
            word(Word::Minus).ignore_then(number).map(|number| Term::Number(-number)).boxed(),
            select! { Token::Text(text) => Term::Text(text) }.boxed(),
            variable(expression.clone()).map(Term::Variable).boxed(),
            bracketed(inner.clone()).map(Term::Group).boxed(),
            one_word_of(FUNCTIONS, "a function")
                .then(bracketed(inner.clone()))
                .map(|(function, argument)| Term::Function(function, argument))
                .boxed(),
            word(Word::Call)
                .ignore_then(bracketed(inner.clone().then(sign(Token::Comma).ignore_then(inner).or_not())))
                .map(|(address, argument)| Term::MachineCode(address, argument))
                .boxed(),
            word(Word::Fn)
                .ignore_then(name())
                .then(bracketed(list(expression)))
                .map(|(name, arguments)| Term::UserFunction(name, arguments))
                .boxed(),
        ))
        .map_with(|term, extra| at(extra.span(), term))
        .labelled("an expression");
        let binary = |level: usize, binding: u16| {
            infix(left(binding), one_word_of(OPERATORS[level], "an operator"), |left, operator, right, extra| {
                at(extra.span(), Term::Binary(Box::new(left), operator, Box::new(right)))
            })
        };
        let unary = |binding: u16, operator: Rule<'a, I, ()>, term: fn(Box<Expression>) -> Term| {
            let operator = operator.labelled("an expression");
            prefix(binding, operator, move |(), operand, extra| at(extra.span(), term(Box::new(operand))))
        };
        let negation = word(Word::Minus).then_ignore(not_before(|token| matches!(token, Token::Number(_)))).boxed();
        let operation = operand
            .pratt((
                vec![binary(0, 1), binary(1, 2), binary(2, 3), binary(3, 4), binary(4, 5), binary(5, 8)],
                vec![
                    unary(6, word(Word::Not), Term::Not),
                    unary(7, negation, Term::Negate),
                    unary(9, word(Word::Plus), Term::Group),
                ],
            ))
            .boxed();
        // A string is complete before a function or a bracket, so `PRINT "SUM"INT(S)` prints it.
        choice([
            starts_as_text(true).ignore_then(operation.clone()).then_ignore(not_before(is_operator)),
            starts_as_text(false).ignore_then(operation).then_ignore(not_before(continues_expression)),
        ])
    })
    .boxed()
}

/// The parts that statements are made of.
struct Parts<'a, I: Tokens<'a>> {
    expression: Rule<'a, I, Expression>,
    variable: Rule<'a, I, Variable>,
}

/// One statement, with the THEN of an IF.
pub fn action<'a, I: Tokens<'a>>() -> Rule<'a, I, Action> {
    let expression = expression();
    let parts = Parts { variable: variable(expression.clone()), expression };
    let groups = [parts.assignments(), parts.control(), parts.files(), parts.console(), parts.machine()];
    choice(groups.concat()).labelled("a statement").boxed()
}

fn plain<'a, I: Tokens<'a>>(keyword: Word, action: Action) -> Rule<'a, I, Action> {
    word(keyword).to(action).boxed()
}

fn statement<'a, I: Tokens<'a>, Rest: 'a>(
    keyword: Word,
    rest: impl Parser<'a, I, Rest, Extra<'a>> + 'a,
    action: fn(Rest) -> Action,
) -> Rule<'a, I, Action> {
    word(keyword).ignore_then(rest).map(action).boxed()
}

impl<'a, I: Tokens<'a>> Parts<'a, I> {
    fn value(&self) -> Rule<'a, I, Expression> {
        self.expression.clone()
    }

    fn value_after(&self, token: Token) -> Rule<'a, I, Expression> {
        sign(token).ignore_then(self.value()).boxed()
    }

    fn target(&self) -> Rule<'a, I, Variable> {
        self.variable.clone()
    }

    fn last_target(&self) -> Rule<'a, I, Variable> {
        sign(Token::Comma).ignore_then(self.target()).boxed()
    }

    fn assignment(&self) -> Rule<'a, I, (Variable, Expression)> {
        self.target().then(self.value_after(Token::Word(Word::Equal))).boxed()
    }

    fn assignments(&self) -> Vec<Rule<'a, I, Action>> {
        let declaration = name().then(bracketed(list(self.value()))).map_with(|(name, subscripts), extra| Variable {
            name,
            subscripts,
            span: SimpleSpan::into_range(extra.span()),
        });
        let search = self.value().then(self.value_after(Token::Comma)).then(self.last_target());
        let matrix = self.target().then_ignore(word(Word::Equal)).then(self.matrix_value());
        vec![
            statement(Word::Let, list(self.assignment()), Action::Let),
            statement(Word::Dim, list(declaration), Action::Dim),
            statement(Word::Search, search, |((wanted, text), result)| Action::Search { wanted, text, result }),
            statement(Word::Mat, matrix, |(target, value)| Action::Matrix(target, value)),
            statement(Word::Data, any().repeated(), |()| Action::Nothing),
            plain(Word::Rem, Action::Nothing),
            plain(Word::Clear, Action::Clear),
        ]
    }

    fn matrix_value(&self) -> Rule<'a, I, MatrixValue> {
        let scaling = one_word_of(&[Word::Plus, Word::Minus, Word::Times, Word::Over], "an operator");
        let combining = one_word_of(&[Word::Plus, Word::Minus, Word::Times], "an operator");
        choice([
            word(Word::Zer).to(MatrixValue::Fill(Number::ZERO)).boxed(),
            word(Word::Con).to(MatrixValue::Fill(Number::ONE)).boxed(),
            word(Word::Idn).to(MatrixValue::Identity).boxed(),
            word(Word::Inv).ignore_then(bracketed(self.target())).map(MatrixValue::Invert).boxed(),
            word(Word::Trn).ignore_then(bracketed(self.target())).map(MatrixValue::Transpose).boxed(),
            group((self.target(), scaling, bracketed(self.value())))
                .map(|(source, operator, scalar)| MatrixValue::Scale(source, operator, scalar))
                .boxed(),
            group((self.target(), combining, self.target()))
                .map(|(left, operator, right)| MatrixValue::Combine(left, operator, right))
                .boxed(),
            self.target().then_ignore(end()).map(MatrixValue::Copy).boxed(),
        ])
        .boxed()
    }

    fn control(&self) -> Vec<Rule<'a, I, Action>> {
        let line = select! { Token::LineNumber(number) => u32::from(number) }
            .map_with(|number, extra| LineNumber { number, span: SimpleSpan::into_range(extra.span()) })
            .labelled("a line number")
            .boxed();
        let transfer = choice([
            word(Word::Goto).to(Transfer::Goto),
            word(Word::Gosub).to(Transfer::Gosub),
            word(Word::Exit).to(Transfer::Exit),
            word(Word::Restore).to(Transfer::Restore),
            word(Word::ErrSet).to(Transfer::ErrSet),
        ])
        .boxed();
        let step = self.value_after(Token::Word(Word::Step)).or_not();
        let range = self.assignment().then(self.value_after(Token::Word(Word::To))).then(step);
        // Semi-compiling drops the commas between line numbers.
        let selection = self.value().then(transfer.clone()).then(line.clone().repeated().at_least(1).collect());
        let definition = word(Word::Fn)
            .ignore_then(name())
            .ignore_then(bracketed(list(self.target())))
            .then(self.value_after(Token::Word(Word::Equal)).or_not());
        let leftovers = any().repeated().boxed();
        vec![
            statement(Word::If, self.value().then_ignore(word(Word::Then)), Action::If),
            line.clone().map(|line| Action::Transfer(Transfer::Goto, line)).boxed(),
            transfer.then(line).map(|(transfer, line)| Action::Transfer(transfer, line)).boxed(),
            plain(Word::Restore, Action::RestoreAll),
            statement(Word::For, range, |(((counter, first), limit), step)| Action::For {
                counter,
                first,
                limit,
                step,
            }),
            statement(Word::Next, self.target().or_not(), Action::Next),
            statement(Word::On, selection, |((index, transfer), lines)| Action::On(index, transfer, lines)),
            statement(Word::Return, self.value().or_not(), Action::Return),
            statement(Word::Def, definition, |(parameters, value)| Action::Define { parameters, value }),
            plain(Word::FnEnd, Action::FunctionEnd),
            plain(Word::ErrClr, Action::ErrorClear),
            plain(Word::Stop, Action::Stop),
            plain(Word::End, Action::End),
            // The keyword is SCR, and the interpreter never looks at the rest of SCRATCH.
            statement(Word::Scr, leftovers, |()| Action::Scratch),
            plain(Word::Bye, Action::Bye),
        ]
    }

    fn console(&self) -> Vec<Rule<'a, I, Action>> {
        let position = self.value().or_not().then(self.value_after(Token::Comma).or_not());
        let settings = {
            use Word::*;
            one_word_of(
                &[LineLength, DisplaySpeed, DisplayByte, InputPort, OutputPort, MemoryLimit],
                "`LL=`, `DS=`, `DB=`, `IP=` or `OP=`",
            )
        };
        vec![
            statement(Word::Print, self.print_items(), Action::Print),
            statement(Word::Input, self.input(), Action::Input),
            statement(Word::Read, list(self.target()), Action::Read),
            statement(Word::Cursor, position, |(row, column)| Action::Cursor { row, column }),
            statement(Word::Set, settings.then(self.value()), |(setting, value)| Action::Set(setting, value)),
            statement(Word::Pause, self.value(), Action::Pause),
        ]
    }

    fn print_items(&self) -> Rule<'a, I, Vec<PrintItem>> {
        let separator = sign(Token::Semicolon).to(PrintItem::Semicolon).or(sign(Token::Comma).to(PrintItem::Comma));
        let item = choice((
            word(Word::Tab).ignore_then(bracketed(self.value())).map(PrintItem::Tab),
            select! { Token::Format(element) => element }
                .map_with(|element, extra| PrintItem::Format(element, SimpleSpan::into_range(extra.span()))),
            self.value().map(PrintItem::Value),
        ))
        .boxed();
        let separators = separator.repeated().collect::<Vec<_>>().boxed();
        // Each item is parsed once, and the list goes on only past a separator.
        custom(move |input| {
            let mut items = input.parse(&separators)?;
            while let Some(next) = input.parse(item.clone().or_not())? {
                let following = input.parse(&separators)?;
                let is_last = following.is_empty();
                items.extend([next].into_iter().chain(following));
                if is_last {
                    break;
                }
            }
            Ok(items)
        })
        .boxed()
    }

    fn input(&self) -> Rule<'a, I, Input> {
        let limits = bracketed(self.value().then(self.value_after(Token::Comma)));
        let targets = list(self.target());
        // The interpreter prints the prompt before it finds that the comma is missing.
        let prompted = select! { Token::Text(prompt) => Some(prompt) }
            .labelled("a prompt")
            .then(sign(Token::Comma).ignore_then(targets.clone()).or(any().rewind().to(Vec::new())));
        group((sign(Token::Comma).or_not(), limits.or_not(), prompted.or(targets.map(|targets| (None, targets)))))
            .map(|(comma, limits, (prompt, targets))| Input { stays_on_row: comma.is_some(), limits, prompt, targets })
            .boxed()
    }

    fn files(&self) -> Vec<Rule<'a, I, Action>> {
        let number = self.value_after(Token::Hash);
        let file = number.clone().then_ignore(sign(Token::Semicolon)).boxed();
        let opening = group((file.clone(), self.value(), self.value_after(Token::Comma), self.last_target().or_not()));
        let mode =
            select! { Token::Name(name) if matches!(name.letter, 'T' | 'C') => name.letter }.labelled("`T` or `C`");
        let program = self.value().then(sign(Token::Comma).ignore_then(mode).map(Some).or(end().to(None)));
        vec![
            statement(Word::File, opening, |(file, name, access, granted)| Action::Open {
                file,
                name,
                access,
                granted,
            }),
            statement(Word::Print, file.clone().then(list(self.value())), |(file, values)| {
                Action::PrintFile(file, values)
            }),
            statement(Word::Read, file.then(list(self.target())), |(file, targets)| Action::ReadFile(file, targets)),
            statement(Word::Rewind, list(number.clone()), Action::Rewind),
            statement(Word::Close, list(number), Action::Close),
            statement(Word::TuOn, self.value(), |unit| Action::Motor(Some(unit))),
            plain(Word::TuOff, Action::Motor(None)),
            statement(Word::Xeq, program, |(name, mode)| Action::Chain { name, is_text: mode == Some('T') }),
        ]
    }

    fn machine(&self) -> Vec<Rule<'a, I, Action>> {
        let pair = self.value().then(self.value_after(Token::Comma)).boxed();
        let triple = pair.clone().then(self.value_after(Token::Comma));
        vec![
            statement(Word::Poke, pair.clone(), |(address, value)| Action::Poke { address, value }),
            statement(Word::Out, pair, |(port, value)| Action::Out { port, value }),
            statement(Word::Wait, triple, |((port, mask), wanted)| Action::Wait { port, mask, wanted }),
        ]
    }
}
