//! `minclue campaign merge`: takes in the units that were finished in other folders.

use super::*;
use crate::campaign::MergeAnswer;

/// Copy in the finished units of other folders with the same plan; a sound result is never replaced
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign merge proof from-ada from-grace")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The folders to take units from, which are left as they are
    #[arg(value_name = "OTHER", required = true)]
    others: Vec<PathBuf>,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    output::outlast_reader();
    context.print(&campaign::merge(&args.folder, &args.others, &context.control)?, describe)
}

fn describe(&MergeAnswer { ref merger, complete }: &MergeAnswer, report: &mut Report) {
    for damage in &merger.damaged {
        report.line(format_args!("# {}; not taken", on_one_line(damage)));
    }
    for conflict in &merger.conflicts {
        report.line(format_args!(
            "# {} DIFFERS from the result here, first at position {}; not taken",
            on_one_line(conflict.path.display()),
            conflict.position
        ));
    }
    if merger.units_held > 0 {
        let held = counted(merger.units_held, "unit");
        report.line(format_args!("# not taken: {held} that a runner holds here"));
    }
    report.line(format_args!(
        "# added {}; {} already here and the same{}",
        counted(merger.units_added, "unit"),
        merger.units_agreeing,
        if complete { "" } else { "; it was cut short: run it again to go on" }
    ));
}
