//! Refutes a 9x9 pattern by trying every filling of one band, with the rest of the grid given.
//!
//! Another filling with the same clues and the same digits in each column is a second solution.
//! Two columns of a stack that have clues in at most one row outside the band give more: there, the
//! rows link their digits into three chains, each from a digit that the band has in one column to
//! one that it has in the other. Flipping a chain without a clue exchanges those two digits between
//! the band's columns. If every filling has such a twin however the chains run, no puzzle is proper.

use minclue_grid::{CellSet, Rules, Size, Stop};

use crate::{Goal, Obstacle};

/// The digits of a band by column and row, each as one bit.
type Band = [[u16; 3]; 9];
/// The digits of each column of a band.
type Columns = [u16; 9];

const ALL_DIGITS: u16 = 0o777;
const ORDERS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
/// Labels do not matter, so the first box is always this.
const FIRST_BOX: [[u16; 3]; 3] = [[0o1, 0o2, 0o4], [0o10, 0o20, 0o40], [0o100, 0o200, 0o400]];
/// The stop signal is read whenever this many columns are filled.
const COLUMNS_PER_LOOK: usize = 5;

impl Goal {
    /// Looks for a band or stack whose clues cannot settle it. This may take some seconds; it knows
    /// only classic 9x9 rules, and returns nothing once `stop` has fired.
    pub fn bare_band(&self, stop: &Stop) -> Option<Obstacle> {
        if self.rules() != Rules::classic(Size::Nine) {
            return None;
        }
        let size = Size::Nine;
        let mirrored = |cell| size.cell(size.column_of(cell), size.row_of(cell));
        let transposed = self.cells().iter().map(mirrored).collect();
        let is_bare = |cells, index| !Clues::new(cells, index, stop).may_settle_some_band();
        (0..3).find_map(|index| {
            let band = is_bare(self.cells(), index).then_some(Obstacle::BareBand(index));
            band.or_else(|| is_bare(transposed, index).then_some(Obstacle::BareStack(index)))
        })
    }
}

/// A pattern as one band sees it.
struct Clues<'a> {
    inside: [[bool; 3]; 9],
    /// For some stacks, two columns and the rows outside the band where they have a clue: 0 or 1.
    bare_pairs: Vec<([usize; 2], usize)>,
    stop: &'a Stop,
}

impl<'a> Clues<'a> {
    fn new(cells: CellSet, band: usize, stop: &'a Stop) -> Self {
        let is_clue = |row, column| cells.contains(Size::Nine.cell(row, column));
        let clue_rows = |[a, b]: [usize; 2]| {
            (0..9).filter(|&row| row / 3 != band && (is_clue(row, a) || is_clue(row, b))).count()
        };
        let barest = |first: usize| {
            let pairs = [[first, first + 1], [first, first + 2], [first + 1, first + 2]];
            pairs.map(|pair| (pair, clue_rows(pair))).into_iter().min_by_key(|pair| pair.1)
        };
        let bare_pairs =
            [0, 3, 6].into_iter().filter_map(barest).filter(|pair| pair.1 <= 1).collect();
        let inside =
            std::array::from_fn(|column| [0, 1, 2].map(|row| is_clue(3 * band + row, column)));
        Self { inside, bare_pairs, stop }
    }

    fn may_settle_some_band(&self) -> bool {
        let mut band = [[0; 3]; 9];
        band[..3].copy_from_slice(&FIRST_BOX);
        self.extend(&mut band, 3 * 3, [0o111, 0o222, 0o444], 0)
    }

    /// Fills the band from the cell numbered `next`, column by column, given the digits that each
    /// row and the current box already have.
    fn extend(&self, band: &mut Band, next: usize, rows: [u16; 3], in_box: u16) -> bool {
        let (column, row) = (next / 3, next % 3);
        if column == band.len() {
            return self.may_settle(band);
        }
        if next == 3 * COLUMNS_PER_LOOK && self.stop.is_set() {
            return true;
        }
        let in_box = if in_box == ALL_DIGITS { 0 } else { in_box };
        bits(ALL_DIGITS & !in_box & !rows[row]).any(|digit| {
            band[column][row] = digit;
            let mut rows = rows;
            rows[row] |= digit;
            self.extend(band, next + 1, rows, in_box | digit)
        })
    }

    fn may_settle(&self, band: &Band) -> bool {
        let columns = band.map(|[a, b, c]| a | b | c);
        ![[0, 1], [0, 2], [1, 2]].into_iter().any(|rows| self.has_free_cycle(band, rows))
            && !self.has_twin(band, &columns, 0, [0; 3], false)
            && self.some_chains_settle(band, &self.bare_pairs, &[columns])
    }

    /// The quick and common kind of twin: two rows exchange their digits in some clueless columns.
    fn has_free_cycle(&self, band: &Band, [top, bottom]: [usize; 2]) -> bool {
        let mut free = 0;
        for (digits, clues) in band.iter().zip(&self.inside) {
            if !clues[top] && !clues[bottom] {
                free |= digits[top];
            }
        }
        // Drop the columns that lead out of the set; what is left is made of cycles.
        loop {
            let leaving = band.iter().filter(|digits| digits[bottom] & free == 0);
            match leaving.fold(free, |staying, digits| staying & !digits[top]) {
                staying if staying == free => return free != 0,
                staying => free = staying,
            }
        }
    }

    /// Whether the chains of `pairs` can run so that no flips give a twin. `reachable` holds what
    /// the flips in earlier pairs make of the columns, none of which has one.
    fn some_chains_settle(
        &self,
        band: &Band,
        pairs: &[([usize; 2], usize)],
        reachable: &[Columns],
    ) -> bool {
        let Some((&([left, right], clued), later)) = pairs.split_first() else { return true };
        let with_flips = |order: [usize; 3], first: usize| {
            let mut all = reachable.to_vec();
            for chain in (first + clued..first + 3).map(|chain| chain % 3) {
                let ends = band[left][chain] | band[right][order[chain]];
                for mut columns in all.clone() {
                    columns[left] ^= ends;
                    columns[right] ^= ends;
                    if self.has_twin(band, &columns, 0, [0; 3], true) {
                        return None;
                    }
                    all.push(columns);
                }
            }
            Some(all)
        };
        let choices = ORDERS.into_iter().flat_map(|order| (0..3).map(move |first| (order, first)));
        let mut without_twin = choices.filter_map(|(order, first)| with_flips(order, first));
        without_twin.any(|all| self.some_chains_settle(band, later, &all))
    }

    /// Whether `columns`, from `next` on, can be arranged to keep the clues of `band` and differ.
    fn has_twin(
        &self,
        band: &Band,
        columns: &Columns,
        next: usize,
        rows: [u16; 3],
        differs: bool,
    ) -> bool {
        let Some(&digits) = columns.get(next) else { return differs };
        let allowed = |row: usize| {
            digits & !rows[row] & if self.inside[next][row] { band[next][row] } else { ALL_DIGITS }
        };
        bits(allowed(0)).any(|first| {
            bits(allowed(1) & !first).any(|second| {
                let column = [first, second, digits ^ first ^ second];
                let rows = [0, 1, 2].map(|row| rows[row] | column[row]);
                column[2] & allowed(2) != 0
                    && self.has_twin(band, columns, next + 1, rows, differs || column != band[next])
            })
        })
    }
}

fn bits(mut set: u16) -> impl Iterator<Item = u16> {
    std::iter::from_fn(move || {
        let lowest = set & set.wrapping_neg();
        set ^= lowest;
        (lowest != 0).then_some(lowest)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Descent, Strategies};

    fn goal(cells: CellSet) -> Goal {
        Goal::new(Rules::classic(Size::Nine), Strategies::ALL, cells)
    }

    #[test]
    fn no_pattern_of_a_proper_puzzle_is_refuted() {
        // Stopped at once, the descent gives a minimal puzzle.
        let (descent, stopped) =
            (Descent::new(Rules::classic(Size::Nine), Strategies::ALL, 1), Stop::default());
        stopped.cancel();
        for index in 0..3 {
            let puzzle = descent.attempt(index, &stopped).unwrap();
            assert_eq!(goal(puzzle.clue_cells()).bare_band(&Stop::default()), None, "{puzzle}");
        }
    }

    #[test]
    fn a_bare_crossing_is_refuted_this_way_too_unless_stopped() {
        let size = Size::Nine;
        let inside = [(0, 4), (2, 2), (2, 3), (2, 7)].map(|(row, column)| size.cell(row, column));
        let outside = size.cells() - size.bands().next().unwrap();
        let with_full_columns = outside | CellSet::from_iter(inside);
        let columns = outside & (size.column_cells(0) | size.column_cells(1));
        let cells = (with_full_columns - columns).with(size.cell(5, 1));
        assert!(matches!(goal(cells).obstacle(), Some(Obstacle::Crossing(..))));
        let stop = Stop::default();
        assert_eq!(goal(cells).bare_band(&stop), Some(Obstacle::BareBand(0)));
        assert_eq!(goal(with_full_columns).bare_band(&stop), None);
        stop.cancel();
        assert_eq!(goal(cells).bare_band(&stop), None);
    }
}
