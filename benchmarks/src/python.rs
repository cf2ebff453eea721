//! The Python package beside the command. The work is done by `python_loop.py`.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::grids::Data;

/// Time a Python loop, and calls on many boards, beside the command
#[derive(clap::Args)]
pub struct Args {
    /// A Python that has the package
    python: PathBuf,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let mut command = Command::new(&args.python);
    command.args(["-c", include_str!("../python_loop.py"), "--minclue"]).arg(minclue);
    let status = command.arg("--puzzles").arg(args.data.path("royle17.txt")).status()?;
    if status.success() { Ok(()) } else { Err(format!("Python ended with {status}").into()) }
}
