//! Numeric expressions and conditions.

use vbc_abi::Dialect::{Sol, Tandy, Ti};

use crate::writer::{Writer, weighted};

/// The upper bound of every array. Subscripts from 1 up to it suit all the dialects.
pub const BOUND: i32 = 8;

/// Where bytes, words, singles and each format's whole numbers end, and the square roots of those.
const EDGES: [i64; 16] = [
    128,
    256,
    10_000,
    32_768,
    46_341,
    65_536,
    1_000_000,
    10_000_000,
    50_000_000,
    100_000_000,
    1 << 31,
    1 << 32,
    10_000_000_000,
    10_000_000_000_000,
    50_000_000_000_000,
    100_000_000_000_000,
];

impl Writer {
    fn magnitude(&mut self) -> String {
        if self.chance(self.style.edges) {
            return (self.pick(&EDGES) + self.random.i64(-2..=1)).to_string();
        }
        if self.chance(self.style.fractions) {
            return weighted! { self;
                4 => self.pick(&[".5", ".25", ".1", "1.5", "2.5", ".999999", "3.14159", "1E-7", "1E30"]).to_owned(),
                2 => format!("{}.{}", self.random.u8(..), self.random.u32(1..100_000)),
            };
        }
        weighted! { self;
            6 => self.random.u8(..10).to_string(),
            2 => self.pick(&[10, 16, 26, 60, 75, 100, 1000]).to_string(),
        }
    }

    /// A constant as DATA has it.
    pub fn datum(&mut self) -> String {
        format!("{}{}", self.pick(&["", "", "", "", "-"]), self.magnitude())
    }

    /// A constant that can follow any operator.
    pub fn constant(&mut self) -> String {
        let datum = self.datum();
        if datum.starts_with('-') { format!("({datum})") } else { datum }
    }

    pub fn variable(&mut self) -> &'static str {
        self.variables[self.random.usize(..self.variables.len())]
    }

    /// A value that is most likely between 1 and [`BOUND`].
    pub fn subscript(&mut self) -> String {
        if self.is_rash() {
            return self.expression(1);
        }
        let counters = self.scope.loops.iter().filter(|open| open.is_small).map(|open| open.counter.clone());
        let counter = self.random.choice(counters.collect::<Vec<_>>()).unwrap_or_else(|| "N".to_owned());
        weighted! { self;
            6 => counter,
            1 => format!("{}-{counter}", BOUND + 1),
            1 => format!("INT({counter}/2)+1"),
            2 => "N".to_owned(),
            2 => self.random.i32(1..=BOUND).to_string(),
            self.style.fractions.min(1) => format!("{counter}/2+1"),
        }
    }

    /// A variable or an element.
    pub fn place_for_number(&mut self) -> String {
        weighted! { self;
            7 => self.variable().to_owned(),
            2 => format!("P({})", self.subscript()),
            1 => format!("Q({},{})", self.subscript(), self.subscript()),
        }
    }

    pub fn operand(&mut self) -> String {
        let counter = self.random.choice(&self.scope.loops).map(|open| open.counter.clone());
        weighted! { self;
            5 => self.place_for_number(),
            3 => self.constant(),
            3 => counter.unwrap_or_else(|| self.variable().to_owned()),
        }
    }

    fn divisor(&mut self) -> String {
        weighted! { self;
            50 => self.pick(&["2", "2", "3", "4", "7", "10", "100", "256", "(-2)", "(-3)", "65537", "N"]).to_owned(),
            20 => format!("(ABS({})+1)", self.operand()),
            self.style.risks * 4 + self.only_in(&[Ti], 10) => self.operand(),
        }
    }

    /// An expression that can follow any operator.
    fn factor(&mut self, depth: u8) -> String {
        if depth == 0 || self.chance(55) { self.operand() } else { format!("({})", self.expression(depth)) }
    }

    pub fn expression(&mut self, depth: u8) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.operand() };
        let functions = self.functions.clone();
        weighted! { self;
            10 => self.operand(),
            30 => format!("{}{}{}", self.expression(depth), self.pick(&["+", "-"]), self.factor(depth)),
            8 => format!("{}*{}", self.factor(depth), self.constant()),
            5 => format!("{}*{}", self.factor(depth), self.factor(depth)),
            3 => format!("-{}", self.factor(depth)),
            8 => format!("INT({}/{})", self.factor(depth), self.divisor()),
            8 => self.remainder(),
            6 => format!("{}({})", self.pick(&["ABS", "SGN", "INT"]), self.expression(depth)),
            3 => format!("({})", self.comparison(depth)),
            functions.len() as u8 * 2 => format!("{}({})", self.pick(&functions), self.expression(depth)),
            self.style.fractions / 2 => format!("{}/{}", self.factor(depth), self.divisor()),
            self.style.fractions / 4 => self.mathematics(depth),
            self.style.texts / 4 => self.number_from_text(),
            1 => format!("INT({}*{})", if self.dialect == Ti { "RND" } else { "RND(0)" }, self.constant()),
            self.only_in(&[Tandy], 6) => self.microsoft_expression(depth),
        }
    }

    fn remainder(&mut self) -> String {
        let (dividend, divisor) = (self.operand(), self.divisor());
        weighted! { self;
            2 => format!("{dividend}-INT({dividend}/{divisor})*{divisor}"),
            1 => format!("{dividend}-{divisor}*INT({dividend}/{divisor})"),
        }
    }

    fn mathematics(&mut self, depth: u8) -> String {
        let argument = self.expression(depth);
        weighted! { self;
            30 => format!("{}(ABS({argument})+1)", self.pick(&["SQR", "LOG"])),
            10 => format!("ATN({argument})"),
            20 => format!("{}(ATN({argument})*3)", self.pick(&["SIN", "COS", "TAN", "EXP"])),
            10 => format!("ABS({argument})^{}", self.pick(&["2", "3", ".5"])),
            10 => format!("INT(({argument})*100+.5)/100"),
            self.style.risks * 2 => format!("{}({argument})", self.pick(&["SQR", "LOG", "EXP", "SIN"])),
            self.style.risks => format!("({argument})^{}", self.operand()),
        }
    }

    /// The Tandy's conversions and sixteen-bit operators.
    fn microsoft_expression(&mut self, depth: u8) -> String {
        let left = if self.chance(self.style.risks * 5 + 10) { self.factor(depth) } else { self.remainder() };
        let operator = self.pick(&["\\", " MOD ", " AND ", " OR ", " XOR ", " EQV ", " IMP "]);
        weighted! { self;
            5 => format!("(({left}){operator}{})", self.divisor()),
            1 => format!("(NOT ({left}))"),
            3 => format!("{}({left})", self.pick(&["FIX", "CINT", "CSNG", "CDBL"])),
        }
    }

    pub fn relation(&mut self) -> &'static str {
        self.pick(&["=", "<>", "<", "<=", ">", ">="])
    }

    fn comparison(&mut self, depth: u8) -> String {
        format!("{}{}{}", self.expression(depth), self.relation(), self.operand())
    }

    pub fn condition(&mut self) -> String {
        let connectives = if self.dialect == Ti { ["*", "+"] } else { [" AND ", " OR "] };
        let (number, divisor) = (self.operand(), self.divisor());
        weighted! { self;
            50 => self.comparison(1),
            15 => format!("{}{}{}", self.variable(), self.relation(), self.constant()),
            12 => format!("({}){}({})", self.comparison(0), self.pick(&connectives), self.comparison(0)),
            4 => self.expression(1),
            6 => format!("{number}/{divisor}{}INT({number}/{divisor})", self.pick(&["=", "<>"])),
            self.only_in(&[Sol, Tandy], 3) => format!("NOT ({})", self.comparison(0)),
            self.style.texts => self.text_comparison(),
        }
    }
}
