//! Divides a claim into cases that a SAT solver refutes in about a second each.
//!
//! Many small cases beat one large one: each is counted along a tree of its own, they run on all
//! cores, and no solver grows large. Each split replaces a case by its two halves, so none is lost.

use minclue_encoder::ClueCase;
use minclue_grid::{CellSet, Stop};
use rayon::prelude::*;

/// A case with no more slack than this is left whole.
const EASY_SLACK: f64 = 2.6;
/// So is one with no more open cells than this, whatever its slack.
const EASY_OPEN_CELLS: usize = 36;
/// Splitting ends at about this many cases, however hard they still are.
const MOST_CASES: usize = 8192;
/// Each round splits the cases whose slack is this close to the greatest.
const ROUND_WIDTH: f64 = 0.25;

/// Cases that together make up `whole`, the hardest first. Fewer and harder ones if `stop` fires.
pub(crate) fn divide(whole: ClueCase, sets: &[CellSet], stop: &Stop) -> Vec<ClueCase> {
    divide_to(EASY_SLACK, whole, sets, stop)
}

fn divide_to(easy: f64, whole: ClueCase, sets: &[CellSet], stop: &Stop) -> Vec<ClueCase> {
    let rated = |case: ClueCase| (case.slack(sets), case);
    let mut cases = vec![rated(whole)];
    while cases.len() < MOST_CASES && !stop.is_set() {
        let too_hard = easy.max(cases[0].0 - ROUND_WIDTH);
        let before = cases.len();
        let split_if_hard = |(slack, case): (f64, ClueCase)| {
            let is_hard = slack > too_hard && case.open().len() > EASY_OPEN_CELLS;
            let halves = if is_hard && !stop.is_set() { case.split(sets) } else { None };
            halves.map_or(vec![(slack, case)], |halves| halves.map(rated).to_vec())
        };
        cases = cases.into_par_iter().flat_map_iter(split_if_hard).collect();
        cases.sort_by(|a, b| b.0.total_cmp(&a.0));
        if cases.len() == before {
            break;
        }
    }
    cases.into_iter().map(|(_, case)| case).collect()
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Cell, Size};
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn every_choice_of_cells_falls_under_exactly_one_case() {
        let mut rng = ChaCha8Rng::seed_from_u64(4);
        let mut cells = |count| (0..count).map(|_| Cell::new(rng.random_range(0..81))).collect();
        let sets: Vec<CellSet> = (0..60).map(|_| cells(6)).collect();
        let whole = ClueCase::whole(Size::Nine, 14);
        let cases = divide_to(whole.slack(&sets) - 1.8, whole, &sets, &Stop::default());
        assert!(cases.len() > 10);
        for _ in 0..1000 {
            let clues: CellSet = cells(30);
            let holds =
                |case: &&ClueCase| case.given().is_subset(clues) && !case.empty().intersects(clues);
            assert_eq!(cases.iter().filter(holds).count(), 1);
        }
    }
}
