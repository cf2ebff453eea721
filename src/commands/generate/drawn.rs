//! `generate` on patterns that it draws itself.

use std::time::Duration;

use minclue_grid::{Pattern, Puzzle, Size};
use minclue_strategies::{PatternSymmetry, random_pattern_around};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::{PATIENCE, Session};
use crate::context::{board_size, named};
use crate::error::{Error, Result};
use crate::report::counted;

/// Redrawing gives up after this many patterns in a row without a puzzle, or when those have taken
/// as long as this many may.
const MOST_FAILURES: u64 = 1000;
const MOST_LIMITS: u32 = 10;

#[derive(clap::Args)]
pub struct DrawArgs {
    /// Draw a random pattern of N cells instead of reading one; each gets 10 s, or the --timeout
    #[arg(long, value_name = "N", conflicts_with = "inputs")]
    pub clues: Option<usize>,
    /// The symmetry of random patterns
    #[arg(long, default_value = "rotate180", requires = "clues", value_parser = named(PatternSymmetry::ALL, PatternSymmetry::name))]
    symmetry: PatternSymmetry,
    /// The size of random patterns: 4, 6 or 9
    #[arg(long, value_name = "S", default_value = "9", requires = "clues", value_parser = board_size)]
    size: Size,
    /// How many random patterns to draw [default: 1, with --redraw]
    #[arg(long, value_name = "K", requires = "clues")]
    random: Option<usize>,
    /// Replace random patterns that get no puzzle, until K have one
    #[arg(long, requires = "clues")]
    redraw: bool,
}

impl DrawArgs {
    /// The number of patterns to answer.
    pub fn wanted(&self) -> usize {
        self.random.unwrap_or(1)
    }

    /// A pattern of `clues` cells that holds those of the `kept` digits.
    fn pattern(&self, clues: usize, kept: Option<Puzzle>, rng: &mut ChaCha8Rng) -> Result<Pattern> {
        let (size, symmetry) = (self.size, self.symmetry);
        let core = kept.unwrap_or(Puzzle::empty(size));
        if core.size() != size {
            return Err(Error::new(format!(
                "the kept digits are {}, but --size is {size}",
                core.size()
            )));
        }
        random_pattern_around(Pattern::new(size, core.clue_cells()), clues, symmetry, rng)
            .ok_or_else(|| {
                let around = if kept.is_some() { " and holds the kept digits" } else { "" };
                Error::new(format!(
                    "no {size} pattern of {clues} cells has symmetry {}{around}",
                    symmetry.name()
                ))
            })
    }
}

pub fn run(session: &Session, clues: usize) -> Result<()> {
    let (args, context) = (&session.args.draw, session.context);
    let (limit, redraws) =
        (context.timeout.unwrap_or(PATIENCE), args.redraw || args.random.is_none());
    let mut rng = ChaCha8Rng::seed_from_u64(context.seed);
    let (mut answered, mut failures, mut wasted) = (0, 0, Duration::ZERO);
    for index in 0.. {
        if answered == args.wanted() {
            break;
        }
        let pattern = args.pattern(clues, session.terms.kept, &mut rng)?;
        let place = format!("random pattern {}", index + 1);
        let attempt = session.attempt(index, pattern, Some(limit)).map_err(|e| e.within(&place))?;
        if !redraws || !attempt.generated.puzzles.is_empty() {
            session.print(attempt).map_err(|cause| cause.within(&place))?;
            (answered, failures, wasted) = (answered + 1, 0, Duration::ZERO);
            session.go_on()?;
            continue;
        }
        session.go_on()?;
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
            session.note(format!("{place} {why}; drawing another"));
        }
    }
    Ok(())
}
