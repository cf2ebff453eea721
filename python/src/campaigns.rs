//! The steps of a campaign.

use std::path::PathBuf;

use minclue::Prover;
use minclue::campaign::{self, Audit, Init, Run, Verify};
use pyo3::prelude::*;

use crate::calls::{Answers, answer, streamed};
use crate::options::Options;

#[pyfunction]
pub fn campaign_init(folder: PathBuf, options: Options) -> PyResult<Answers> {
    let init =
        filled!(Init::new(folder).seed(options.seed()?), options; rules, grids, band, frames);
    let init = filled!(init, options; sample, size, clues, unit_size, limit);
    answer(&options, move |control| init.run(control))
}

#[pyfunction]
pub fn campaign_run(folder: PathBuf, options: Options) -> PyResult<Answers> {
    let run = filled!(Run::new(folder), options; unit, checkpoint, simd, memory);
    answer(&options, move |control| run.run(control))
}

#[pyfunction]
pub fn campaign_status(folder: PathBuf, options: Options) -> PyResult<Answers> {
    answer(&options, move |control| campaign::status(&folder, control))
}

#[pyfunction]
pub fn campaign_results(folder: PathBuf, options: Options) -> PyResult<Answers> {
    streamed(&options, move |control, keep| campaign::results(&folder, control, keep))
}

#[pyfunction]
pub fn campaign_verify(folder: PathBuf, options: Options) -> PyResult<Answers> {
    let verify = filled!(Verify::new(folder).seed(options.seed()?), options; known, sample);
    answer(&options, move |control| verify.run(control))
}

#[pyfunction]
pub fn campaign_audit(folder: PathBuf, options: Options) -> PyResult<Answers> {
    let audit = Audit::new(folder).prover(filled!(Prover::new(), options; proof, out, solver));
    let audit = filled!(audit.seed(options.seed()?), options; sample, simd);
    streamed(&options, move |control, keep| audit.run(control, keep).map(drop))
}

#[pyfunction]
pub fn campaign_merge(folder: PathBuf, options: Options) -> PyResult<Answers> {
    let others: Vec<PathBuf> = options.0.as_any().get_item("others")?.extract()?;
    answer(&options, move |control| campaign::merge(&folder, &others, control))
}

#[pyfunction]
pub fn campaign_compare(folder: PathBuf, options: Options) -> PyResult<Answers> {
    let other: PathBuf = options.0.as_any().get_item("other")?.extract()?;
    answer(&options, move |control| campaign::compare(&folder, &other, control))
}

#[pyfunction]
pub fn campaign_report(folder: PathBuf, options: Options) -> PyResult<Answers> {
    answer(&options, move |control| campaign::report(&folder, control))
}
