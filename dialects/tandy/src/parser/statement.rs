//! The grammar of statements.

use chumsky::prelude::*;
use vbc_syntax::Mismatch;
use vbc_tandy_machine::calls::{
    APPEND_MODE, BOX, FILLED_BOX, INPUT_MODE, OUTPUT_MODE, RANDOM_MODE, SEGMENT, TRAP_OFF, TRAP_ON, TRAP_STOP,
};
use vbc_tandy_machine::{Kind, LetterKinds};

use super::expression::{expression, variable};
use super::parts::*;
use crate::ast::*;
use crate::keywords::Word;
use crate::lexer::Token;

/// One statement, with nothing said of what follows it.
pub fn statement<'a>() -> Rule<'a, Action> {
    let expression = expression();
    let grammar = Grammar { variable: variable(expression.clone()), expression };
    choice([
        grammar.assignments(),
        grammar.control(),
        grammar.output(),
        grammar.input(),
        grammar.declarations(),
        grammar.traps(),
        grammar.devices().map(Action::Device).boxed(),
        grammar.files().map(Action::File).boxed(),
        grammar.commands().map(Action::Command).boxed(),
        grammar.library(),
    ])
    .labelled("a statement")
    .boxed()
}

/// What comes between DEF and the equals sign.
pub fn function_heading<'a>() -> Rule<'a, (Name, Vec<Name>)> {
    function_name().then(optional_list(name())).boxed()
}

struct Grammar<'a> {
    expression: Rule<'a, Expression>,
    variable: Rule<'a, Variable>,
}

impl<'a> Grammar<'a> {
    fn value(&self) -> Rule<'a, Expression> {
        self.expression.clone()
    }

    fn variable(&self) -> Rule<'a, Variable> {
        self.variable.clone()
    }

    /// `= value`.
    fn assigned(&self) -> Rule<'a, Expression> {
        equals().ignore_then(self.value()).boxed()
    }

    /// `value, value`.
    fn pair(&self) -> Rule<'a, (Expression, Expression)> {
        self.value().then_ignore(symbol(',')).then(self.value()).boxed()
    }

    /// `[#]file`.
    fn file(&self) -> Rule<'a, Expression> {
        symbol('#').or_not().ignore_then(self.value()).boxed()
    }

    /// The `#file,` of a statement that otherwise uses the screen or the keyboard.
    fn redirection(&self) -> Rule<'a, Expression> {
        symbol('#').ignore_then(self.value()).then_ignore(symbol(',').or(end())).boxed()
    }

    fn assignments(&self) -> Rule<'a, Action> {
        let plain = self.variable().then(self.assigned()).map(|(target, value)| Action::Let(target, value)).boxed();
        let part = group((self.variable().then_ignore(symbol(',')), self.value(), after_comma(self.value())));
        let overwrite = bracketed(part).then(self.assigned());
        let justify = |right| {
            self.variable().then(self.assigned()).map(move |(target, text)| Action::Justify { target, text, right })
        };
        choice([
            plain.clone(),
            led_by(Word::Let, plain),
            led_by(
                Word::Mid,
                overwrite.map(|((target, start, count), text)| Action::Overwrite { target, start, count, text }),
            ),
            led_by(Word::Lset, justify(false)),
            led_by(Word::Rset, justify(true)),
        ])
        .boxed()
    }

    fn control(&self) -> Rule<'a, Action> {
        let header = group((
            name().labelled("a variable"),
            self.assigned(),
            word(Word::To).ignore_then(self.value()),
            word(Word::Step).ignore_then(self.value()).or_not(),
        ));
        let is_call = word(Word::Goto).to(false).or(word(Word::Gosub).to(true));
        let choices = group((self.value(), is_call, list(line_number())));
        // The GOTO of `IF A GOTO 10` also begins the next statement.
        let then = unadvertised(',').or_not().ignore_then(word(Word::Then).or(word(Word::Goto)));
        choice([
            led_by(Word::If, self.value().then_ignore(then).map(Action::If)),
            led_by(Word::Goto, line_number().map(Action::Goto)),
            led_by(Word::Gosub, line_number().map(Action::Gosub)),
            led_by(Word::Return, line_number().or_not().map(Action::Return)),
            led_by(
                Word::For,
                header.map(|(counter, first, last, step)| Action::For(Loop { counter, first, last, step })),
            ),
            led_by(Word::Next, name().separated_by(symbol(',')).collect().map(Action::Next)),
            led_by(Word::On, choices.map(|(selector, is_call, lines)| Action::On { selector, is_call, lines })),
            led_by(Word::Run, line_number().or_not().then_ignore(end()).map(Action::Run)),
            bare(Word::Else, Action::Else),
            bare(Word::End, Action::End),
            bare(Word::Stop, Action::Stop),
            bare(Word::Quit, Action::Quit),
        ])
        .boxed()
    }

    fn declarations(&self) -> Rule<'a, Action> {
        let letter = select! { Token::Name(name) if name.len() == 1 => name.as_bytes()[0].to_ascii_uppercase() };
        let letter = letter.labelled("a letter");
        let range = letter.then(symbol('-').ignore_then(letter).or_not()).try_map(|(first, last), span| {
            let letters = (first..=last.unwrap_or(first)).map(LetterKinds::letter).reduce(|all, one| all | one);
            letters.ok_or_else(|| Mismatch::custom(span, "the letters of a range must be in alphabetical order"))
        });
        let letters = list(range).map(|ranges| ranges.into_iter().fold(0, |all, range| all | range));
        let define_kind = |kind| letters.clone().map(move |letters| Action::DefineKind { letters, kind });
        let definition = function_heading()
            .then(self.assigned())
            .map(|((name, parameters), body)| Action::DefineFunction(Definition { name, parameters, body }));
        let sizes = up_to_three(self.value()).map(|sizes| Action::Clear(sizes.into_iter().flatten().collect()));
        choice([
            select! { Token::Data(items) => Action::Data(items.to_owned()) }.boxed(),
            led_by(Word::Read, list(self.variable()).map(Action::Read)),
            led_by(Word::Restore, line_number().or_not().map(Action::Restore)),
            led_by(Word::Dim, list(self.variable()).map(Action::Dim)),
            led_by(Word::Def, definition),
            led_by(Word::DefInt, define_kind(Kind::Integer)),
            led_by(Word::DefSng, define_kind(Kind::Single)),
            led_by(Word::DefDbl, define_kind(Kind::Double)),
            led_by(Word::DefStr, define_kind(Kind::Text)),
            led_by(Word::Randomize, self.value().map(Some).or(end().to(None)).map(Action::Randomize)),
            led_by(Word::Clear, sizes),
        ])
        .boxed()
    }

    fn traps(&self) -> Rule<'a, Action> {
        let untimed = choice([
            led_by(Word::Key, bracketed(self.value()).map(Event::Key)),
            bare(Word::Break, Event::Break),
            bare(Word::Restart, Event::Restart),
        ]);
        let timed = led_by(Word::Timer, bracketed(self.value()).map(|seconds| Event::Timer(Some(seconds))));
        let on_event = untimed.clone().or(timed).then_ignore(word(Word::Gosub)).then(line_number());
        // Real programs leave out the 0.
        let no_line = end().map_with(|(), extra| LineNumber { number: 0, span: SimpleSpan::into_range(extra.span()) });
        let on_error = word(Word::Goto).ignore_then(line_number().or(no_line));
        let switch = choice((word(Word::On).to(TRAP_ON), word(Word::Off).to(TRAP_OFF), word(Word::Stop).to(TRAP_STOP)));
        let switch_event = untimed.or(bare(Word::Timer, Event::Timer(None))).then(switch);
        let resumption = choice((
            word(Word::Next).to(Resumption::Next),
            line_number().map(|line| if line.number == 0 { Resumption::Retry } else { Resumption::At(line) }),
            end().to(Resumption::Retry),
        ));
        choice([
            led_by(Word::On, led_by(Word::Error, on_error.map(Action::OnError))),
            led_by(Word::On, on_event.map(|(event, line)| Action::OnEvent(event, line))),
            switch_event.map(|(event, switch)| Action::SwitchEvent(event, switch)).boxed(),
            led_by(Word::Resume, resumption.map(Action::Resume)),
            led_by(Word::Error, self.value().map(Action::Error)),
            bare(Word::Tron, Action::Trace(true)),
            bare(Word::Troff, Action::Trace(false)),
        ])
        .boxed()
    }

    fn output(&self) -> Rule<'a, Action> {
        let item = choice((
            symbol(';').to(PrintItem::Semicolon),
            symbol(',').to(PrintItem::Comma),
            self.value().map(PrintItem::Value),
            led_by(Word::Tab, bracketed(self.value()).map(PrintItem::Tab)),
            led_by(Word::Spc, bracketed(self.value()).map(PrintItem::Blanks)),
            led_by(Word::Using, self.value().then_ignore(symbol(';')).map(PrintItem::Using)),
        ));
        let items = item.repeated().collect().boxed();
        let destination = self.redirection().or_not().map(|file| file.map_or(Destination::Screen, Destination::File));
        let values = self.value().separated_by(symbol(',').or(symbol(';'))).collect();
        choice([
            led_by(Word::Print, destination.clone().then(items.clone()).map(|(to, items)| Action::Print(to, items))),
            led_by(Word::Lprint, items.map(|items| Action::Print(Destination::Printer, items))),
            led_by(Word::Write, destination.then(values).map(|(to, values)| Action::Write(to, values))),
        ])
        .boxed()
    }

    fn input(&self) -> Rule<'a, Action> {
        let prompt = select! { Token::Text(text) => text }.then(symbol(';').to(true).or(symbol(',').to(false)));
        let keyboard = flag(symbol(';')).then(prompt.or_not()).map(|(stays_in_row, prompt)| {
            let (prompt, asks) = prompt.unwrap_or(("", true));
            Origin::Keyboard { prompt: prompt.to_owned(), asks, stays_in_row }
        });
        let origin = self.redirection().map(Origin::File).or(keyboard).boxed();
        let items = origin.clone().then(list(self.variable())).map(|(from, targets)| Action::Input(from, targets));
        let line = origin.then(self.variable()).map(|(from, target)| Action::LineInput(from, target));
        led_by(Word::Input, items).or(led_by(Word::Line, word(Word::Input).ignore_then(line))).boxed()
    }

    fn devices(&self) -> Rule<'a, DeviceAction> {
        use DeviceAction::*;
        let point = flag(word(Word::Step)).then(bracketed(self.pair()));
        let point = point.map(|(is_relative, (x, y))| Point { is_relative, x, y }).boxed();
        let plot = |is_dark| {
            point.clone().then(after_comma(self.value())).map(move |(point, colour)| Plot { point, colour, is_dark })
        };
        let shape = after_comma(unreserved("`B`").to(BOX).or(unreserved("`BF`").to(FILLED_BOX)));
        let style = after_comma(self.value().or_not().then(shape)).map(Option::unwrap_or_default);
        let corner = point.clone().map(Box::new);
        let line = group((corner.clone().or_not().then_ignore(symbol('-')), corner, style))
            .map(|(from, to, (colour, shape))| Line { from, to, colour, shape: shape.unwrap_or(SEGMENT) });
        let key = choice((
            word(Word::On).to(ShowKeys),
            word(Word::Off).to(HideKeys),
            word(Word::List).to(ListKeys),
            self.pair().map(|(key, text)| DefineKey(key, text)),
        ));
        choice([
            bare(Word::Cls, Cls),
            led_by(Word::Locate, up_to_three(self.value()).map(Locate)),
            led_by(Word::Color, self.value().or_not().map(Color)),
            led_by(Word::Pset, plot(true)),
            led_by(Word::Preset, plot(false)),
            led_by(Word::Line, line),
            bare(Word::Beep, Beep),
            led_by(Word::Sound, self.pair().map(|(hertz, ticks)| Sound(hertz, ticks))),
            led_by(Word::Key, key),
            led_by(Word::Date, self.assigned().map(SetDate)),
            led_by(Word::Time, self.assigned().map(SetTime)),
        ])
        .boxed()
    }

    fn files(&self) -> Rule<'a, FileAction> {
        use FileAction::*;
        let mode = choice((
            word(Word::Input).to(INPUT_MODE),
            unreserved("`OUTPUT`").to(OUTPUT_MODE),
            unreserved("`APPEND`").to(APPEND_MODE),
        ));
        let open = group((
            self.value(),
            word(Word::For).ignore_then(mode).or(empty().to(RANDOM_MODE)),
            unreserved("`AS`").ignore_then(self.file()),
            word(Word::Len).ignore_then(self.assigned()).or_not(),
        ));
        let field = symbol(',').ignore_then(self.value()).then_ignore(unreserved("`AS`")).then(self.variable());
        let record = self.file().then(after_comma(self.value()));
        let names = self.value().then_ignore(unreserved("`AS`")).then(self.value());
        choice([
            led_by(Word::Open, open.map(|(name, mode, file, length)| Open { name, mode, file, length })),
            led_by(Word::Close, self.file().separated_by(symbol(',')).collect().map(Close)),
            bare(Word::Reset, Close(Vec::new())),
            led_by(Word::Field, self.file().then(field.repeated().collect()).map(|(file, parts)| Field(file, parts))),
            led_by(Word::Get, record.clone().map(|(file, record)| Get(file, record))),
            led_by(Word::Put, record.map(|(file, record)| Put(file, record))),
            led_by(Word::Files, self.value().or_not().map(Files)),
            led_by(Word::Kill, self.value().map(Kill)),
            led_by(Word::Name, names.map(|(old, new)| Rename(old, new))),
        ])
        .boxed()
    }

    fn commands(&self) -> Rule<'a, Command> {
        use Command::*;
        let program = self.value().then(flag(symbol(',').ignore_then(unreserved("`R`"))));
        let form = after_comma(unreserved("`A`").to(b'A').or(unreserved("`P`").to(b'P')));
        let number = line_number().map(|line| line.number);
        let line = number.clone().map(ListedLine::Numbered).or(symbol('.').to(ListedLine::Current)).boxed();
        let range = line.clone().or_not().then(symbol('-').ignore_then(line.clone().or_not()).or_not());
        let range = range.map(|(first, last)| (first, last.unwrap_or(first))).boxed();
        let device = after_comma(self.value()).map(|device| device.map_or(Destination::Screen, Destination::File));
        choice([
            led_by(Word::Run, program.clone().map(|(name, keeps_files)| Load { name, runs: true, keeps_files })),
            led_by(Word::Load, program.map(|(name, runs)| Load { name, runs, keeps_files: runs })),
            led_by(Word::Merge, self.value().map(Merge)),
            led_by(Word::Save, self.value().then(form).map(|(name, form)| Save(name, form))),
            led_by(Word::List, range.clone().then(device).map(|((first, last), to)| List { first, last, to })),
            led_by(Word::Llist, range.map(|(first, last)| List { first, last, to: Destination::Printer })),
            led_by(Word::Edit, line.map(Edit)),
            led_by(Word::Renum, up_to_three(number).map(Renumber)),
            bare(Word::New, New),
            bare(Word::System, System),
            bare(Word::Cont, Continue),
        ])
        .boxed()
    }

    fn library(&self) -> Rule<'a, Action> {
        let array = name().then_ignore(bracketed(empty())).map(Argument::Array);
        let argument = choice((array, self.value().map(Argument::Value), empty().to(Argument::Omitted)));
        let call = name().labelled("the name of a library routine").then(optional_list(argument));
        choice([
            led_by(Word::Library, word(Word::Close).to(None).or(self.value().map(Some)).map(Action::Library)),
            led_by(Word::Call, call.map(|(routine, arguments)| Action::Call(routine, arguments))),
        ])
        .boxed()
    }
}
