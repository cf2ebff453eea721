//! `minclue campaign verify`: checks a campaign's evidence without trusting the search.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use minclue_campaign::{Campaign, CampaignError, FrameClasses};
use minclue_grid::{Puzzle, Rules, Size, Stop};
use minclue_verifier::campaign::{Findings, Options, verify};

use crate::commands::scan::near_misses;
use crate::commands::verify::on_one_line;
use crate::context::Context;
use crate::error::{Error, Result, Status};
use crate::input::{self, InputArgs, Item};
use crate::progress::Progress;
use crate::report::{Report, counted};
use crate::{output, solution};

/// Check the plan's cover and every stored near miss, with code that shares nothing with the search
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign verify proof --known royle17.txt")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Proper puzzles with one clue more; the near misses that dropping a clue makes must be stored
    #[arg(long, value_name = "FILE")]
    known: Option<PathBuf>,
    /// Put only K near misses, drawn by --seed, to the solver; all else is still checked
    #[arg(long, value_name = "K")]
    sample: Option<NonZeroUsize>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    let campaign = match Campaign::open(&args.folder) {
        Ok(campaign) => Ok(campaign),
        // That is a fault, of which the verifier can say more.
        Err(CampaignError::Damaged(damage)) => Err(damage),
        Err(error) => return Err(error.into()),
    };
    let known = match (&args.known, &campaign) {
        (Some(file), Ok(campaign)) if campaign.has_evidence() => {
            read_known(file, campaign.clues() + 1, &input::loading(context))?
        }
        _ => Vec::new(),
    };
    let stop = context.stop();
    let classes = FrameClasses::new(Rules::classic(Size::Nine)).map_err(Error::new)?;
    let class_grid = |class| Some(classes.get(class)?.frame.grid().to_string());
    let progress = Progress::new(context, || Some(1));
    let (should_stop, advance) = (|| stop.is_set(), |done| progress.advance(done));
    let mut options = Options::new(&class_grid);
    (options.known, options.sample) = (&known, args.sample.map(usize::from));
    (options.seed, options.should_stop, options.progress) = (context.seed, &should_stop, &advance);
    let mut findings = verify(&args.folder, &options);
    drop(progress);
    if let Some(damage) = campaign.err().filter(|_| findings.fault_count == 0) {
        findings.fault("plan.json", &damage.cause);
    }
    let mut report = Report::default();
    if findings.fault_count > 0 {
        report.raise(Status::CheckFailed);
    } else if !findings.complete {
        report.raise(Status::TimedOut);
    }
    if context.json {
        report.json(&findings);
    } else {
        describe(&findings, args.known.is_some(), &mut report);
    }
    report.print()
}

/// Each puzzle with its solution. The verifier need not trust that there is no other.
fn read_known(file: &Path, clues: usize, stop: &Stop) -> Result<Vec<(String, String)>> {
    let rules = Rules::classic(Size::Nine);
    let solved = |puzzle: &Puzzle| {
        if (puzzle.size(), puzzle.clue_count()) != (Size::Nine, clues) {
            let (size, found) = (puzzle.size(), counted(puzzle.clue_count() as u64, "clue"));
            return Err(Error::new(format!(
                "expected a 9x9 puzzle with {clues} clues, found a {size} one with {found}"
            )));
        }
        Ok((puzzle.to_string(), solution::grid(rules, puzzle, stop)?.to_string()))
    };
    let items = InputArgs { inputs: vec![file.to_owned()], keep_going: false }.items::<Puzzle>();
    let read = |item: Result<Item<Puzzle>>| {
        item.and_then(|Item { value, place }| solved(&value).map_err(|cause| cause.within(place)))
    };
    items.until(stop.clone()).map(read).collect()
}

fn describe(findings: &Findings, has_known: bool, report: &mut Report) {
    for fault in &findings.faults {
        report.line(format_args!("# fault: {}", on_one_line(fault)));
    }
    let Findings { near_misses: checked, near_misses_stored: stored, frames_done, .. } = *findings;
    if frames_done > 0 {
        report.line(format_args!(
            "# checked: {frames_done} of {}, and {checked} of their {}",
            counted(findings.frames_total, "planned frame"),
            near_misses(stored)
        ));
    }
    if has_known && frames_done > 0 {
        let Findings { known_due, known_found, .. } = findings;
        report.line(format_args!("# known near misses: {known_due} due, {known_found} found"));
    }
    let scope = match (findings.whole_proof, stored) {
        (_, 0) => "but there is no near miss, so nothing shows that a search was made",
        (true, _) => "and the finished frames stand for all grids",
        (false, _) => "for the finished frames, which are not the whole proof",
    };
    report.line(match findings.fault_count {
        0 if findings.valid => format!("# valid, {scope}"),
        0 => "# not verified: cut short".to_owned(),
        count => format!("# INVALID: {}", counted(count, "fault")),
    });
}
