//! The parts of a program, in order: declarations, main part, report, subroutines and error trap.

use vbc_abi::Dialect::{Sol, Tandy, Ti};

use crate::expressions::BOUND;
use crate::flow::FUEL;
use crate::program::{Label, Program};
use crate::texts::TEXT_VARIABLES;
use crate::writer::{Writer, weighted};

/// How deeply statements nest.
const DEPTH: u8 = 3;
const REPLIES: usize = 100;

impl Writer {
    pub fn program(mut self) -> Program {
        let (trap, report) = (self.label(), self.label());
        let is_trapping = self.dialect != Ti && self.chance(self.style.traps);
        self.declarations();
        if is_trapping {
            self.line(format!("{} {trap}", if self.dialect == Sol { "ERRSET" } else { "ON ERROR GOTO" }));
        }
        let count = self.random.usize(..3) + self.style.lines / 50;
        self.subroutines = (0..count).map(|_| self.label()).collect();
        while self.program.lines.len() < self.style.lines * 5 / 6 {
            self.statement(DEPTH);
        }
        if is_trapping {
            self.line(format!("GOTO {report}"));
            self.trap(trap, report);
        }
        self.place(report);
        self.report();
        for index in 0..count {
            self.subroutine(index);
        }
        let data = self.fitting(|writer| format!("DATA {}", [(); 6].map(|()| writer.datum()).join(",")));
        self.line(data);
        self.line("END");
        self.land_tangles();
        self.program.replies = (0..REPLIES).map(|_| self.datum() + "\n").collect();
        self.program
    }

    fn declarations(&mut self) {
        self.variables = ["A", "B", "C", "D", "X", "Y"][..self.random.usize(3..=6)].to_vec();
        if self.dialect == Tandy && self.chance(30) {
            self.variables.extend(["H%", "M!"]);
        }
        if self.dialect == Tandy && self.chance(15) {
            let statement = self.pick(&["DEFINT I-K,N", "DEFINT B,P", "DEFSNG A-C,Q", "DEFSNG A-Y"]);
            self.line(statement);
        }
        let texts = if self.dialect == Sol { "U$(20),V$(72)".to_owned() } else { format!("Z$({BOUND})") };
        let first = if self.chance(75) { format!("P({BOUND}),") } else { String::new() };
        self.line(format!("DIM {first}Q({BOUND},{BOUND}),{texts}"));
        self.line("N=1");
        for name in self.variables.clone() {
            let is_typed = self.chance(self.style.unknowns);
            let statement = if is_typed { format!("INPUT {name}") } else { format!("{name}={}", self.datum()) };
            self.line_or_tail(statement);
        }
        for name in TEXT_VARIABLES.iter().filter(|_| self.style.texts > 0).collect::<Vec<_>>() {
            let value = self.text_constant();
            self.line(format!("{name}={value}"));
        }
        for name in &["FNA", "FNB"][..self.random.usize(..=2)] {
            self.function(name);
        }
    }

    /// The parameter is also a variable of the program, which each dialect hides in its own way.
    fn function(&mut self, name: &'static str) {
        let parameter = self.variable();
        let value = |writer: &mut Writer| format!("{parameter}+{}", writer.operand());
        if self.dialect == Sol && self.random.bool() {
            self.line(format!("DEF {name}({parameter})"));
            let early = self.fitting(|writer| format!("IF {} THEN RETURN {}", writer.condition(), value(writer)));
            let (effect, last) =
                (self.simple_statement(), self.fitting(|writer| format!("RETURN {}", writer.expression(2))));
            for line in [early, effect, last, "FNEND".to_owned()] {
                self.line(line);
            }
        } else {
            let definition =
                self.fitting(|writer| format!("DEF {name}({parameter})={}-({})", value(writer), writer.expression(2)));
            self.line(definition);
        }
        self.functions.push(name);
        self.label_here();
    }

    fn subroutine(&mut self, index: usize) {
        self.scope.subroutine = Some(index);
        self.place(self.subroutines[index]);
        let depth = self.random.u8(..DEPTH);
        self.block(3, depth);
        // Now and then one runs on into the next.
        if index + 1 == self.subroutines.len() || self.chance(85) {
            self.line("RETURN");
        }
    }

    fn trap(&mut self, trap: Label, report: Label) {
        self.place(trap);
        self.line(if self.dialect == Sol { "PRINT ERR(0)" } else { "PRINT \"ERROR\";ERR;ERL" });
        let (target, exhausted) = (self.somewhere(), self.label());
        self.burn_fuel(exhausted);
        let (name, value) = (self.variable(), self.datum());
        self.line(format!("{name}={value}"));
        if self.dialect == Sol {
            self.line(format!("ERRSET {trap}"));
            self.line(format!("GOTO {target}"));
            return self.place(exhausted);
        }
        let statement = weighted! { self;
            3 => "RESUME NEXT".to_owned(),
            1 => format!("RESUME {target}"),
            1 => "IF F MOD 3 THEN RESUME NEXT ELSE RESUME".to_owned(),
        };
        self.line(statement);
        self.place(exhausted);
        // The report itself may fail.
        self.line(format!("IF F<{} THEN RESUME {report} ELSE END", FUEL + 2));
    }

    fn report(&mut self) {
        self.line("PRINT");
        for name in self.variables.clone() {
            // The TI prints ten digits of its fourteen.
            let rest = if self.dialect == Ti {
                format!(";{name}-INT({name}/1E4)*1E4;{name}-INT({name}*1E4)/1E4")
            } else {
                String::new()
            };
            self.line(format!("PRINT {name}{rest}"));
        }
        self.line("PRINT F;N;I;J;K");
        if self.style.texts > 0 {
            self.line(format!("PRINT {}", TEXT_VARIABLES.join(";\"/\";")));
        }
        self.line(format!("FOR L=1 TO {BOUND}"));
        self.line("PRINT P(L);Q(L,L);Q(N,L);");
        self.line("NEXT L");
        self.line("END");
    }
}
