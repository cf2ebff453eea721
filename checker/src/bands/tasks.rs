//! Cuts a case into tasks: some tiles of one list of items, and some of their visitors.

use super::cases::Case;
use super::effort;
use super::items::Range;
use super::split::BandCells;
use super::supply::Supply;
use super::tile::TILE;
use minclue_simd::{Kernel, Simd};

/// A list has at most this many items, which bounds the memory of a thread.
const MOST_ITEMS: u64 = 300_000;
/// A case that has this many tasks is cut no further.
const ENOUGH_TASKS: usize = 256;

/// Every `step`th tile of some `items`, from the `first` on, with some `visitors`.
#[derive(Clone, Copy)]
pub(super) struct Task {
    pub case: Case,
    pub items: Range,
    pub first: usize,
    pub step: usize,
    pub visitors: Range,
}

/// The lists that a thread has made lately. An estimate takes its tasks in random order.
#[derive(Default)]
pub(super) struct Lists(Vec<((Case, Range), Vec<BandCells>)>);

impl Lists {
    /// The items of a `task`, which it may have to `make`.
    #[inline(always)]
    pub fn get(&mut self, task: &Task, make: impl FnOnce() -> Vec<BandCells>) -> &[BandCells] {
        let key = (task.case, task.items);
        if let Some(index) = self.0.iter().position(|(known, _)| *known == key) {
            return &self.0[index].1;
        }
        if self.0.iter().map(|(_, items)| items.len() as u64).sum::<u64>() > MOST_ITEMS {
            self.0.clear();
        }
        self.0.push((key, make()));
        &self.0[self.0.len() - 1].1
    }
}

/// Adds the tasks of a case of a search for so many `clues`.
pub(super) struct Cutting<'a> {
    pub case: Case,
    pub supply: &'a Supply<'a>,
    pub clues: usize,
    pub tasks: &'a mut Vec<Task>,
}

impl Kernel for Cutting<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { case, supply: Supply { split, items, .. }, clues, tasks } = self;
        let whole = |side: usize, count| Range { clues: 0, live: split.bands[side], count };
        let mut lists = Vec::new();
        halve(whole(case.side, case.tile_clues), &mut lists);
        // Long lists are not made just to count their tiles.
        let step = match lists[..] {
            [list] => items[case.side].list(simd, list).len().div_ceil(TILE),
            _ => ENOUGH_TASKS.div_ceil(lists.len()),
        };
        let mut visitors = vec![whole(1 - case.side, case.visitor_clues)];
        for _ in 0..effort::cuts_of_visitors(clues).min(case.visitor_clues as usize) {
            if (1..ENOUGH_TASKS).contains(&(lists.len() * step * visitors.len())) {
                visitors = items[1 - case.side].branches(&visitors);
            }
        }
        for &items in &lists {
            for first in 0..step {
                tasks.extend(visitors.iter().map(|&visitors| Task {
                    case,
                    items,
                    first,
                    step,
                    visitors,
                }));
            }
        }
    }
}

/// Cuts `range` by whether its first live cell is a clue, until each part fits a list.
fn halve(range: Range, parts: &mut Vec<Range>) {
    let (cells, left) = (range.live.count_ones(), range.count - range.clues.count_ones());
    let choices =
        (0..left).fold(1, |ways, taken| ways * u64::from(cells - taken) / u64::from(taken + 1));
    if choices <= MOST_ITEMS {
        return parts.push(range);
    }
    let live = range.live & (range.live - 1);
    halve(Range { clues: range.clues | (range.live ^ live), live, ..range }, parts);
    halve(Range { live, ..range }, parts);
}

#[cfg(test)]
mod tests {
    use minclue_simd::SimdPath;

    use super::super::items::Items;
    use super::*;

    /// Lists the choices of 7 among 24 cells that hit some sets, by halves and then by branches.
    struct Listing;

    impl Kernel for Listing {
        type Output = ();

        fn run<S: Simd>(self, simd: S) {
            let sets = vec![0o17, 0o1_001_001, 0o70_700_000, 0o1_234_567, 0o400_000_030];
            let (live, mut halves) = ((1 << 24) - 1, Vec::new());
            halve(Range { clues: 0, live, count: 7 }, &mut halves);
            assert!(halves.len() > 1);
            let items = Items::new(sets.clone());
            let ranges = items.branches(&halves);
            let mut listed: Vec<_> =
                ranges.iter().flat_map(|&range| items.list(simd, range)).collect();
            listed.sort_unstable();
            let is_item =
                |clues: &u32| clues.count_ones() == 7 && sets.iter().all(|set| set & clues != 0);
            assert!(listed.into_iter().eq((0..=live).filter(is_item)));
        }
    }

    #[test]
    fn the_parts_of_a_long_list_have_each_item_once() {
        SimdPath::Auto.dispatch(Listing);
    }
}
