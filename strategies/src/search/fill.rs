//! Random grids around some given digits, as starting points. They need not be uniform.

use minclue_grid::{Puzzle, Rules};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Candidates;
use crate::reasoning::sweeps;

/// A search that has made this many guesses has gone astray, and starting again is quicker.
const GUESSES: usize = 300;
const RESTARTS: usize = 20;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum NoGrid {
    /// Every possibility has been tried.
    Exists,
    /// The guesses ran out.
    Found,
}

/// A full board that holds the clues of `given`, which must obey the rules.
pub(crate) fn random_grid(
    rules: Rules,
    given: &Puzzle,
    rng: &mut impl Rng,
) -> Result<Puzzle, NoGrid> {
    let start = Candidates::new(rules, given);
    let mut tries = (0..RESTARTS).map(|_| complete(start, &mut { GUESSES }, rng));
    tries.find(|result| *result != Err(NoGrid::Found)).unwrap_or(Err(NoGrid::Found))
}

/// Whether a short search proves that `given` has no solution.
pub(crate) fn has_no_solution(rules: Rules, given: &Puzzle) -> bool {
    random_grid(rules, given, &mut ChaCha8Rng::seed_from_u64(0)) == Err(NoGrid::Exists)
}

fn complete(
    mut state: Candidates,
    guesses: &mut usize,
    rng: &mut impl Rng,
) -> Result<Puzzle, NoGrid> {
    while sweeps::naked(&mut state, &mut drop) || sweeps::hidden(&mut state, &mut drop) {}
    let [without, _, with_two] = state.cells_by_count();
    if !without.is_empty() {
        return Err(NoGrid::Exists);
    }
    let Some(cell) = with_two.first().or(state.empty_cells().first()) else {
        return Ok(*state.board());
    };
    let mut digits: Vec<_> = state.of(cell).iter().collect();
    digits.shuffle(rng);
    for digit in digits {
        *guesses = guesses.checked_sub(1).ok_or(NoGrid::Found)?;
        let mut guessed = state;
        guessed.place(cell, digit);
        match complete(guessed, guesses, rng) {
            Err(NoGrid::Exists) => {}
            result => return result,
        }
    }
    Err(NoGrid::Exists)
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    /// Puzzles of every density that have a solution; none if the rules allow no grid.
    pub(crate) fn puzzles(rules: Rules, count: usize, rng: &mut impl Rng) -> Vec<Puzzle> {
        let size = rules.size();
        let Ok(grid) = random_grid(rules, &Puzzle::empty(size), rng) else { return Vec::new() };
        let draw = |_| {
            let density = rng.random_range(0.2..0.5);
            grid.keeping(size.cells().iter().filter(|_| rng.random_bool(density)).collect())
        };
        (0..count).map(draw).collect()
    }
}
