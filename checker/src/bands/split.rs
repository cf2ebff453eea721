//! Cuts the board into a pair of bands and the rest, each numbered to fit one machine word.

use minclue_grid::{Cell, CellSet, Size};

use super::cases::{Chutes, pair_of};

/// Cells of one band of the pair.
pub(super) type BandCells = u32;
/// Cells of the pair: those of its first band, and above them those of its second.
pub(super) type PairCells = u64;
/// Cells of the rest. Cell `i` of mini-row `m` is bit `9 * i + m`.
pub(super) type RestCells = u32;

/// The most cells in a band of the pair, and in the rest.
pub(super) const BAND_CELLS: usize = 27;
pub(super) const REST_CELLS: usize = BAND_CELLS;
/// The most mini-rows, the three cells that a row and a box share, in the rest.
pub(super) const MINI_ROWS: usize = 9;

/// The cells in the band on one `side` of the pair, 0 or 1, and those in the other band.
#[inline(always)]
pub(super) fn parts(cells: PairCells, side: usize) -> [BandCells; 2] {
    [side, 1 - side].map(|side| ((cells >> (side * BAND_CELLS)) % (1 << BAND_CELLS)) as BandCells)
}

/// The inverse of [`parts`].
#[inline(always)]
pub(super) fn pair_of_parts([here, other]: [BandCells; 2], side: usize) -> PairCells {
    u64::from(here) << (side * BAND_CELLS) | u64::from(other) << ((1 - side) * BAND_CELLS)
}

/// The numbering of the free cells. Other cells have no number and drop out of every set.
pub(super) struct Split {
    /// The two bands of the pair.
    pub bands: [BandCells; 2],
    pub rest: RestCells,
    pub rest_on_board: CellSet,
    /// Each cell's bit in the pair or in the rest.
    local: [(PairCells, RestCells); Cell::COUNT],
}

impl Split {
    pub fn new(size: Size, chutes: &Chutes, last: usize, free: CellSet, sets: &[CellSet]) -> Self {
        let rest_on_board = chutes[last];
        let mut local = [(0, 0); Cell::COUNT];
        for (side, band) in pair_of(last).into_iter().enumerate() {
            for (number, cell) in busiest_first(free & chutes[band], sets).into_iter().enumerate() {
                local[cell.index()].0 = 1 << (side * BAND_CELLS + number);
            }
        }
        let mut rest: Vec<Cell> = rest_on_board.iter().collect();
        if size.stacks().any(|stack| stack == rest_on_board) {
            rest.sort_by_key(|&cell| size.column_of(cell));
        }
        for (place, cell) in rest.into_iter().enumerate().filter(|(_, cell)| free.contains(*cell)) {
            local[cell.index()].1 = 1 << (place % 3 * MINI_ROWS + place / 3);
        }
        let mut split = Self { bands: [0; 2], rest: 0, rest_on_board, local };
        split.bands = parts(split.parts(size.cells()).0, 0);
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

/// The cells of `band`, those in many small sets first.
///
/// The search tries a set's cells in this order and bars each from the branches after it.
/// Barring the busiest cells shrinks the most sets, and so the tree.
fn busiest_first(band: CellSet, sets: &[CellSet]) -> Vec<Cell> {
    let mut weights = [0.0f64; Cell::COUNT];
    for set in sets.iter().filter(|set| set.is_subset(band)) {
        let weight = 1.0 / (1u128 << set.len()) as f64;
        set.iter().for_each(|cell| weights[cell.index()] += weight);
    }
    let mut cells: Vec<Cell> = band.iter().collect();
    cells.sort_by(|a, b| weights[b.index()].total_cmp(&weights[a.index()]));
    cells
}
