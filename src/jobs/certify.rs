//! Proves what a search claims, and compares the two.

use std::path::PathBuf;
use std::time::Instant;

use minclue_certify::{Certifier, CertifyError};
use rand::SeedableRng;
use rand::seq::index;
use rand_chacha::ChaCha8Rng;

use super::solution;
use crate::request::{LISTED, MOST_LISTED, cell_count};
use crate::words::{counted, path_text};
use crate::*;

request! {
    /// How to prove a claim, and where to keep the proof.
    Prover() {
        /// The kind of proof.
        proof: Proof,
        /// Keeps each certificate in a new folder here. By default it is checked and discarded.
        out: Option<PathBuf>,
        /// The solver, for a proof by SAT.
        solver: SatSolver,
    }
}

request! {
    /// Proves which puzzles a grid has, checks the proof, and compares with [`Check`].
    Certify(
        /// The grid, or a proper puzzle that stands for its solution.
        grid: Puzzle,
    ) {
        /// The rules.
        rules: Variant,
        /// The number of clues. The proof covers all fewer as well.
        clues: usize = 16,
        /// How to prove it.
        prover: Prover = Prover::new(),
        /// Gives up on a grid with more puzzles than this.
        limit: u64 = LISTED,
    }
}

/// What was proved of a grid.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct CertifyAnswer {
    /// The grid.
    pub grid: Grid,
    /// The rules.
    pub rules: Variant,
    /// The number of clues.
    pub clues: usize,
    /// Whether there is a verdict. Without one, the next four are `None`.
    pub complete: bool,
    /// The proper puzzles with exactly so many clues.
    pub puzzles: Option<Vec<Puzzle>>,
    /// The minimal ones with at most so many.
    pub minimal_puzzles: Option<Vec<Puzzle>>,
    /// Whether the search gives the same.
    pub agree: Option<bool>,
    /// The cases that the claim was divided into.
    pub cases: Option<usize>,
    /// The certificate's folder.
    pub certificate: Option<String>,
    /// Whether the verifier accepted a proof. If not, the verdict is the SAT solver's word.
    pub proof_checked: bool,
    /// The name of the kind of proof.
    pub proof: &'static str,
    /// The SAT solver, if one is used.
    pub solver: Option<String>,
    /// The time taken.
    pub seconds: f64,
    /// How the search differs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub disagreement: Option<Disagreement>,
    /// The folder that was kept after a disagreement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evidence: Option<String>,
    /// Why there is no verdict.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    #[serde(skip)]
    status: Status,
}

impl Answer for CertifyAnswer {
    fn status(&self) -> Status {
        self.status
    }
}

impl Prover {
    /// Refuses a solver that would not be used.
    pub(crate) fn check(&self) -> Result<()> {
        if self.proof != Proof::Sat && self.solver != SatSolver::default() {
            return Err(Error::new("--proof sets uses no SAT solver; leave out --solver"));
        }
        Ok(())
    }

    pub(crate) fn certifier(&self, rules: Rules, clues: usize) -> Certifier {
        let mut certifier = Certifier::new(rules, clues);
        Self { proof: certifier.proof, out: certifier.out, solver: certifier.solver } =
            self.clone();
        certifier
    }
}

impl Certify {
    /// So many of some `items`, drawn by a `seed`, in their order.
    pub fn sample<T>(items: Vec<T>, count: usize, seed: u64) -> impl Iterator<Item = T> {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let mut drawn = index::sample(rng, items.len(), count.min(items.len())).into_vec();
        drawn.sort_unstable();
        let items = items.into_iter().enumerate().filter(|(at, _)| drawn.binary_search(at).is_ok());
        Vec::from_iter(items.map(|(_, item)| item)).into_iter()
    }

    /// So many random grids to certify. A 9x9 X or DG grid takes seconds to draw. A draw that is cut
    /// short ends them with an error, because the later grids would no longer follow from the seed.
    pub fn random_grids<'a>(
        &self,
        size: Size,
        count: usize,
        seed: u64,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<Item<Puzzle>>> + use<'a> {
        let (rules, mut rng) =
            (Rules::new(size, self.rules), Some(ChaCha8Rng::seed_from_u64(seed)));
        Item::numbered((1..=count).rev()).map_while(move |left| {
            let grid = Grid::random_until(rules, rng.as_mut()?, &control.start());
            rng.take_if(|_| grid.is_none());
            Some(left.and_then(|Item { value: left, place }| match grid {
                Some(grid) => Ok(Item { value: grid.into(), place }),
                None => Err(Error::TimedOut(format!(
                    "cut short with {} still to draw",
                    counted(left, "grid")
                ))),
            }))
        })
    }

    /// Makes and checks the proof.
    pub fn run(&self, control: &Control) -> Result<CertifyAnswer> {
        self.prover.check()?;
        control.job(|stop| {
            let (started, Prover { proof, solver, .. }) = (Instant::now(), &self.prover);
            let (rules, grid) = solution::grid(self.rules, &self.grid, stop)?;
            let mut certifier = self.prover.certifier(rules, cell_count("clues", self.clues)?);
            certifier.limit = self.limit.min(MOST_LISTED) as usize;
            let result = certifier.run(&grid, stop, &|done| control.advance(done));
            let status = match &result {
                Ok(proved) => Status::Answered.or_failed(proved.disagreement.is_some()),
                Err(CertifyError::Unsound { .. }) => Status::CheckFailed,
                Err(CertifyError::Stopped) => Status::TimedOut,
                Err(error @ CertifyError::TooManyPuzzles(_)) => {
                    let or_raise = if self.limit < MOST_LISTED { " or raise --limit" } else { "" };
                    return Err(Error::new(format!("{error}; lower --clues{or_raise}")));
                }
                Err(error) => return Err(Error::new(error)),
            };
            let proved = result.as_ref().ok();
            Ok(CertifyAnswer {
                grid,
                rules: self.rules,
                clues: self.clues,
                complete: proved.is_some(),
                puzzles: proved.map(|it| it.puzzles.clone()),
                minimal_puzzles: proved.map(|it| it.minimal_puzzles.clone()),
                agree: proved.map(|it| it.disagreement.is_none()),
                cases: proved.map(|it| it.cases),
                certificate: proved.and_then(|it| it.certificate.as_ref().map(path_text)),
                proof_checked: proved.is_some_and(|it| it.proof_checked),
                proof: proof.name(),
                solver: (*proof == Proof::Sat).then(|| solver.to_string()),
                seconds: started.elapsed().as_secs_f64(),
                disagreement: proved.and_then(|it| it.disagreement.clone()),
                evidence: proved.and_then(|it| it.evidence.as_ref().map(path_text)),
                error: result.as_ref().err().map(CertifyError::to_string),
                status,
            })
        })
    }
}
