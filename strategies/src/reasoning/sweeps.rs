//! The hand-tuned form of singles on one puzzle: all that one pass meets are placed at once.

use minclue_grid::{Cell, CellSet, House};

use crate::{Candidates, Step};

/// Places the naked singles now on the board, and tells whether there were any.
pub(crate) fn naked(state: &mut Candidates, record: &mut impl FnMut(Step)) -> bool {
    let singles = state.cells_by_count()[1];
    for cell in singles {
        // In a puzzle without a solution, an earlier single may have taken the candidate.
        if let Some(digit) = state.of(cell).first() {
            state.place(cell, digit);
            record(Step::single(state.rules().size(), None, (cell, digit)));
        }
    }
    !singles.is_empty()
}

/// Places the hidden singles met in one pass over the digits, and tells whether there were any.
pub(crate) fn hidden(state: &mut Candidates, record: &mut impl FnMut(Step)) -> bool {
    hidden_in(state.rules().houses(), state, record)
}

/// The same in some houses only.
pub(crate) fn hidden_in(
    houses: &[House],
    state: &mut Candidates,
    record: &mut impl FnMut(Step),
) -> bool {
    let (size, before) = (state.rules().size(), state.empty_cells());
    for digit in state.digits() {
        if state.places(digit).is_empty() {
            continue;
        }
        // Backwards, boxes come before lines, and players look at boxes first.
        for house in houses.iter().rev() {
            if let Some(cell) = only_cell(state.places(digit) & house.cells) {
                state.place(cell, digit);
                record(Step::single(size, Some(*house), (cell, digit)));
            }
        }
    }
    state.empty_cells() != before
}

#[inline]
pub(crate) fn only_cell(cells: CellSet) -> Option<Cell> {
    // Clearing the lowest bit leaves nothing, yet there was one; tested without a branch between.
    let bits = cells.bits();
    let below = bits.wrapping_sub(1);
    if bits ^ below > below { cells.first() } else { None }
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Rules, Size, Variant};
    use rand::SeedableRng;
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::reasoning::Finder;
    use crate::search::fill::tests::puzzles;
    use crate::{Reasoner, Strategies, Strategy};

    #[test]
    fn sweeps_end_where_the_rule_of_singles_ends() {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        for rules in Size::ALL.iter().flat_map(|&size| Variant::ALL.map(|v| Rules::new(size, v))) {
            for single in [Strategy::NakedSingle, Strategy::HiddenSingle] {
                let allowed = Strategies::NONE.with(single);
                for puzzle in puzzles(rules, 40, rng) {
                    let mut state = Candidates::new(rules, &puzzle);
                    while let Some(step) = Finder::new(&state).first(single, allowed) {
                        state.apply(&step);
                    }
                    assert_eq!(state, Reasoner::new(rules, allowed).explain(&puzzle).reached);
                }
            }
        }
    }
}
