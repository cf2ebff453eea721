//! The `minclue` command: parses the arguments, runs one command, and sets the exit status.
//!
//! This library is only the body of the program. The `minclue-*` crates are the ones to build on.

mod batch;
mod commands;
mod context;
#[doc(hidden)]
pub mod embed;
mod error;
mod forecast;
mod input;
mod memory;
mod output;
mod progress;
mod report;
mod set_file;
mod set_text;
mod signals;
mod solution;
mod source;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::Parser;

use crate::context::{Context, GlobalArgs};
use crate::error::{Error, Result, Status};

/// The program's name, whatever it was started as.
const NAME: &str = "minclue";

/// Exhaustive search, SAT certificates and puzzle generation for the minimum-clue Sudoku problem
#[derive(Parser)]
#[command(version, after_help = "Example:\n  minclue grids --random 3 | minclue check --clues 16")]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    global: GlobalArgs,
}

/// Runs a command line, which begins with the program's name, and gives the exit status.
///
/// It takes over the process's signals and rayon's global pool, so it can be called only once.
#[doc(hidden)]
pub fn run(args: impl IntoIterator<Item: Into<OsString> + Clone>) -> u8 {
    let result = match Cli::try_parse_from(args) {
        Ok(cli) => Context::new(cli.global).and_then(|context| cli.command.run(&context)),
        Err(reply) => print_reply(&reply),
    };
    let status = match result {
        Ok(status) => status,
        Err(Error::ClosedPipe) => Status::Answered,
        Err(error) => {
            context::warn(&error);
            error.status()
        }
    };
    if signals::interrupt().is_set() {
        output::record(Status::Interrupted);
    }
    status.max(output::gravest()).code()
}

/// Prints the help, the version or what is wrong with the arguments.
fn print_reply(reply: &clap::Error) -> Result<Status> {
    let printed = reply.print().and_then(|()| io::stdout().flush());
    if reply.use_stderr() {
        return Ok(Status::BadInput);
    }
    printed.map(|()| Status::Answered).map_err(Error::output)
}
