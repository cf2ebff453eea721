//! The hitting sets of any family of sets.

mod sorted;

use std::sync::{Mutex, PoisonError};

pub use minclue_checker::hitting::Method as Pruning;
use minclue_checker::hitting::Problem;
pub use sorted::SortedSets;

use crate::control::lock;
use crate::*;

/// The bytes of sets that are sorted together. The default limit of the largest sets fits.
const MOST_HELD_BYTES: usize = 256 << 20;

request! {
    /// Lists the sets of exactly so many elements that meet every set of a family.
    HittingSets(
        /// The family.
        family: SetFamily,
    ) {
        /// The number of elements in a hitting set.
        size: usize = 1,
        /// Keeps only hitting sets in which every element is needed.
        minimal: bool,
        /// Up to 8 limits such as `2 a b c`, which allows at most two of those elements.
        at_most: Vec<String>,
        /// Stops at this many hitting sets.
        limit: u64 = 1_000_000,
        /// The pruning method.
        engine: Pruning = Pruning::Disjoint,
        /// The instruction set.
        simd: SimdPath,
    }
}

/// The end of a search for hitting sets.
#[non_exhaustive]
pub struct HittingSetsAnswer {
    /// Why it ended.
    pub end: End,
    /// The number of sets found.
    pub found: u64,
    /// Those that have not been handed over yet.
    pub sets: SortedSets,
}

impl HittingSets {
    /// Searches. Whenever 256 MB of sets are held, `make_room` is called to drain them.
    pub fn run(
        self,
        control: &Control,
        make_room: impl FnMut(&mut SortedSets) -> Result<()> + Send,
    ) -> Result<HittingSetsAnswer> {
        let limits: Result<_> = self.at_most.iter().map(|text| self.family.limit(text)).collect();
        let elements = self.family.names().len();
        let mut problem = Problem::new(elements, self.family.sets, self.size);
        (problem.limits, problem.minimal) = (limits?, self.minimal);
        (problem.method, problem.simd) = (self.engine, self.simd);
        problem.most_answers = usize::try_from(self.limit).unwrap_or(usize::MAX);
        let state = Mutex::new((SortedSets::new(elements, self.size), 0, make_room, Ok(())));
        let end = control.job(|stop| {
            let keep = |set: &[usize]| {
                let (sets, found, make_room, outcome) = &mut *lock(&state);
                sets.push(set);
                *found += 1;
                if sets.bytes() >= MOST_HELD_BYTES && outcome.is_ok() {
                    *outcome = make_room(sets).inspect_err(|_| stop.cancel());
                }
            };
            problem.for_each(stop, &keep, &|done| control.advance(done)).map_err(Error::new)
        })?;
        let (sets, found, _, outcome) = state.into_inner().unwrap_or_else(PoisonError::into_inner);
        outcome.map(|()| HittingSetsAnswer { end, found, sets })
    }
}
