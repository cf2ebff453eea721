//! The list of commands. Each has a file with its `Args` and its `run`.

mod check;
mod explain;
mod solve;

use crate::context::Context;
use crate::error::{Result, Status};

#[derive(clap::Subcommand)]
pub enum Command {
    Check(check::Args),
    Solve(solve::Args),
    Explain(explain::Args),
}

impl Command {
    pub fn run(&self, context: &Context) -> Result<Status> {
        match self {
            Command::Check(args) => check::run(args, context),
            Command::Explain(args) => explain::run(args, context),
            Command::Solve(args) => solve::run(args, context),
        }
    }
}
