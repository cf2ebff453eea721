//! `minclue campaign`: searches of many grids or frames that are planned once and resumed at will.

mod audit;
mod compare;
mod conclusion;
mod init;
mod merge;
mod page;
mod report;
mod results;
mod run;
mod slurm;
mod status;
mod verify;

use super::*;
use crate::campaign::{self, Units};

/// Plan, run, resume, check and publish a search of many grids or frames, on one machine or a cluster
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign init band1 --band 1 --clues 16\n  \
    minclue campaign run band1\n  minclue campaign status band1")]
pub struct Args {
    #[command(subcommand)]
    step: Step,
}

#[derive(clap::Subcommand)]
enum Step {
    Init(init::Args),
    Run(run::Args),
    Status(status::Args),
    Results(results::Args),
    Verify(verify::Args),
    Audit(audit::Args),
    Merge(merge::Args),
    Compare(compare::Args),
    Report(report::Args),
    Slurm(slurm::Args),
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    match &args.step {
        Step::Init(args) => init::run(args, context),
        Step::Run(args) => run::run(args, context),
        Step::Status(args) => status::run(args, context),
        Step::Results(args) => results::run(args, context),
        Step::Verify(args) => verify::run(args, context),
        Step::Audit(args) => audit::run(args, context),
        Step::Merge(args) => merge::run(args, context),
        Step::Compare(args) => compare::run(args, context),
        Step::Report(args) => report::run(args, context),
        Step::Slurm(args) => slurm::run(args, context),
    }
}
