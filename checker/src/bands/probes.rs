//! The nodes of the screen, two words each, stored so that several load at once.

use super::split::{REST_CELLS, RestCells};
use super::twins;
use minclue_simd::{Picks, Simd, WIDEST, Words};

const FIELD: u32 = REST_CELLS as u32;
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
        Self::new(twins, pairs << (2 * FIELD) | pairs.splat(u64::from(live) << FIELD))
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
    pub fn pairs(self) -> W {
        self.choice >> (2 * FIELD)
    }

    #[inline(always)]
    pub fn with_cells(self, cells: W) -> Self {
        Self { choice: self.choice & cells.splat(!CELLS) | cells, ..self }
    }
}

/// A list of nodes. Its vectors are longer, so that a whole register can be read or written.
#[derive(Default)]
pub(super) struct Probes {
    states: Vec<u64>,
    choices: Vec<u64>,
    len: usize,
}

impl Probes {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.len = len;
    }

    /// Makes room to push `count` nodes.
    #[inline(always)]
    pub fn reserve(&mut self, count: usize) {
        let room = self.len + count + WIDEST;
        if self.states.len() < room {
            self.states.resize(2 * room, 0);
            self.choices.resize(2 * room, 0);
        }
    }

    /// The nodes from `at` on, and which lanes hold one.
    #[inline(always)]
    pub fn read<S: Simd>(&self, simd: S, at: usize) -> (Probe<S::Words>, Picks) {
        (read(simd, (&self.states, &self.choices), at), S::Words::first(self.len - at))
    }

    /// The number of the pair and the cells of each node from `at` on.
    #[inline(always)]
    pub fn pairs_and_cells(&self, at: usize) -> impl Iterator<Item = (usize, RestCells)> {
        let parts =
            |&choice: &u64| ((choice >> (2 * FIELD)) as usize, (choice & CELLS) as RestCells);
        self.choices[at..self.len].iter().map(parts)
    }

    #[inline(always)]
    pub fn push<W: Words>(&mut self, probe: Probe<W>, picks: Picks) {
        self.len += write((&mut self.states, &mut self.choices), self.len, probe, picks);
    }

    /// Gives the nodes `branches`, and drops those with none.
    #[inline(always)]
    pub fn refine<S: Simd>(
        &mut self,
        simd: S,
        mut branches: impl FnMut(Probe<S::Words>, Picks) -> S::Words,
    ) {
        let (states, choices, end) = (&mut self.states[..], &mut self.choices[..], self.len);
        let (mut next, mut kept) = (0, 0);
        while next < end {
            let (probe, present) =
                (read(simd, (states, choices), next), S::Words::first(end - next));
            let cells = branches(probe, present);
            kept +=
                write((states, choices), kept, probe.with_cells(cells), present & cells.nonzero());
            next += S::Words::WIDTH;
        }
        self.len = kept;
    }

    /// Empties this list, whose nodes all have branches, and adds their children to `children`.
    /// A cell is dead in the branches after its own.
    #[inline(always)]
    pub fn branch<S: Simd>(&mut self, simd: S, children: &mut Self) {
        let (states, choices) = (&mut self.states[..], &mut self.choices[..]);
        let (mut end, cells) = (std::mem::take(&mut self.len), simd.each_word(CELLS));
        while end > 0 {
            children.reserve(end);
            let (out_states, out_choices) =
                (&mut children.states[children.len..], &mut children.choices[children.len..]);
            let (mut next, mut kept) = (0, 0);
            while next < end {
                let Probe { state, choice } = read(simd, (states, choices), next);
                let cell = (choice ^ choice.without_lowest()) & cells;
                let choice = choice ^ cell ^ cell << FIELD;
                let more = (choice & cells).nonzero() & S::Words::first(end - next);
                kept += write((states, choices), kept, Probe { state, choice }, more);
                let child = Probe::new(twins::missed_by(state, cell) | cell << FIELD, choice);
                write((out_states, out_choices), next, child, S::Words::first(WIDEST));
                next += S::Words::WIDTH;
            }
            children.len += end;
            end = kept;
        }
    }
}

#[inline(always)]
fn read<S: Simd>(simd: S, (states, choices): (&[u64], &[u64]), at: usize) -> Probe<S::Words> {
    Probe { state: simd.words(&states[at..]), choice: simd.words(&choices[at..]) }
}

/// Writes the picked lanes from `at` on, and returns how many they are.
#[inline(always)]
fn write<W: Words>(
    (states, choices): (&mut [u64], &mut [u64]),
    at: usize,
    probe: Probe<W>,
    picks: Picks,
) -> usize {
    probe.state.pack(picks, &mut states[at..]);
    probe.choice.pack(picks, &mut choices[at..]);
    picks.count_ones() as usize
}
