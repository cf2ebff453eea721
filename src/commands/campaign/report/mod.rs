//! `minclue campaign report`: a page to publish beside the campaign's folder.

mod page;

use std::collections::BTreeMap;
use std::path::{self, Path, PathBuf};

use minclue_campaign::{Audit, AuditVerdict, Campaign, CampaignError, Damage, Runner};
use serde::Serialize;

use super::cut_short;
use super::facts::Facts;
use crate::commands::verify::on_one_line;
use crate::context::Context;
use crate::error::{Result, Status};
use crate::report::Report;

/// Print a page of Markdown: the result, the totals, who ran it, its audits, and how to check it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign report proof > proof.md")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

#[derive(Serialize)]
struct Answer<'a> {
    name: String,
    plan_crc32: String,
    #[serde(flatten)]
    facts: Facts<'a>,
    runners: Vec<Work<'a>>,
    audits: Vec<Tally<'a>>,
    damaged_audits: Vec<Damage>,
    commands: Vec<String>,
}

/// The work of one build on one kind of machine, from the runner's date to the last.
#[derive(Serialize)]
struct Work<'a> {
    #[serde(flatten)]
    runner: &'a Runner,
    last_date: &'a Option<String>,
    /// A unit counts once for each day on which they took it up.
    units: u64,
}

/// The verdicts of one audit. Those on results that are no longer there count only as stale.
#[derive(Serialize)]
struct Tally<'a> {
    #[serde(flatten)]
    runner: &'a Runner,
    seed: u64,
    agree: usize,
    disagree: usize,
    undecided: usize,
    stale: usize,
    proofs_checked: usize,
    frames_searched: usize,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let (campaign, stop) = (Campaign::open(&args.folder)?, context.stop());
    let read =
        campaign.status_until(&stop).and_then(|status| Ok((status, campaign.audits(&stop)?)));
    let (status, (audits, damaged_audits)) = match read {
        Err(CampaignError::Stopped) => return cut_short("no report was written"),
        read => read?,
    };
    let is_stale = |verdict: &AuditVerdict| campaign.is_stale(&status, verdict);
    let name = name(&args.folder);
    let answer = Answer {
        plan_crc32: format!("{:08x}", campaign.plan_crc32()),
        facts: Facts::new(&campaign, &status),
        runners: work(&status.runners),
        audits: audits.iter().map(|audit| tally(audit, is_stale)).collect(),
        damaged_audits,
        commands: commands(&campaign, &name),
        name,
    };
    let mut report = Report::default();
    if status.has_failed() || answer.audits.iter().any(|audit| audit.disagree > 0) {
        report.raise(Status::CheckFailed);
    }
    if context.json {
        report.json(&answer);
    } else {
        page::write(&answer, &mut report);
    }
    report.print()
}

/// The folder's own name: the rest of its path is nothing to publish.
fn name(folder: &Path) -> String {
    let whole = path::absolute(folder).ok().filter(|path| path.file_name().is_some());
    let whole = whole.or_else(|| folder.canonicalize().ok()).unwrap_or_default();
    whole.file_name().map_or(".".into(), |name| on_one_line(name.display()))
}

fn work(runners: &BTreeMap<Runner, u64>) -> Vec<Work<'_>> {
    let undated = |runner: &Runner| {
        let mut runner = runner.clone();
        runner.date = None;
        runner
    };
    let mut all = Vec::<Work>::new();
    // Runners sort by date last.
    for (runner, &units) in runners {
        match all.last_mut().filter(|work| undated(work.runner) == undated(runner)) {
            Some(work) => (work.last_date, work.units) = (&runner.date, work.units + units),
            None => all.push(Work { runner, last_date: &runner.date, units }),
        }
    }
    all
}

fn tally(audit: &Audit, is_stale: impl Fn(&AuditVerdict) -> bool) -> Tally<'_> {
    let current: Vec<_> = audit.verdicts.iter().filter(|verdict| !is_stale(verdict)).collect();
    let with = |agree| current.iter().filter(|verdict| verdict.agree == agree).count();
    let searched = current.iter().filter(|verdict| verdict.frame_searched);
    let mut searched: Vec<u64> = searched.map(|verdict| verdict.position).collect();
    searched.dedup();
    Tally {
        runner: &audit.runner,
        seed: audit.seed,
        agree: with(Some(true)),
        disagree: with(Some(false)),
        undecided: with(None),
        stale: audit.verdicts.len() - current.len(),
        proofs_checked: current.iter().filter(|verdict| verdict.proof_checked).count(),
        frames_searched: searched.len(),
    }
}

/// The commands that check the folder, from the folder that holds it.
fn commands(campaign: &Campaign, name: &str) -> Vec<String> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "._-".contains(c);
    let folder = if name.chars().all(is_plain) && !name.starts_with('-') {
        name.to_owned()
    } else {
        format!("'./{}'", name.replace('\'', r"'\''"))
    };
    let verify = campaign.has_evidence().then_some(("verify", ""));
    let steps = [Some(("status", "")), verify, Some(("audit", " --sample 10 --proof sets"))];
    let command = |(step, options)| format!("minclue campaign {step} {folder}{options}");
    steps.into_iter().flatten().map(command).collect()
}
