//! Chooses the two parts by which the search divides its work.
//!
//! Nothing here has to be trusted: the search covers every choice whatever the parts are.

use crate::board::Board;
use crate::certificate::HintPart;
use crate::search::{Cells, Part, mask};

pub(crate) fn parts(
    board: &Board,
    hint: Option<&[HintPart; 2]>,
    clues: u8,
    sets: &[Cells],
) -> Result<[Part; 2], String> {
    match hint {
        Some(hint) => hinted(board, hint).map_err(|cause| format!("split_hint: {cause}")),
        None => Ok(unhinted(board, clues, sets)),
    }
}

fn hinted(board: &Board, hint: &[HintPart; 2]) -> Result<[Part; 2], String> {
    hint.iter().try_for_each(|part| board.check_cells(&part.cells))?;
    Ok(hint.each_ref().map(|part| Part { cells: mask(part.cells.clone()), most: part.most }))
}

/// The first two bands or the first two stacks: whichever kind more of the sets keep out of.
fn unhinted(board: &Board, clues: u8, sets: &[Cells]) -> [Part; 2] {
    let (side, height) = (board.side, board.box_height);
    let cells = |keep: &dyn Fn(usize) -> bool| mask((0..side * side).filter(|&cell| keep(cell)));
    let bands = [0, 1, 2].map(|band| cells(&|cell| cell / side / height == band));
    let stacks = [0, 1, 2].map(|stack| cells(&|cell| cell % side / (side / height) == stack));
    let worth = |chutes: [Cells; 3]| {
        sets.iter()
            .filter(|&set| chutes.iter().any(|&chute| chute != 0 && set & chute == 0))
            .count()
    };
    let [a, b, _] = if worth(stacks) > worth(bands) { stacks } else { bands };
    [a, b].map(|cells| Part { cells, most: clues / 3 })
}
