//! Makes a certificate of format 1: divides the claim into cases, and refutes each by SAT.

use std::sync::Mutex;

use minclue_checker::find_sets_until;
use minclue_encoder::ClueCase;
use minclue_grid::{CellSet, Grid, Puzzle, Stop};
use rayon::prelude::*;

use crate::case::cells_of;
use crate::certifier::{Certifier, Proved};
use crate::error::Result;
use crate::folder::Folder;
use crate::prover::Prover;
use crate::{index, plan};

/// Makes the certificate in `folder`, and has it verified if it holds proofs.
pub(crate) fn prove(
    options: &Certifier,
    grid: &Grid,
    folder: &Folder,
    stop: &Stop,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Proved> {
    let known = &find_sets_until(options.rules, grid, stop);
    let known_cells = &cells_of(known);
    let found = Mutex::default();
    let prover = Prover { options, grid, known, known_cells, folder, stop, found };
    let cases = plan::divide(ClueCase::whole(grid.size(), options.clues), known_cells, stop);
    let digits = cases.len().to_string().len();
    let refute = |(index, &case)| {
        let refuted = prover.refute(format!("case-{:0digits$}", index + 1usize), case);
        refuted.inspect(|_| progress(1.0 / cases.len() as f64))
    };
    let refuted: Vec<_> =
        cases.iter().enumerate().par_bridge().map(refute).collect::<Result<_>>()?;
    let mut refuted: Vec<_> = refuted.into_iter().flatten().collect();
    refuted.sort_by(|a, b| a.name.cmp(&b.name));

    let found = refuted.iter().flat_map(|case| &case.puzzles);
    let mut minimal_puzzles: Vec<Puzzle> = found.map(|&cells| grid.puzzle(cells)).collect();
    minimal_puzzles.sort();
    minimal_puzzles.dedup();
    let cells: Vec<CellSet> = minimal_puzzles.iter().map(Puzzle::clue_cells).collect();
    prover.prove_proper(&cells)?;
    let write_index = |file| index::write(file, options, grid, &minimal_puzzles, &refuted);
    folder.write("certificate.json", write_index)?;

    let proof_checked = options.solver.gives_proofs() || options.out.is_some();
    if proof_checked {
        folder.verify(stop, &|_| {})?;
    }
    Ok(Proved { minimal_puzzles, proof_checked, cases: refuted.len() })
}
