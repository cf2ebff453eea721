//! Cuts the board into a pair of bands and the rest, each numbered to fit one machine word.

use minclue_grid::{Cell, CellSet, Size};

use super::cases::{Chutes, pair_of};

/// Cells of the pair, by their numbers in a [`Split`].
pub(super) type PairCells = u64;
/// Cells of the rest. Cell `i` of mini-row `m` is bit `9 * i + m`.
pub(super) type RestCells = u32;

/// The most cells in a pair.
pub(super) const PAIR_CELLS: usize = 54;
/// The most cells in the rest.
pub(super) const REST_CELLS: usize = 27;
/// The most mini-rows, the three cells that a row and a box share, in the rest.
pub(super) const MINI_ROWS: usize = 9;

/// The numbers of the bits that are set, lowest first.
#[inline(always)]
pub(super) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}

/// The numbering of the free cells. Other cells have no number and drop out of every set.
pub(super) struct Split {
    /// The two bands of the pair.
    pub bands: [PairCells; 2],
    pub rest: RestCells,
    /// Each cell's bit in the pair or in the rest.
    local: [(PairCells, RestCells); Cell::COUNT],
}

impl Split {
    pub fn new(size: Size, chutes: &Chutes, last: usize, free: CellSet, sets: &[CellSet]) -> Self {
        let rest_on_board = chutes[last];
        let mut local = [(0, 0); Cell::COUNT];
        for (number, cell) in busiest_first(free - rest_on_board, sets).into_iter().enumerate() {
            local[cell.index()].0 = 1 << number;
        }
        let mut rest: Vec<Cell> = rest_on_board.iter().collect();
        if size.stacks().any(|stack| stack == rest_on_board) {
            rest.sort_by_key(|&cell| size.column_of(cell));
        }
        for (place, cell) in rest.into_iter().enumerate().filter(|(_, cell)| free.contains(*cell)) {
            local[cell.index()].1 = 1 << (place % 3 * MINI_ROWS + place / 3);
        }
        let mut split = Self { bands: [0; 2], rest: 0, local };
        split.bands = pair_of(last).map(|band| split.parts(chutes[band]).0);
        split.rest = split.parts(rest_on_board).1;
        split
    }

    /// The parts of `cells` in the pair and in the rest.
    pub fn parts(&self, cells: CellSet) -> (PairCells, RestCells) {
        let parts = cells.iter().map(|cell| self.local[cell.index()]);
        parts.fold((0, 0), |(pair, rest), part| (pair | part.0, rest | part.1))
    }

    /// The cells with these parts.
    pub fn join(&self, pair: PairCells, rest: RestCells) -> CellSet {
        let members = self.local.iter().enumerate();
        let members = members.filter(|(_, part)| part.0 & pair != 0 || part.1 & rest != 0);
        members.map(|(index, _)| Cell::new(index)).collect()
    }
}

/// The cells of `pair`, those in many small sets first.
///
/// The search tries a set's cells in this order and bars each from the branches after it.
/// Barring the busiest cells shrinks the most sets, and so the tree.
fn busiest_first(pair: CellSet, sets: &[CellSet]) -> Vec<Cell> {
    let mut weights = [0.0f64; Cell::COUNT];
    for set in sets.iter().filter(|set| set.is_subset(pair)) {
        let weight = 1.0 / (1u128 << set.len()) as f64;
        set.iter().for_each(|cell| weights[cell.index()] += weight);
    }
    let mut cells: Vec<Cell> = pair.iter().collect();
    cells.sort_by(|a, b| weights[b.index()].total_cmp(&weights[a.index()]));
    cells
}
