//! The list of commands. Each has a file with its `Args` and its `run`.

mod check;
mod completions;
mod explain;
mod man;
mod show;
mod solve;

use crate::context::Context;
use crate::error::{Result, Status};

#[derive(clap::Subcommand)]
pub enum Command {
    Check(check::Args),
    Solve(solve::Args),
    Explain(explain::Args),
    Show(show::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    pub fn run(&self, context: &Context) -> Result<Status> {
        match self {
            Command::Check(args) => check::run(args, context),
            Command::Completions(args) => completions::run(args),
            Command::Explain(args) => explain::run(args, context),
            Command::Man(args) => man::run(args),
            Command::Show(args) => show::run(args, context),
            Command::Solve(args) => solve::run(args, context),
        }
    }
}
