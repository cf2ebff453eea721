//! Stores a refuted formula with its proof, and checks the stored proof.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::Path;

use minclue_encoder::{Formula, Proof};
use serde::Serialize;

use crate::error::{Error, Result};

#[derive(Serialize)]
pub struct Files {
    pub cnf: String,
    pub lrat: String,
}

/// Writes `impossible-N.cnf` and `impossible-N.lrat` for the first N that is free in `folder`.
pub fn write(folder: &Path, formula: &Formula, proof: &mut Proof) -> Result<Files> {
    let attempt = |number: u64, proof: &mut Proof| -> io::Result<Files> {
        let path = |extension| folder.join(format!("impossible-{number}.{extension}"));
        let (cnf, lrat) = (path("cnf"), path("lrat"));
        if lrat.exists() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        formula.write_dimacs(File::create_new(&cnf)?)?;
        proof.write_lrat(File::create_new(&lrat)?)?;
        Ok(Files { cnf: cnf.display().to_string(), lrat: lrat.display().to_string() })
    };
    let mut number = 1;
    loop {
        match attempt(number, proof) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            result => return result.map_err(|cause| Error::at(folder.display(), cause)),
        }
    }
}

pub fn check(files: &Files, formula: &Formula) -> Result<()> {
    let proof = File::open(&files.lrat).map_err(|cause| Error::at(&files.lrat, cause))?;
    minclue_verifier::check_lrat(formula.dimacs_clauses(), proof)
        .map_err(|cause| Error::at(&files.lrat, format!("the proof fails its check: {cause}")))
}
