//! `minclue man`: writes the manual pages, made from the same text as `--help`.

use std::fs;
use std::path::Path;

use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::*;
use crate::cli::{Cli, NAME};

const EXIT_STATUSES: [(Status, &str); 5] = [
    (Status::Answered, "Answered, if only with \"there is none\"."),
    (Status::CheckFailed, "A check failed: a bad certificate, a disagreement or a regression."),
    (Status::BadInput, "Bad usage or input."),
    (Status::TimedOut, "Cut short by a timeout."),
    (Status::Interrupted, "Interrupted; what was printed is finished."),
];

/// Write the manual page, or one for every command
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  minclue man | man -l -\n  minclue man --out ~/.local/share/man/man1"
)]
pub struct Args {
    /// Write minclue.1, minclue-check.1 and so on into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let mut report = Report::default();
    match &args.out {
        Some(folder) => {
            fs::create_dir_all(folder).map_err(|error| Error::at(folder.display(), error))?;
            write_pages(&command, folder, &mut report)?;
        }
        None => report.line(page(&command)?.trim_end()),
    }
    report.print()
}

fn write_pages(command: &clap::Command, folder: &Path, report: &mut Report) -> Result<()> {
    let path = folder.join(Man::new(command.clone()).get_filename());
    fs::write(&path, page(command)?).map_err(|error| Error::at(path.display(), error))?;
    report.line(path.display());
    command.get_subcommands().try_for_each(|subcommand| write_pages(subcommand, folder, report))
}

/// The generated page, with the examples under a heading of their own and the exit statuses.
fn page(command: &clap::Command) -> Result<String> {
    let mut generated = Vec::new();
    let source = format!("{NAME} {}", env!("CARGO_PKG_VERSION"));
    Man::new(command.clone().after_help(None))
        .source(source)
        .render(&mut generated)
        .map_err(Error::new)?;
    let mut roff = Roff::new();
    roff.control("SH", ["EXAMPLES"]).control("nf", []);
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    for line in examples.lines().filter(|line| !line.starts_with("Example")) {
        roff.text([roman(line.trim_start())]);
    }
    roff.control("fi", []).control("SH", ["EXIT STATUS"]);
    for (status, meaning) in EXIT_STATUSES {
        roff.control("TP", []).text([roman(status.code().to_string())]).text([roman(meaning)]);
    }
    Ok(String::from_utf8_lossy(&generated).into_owned() + &roff.to_roff())
}
