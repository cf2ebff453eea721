//! Wings: a pivot sees two pincers, with candidates xz and yz. If the pivot has xy, one of the
//! pincers is z (XY-wing); if it has xyz, one of the three cells is (XYZ-wing). So z leaves the
//! cells that see all of those.
//!
//! A wing shrinks as candidates go. So that it still applies then, a cell with one candidate takes
//! it from its peers, and the pincers of an XYZ-wing may be one cell.

use minclue_grid::{Cell, CellSet, DigitSet};

use super::subsets::Subset;
use super::{Argument, Board, Flow, Rule, Unit};
use crate::{Candidates, Strategies, Strategy};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wing {
    Xy,
    Xyz,
}

impl Rule for Wing {
    #[inline(always)]
    fn apply<B: Board>(self, board: &mut B, allowed: Strategies) -> Flow {
        if !allowed.contains(Strategy::NakedSingle) {
            board.run(Subset::naked(1), allowed)?;
        }
        let (rules, open) = (board.geometry().rules, board.open_cells());
        let (mut pincers, mut has_two) = (CellSet::EMPTY, [B::Bit::from(false); Cell::COUNT]);
        for cell in open {
            let (is_open, left) = (board.is_open(Unit::Cell(cell)), board.left(Unit::Cell(cell)));
            let are_few = board.at_most(&left, 2);
            has_two[cell.index()] = board.and(is_open, are_few);
            if !board.is_false(has_two[cell.index()]) {
                pincers.insert(cell);
            }
        }
        // An XY-wing's pivot has at most one candidate of each pincer.
        let pivots = if self == Wing::Xy { pincers } else { open };
        let mut later = pincers;
        for first in pincers {
            let first_left = board.left(Unit::Cell(first));
            let seconds = if self == Wing::Xy { later.without(first) } else { later };
            later.remove(first);
            for second in seconds {
                let second_left = board.left(Unit::Cell(second));
                let shared = board.intersection(&first_left, &second_left);
                let share_one = board.hint(
                    #[inline(always)]
                    |board| !board.is_empty(&shared),
                );
                let have_two = board.and(has_two[first.index()], has_two[second.index()]);
                let are_pincers = board.and(have_two, share_one);
                if board.is_false(are_pincers) {
                    continue;
                }
                let either = board.union(&first_left, &second_left);
                let seen = rules.peers(first) & rules.peers(second) & open;
                for pivot in seen & pivots {
                    let pivot_left = board.left(Unit::Cell(pivot));
                    let escapes = board.difference(&pivot_left, &either);
                    let is_caught = board.is_empty(&escapes);
                    let is_wing = board.and(are_pincers, is_caught);
                    if board.is_false(is_wing) {
                        continue;
                    }
                    let (digits, targets) = match self {
                        Wing::Xy => (board.difference(&shared, &pivot_left), seen.without(pivot)),
                        Wing::Xyz => (shared, seen & rules.peers(pivot)),
                    };
                    let digits = board.when(is_wing, &digits);
                    for target in targets {
                        board.remove(Unit::Cell(target), &digits);
                    }
                    let cells = CellSet::single(first).with(second);
                    board.because(|state, digits| self.arguments(state, pivot, cells, digits))?;
                }
            }
        }
        Flow::Continue(())
    }
}

impl Wing {
    fn arguments(
        self,
        state: &Candidates,
        pivot: Cell,
        pincers: CellSet,
        removed: DigitSet,
    ) -> impl Iterator<Item = Argument> + use<> {
        let cells = pincers.with(pivot);
        let argument = Argument {
            wording: match self {
                Wing::Xy => "whichever digit {pivot} holds, {pincers} is {removed}",
                Wing::Xyz => "unless {pivot} is {removed}, {pincers} is",
            },
            cells,
            digits: cells.iter().fold(DigitSet::EMPTY, |all, cell| all | state.of(cell)),
            pivot: Some(pivot),
            ..Argument::default()
        };
        removed.iter().map(move |digit| Argument { only: Some(digit), ..argument })
    }
}
