//! The options that say what a setter wants, shared by `generate` and `encode strategies`.

use std::path::PathBuf;

use minclue_grid::{Pattern, Puzzle};
use minclue_strategies::{Goal, Strategies};

use super::explain::StrategyArgs;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input;

#[derive(clap::Args)]
pub struct GoalArgs {
    #[command(flatten)]
    allowed: StrategyArgs,
    /// Strategies that must really be needed: without any one of them, the others get stuck
    #[arg(long, value_name = "LIST")]
    require: Option<Strategies>,
    /// Digits to keep, as a puzzle (a file, or typed out) whose clues lie on the pattern
    #[arg(long, value_name = "PUZZLE")]
    keep: Option<PathBuf>,
}

/// The options once the kept digits have been read.
pub struct Terms {
    allowed: Strategies,
    required: Strategies,
    kept: Option<Puzzle>,
}

impl GoalArgs {
    pub fn read(&self) -> Result<Terms> {
        let kept = self.keep.as_deref().map(input::single).transpose()?.map(|item| item.value);
        let required = self.require.unwrap_or(Strategies::NONE);
        Ok(Terms { allowed: self.allowed.strategies, required, kept })
    }
}

impl Terms {
    pub fn goal(&self, context: &Context, pattern: Pattern) -> Result<Goal> {
        let goal = Goal::new(context.rules(pattern.size()), self.allowed, pattern.cells());
        let kept = self.kept.unwrap_or(Puzzle::empty(pattern.size()));
        goal.keeping(kept).and_then(|goal| goal.requiring(self.required)).map_err(Error::new)
    }
}
