//! Runs the verifier's search on a draft. Each choice that hits all its sets gives a set or a puzzle.

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, OnceLock};

use minclue_checker::UnavoidableSet;
use minclue_grid::{CellSet, Grid, Stop};
use minclue_verifier::search::{self, Cells, Judge, Part};

use super::Draft;
use crate::Certifier;
use crate::comparison::minimal_within;
use crate::error::{CertifyError, Result};

/// A set learned during a search prunes nothing until the next one. So a search that has learned
/// this many, or half as many as it began with if that is more, starts again...
const FEWEST_FOR_RESTART: usize = 100;
/// ...unless it has come this far.
const LATEST_RESTART: f64 = 0.25;

/// Adds to `draft` what it lacks. Returns false if it has to be called again.
pub(super) fn close(
    options: &Certifier,
    grid: &Grid,
    draft: &mut Draft,
    stop: &Stop,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<bool> {
    let sets: Vec<Cells> =
        draft.witnesses.iter().map(|witness| grid.differences(witness).bits()).collect();
    let restart_at = FEWEST_FOR_RESTART.max(sets.len() / 2);
    let (state, end) = Default::default();
    let learner = Learner { options, grid, stop, progress, restart_at, state, end };
    let board = grid.size().cells();
    let clues = options.clues.min(board.len()) as u8;
    let parts = draft.split.parts.map(|part| Part { cells: part.cells.bits(), most: part.most });
    let result = search::run(board.bits(), clues, &sets, parts, &learner);
    let state = learner.state();
    draft.witnesses.extend(&state.witnesses);
    draft.puzzles = state.puzzles.iter().map(|&cells| grid.puzzle(cells)).collect();
    draft.puzzles.sort();
    match result {
        Ok(()) => Ok(true),
        Err(End::Restart) => Ok(false),
        Err(End::Stopped) => Err(CertifyError::Stopped),
        Err(End::TooManyPuzzles) => Err(CertifyError::TooManyPuzzles(options.limit)),
    }
}

#[derive(Clone, Copy)]
enum End {
    Restart,
    Stopped,
    TooManyPuzzles,
}

struct Learner<'a> {
    options: &'a Certifier,
    grid: &'a Grid,
    stop: &'a Stop,
    progress: &'a (dyn Fn(f64) + Sync),
    restart_at: usize,
    state: Mutex<State>,
    /// Ends the search on all threads.
    end: OnceLock<End>,
}

/// What one search has learned.
#[derive(Default)]
struct State {
    sets: Vec<CellSet>,
    witnesses: Vec<Grid>,
    puzzles: BTreeSet<CellSet>,
    done: f64,
}

impl Learner<'_> {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().expect("no thread panicked")
    }
}

impl Judge for Learner<'_> {
    type Error = End;

    fn judge(&self, chosen: Cells) -> std::result::Result<Option<Cells>, End> {
        let (rules, clues) = (self.options.rules, CellSet::from_bits(chosen));
        self.go_on(0.0)?;
        if let Some(set) = self.state().sets.iter().find(|set| !set.intersects(clues)) {
            return Ok(Some(set.bits()));
        }
        let Some(set) = UnavoidableSet::missed_by(rules, self.grid, clues) else {
            let puzzle = minimal_within(rules, self.grid, clues);
            let mut state = self.state();
            state.puzzles.insert(puzzle);
            if state.puzzles.len() > self.options.limit {
                return Err(*self.end.get_or_init(|| End::TooManyPuzzles));
            }
            return Ok(None);
        };
        let mut state = self.state();
        state.sets.push(set.cells());
        state.witnesses.push(*set.witness());
        if state.sets.len() >= self.restart_at && state.done < LATEST_RESTART {
            return Err(*self.end.get_or_init(|| End::Restart));
        }
        Ok(Some(set.cells().bits()))
    }

    fn go_on(&self, done: f64) -> std::result::Result<(), End> {
        if done > 0.0 {
            self.state().done += done;
            (self.progress)(done);
        }
        if self.stop.is_set() {
            return Err(End::Stopped);
        }
        self.end.get().map_or(Ok(()), |&end| Err(end))
    }
}
