//! The fewest clues of any puzzle that some strategies solve.

use std::time::Instant;

use minclue_encoder::strategy::{Bounds, Minimiser};

use crate::*;

request! {
    /// Finds the fewest clues of any puzzle that some strategies solve. On 9x9 it needs a timeout.
    Minimum(
        /// The board.
        size: Size,
    ) {
        /// The rules.
        rules: Variant,
        /// The strategies allowed.
        strategies: Strategies,
        /// Local search, SAT, or both.
        method: Method,
        /// The SAT solver.
        solver: SatSolver,
        /// Decides the local search.
        seed: u64 = 0,
    }
}

/// The bounds on the fewest clues.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct MinimumAnswer {
    /// The rows of the board.
    pub size: usize,
    /// The strategies allowed.
    pub strategies: Strategies,
    /// They solve no puzzle with fewer clues.
    pub lower: usize,
    /// The clues of `puzzle`.
    pub upper: Option<usize>,
    /// The best puzzle found.
    pub puzzle: Option<Puzzle>,
    /// Whether the bounds have met.
    pub complete: bool,
    /// The time taken.
    pub seconds: f64,
}

impl Answer for MinimumAnswer {
    fn status(&self) -> Status {
        Status::unless_cut_short(self.complete)
    }
}

impl Minimum {
    /// Narrows the bounds, with a note on each gain, until they meet or the time is up.
    pub fn run(&self, control: &Control) -> Result<MinimumAnswer> {
        let (mut minimiser, started) = (Minimiser::default(), Instant::now());
        (minimiser.method, minimiser.seed) = (self.method, self.seed);
        minimiser.solver = self.solver.clone();
        let (rules, strategies) = (Rules::new(self.size, self.rules), self.strategies);
        let note = |bounds: &Bounds| {
            if !bounds.is_exact() {
                let (seconds, range) =
                    (started.elapsed().as_secs_f64(), (bounds.lower, bounds.upper()));
                control.note(format_args!("after {seconds:.1} s: {}", clue_range(range)));
            }
        };
        let bounds = control.job(|stop| Ok(minimiser.run(rules, strategies, stop, note)?))?;
        Ok(MinimumAnswer {
            size: self.size.side(),
            strategies,
            lower: bounds.lower,
            upper: bounds.upper(),
            puzzle: bounds.puzzle,
            complete: bounds.is_exact(),
            seconds: started.elapsed().as_secs_f64(),
        })
    }
}

/// A lower and an upper bound, in words.
pub(crate) fn clue_range((lower, upper): (usize, Option<usize>)) -> String {
    format!(
        "at least {lower} clues{}",
        upper.map(|it| format!(", at most {it}")).unwrap_or_default()
    )
}
