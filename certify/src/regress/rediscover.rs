//! Makes the search find listed puzzles again: all of a grid's at once, or each from a hint.

use std::collections::BTreeSet;

use minclue_checker::{End, Outcome, Search, SearchError};
use minclue_grid::{CellSet, Puzzle, Stop};
use rand::SeedableRng;
use rand::seq::{IteratorRandom, index};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::{ListedGrid, Regression};

/// A search that finds this many puzzles ends there, and counts as cut short.
const MOST_PUZZLES: usize = 100_000;

/// What some searches found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rediscovery {
    /// The grids searched exhaustively, or the puzzles searched for quickly, to the end.
    pub searched: usize,
    /// Those whose search was cut short. Their puzzles count as neither found nor missed.
    pub cut_short: usize,
    /// The listed puzzles found again.
    pub found: usize,
    /// The positions in the list of those that a complete search did not find.
    pub missed: Vec<usize>,
    /// Puzzles found that are equivalent to none on the list.
    pub unlisted: Vec<Puzzle>,
}

impl Rediscovery {
    fn plus(mut self, other: Self) -> Self {
        self.searched += other.searched;
        self.cut_short += other.cut_short;
        self.found += other.found;
        self.missed.extend(other.missed);
        self.unlisted.extend(other.unlisted);
        self
    }

    fn cut_short() -> Self {
        Self { cut_short: 1, ..Self::default() }
    }
}

impl Regression {
    /// `count` of `grids` drawn at random, or all if there are no more, in their own order.
    pub fn sample<'a>(&self, grids: &[&'a ListedGrid], count: usize) -> Vec<&'a ListedGrid> {
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        let mut drawn = index::sample(&mut rng, grids.len(), count.min(grids.len())).into_vec();
        drawn.sort_unstable();
        drawn.into_iter().map(|index| grids[index]).collect()
    }

    /// Searches each grid in full, at each clue count that its listed puzzles have.
    pub fn search_exhaustively(
        &self,
        grids: &[&ListedGrid],
        stop: &Stop,
        tick: &(dyn Fn() + Sync),
    ) -> Result<Rediscovery, SearchError> {
        for_each_grid(grids, tick, |listed| {
            let counts: BTreeSet<_> = listed.puzzles.iter().map(|(_, cells)| cells.len()).collect();
            let mut found = Vec::new();
            for clues in counts {
                let Some(outcome) = self.search(listed, clues, CellSet::EMPTY, stop)? else {
                    return Ok(Rediscovery::cut_short());
                };
                found.extend(outcome.puzzles);
            }
            Ok(self.tally(listed, &listed.puzzles, &found, stop))
        })
    }

    /// Searches for each listed puzzle with all but `hidden` of its clues required.
    pub fn search_quickly(
        &self,
        grids: &[&ListedGrid],
        hidden: usize,
        stop: &Stop,
        tick: &(dyn Fn() + Sync),
    ) -> Result<Rediscovery, SearchError> {
        for_each_grid(grids, tick, |listed| {
            listed.puzzles.iter().try_fold(Rediscovery::default(), |total, &(index, cells)| {
                let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
                rng.set_stream(index as u64);
                let required =
                    cells.iter().choose_multiple(&mut rng, cells.len().saturating_sub(hidden));
                let outcome =
                    self.search(listed, cells.len(), CellSet::from_iter(required), stop)?;
                let tally = |outcome: Outcome| {
                    self.tally(listed, &[(index, cells)], &outcome.puzzles, stop)
                };
                Ok(total.plus(outcome.map_or_else(Rediscovery::cut_short, tally)))
            })
        })
    }

    /// The outcome of a search, if it ran to its end.
    fn search(
        &self,
        listed: &ListedGrid,
        clues: usize,
        require: CellSet,
        stop: &Stop,
    ) -> Result<Option<Outcome>, SearchError> {
        if stop.is_set() {
            return Ok(None);
        }
        let mut search = Search::new(self.rules(listed.grid.size()), clues);
        (search.require, search.limit) = (require, MOST_PUZZLES);
        let outcome = search.run(&listed.grid, &stop.child(self.timeout))?;
        Ok((outcome.end == End::Complete).then_some(outcome))
    }

    /// Compares what one complete search `found` with what it was `expected` to.
    fn tally(
        &self,
        listed: &ListedGrid,
        expected: &[(usize, CellSet)],
        found: &[Puzzle],
        stop: &Stop,
    ) -> Rediscovery {
        let mut others: BTreeSet<CellSet> = found.iter().map(Puzzle::clue_cells).collect();
        let unfound = expected.iter().filter(|(_, cells)| !others.contains(cells));
        let missed: Vec<usize> = unfound.map(|&(index, _)| index).collect();
        for (_, cells) in &listed.puzzles {
            others.remove(cells);
        }
        let mut unlisted: Vec<Puzzle> =
            others.into_iter().map(|cells| listed.grid.puzzle(cells)).collect();
        if !unlisted.is_empty() {
            // An automorphism of the grid may map a listed puzzle to another of its puzzles.
            let form = |puzzle: &Puzzle| puzzle.minlex(self.rules(puzzle.size())).form;
            let puzzles = listed.puzzles.iter().map(|&(_, cells)| listed.grid.puzzle(cells));
            let mut seen: BTreeSet<Puzzle> = puzzles.map(|puzzle| form(&puzzle)).collect();
            unlisted.retain(|puzzle| !stop.is_set() && seen.insert(form(puzzle)));
            if stop.is_set() && missed.is_empty() {
                return Rediscovery::cut_short();
            }
        }
        Rediscovery {
            searched: 1,
            cut_short: 0,
            found: expected.len() - missed.len(),
            missed,
            unlisted,
        }
    }
}

fn for_each_grid(
    grids: &[&ListedGrid],
    tick: &(dyn Fn() + Sync),
    search: impl Fn(&ListedGrid) -> Result<Rediscovery, SearchError> + Sync,
) -> Result<Rediscovery, SearchError> {
    let results = grids.par_iter().map(|listed| search(listed).inspect(|_| tick()));
    let mut total = results.try_reduce(Rediscovery::default, |a, b| Ok(a.plus(b)))?;
    total.missed.sort_unstable();
    total.unlisted.sort_unstable();
    total.unlisted.dedup();
    Ok(total)
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Grid, Rules, Size};

    use super::*;

    #[test]
    fn a_puzzle_that_the_search_drops_is_missed() {
        let rules = Rules::classic(Size::Four);
        let grid = Grid::new(rules, "1234341221434321".parse().unwrap()).unwrap();
        let all = Search::new(rules, 4).run(&grid, &Stop::default()).unwrap().puzzles;
        let listed =
            ListedGrid { grid, puzzles: all.iter().map(Puzzle::clue_cells).enumerate().collect() };
        let tally =
            Regression::default().tally(&listed, &listed.puzzles, &all[1..], &Stop::default());
        assert_eq!((tally.missed, tally.found, tally.unlisted), (vec![0], 11, vec![]));
    }
}
