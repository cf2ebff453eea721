//! `minclue campaign merge`: takes in the units that were finished in other folders.

use std::path::PathBuf;

use minclue_campaign::{Campaign, CampaignError, Merger};
use serde::Serialize;

use crate::commands::verify::on_one_line;
use crate::context::{Context, warn};
use crate::error::{Result, Status};
use crate::output;
use crate::report::{Report, counted};

/// Copy in the finished units of other folders with the same plan; a sound result is never replaced
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign merge proof from-ada from-grace")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The folders to take units from, which are left as they are
    #[arg(value_name = "OTHER", required = true)]
    others: Vec<PathBuf>,
}

#[derive(Serialize)]
struct Answer<'a> {
    #[serde(flatten)]
    merger: &'a Merger,
    /// Whether all the other folders were gone through.
    complete: bool,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    let campaign = Campaign::open(&args.folder)?;
    let others = args.others.iter().map(|folder| Ok(Campaign::open(folder)?));
    let (others, mut merger) = (others.collect::<Result<Vec<_>>>()?, Merger::default());
    let merged = campaign.merge(&others, &context.stop(), &mut merger);
    if let Some(refusal) = &merger.lock_refusal {
        warn(format!("{refusal}; merge only while no runner is at work on the folder"));
    }
    let mut report = Report::default();
    if !merger.conflicts.is_empty() {
        output::record(Status::CheckFailed);
    }
    let complete = match merged {
        Err(CampaignError::Stopped) => false,
        merged => merged.map(|()| true)?,
    };
    if !complete {
        report.raise(Status::TimedOut);
    }
    if context.json {
        report.json(&Answer { merger: &merger, complete });
    } else {
        describe(&merger, complete, &mut report);
    }
    report.print()
}

fn describe(merger: &Merger, complete: bool, report: &mut Report) {
    for damage in &merger.damaged {
        report.line(format_args!("# {}; not taken", on_one_line(damage)));
    }
    for conflict in &merger.conflicts {
        report.line(format_args!(
            "# {} DIFFERS from the result here, first at position {}; not taken",
            on_one_line(conflict.path.display()),
            conflict.position
        ));
    }
    if merger.units_held > 0 {
        let held = counted(merger.units_held, "unit");
        report.line(format_args!("# not taken: {held} that a runner holds here"));
    }
    report.line(format_args!(
        "# added {}; {} already here and the same{}",
        counted(merger.units_added, "unit"),
        merger.units_agreeing,
        if complete { "" } else { "; it was cut short: run it again to go on" }
    ));
}
