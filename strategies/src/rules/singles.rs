//! Singles: a cell with one candidate left takes it, and a digit with one place left in a house
//! goes there.
//!
//! Most steps are singles, so paths and lanes have hand-tuned forms, which are tested against this.

use minclue_grid::CellSet;

use super::{Argument, Board, Flow, MEMBERS, Members, Rule, Unit};
use crate::Strategies;

pub(crate) const ONLY_CANDIDATE: &str = "the cell's only candidate";
pub(crate) const ONLY_PLACE: &str = "its only place in {house}";

/// Members are taken in groups of this many, whose gates the other members share.
const GROUP: usize = 3;

#[derive(Clone, Copy)]
pub(super) enum Single {
    Naked,
    Hidden,
}

impl Rule for Single {
    #[inline(always)]
    fn apply<B: Board>(self, board: &mut B, _: Strategies) -> Flow {
        let (rules, open) = (board.geometry().rules, board.open_cells());
        match self {
            Single::Naked => open.iter().try_for_each(|cell| {
                place_last(board, Unit::Cell(cell), open);
                board.because(|_, _| [Argument { wording: ONLY_CANDIDATE, ..<_>::default() }])
            }),
            Single::Hidden => rules.houses().iter().enumerate().try_for_each(|(index, &house)| {
                let reason = Argument { wording: ONLY_PLACE, house: Some(house), ..<_>::default() };
                rules.size().digits().iter().try_for_each(|digit| {
                    place_last(board, Unit::Places(index, digit), open);
                    board.because(|_, _| [reason])
                })
            }),
        }
    }
}

/// Places each candidate of `unit` in an `open` cell on condition that all the others have gone.
fn place_last<B: Board>(board: &mut B, unit: Unit, open: CellSet) {
    let is_open = board.is_open(unit);
    if board.is_false(is_open) {
        return;
    }
    let left = board.left(unit);
    let group = |index: usize| index * GROUP..(index + 1) * GROUP;
    let in_group: [B::Bit; MEMBERS / GROUP] =
        std::array::from_fn(|index| board.any(group(index).map(|member| left.has(member))));
    for member in 0..MEMBERS {
        let candidate = board.geometry().candidate(unit, member);
        let Some(candidate) = candidate.filter(|&(cell, _)| open.contains(cell)) else { continue };
        let near = group(member / GROUP).filter(|&other| other != member).map(|m| left.has(m));
        let far = (0..in_group.len()).filter(|&index| index != member / GROUP);
        let alone = !board.any(near.chain(far.map(|index| in_group[index])));
        board.place(candidate, alone);
    }
}
