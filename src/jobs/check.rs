//! The exhaustive search of a grid for puzzles with a given number of clues.

use std::time::Instant;

use minclue_checker::Search;

use super::{SAMPLING_TIME, solution};
use crate::request::{LISTED, cell_count, exclusive, held_limit};
use crate::*;

request! {
    /// Finds every proper puzzle with exactly so many clues in a grid.
    Check(
        /// The grid, or a proper puzzle that stands for its solution.
        grid: Puzzle,
    ) {
        /// The rules.
        rules: Variant,
        /// The number of clues.
        clues: usize = 16,
        /// Cells that must be clues.
        require: Option<Pattern>,
        /// Cells that must not be clues.
        forbid: Option<Pattern>,
        /// Keeps only puzzles in which every clue is needed.
        minimal: bool,
        /// Ends the search at this many puzzles, and in any case at ten million.
        limit: u64 = LISTED,
        /// Searches only this part.
        part: Option<Part>,
        /// Also lists the puzzles of one clue fewer that have exactly two solutions.
        pseudo: bool,
        /// Does not search, but predicts the time from a few seconds of sampling.
        estimate: bool,
        /// More unavoidable sets.
        sets: Option<GivenSets>,
        /// The search method.
        engine: Engine,
        /// The instruction set.
        simd: SimdPath,
        /// Also reports the work done.
        stats: bool,
        /// Decides the sample of an estimate.
        seed: u64 = 0,
    }
}

/// The puzzles of a grid.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct CheckAnswer {
    /// The grid.
    pub grid: Grid,
    /// The rules.
    pub rules: Variant,
    /// The number of clues.
    pub clues: usize,
    /// The puzzles, sorted. They are all only if the search is complete.
    pub puzzles: Vec<Puzzle>,
    /// Those with one clue fewer and two solutions, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pseudo_puzzles: Option<Vec<Puzzle>>,
    /// Whether the search asked for ran to its end.
    pub complete: bool,
    /// Why the search or the estimate ended.
    #[serde(skip)]
    pub end: End,
    /// How the search was narrowed, in words.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub restrictions: Vec<String>,
    /// The name of the method.
    pub engine: &'static str,
    /// The name of the instruction set.
    pub simd: &'static str,
    /// The time taken.
    pub seconds: f64,
    /// The work done, if that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stats: Option<Stats>,
    /// The estimate, if that was asked for.
    #[serde(flatten)]
    pub forecast: Option<Forecast>,
}

impl Answer for CheckAnswer {
    fn status(&self) -> Status {
        self.end.into()
    }
}

impl Check {
    /// Searches the grid. After a timeout the answer holds what was found, and is not complete.
    pub fn run(&self, control: &Control) -> Result<CheckAnswer> {
        exclusive(&[("minimal", self.minimal), ("pseudo", self.pseudo)])?;
        exclusive(&[("forbid", self.forbid.is_some()), ("pseudo", self.pseudo)])?;
        control.job(|stop| {
            let started = Instant::now();
            let (rules, grid) = solution::grid(self.rules, &self.grid, stop)?;
            let search = self.search(rules, &grid, stop)?;
            let (mut puzzles, mut pseudo_puzzles, mut stats, mut forecast) = Default::default();
            let (engine, end) = if self.estimate {
                let guess = search.estimate(&grid, SAMPLING_TIME, self.seed, stop)?;
                let seconds_on = |threads| guess.seconds_on(threads);
                forecast = Some(Forecast::new(seconds_on, guess.is_lower_bound, guess.samples));
                (guess.engine, if stop.is_set() { End::Stopped } else { End::Complete })
            } else {
                let found = search.run_with_progress(&grid, stop, &|done| control.advance(done))?;
                let pseudo = self.pseudo.then(|| search.pseudo_puzzles_until(&found.puzzles, stop));
                let is_stopped = matches!(pseudo, Some((_, End::Stopped)));
                (puzzles, pseudo_puzzles) = (found.puzzles, pseudo.map(|(listed, _)| listed));
                stats = self.stats.then_some(found.stats);
                (found.engine, if is_stopped { End::Stopped } else { found.end })
            };
            Ok(CheckAnswer {
                grid,
                rules: self.rules,
                clues: self.clues,
                puzzles,
                pseudo_puzzles,
                complete: end == End::Complete && !self.estimate,
                end,
                restrictions: self.restrictions(),
                engine: engine.name(),
                simd: search.simd.name(),
                seconds: started.elapsed().as_secs_f64(),
                stats,
                forecast,
            })
        })
    }

    fn search(&self, rules: Rules, grid: &Grid, stop: &Stop) -> Result<Search> {
        let cells = |mask: Option<Pattern>, option| match (mask.map(|it| it.size()), grid.size()) {
            (Some(own), size) if own != size => {
                Err(Error::new(format!("the grid is {size}, but the mask of --{option} is {own}")))
            }
            _ => Ok(mask.map_or(CellSet::EMPTY, |mask| mask.cells())),
        };
        let mut search = Search::new(rules, cell_count("clues", self.clues)?);
        search.require = cells(self.require, "require")?;
        search.forbid = cells(self.forbid, "forbid")?;
        (search.minimal, search.limit) = (self.minimal, held_limit(self.limit)?);
        (search.engine, search.simd) = (self.engine, self.simd.resolve()?);
        search.part = self.part.unwrap_or_default();
        if let Some(sets) = &self.sets {
            search.sets = sets.checked(rules, grid, stop)?;
        }
        Ok(search)
    }

    fn restrictions(&self) -> Vec<String> {
        let restrictions = [
            self.require.map(|_| "with the required cells".into()),
            self.forbid.map(|_| "without the forbidden cells".into()),
            self.minimal.then(|| "minimal only".into()),
            self.part.map(|part| format!("part {part} only")),
        ];
        restrictions.into_iter().flatten().collect()
    }
}
