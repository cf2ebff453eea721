//! The clues that a proper puzzle can do without.

use minclue_checker::Solver;
use minclue_grid::{Cell, CellSet, Digit, Grid, Rules};

/// Those of `clues` without any one of which `grid` is still the only solution.
pub(crate) fn spare_clues(rules: Rules, grid: &Grid, clues: CellSet) -> impl Iterator<Item = Cell> {
    let mut cells_of = [CellSet::EMPTY; Digit::COUNT];
    grid.as_puzzle().clues().for_each(|(cell, digit)| cells_of[digit.index()].insert(cell));
    clues.iter().filter(move |&cell| {
        let (own, others) = (cells_of[grid.get(cell).index()], clues.without(cell));
        // Many clues are shown to be needed by two digits alone, far sooner than by the solver.
        let mut partners = cells_of.iter().filter(|&&cells| cells != own && !cells.is_empty());
        !partners.any(|&partner| can_exchange(rules, own | partner, cell, others))
            && Solver::new(rules).other_solution(grid, others).is_none()
    })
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
