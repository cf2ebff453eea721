//! Certifies one grid: proves which puzzles it has, verifies the proof, compares with the search.

use std::path::PathBuf;

use minclue_checker::{End, Search};
use minclue_encoder::Solver;
use minclue_grid::{Grid, Puzzle, Rules, Stop, Variant};

use crate::comparison::{self, Disagreement};
use crate::error::{CertifyError, Result};
use crate::folder::Folder;
use crate::{sat, witnesses};

const DEFAULT_LIMIT: usize = 100_000;

/// A route to a certificate. The two share the claim and little else.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// Format 1: a SAT solver's proofs, which the verifier checks step by step.
    #[default]
    Sat,
    /// Format 2: only witnesses and puzzles, on which the verifier runs a plain search.
    Sets,
}

impl Proof {
    /// Every choice.
    pub const ALL: &[Proof] = &[Self::Sat, Self::Sets];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Sat => "sat",
            Self::Sets => "sets",
        }
    }
}

/// A claim to prove about grids: which are their proper puzzles with at most so many clues?
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certifier {
    /// The rules that the grids and puzzles obey.
    pub rules: Rules,
    /// The most clues.
    pub clues: usize,
    /// The kind of proof.
    pub proof: Proof,
    /// The solver for [`Proof::Sat`]. If it gives no proofs, varisat proves its formulas again for `out`.
    pub solver: Solver,
    /// The folder in which each certificate gets a folder. Without one, proofs are checked and
    /// discarded.
    pub out: Option<PathBuf>,
    /// Give up on a grid with more puzzles than this.
    pub limit: usize,
}

/// What was proved about a grid.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certification {
    /// The proper puzzles with exactly the number of clues asked for, sorted.
    pub puzzles: Vec<Puzzle>,
    /// The minimal ones with at most that number, sorted: the certificate's list.
    pub minimal_puzzles: Vec<Puzzle>,
    /// How the search's answer differs, if it does.
    pub disagreement: Option<Disagreement>,
    /// Whether the verifier accepted a proof. If not, the verdict is the SAT solver's word.
    pub proof_checked: bool,
    /// The number of cases that the claim was divided into.
    pub cases: usize,
    /// The certificate's folder, if one was asked for and the search agrees.
    pub certificate: Option<PathBuf>,
    /// After a disagreement, the folder with `disagreement.json` and any certificate.
    pub evidence: Option<PathBuf>,
}

/// What either route hands back.
pub(crate) struct Proved {
    pub minimal_puzzles: Vec<Puzzle>,
    pub proof_checked: bool,
    pub cases: usize,
}

impl Certifier {
    /// Certifies with varisat and keeps no files.
    pub fn new(rules: Rules, clues: usize) -> Self {
        Self {
            rules,
            clues,
            proof: Proof::Sat,
            solver: Solver::Varisat,
            out: None,
            limit: DEFAULT_LIMIT,
        }
    }

    /// Searches `grid`, then proves its puzzles on the current rayon pool, and compares.
    /// `progress` is called with each further fraction of the work done.
    pub fn run(
        &self,
        grid: &Grid,
        stop: &Stop,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Certification> {
        let mut search = Search::new(self.rules, self.clues);
        search.limit = self.limit.saturating_add(1);
        let outcome = search.run(grid, stop)?;
        match outcome.end {
            End::Complete => self.compare(grid, &outcome.puzzles, stop, progress),
            End::Limit => Err(CertifyError::TooManyPuzzles(self.limit)),
            End::Stopped => Err(CertifyError::Stopped),
        }
    }

    /// Like [`run`](Self::run), but compares with `claimed`: someone's list of all the grid's proper
    /// puzzles with exactly this many clues. The proof is made without a look at it.
    pub fn compare(
        &self,
        grid: &Grid,
        claimed: &[Puzzle],
        stop: &Stop,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Certification> {
        Grid::new(self.rules, *grid.as_puzzle())?;
        let out = self.out.as_deref();
        let folder = Folder::new(out)?;
        let mut verdict = match self.prove(grid, &folder, stop, progress) {
            Err(error @ CertifyError::Unsound { .. }) => {
                folder.abandon();
                return Err(error);
            }
            result => result?,
        };
        verdict.disagreement = Disagreement::between(&verdict.puzzles, claimed);
        let name = self.folder_name(grid);
        if let Some(disagreement) = &verdict.disagreement {
            let write = |file| Ok(serde_json::to_writer_pretty(file, disagreement)?);
            folder.write("disagreement.json", write)?;
            verdict.evidence = Some(folder.keep_as(out, &format!("disagreement-{name}"))?);
        } else if out.is_some() {
            verdict.certificate = Some(folder.keep_as(out, &name)?);
        }
        Ok(verdict)
    }

    fn folder_name(&self, grid: &Grid) -> String {
        match self.rules.variant() {
            Variant::Classic => format!("{grid}-{}-clues", self.clues),
            variant => format!("{grid}-{variant}-{}-clues", self.clues),
        }
    }

    /// Makes the certificate in `folder`, and has it verified if it holds proofs.
    fn prove(
        &self,
        grid: &Grid,
        folder: &Folder,
        stop: &Stop,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Certification> {
        let prove = match self.proof {
            Proof::Sat => sat::prove,
            Proof::Sets => witnesses::prove,
        };
        let Proved { minimal_puzzles, proof_checked, cases } =
            prove(self, grid, folder, stop, progress)?;
        let puzzles = comparison::extensions(grid, &minimal_puzzles, self.clues, self.limit);
        let puzzles = puzzles.ok_or(CertifyError::TooManyPuzzles(self.limit))?;
        Ok(Certification {
            puzzles,
            minimal_puzzles,
            disagreement: None,
            proof_checked,
            cases,
            certificate: None,
            evidence: None,
        })
    }
}
