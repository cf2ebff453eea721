//! `minclue certify`: proves what `check` claims, and compares the two.

use super::*;

/// Prove which puzzles a grid has, check the proof, and compare with `check`
///
/// A proper puzzle given as input stands for its solution.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  minclue certify --clues 16 --proof sets --out certificates grids.txt"
)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The number of clues; the proof covers all fewer as well
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = cells())]
    clues: usize,
    #[command(flatten)]
    proof: ProofArgs,
    /// Certify K grids drawn from the input, or K random grids if no input is named
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    sample: Option<u32>,
    /// The rows of the random grids: 4, 6 or 9
    #[arg(long, value_name = "S", default_value = "9", value_parser = board_size, requires = "sample", conflicts_with = "inputs")]
    size: Size,
    /// Give up on a grid with more puzzles than this
    #[arg(long, value_name = "K", default_value_t = 100_000)]
    limit: u64,
}

/// How to prove a claim, and where to keep the proof.
#[derive(clap::Args)]
pub struct ProofArgs {
    /// sat: a SAT solver's proof, up to gigabytes; sets: only witnesses, small and quick
    #[arg(long, value_name = "KIND", default_value = "sat", value_parser = named(Proof::ALL, Proof::name))]
    proof: Proof,
    /// Keep each certificate in a new folder here [default: check it and discard it]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// For `--proof sat`: varisat, splr, or a DIMACS solver's command; only varisat gives a proof
    #[arg(long, value_name = "NAME", default_value = "varisat")]
    solver: SatSolver,
}

impl ProofArgs {
    pub fn prover(&self) -> Result<Prover> {
        let prover =
            Prover::new().proof(self.proof).out(self.out.clone()).solver(self.solver.clone());
        prover.check().map(|()| prover)
    }
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let certify = Certify::new(NO_BOARD).rules(context.rules).clues(args.clues).limit(args.limit);
    let certify = certify.prover(args.proof.prover()?);
    output::outlast_reader();
    let work = |grid: Puzzle, _, control: &Control, report: &mut Report| {
        let answer = certify.clone().grid(grid).run(control)?;
        report.add(context.json, &answer, |answer, report| describe(args, answer, report));
        Ok(())
    };
    let Some(count) = args.sample.map(|count| count as usize) else {
        return batch::for_each(context, &args.input, work, Report::print);
    };
    let control = &context.control.clone().stop(context.control.stop.child(None));
    let items: Box<dyn Iterator<Item = _> + Send> = if args.input.inputs.is_empty() {
        Box::new(certify.random_grids(args.size, count, context.seed, control))
    } else {
        Box::new(Certify::sample(args.input.all(context)?, count, context.seed).map(Ok))
    };
    context.begin(|| items.size_hint().1);
    batch::over((items, |_: &_| false), control, args.input.keep_going, work, Report::print)
}

fn describe(args: &Args, answer: &CertifyAnswer, report: &mut Report) {
    let (grid, clues) = (answer.grid, counted(answer.clues, "clue"));
    let Some((puzzles, minimal)) = answer.puzzles.as_ref().zip(answer.minimal_puzzles.as_ref())
    else {
        let error = answer.error.as_deref().unwrap_or_default();
        return report.line(format_args!("# {grid}: not certified: {error}"));
    };
    let claim = match minimal.len() {
        0 => format!("no puzzle with at most {clues}"),
        _ => format!("{} with {clues}", counted(puzzles.len(), "puzzle")),
    };
    let solver = on_one_line(&args.proof.solver);
    let proof = match (answer.proof_checked, args.proof.solver.gives_proofs()) {
        (true, true) => "proof checked".to_owned(),
        (true, false) => format!("by {solver}, then by varisat, whose proof was checked"),
        (false, _) => format!("by {solver}, no proof was checked"),
    };
    let agreement = if answer.disagreement.is_none() { "agrees" } else { "DISAGREES" };
    report.line(format_args!("# {grid}: {claim}; {proof}; the search {agreement}"));
    if let Some(disagreement) = &answer.disagreement {
        for (fault, puzzles) in
            [("missed", &disagreement.missed), ("wrongly gave", &disagreement.spurious)]
        {
            report.lines(puzzles.iter().map(|puzzle| format!("# the search {fault} {puzzle}")));
        }
    }
    name_folders(&answer.certificate, &answer.evidence, report);
    report.lines(puzzles);
}

pub fn name_folders(certificate: &Option<String>, evidence: &Option<String>, report: &mut Report) {
    for (name, folder) in [("certificate", certificate), ("evidence", evidence)] {
        report.lines(folder.iter().map(|folder| format!("# {name}: {}", on_one_line(folder))));
    }
}
