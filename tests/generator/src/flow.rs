//! Loops, branches, calls and tangles.
//!
//! Every jump that may go backwards burns fuel, counted in `F`, so that nearly all programs end.

use vbc_abi::Dialect::{Sol, Tandy, Ti};

use crate::expressions::BOUND;
use crate::program::Label;
use crate::writer::{OpenLoop, Scope, Writer, weighted};

pub const FUEL: u32 = 40;

/// How many lines away a tangle usually lands.
const REACH: usize = 150;

impl Writer {
    /// Writes up to this many statements, which may hold others to a depth of `depth`.
    pub fn block(&mut self, most: u8, depth: u8) {
        for _ in 0..self.random.u8(1..=most) {
            self.statement(depth);
        }
    }

    pub fn statement(&mut self, depth: u8) {
        if self.chance(30) {
            self.label_here();
            self.landings.push((self.program.lines.len(), self.scope.clone()));
        }
        let (nests, inner) = (u8::from(depth > 0), depth.saturating_sub(1));
        let is_in_loop = u8::from(!self.scope.loops.is_empty());
        weighted! { self;
            50 => {
                let statement = self.simple_statement();
                self.line_or_tail(statement);
            },
            4 => self.clamp(),
            2 => self.guarded_subscript(),
            self.style.chatter.min(2) => self.read_afresh(),
            self.only_in(&[Sol, Tandy], 6) => self.one_line_if(),
            self.only_in(&[Sol], self.style.risks.min(1)) => self.matrix_statement(),
            8 => self.call(),
            nests * 10 => self.branch(inner),
            nests * 3 => self.switch(inner),
            nests * 16 => self.for_loop(inner),
            nests * 5 => self.goto_loop(inner),
            is_in_loop * 4 => self.leave_pass(),
            u8::from(self.scope.subroutine.is_some()) * 3 => self.early_return(),
            self.style.tangles => self.tangle(),
        }
    }

    fn jump_if(&mut self, target: Label) {
        let statement = self.fitting(|writer| format!("IF {} THEN {target}", writer.condition()));
        self.line(statement);
    }

    fn branch(&mut self, depth: u8) {
        let (otherwise, done) = (self.label(), self.label());
        self.jump_if(otherwise);
        self.block(3, depth);
        let has_else = self.chance(40);
        if has_else {
            self.line(format!("GOTO {done}"));
        }
        self.place(otherwise);
        if has_else {
            self.block(2, depth);
        }
        self.place(done);
    }

    /// A value that is most likely 1, 2 or 3.
    fn selector(&mut self) -> String {
        if self.is_rash() { self.operand() } else { self.pick(&["INT(N/3)+1", "SGN(A)+2", "SGN(B-C)+2"]).to_owned() }
    }

    fn switch(&mut self, depth: u8) {
        let ([first, second, done], selector) = ([(); 3].map(|()| self.label()), self.selector());
        self.line(format!("ON {selector} GOTO {second},{first},{done}"));
        for label in [first, second] {
            self.place(label);
            self.block(2, depth);
        }
        self.place(done);
    }

    /// A later subroutine, or rashly any, which may then recur.
    fn callee(&mut self) -> Option<Label> {
        let first = if self.is_rash() { 0 } else { self.scope.subroutine.map_or(0, |index| index + 1) };
        let choices = &self.subroutines[first..];
        self.random
            .choice(if self.scope.subroutine.is_some() { &choices[..choices.len().min(2)] } else { choices })
            .copied()
    }

    fn call(&mut self) {
        let [Some(first), Some(second)] = [self.callee(), self.callee()] else { return self.clamp() };
        let done = self.label();
        let is_written = |label: Label| self.program.places[label.0] != 0;
        if is_written(first) || is_written(second) {
            self.burn_fuel(done);
        }
        let statement = weighted! { self;
            5 => format!("GOSUB {first}"),
            1 => format!("ON {} GOSUB {first},{second},{first}", self.selector()),
        };
        self.line_or_tail(statement);
        self.place(done);
    }

    /// A counter that the loops round this one do not use, unless rashly.
    fn counter(&mut self, depth: u8) -> String {
        if self.is_rash() {
            return self.pick(&["I", "J", "K", "A"]).to_owned();
        }
        let letter = ["K", "J", "I"][usize::from(depth.min(2))];
        let suffix = if self.dialect == Tandy && self.chance(15) { self.pick(&["%", "!"]) } else { "" };
        let digit = self.scope.subroutine.map_or(String::new(), |index| (index % 10).to_string());
        format!("{letter}{digit}{suffix}")
    }

    /// The rest of a FOR, and whether its counter will do as a subscript.
    fn range(&mut self) -> (String, bool) {
        // Past the whole numbers a step is rounded away, and the loop would never end.
        let furthest = self.dialect.format().whole_limit() as f64 - 12.0;
        let start = self.datum().parse::<f64>().unwrap_or_default().clamp(-furthest, furthest);
        let passes = self.random.i32(0..4);
        let (name, step) = (self.variable(), self.pick(&[1, 1, 2, 3, -1, -2]));
        weighted! { self;
            30 => (format!("1 TO {}", self.random.i32(1..=BOUND)), true),
            10 => (format!("{} TO 1 STEP -{}", self.subscript_in_range(), self.random.u8(1..3)), true),
            15 => (format!("{} TO {}", self.subscript_in_range(), self.subscript_in_range()), true),
            10 => (format!("{start} TO {start}+({}) STEP {step}", passes * step), false),
            self.only_outermost(8) => (format!("{} TO {}", self.random.i32(-9..2), self.random.i32(9..30)), false),
            4 => (format!("SGN({name}) TO 3-N STEP SGN({name})*2-1"), false),
            self.style.risks => (format!("{name} TO {name}+({}) STEP {step}", passes * step), false),
            self.style.fractions / 4 => (format!("1 TO 2.5 STEP {}", self.pick(&[".5", ".3", "2/3"])), true),
        }
    }

    /// A weight for something that would take too long inside another loop.
    fn only_outermost(&self, weight: u8) -> u8 {
        if self.scope == Scope::default() { weight } else { 0 }
    }

    fn subscript_in_range(&mut self) -> String {
        let risks = std::mem::take(&mut self.style.risks);
        let subscript = self.subscript();
        self.style.risks = risks;
        subscript
    }

    fn for_loop(&mut self, depth: u8) {
        let (counter, (range, mut is_small)) = (self.counter(depth), self.range());
        let [next, exit, other_for, body, other_next] = [(); 5].map(|()| self.label());
        // Each extra FOR or NEXT comes with a partner that never runs, as the machines count them.
        let (shares_next, has_two_nexts) = (self.chance(self.style.tangles), self.chance(self.style.tangles));
        if shares_next {
            self.jump_if(other_for);
        }
        self.line(format!("FOR {counter}={range}"));
        if shares_next {
            let (range, is_also_small) = self.range();
            is_small &= is_also_small;
            self.line(format!("GOTO {body}"));
            self.line(format!("NEXT {counter}"));
            self.line(format!("GOTO {exit}"));
            self.place(other_for);
            self.line(format!("FOR {counter}={range}"));
            self.place(body);
        }
        self.scope.loops.push(OpenLoop { counter: counter.clone(), is_small, next, exit });
        self.block(4, depth);
        if self.is_rash() {
            self.line(format!("{counter}={counter}*2"));
        }
        if has_two_nexts {
            self.jump_if(other_next);
        }
        self.scope.loops.pop();
        self.place(next);
        let is_bare = self.dialect != Ti && self.chance(20);
        self.line(if is_bare { "NEXT".to_owned() } else { format!("NEXT {counter}") });
        if has_two_nexts {
            self.line(format!("GOTO {exit}"));
            self.line(format!("FOR {counter}=1 TO 1"));
            self.place(other_next);
            self.line(format!("NEXT {counter}"));
        }
        self.place(exit);
    }

    /// A loop made of IF and GOTO, with its test at either end.
    fn goto_loop(&mut self, depth: u8) {
        let counter = format!("G{}", usize::from(depth) + 3 * self.scope.subroutine.map_or(0, |index| index % 2 + 1));
        let (start, step, passes) = (self.random.i32(-3..9), self.pick(&[1, 1, 2, -1, -3]), self.random.i32(1..6));
        let (limit, [goes_on, stops]) = (start + step * passes, if step > 0 { ["<", ">="] } else { [">", "<="] });
        self.line(format!("{counter}={start}"));
        let (again, done, tests_first) = (self.label_here(), self.label(), self.random.bool());
        if tests_first {
            self.line(format!("IF {counter}{stops}{limit} THEN {done}"));
        }
        let name = self.variable();
        self.line(format!("{name}={name}+{counter}"));
        self.block(3, depth);
        self.line(format!("{counter}={counter}{step:+}"));
        self.line(if tests_first {
            format!("GOTO {again}")
        } else {
            format!("IF {counter}{goes_on}{limit} THEN {again}")
        });
        self.place(done);
    }

    /// Skips to a loop's NEXT, or out of the loop.
    fn leave_pass(&mut self) {
        // The Sol's NEXT sees only the innermost loop, and its GOTO closes none.
        let is_free = self.dialect != Sol || self.is_rash();
        let (outermost, innermost) = (self.scope.loops[0].exit, self.scope.loops[self.scope.loops.len() - 1].next);
        let any = self.random.choice(&self.scope.loops).map_or([innermost; 2], |open| [open.next, open.exit]);
        if is_free {
            let target = self.pick(&any);
            self.jump_if(target);
        } else if self.random.bool() {
            self.jump_if(innermost);
        } else {
            let statement = self.fitting(|writer| format!("IF {} THEN EXIT {outermost}", writer.condition()));
            self.line(statement);
        }
    }

    fn early_return(&mut self) {
        let done = self.label();
        self.jump_if(done);
        self.line("RETURN");
        self.place(done);
    }

    /// Goes to `exhausted` if the fuel has run out.
    pub fn burn_fuel(&mut self, exhausted: Label) {
        self.line("F=F+1");
        self.line(format!("IF F>{FUEL} THEN {exhausted}"));
    }

    /// A label that [`Writer::land_tangles`] will put somewhere.
    pub fn somewhere(&mut self) -> Label {
        let label = self.label();
        self.tangles.push((label, self.program.lines.len(), self.scope.clone()));
        label
    }

    fn tangle(&mut self) {
        let (done, target) = (self.label(), self.somewhere());
        self.burn_fuel(done);
        self.jump_if(target);
        self.place(done);
    }

    /// Most tangles land where the open loops and calls still make sense; rash ones land anywhere.
    pub fn land_tangles(&mut self) {
        let landings = std::mem::take(&mut self.landings);
        for (label, line, from) in std::mem::take(&mut self.tangles) {
            let is_rash = self.chance(self.style.risks * 3);
            let is_sound = |to: &Scope| {
                let keeps_loops = if self.dialect == Sol {
                    to.loops.is_empty() || to.loops == from.loops
                } else {
                    from.loops.starts_with(&to.loops)
                };
                to.subroutine.is_some() == from.subroutine.is_some() && keeps_loops
            };
            let near = landings.iter().filter(|(place, to)| place.abs_diff(line) < REACH && (is_rash || is_sound(to)));
            let places: Vec<usize> = near.map(|landing| landing.0).collect();
            self.program.places[label.0] = self.random.choice(places).unwrap_or(line);
        }
    }
}
