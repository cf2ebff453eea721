//! `minclue verify`: checks certificate folders without trusting the search or a SAT solver.

use std::fmt::Display;
use std::path::PathBuf;
use std::sync::Mutex;

use minclue_certify::certificates_at;
use minclue_verifier::{Claim, VerifyError, verify_with_progress};
use serde::Serialize;

use crate::context::Context;
use crate::error::{Error, Result, Status};
use crate::output;
use crate::progress::Progress;
use crate::report::{Report, counted};

/// Check certificates made by `certify`, trusting neither the search nor a SAT solver
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue verify certificates")]
pub struct Args {
    /// Folders that hold a certificate.json, or the folder given to `certify --out`
    #[arg(value_name = "CERTIFICATE", required = true)]
    folders: Vec<PathBuf>,
}

#[derive(Serialize)]
struct Answer<'a> {
    certificate: String,
    valid: bool,
    /// Whether the check came to a verdict.
    complete: bool,
    /// What the certificate asserts, valid or not, if that can be read.
    grid: Option<&'a str>,
    rules: Option<&'a str>,
    clues: Option<usize>,
    /// Its puzzles, only if it is valid.
    puzzles: Option<&'a [String]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    let mut folders = Vec::new();
    for path in &args.folders {
        folders.extend(certificates_at(path).map_err(|error| Error::at(path.display(), error))?);
    }
    let progress = Progress::new(context, || Some(folders.len()));
    let mut report = Report::default();
    for folder in folders.iter().take_while(|_| !context.interrupted()) {
        let stop = context.stop();
        let left = Mutex::new(1.0);
        let result = verify_with_progress(folder, &|| stop.is_set(), &|done| {
            *left.lock().expect("no thread panicked") -= done;
            progress.advance(done);
        });
        report.raise(match result {
            Ok(_) => Status::Answered,
            Err(VerifyError::Stopped) => Status::TimedOut,
            Err(_) => Status::CheckFailed,
        });
        if context.json {
            let claim =
                result.as_ref().ok().cloned().or_else(|| Claim::read_unverified(folder).ok());
            report.json(&Answer {
                certificate: folder.display().to_string(),
                valid: result.is_ok(),
                complete: !matches!(result, Err(VerifyError::Stopped)),
                grid: claim.as_ref().map(|claim| &claim.grid[..]),
                rules: claim.as_ref().map(|claim| &claim.rules[..]),
                clues: claim.as_ref().map(|claim| claim.clues),
                puzzles: result.as_ref().ok().map(|claim| &claim.puzzles[..]),
                error: result.as_ref().err().map(VerifyError::to_string),
            });
        } else {
            report.line(on_one_line(format_args!("# {}: {}", folder.display(), describe(&result))));
            result.iter().flat_map(|claim| &claim.puzzles).for_each(|puzzle| report.line(puzzle));
        }
        progress.advance(left.into_inner().expect("no thread panicked"));
        progress.suspend(|| report.print())?;
    }
    report.print()
}

fn describe(result: &std::result::Result<Claim, VerifyError>) -> String {
    let Claim { rules, grid, clues, puzzles, .. } = match result {
        Ok(claim) => claim,
        Err(VerifyError::Stopped) => return "not verified: cut short".to_owned(),
        Err(error) => return format!("INVALID: {error}"),
    };
    let clues = counted(*clues as u64, "clue");
    let which = format!("puzzle with at most {clues} in the {rules} grid {grid}");
    match puzzles.len() {
        0 => format!("valid: there is no {which}"),
        count => format!("valid: every {which} contains one of the {count} below"),
    }
}

/// Text from a user or a file, made unable to end a `#` line or to steer a terminal.
pub fn on_one_line(text: impl Display) -> String {
    text.to_string().replace(char::is_control, "?")
}
