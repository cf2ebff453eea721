//! `minclue campaign results`: the verdict on every finished grid.

use std::path::PathBuf;

use minclue_campaign::{Campaign, Verdict};
use serde::Serialize;

use super::status::describe_verdict;
use crate::context::{Context, warn};
use crate::error::{Error, Result, Status};
use crate::report::Report;

/// Output is written in pieces of about this many bytes.
const PIECE: usize = 64 << 10;

/// Print the verdict on every finished grid, in the order of the plan, as `check` would
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign results sample --json")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

#[derive(Serialize)]
struct Answer<'a> {
    #[serde(flatten)]
    verdict: &'a Verdict,
    clues: usize,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let campaign = Campaign::open(&args.folder)?;
    let (status, clues) = (campaign.status()?, campaign.clues());
    status.damaged.iter().for_each(warn);
    let mut report = Report::default();
    let listed = campaign.for_each_verdict(&status, |verdict| {
        if context.json {
            report.json(&Answer { verdict: &verdict, clues });
        } else {
            describe_verdict(&verdict, clues, &mut report);
        }
        if report.bytes() >= PIECE {
            report.print()?;
        }
        if context.interrupted() { Err(Error::new("interrupted")) } else { Ok(()) }
    });
    let printed = report.print();
    if context.interrupted() {
        return Ok(Status::Interrupted);
    }
    listed?;
    if !status.is_complete() {
        warn(format!(
            "unfinished: these are {} of {} grids",
            status.grids_done, status.grids_total
        ));
    }
    printed
}
