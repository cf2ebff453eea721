//! What a rule can see of a board in play, and what it can conclude.

use std::ops::ControlFlow;

use minclue_grid::{Cell, CellSet, Digit, DigitSet, House, HouseKind};

use super::{Geometry, Logic, Region, Unit};
use crate::{Candidates, Strategies};

/// Breaks when the board wants no further conclusions.
pub type Flow = ControlFlow<()>;

/// The rule of a strategy.
pub trait Rule: Copy {
    /// Draws every conclusion, less those that simpler strategies among `allowed` draw anyway.
    /// Mark it `#[inline(always)]`, so that it is compiled for each instruction set.
    fn apply<B: Board>(self, board: &mut B, allowed: Strategies) -> Flow;
}

/// A board in play. A filled cell keeps its digit as its only candidate. Conclusions may take
/// effect at once or after the rule has ended.
pub trait Board: Logic {
    /// The houses and their parts.
    fn geometry(&self) -> &'static Geometry;

    /// The cells that may be empty.
    fn open_cells(&self) -> CellSet;

    /// False only if nothing is lost by passing over `unit`, as when its digit has been placed.
    fn is_open(&mut self, unit: Unit) -> Self::Bit;

    /// The candidates left in `unit`, which is not known to be closed.
    fn left(&mut self, unit: Unit) -> Self::Set;

    /// Removes `members` from `unit`.
    fn remove(&mut self, unit: Unit, members: &Self::Set);

    /// Places a digit in an open cell if `condition` holds.
    fn place(&mut self, candidate: (Cell, Digit), condition: Self::Bit);

    /// Runs a part of a rule that speaks of regions instead of units.
    #[inline(always)]
    fn by_regions(&mut self, part: impl FnOnce(&mut Self) -> Flow) -> Flow {
        part(self)
    }

    /// The digits that may lie in `region`. Only within [`by_regions`](Self::by_regions).
    fn digits_in(&mut self, region: &Region) -> Self::Set;

    /// Removes `digits` from `region`. Only within [`by_regions`](Self::by_regions).
    fn remove_from(&mut self, region: &Region, digits: &Self::Set);

    /// Ends one use of the rule. If that had an effect, a board that gives steps asks `explain` for
    /// the reasons, showing it the state before and the digits that lose a place.
    fn because<A: IntoIterator<Item = Argument>>(
        &mut self,
        explain: impl FnOnce(&Candidates, DigitSet) -> A,
    ) -> Flow;

    /// Applies `rule`.
    fn run(&mut self, rule: impl Rule, allowed: Strategies) -> Flow {
        rule.apply(self, allowed)
    }
}

/// The reason for one step. The fields are those of [`Step`](crate::Step).
#[derive(Clone, Copy, Debug, Default)]
pub struct Argument {
    /// A clause in which `{cells}`, `{digits}`, `{house}`, `{crossing}`, `{base}`, `{cover}`,
    /// `{pivot}`, `{pincers}` and `{removed}`, for the digits that go, are filled in.
    pub(crate) wording: &'static str,
    pub(crate) cells: CellSet,
    pub(crate) digits: DigitSet,
    pub(crate) house: Option<House>,
    pub(crate) crossing: Option<House>,
    /// The kinds of house in the base and in the cover of a fish.
    pub(crate) fish: Option<[HouseKind; 2]>,
    pub(crate) pivot: Option<Cell>,
    /// The digit whose removals this explains, if it does not explain them all.
    pub(crate) only: Option<Digit>,
}
