//! The options that say what a setter wants, shared by `generate` and `encode strategies`.

use std::path::PathBuf;

use minclue_grid::{Pattern, Puzzle};
use minclue_strategies::{Goal, RatingRange, Strategies};

use super::explain::strategies_help;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input;

#[derive(clap::Args)]
pub struct GoalArgs {
    #[arg(long, value_name = "LIST", help = strategies_help(&format!(" [default: {}]", Strategies::default())))]
    strategies: Option<Strategies>,
    /// Strategies that must really be needed: without any one of them, the others get stuck
    #[arg(long, value_name = "LIST")]
    require: Option<Strategies>,
    /// Digits to keep, as a puzzle (a file, or typed out) whose clues lie on the pattern
    #[arg(long, value_name = "PUZZLE")]
    keep: Option<PathBuf>,
}

/// The options once the kept digits have been read.
pub struct Terms {
    allowed: Option<Strategies>,
    required: Strategies,
    pub kept: Option<Puzzle>,
    pub rating: Option<RatingRange>,
    pub minimal: bool,
}

impl GoalArgs {
    /// The terms, as yet for a puzzle of any rating, minimal or not.
    pub fn read(&self, context: &Context) -> Result<Terms> {
        let read = |path| input::single_until(path, &input::loading(context));
        let kept = self.keep.as_deref().map(read).transpose()?.map(|item| item.value);
        let required = self.require.unwrap_or(Strategies::NONE);
        Ok(Terms { allowed: self.strategies, required, kept, rating: None, minimal: false })
    }
}

impl Terms {
    pub fn goal(&self, context: &Context, pattern: Pattern) -> Result<Goal> {
        let allowed = self.allowed.or(self.rating.map(RatingRange::strategies)).unwrap_or_default();
        let goal = Goal::new(context.rules(pattern.size()), allowed, pattern.cells());
        let goal = if self.minimal { goal.minimal() } else { goal };
        goal.keeping(self.kept.unwrap_or(Puzzle::empty(pattern.size())))
            .and_then(|goal| goal.requiring(self.required))
            .and_then(|goal| self.rating.map_or(Ok(goal), |range| goal.rated(range)))
            .map_err(Error::new)
    }
}
