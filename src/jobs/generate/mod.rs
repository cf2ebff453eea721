//! Digits for a pattern that some strategies solve, or proof that there are none.

mod demands;
mod drawn;
mod refutation;

use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use minclue_encoder::Proofs;
use minclue_encoder::strategy::{Generated, Generator, Refutation};
use minclue_strategies::{Goal, Reasoner};

pub use self::{demands::Demands, drawn::RandomPatterns, refutation::ProofFiles};
use crate::request::within;
use crate::*;

/// A pattern that has no puzzle after this long probably has none. A drawn one is then given up,
/// and the user is told of their own.
const PATIENCE: Duration = Duration::from_secs(10);
const TICK: Duration = Duration::from_millis(100);

request! {
    /// Finds digits for a pattern that some strategies solve, or proves that there are none.
    Generate(
        /// The cells of the clues.
        pattern: Pattern,
    ) {
        /// The rules.
        rules: Variant,
        /// What is wanted of a puzzle.
        demands: Demands = Demands::new(),
        /// The puzzles wanted, differing by more than relabelling.
        count: usize = 1,
        /// Local search, SAT, or a race of both.
        method: Method,
        /// The SAT solver.
        solver: SatSolver,
        /// Gives the solution path of each puzzle.
        explain: bool,
        /// Leaves the formula and the checked proof of a refutation by SAT in this folder.
        out: Option<PathBuf>,
        /// Decides the search, and any random patterns.
        seed: u64 = 0,
    }
}

/// The puzzles on a pattern.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct GenerateAnswer {
    /// The pattern.
    pub pattern: Pattern,
    /// What was shown.
    pub status: Decision,
    /// The puzzles.
    pub puzzles: Vec<Puzzle>,
    /// The rating of each, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ratings: Option<Vec<Option<Rating>>>,
    /// Why there are no further puzzles, if that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The kind of that reason: `argument`, `enumeration` or `sat`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refuted_by: Option<&'static str>,
    /// Its proof, if one was kept.
    #[serde(flatten)]
    pub files: Option<ProofFiles>,
    /// The solution path of each puzzle, if that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<Vec<Step>>>,
    /// The time of the search.
    pub seconds: f64,
}

impl Answer for GenerateAnswer {
    fn status(&self) -> Status {
        Status::unless_cut_short(self.status != Decision::Timeout)
    }
}

/// The work done on one pattern.
struct Attempt {
    goal: Goal,
    generated: Generated,
    took: Duration,
    /// The pattern's time limit, which storing a proof is under too.
    stop: Stop,
}

impl Generate {
    /// Works on the pattern, with a note if that takes long.
    pub fn run(&self, control: &Control) -> Result<GenerateAnswer> {
        self.make_folder()?;
        control.job(|stop| {
            let work = || self.attempt(self.pattern, self.seed, stop.clone());
            self.answer(showing_time(control, true, work)?)
        })
    }

    /// Makes the folder for proofs, if there is to be one and they can be had.
    pub(crate) fn make_folder(&self) -> Result<()> {
        let Some(folder) = &self.out else { return Ok(()) };
        if !self.solver.gives_proofs() {
            return Err(Error::new("--out needs a proof, which only --solver varisat gives"));
        }
        fs::create_dir_all(folder).map_err(|cause| Error::at(folder.display(), cause))
    }

    fn attempt(&self, pattern: Pattern, seed: u64, stop: Stop) -> Result<Attempt> {
        let (goal, started) = (self.demands.goal(self.rules, pattern)?, Instant::now());
        let mut generator = Generator::default();
        (generator.method, generator.solver) = (self.method, self.solver.clone());
        (generator.count, generator.seed) = (within("count", self.count, 1..=usize::MAX)?, seed);
        generator.proofs = if self.out.is_some() { Proofs::Record } else { Proofs::Skip };
        Ok(Attempt { goal, generated: generator.run(&goal, &stop)?, took: started.elapsed(), stop })
    }

    /// Stores the proof, if there is one to store.
    fn answer(&self, Attempt { goal, generated, took, stop }: Attempt) -> Result<GenerateAnswer> {
        let (mut status, mut files) = (generated.verdict(), None);
        let Generated { puzzles, mut refutation, .. } = generated;
        if let Some(folder) = &self.out
            && let Some(Refutation::Sat(formula, Some(proof))) = &mut refutation
            && puzzles.is_empty()
        {
            files = refutation::store(folder, (formula.formula(), proof), &stop)?;
            if files.is_none() {
                (status, refutation) = (Decision::Timeout, None);
            }
        }
        let path = |puzzle| Reasoner::new(goal.rules(), goal.strategies()).explain(puzzle).steps;
        Ok(GenerateAnswer {
            pattern: Pattern::new(goal.rules().size(), goal.cells()),
            status,
            ratings: goal.rating().map(|(by, _)| puzzles.iter().map(|it| by.rating(it)).collect()),
            reason: refutation.as_ref().map(Refutation::to_string),
            refuted_by: refutation.as_ref().map(Refutation::name),
            files,
            steps: self.explain.then(|| puzzles.iter().map(path).collect()),
            seconds: took.as_secs_f64(),
            puzzles,
        })
    }
}

/// Does `work` whose length nobody knows. Its progress is that of time: it nears 1 and is half way
/// at [`PATIENCE`], unless the pattern `is_given` and more of its timeout is gone.
fn showing_time<R>(control: &Control, is_given: bool, work: impl FnOnce() -> R) -> R {
    let ((alive, ended), started) = (mpsc::channel::<()>(), Instant::now());
    let limit = control.timeout.filter(|_| is_given).unwrap_or(Duration::MAX);
    let show = move || {
        let (mut shown, mut is_to_note) = (0.0, is_given && limit > PATIENCE);
        while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            let time = started.elapsed();
            let done = time.div_duration_f64(limit.min(time + PATIENCE)).min(1.0);
            control.advance(done - std::mem::replace(&mut shown, done));
            if time >= PATIENCE && std::mem::take(&mut is_to_note) {
                control.note(format_args!(
                    "still undecided after {} s; this goes on until Ctrl-C or the --timeout",
                    PATIENCE.as_secs()
                ));
            }
        }
    };
    thread::scope(|scope| {
        // Without the thread, the work is done all the same.
        let (_alive, _) = (alive, thread::Builder::new().spawn_scoped(scope, show));
        work()
    })
}
