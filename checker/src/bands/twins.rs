//! Twins: two cells in one mini-row of the rest. Sets that meet the rest in a twin say the most
//! about the clues needed there, and mini-rows are disjoint, so the needs simply add up.

use super::split::{MINI_ROWS, RestCells, bits};

/// Each mini-row has three twins. A twin's number is that of the cell it leaves out.
pub(super) const TWINS: usize = 3 * MINI_ROWS;

/// The first cell of every mini-row.
const FIRST_CELLS: RestCells = (1 << MINI_ROWS) - 1;
/// Multiplies first cells into whole mini-rows.
const WHOLE_ROWS: RestCells = 1 | 1 << MINI_ROWS | 1 << (2 * MINI_ROWS);

/// Twins that each need a clue, one bit a twin.
#[derive(Clone, Copy)]
pub(super) struct Twins(pub u32);

impl Twins {
    /// The number of the twin that `cells` are, if they are one.
    pub fn number_of(cells: RestCells) -> Option<usize> {
        let row = WHOLE_ROWS << (cells.trailing_zeros() as usize % MINI_ROWS);
        let is_twin = cells.count_ones() == 2 && cells & !row == 0;
        is_twin.then(|| (row ^ cells).trailing_zeros() as usize)
    }

    /// The cells of each twin.
    #[inline(always)]
    pub fn each(self) -> impl Iterator<Item = RestCells> {
        bits(self.0.into()).map(|twin| WHOLE_ROWS << (twin % MINI_ROWS) ^ 1 << twin)
    }

    /// The twins that a clue in `cell` misses: in its own mini-row, only the one that leaves it out.
    #[inline(always)]
    pub fn missed_by(self, cell: usize) -> Self {
        Self(self.0 & !(WHOLE_ROWS << (cell % MINI_ROWS) ^ 1 << cell))
    }

    /// The mini-rows with a twin that leaves out their first, second and third cell.
    #[inline(always)]
    fn by_cell(self) -> [RestCells; 3] {
        [self.0 & FIRST_CELLS, self.0 >> MINI_ROWS & FIRST_CELLS, self.0 >> (2 * MINI_ROWS)]
    }

    /// A mini-row needs one clue for one or two twins, and two for all three.
    #[inline(always)]
    pub fn clues_needed(self) -> u32 {
        let [a, b, c] = self.by_cell();
        (a | b | c).count_ones() + (a & b & c).count_ones()
    }

    /// The cells of the twins.
    #[inline(always)]
    pub fn cells(self) -> RestCells {
        let [a, b, c] = self.by_cell();
        (b | c) | (a | c) << MINI_ROWS | (a | b) << (2 * MINI_ROWS)
    }

    /// The cells that can be clues if the twins get no more than they need. A lone clue for two
    /// twins has to be the cell they share.
    #[inline(always)]
    pub fn tight_cells(self) -> RestCells {
        let [a, b, c] = self.by_cell();
        self.cells() & (!self.0 | ((a & b & c) * WHOLE_ROWS))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn needs_and_tight_cells_match_brute_force_in_every_mini_row() {
        for row in 0..MINI_ROWS {
            let spread =
                |three: u32| (0..3).map(|i| (three >> i & 1) << (i * MINI_ROWS + row)).sum::<u32>();
            for twins in (0..8).map(spread).map(Twins) {
                let hitting = || {
                    (0..8).map(spread).filter(|clues| twins.each().all(|twin| twin & clues != 0))
                };
                let fewest = hitting().map(u32::count_ones).min().unwrap();
                let used =
                    hitting().filter(|clues| clues.count_ones() == fewest).fold(0, |a, b| a | b);
                assert_eq!((twins.clues_needed(), twins.tight_cells()), (fewest, used));
                assert!(
                    twins
                        .each()
                        .map(|twin| Twins::number_of(twin).unwrap())
                        .eq(bits(twins.0.into()))
                );
            }
        }
    }
}
