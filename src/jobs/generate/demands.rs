//! What a setter wants of a puzzle.

use minclue_strategies::Goal;

use crate::*;

request! {
    /// What a setter wants of a puzzle.
    Demands() {
        /// The strategies allowed. By default they are `ns,hs,lc`, or all that the rating needs.
        strategies: Option<Strategies>,
        /// Strategies that must really be needed: without any one of them, the others get stuck.
        require: Option<Strategies>,
        /// Digits to keep, whose cells lie on the pattern.
        keep: Option<Puzzle>,
        /// The ratings allowed.
        rating: Option<RatingRange>,
        /// Allows only puzzles in which every clue is needed.
        minimal: bool,
    }
}

impl Demands {
    /// The strategies that apply.
    pub fn allowed(&self) -> Strategies {
        self.strategies.or(self.rating.map(RatingRange::strategies)).unwrap_or_default()
    }

    pub(crate) fn goal(&self, rules: Variant, pattern: Pattern) -> Result<Goal> {
        let goal = Goal::new(Rules::new(pattern.size(), rules), self.allowed(), pattern.cells());
        let goal = if self.minimal { goal.minimal() } else { goal };
        let goal = goal.keeping(self.keep.unwrap_or(Puzzle::empty(pattern.size())))?;
        let goal = goal.requiring(self.require.unwrap_or(Strategies::NONE))?;
        Ok(self.rating.map_or(Ok(goal), |range| goal.rated(range))?)
    }
}
