//! Checks a list of known puzzles, and makes the search find them again.

use minclue_certify::{Rediscovery, Regression};

use crate::*;

/// At 17 clues, this many grids take about a minute on two cores.
const DEFAULT_SAMPLE: usize = 200;

request! {
    /// Checks that listed puzzles are proper and minimal, and that the search finds them again.
    Regress(
        /// The list.
        puzzles: Vec<Item<Puzzle>>,
    ) {
        /// The rules.
        rules: Variant,
        /// Searches so many random grids of the list exhaustively: by default 200, or none if quick.
        sample: Option<usize>,
        /// Searches for every puzzle, with some of its clues required.
        quick: bool,
        /// How many clues of each puzzle the quick search has to find.
        hidden: usize = 6,
        /// Searches only this part of the list's grids.
        part: Option<Part>,
        /// The SAT solver that confirms each puzzle.
        solver: SatSolver,
        /// Decides the sample and the hidden clues.
        seed: u64 = 0,
    }
}

/// How a list has fared.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct RegressAnswer {
    /// The puzzles on the list.
    pub puzzles: usize,
    /// Those with one solution.
    pub proper: usize,
    /// Those that need every clue.
    pub minimal: usize,
    /// Their inequivalent grids.
    pub grids: usize,
    /// `none`, `quick`, `exhaustive` or `quick+exhaustive`.
    pub tier: &'static str,
    /// Grids searched exhaustively.
    pub searched: usize,
    /// The listed puzzles found in them.
    pub rediscovered: usize,
    /// Puzzles searched for with some clues required.
    pub quick_searched: usize,
    /// Puzzles that a search did not find.
    pub missed: usize,
    /// Puzzles and searches left unfinished.
    pub cut_short: usize,
    /// Whether there are none of those.
    pub complete: bool,
    /// The part, as `I/M`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub part: Option<String>,
    /// The seed.
    pub seed: u64,
    /// What is wrong.
    pub failures: Vec<Failure>,
    /// Puzzles found that are not on the list.
    pub unlisted: Vec<Puzzle>,
}

/// A listed puzzle that is faulty, or that the search missed.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Failure {
    /// Where it is listed.
    pub place: String,
    /// The puzzle.
    pub puzzle: Puzzle,
    /// What is wrong, in words.
    pub cause: String,
}

impl Answer for RegressAnswer {
    fn status(&self) -> Status {
        Status::unless_cut_short(self.complete).or_failed(!self.failures.is_empty())
    }
}

impl Regress {
    /// Runs the stages in turn. The timeout is for each puzzle and each search.
    pub fn run(&self, control: &Control) -> Result<RegressAnswer> {
        control.on_threads(|control| self.stages(control))
    }

    fn stages(&self, control: &Control) -> Result<RegressAnswer> {
        let mut regression = Regression::default();
        (regression.variant, regression.solver) = (self.rules, self.solver.clone());
        (regression.timeout, regression.seed) = (control.timeout, self.seed);
        let (stop, tick) = (&control.stop, &|| control.advance(1.0));
        let puzzles: Vec<Puzzle> = self.puzzles.iter().map(|item| item.value).collect();
        control.begin(puzzles.len());
        let survey = regression.survey(&puzzles, stop, tick)?;

        let own = self.part.unwrap_or_default().indices(survey.grids.len());
        let grids: Vec<_> = own.map(|index| &survey.grids[index]).collect();
        let mut quick = Rediscovery::default();
        if self.quick {
            control.begin(grids.len());
            quick = regression.search_quickly(&grids, self.hidden, stop, tick)?;
        }
        let count = self.sample.unwrap_or(if self.quick { 0 } else { DEFAULT_SAMPLE });
        let sample = regression.sample(&grids, count);
        control.begin(sample.len());
        let full = regression.search_exhaustively(&sample, stop, tick)?;

        let missed = merged(&quick.missed, &full.missed);
        let failure = |index: usize, cause: String| {
            let Item { value: puzzle, ref place } = self.puzzles[index];
            Failure { place: place.to_string(), puzzle, cause }
        };
        let faults = survey.faults.iter().map(|&(index, fault)| failure(index, fault.to_string()));
        let misses = missed.iter().map(|&index| failure(index, "missed by the search".to_owned()));
        let cut_short = survey.cut_short + quick.cut_short + full.cut_short;
        Ok(RegressAnswer {
            puzzles: puzzles.len(),
            proper: survey.proper,
            minimal: survey.minimal,
            grids: survey.grids.len(),
            tier: match (self.quick, count > 0) {
                (false, false) => "none",
                (true, false) => "quick",
                (false, true) => "exhaustive",
                (true, true) => "quick+exhaustive",
            },
            searched: full.searched,
            rediscovered: full.found,
            quick_searched: quick.searched,
            missed: missed.len(),
            cut_short,
            complete: cut_short == 0,
            part: self.part.map(|part| part.to_string()),
            seed: self.seed,
            failures: faults.chain(misses).collect(),
            unlisted: merged(&quick.unlisted, &full.unlisted),
        })
    }
}

fn merged<T: Copy + Ord>(first: &[T], second: &[T]) -> Vec<T> {
    let mut all = [first, second].concat();
    all.sort_unstable();
    all.dedup();
    all
}
