//! The public face of the search: a question about a family, and its answers.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use minclue_grid::Stop;
use rayon::prelude::*;

use super::lists::Lists;
use super::mask::{Mask, Wide};
use super::{Judge, MOST_ELEMENTS, MOST_LIMITS, Memory, Method, Tree, Wanted};
use crate::{End, SimdPath, Stats, UnsupportedSimd};

/// Allows a hitting set only so many elements of a group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limit {
    /// The elements of the group.
    pub group: Vec<usize>,
    /// The most of them to take.
    pub at_most: usize,
}

/// Which sets of exactly `size` elements have an element in common with each of `sets`?
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// The number of elements, which are numbered from 0. At most [`MOST_ELEMENTS`].
    pub elements: usize,
    /// The family. Repeats do no harm; an empty set cannot be hit.
    pub sets: Vec<Vec<usize>>,
    /// The exact number of elements in an answer.
    pub size: usize,
    /// Limits on groups, which may overlap. At most [`MOST_LIMITS`].
    pub limits: Vec<Limit>,
    /// Keep only hitting sets in which every element is needed.
    pub minimal: bool,
    /// End the search on finding this many hitting sets.
    pub most_answers: usize,
    /// The way to prune.
    pub method: Method,
    /// The instruction set.
    pub simd: SimdPath,
}

/// The hitting sets that a search found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answers {
    /// The hitting sets, sorted, each once and in rising order.
    pub sets: Vec<Vec<usize>>,
    /// Whether those are all.
    pub end: End,
}

/// Why a search could not start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// There are this many elements, which is too many.
    #[error("there are {0} elements, but at most {MOST_ELEMENTS} are supported")]
    TooManyElements(usize),
    /// There are this many limits, which is too many.
    #[error("there are {0} limits on groups, but at most {MOST_LIMITS} are supported")]
    TooManyLimits(usize),
    /// A set or group holds this number, which is not below the number of elements.
    #[error("there is no element number {0}")]
    UnknownElement(usize),
    /// The processor lacks the instruction set.
    #[error(transparent)]
    Simd(#[from] UnsupportedSimd),
}

impl Problem {
    /// The search for all hitting sets of `size` elements.
    pub fn new(elements: usize, sets: Vec<Vec<usize>>, size: usize) -> Self {
        Self {
            elements,
            sets,
            size,
            limits: Vec::new(),
            minimal: false,
            most_answers: usize::MAX,
            method: Method::default(),
            simd: SimdPath::Auto,
        }
    }

    /// Searches on the threads of the current rayon pool.
    pub fn solve(&self, stop: &Stop) -> Result<Answers, ProblemError> {
        let found = Mutex::new(Vec::new());
        let keep = |set: &[usize]| found.lock().expect("no thread panicked").push(set.to_vec());
        let end = self.for_each(stop, &keep, &|_| {})?;
        let mut sets = found.into_inner().expect("no thread panicked");
        sets.sort_unstable();
        Ok(Answers { sets, end })
    }

    /// Like [`solve`](Self::solve), but keeps nothing: the threads hand each hitting set to `visit`
    /// as they find it, with its elements in rising order. They tell `progress` of each further
    /// fraction of the search that is done.
    pub fn for_each(
        &self,
        stop: &Stop,
        visit: &(dyn Fn(&[usize]) + Sync),
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<End, ProblemError> {
        let lists = self.sets.iter().chain(self.limits.iter().map(|limit| &limit.group));
        if let Some(&unknown) = lists.flatten().find(|&&element| element >= self.elements) {
            return Err(ProblemError::UnknownElement(unknown));
        }
        if self.limits.len() > MOST_LIMITS {
            return Err(ProblemError::TooManyLimits(self.limits.len()));
        }
        let simd = self.simd.resolve()?;
        match self.elements {
            0..=128 => Ok(self.search::<u128>(simd, stop, visit, progress)),
            129..=MOST_ELEMENTS => {
                Ok(self.search::<Wide<{ MOST_ELEMENTS / 64 }>>(simd, stop, visit, progress))
            }
            elements => Err(ProblemError::TooManyElements(elements)),
        }
    }

    fn search<M: Mask>(
        &self,
        simd: SimdPath,
        stop: &Stop,
        visit: &(dyn Fn(&[usize]) + Sync),
        progress: &(dyn Fn(f64) + Sync),
    ) -> End {
        let mask = |elements: &Vec<usize>| M::of(elements.iter().copied());
        let family = Lists::new(&self.sets);
        let wanted = Wanted {
            size: self.size,
            required: M::EMPTY,
            optional: M::of(0..self.elements),
            limits: self.limits.iter().map(|limit| (mask(&limit.group), limit.at_most)).collect(),
            minimal: self.minimal,
        };
        let collector = Collector {
            problem: self,
            family: &family,
            stop,
            visit,
            found: AtomicUsize::new(0),
            full: AtomicBool::new(self.most_answers == 0),
            stopped: AtomicBool::new(false),
        };
        if let Some(tree) = Tree::new(&family.head, wanted, self.method, simd) {
            tree.tasks.par_iter().for_each_init(Memory::default, |memory, &task| {
                let mut judge = &collector;
                if !judge.should_end() {
                    tree.run(task, memory, &mut judge, &mut Stats::default());
                    progress(1.0 / tree.tasks.len() as f64);
                }
            });
        }
        collector.finish()
    }
}

/// Counts and hands on the hitting sets that all threads find.
struct Collector<'a, M> {
    problem: &'a Problem,
    family: &'a Lists<M>,
    stop: &'a Stop,
    visit: &'a (dyn Fn(&[usize]) + Sync),
    found: AtomicUsize,
    full: AtomicBool,
    stopped: AtomicBool,
}

impl<M: Mask> Collector<'_, M> {
    fn finish(self) -> End {
        match (self.full.into_inner(), self.stopped.into_inner()) {
            (true, _) => End::Limit,
            (false, true) => End::Stopped,
            (false, false) => End::Complete,
        }
    }
}

impl<M: Mask> Judge<M> for &Collector<'_, M> {
    fn missed(&mut self, chosen: M) -> Option<M> {
        // A long family takes a while to go through, and nothing hits the empty set.
        if self.family.has_tail() && self.should_end() {
            return Some(M::EMPTY);
        }
        self.family.missed(chosen)
    }

    fn accept(&mut self, chosen: M) {
        if self.problem.minimal && !self.family.is_minimal(chosen) {
            return;
        }
        let before = self.found.fetch_add(1, Ordering::Relaxed);
        if before < self.problem.most_answers {
            (self.visit)(&chosen.elements().collect::<Vec<_>>());
        }
        if before + 1 >= self.problem.most_answers {
            self.full.store(true, Ordering::Relaxed);
        }
    }

    fn should_end(&mut self) -> bool {
        if self.stop.is_set() {
            self.stopped.store(true, Ordering::Relaxed);
        }
        self.stopped.load(Ordering::Relaxed) || self.full.load(Ordering::Relaxed)
    }
}
