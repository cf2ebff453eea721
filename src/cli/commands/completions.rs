//! `minclue completions`: writes a shell's completion script.

use clap::CommandFactory;
use clap_complete::Shell;

use super::*;
use crate::cli::{Cli, NAME};

/// Write the completion script for a shell
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  minclue completions bash > ~/.local/share/bash-completion/completions/minclue"
)]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: &Args) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), NAME, &mut script);
    let mut report = Report::default();
    report.line(String::from_utf8_lossy(&script).trim_end());
    report.print()
}
