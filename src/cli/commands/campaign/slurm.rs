//! `minclue campaign slurm`: a job array for the missing units.

use std::ffi::OsString;
use std::num::NonZeroU32;

use super::*;
use crate::campaign::{SlurmAnswer, SlurmOptions};

/// Write a Slurm batch script for the units that are neither finished nor queued, and print its path
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
    minclue campaign slurm proof --submit --cpus-per-task 8 --time 24:00:00")]
pub struct Args {
    /// The campaign's folder, which the compute nodes must see at the same path
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Also submit the script with sbatch
    #[arg(long)]
    submit: bool,
    /// The most tasks in the array; the cluster's MaxArraySize, and a limit of 100,000, also apply
    #[arg(long, value_name = "N", default_value_t = SlurmOptions::DEFAULT_MAX_TASKS)]
    max_tasks: NonZeroU32,
    /// The most tasks that run at once
    #[arg(long, value_name = "N")]
    max_running: Option<NonZeroU32>,
    /// The cores of one task, at most 4096
    #[arg(long, value_name = "N", default_value = "1")]
    cpus_per_task: NonZeroU32,
    /// The wall time of one task, as Slurm writes it
    #[arg(long, value_name = "LIMIT")]
    time: Option<String>,
    /// The partition to run in
    #[arg(long, value_name = "NAME")]
    partition: Option<String>,
    /// The account to charge
    #[arg(long, value_name = "NAME")]
    account: Option<String>,
    /// The minclue binary on the compute nodes; they look a bare name up on PATH [default: this one]
    #[arg(long, value_name = "PATH")]
    program: Option<PathBuf>,
    /// Further arguments for sbatch
    #[arg(last = true, value_name = "SBATCH_ARGS", requires = "submit")]
    sbatch: Vec<OsString>,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    output::outlast_reader();
    let program = match &args.program {
        Some(name) if name.file_name() == Some(name.as_os_str()) => Ok(name.clone()),
        Some(path) => std::path::absolute(path),
        None => context.program.clone().map_or_else(std::env::current_exe, Ok),
    };
    let mut options =
        SlurmOptions::new(program.map_err(|cause| Error::at("cannot find minclue", cause))?);
    (options.max_tasks, options.max_running) = (args.max_tasks, args.max_running);
    (options.cpus_per_task, options.time) = (args.cpus_per_task, args.time.clone());
    (options.partition, options.account) = (args.partition.clone(), args.account.clone());
    let sbatch = args.submit.then_some(&args.sbatch[..]);
    context.print(&campaign::slurm(&args.folder, options, sbatch, &context.control)?, describe)
}

fn describe(answer: &SlurmAnswer, report: &mut Report) {
    if answer.units_queued > 0 {
        report
            .line(format_args!("# already in the queue: {}", counted(answer.units_queued, "unit")));
    }
    let work = format!("{} in {}", counted(answer.units, "unit"), counted(answer.tasks, "task"));
    match (&answer.script, answer.job) {
        (None, _) => report.line("# nothing is left to submit"),
        (Some(_), Some(job)) => report.line(format_args!("# submitted job {job}: {work}")),
        (Some(script), None) => report.line(format_args!("# not submitted: {work}\n{script}")),
    }
}
