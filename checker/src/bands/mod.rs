//! The `bands` engine: hits the sets inside two bands first, then finishes in the third.
//!
//! The method comes from the 17-clue scan by "blue" and G. Penet. The stages, in order:
//!
//! | module | job |
//! | --- | --- |
//! | [`cases`] | decides, for each way to share the clues between bands, which band comes last |
//! | [`effort`] | decides how many sets to find, for the [`library`] or a [`supply`] |
//! | [`split`] | numbers the cells of the *pair* of bands and of the *rest* |
//! | [`items`] | lists the choices of clues in one band of the pair |
//! | [`tiling`] | sorts those of one band into [`tile`]s, which those of the other *visit* |
//! | [`lens`] | chooses a tile's [`clauses`] for the next three stages, by their [`ranking`] |
//! | [`join`] | keeps the pairs of items that hit the clauses wholly in the pair |
//! | [`pairs`] | discards most of those by counting the clues that [`twins`] in the rest would need |
//! | [`screen`] | discards nearly all others by a search of the rest on a [`shortlist`] |
//! | [`rest`] | searches the rest on all that the [`sieve`] holds, asks the solver, and learns |
//!
//! Required cells are taken out beforehand, with the sets they hit, so "clues" are the free ones.

mod cases;
mod clauses;
mod column;
mod effort;
mod estimate;
mod finisher;
mod index;
mod items;
mod join;
mod lens;
mod library;
mod pairs;
mod probes;
mod ranking;
mod rest;
mod rest_sets;
mod screen;
mod shelf;
mod shortlist;
mod sieve;
mod split;
mod supply;
mod tasks;
mod tile;
mod tiling;
mod transpose;
mod twins;

use std::ops::ControlFlow;

use minclue_grid::{CellSet, Grid, Stop};

use crate::search::driver::Plan;
use crate::search::finds::Finds;
use crate::{Search, SimdPath, Stats};
use cases::{Case, Cover};
use finisher::{Finisher, Stages};
pub(crate) use library::Library;
use minclue_simd::{Kernel, Simd};
use sieve::Sieve;
use split::Split;
use supply::Supply;
use tasks::{Cutting, Lists, Task};
use tile::TILE;

/// Of the sets that come with a question, only so many of the smallest are used.
const MOST_GIVEN: usize = 1 << 16;

/// The plan of one grid's search.
pub(crate) struct Bands<'a> {
    search: &'a Search,
    grid: &'a Grid,
    simd: SimdPath,
    /// For each band, the split that leaves it for last.
    supplies: Vec<Supply<'a>>,
    tasks: Vec<Task>,
}

/// How much of a search is expected to run.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    /// This fraction of its tasks.
    Fraction(f64),
    /// All of it, or any part. Sets are then found as they are needed.
    Unknown,
}

/// One thread's tables.
#[derive(Default)]
pub(crate) struct Worker {
    /// Its own copies of each supply's sieves, which grow with what it learns.
    sieves: [[Option<Sieve>; 2]; 3],
    lists: Lists,
    stages: Stages,
}

impl<'a> Bands<'a> {
    pub fn new(
        search: &'a Search,
        grid: &'a Grid,
        simd: SimdPath,
        extent: Extent,
        stop: &Stop,
    ) -> Self {
        Self::sharing(search, grid, simd, extent, &mut Library::new(search, grid, simd, stop))
    }

    /// The plan that takes its sets from `library`.
    pub fn sharing<'b: 'a>(
        search: &'a Search,
        grid: &'a Grid,
        simd: SimdPath,
        extent: Extent,
        library: &mut Library<'b>,
    ) -> Self {
        let mut plan = Self { search, grid, simd, supplies: Vec::new(), tasks: Vec::new() };
        if let Some(clues) = search.clues.checked_sub(search.require.len()) {
            plan.cut_into_tasks(clues, extent, library);
        }
        plan
    }

    fn cut_into_tasks<'b: 'a>(&mut self, clues: usize, extent: Extent, library: &mut Library<'b>) {
        let (search, size) = (self.search, self.grid.size());
        let free = size.cells() - search.require - search.forbid;
        let Cover { chutes, cases } =
            cases::choose(size, &library.first_look, self.simd, free, clues);
        let fraction = if let Extent::Fraction(fraction) = extent { fraction } else { 1.0 };
        let weight = fraction * effort::node_weight(search.clues);
        let weighed = cases.iter().map(|&(case, nodes)| (case, nodes * weight));
        let cases_of = |last: usize| weighed.clone().filter(move |(case, _)| case.last == last);
        let nodes = [0, 1, 2].map(|last| cases_of(last).map(|(_, nodes)| nodes).sum::<f64>());
        let mut wanted = vec![(CellSet::EMPTY, effort::largest_anywhere(nodes.iter().sum()))];
        if extent != Extent::Unknown {
            wanted.extend(chutes.into_iter().zip(nodes.map(effort::largest_in_pair)));
        }
        library.extend(wanted);
        let given = given_sets(search);
        for (last, &chute) in chutes.iter().enumerate() {
            let sets = library.sets(chute, &given);
            let mut supply =
                Supply::new(Split::new(size, &chutes, last, free, &sets), sets, library);
            if extent == Extent::Unknown {
                supply.put_off(cases_of(last));
            }
            self.supplies.push(supply);
        }
        for &(case, _) in &cases {
            let (supply, clues) = (&self.supplies[case.last], search.clues);
            self.simd.dispatch(Cutting { case, supply, clues, tasks: &mut self.tasks });
        }
    }
}

/// The sets that come with a question and are of use.
fn given_sets(search: &Search) -> Vec<CellSet> {
    let mut given = search.sets.clone();
    given.retain(|set| !set.intersects(search.require));
    if given.len() > MOST_GIVEN {
        given.select_nth_unstable_by_key(MOST_GIVEN, |&set| (set.len(), set));
        given.truncate(MOST_GIVEN);
    }
    given
}

impl Plan for Bands<'_> {
    type Worker = Worker;

    fn task_count(&self) -> usize {
        self.tasks.len()
    }

    fn set_count(&self) -> usize {
        self.supplies.iter().map(|supply| supply.known.len()).sum()
    }

    fn worker(&self) -> Worker {
        Worker::default()
    }

    fn run(&self, task: usize, worker: &mut Worker, finds: &Finds, stats: &mut Stats) {
        self.simd.dispatch(Running { plan: self, task: self.tasks[task], worker, finds, stats });
    }
}

/// What stays the same throughout a task.
struct Scene<'a> {
    search: &'a Search,
    grid: &'a Grid,
    case: Case,
    split: &'a Split,
    finds: &'a Finds<'a>,
}

impl Scene<'_> {
    /// `Break` if the search is to end.
    fn poll(&self) -> ControlFlow<()> {
        if self.finds.should_end() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

struct Running<'a> {
    plan: &'a Bands<'a>,
    task: Task,
    worker: &'a mut Worker,
    finds: &'a Finds<'a>,
    stats: &'a mut Stats,
}

impl Kernel for Running<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { plan: Bands { search, grid, supplies, .. }, task, worker, finds, stats } = self;
        let (Worker { sieves, lists, stages }, case) = (worker, task.case);
        let supply = &supplies[case.last];
        let start = supply.sieve(case);
        // After a stop the sieve may lack sets, and the tiles would be others.
        if finds.should_end() {
            return;
        }
        let items = lists.get(
            &task,
            #[inline(always)]
            || {
                let mut items = supply.items[case.side].list(simd, task.items);
                let clauses = start.clauses(case.side);
                tiling::arrange(simd, &mut items, case.visitor_clues, clauses, &mut stages.tile);
                items
            },
        );
        let sieve = sieves[case.last][supply.level(case)].get_or_insert_with(|| start.clone());
        let scene = &Scene { search, grid, case, split: &supply.split, finds };
        let mut finisher = Finisher { scene, sieve, stages, stats };
        for tile in items.chunks(TILE).skip(task.first).step_by(task.step) {
            if finds.should_end() || finisher.search(simd, tile, task.visitors).is_break() {
                return;
            }
        }
    }
}
