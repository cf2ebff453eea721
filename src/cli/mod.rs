//! The `minclue` command: parses the arguments, runs one job, prints it, and sets the exit status.

mod batch;
mod commands;
mod context;
mod input;
mod output;
mod progress;
mod report;
mod signals;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::Parser;

use self::context::{Context, GlobalArgs};
use crate::{Error, Result, Status};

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
pub fn run(args: impl IntoIterator<Item: Into<OsString> + Clone>) -> u8 {
    run_as(None, args)
}

/// The same, where the running executable is an interpreter, and `program` starts the command.
pub fn run_as(
    program: Option<PathBuf>,
    args: impl IntoIterator<Item: Into<OsString> + Clone>,
) -> u8 {
    let result = match Cli::try_parse_from(args) {
        Ok(cli) => Context::new(cli.global, program).and_then(|context| cli.command.run(&context)),
        Err(reply) => print_reply(&reply),
    };
    progress::end();
    result.err().iter().for_each(output::pass_over);
    if signals::interrupt().is_set() {
        output::record(Status::Interrupted);
    }
    output::gravest().code()
}

/// Prints the help, the version or what is wrong with the arguments.
fn print_reply(reply: &clap::Error) -> Result<()> {
    let printed = reply.print().and_then(|()| io::stdout().flush());
    if reply.use_stderr() {
        output::record(Status::BadInput);
        return Ok(());
    }
    printed.map_err(Error::Output)
}
