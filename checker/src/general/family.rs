//! The unavoidable sets that the general search starts with.

use std::ops::RangeInclusive;

use minclue_grid::{CellSet, Grid, Rules, Size, Stop, Variant};

use crate::unavoidable::{Finder, sorted};
use crate::{SimdPath, UnavoidableSet, minimal_sets, random_sets};

/// The sizes to which sets outside a chute are found. A longer search repays larger ones.
const LARGEST_OUTSIDE: RangeInclusive<usize> = 15..=18;
/// Sets that may lie anywhere are dearer to find, and stop this many cells earlier.
const SMALLER_ANYWHERE: usize = 5;
/// For X and DG, all minimal sets up to this size are listed, and this many more drawn at random.
const VARIANT_SIZE: usize = 16;
const VARIANT_RANDOM_SETS: usize = 2048;
/// With this many clues given, a search is short enough to learn what it needs on the way.
const MANY_GIVEN: usize = 6;

/// Unavoidable sets for a search with `clues` clues, smallest first and the same on every machine.
/// Those that the `given` clues hit may be left out, and any may be once `stop` has fired.
pub(crate) fn starting_sets(
    rules: Rules,
    grid: &Grid,
    given: CellSet,
    clues: usize,
    simd: SimdPath,
    stop: &Stop,
) -> Vec<CellSet> {
    let size = rules.size();
    let finder = Finder::new(rules, grid, given, simd);
    let largest = clues
        .saturating_sub(given.len())
        .saturating_add(1)
        .clamp(*LARGEST_OUTSIDE.start(), *LARGEST_OUTSIDE.end());
    let mut sets = finder.outside(CellSet::EMPTY, largest - SMALLER_ANYWHERE, 0);
    for chute in size.bands().chain(size.stacks()) {
        sets.extend(finder.outside(chute, largest, largest - 1));
    }
    // The extra houses of X and DG leave few of the sets that serve classic grids.
    if size == Size::Nine && rules.variant() != Variant::Classic && given.len() < MANY_GIVEN {
        let census = minimal_sets(rules, grid, VARIANT_SIZE, stop);
        sets.extend(census.sets.iter().map(UnavoidableSet::cells));
        let drawn = random_sets(rules, grid, &sets, VARIANT_RANDOM_SETS, 0, stop);
        sets.extend(drawn.iter().map(UnavoidableSet::cells));
    }
    sorted(sets)
}
