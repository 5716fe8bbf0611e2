//! Statements that go on to the next line.

use vbc_abi::Dialect::{Sol, Tandy};

use crate::expressions::BOUND;
use crate::writer::{Writer, weighted};

impl Writer {
    /// A statement that could also follow THEN.
    pub fn simple_statement(&mut self) -> String {
        self.fitting(|writer| {
            if writer.chance(writer.style.texts) {
                return if writer.chance(100 - 2 * writer.style.chatter) {
                    writer.text_assignment()
                } else {
                    format!("PRINT {}", writer.text(2))
                };
            }
            let (place, depth) = (writer.place_for_number(), writer.random.u8(1..=3));
            weighted! { writer;
                45 => format!("{place}={}", writer.expression(depth)),
                20 => format!("{place}={place}{}{}", writer.pick(&["+", "+", "-", "*"]), writer.operand()),
                8 => format!("{place}={}", writer.constant()),
                writer.style.chatter => format!("PRINT {};", writer.expression(depth)),
                5 => format!("N=N-INT(N/{BOUND})*{BOUND}+1"),
                writer.style.chatter.min(writer.style.risks) / 2 => format!("READ {place}"),
                writer.style.chatter.min(1) => format!("INPUT {place}"),
                writer.style.risks / 8 * writer.only_in(&[Tandy], 2) => format!("ERROR {}", writer.random.u8(1..20)),
            }
        })
    }

    /// Brings a variable into a range by testing it, which is how an optimiser learns of ranges.
    pub fn clamp(&mut self) {
        let (name, limit, done) = (self.variable(), self.constant(), self.label());
        let relation = self.relation();
        self.line(format!("IF {name}{relation}{limit} THEN {done}"));
        let value = if self.random.bool() { limit } else { self.constant() };
        self.line(format!("{name}={value}"));
        self.place(done);
    }

    /// Uses a variable as a subscript, but only where tests have shown that it is one.
    pub fn guarded_subscript(&mut self) {
        let (name, done) = (self.variable(), self.label());
        let slack = i32::from(self.is_rash());
        self.line(format!("IF {name}<1 THEN {done}"));
        self.line(format!("IF {name}>{} THEN {done}", BOUND + slack));
        let statement = self.fitting(|writer| format!("P({name})=P({name})+{}", writer.operand()));
        self.line(statement);
        self.place(done);
    }

    pub fn read_afresh(&mut self) {
        self.line("RESTORE");
        let statement = self.fitting(|writer| format!("READ {},{}", writer.variable(), writer.place_for_number()));
        self.line(statement);
    }

    /// An IF with statements on its own line, which the TI lacks.
    pub fn one_line_if(&mut self) {
        let statement = self.fitting(|writer| {
            let tail = weighted! { writer;
                2 => String::new(),
                1 => format!(": {}", writer.simple_statement()),
                2 => format!(" ELSE {}", writer.simple_statement()),
            };
            format!("IF {} THEN {}{tail}", writer.condition(), writer.simple_statement())
        });
        self.line(statement);
        // Whatever was joined to this line would be conditional too.
        self.label_here();
    }

    /// One of the Sol's whole-array statements, which change elements behind the optimiser's back.
    pub fn matrix_statement(&mut self) {
        debug_assert_eq!(self.dialect, Sol);
        let statement = self.pick(&["MAT Q=ZER", "MAT Q=CON", "MAT Q=IDN", "MAT Q=Q+Q", "MAT Q=Q*(.5)"]);
        self.line(statement);
    }
}
