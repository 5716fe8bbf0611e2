//! What is known of the loops that are open in the current call.

use vbc_ir::{LoopId, LoopKey, Program, Reopening};

/// Past this many doubtful loops in one place, any loop may be there.
const DOUBT_LIMIT: usize = 32;
/// Every block has a copy of its stack, so only this many of the innermost loops stay sure.
const SURE_LIMIT: usize = 32;

/// Loops that may or may not be open, in any order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Doubtful {
    /// Sorted.
    pub loops: Vec<LoopId>,
    /// Any other loop may be open too.
    pub any: bool,
}

impl Doubtful {
    fn add(&mut self, id: LoopId) {
        if let Err(position) = self.loops.binary_search(&id) {
            self.loops.insert(position, id);
        }
        self.keep_to_limit();
    }

    fn keep_to_limit(&mut self) {
        self.any |= self.loops.len() > DOUBT_LIMIT;
        if self.any {
            self.loops.clear();
        }
    }

    pub fn merge(&mut self, other: &Doubtful) {
        if self.includes(other) {
            return;
        }
        self.loops.extend(&other.loops);
        self.loops.sort();
        self.loops.dedup();
        self.any |= other.any;
        self.keep_to_limit();
    }

    fn includes(&self, other: &Doubtful) -> bool {
        let mut mine = self.loops.iter();
        self.any || !other.any && other.loops.iter().all(|theirs| mine.any(|id| id == theirs))
    }

    pub fn is_empty(&self) -> bool {
        self.loops.is_empty() && !self.any
    }

    fn may_have(&self, key: LoopKey, program: &Program) -> bool {
        self.any || self.loops.iter().any(|&id| program.loops[id].key == key)
    }

    fn remove(&mut self, key: LoopKey, program: &Program) {
        self.loops.retain(|&id| program.loops[id].key != key);
    }
}

/// Doubtful loops, and then one that is sure to be open, with its saved variables intact.
#[derive(Clone, Debug, PartialEq)]
struct Layer {
    beneath: Doubtful,
    sure: LoopId,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LoopStack {
    /// Outermost first.
    layers: Vec<Layer>,
    /// What may be open inside the last sure loop.
    pub top: Doubtful,
}

/// What a NEXT may find.
#[derive(Default)]
pub struct Search {
    /// Each loop, with the loops that stay open outside it.
    pub found: Vec<(LoopId, LoopStack)>,
    /// Any other loop with the key may be found too.
    pub any: bool,
    /// It may find nothing.
    pub may_fail: bool,
    /// The loops that it may look at on the way, apart from a sure one that ends the search.
    pub passed: Doubtful,
}

impl Search {
    /// The loop, if the search is sure to end at one whose variables are intact.
    pub fn sure_loop(&self) -> Option<LoopId> {
        match self.found[..] {
            [(id, _)] if !self.any && !self.may_fail => Some(id),
            _ => None,
        }
    }
}

impl LoopStack {
    pub fn unknown() -> LoopStack {
        LoopStack { layers: Vec::new(), top: Doubtful { loops: Vec::new(), any: true } }
    }

    pub fn sure_loops(&self) -> impl Iterator<Item = LoopId> {
        self.layers.iter().map(|layer| layer.sure)
    }

    /// Every loop that may be open.
    pub fn all(&self) -> Doubtful {
        let mut all = self.clone();
        all.doubt(|_| true);
        all.top
    }

    /// Stops being sure of the loops that `suspect` picks.
    pub fn doubt(&mut self, suspect: impl Fn(LoopId) -> bool) {
        while let Some(position) = self.layers.iter().rposition(|layer| suspect(layer.sure)) {
            let layer = self.layers.remove(position);
            let above = self.layers.get_mut(position).map_or(&mut self.top, |next| &mut next.beneath);
            above.merge(&layer.beneath);
            above.add(layer.sure);
        }
    }

    /// Makes `id` the innermost loop, whatever else is open.
    pub fn with(mut self, id: LoopId) -> LoopStack {
        let outermost = self.sure_loops().next().filter(|_| self.layers.len() >= SURE_LIMIT);
        self.doubt(|sure| sure == id || Some(sure) == outermost);
        self.layers.push(Layer { beneath: std::mem::take(&mut self.top), sure: id });
        self
    }

    pub fn open(&mut self, id: LoopId, program: &Program) {
        let (key, reopening) = (program.loops[id].key, program.rules.loops.reopening);
        if reopening != Reopening::Stacks {
            self.doubt(|sure| program.loops[sure].key == key);
        }
        if reopening == Reopening::ClosesNested
            && let Some(outermost) = self.layers.iter().position(|layer| layer.beneath.may_have(key, program))
        {
            let inside: Vec<LoopId> = self.sure_loops().skip(outermost).collect();
            self.doubt(|sure| inside.contains(&sure));
        }
        self.forget(key, program);
        *self = std::mem::take(self).with(id);
    }

    /// Where no two open loops share a key, notes that no doubtful one has this key.
    fn forget(&mut self, key: LoopKey, program: &Program) {
        if program.rules.loops.reopening != Reopening::Stacks {
            self.layers.iter_mut().for_each(|layer| layer.beneath.remove(key, program));
            self.top.remove(key, program);
        }
    }

    /// Closes the innermost loop, which is `id`.
    pub fn close(&mut self, id: LoopId) {
        match self.layers.pop_if(|layer| layer.sure == id && self.top.is_empty()) {
            Some(layer) => self.top = layer.beneath,
            None => self.doubt(|sure| sure == id),
        }
    }

    pub fn search(&self, key: Option<LoopKey>, program: &Program) -> Search {
        let wanted = |id: LoopId| key.is_none_or(|key| program.loops[id].key == key);
        let goes_deeper = key.is_some() && program.rules.loops.next_searches;
        let mut search = Search::default();
        let mut rest = self.clone();
        loop {
            search.any |= rest.top.any;
            search.passed.merge(&rest.top);
            for &id in rest.top.loops.iter().filter(|&&id| wanted(id)) {
                let mut outside = rest.clone();
                outside.forget(program.loops[id].key, program);
                search.found.push((id, outside));
            }
            let Some(Layer { beneath, sure }) = rest.layers.pop() else { break };
            rest.top = beneath;
            if wanted(sure) {
                // A doubtful loop of another key would block the way to this one.
                search.may_fail = !goes_deeper && key.is_some() && !search.passed.is_empty();
                search.found.push((sure, rest));
                return search;
            }
            search.passed.add(sure);
            if !goes_deeper {
                break;
            }
        }
        search.may_fail = true;
        search
    }

    /// Keeps what holds whether this or `other` does, and says whether that is less than before.
    pub fn absorb(&mut self, mut other: LoopStack) -> bool {
        let sure_count = self.layers.len();
        if self.sure_loops().ne(other.sure_loops()) {
            let mut common = Vec::new();
            let mut from = 0;
            for sure in self.sure_loops() {
                if let Some(skipped) = other.sure_loops().skip(from).position(|theirs| theirs == sure) {
                    from += skipped + 1;
                    common.push(sure);
                }
            }
            self.doubt(|sure| !common.contains(&sure));
            other.doubt(|sure| !common.contains(&sure));
        }
        let mut has_changed = self.layers.len() < sure_count;
        let beneath =
            self.layers.iter_mut().zip(&other.layers).map(|(mine, theirs)| (&mut mine.beneath, &theirs.beneath));
        for (mine, theirs) in beneath.chain([(&mut self.top, &other.top)]) {
            has_changed |= !mine.includes(theirs);
            mine.merge(theirs);
        }
        has_changed
    }
}
