//! Makes a certificate of format 2: finds sets, closes the gaps that they leave, writes the witnesses.

mod gaps;
mod split;

use std::io::{self, BufWriter, Write};
use std::sync::Mutex;

use minclue_checker::{Solver, find_sets_outside};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop};
use minclue_verifier::search::CASES;
use rayon::prelude::*;

use crate::certifier::{Certifier, Proved};
use crate::error::{CertifyError, Result};
use crate::folder::Folder;
use crate::index;
use split::Split;

const FORMAT: u32 = 2;
/// Sets of up to this size are found first, anywhere, and decide the split.
const FIRST_LOOK: usize = 12;
/// Other boards than classic 9x9 have few sets, so those of every band and stack are taken, to this size.
const LARGEST_ELSEWHERE: usize = 18;

/// What the certificate will list.
struct Draft {
    split: Split,
    witnesses: Vec<Grid>,
    /// Minimal and sorted.
    puzzles: Vec<Puzzle>,
}

/// Makes the certificate in `folder`, and has it verified.
pub(crate) fn prove(
    options: &Certifier,
    grid: &Grid,
    folder: &Folder,
    stop: &Stop,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Proved> {
    let mut draft = Draft::begin(options, grid, stop);
    let shown = Mutex::new(0.0);
    let verify = |draft: &Draft, progress: &(dyn Fn(f64) + Sync)| {
        folder.write("certificate.json", |file| draft.write(file, options, grid))?;
        folder.verify(stop, progress)
    };
    // A grid without puzzles often leaves no gap, and then one search is both the making and the check.
    match verify(&draft, &pass(0.0, &shown, progress)) {
        Err(CertifyError::Unsound { .. }) => {
            while !gaps::close(options, grid, &mut draft, stop, &pass(0.0, &shown, progress))? {}
            verify(&draft, &pass(0.5, &shown, progress))?;
        }
        result => result?,
    }
    progress(1.0 - shown.into_inner().expect("no thread panicked"));
    Ok(Proved { minimal_puzzles: draft.puzzles, proof_checked: true, cases: CASES })
}

/// Takes the progress of one search as half of the work, from `start` on. What an abandoned search
/// has `shown` already is not reported again.
fn pass(start: f64, shown: &Mutex<f64>, progress: &(dyn Fn(f64) + Sync)) -> impl Fn(f64) + Sync {
    let reached = Mutex::new(start);
    move |done| {
        let [mut reached, mut shown] =
            [&reached, shown].map(|number| number.lock().expect("no thread panicked"));
        *reached += done / 2.0;
        if *reached > *shown {
            progress(*reached - std::mem::replace(&mut *shown, *reached));
        }
    }
}

impl Draft {
    /// Starts with the sets that can be found in advance. They are fewer if `stop` fires.
    fn begin(options: &Certifier, grid: &Grid, stop: &Stop) -> Self {
        let (rules, size) = (options.rules, grid.size());
        let mut sets = find_sets_outside(rules, grid, CellSet::EMPTY, FIRST_LOOK, 0, stop);
        let split = Split::choose(size, options.clues, &sets);
        let wanted = if rules == Rules::classic(Size::Nine) {
            split.largest_outside.clone()
        } else {
            size.bands().chain(size.stacks()).map(|chute| (chute, LARGEST_ELSEWHERE)).collect()
        };
        sets.par_extend(wanted.into_par_iter().flat_map_iter(|(chute, largest)| {
            find_sets_outside(rules, grid, chute, largest, largest - 1, stop)
        }));
        sets.sort_by_key(|&set| (set.len(), set));
        sets.dedup();
        let witness = |&set: &CellSet| Solver::new(rules).other_solution(grid, size.cells() - set);
        let witnesses = sets.iter().take_while(|_| !stop.is_set()).filter_map(witness).collect();
        Self { split, witnesses, puzzles: Vec::new() }
    }

    fn write(&self, out: impl Write, options: &Certifier, grid: &Grid) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        index::write_claim(&mut out, FORMAT, options, grid, &self.puzzles)?;
        index::write_list(&mut out, "split_hint", self.split.parts)?;
        index::write_list(&mut out, "witnesses", &self.witnesses)?;
        index::finish(out)
    }
}
