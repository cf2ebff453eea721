//! Random grids, each valid grid exactly as likely as any other.

mod nine;

use std::sync::OnceLock;

use rand::Rng;

use crate::group::below;
use crate::{Cell, DigitSet, Grid, Puzzle, Rules, Size, Stop, Symmetry};

impl Grid {
    /// A grid drawn uniformly from all grids that obey `rules`.
    ///
    /// A classic 9x9 grid takes microseconds. For 9x9 X and DG, classic grids are drawn until one
    /// obeys the rules, which takes about 120,000 and 33,000 draws: seconds a grid.
    ///
    /// ```
    /// use minclue_grid::{Grid, Rules, Size};
    /// use rand::SeedableRng;
    ///
    /// let rules = Rules::classic(Size::Nine);
    /// let grid = Grid::random(rules, &mut rand::rngs::StdRng::seed_from_u64(1));
    /// assert_eq!(rules.check(grid.as_puzzle()), Ok(()));
    /// ```
    pub fn random(rules: Rules, rng: &mut (impl Rng + ?Sized)) -> Grid {
        Self::draw(rules, rng, || false).expect("nothing stops the draw")
    }

    /// The grid that [`random`](Self::random) draws, or `None` if `stop` fires first.
    ///
    /// Only 9x9 X and DG grids take long enough for `stop` to be looked at.
    pub fn random_until(rules: Rules, rng: &mut (impl Rng + ?Sized), stop: &Stop) -> Option<Grid> {
        Self::draw(rules, rng, || stop.is_set())
    }

    fn draw(
        rules: Rules,
        rng: &mut (impl Rng + ?Sized),
        gives_up: impl Fn() -> bool,
    ) -> Option<Grid> {
        if let Some(grids) = Grid::all_with_ordered_first_row(rules) {
            let grid = &grids[below(grids.len(), rng)];
            return Some(Symmetry::random(rules, rng).map_grid(grid));
        }
        loop {
            let bands = nine::draw(rng).map(|band| band.map(|row| row.map(|digit| digit + 1)));
            let board = Puzzle::from_values(bands.as_flattened().as_flattened());
            let board = board.expect("81 digits make a board");
            let board = Symmetry::random(Rules::classic(Size::Nine), rng).map_puzzle(&board);
            if obeys_extra_houses(rules, &board) {
                return Some(Grid::trusted(board));
            }
            if gives_up() {
                return None;
            }
        }
    }

    /// Every 4x4 or 6x6 grid whose first row ascends, in order; `None` for 9x9.
    ///
    /// Any grid is a relabelling of exactly one of these.
    pub fn all_with_ordered_first_row(rules: Rules) -> Option<&'static [Grid]> {
        static LISTS: [[OnceLock<Vec<Grid>>; 3]; 3] = [const { [const { OnceLock::new() }; 3] }; 3];
        let size = rules.size();
        let list = || {
            let mut board = Puzzle::empty(size);
            for (cell, digit) in size.row_cells(0).iter().zip(size.digits()) {
                board.set(cell, Some(digit));
            }
            let mut grids = Vec::new();
            fill(rules, &mut board, size.side(), &mut grids);
            grids
        };
        let slot = &LISTS[size as usize][rules.variant() as usize];
        (size != Size::Nine).then(|| slot.get_or_init(list).as_slice())
    }
}

fn obeys_extra_houses(rules: Rules, board: &Puzzle) -> bool {
    let side = rules.size().side();
    rules.houses()[3 * side..].iter().all(|house| {
        let digits = house.cells.iter().filter_map(|cell| board.get(cell));
        digits.collect::<DigitSet>() == rules.size().digits()
    })
}

/// Fills the cells from `index` on in every way, in order.
fn fill(rules: Rules, board: &mut Puzzle, index: usize, grids: &mut Vec<Grid>) {
    if index == rules.size().cell_count() {
        return grids.push(Grid::trusted(*board));
    }
    let cell = Cell::new(index);
    let seen = rules.peers(cell).iter().filter_map(|peer| board.get(peer));
    for digit in rules.size().digits() - seen.collect() {
        board.set(cell, Some(digit));
        fill(rules, board, index + 1, grids);
    }
    board.set(cell, None);
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::rngs::StdRng;

    use super::*;
    use crate::Variant;

    #[test]
    fn only_slow_draws_are_stopped() {
        let (stop, rng) = (Stop::default(), || StdRng::seed_from_u64(1));
        stop.cancel();
        for variant in [Variant::X, Variant::Dg] {
            assert_eq!(
                Grid::random_until(Rules::new(Size::Nine, variant), &mut rng(), &stop),
                None
            );
        }
        for rules in Size::ALL.map(Rules::classic) {
            let grid = Grid::random(rules, &mut rng());
            assert_eq!(Grid::random_until(rules, &mut rng(), &stop), Some(grid));
        }
    }
}
