//! A job: the search of a frame's cases, with its bands in one order.

use std::collections::BTreeMap;
use std::ops::Range;

use minclue_simd::Simd;
use rayon::prelude::*;

use crate::band::Band;
use crate::cases::Case;
use crate::counts::BoxCounts;
use crate::join::Firsts;
use crate::last::LastBand;
use crate::pairs::Lists;
use crate::rooms::{Room, Rooms};
use crate::signature::List;
use crate::tables::EXCHANGE_MASKS;

/// The first and the second list take no further filling once they have this many items. That bounds
/// the memory. The first is longer, since the second is made again for each piece of it. Tests have
/// few fillings, so they get lower bounds to reach.
const ITEMS_A_LIST: [usize; 2] = if cfg!(test) { [3_000; 2] } else { [600_000, 150_000] };
/// Pairs are finished when there are this many, and at the end of a join.
const PAIRS_A_ROUND: usize = if cfg!(test) { 1_000 } else { 2_000_000 };
/// The steps of a join between two looks at the clock.
const STEPS_A_POLL: usize = 16;

pub(crate) struct Job<'a, S> {
    pub simd: S,
    pub last: LastBand<'a>,
    pub rooms: &'a Rooms,
}

/// The cases that agree on the second band's counts, by the position of the first band's.
struct Task<'a> {
    second: BoxCounts,
    lasts: Vec<&'a [BoxCounts]>,
}

impl<S: Simd> Job<'_, S> {
    /// Searches on the idle threads, calling `progress` with each further fraction of the job.
    pub fn run(&self, cases: &[Case], progress: &(dyn Fn(f64) + Sync)) {
        let (cases, groups) = applicable(cases, self.last.order);
        let fillings = self.band(0).fillings.len();
        let mut start = 0;
        while start < fillings && !self.last.finds.should_end() {
            let (end, sizes) = self.last.finds.timed(|| self.next_fillings(start, &groups));
            let share = (end - start) as f64 / fillings as f64;
            let tasks = tasks(&cases, &groups, &sizes);
            if tasks.is_empty() {
                progress(share);
            } else {
                self.rooms.with_firsts(|firsts| {
                    self.last.finds.timed(|| self.load(start..end, &groups, &sizes, firsts));
                    let first = (&*firsts, self.rooms.serial());
                    tasks.iter().par_bridge().for_each(|task| {
                        self.rooms.with_room(|room| {
                            self.last.finds.timed(|| self.run_task(task, first, room))
                        });
                        progress(share / tasks.len() as f64);
                    });
                });
            }
            start = end;
        }
    }

    fn band(&self, side: usize) -> &Band {
        &self.last.tables.bands[self.last.order[side]]
    }

    /// Where the first band's list from the filling `start` on ends, and its items in each group.
    fn next_fillings(&self, start: usize, groups: &[BoxCounts]) -> (usize, Vec<usize>) {
        let (band, mut end, mut sizes) = (self.band(0), start, vec![0; groups.len()]);
        while end < band.fillings.len() && sizes.iter().sum::<usize>() < ITEMS_A_LIST[0] {
            for (size, &counts) in sizes.iter_mut().zip(groups) {
                *size += band.count_items(end, counts);
            }
            end += 1;
        }
        (end, sizes)
    }

    #[inline(never)]
    fn list(
        &self,
        side: usize,
        filling: usize,
        counts: BoxCounts,
        list: &mut List<EXCHANGE_MASKS>,
    ) {
        let (simd, order) = (self.simd, self.last.order);
        let table = self.last.tables.exchanges(simd, order[side], order[1 - side]);
        simd.enter(
            #[inline(always)]
            || table.list(simd, self.band(side), filling, counts, list),
        );
    }

    /// Makes the first list.
    fn load(
        &self,
        fillings: Range<usize>,
        groups: &[BoxCounts],
        sizes: &[usize],
        firsts: &mut Firsts,
    ) {
        firsts.list.clear();
        firsts.groups.clear();
        for filling in fillings {
            for group in (0..groups.len()).filter(|&group| sizes[group] > 0) {
                self.list(0, filling, groups[group], &mut firsts.list);
                firsts.groups.resize(firsts.list.items.len(), group as u16);
            }
        }
        self.simd.enter(
            #[inline(always)]
            || firsts.prepare(),
        );
    }

    fn run_task(&self, task: &Task, firsts: (&Firsts, u64), room: &mut Room) {
        let fillings = self.band(1).fillings.len();
        room.list.clear();
        for filling in 0..fillings {
            if self.last.finds.should_end() {
                return;
            }
            self.list(1, filling, task.second, &mut room.list);
            if room.list.items.len() >= ITEMS_A_LIST[1] || filling + 1 == fillings {
                self.join(task, firsts, room);
                room.list.clear();
            }
        }
    }

    /// Joins the first band's items with those in the room's list.
    fn join(&self, task: &Task, (firsts, serial): (&Firsts, u64), room: &mut Room) {
        let (simd, Room { list, join, pairs }) = (self.simd, room);
        let lists = Lists {
            items: [&firsts.list.items, &list.items],
            groups: &firsts.groups,
            lasts: &task.lasts,
        };
        let wanted: Vec<_> = task.lasts.iter().map(|lasts| !lasts.is_empty()).collect();
        join.start(firsts, &wanted, &list.signatures);
        pairs.start(serial);
        let mut more = true;
        while more && !self.last.finds.should_end() {
            simd.enter(
                #[inline(always)]
                || {
                    for _ in 0..STEPS_A_POLL {
                        more = join.advance(simd, firsts, &list.signatures, &mut pairs.found);
                    }
                },
            );
            if pairs.found.len() >= if more { PAIRS_A_ROUND } else { 1 } {
                pairs.finish(simd, self.last, lists);
            }
        }
    }
}

/// The cases for an order of the bands, and the first band's counts in them.
fn applicable(cases: &[Case], [first, second, _]: [usize; 3]) -> (Vec<&Case>, Vec<BoxCounts>) {
    let cases: Vec<_> = cases.iter().filter(|case| case.applies_to(first, second)).collect();
    let mut groups: Vec<_> = cases.iter().map(|case| case.first).collect();
    groups.dedup();
    (cases, groups)
}

/// The box counts, band by band, that the tasks of a frame's six jobs search.
#[cfg(test)]
pub(crate) fn searched_counts(cases: &[Case]) -> impl Iterator<Item = crate::counts::Matrix> {
    minclue_grid::band::ORDERS.into_iter().flat_map(|order| {
        let ((cases, groups), mut matrices) = (applicable(cases, order), Vec::new());
        for Task { second, lasts } in tasks(&cases, &groups, &vec![1; groups.len()]) {
            for (&first, lasts) in groups.iter().zip(lasts) {
                matrices.extend(lasts.iter().map(|&last| {
                    let mut matrix = [last; 3];
                    (matrix[order[0]], matrix[order[1]]) = (first, second);
                    matrix
                }));
            }
        }
        matrices
    })
}

/// The tasks for those `cases` whose group of first items has some, the likely longest first.
fn tasks<'a>(cases: &[&'a Case], groups: &[BoxCounts], sizes: &[usize]) -> Vec<Task<'a>> {
    let mut by_second = BTreeMap::new();
    for case in cases {
        let group = groups.binary_search(&case.first).expect("the cases are sorted");
        if sizes[group] > 0 {
            let lasts = by_second.entry(case.second).or_insert_with(|| vec![&[][..]; groups.len()]);
            lasts[group] = &case.lasts;
        }
    }
    let mut tasks: Vec<_> =
        by_second.into_iter().map(|(second, lasts)| Task { second, lasts }).collect();
    tasks.sort_by_key(|task| {
        task.second.0.iter().map(|&count| u32::from(count).pow(2)).sum::<u32>()
    });
    tasks
}
