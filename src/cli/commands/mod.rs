//! The list of commands. Each has a file with its `Args` and its `run`.

mod campaign;
mod canon;
mod certify;
mod check;
mod compat;
mod completions;
mod encode;
mod explain;
mod fewest;
mod generate;
mod grids;
mod hitting_sets;
mod man;
mod minimum;
mod neighbours;
mod rate;
mod regress;
mod scan;
mod sets;
mod show;
mod solve;
mod verify;

use std::path::PathBuf;

use super::batch::{self, answer_each};
use super::context::{Context, board_size, cells, limit, named};
use super::input::{InputArgs, named_by};
use super::output;
use super::report::Report;
use crate::words::{counted, on_one_line};
use crate::*;

/// Stands in a request until an item takes its place.
const NO_BOARD: Puzzle = Puzzle::empty(Size::Nine);

#[derive(clap::Subcommand)]
pub enum Command {
    Check(check::Args),
    Scan(scan::Args),
    Solve(solve::Args),
    Certify(certify::Args),
    Verify(verify::Args),
    Regress(regress::Args),
    Encode(encode::Args),
    Sets(sets::Args),
    Fewest(fewest::Args),
    #[command(alias = "neighbors")]
    Neighbours(neighbours::Args),
    HittingSets(hitting_sets::Args),
    Explain(explain::Args),
    Rate(rate::Args),
    Canon(canon::Args),
    Grids(grids::Args),
    Campaign(campaign::Args),
    Generate(generate::Args),
    Minimum(minimum::Args),
    Show(show::Args),
    Compat(compat::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    pub fn run(&self, context: &Context) -> Result<()> {
        match self {
            Command::Certify(args) => certify::run(args, context),
            Command::Campaign(args) => campaign::run(args, context),
            Command::Canon(args) => canon::run(args, context),
            Command::Grids(args) => grids::run(args, context),
            Command::Check(args) => check::run(args, context),
            Command::Compat(args) => compat::run(args, context),
            Command::Completions(args) => completions::run(args),
            Command::Encode(args) => encode::run(args, context),
            Command::Explain(args) => explain::run(args, context),
            Command::Generate(args) => generate::run(args, context),
            Command::Minimum(args) => minimum::run(args, context),
            Command::Fewest(args) => fewest::run(args, context),
            Command::HittingSets(args) => hitting_sets::run(args, context),
            Command::Man(args) => man::run(args),
            Command::Rate(args) => rate::run(args, context),
            Command::Regress(args) => regress::run(args, context),
            Command::Neighbours(args) => neighbours::run(args, context),
            Command::Scan(args) => scan::run(args, context),
            Command::Sets(args) => sets::run(args, context),
            Command::Show(args) => show::run(args, context),
            Command::Solve(args) => solve::run(args, context),
            Command::Verify(args) => verify::run(args, context),
        }
    }
}
