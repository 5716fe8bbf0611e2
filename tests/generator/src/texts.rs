//! String expressions and assignments, which are where the dialects differ most.

use vbc_abi::Dialect::{Sol, Tandy, Ti};

use crate::writer::{Writer, weighted};

pub const TEXT_VARIABLES: [&str; 3] = ["U$", "V$", "W$"];

impl Writer {
    fn text_variable(&mut self) -> String {
        weighted! { self;
            5 => self.pick(&TEXT_VARIABLES).to_owned(),
            self.only_in(&[Ti, Tandy], 1) => format!("Z$({})", self.subscript()),
        }
    }

    pub fn text_constant(&mut self) -> String {
        let texts = ["A", "B", "AB", "7", "HELLO", "HELLO THERE", "ABCDEFGH", "ABCDEFGHI", "-12.5"];
        // The Sol's substrings must lie inside their string.
        let is_empty = if self.dialect == Sol { self.is_rash() } else { self.chance(10) };
        format!("\"{}\"", if is_empty { "" } else { self.pick(&texts) })
    }

    fn part(&mut self, depth: u8) -> String {
        let (start, count) = (self.subscript(), self.subscript());
        match self.dialect {
            Ti => format!("SEG$({},{start},{count})", self.text(depth)),
            Sol => self.sol_part(),
            Tandy => weighted! { self;
                3 => format!("MID$({},{start},{})", self.text(depth), self.pick(&[&count, "1"])),
                1 => format!("{}({},{start})", self.pick(&["MID$", "LEFT$", "RIGHT$"]), self.text(depth)),
            },
        }
    }

    fn sol_part(&mut self) -> String {
        let (name, start, end) = (self.text_variable(), self.subscript(), self.subscript());
        weighted! { self;
            10 => format!("{name}(1,1)"),
            10 => format!("{name}(LEN({name}))"),
            10 => format!("{name}(INT(LEN({name})/2)+1,LEN({name}))"),
            self.style.risks * 2 => format!("{name}({start},{})", self.pick(&[&start, &end])),
        }
    }

    pub fn text(&mut self, depth: u8) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.text_variable() };
        let dollar = if self.dialect == Sol { "" } else { "$" };
        weighted! { self;
            4 => self.text_variable(),
            3 => self.text_constant(),
            4 => self.part(depth),
            5 => format!("{}{}{}", self.text(depth), self.joiner(), self.text(depth)),
            2 => format!("CHR{dollar}(72+{})", self.pick(&["N", "N*2", "1"])),
            1 => format!("STR{dollar}({})", self.operand()),
        }
    }

    fn joiner(&self) -> &'static str {
        if self.dialect == Ti { "&" } else { "+" }
    }

    pub fn text_comparison(&mut self) -> String {
        let [left, right] = [(); 2].map(|()| self.text(1));
        // On the TI, `&` binds less tightly than a comparison.
        let (open, close) = if self.dialect == Ti { ("(", ")") } else { ("", "") };
        format!("{open}{left}{close}{}{open}{right}{close}", self.relation())
    }

    pub fn number_from_text(&mut self) -> String {
        let depth = self.only_in(&[Ti, Tandy], 1);
        weighted! { self;
            20 => format!("LEN({})", self.text(depth)),
            10 => format!("ASC({}{}\"A\")", self.text(1), self.joiner()),
            self.style.risks => format!("{}({})", self.pick(&["ASC", "VAL"]), self.text(1)),
            self.only_in(&[Ti], 10) => format!("POS({},{},{})", self.text(1), self.text(1), self.subscript()),
            self.only_in(&[Ti, Tandy], 5) => format!("({})", self.text_comparison()),
        }
    }

    pub fn text_assignment(&mut self) -> String {
        let name = self.text_variable();
        weighted! { self;
            6 => format!("{name}={}", self.text(2)),
            3 => format!("{name}={name}{}{}", self.joiner(), self.text(1)),
            1 => format!("{name}={}{}{name}", self.text(1), self.joiner()),
            self.only_in(&[Sol], 2) => format!("{}={}", self.sol_part(), self.text(1)),
            self.only_in(&[Tandy], 1) => format!("MID$({name},{})={}", self.subscript(), self.text(1)),
        }
    }
}
