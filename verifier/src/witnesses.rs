//! Checks format 2: the witnesses, then the puzzles, then that the two leave no other puzzle.

use std::sync::OnceLock;

use rayon::prelude::*;

use crate::board::Board;
use crate::certificate::{Claim, Witnesses};
use crate::search::{self, Cells, Judge, mask};
use crate::solver::Solver;
use crate::split;
use crate::verify::puzzle_cells;
use crate::watch::Watch;

pub(crate) fn check(
    board: &Board,
    claim: &Claim,
    evidence: &Witnesses,
    watch: &Watch,
) -> Result<(), String> {
    let mut sets = Vec::new();
    for (index, witness) in evidence.witnesses.iter().enumerate() {
        watch.go_on()?;
        let cells = board.differences(witness);
        sets.push(mask(cells.map_err(|cause| format!("witness {index}: {cause}"))?));
    }
    let clues = claim.clues.min(board.cell_count()) as u8;
    let parts = split::parts(board, evidence.split_hint.as_ref(), clues, &sets)?;
    let mut puzzles: Vec<Cells> =
        puzzle_cells(board, claim, watch)?.into_iter().map(mask).collect();
    let solver = Solver::new(board, watch);
    let fault = |(index, &puzzle)| {
        solver.check_proper(puzzle).err().map(|cause| format!("puzzle {index}: {cause}"))
    };
    puzzles.par_iter().enumerate().find_map_first(fault).map_or(Ok(()), Err)?;
    puzzles.sort_by_key(order);
    let judge = Listed { board, puzzles, watch, gap: OnceLock::new() };
    search::run(mask(0..board.cell_count()), clues, &sets, parts, &judge)
}

fn order(puzzle: &Cells) -> (u32, Cells) {
    (puzzle.count_ones(), *puzzle)
}

/// Accepts only the choices that contain a listed puzzle.
struct Listed<'a> {
    board: &'a Board,
    puzzles: Vec<Cells>,
    watch: &'a Watch<'a>,
    /// The first choice that was refused, which ends the search on all threads.
    gap: OnceLock<String>,
}

impl Judge for Listed<'_> {
    type Error = String;

    fn judge(&self, chosen: Cells) -> Result<Option<Cells>, String> {
        let is_listed = self.puzzles.binary_search_by_key(&order(&chosen), order).is_ok();
        if is_listed || self.puzzles.iter().any(|puzzle| puzzle & !chosen == 0) {
            return Ok(None);
        }
        let show = |(cell, digit)| if chosen >> cell & 1 == 1 { b'1' + digit as u8 } else { b'.' };
        let clues = self.board.digits.iter().copied().enumerate().map(show);
        let clues = String::from_iter(clues.map(char::from));
        let gap = format!("the clues {clues} rule out every witness, but contain no listed puzzle");
        Err(self.gap.get_or_init(|| gap).clone())
    }

    fn go_on(&self, done: f64) -> Result<(), String> {
        if done > 0.0 {
            (self.watch.progress)(done);
        }
        self.gap.get().map_or_else(|| self.watch.go_on(), |gap| Err(gap.clone()))
    }
}
