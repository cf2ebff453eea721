//! Twins: two cells in one mini-row of the rest. Sets that meet the rest in a twin say the most
//! about the clues needed there, and mini-rows are disjoint, so the needs simply add up.

use super::split::{MINI_ROWS, RestCells};
use minclue_simd::{Words, ones};

/// Each mini-row has three twins. A twin's number is that of the cell it leaves out.
pub(super) const TWINS: usize = 3 * MINI_ROWS;

/// The first cell of every mini-row.
const FIRST_CELLS: RestCells = (1 << MINI_ROWS) - 1;
/// From a cell to the next of its mini-row.
const STEP: u32 = MINI_ROWS as u32;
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
        ones(self.0.into()).map(|twin| WHOLE_ROWS << (twin % MINI_ROWS) ^ 1 << twin)
    }

    /// The twins that a clue in `cell` misses.
    #[inline(always)]
    pub fn missed_by(self, cell: usize) -> Self {
        debug_assert!(cell < TWINS && self.0 >> TWINS == 0);
        Self(missed_by(u64::from(self.0), 1 << cell) as u32)
    }

    #[inline(always)]
    pub fn clues_needed(self) -> u32 {
        clues_needed(u64::from(self.0)) as u32
    }

    /// The cells of a twin to branch on: one that leaves a choice, if there is one.
    #[inline(always)]
    pub fn next_to_decide(self) -> Option<RestCells> {
        let (undecided, _) = first_undecided(u64::from(self.0));
        if undecided != 0 { Some(undecided as RestCells) } else { self.each().next() }
    }

    /// Whether so many clues are enough, and no bit above the twins is set.
    #[inline(always)]
    pub fn can_be_hit(self, clues: u32) -> bool {
        let [a, b, c] = [self.0, self.0 >> STEP, self.0 >> (2 * STEP)];
        let needs = (a | b | c) & FIRST_CELLS | (a & b & c & FIRST_CELLS) << STEP;
        (needs.count_ones() <= clues) & (self.0 >> TWINS == 0)
    }

    /// The cells of the twins.
    #[inline(always)]
    pub fn cells(self) -> RestCells {
        cells(u64::from(self.0)) as RestCells
    }

    #[inline(always)]
    pub fn tight_cells(self) -> RestCells {
        tight_cells(u64::from(self.0)) as RestCells
    }
}

// The functions below take the twins of several nodes at once.

/// The bits of the first, second and third cells of the mini-rows, each moved to the first cells.
#[inline(always)]
fn by_cell<W: Words>(bits: W) -> [W; 3] {
    let first = bits.splat(FIRST_CELLS.into());
    [bits & first, bits >> STEP & first, bits >> (2 * STEP)]
}

#[inline(always)]
fn whole_rows<W: Words>(first_cells: W) -> W {
    first_cells | first_cells << STEP | first_cells << (2 * STEP)
}

/// All cells of the mini-rows that meet `cells`.
#[inline(always)]
pub(super) fn rows_of<W: Words>(cells: W) -> W {
    let [a, b, c] = by_cell(cells);
    whole_rows(a | b | c)
}

/// The twins that a clue in the one `cell` misses: in its mini-row, only the one that leaves it out.
#[inline(always)]
pub(super) fn missed_by<W: Words>(twins: W, cell: W) -> W {
    twins & !(rows_of(cell) ^ cell)
}

/// A mini-row needs one clue for one or two twins, and two for all three.
#[inline(always)]
pub(super) fn clues_needed<W: Words>(twins: W) -> W {
    let [a, b, c] = by_cell(twins);
    (a | b | c | (a & b & c) << STEP).count_ones()
}

/// The cells that can be clues if the twins get no more than they need. A lone clue for two twins
/// has to be the cell they share.
#[inline(always)]
pub(super) fn tight_cells<W: Words>(twins: W) -> W {
    let [a, b, c] = by_cell(twins);
    (whole_rows(a | b | c) & !twins) | whole_rows(a & b & c)
}

#[inline(always)]
pub(super) fn cells<W: Words>(twins: W) -> W {
    let [a, b, c] = by_cell(twins);
    (b | c) | (a | c) << STEP | (a | b) << (2 * STEP)
}

/// The cells of the first twin that has two tight ones, which is so if its mini-row has one twin
/// or three, and the cells of that mini-row; or none.
#[inline(always)]
pub(super) fn first_undecided<W: Words>(twins: W) -> (W, W) {
    let [a, b, c] = by_cell(twins);
    let undecided = twins & whole_rows(a ^ b ^ c);
    let first = undecided ^ undecided.without_lowest();
    let row = rows_of(first);
    (row ^ first, row)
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
                        .eq(ones(twins.0.into()))
                );
            }
        }
    }
}
