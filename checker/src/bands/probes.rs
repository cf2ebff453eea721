//! The nodes of the screen, two words each, stored so that several load at once.

use super::column::{from, from_mut};
use super::split::{REST_CELLS, RestCells};
use super::twins;
use minclue_simd::{Picks, Simd, WIDEST, Words, ones};

const FIELD: u32 = REST_CELLS as u32;
/// The most pairs whose nodes are searched together.
pub(super) const PAIRS: usize = 512;
const PAIR_SHIFT: u32 = u64::BITS - PAIRS.ilog2();
/// All cells of the rest.
pub(super) const CELLS: u64 = (1 << FIELD) - 1;

/// Nodes of the search of the rest, one in each lane.
#[derive(Clone, Copy)]
pub(super) struct Probe<W> {
    /// The twins that are unhit, and above them the clues in the rest.
    state: W,
    /// Some *cells*, above them the live cells, and above those the number of the pair. The cells of
    /// a new node are its clues and its live tight cells. Later they are its branches.
    choice: W,
}

impl<W: Words> Probe<W> {
    /// The nodes of `pairs` with no clue in the rest.
    #[inline(always)]
    pub fn root(pairs: W, twins: W, live: RestCells) -> Self {
        Self::new(twins, pairs << PAIR_SHIFT | pairs.splat(u64::from(live) << FIELD))
    }

    #[inline(always)]
    fn new(state: W, choice: W) -> Self {
        let probe = Self { state, choice };
        probe.with_cells(state >> FIELD | twins::tight_cells(probe.twins()) & probe.live())
    }

    #[inline(always)]
    pub fn twins(self) -> W {
        self.state & self.state.splat(CELLS)
    }

    #[inline(always)]
    pub fn live(self) -> W {
        self.choice >> FIELD & self.choice.splat(CELLS)
    }

    #[inline(always)]
    pub fn with_cells(self, cells: W) -> Self {
        Self { choice: self.choice & cells.splat(!CELLS) | cells, ..self }
    }
}

/// The most nodes that are tested in one go.
pub(super) const BATCH: usize = 256;
/// A batch has at most twice as many children at a time.
const ROOM: usize = 4 * BATCH + WIDEST;

/// A list of nodes. Its vectors are longer, so that a [`Tail`] begins anywhere in it.
#[derive(Default)]
pub(super) struct Probes {
    states: Vec<u64>,
    choices: Vec<u64>,
    len: usize,
}

/// The nodes of a list from some place on.
pub(super) struct Tail<'a> {
    states: &'a mut [u64; ROOM],
    choices: &'a mut [u64; ROOM],
    len: usize,
    /// The nodes before these, and the length of the list, which this sets when it is dropped.
    start: usize,
    total: &'a mut usize,
}

impl Probes {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The last `count` nodes.
    #[inline(always)]
    pub fn tail(&mut self, count: usize) -> Tail<'_> {
        let start = self.len - count;
        if self.states.len() < start + ROOM {
            self.states.resize(2 * start + ROOM, 0);
            self.choices.resize(2 * start + ROOM, 0);
        }
        let [states, choices] = [&mut self.states, &mut self.choices]
            .map(|words| words[start..].first_chunk_mut().expect("there is room"));
        Tail { states, choices, len: count, start, total: &mut self.len }
    }

    /// Empties this list of at most a batch, whose nodes all have branches, and adds their children
    /// to `children`. A cell is dead in the branches after its own.
    #[inline(always)]
    pub fn branch_on_cells<S: Simd>(&mut self, simd: S, children: &mut Self) {
        let (mut parents, cells) = (self.tail(self.len), simd.each_word(CELLS));
        while parents.len > 0 {
            let (end, mut children) = (parents.take(), children.tail(0));
            for at in (0..end).step_by(S::Words::WIDTH) {
                let Probe { state, choice } = parents.read(simd, at);
                let cell = (choice ^ choice.without_lowest()) & cells;
                let choice = choice ^ cell ^ cell << FIELD;
                parents.push(Probe { state, choice }, (choice & cells).nonzero());
                children
                    .write(at, Probe::new(twins::missed_by(state, cell) | cell << FIELD, choice));
            }
            children.len = end;
        }
    }

    /// The same for nodes that branch on the first twin that leaves a choice. For a node that has
    /// none, it calls `decided` with the number of its pair.
    #[inline(always)]
    pub fn branch_on_twins<S: Simd>(
        &mut self,
        simd: S,
        children: &mut Self,
        mut decided: impl FnMut(usize),
    ) {
        let (mut parents, mut children) = (self.tail(self.len), children.tail(0));
        for at in (0..parents.take()).step_by(S::Words::WIDTH) {
            let probe @ Probe { state, choice } = parents.read(simd, at);
            let (twin, row) = twins::first_undecided(probe.twins());
            let without = !twin.nonzero() & S::Words::first(WIDEST);
            if without != 0 {
                ones(without.into()).for_each(|lane| decided(pair_of(parents.choices[at + lane])));
            }
            let second = twin.without_lowest();
            let first = twin ^ second;
            // After the first cell, the second stays tight only if all three twins were unhit.
            for (cell, dropped, dead) in [(first, second & !state, first), (second, first, twin)] {
                let state = state & !(row ^ cell) | cell << FIELD;
                let child = Probe { state, choice: choice & !(dropped | dead << FIELD) };
                children.push(child, (cell & probe.live()).nonzero());
            }
        }
    }
}

impl Tail<'_> {
    /// Takes the nodes out of the list, and gives their number. They can still be read, followed by
    /// a vector of nodes that have a twin to branch on but no live cell.
    #[inline(always)]
    pub fn take(&mut self) -> usize {
        from_mut(self.states, self.len).fill(1);
        from_mut(self.choices, self.len).fill(0);
        std::mem::take(&mut self.len)
    }

    #[inline(always)]
    pub fn read<S: Simd>(&self, simd: S, at: usize) -> Probe<S::Words> {
        Probe {
            state: simd.words(from(self.states, at)),
            choice: simd.words(from(self.choices, at)),
        }
    }

    /// The number of the pair and the cells of each node.
    #[inline(always)]
    pub fn pairs_and_cells(&self) -> impl Iterator<Item = (usize, RestCells)> {
        self.choices[..self.len].iter().map(|&choice| (pair_of(choice), choice as RestCells))
    }

    /// The cells of the twins, and the live cells, of each node.
    #[inline(always)]
    pub fn twins_and_live(&self) -> impl Iterator<Item = (RestCells, RestCells)> {
        self.states.iter().zip(&self.choices[..self.len]).map(|(&state, &choice)| {
            let probe = Probe { state, choice };
            (twins::cells(probe.twins()) as RestCells, probe.live() as RestCells)
        })
    }

    #[inline(always)]
    pub fn push<W: Words>(&mut self, probe: Probe<W>, picks: Picks) {
        probe.state.pack(picks, from_mut(self.states, self.len));
        probe.choice.pack(picks, from_mut(self.choices, self.len));
        self.len += picks.count_ones() as usize;
    }

    #[inline(always)]
    fn write<W: Words>(&mut self, at: usize, probe: Probe<W>) {
        probe.state.store(from_mut(self.states, at));
        probe.choice.store(from_mut(self.choices, at));
    }
}

impl Drop for Tail<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.total = self.start + self.len;
    }
}

#[inline(always)]
fn pair_of(choice: u64) -> usize {
    (choice >> PAIR_SHIFT) as usize
}
