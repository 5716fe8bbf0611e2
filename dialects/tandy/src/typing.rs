//! Works out which DEFINT, DEFSNG, DEFDBL and DEFSTR statements can be in force at each statement.
//!
//! They are executed like any other, so one name can mean different variables at different times.
//! Nearly always a statement is reached with just one meaning, and then nothing is left to run time.

use std::collections::BTreeSet;

use vbc_syntax::{Diagnostic, Diagnostics};
use vbc_tandy_machine::LetterKinds;

use crate::ast::{Action, LineNumber, Resumption};
use crate::outline::{Index, Outline};

/// The most ways in which one statement can be reached, since each may need its own code.
const MAX_STATES: usize = 64;
/// The most such ways over the whole program, beyond two for each statement.
const MAX_EXTRA_STATES: usize = 200_000;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    kinds: LetterKinds,
    /// Whether a handler has been named, which any statement might then lead to.
    has_traps: bool,
}

/// The types that can be in force at each statement.
pub struct Typing {
    /// Empty if the program leaves the types alone.
    states: Vec<BTreeSet<State>>,
}

impl Typing {
    pub fn new(outline: &Outline, entry: Index, diagnostics: &mut Diagnostics) -> Typing {
        if !outline.actions().any(|action| matches!(action, Action::DefineKind { .. })) {
            return Typing { states: Vec::new() };
        }
        let successors = Flow::new(outline).successors;
        let mut states = vec![BTreeSet::new(); successors.len()];
        // What was run before a line typed at the prompt may have set traps.
        let mut pending = vec![(entry, State { has_traps: outline.immediate.is_some(), ..State::default() })];
        let trap = Junction::Trap.node(outline);
        let mut allowance = 2 * successors.len() + MAX_EXTRA_STATES;
        while let Some((node, state)) = pending.pop() {
            if (node == trap && !state.has_traps) || !states[node].insert(state) {
                continue;
            }
            let statement = outline.statements.get(node);
            allowance = allowance.saturating_sub(1);
            if let Some(statement) = statement.filter(|_| states[node].len() > MAX_STATES || allowance == 0) {
                let message = "too many mixtures of DEFINT and its kin can be in force here";
                let hint = "run those statements at the start of the program, or give the names type tags";
                diagnostics.push(Diagnostic::fatal(statement.span.clone(), message).with_hint(hint));
                return Typing { states: Vec::new() };
            }
            let state = statement.map_or(state, |statement| after(&statement.action, state));
            pending.extend(successors[node].iter().map(|&successor| (successor, state)));
        }
        // What cannot be reached is still checked, and reads as the text before it suggests.
        let mut textual = State::default();
        for (states, action) in states.iter_mut().zip(outline.actions()) {
            if states.is_empty() {
                states.insert(textual);
            }
            textual = after(action, states.last().copied().unwrap_or_default());
        }
        Typing { states }
    }

    /// The different types that these initials can have at a statement. There is at least one set.
    pub fn at(&self, index: Index, initials: u32) -> Vec<LetterKinds> {
        let Some(states) = self.states.get(index) else { return vec![LetterKinds::default()] };
        Vec::from_iter(states.iter().map(|state| state.kinds.only(initials)).collect::<BTreeSet<_>>())
    }
}

fn after(action: &Action, mut state: State) -> State {
    match action {
        Action::DefineKind { letters, kind } => state.kinds.define(*letters, *kind),
        Action::Clear(_) | Action::Run(_) => state = State::default(),
        action => state.has_traps |= handler(action).is_some(),
    }
    state
}

fn handler(action: &Action) -> Option<&LineNumber> {
    match action {
        Action::OnError(line) | Action::OnEvent(_, line) => Some(line).filter(|line| line.number != 0),
        _ => None,
    }
}

/// A node that stands for all the jumps whose targets only a run decides.
#[derive(Clone, Copy)]
enum Junction {
    Return,
    Next,
    Trap,
    /// Going back from a handler to wherever the program was.
    Resume,
}

impl Junction {
    const COUNT: usize = 4;

    fn node(self, outline: &Outline) -> usize {
        outline.statements.len() + self as usize
    }
}

/// Where control can go from each statement, and from each [`Junction`].
struct Flow<'outline> {
    outline: &'outline Outline,
    successors: Vec<Vec<usize>>,
}

impl<'outline> Flow<'outline> {
    fn new(outline: &'outline Outline) -> Flow<'outline> {
        let mut flow = Flow { outline, successors: Vec::new() };
        let resumes_next = outline.actions().any(|action| matches!(action, Action::Resume(Resumption::Next)));
        for (index, action) in outline.actions().enumerate() {
            let mut targets = flow.written_targets(index, action);
            if resumes_next && flow.can_fail_instead(action) {
                targets.push(outline.after_failure(index));
            }
            flow.successors.push(targets);
        }
        flow.successors.resize(outline.statements.len() + Junction::COUNT, Vec::new());
        flow.add_junctions();
        flow
    }

    fn line(&self, line: &LineNumber) -> Option<Index> {
        self.outline.line_start(line.number)
    }

    /// The statements that the text says come next, taking it that every GOSUB comes back.
    fn written_targets(&self, index: Index, action: &Action) -> Vec<Index> {
        let (next, skip) = (Some(index + 1), self.outline.skip(index));
        let targets = match action {
            Action::Goto(line) | Action::Return(Some(line)) | Action::Run(Some(line)) => vec![self.line(line)],
            Action::Resume(Resumption::At(line)) => vec![self.line(line)],
            Action::Run(None) => vec![Some(0)],
            Action::Gosub(line) => vec![self.line(line), next],
            Action::On { lines, .. } => lines.iter().map(|line| self.line(line)).chain([next]).collect(),
            Action::Else => vec![skip],
            Action::Return(None) | Action::Resume(_) | Action::End | Action::RunOut => Vec::new(),
            _ => vec![next, skip],
        };
        targets.into_iter().flatten().collect()
    }

    /// Whether an error can take a statement to a place that it never goes to otherwise.
    fn can_fail_instead(&self, action: &Action) -> bool {
        match action {
            Action::Goto(line) | Action::Run(Some(line)) => self.line(line).is_none(),
            action => matches!(action, Action::If(_) | Action::Return(_)),
        }
    }

    /// The statements from which a `wanted` one can be reached before any return to an earlier place.
    fn leading_to(&self, wanted: impl Fn(&Action) -> bool) -> Vec<bool> {
        let mut predecessors = vec![Vec::new(); self.successors.len()];
        let mut pending = Vec::new();
        for (index, action) in self.outline.actions().enumerate() {
            // CLEAR and RUN forget every loop, call and handler, so nothing returns past them.
            if !matches!(action, Action::Clear(_) | Action::Run(_)) {
                self.successors[index].iter().for_each(|&successor| predecessors[successor].push(index));
            }
            if wanted(action) {
                pending.push(index);
            }
        }
        let mut leads = vec![false; self.successors.len()];
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut leads[index], true) {
                pending.extend(&predecessors[index]);
            }
        }
        leads
    }

    /// Adds the jumps back to an earlier place, but only where they could bring a new state to it.
    fn add_junctions(&mut self) {
        use Junction::{Next, Resume, Return, Trap};
        let outline = self.outline;
        let [returns, nexts, traps, resumes] = [Return, Next, Trap, Resume].map(|junction| junction.node(outline));
        let retypes = self.leading_to(|action| matches!(action, Action::DefineKind { .. }));
        let arms = self.leading_to(|action| handler(action).is_some());
        let holds_at = |leads: &[bool], line: &LineNumber| outline.line_start(line.number).is_some_and(|at| leads[at]);
        let changes_from = |line: &LineNumber| holds_at(&retypes, line) || holds_at(&arms, line);
        for (index, action) in outline.actions().enumerate() {
            let edge = match action {
                Action::Return(None) => Some((index, returns)),
                Action::Gosub(line) if changes_from(line) => {
                    self.successors[index] = Vec::from_iter(self.line(line));
                    Some((returns, index + 1))
                }
                Action::On { is_call: true, lines, .. } if lines.iter().any(changes_from) => Some((returns, index + 1)),
                Action::Next(_) => Some((index, nexts)),
                Action::For(_) if retypes[index] => Some((nexts, index + 1)),
                Action::Resume(Resumption::Retry | Resumption::Next) => Some((index, resumes)),
                action => handler(action).and_then(|line| self.line(line)).map(|start| (traps, start)),
            };
            let is_safe = matches!(action, Action::DefineKind { .. } | Action::Nothing | Action::OnError(_));
            let trap = (!is_safe).then_some((index, traps));
            for (from, to) in edge.into_iter().chain(trap) {
                self.successors[from].push(to);
            }
        }
        if outline.actions().filter_map(handler).any(|line| holds_at(&retypes, line)) {
            self.successors[returns].push(resumes);
            self.successors[resumes].extend(0..outline.statements.len());
        }
    }
}
