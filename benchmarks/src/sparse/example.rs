//! Makes a proper pair into a puzzle with few clues in its third band.

use minclue_checker::{Solutions, Solver};
use minclue_grid::band::Columns;
use minclue_grid::{Puzzle, Size};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::band::{Rows, board, fillings};
use super::rules;

/// Random orders in which the clues of each filling of the third band are taken out.
const TRIES: usize = 500;

/// The best of some tries. `pair` is a proper pair in `frame`, with its third band whole.
pub fn thinned(frame: &[Columns; 3], pair: &Puzzle) -> Puzzle {
    let (solver, mut rng) = (Solver::new(rules()), ChaCha8Rng::seed_from_u64(1));
    let mut best = *pair;
    for filling in fillings(&frame[2]) {
        let third = board(frame, [Rows([0; 3]), Rows([0; 3]), filling]);
        let (mut clues, mut whole) = (third.clues().collect::<Vec<_>>(), *pair);
        clues.iter().for_each(|&(cell, digit)| whole.set(cell, Some(digit)));
        for _ in 0..TRIES {
            clues.shuffle(&mut rng);
            let mut puzzle = whole;
            for &(cell, digit) in &clues {
                puzzle.set(cell, None);
                if !matches!(solver.solve(&puzzle), Solutions::One(_)) {
                    puzzle.set(cell, Some(digit));
                }
            }
            best = std::cmp::min_by_key(best, puzzle, Puzzle::clue_count);
        }
    }
    best
}

/// The clues in each band.
pub fn split(puzzle: &Puzzle) -> Vec<usize> {
    Size::Nine.bands().map(|band| (puzzle.clue_cells() & band).len()).collect()
}
