//! Puzzles on patterns that are drawn at random.

use std::time::Duration;

use minclue_strategies::random_pattern_around;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::{Attempt, PATIENCE, showing_time};
use crate::words::counted;
use crate::*;

/// Redrawing gives up after this many patterns in a row without a puzzle, or when those have taken
/// as long as this many may.
const MOST_FAILURES: u64 = 1000;
const MOST_LIMITS: u32 = 10;

request! {
    /// The patterns for [`Generate::on_random`]. Each gets the timeout, or else ten seconds.
    RandomPatterns() {
        /// The cells of each.
        clues: usize = 26,
        /// Their symmetry.
        symmetry: PatternSymmetry = PatternSymmetry::Rotate180,
        /// The board.
        size: Size = Size::Nine,
        /// How many to answer. By default it is one, redrawn until it has a puzzle.
        random: Option<usize>,
        /// Replaces those that get no puzzle.
        redraw: bool,
    }
}

impl RandomPatterns {
    /// A pattern that holds the cells of the `kept` digits.
    fn draw(&self, kept: Option<Puzzle>, rng: &mut ChaCha8Rng) -> Result<Pattern> {
        let &Self { clues, symmetry, size, .. } = self;
        let core = kept.unwrap_or(Puzzle::empty(size));
        if core.size() != size {
            let own = core.size();
            return Err(Error::new(format!("the kept digits are {own}, but --size is {size}")));
        }
        let drawn =
            random_pattern_around(Pattern::new(size, core.clue_cells()), clues, symmetry, rng);
        drawn.ok_or_else(|| {
            let around = if kept.is_some() { " and holds the kept digits" } else { "" };
            let symmetry = symmetry.name();
            Error::new(format!(
                "no {size} pattern of {clues} cells has symmetry {symmetry}{around}"
            ))
        })
    }
}

impl Generate {
    /// Works on random `patterns` in place of its own, and calls `visit` with each answer.
    pub fn on_random(
        &self,
        patterns: &RandomPatterns,
        control: &Control,
        mut visit: impl FnMut(GenerateAnswer) -> Result<()> + Send,
    ) -> Result<()> {
        self.make_folder()?;
        let (wanted, mut drawn) = (patterns.random.unwrap_or(1), 0);
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        control.begin(wanted);
        control.on_threads(|control| {
            control.by_item(|control, finish| {
                (0..wanted).try_for_each(|_| {
                    let work = || self.redraw(patterns, (&mut rng, &mut drawn), control);
                    let answer = self.answer(showing_time(control, false, work)?);
                    visit(answer.map_err(|cause| cause.within(place(drawn)))?)?;
                    finish();
                    Self::go_on(control)
                })
            })
        })
    }

    /// The next attempt that counts. `drawn` counts the patterns.
    fn redraw(
        &self,
        patterns: &RandomPatterns,
        (rng, drawn): (&mut ChaCha8Rng, &mut u64),
        control: &Control,
    ) -> Result<Attempt> {
        let limit = control.timeout.unwrap_or(PATIENCE);
        let (mut failures, mut wasted) = (0, Duration::ZERO);
        loop {
            let (pattern, seed) =
                (patterns.draw(self.demands.keep, rng)?, self.seed.wrapping_add(*drawn));
            *drawn += 1;
            let attempt = self.attempt(pattern, seed, control.stop.child(Some(limit)));
            let attempt = attempt.map_err(|cause| cause.within(place(*drawn)))?;
            let is_kept = !patterns.redraw && patterns.random.is_some();
            if is_kept || !attempt.generated.puzzles.is_empty() {
                return Ok(attempt);
            }
            Self::go_on(control)?;
            (failures, wasted) = (failures + 1, wasted + attempt.took);
            let why = match &attempt.generated.refutation {
                Some(refutation) => format!("is impossible: {refutation}"),
                None => format!("is undecided after {} s", limit.as_secs_f64()),
            };
            if failures == MOST_FAILURES || wasted >= limit.saturating_mul(MOST_LIMITS) {
                return Err(Error::TimedOut(format!(
                    "gave up after {} in a row without a puzzle; the last {why}. \
                     Try another number of clues, fewer demands or a longer --timeout",
                    counted(failures, "random pattern")
                )));
            }
            if attempt.generated.refutation.is_none() {
                control.note(format_args!("{} {why}; drawing another", place(*drawn)));
            }
        }
    }

    /// Ends a run over several patterns on the stop signal.
    pub(crate) fn go_on(control: &Control) -> Result<()> {
        match control.stop.is_set() {
            true => Err(Error::TimedOut("interrupted; any further patterns are unfinished".into())),
            false => Ok(()),
        }
    }
}

fn place(number: u64) -> String {
    format!("random pattern {number}")
}
