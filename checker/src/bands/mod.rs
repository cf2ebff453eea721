//! The `bands` engine: hits the sets inside two bands first, then finishes in the third.
//!
//! The method comes from the 17-clue scan by "blue" and G. Penet. The stages, in order:
//!
//! | module | job |
//! | --- | --- |
//! | [`cases`] | decides, for each way to share the clues between bands, which band comes last |
//! | [`effort`] | decides how many sets to find first, which go into the [`library`] |
//! | [`split`] | numbers the cells of the *pair* of bands and of the *rest*, and sorts the sets |
//! | [`trunk`] | places the first clues in the pair, on lists of sets |
//! | [`crown`] | places the last few, on a [`table`] of 64 sets, in batches of [`twigs`] |
//! | [`pairs`] | discards most full pairs by counting the clues that [`twins`] in the rest would need |
//! | [`screen`] | discards nearly all others by a search of the rest on a [`shortlist`] of sets |
//! | [`lens`] | chooses the sets for those two from all that the [`sieve`] holds |
//! | [`rest`] | searches the rest, asks the solver, and learns from its answers |
//!
//! Required cells are taken out beforehand, with the sets they hit, so "clues" are the free ones.

mod cases;
mod column;
mod crown;
mod effort;
mod estimate;
mod finisher;
mod lens;
mod lenses;
mod library;
mod pairs;
mod probes;
mod rest;
mod rest_sets;
mod screen;
mod shelf;
mod shortlist;
mod sieve;
mod split;
mod table;
mod transpose;
mod trunk;
mod twigs;
mod twins;

use minclue_grid::{CellSet, Grid, Stop};

use crate::search::driver::Plan;
use crate::search::finds::Finds;
use crate::{Search, SimdPath, Stats};
use cases::{Caps, Case, Cover};
use crown::Crown;
use finisher::{Finisher, Stages};
pub(crate) use library::Library;
use minclue_simd::{Kernel, Simd};
use sieve::Sieve;
use split::Split;
use trunk::{Frontier, Node, Trunk};

/// Of the sets that come with a question, only so many of the smallest are used.
const MOST_GIVEN: usize = 1 << 16;

/// The plan of one grid's search.
pub(crate) struct Bands<'a> {
    search: &'a Search,
    grid: &'a Grid,
    simd: SimdPath,
    set_count: usize,
    /// For each band, the split that leaves it for last, and the sieve that threads start from.
    splits: Vec<(Split, Sieve)>,
    tasks: Vec<(Case, Node)>,
}

/// One thread's tables.
pub(crate) struct Worker {
    /// Its own copies of the sieves, which grow with what it learns.
    sieves: Vec<Sieve>,
    trunk: Trunk,
    crown: Crown,
    stages: Stages,
}

impl<'a> Bands<'a> {
    pub fn new(search: &'a Search, grid: &'a Grid, simd: SimdPath, stop: &Stop) -> Self {
        Self::sharing(search, grid, simd, &mut Library::new(search, grid, simd, stop), 1.0)
    }

    /// The plan that takes its sets from `library`, for a search that is expected to end after the
    /// `fraction` of its tasks.
    pub fn sharing(
        search: &'a Search,
        grid: &'a Grid,
        simd: SimdPath,
        library: &mut Library,
        fraction: f64,
    ) -> Self {
        let mut plan =
            Self { search, grid, simd, set_count: 0, splits: Vec::new(), tasks: Vec::new() };
        if let Some(clues) = search.clues.checked_sub(search.require.len()) {
            plan.cut_into_tasks(clues, library, fraction);
        }
        plan
    }

    fn cut_into_tasks(&mut self, clues: usize, library: &mut Library, fraction: f64) {
        let (search, size) = (self.search, self.grid.size());
        let free = size.cells() - search.require - search.forbid;
        let Cover { chutes, cases, nodes } =
            cases::choose(size, &library.first_look, self.simd, free, clues);
        let nodes = nodes.map(|nodes| nodes * fraction * effort::node_weight(search.clues));
        let anywhere = (CellSet::EMPTY, effort::largest_anywhere(nodes.iter().sum()));
        let in_pairs = chutes.into_iter().zip(nodes.map(effort::largest_in_pair));
        library.extend(in_pairs.chain([anywhere]).collect());
        let mut given = search.sets.clone();
        given.retain(|set| !set.intersects(search.require));
        if given.len() > MOST_GIVEN {
            given.select_nth_unstable_by_key(MOST_GIVEN, |&set| (set.len(), set));
            given.truncate(MOST_GIVEN);
        }
        for (last, &chute) in chutes.iter().enumerate() {
            let sets = library.sets(chute, &given);
            self.set_count += sets.len();
            let split = Split::new(size, &chutes, last, free, &sets);
            let sieve = Sieve::new(&split, &sets);
            self.splits.push((split, sieve));
        }
        for case in cases {
            let (split, sieve) = &self.splits[case.last];
            let (caps, sets) = (Caps::new(&case, split), sieve.pair_sets());
            let nodes = self.simd.dispatch(Frontier { clues: case.pair_clues, caps, sets });
            self.tasks.extend(nodes.into_iter().map(|node| (case, node)));
        }
    }
}

impl Plan for Bands<'_> {
    type Worker = Worker;

    fn task_count(&self) -> usize {
        self.tasks.len()
    }

    fn set_count(&self) -> usize {
        self.set_count
    }

    fn worker(&self) -> Worker {
        Worker {
            sieves: self.splits.iter().map(|(_, sieve)| sieve.clone()).collect(),
            trunk: Trunk::default(),
            crown: Crown::default(),
            stages: Stages::default(),
        }
    }

    fn run(&self, task: usize, worker: &mut Worker, finds: &Finds, stats: &mut Stats) {
        let (case, node) = self.tasks[task];
        let Worker { sieves, trunk, crown, stages } = worker;
        let split = &self.splits[case.last].0;
        let scene = Scene {
            search: self.search,
            grid: self.grid,
            case,
            caps: Caps::new(&case, split),
            split,
            finds,
        };
        let finisher = Finisher::new(&scene, &mut sieves[case.last], stages, stats);
        self.simd.dispatch(Task { node, trunk, crown, finisher });
    }
}

/// What stays the same throughout a task.
struct Scene<'a> {
    search: &'a Search,
    grid: &'a Grid,
    case: Case,
    caps: Caps,
    split: &'a Split,
    finds: &'a Finds<'a>,
}

struct Task<'a> {
    node: Node,
    trunk: &'a mut Trunk,
    crown: &'a mut Crown,
    finisher: Finisher<'a>,
}

impl Kernel for Task<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) {
        self.trunk.search(simd, self.node, self.crown, &mut self.finisher);
    }
}
