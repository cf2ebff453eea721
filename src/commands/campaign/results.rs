//! `minclue campaign results`: the verdict on every finished grid or frame.

use std::path::PathBuf;

use minclue_campaign::{Campaign, CampaignError, Verdict};
use serde::Serialize;

use super::cut_short;
use super::status::describe_verdict;
use crate::context::{Context, warn};
use crate::error::{Error, Result, Status};
use crate::report::{Report, counted};

/// Output is written in pieces of about this many bytes.
const PIECE: usize = 64 << 10;

/// Print the verdict on every finished grid or frame, in the order of the plan, as `check` would,
/// and each frame's near misses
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
    let (stop, clues) = (context.interrupt.child(context.timeout), campaign.clues());
    let status = match campaign.status_until(&stop) {
        Err(CampaignError::Stopped) => return cut_short("no verdict was printed"),
        status => status?,
    };
    status.damaged.iter().for_each(warn);
    let mut report = Report::default();
    let listed = campaign.for_each_verdict_until(&status, &stop, |verdict| {
        if context.json {
            report.json(&Answer { verdict: &verdict, clues });
        } else {
            describe_verdict(&verdict, clues, &mut report);
        }
        if report.bytes() >= PIECE { report.print().map(drop) } else { Ok(()) }
    });
    let printed = report.print();
    match listed {
        Err(Error::Interrupted) => return cut_short("the list of verdicts is not complete"),
        listed => listed?,
    }
    if !status.gaps.is_empty() {
        let (done, total) = match status.frames {
            Some(frames) => (frames.done.classes, counted(frames.total, "frame")),
            None => (status.grids_done, format!("{} grids", status.grids_total)),
        };
        warn(format!("unfinished: these are {done} of {total}"));
    }
    printed
}
