//! The records of a campaign's submissions, by which its tasks are known in Slurm's queue.
//!
//! A record is written before `sbatch` runs, so a job is known even if its number never arrives:
//! the script gives it a tag as its comment.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::thread;

use minclue_grid::Stop;
use serde::{Deserialize, Serialize};

use super::commands::{self, Job, QueuedTask};
use super::process::POLL;
use crate::error::{CampaignError, LockRefusal, Result, failed, unless_stopped};
use crate::folder::entries;
use crate::{Units, sealed};

const JOBS: &str = "slurm/jobs";
const LOCK: &str = "slurm/lock";
const TAG_START: &str = "minclue-";

/// What is kept of a submission.
#[derive(Serialize, Deserialize)]
pub(super) struct Submission {
    /// `None` until `sbatch` has answered.
    job: Option<u64>,
    /// The units of each task.
    tasks: Vec<String>,
    #[serde(default)]
    tag: Option<String>,
    /// Where it may be queued; empty for the local cluster.
    #[serde(default)]
    pub clusters: Vec<String>,
}

/// The records of one campaign. While this lives, no other process reads or writes them.
pub(super) struct Submissions {
    folder: PathBuf,
    _lock: File,
    /// Why other processes are not kept away, if they are not.
    pub refusal: Option<LockRefusal>,
}

/// A name that two arrays share only if they do the same.
pub(super) fn tag(folder: &Path, tasks: &[Units]) -> String {
    let mut hasher = crc32fast::Hasher::new();
    tasks.iter().for_each(|units| hasher.update(format!("{units};").as_bytes()));
    let folder = crc32fast::hash(folder.as_os_str().as_encoded_bytes());
    format!("{TAG_START}{folder:08x}{:08x}", hasher.finalize())
}

impl Submission {
    pub fn new(tag: &str, tasks: &[Units], clusters: Vec<String>) -> Self {
        let tasks = tasks.iter().map(Units::to_string).collect();
        Self { job: None, tasks, tag: Some(tag.to_owned()), clusters }
    }

    /// Job numbers come round again, so a tag has the last word. A user may have replaced it.
    fn owns(&self, task: &QueuedTask) -> bool {
        if task.comment.starts_with(TAG_START) {
            self.tag.as_ref() == Some(&task.comment)
        } else {
            self.job == Some(task.job)
        }
    }

    fn is_on(&self, cluster: Option<&str>) -> bool {
        cluster.map_or(self.clusters.is_empty(), |name| self.clusters.iter().any(|own| own == name))
    }

    /// Two clusters may give the same number.
    fn file_name(&self) -> String {
        let tag = self.tag.as_deref().unwrap_or_default();
        match self.job {
            Some(job) if self.clusters.is_empty() => format!("{job}.json"),
            Some(job) => format!("{job}-{tag}.json"),
            None => format!("{tag}.json"),
        }
    }
}

impl Submissions {
    /// Waits for any other process that is at work on them. Where the file system has no locks, it
    /// cannot know of one.
    pub fn lock(campaign: &Path, stop: &Stop) -> Result<Self> {
        let (folder, path) = (campaign.join(JOBS), campaign.join(LOCK));
        let file = fs::create_dir_all(&folder).and_then(|()| File::create(&path));
        let file = file.map_err(failed("write", &path))?;
        let refusal = loop {
            match file.try_lock() {
                Ok(()) => break None,
                Err(TryLockError::Error(cause)) => break Some(LockRefusal::new(&path, &cause)),
                Err(TryLockError::WouldBlock) => unless_stopped(stop)?,
            }
            thread::sleep(POLL);
        };
        Ok(Self { folder, _lock: file, refusal })
    }

    pub fn save(&self, submission: &Submission) -> Result<()> {
        sealed::write(&self.folder, &self.folder.join(submission.file_name()), submission).map(drop)
    }

    pub fn remove(&self, submission: &Submission) {
        // A record of a job that is not in the queue does no harm.
        let _ = fs::remove_file(self.folder.join(submission.file_name()));
    }

    /// Replaces a record by one that has its job's number and cluster.
    pub fn confirm(&self, submission: &Submission, job: Job) -> Result<()> {
        self.save(&Submission {
            job: Some(job.number),
            tasks: submission.tasks.clone(),
            tag: submission.tag.clone(),
            clusters: job.cluster.map_or_else(|| submission.clusters.clone(), |name| vec![name]),
        })?;
        self.remove(submission);
        Ok(())
    }

    /// Looks for a submission's job in the queue.
    pub fn find(submission: &Submission, stop: &Stop) -> Result<Option<Job>> {
        for cluster in clusters_of(std::slice::from_ref(submission)) {
            let tasks = commands::live_tasks(cluster, stop)?;
            if let Some(task) = tasks.iter().find(|task| submission.owns(task)) {
                return Ok(Some(Job { number: task.job, cluster: None }));
            }
        }
        Ok(None)
    }

    /// The units of the tasks that are still waiting or running.
    pub fn queued_units(&self, stop: &Stop) -> Result<Units> {
        let mut submissions = Vec::new();
        for path in entries(&self.folder)? {
            match sealed::read::<Submission>(&path) {
                Ok(stored) => submissions.extend(stored.map(|(submission, _)| submission)),
                // Its units are submitted again, and at worst wait for the tasks that hold them.
                Err(CampaignError::Damaged(_)) => {}
                Err(error) => return Err(error),
            }
        }
        let mut ranges = Vec::new();
        for cluster in clusters_of(&submissions) {
            for task in commands::live_tasks(cluster, stop)? {
                let owner = submissions.iter().find(|one| one.is_on(cluster) && one.owns(&task));
                let units = owner.and_then(|owner| owner.tasks.get(task.index)?.parse().ok());
                ranges.extend_from_slice(units.as_ref().map_or(&[], Units::ranges));
            }
        }
        Ok(ranges.into_iter().collect())
    }
}

/// `None` is the local cluster.
fn clusters_of(submissions: &[Submission]) -> BTreeSet<Option<&str>> {
    let named = submissions.iter().flat_map(|submission| &submission.clusters);
    let local = submissions.iter().any(|submission| submission.is_on(None)).then_some(None);
    named.map(|name| Some(name.as_str())).chain(local).collect()
}
