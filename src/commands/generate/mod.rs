//! `minclue generate`: digits for a pattern that some strategies solve, or proof that there are none.

mod answer;
mod drawn;
mod refutation;

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{fs, thread};

use minclue_encoder::strategy::{Generator, Method};
use minclue_encoder::{Proofs, Solver};
use minclue_grid::Pattern;
use minclue_strategies::RatingRange;

use self::answer::Attempt;
use self::drawn::DrawArgs;
use super::goal::{GoalArgs, Terms};
use crate::context::{Context, named, warn};
use crate::error::{Error, Result, Status};
use crate::input::{InputArgs, Item, Place};
use crate::progress::Progress;
use crate::report::Report;
use crate::{batch, output};

/// A pattern that has no puzzle after this long probably has none. A drawn one is then given up,
/// and the user is told of their own.
const PATIENCE: Duration = Duration::from_secs(10);

/// Takes the place of a given pattern as work on it begins, and nothing as that ends.
type Watch = Sender<Option<Place>>;

/// Find digits for a pattern that given strategies can solve, or prove that there are none
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  minclue generate --strategies ns '*.....*..*.....*'\n  \
                        minclue generate --clues 26 --symmetry mirror --require lc --explain\n  \
                        minclue generate --clues 24 --random 6 --redraw --rating 2.6-3.2 --minimal")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    goal: GoalArgs,
    /// Only puzzles with this rating, or one in this range, as `rate` gives it; the default of
    /// --strategies is then all that such puzzles need
    #[arg(long, value_name = "A[-B]")]
    rating: Option<RatingRange>,
    /// Only puzzles that have several solutions as soon as any one clue is taken away
    #[arg(long)]
    minimal: bool,
    /// Puzzles for each pattern, differing by more than relabelling
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    /// Local search raced against SAT, SAT alone, or local search alone
    #[arg(long, default_value = "auto", value_parser = named(Method::ALL, Method::name))]
    method: Method,
    /// varisat, splr, or the command of any DIMACS solver; only varisat gives a proof
    #[arg(long, value_name = "NAME", default_value = "varisat")]
    solver: Solver,
    /// Give the solution path of each puzzle
    #[arg(long, visible_alias = "steps")]
    explain: bool,
    /// Leave the CNF and the checked LRAT proof of each refutation by SAT in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    draw: DrawArgs,
}

/// What stays the same from pattern to pattern.
struct Session<'a> {
    args: &'a Args,
    context: &'a Context,
    terms: Terms,
    progress: Progress,
}

/// Takes one pattern at a time, since the race on each uses every thread.
pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let mut terms = args.goal.read(context)?;
    (terms.rating, terms.minimal) = (args.rating, args.minimal);
    if let Some(folder) = &args.out {
        if !args.solver.gives_proofs() {
            return Err(Error::new("--out needs a proof, which only --solver varisat gives"));
        }
        fs::create_dir_all(folder).map_err(|cause| Error::at(folder.display(), cause))?;
        output::outlast_reader();
    }
    let drawn = args.draw.clues.map(|_| args.draw.wanted());
    let progress = Progress::new(context, || drawn.or_else(|| args.input.count::<Pattern>()));
    let session = Session { args, context, terms, progress };
    match args.draw.clues {
        Some(clues) => drawn::run(&session, clues)?,
        None => session.noting_delays(|watch| session.work_through_input(watch))?,
    }
    Ok(output::gravest())
}

impl Session<'_> {
    fn work_through_input(&self, watch: &Watch) -> Result<()> {
        for (index, item) in (0..).zip(self.args.input.items::<Pattern>()) {
            let worked = item.and_then(|Item { value: pattern, place }| {
                let _ = watch.send(Some(place.clone()));
                let attempt = self.attempt(index, pattern, self.context.timeout);
                let _ = watch.send(None);
                attempt.and_then(|done| self.print(done)).map_err(|cause| cause.within(place))
            });
            match worked {
                Err(error @ Error::Message(_)) if self.args.input.keep_going => {
                    self.progress.suspend(|| batch::pass_over(&error));
                    self.progress.advance(1.0);
                }
                other => other?,
            }
            self.go_on()?;
        }
        Ok(())
    }

    /// Works on the pattern numbered `index` for as long as `limit` allows.
    fn attempt(&self, index: u64, pattern: Pattern, limit: Option<Duration>) -> Result<Attempt> {
        let (goal, started) = (self.terms.goal(self.context, pattern)?, Instant::now());
        let mut generator = Generator::default();
        generator.method = self.args.method;
        generator.count = self.args.count as usize;
        generator.seed = self.context.seed.wrapping_add(index);
        generator.solver = self.args.solver.clone();
        generator.proofs = if self.args.out.is_some() { Proofs::Record } else { Proofs::Skip };
        let stop = self.context.interrupt.child(limit);
        let generated = generator.run(&goal, &stop).map_err(Error::new)?;
        Ok(Attempt { goal, generated, took: started.elapsed(), stop })
    }

    /// Does `work`, with a note on each pattern that outlasts [`PATIENCE`].
    fn noting_delays<R>(&self, work: impl FnOnce(&Watch) -> R) -> R {
        let (watch, news) = mpsc::channel();
        if self.context.quiet || self.context.timeout.is_some_and(|limit| limit <= PATIENCE) {
            drop(news);
            return work(&watch);
        }
        thread::scope(|scope| {
            scope.spawn(move || self.watch(&news));
            // Moved here so that it is dropped, which ends the watching, before the scope waits.
            let watch = watch;
            work(&watch)
        })
    }

    fn watch(&self, news: &Receiver<Option<Place>>) {
        let mut in_hand = None;
        loop {
            match (news.recv_timeout(PATIENCE), in_hand.take()) {
                (Ok(next), _) => in_hand = next,
                (Err(RecvTimeoutError::Timeout), Some(place)) => self.note(format!(
                    "{place}: still undecided after {} s; this goes on until Ctrl-C or the --timeout",
                    PATIENCE.as_secs()
                )),
                (Err(RecvTimeoutError::Timeout), None) => {}
                (Err(RecvTimeoutError::Disconnected), _) => return,
            }
        }
    }

    fn print(&self, attempt: Attempt) -> Result<()> {
        let mut report = Report::default();
        let reported = attempt.report(self.args, self.context, &mut report);
        let printed = self.progress.suspend(|| report.print());
        reported.and(printed).map(|_| self.progress.advance(1.0))
    }

    fn note(&self, message: String) {
        if !self.context.quiet {
            self.progress.suspend(|| warn(message));
        }
    }

    /// Ends the run after Ctrl-C.
    fn go_on(&self) -> Result<()> {
        match self.context.interrupted() {
            true => Err(Error::TimedOut("interrupted; any further patterns are unfinished".into())),
            false => Ok(()),
        }
    }
}
