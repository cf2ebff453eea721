//! The options that every command takes, and the process-wide state they set up.

use std::fmt::Display;
use std::io::{self, Write};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use minclue_grid::{Rules, Size, Stop, Variant};

use crate::embed::Host;
use crate::error::{Error, Result};
use crate::signals;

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

impl GlobalArgs {
    /// The plan for a pool of the threads asked for.
    pub fn thread_pool(&self) -> rayon::ThreadPoolBuilder {
        rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from))
    }
}

/// What a command knows besides its own arguments.
pub struct Context {
    pub json: bool,
    pub quiet: bool,
    pub variant: Variant,
    pub timeout: Option<Duration>,
    pub seed: u64,
    pub is_seed_given: bool,
    /// Fires on Ctrl-C or a termination signal.
    pub interrupt: Stop,
}

impl Context {
    /// Starts the thread pool and the signal handler.
    pub fn new(args: GlobalArgs) -> Result<Self> {
        args.thread_pool()
            .build_global()
            .map_err(|error| Error::at("cannot start the threads", error))?;
        signals::install().map_err(|error| Error::at("cannot handle Ctrl-C", error))?;
        Ok(Self::with_interrupt(args, signals::interrupt().clone()))
    }

    /// A context that sets up nothing in the process.
    pub fn with_interrupt(args: GlobalArgs, interrupt: Stop) -> Self {
        Self {
            json: args.json,
            quiet: args.quiet,
            variant: args.rules,
            timeout: args.timeout,
            seed: args.seed.unwrap_or_else(rand::random),
            is_seed_given: args.seed.is_some(),
            interrupt,
        }
    }

    /// The chosen rules on a board of `size`.
    pub fn rules(&self, size: Size) -> Rules {
        Rules::new(size, self.variant)
    }

    /// The signal for work on one item that starts now: it fires on the timeout or an interruption.
    pub fn stop(&self) -> Stop {
        self.interrupt.child(self.timeout)
    }

    pub fn interrupted(&self) -> bool {
        self.interrupt.is_set()
    }
}

/// Writes a message to standard error. If that is closed too, nobody is left to tell.
pub fn warn(message: impl Display) {
    if let Some(host) = Host::current() {
        return host.transcript().messages.push(message.to_string());
    }
    let _ = writeln!(io::stderr(), "minclue: {message}");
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
pub fn board_size(text: &str) -> std::result::Result<Size, &'static str> {
    text.parse().ok().and_then(Size::with_side).ok_or("expected 4, 6 or 9")
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let seconds = text.parse().ok();
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 30 or 0.5")
}
