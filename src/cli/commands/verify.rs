//! `minclue verify`: checks certificate folders without trusting the search or a SAT solver.

use super::*;

/// Check certificates made by `certify`, trusting neither the search nor a SAT solver
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue verify certificates")]
pub struct Args {
    /// Folders that hold a certificate.json, or the folder given to `certify --out`
    #[arg(value_name = "CERTIFICATE", required = true)]
    folders: Vec<PathBuf>,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    output::outlast_reader();
    let all: Result<Vec<_>> = args.folders.iter().map(|path| Verify::all_at(path)).collect();
    let all = all?.concat();
    context.begin(|| Some(all.len()));
    context.control.by_item(|control, finish| {
        let mut all = all.iter().take_while(|_| !context.interrupted());
        all.try_for_each(|verify| context.print(&verify.run(control)?, describe).map(|()| finish()))
    })
}

fn describe(answer: &VerifyAnswer, report: &mut Report) {
    let [rules, grid, error] = [&answer.rules, &answer.grid, &answer.error]
        .map(|text| text.as_deref().unwrap_or_default());
    let clues = counted(answer.clues.unwrap_or(0), "clue");
    let which = format!("puzzle with at most {clues} in the {rules} grid {grid}");
    let verdict = match answer.puzzles.as_ref().map(Vec::len) {
        None if answer.complete => format!("INVALID: {error}"),
        None => "not verified: cut short".to_owned(),
        Some(0) => format!("valid: there is no {which}"),
        Some(count) => format!("valid: every {which} contains one of the {count} below"),
    };
    report.line(on_one_line(format_args!("# {}: {verdict}", answer.certificate)));
    report.lines(answer.puzzles.iter().flatten());
}
