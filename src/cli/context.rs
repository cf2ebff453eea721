//! The options that every command takes, and the process-wide state they set up.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::report::Report;
use super::{output, progress, signals};
use crate::{Answer, Control, Error, Event, Result, Size, Status, Variant};

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct GlobalArgs {
    /// Print one JSON object a line
    #[arg(long, global = true)]
    json: bool,
    /// Worker threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
    /// Houses besides rows, columns and boxes: none, the diagonals, or the disjoint groups
    #[arg(long, global = true, default_value = "classic", value_parser = named(&Variant::ALL, Variant::name))]
    rules: Variant,
    /// Give up on an item after this long, and exit with status 3
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Seed wherever chance is used; the same seed gives the same output [default: random]
    #[arg(long, global = true, value_name = "N")]
    seed: Option<u64>,
    /// Print no progress bars or notes; errors still show
    #[arg(long, short, global = true)]
    quiet: bool,
}

/// What a command knows besides its own arguments.
#[derive(Clone)]
pub struct Context {
    pub json: bool,
    pub rules: Variant,
    /// The seed, and the same if it was given.
    pub seed: u64,
    pub given_seed: Option<u64>,
    /// It stops on Ctrl-C or a termination signal, and tells standard error.
    pub control: Control<'static>,
    /// The file that starts the command, unless that is the running executable.
    pub program: Option<PathBuf>,
    has_bar: bool,
}

impl Context {
    /// Starts the thread pool and the signal handler.
    pub fn new(args: GlobalArgs, program: Option<PathBuf>) -> Result<Self> {
        let GlobalArgs { json, threads, rules, timeout, seed: given_seed, quiet } = args;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from));
        pool.build_global().map_err(|error| Error::at("cannot start the threads", error))?;
        signals::install().map_err(|error| Error::at("cannot handle Ctrl-C", error))?;
        let has_bar = !quiet && io::stderr().is_terminal();
        let control = Control::default().watch(move |event| match event {
            Event::Began(items) if has_bar => progress::begin(Some(items)),
            Event::Advanced(items) if has_bar => progress::advance(items),
            Event::Note(text) if !quiet => output::warn(text),
            Event::Warning(text) => output::warn(text),
            Event::Fault(text) => {
                output::record(Status::CheckFailed);
                output::warn(text);
            }
            _ => {}
        });
        let control = control.stop(signals::interrupt().clone()).timeout(timeout);
        let seed = given_seed.unwrap_or_else(rand::random);
        Ok(Self { json, rules, seed, given_seed, control, program, has_bar })
    }

    /// The seed of the item with this `index`, which does not depend on the threads.
    pub fn seed_of(&self, index: u64) -> u64 {
        self.seed.wrapping_add(index)
    }

    pub fn interrupted(&self) -> bool {
        self.control.stop.is_set()
    }

    /// Shows a bar. `total` is asked for the number of items only if it will be seen.
    pub fn begin(&self, total: impl FnOnce() -> Option<usize>) {
        if self.has_bar {
            progress::begin(total().map(|total| total as u64));
        }
    }

    /// Prints an `answer`: as JSON, or as `describe` words it.
    pub fn print<A: Answer>(
        &self,
        answer: &A,
        describe: impl FnOnce(&A, &mut Report),
    ) -> Result<()> {
        let mut report = Report::default();
        report.add(self.json, answer, describe);
        report.print()
    }
}

/// A parser for one of `choices`, each known by its `name`.
pub fn named<T: Copy + Send + Sync + 'static>(
    choices: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&choice| name(choice))).try_map(move |text| {
        let choice = choices.iter().find(|&&choice| name(choice) == text);
        choice.copied().ok_or("unknown name")
    })
}

/// A parser for the side of a board.
pub fn board_size(text: &str) -> Result<Size, &'static str> {
    text.parse().ok().and_then(Size::with_side).ok_or("expected 4, 6 or 9")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok();
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 30 or 0.5")
}

/// A parser for a number of cells.
pub fn cells() -> impl TypedValueParser<Value = usize> {
    clap::value_parser!(u8).range(..=81).map(usize::from)
}

/// A parser for a limit on a list.
pub fn limit() -> impl TypedValueParser<Value = u64> {
    clap::value_parser!(u64).range(1..)
}
