//! Checks a list of grids as McGuire, Tugemann and Civario checked their catalogue.

use std::cmp::Ordering;

use minclue_grid::{Grid, Rules};

use super::Tally;

/// Checks, a grid at a time, that each is in minlex form and comes after the one before.
///
/// No two grids of a list that passes are equivalent. If its [`Tally`] also stands for all grids
/// there are, the list is the whole catalogue.
#[derive(Clone, Debug)]
pub struct ListCheck {
    rules: Rules,
    last: Option<Grid>,
    tally: Tally,
}

/// What is wrong with a grid of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ListFault {
    /// It is not in minlex form, which is this.
    #[error("not in minlex form, which is {0}")]
    NotMinlex(Grid),
    /// It is the same as the grid before.
    #[error("repeats the grid before it")]
    Repeated,
    /// It sorts before the grid before.
    #[error("out of order: it sorts before the grid before it")]
    OutOfOrder,
}

impl ListCheck {
    /// A check that has seen no grid yet.
    pub fn new(rules: Rules) -> Self {
        Self { rules, last: None, tally: Tally::default() }
    }

    /// Checks the next grid. One with a fault is not counted.
    ///
    /// # Panics
    /// If the grid does not obey the rules.
    pub fn push(&mut self, grid: &Grid) -> Result<(), ListFault> {
        let minlex = grid.minlex(self.rules);
        if minlex.form != *grid {
            return Err(ListFault::NotMinlex(minlex.form));
        }
        match self.last.replace(*grid).cmp(&Some(*grid)) {
            Ordering::Less => {}
            Ordering::Equal => return Err(ListFault::Repeated),
            Ordering::Greater => return Err(ListFault::OutOfOrder),
        }
        self.tally.add_grids(1);
        self.tally.note_automorphisms(minlex.automorphisms);
        Ok(())
    }

    /// The rules that the grids obey.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The grids that passed.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }
}
