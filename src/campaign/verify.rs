//! Checks a campaign's evidence without trusting the search.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use minclue_campaign::{Campaign, CampaignError, FrameClasses};
use minclue_verifier::campaign::{Findings, Options, verify};

use crate::jobs::solution;
use crate::words::counted;
use crate::*;

request! {
    /// Checks the plan's cover and every near miss, with code that shares nothing with the search.
    Verify(
        /// The campaign's folder.
        folder: PathBuf,
    ) {
        /// An input of proper puzzles with one clue more, whose near misses must be stored.
        known: Option<PathBuf>,
        /// Puts only so many near misses to the solver. All else is still checked.
        sample: Option<NonZeroUsize>,
        /// Decides that sample.
        seed: u64 = 0,
    }
}

impl Answer for Findings {
    fn status(&self) -> Status {
        Status::unless_cut_short(self.complete).or_failed(self.fault_count > 0)
    }
}

impl Verify {
    /// Checks the folder. Faults are an answer, not an error.
    pub fn run(&self, control: &Control) -> Result<Findings> {
        let campaign = match Campaign::open(&self.folder) {
            // That is a fault, of which the verifier can say more.
            Err(CampaignError::Damaged(damage)) => Err(damage),
            campaign => Ok(campaign?),
        };
        let known = match (&self.known, &campaign) {
            (Some(file), Ok(campaign)) if campaign.has_evidence() => {
                read_known(file, campaign.clues() + 1, &control.for_loading())?
            }
            _ => Vec::new(),
        };
        let mut findings = control.job(|stop| {
            let classes = FrameClasses::new(Rules::classic(Size::Nine)).map_err(Error::new)?;
            let class_grid = |class| Some(classes.get(class)?.frame.grid().to_string());
            let (should_stop, advance) = (|| stop.is_set(), |done| control.advance(done));
            let mut options = Options::new(&class_grid);
            (options.known, options.sample) = (&known, self.sample.map(usize::from));
            (options.seed, options.should_stop, options.progress) =
                (self.seed, &should_stop, &advance);
            control.begin(1);
            Ok(verify(&self.folder, &options))
        })?;
        if let Some(damage) = campaign.err().filter(|_| findings.fault_count == 0) {
            findings.fault("plan.json", &damage.cause);
        }
        Ok(findings)
    }
}

/// Each puzzle with its solution. The verifier need not trust that there is no other.
fn read_known(file: &Path, clues: usize, control: &Control) -> Result<Vec<(String, String)>> {
    let solved = |puzzle: Puzzle| {
        if (puzzle.size(), puzzle.clue_count()) != (Size::Nine, clues) {
            let (size, found) = (puzzle.size(), counted(puzzle.clue_count(), "clue"));
            return Err(Error::new(format!(
                "expected a 9x9 puzzle with {clues} clues, found a {size} one with {found}"
            )));
        }
        let (_, grid) = solution::grid(Variant::Classic, &puzzle, &control.stop)?;
        Ok((puzzle.to_string(), grid.to_string()))
    };
    Items::new([file], control).map(|item| item?.try_map(solved)).collect()
}
