//! Minlex forms of grids and puzzles, and the check of a list of them.

use minclue_campaign::ListCheck;

use super::solution;
use crate::words::counted;
use crate::*;

request! {
    /// Finds the minlex form of a board: the equivalent one that sorts first.
    Canon(
        /// A grid or a puzzle.
        board: Puzzle,
    ) {
        /// The rules.
        rules: Variant,
    }
}

/// A board's minlex form.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct CanonAnswer {
    /// The board.
    pub input: Puzzle,
    /// Its form.
    pub canonical: Puzzle,
    /// The symmetries that leave it as it is.
    pub automorphisms: u32,
}

impl Answer for CanonAnswer {}

/// Whether some grids are in minlex form and order, none twice.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ListAnswer {
    /// Whether they are.
    pub valid: bool,
    /// The grids up to the first fault.
    pub grids: u64,
    /// Those of them that have an automorphism.
    pub symmetric: u64,
    /// The grids that they stand for.
    pub equivalent_grids: u128,
    /// The first fault, with its place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault: Option<String>,
}

impl Answer for ListAnswer {
    fn status(&self) -> Status {
        Status::Answered.or_failed(!self.valid)
    }
}

impl Canon {
    /// Finds the form, on this thread. That takes microseconds, so nothing stops it.
    pub fn run(&self, _: &Control) -> Result<CanonAnswer> {
        let (input, rules) = (self.board, solution::rules_of(self.rules, &self.board)?);
        let (canonical, automorphisms) = if input.clue_count() == input.size().cell_count() {
            let minlex = Grid::trusted(input).minlex(rules);
            (minlex.form.into(), minlex.automorphisms)
        } else {
            let minlex = input.minlex(rules);
            (minlex.form, minlex.automorphisms)
        };
        Ok(CanonAnswer { input, canonical, automorphisms })
    }

    /// Checks a list of `grids`. It is one question, so the timeout is for all of it.
    pub fn check_list(
        grids: impl IntoIterator<Item = Result<Item<Puzzle>>>,
        rules: Variant,
        control: &Control,
    ) -> Result<ListAnswer> {
        let (stop, mut check, mut fault) = (control.start(), None::<ListCheck>, None);
        for item in grids {
            if stop.is_set() {
                let grids = counted(check.map_or(0, |check| check.tally().grids()), "grid");
                let cause = format!("the check was cut short after {grids}, with no verdict");
                return Err(Error::TimedOut(cause));
            }
            let Item { value, place } = item?;
            let check =
                check.get_or_insert_with(|| ListCheck::new(Rules::new(value.size(), rules)));
            let grid = Grid::new(check.rules(), value).map_err(|cause| Error::at(&place, cause))?;
            if let Err(cause) = check.push(&grid) {
                fault = Some(format!("{place}: {cause}"));
                break;
            }
        }
        // Ctrl-C also ends the program that writes the list, which then looks whole.
        if stop.is_cancelled() {
            return Err(Error::Interrupted);
        }
        Ok(ListAnswer {
            valid: fault.is_none(),
            grids: check.as_ref().map_or(0, |check| check.tally().grids()),
            symmetric: check.as_ref().map_or(0, |check| check.tally().symmetric()),
            equivalent_grids: check
                .map_or(0, |check| check.tally().equivalent_grids(check.rules())),
            fault,
        })
    }
}
