//! The `minclue` command: parses the arguments, runs one command, and sets the exit status.

mod batch;
mod commands;
mod context;
mod error;
mod input;
mod picture;
mod progress;
mod report;
mod set_file;

use std::process::ExitCode;

use clap::Parser;

use crate::context::{Context, GlobalArgs};
use crate::error::{Error, Status};

/// Exhaustive search, SAT certificates and puzzle generation for the minimum-clue Sudoku problem
#[derive(Parser)]
#[command(version, after_help = "Example:\n  minclue grids --random 3 | minclue check --clues 16")]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    global: GlobalArgs,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let result = Context::new(cli.global).and_then(|context| {
        let status = cli.command.run(&context)?;
        Ok(if context.interrupted() { Status::Interrupted } else { status })
    });
    match result {
        Ok(status) => status.into(),
        Err(Error::ClosedPipe) => ExitCode::SUCCESS,
        Err(error) => {
            context::warn(&error);
            Status::BadInput.into()
        }
    }
}
