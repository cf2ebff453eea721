//! Stores a refuted formula with its proof, and checks the stored proof.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use minclue_encoder::{Formula, Proof};

use crate::jobs::heeding::Heeding;
use crate::words::path_text;
use crate::{Error, Result, Stop};

/// The files of a refutation by SAT.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ProofFiles {
    /// The formula.
    pub cnf: String,
    /// Its checked proof.
    pub lrat: String,
}

/// Leaves `impossible-N.cnf` and a checked `impossible-N.lrat` in `folder`, for the first N that is
/// free. If `stop` fires first, it leaves and gives nothing. A proof that fails stays as evidence.
pub(super) fn store(
    folder: &Path,
    (formula, proof): (&Formula, &mut Proof),
    stop: &Stop,
) -> Result<Option<ProofFiles>> {
    let [(cnf, cnf_file), (lrat, lrat_file)] =
        create(folder).map_err(|cause| Error::at(folder.display(), cause))?;
    let stored = formula
        .write_dimacs(Heeding(cnf_file, stop))
        .and_then(|()| proof.write_lrat(Heeding(lrat_file, stop)))
        .and_then(|()| File::open(&lrat));
    let checked = stored
        .map(|file| minclue_verifier::check_lrat(formula.dimacs_clauses(), Heeding(file, stop)));
    let discard = || [&cnf, &lrat].into_iter().for_each(|path| _ = fs::remove_file(path));
    match checked {
        Ok(Ok(())) => Ok(Some(ProofFiles { cnf: path_text(cnf), lrat: path_text(lrat) })),
        _ if stop.is_set() => {
            discard();
            Ok(None)
        }
        Ok(Err(cause)) => Err(Error::CheckFailed(format!("the proof fails its check: {cause}"))
            .within(lrat.display())),
        Err(cause) => {
            discard();
            Err(Error::at(folder.display(), cause))
        }
    }
}

/// The new files for the formula and for the proof.
fn create(folder: &Path) -> io::Result<[(PathBuf, File); 2]> {
    let numbered = |number: u64| -> io::Result<_> {
        let path = |extension| folder.join(format!("impossible-{number}.{extension}"));
        let (cnf, lrat) = (path("cnf"), path("lrat"));
        let cnf_file = File::create_new(&cnf)?;
        let lrat_file = File::create_new(&lrat).inspect_err(|_| _ = fs::remove_file(&cnf))?;
        Ok([(cnf, cnf_file), (lrat, lrat_file)])
    };
    let mut number = 1;
    loop {
        match numbered(number) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            result => return result,
        }
    }
}

#[cfg(test)]
mod tests {
    use minclue_encoder::{Answer, Proofs, Solver};

    use super::*;

    #[test]
    fn a_proof_is_left_only_if_it_has_been_checked() {
        let (mut formula, stop) = (Formula::new(), Stop::default());
        let bit = formula.new_var();
        formula.add_clause([bit]);
        let satisfiable = formula.clone();
        formula.add_clause([!bit]);
        let answer = Solver::Varisat.solve(&formula, Proofs::Record, &stop);
        let Ok(Answer::Unsat(Some(mut proof))) = answer else { panic!("no proof") };
        let folder = tempfile::tempdir().unwrap();
        let mut store = |formula| {
            let stored = store(folder.path(), (formula, &mut proof), &stop);
            (stored.ok().map(|files| files.is_some()), fs::read_dir(&folder).unwrap().count())
        };
        assert_eq!(store(&formula), (Some(true), 2));
        assert_eq!(store(&satisfiable), (None, 4));
        stop.cancel();
        assert_eq!(store(&formula), (Some(false), 4));
    }
}
