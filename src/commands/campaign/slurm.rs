//! `minclue campaign slurm`: a job array for the missing units.

use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::{self, PathBuf};

use minclue_campaign::{Campaign, SlurmOptions, Units};
use serde::Serialize;

use crate::context::{Context, warn};
use crate::error::{Error, Result, Status};
use crate::output;
use crate::report::{Report, counted};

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

#[derive(Serialize)]
struct Answer {
    script: Option<String>,
    job: Option<u64>,
    tasks: u64,
    units: u64,
    units_queued: u64,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    let (campaign, options) = (Campaign::open(&args.folder)?, options(args, context)?);
    let (array, job) = if args.submit {
        campaign.submit_missing(&options, &args.sbatch)?
    } else {
        (campaign.write_slurm_script(&options)?, None)
    };
    if let Some(refusal) = &array.lock_refusal {
        warn(format!("{refusal}; calls that overlap may submit a unit twice"));
    }
    let answer = Answer {
        job,
        script: array.script.as_ref().map(|path| path.display().to_string()),
        tasks: array.tasks.len() as u64,
        units: array.tasks.iter().map(Units::len).sum(),
        units_queued: array.queued.len(),
    };
    let mut report = Report::default();
    if context.json {
        report.json(&answer);
    } else {
        describe(&answer, &mut report);
    }
    report.print()
}

fn options(args: &Args, context: &Context) -> Result<SlurmOptions> {
    let program = match &args.program {
        Some(name) if name.file_name() == Some(name.as_os_str()) => Ok(name.clone()),
        Some(path) => path::absolute(path),
        None => crate::embed::program(),
    };
    let mut options =
        SlurmOptions::new(program.map_err(|cause| Error::at("cannot find minclue", cause))?);
    options.max_tasks = args.max_tasks;
    options.max_running = args.max_running;
    options.cpus_per_task = args.cpus_per_task;
    options.time = args.time.clone();
    options.partition = args.partition.clone();
    options.account = args.account.clone();
    options.grid_timeout = context.timeout;
    options.stop = context.interrupt.clone();
    Ok(options)
}

fn describe(answer: &Answer, report: &mut Report) {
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
