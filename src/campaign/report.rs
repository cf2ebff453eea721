//! What is published beside a campaign's folder.

use std::collections::BTreeMap;
use std::path::{self, Path};

use minclue_campaign::{AuditVerdict, Campaign, Damage, Runner};

use super::{Facts, unless_stopped};
use crate::words::on_one_line;
use crate::*;

/// A campaign's state, who ran it, its audits, and how to check it.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ReportAnswer {
    /// The folder's own name: the rest of its path is nothing to publish.
    pub name: String,
    /// The checksum of its plan.
    pub plan_crc32: String,
    /// Its state.
    #[serde(flatten)]
    pub facts: Facts,
    /// The builds and machines.
    pub runners: Vec<Work>,
    /// The stored audits.
    pub audits: Vec<AuditTally>,
    /// Those that cannot be read.
    pub damaged_audits: Vec<Damage>,
    /// The commands that check it, from the folder that holds it.
    pub commands: Vec<String>,
}

/// The work of one build on one kind of machine.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Work {
    /// Those, with the first date.
    #[serde(flatten)]
    pub runner: Runner,
    /// The last date.
    pub last_date: Option<String>,
    /// A unit counts once for each day on which they took it up.
    pub units: u64,
}

/// The verdicts of one audit.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct AuditTally {
    /// Its build and machine.
    #[serde(flatten)]
    pub runner: Runner,
    /// Its seed.
    pub seed: u64,
    /// The verdicts that confirm a result.
    pub agree: usize,
    /// Those that contradict one.
    pub disagree: usize,
    /// Those that came to no end.
    pub undecided: usize,
    /// Those on results that are no longer there. They count nowhere else.
    pub stale: usize,
    /// Those with a checked proof.
    pub proofs_checked: usize,
    /// The frames that were searched again.
    pub frames_searched: usize,
}

impl Answer for ReportAnswer {
    fn status(&self) -> Status {
        self.facts.status().or_failed(self.audits.iter().any(|audit| audit.disagree > 0))
    }
}

/// Reads all that there is to say of a `folder`.
pub fn report(folder: &Path, control: &Control) -> Result<ReportAnswer> {
    let campaign = Campaign::open(folder)?;
    let read = control.job(|stop| Ok((campaign.status_until(stop)?, campaign.audits(stop)?)));
    let (status, (audits, damaged_audits)) = unless_stopped(read, "no report was written")?;
    let (is_stale, name) = (|it: &AuditVerdict| campaign.is_stale(&status, it), name(folder));
    Ok(ReportAnswer {
        plan_crc32: format!("{:08x}", campaign.plan_crc32()),
        runners: work(&status.runners),
        audits: audits.into_iter().map(|audit| tally(audit, is_stale)).collect(),
        facts: Facts::new(&campaign, status),
        damaged_audits,
        commands: commands(&campaign, &name),
        name,
    })
}

fn name(folder: &Path) -> String {
    let whole = path::absolute(folder).ok().filter(|path| path.file_name().is_some());
    let whole = whole.or_else(|| folder.canonicalize().ok()).unwrap_or_default();
    whole.file_name().map_or(".".into(), |name| on_one_line(name.display()))
}

fn work(runners: &BTreeMap<Runner, u64>) -> Vec<Work> {
    let undated = |runner: &Runner| {
        let mut runner = runner.clone();
        runner.date = None;
        runner
    };
    let mut all = Vec::<Work>::new();
    // Runners sort by date last.
    for (runner, &units) in runners {
        match all.last_mut().filter(|work| undated(&work.runner) == undated(runner)) {
            Some(work) => (work.last_date, work.units) = (runner.date.clone(), work.units + units),
            None => {
                all.push(Work { runner: runner.clone(), last_date: runner.date.clone(), units })
            }
        }
    }
    all
}

fn tally(audit: minclue_campaign::Audit, is_stale: impl Fn(&AuditVerdict) -> bool) -> AuditTally {
    let current: Vec<_> = audit.verdicts.iter().filter(|verdict| !is_stale(verdict)).collect();
    let with = |agree| current.iter().filter(|verdict| verdict.agree == agree).count();
    let searched = current.iter().filter(|verdict| verdict.frame_searched);
    let mut searched: Vec<u64> = searched.map(|verdict| verdict.position).collect();
    searched.dedup();
    AuditTally {
        runner: audit.runner,
        seed: audit.seed,
        agree: with(Some(true)),
        disagree: with(Some(false)),
        undecided: with(None),
        stale: audit.verdicts.len() - current.len(),
        proofs_checked: current.iter().filter(|verdict| verdict.proof_checked).count(),
        frames_searched: searched.len(),
    }
}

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
