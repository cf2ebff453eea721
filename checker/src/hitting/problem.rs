//! The public face of the search: a question about a family, and its answers.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use minclue_grid::Stop;
use rayon::prelude::*;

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
        let lists = self.sets.iter().chain(self.limits.iter().map(|limit| &limit.group));
        if let Some(&unknown) = lists.flatten().find(|&&element| element >= self.elements) {
            return Err(ProblemError::UnknownElement(unknown));
        }
        if self.limits.len() > MOST_LIMITS {
            return Err(ProblemError::TooManyLimits(self.limits.len()));
        }
        let simd = self.simd.resolve()?;
        match self.elements {
            0..=128 => Ok(self.solve_with::<u128>(simd, stop)),
            129..=MOST_ELEMENTS => Ok(self.solve_with::<Wide<{ MOST_ELEMENTS / 64 }>>(simd, stop)),
            elements => Err(ProblemError::TooManyElements(elements)),
        }
    }

    fn solve_with<M: Mask>(&self, simd: SimdPath, stop: &Stop) -> Answers {
        let mask = |elements: &Vec<usize>| M::of(elements.iter().copied());
        let family: Vec<M> = self.sets.iter().map(mask).collect();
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
            found: Mutex::default(),
            full: AtomicBool::new(self.most_answers == 0),
            stopped: AtomicBool::new(false),
        };
        if let Some(tree) = Tree::new(&family, wanted, self.method, simd) {
            tree.tasks.par_iter().for_each_init(Memory::default, |memory, &task| {
                let mut judge = &collector;
                if !judge.should_end() {
                    tree.run(task, memory, &mut judge, &mut Stats::default());
                }
            });
        }
        collector.finish()
    }
}

/// Keeps the hitting sets that all threads find.
struct Collector<'a, M> {
    problem: &'a Problem,
    family: &'a [M],
    stop: &'a Stop,
    found: Mutex<Vec<Vec<usize>>>,
    full: AtomicBool,
    stopped: AtomicBool,
}

impl<M: Mask> Collector<'_, M> {
    /// Whether each element of `chosen` is the only one in some set.
    fn is_minimal(&self, chosen: M) -> bool {
        let alone = self.family.iter().map(|&set| set & chosen).filter(|hits| hits.len() == 1);
        alone.fold(M::EMPTY, |needed, hit| needed | hit) == chosen
    }

    fn finish(self) -> Answers {
        let mut sets = self.found.into_inner().expect("no thread panicked");
        sets.sort_unstable();
        let end = match (self.full.into_inner(), self.stopped.into_inner()) {
            (true, _) => End::Limit,
            (false, true) => End::Stopped,
            (false, false) => End::Complete,
        };
        Answers { sets, end }
    }
}

impl<M: Mask> Judge<M> for &Collector<'_, M> {
    fn missed(&mut self, _: M) -> Option<M> {
        None
    }

    fn accept(&mut self, chosen: M) {
        if self.problem.minimal && !self.is_minimal(chosen) {
            return;
        }
        let mut found = self.found.lock().expect("no thread panicked");
        if found.len() < self.problem.most_answers {
            found.push(chosen.elements().collect());
        }
        if found.len() == self.problem.most_answers {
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
