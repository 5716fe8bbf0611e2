//! The state of a program that is being written, and the dice.

use fastrand::Rng;
use vbc_abi::Dialect;

use crate::program::{Label, Program};

/// What a program is like. All but `lines` are chances in a hundred.
///
/// Many programs have none of a given hazard, since an optimiser proves most about those.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// About how long it is.
    pub lines: usize,
    /// Of a statement being a jump to some distant place.
    pub tangles: u8,
    /// Of a constant being a fraction, and a quotient being left as it is.
    pub fractions: u8,
    /// Of a constant being at the edge of some range.
    pub edges: u8,
    /// Of doing something that may well be an error.
    pub risks: u8,
    /// Of a statement being about strings.
    pub texts: u8,
    /// Of a statement printing or reading, which makes its loop not worth optimising.
    pub chatter: u8,
    /// Of a variable's first value being typed in, so that nothing is known of it.
    pub unknowns: u8,
    /// Of the program trapping its errors, where the dialect can.
    pub traps: u8,
}

impl Style {
    pub(crate) fn random(random: &mut Rng) -> Style {
        let mut one_of = |choices: [u8; 4]| choices[random.usize(..4)];
        Style {
            lines: one_of([25, 40, 70, 120]).into(),
            tangles: one_of([0, 0, 5, 15]),
            fractions: one_of([0, 0, 8, 40]),
            edges: one_of([0, 5, 15, 40]),
            risks: one_of([0, 0, 2, 10]),
            texts: one_of([0, 0, 10, 40]),
            chatter: one_of([0, 0, 3, 8]),
            unknowns: one_of([0, 0, 30, 80]),
            traps: 60,
        }
    }
}

/// Where in the program's structure a line is.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Scope {
    /// The index of its subroutine, or none in the main program.
    pub subroutine: Option<usize>,
    /// The FOR loops round it, outermost first.
    pub loops: Vec<OpenLoop>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct OpenLoop {
    pub counter: String,
    /// Whether the counter will do as a subscript.
    pub is_small: bool,
    pub next: Label,
    pub exit: Label,
}

pub(crate) struct Writer {
    pub dialect: Dialect,
    pub random: Rng,
    pub style: Style,
    pub program: Program,
    pub scope: Scope,
    pub variables: Vec<&'static str>,
    /// The user functions that are defined so far. Each takes one number.
    pub functions: Vec<&'static str>,
    pub subroutines: Vec<Label>,
    /// The line and scope of each statement that a tangle may land on.
    pub landings: Vec<(usize, Scope)>,
    /// Labels that are placed last, on one of the landings, with the line and scope of their jumps.
    pub tangles: Vec<(Label, usize, Scope)>,
    /// Whether a label stands for the next line, which must therefore begin afresh.
    is_labelled: bool,
}

/// Makes one of several things, each as often as its weight says.
macro_rules! weighted {
    ($writer:ident; $($weight:expr => $choice:expr,)+) => {{
        let weights = [$($weight),+];
        let mut marks = $writer.mark_one(weights).into_iter();
        $(if marks.next() == Some(true) { $choice } else)+ { unreachable!("one choice is marked") }
    }};
}
pub(crate) use weighted;

impl Writer {
    /// The longest statement that is written. The TI takes 112 characters to a line.
    const LONGEST: usize = 90;

    pub fn new(dialect: Dialect, random: Rng, style: Style) -> Writer {
        Writer {
            dialect,
            random,
            style,
            program: Program::default(),
            scope: Scope::default(),
            variables: Vec::new(),
            functions: Vec::new(),
            subroutines: Vec::new(),
            landings: Vec::new(),
            tangles: Vec::new(),
            is_labelled: false,
        }
    }

    pub fn chance(&mut self, in_a_hundred: u8) -> bool {
        self.random.u8(..100) < in_a_hundred
    }

    /// Marks one of the choices that have these weights.
    pub fn mark_one<const COUNT: usize>(&mut self, weights: [u8; COUNT]) -> [bool; COUNT] {
        let mut roll = self.random.i32(0..weights.into_iter().map(i32::from).sum());
        weights.map(|weight| {
            let is_chosen = (0..weight.into()).contains(&roll);
            roll -= i32::from(weight);
            is_chosen
        })
    }

    pub fn is_rash(&mut self) -> bool {
        self.chance(self.style.risks)
    }

    pub fn pick<Choice: Copy>(&mut self, choices: &[Choice]) -> Choice {
        choices[self.random.usize(..choices.len())]
    }

    /// A weight for something that only these dialects have.
    pub fn only_in(&self, dialects: &[Dialect], weight: u8) -> u8 {
        if dialects.contains(&self.dialect) { weight } else { 0 }
    }

    pub fn label(&mut self) -> Label {
        self.program.places.push(0);
        Label(self.program.places.len() - 1)
    }

    /// Puts a label on the next line.
    pub fn place(&mut self, label: Label) {
        self.program.places[label.0] = self.program.lines.len();
        self.is_labelled = true;
    }

    pub fn label_here(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    pub fn line(&mut self, text: impl Into<String>) {
        self.program.lines.push(text.into());
        self.is_labelled = false;
    }

    /// Writes a statement, now and then on the end of the last line.
    pub fn line_or_tail(&mut self, text: String) {
        let may_join = self.dialect != Dialect::Ti && !self.is_labelled && self.chance(25);
        match self.program.lines.last_mut() {
            Some(last) if may_join && last.len() + text.len() < Writer::LONGEST && !last.contains(['{', '"']) => {
                *last += &format!(": {text}");
            }
            _ => self.line(text),
        }
    }

    /// Makes some text again until it fits on a line, and has no DEL in it for the Sol to find.
    pub fn fitting(&mut self, mut make: impl FnMut(&mut Writer) -> String) -> String {
        let fits = |text: &String| text.len() <= Writer::LONGEST && !text.contains("D ELSE");
        std::iter::repeat_with(|| make(self)).find(fits).expect("it repeats for ever")
    }
}
