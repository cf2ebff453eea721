//! `minclue campaign compare`: compares two campaigns on what both have finished.

use std::path::PathBuf;

use minclue_campaign::{Campaign, CampaignError, Difference, Surplus};
use serde::Serialize;

use super::cut_short;
use crate::commands::scan::near_misses;
use crate::context::{Context, warn};
use crate::error::{Result, Status};
use crate::output;
use crate::report::{Report, counted};

/// At most this many differences are spelled out.
const MOST_SHOWN: usize = 100;

/// Compare the puzzles and near misses of the frames that two campaigns have both finished
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign compare proof my-sample")]
pub struct Args {
    /// The first campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The second's. Its plan may differ, if both are of frames with the same clues
    #[arg(value_name = "OTHER")]
    other: PathBuf,
}

#[derive(Serialize)]
struct Answer {
    /// Null if there was nothing to compare.
    agree: Option<bool>,
    frames_compared: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    grids_compared: Option<u64>,
    /// Null unless both hold evidence.
    near_misses: Option<u64>,
    differing: u64,
    differences: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    /// In the first campaign.
    position: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<u64>,
    #[serde(flatten)]
    difference: Difference,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    let (first, second) = (Campaign::open(&args.folder)?, Campaign::open(&args.other)?);
    let mut differences = Vec::new();
    let comparison = first.compare(&second, &context.stop(), |verdict, difference| {
        output::record(Status::CheckFailed);
        if differences.len() < MOST_SHOWN {
            differences.push(Entry {
                position: verdict.position,
                class: verdict.class,
                difference,
            });
        }
    });
    let comparison = match comparison {
        Err(CampaignError::Stopped) if differences.is_empty() => {
            return cut_short("not everything was compared");
        }
        Err(CampaignError::Stopped) => {
            return cut_short(&format!("they DIFFER at position {}", differences[0].position));
        }
        comparison => comparison?,
    };
    comparison.damaged.iter().for_each(warn);
    let (compared, are_frames) = (comparison.compared, first.frame_count().is_some());
    let answer = Answer {
        agree: (compared > 0).then_some(comparison.differing == 0),
        frames_compared: if are_frames { compared } else { 0 },
        grids_compared: (!are_frames).then_some(compared),
        near_misses: comparison.near_misses,
        differing: comparison.differing,
        differences,
    };
    let mut report = Report::default();
    if compared == 0 {
        warn("nothing is finished in both, so there is nothing to compare");
        report.raise(Status::BadInput);
    }
    if context.json {
        report.json(&answer);
    } else if compared > 0 {
        let compared = counted(compared, if are_frames { "frame" } else { "grid" });
        describe(&answer, &compared, &mut report);
    }
    report.print()
}

fn describe(answer: &Answer, compared: &str, report: &mut Report) {
    for Entry { position, class, difference } in &answer.differences {
        let class = class.map(|class| format!(", frame {class}")).unwrap_or_default();
        let difference = in_words(difference, ["the first", "the second"]);
        report.line(format_args!("# position {position}{class}: {difference}"));
    }
    report.line(match (answer.differing, answer.near_misses) {
        (0, Some(count)) => format!("# they agree on {compared}, with {}", near_misses(count)),
        (0, None) => {
            format!("# they agree on the puzzles of {compared}; not both keep near misses")
        }
        (differing, _) => format!("# they DIFFER on {differing} of {compared}"),
    });
}

/// How two verdicts with these names differ.
pub fn in_words(difference: &Difference, [first, second]: [&str; 2]) -> String {
    let only = |name: &str, surplus: &Surplus| {
        let puzzles = counted(surplus.puzzles.len() as u64, "puzzle");
        let listed = near_misses(surplus.near_misses.len() as u64);
        (*surplus != Surplus::default()).then(|| format!("only {name} has {puzzles} and {listed}"))
    };
    let counts = difference.counts_differ.then(|| "the counts differ".to_owned());
    let parts =
        [only(first, &difference.first_only), only(second, &difference.second_only), counts];
    parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
}
