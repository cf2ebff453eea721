//! `minclue campaign report`: a page to publish beside the campaign's folder.

use super::*;

/// Print a page of Markdown: the result, the totals, who ran it, its audits, and how to check it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign report proof > proof.md")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    context.print(&campaign::report(&args.folder, &context.control)?, page::write)
}
