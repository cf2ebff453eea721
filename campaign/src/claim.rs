//! Claims on units, which keep runners from doing the same work.
//!
//! A claim is a file lock, so the system drops it when its process dies. Correctness never rests
//! on it: where locks do not work, two runners may search one unit, and each publishes a whole,
//! equally good result.

use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;

use minclue_grid::Stop;

use crate::Campaign;
use crate::error::{LockRefusal, Result, failed};
use crate::load::Stored;

/// The claim on one unit, until dropped.
pub(crate) struct Claim {
    _lock: File,
    /// Why it keeps nobody away, if it does not.
    pub refusal: Option<LockRefusal>,
}

impl Claim {
    /// Claims a unit, unless another runner holds it.
    pub fn take(campaign: &Campaign, unit: u64) -> Result<Option<Self>> {
        let folder = campaign.work_path(unit);
        let path = folder.join("lock");
        let file = match fs::create_dir_all(&folder).and_then(|()| File::create(&path)) {
            Ok(file) => file,
            // The unit's runner has finished it and is clearing the folder away.
            Err(error) if is_race(error.kind()) && campaign.result_path(unit).exists() => {
                return Ok(None);
            }
            Err(error) => return Err(failed("write", &path)(error)),
        };
        let refusal = match file.try_lock() {
            Ok(()) => None,
            Err(TryLockError::WouldBlock) => return Ok(None),
            Err(TryLockError::Error(cause)) => Some(LockRefusal::new(&path, &cause)),
        };
        Ok(Some(Self { _lock: file, refusal }))
    }

    /// Gives up the claim on a unit that has a sound result, and clears its work folder away.
    pub fn release_finished(self, campaign: &Campaign, unit: u64) {
        drop(self);
        // What cannot be removed now does no harm, and `sweep` tries again.
        let _ = fs::remove_dir_all(campaign.work_path(unit));
    }
}

fn is_race(kind: ErrorKind) -> bool {
    matches!(
        kind,
        ErrorKind::NotFound | ErrorKind::AlreadyExists | ErrorKind::StaleNetworkFileHandle
    )
}

/// Clears away the work folders of finished units, which a kill can leave behind.
pub(crate) fn sweep(campaign: &Campaign, stop: &Stop) -> Result<()> {
    for unit in campaign.units_begun()?.into_iter().take_while(|_| !stop.is_set()) {
        if let Stored::Sound(_) = campaign.load_result(unit)? {
            let _ = fs::remove_dir_all(campaign.work_path(unit));
        }
    }
    Ok(())
}
