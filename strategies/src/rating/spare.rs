//! The clues that a proper puzzle can do without.

use std::cmp::Reverse;

use minclue_checker::Solver;
use minclue_grid::{Cell, CellSet, Digit, Grid, Rules, Variant};

/// Most needed clues can change while this many digits, those given most often, stay as they are.
/// That halves the solver's work.
const LEFT_IN_PLACE: usize = 2;

/// The cells of a grid that hold each digit.
type ByDigit = [CellSet; Digit::COUNT];

/// Those of `clues` without any one of which `grid` is still the only solution, as it must be with
/// them all. Any other solution then differs in the clue that has gone.
pub(crate) fn spare_clues(rules: Rules, grid: &Grid, clues: CellSet) -> impl Iterator<Item = Cell> {
    let mut cells_of = ByDigit::default();
    grid.as_puzzle().clues().for_each(|(cell, digit)| cells_of[digit.index()].insert(cell));
    let mut most_given = cells_of;
    most_given.sort_by_key(|&cells| Reverse((cells & clues).len()));
    clues.iter().filter(move |&cell| {
        let (digit, others) = (grid.get(cell), clues.without(cell));
        let own = cells_of[digit.index()];
        let partners = || most_given.iter().copied().filter(|&p| p != own && !p.is_empty());
        let can_change = |given| Solver::new(rules).can_avoid(&grid.puzzle(given), (cell, digit));
        // Each test can show that the clue is needed, the cheapest first. Only the last is exact.
        !(can_flip(rules, (grid, &cells_of), cell, others)
            || partners().rev().any(|partner| can_exchange(rules, own | partner, cell, others))
            || can_change(partners().take(LEFT_IN_PLACE).fold(others, |all, cells| all | cells))
            || can_change(others))
    })
}

/// Whether the digit in `start` can change places with its neighbour in another line of the band or
/// stack, and so on until both lines are whole again, without touching `fixed`.
fn can_flip(
    rules: Rules,
    (grid, cells_of): (&Grid, &ByDigit),
    start: Cell,
    fixed: CellSet,
) -> bool {
    let size = rules.size();
    // `shift` leads from a cell of `line` to its neighbour.
    let is_free = |line: CellSet, shift: isize| {
        let mut cell = start;
        loop {
            let neighbour = Cell::new(cell.index().wrapping_add_signed(shift));
            if fixed.contains(cell) | fixed.contains(neighbour) {
                return false;
            }
            match (cells_of[grid.get(neighbour).index()] & line).first() {
                Some(next) if next != start => cell = next,
                _ => return true,
            }
        }
    };
    let shifts = |index: usize, width: usize| {
        (0..width as isize).map(move |to| to - (index % width) as isize).filter(|&shift| shift != 0)
    };
    let (row, column, side) = (size.row_of(start), size.column_of(start), size.side());
    let [in_row, in_column] = [row, side + column].map(|line| rules.houses()[line].cells);
    // Flipping part of a line would break the houses of the other variants.
    rules.variant() == Variant::Classic
        && (shifts(row, size.box_height()).any(|rows| is_free(in_row, rows * side as isize))
            || shifts(column, size.box_width()).any(|columns| is_free(in_column, columns)))
}

/// Whether the two digits in `cells` can change places in `start` and in all cells that this
/// affects, without touching `fixed`. That gives another grid.
fn can_exchange(rules: Rules, cells: CellSet, start: Cell, fixed: CellSet) -> bool {
    let (mut untouched, mut waiting) = (cells.without(start), CellSet::single(start));
    while let Some(cell) = waiting.first() {
        let affected = untouched & rules.peers(cell);
        if affected.intersects(fixed) {
            return false;
        }
        (untouched, waiting) = (untouched - affected, waiting.without(cell) | affected);
    }
    true
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Size, Variant};
    use rand::SeedableRng;
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::search::fill::tests::puzzles;

    #[test]
    fn a_clue_is_spare_if_one_solution_remains_without_it() {
        let (rng, mut seen) = (&mut ChaCha8Rng::seed_from_u64(1), [0; 2]);
        for rules in Size::ALL.iter().flat_map(|&size| Variant::ALL.map(|v| Rules::new(size, v))) {
            let solver = Solver::new(rules);
            for puzzle in puzzles(rules, 30, rng) {
                let minclue_checker::Solutions::One(grid) = solver.solve(&puzzle) else { continue };
                let clues = puzzle.clue_cells();
                let spare: CellSet = spare_clues(rules, &grid, clues).collect();
                for cell in clues {
                    let is_spare = solver.count(&grid.puzzle(clues.without(cell)), 2) == 1;
                    assert_eq!(spare.contains(cell), is_spare, "{rules:?} {puzzle} {cell:?}");
                    seen[usize::from(is_spare)] += 1;
                }
            }
        }
        assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
    }
}
