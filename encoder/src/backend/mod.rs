//! What the solver interface needs from each back end.

pub(crate) mod external;
pub(crate) mod splr;
pub(crate) mod varisat;

use crate::{Formula, Model, SolverError};

/// Clauses handed to a solver between two looks at the stop signal.
const CLAUSES_PER_POLL: usize = 4096;

/// A back end's answer, not yet checked.
pub(crate) enum Outcome {
    Sat(Model),
    Unsat,
    Stopped,
}

/// A solver at work on one growing formula.
pub(crate) trait Session {
    /// Decides `formula`, which extends that of the call before. Only `Sat` allows another call.
    fn solve(&mut self, formula: &Formula) -> Result<Outcome, SolverError>;
}
