//! `minclue certify`: proves what `check` claims, and compares the two.

use std::path::{Path, PathBuf};
use std::time::Instant;

use minclue_certify::{Certifier, CertifyError, Disagreement, Proof, Verdict};
use minclue_encoder::Solver;
use minclue_grid::{Grid, Puzzle, Rules, Size, Variant};
use rand::SeedableRng;
use rand::seq::index;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::regress::read_all;
use super::verify::on_one_line;
use crate::context::{Context, board_size, named};
use crate::error::{Error, Result, Status};
use crate::input::{InputArgs, Item};
use crate::report::{Report, counted, held_limit};
use crate::{batch, output, solution};

/// Random grids are drawn and certified in rounds of this many.
const DRAWN_AT_ONCE: usize = 4096;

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
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u8).range(..=81))]
    clues: u8,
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
    solver: Solver,
}

impl ProofArgs {
    /// Refuses a solver that would not be used.
    pub fn check(&self) -> Result<()> {
        if self.proof != Proof::Sat && self.solver != Solver::default() {
            return Err(Error::new("--proof sets uses no SAT solver; leave out --solver"));
        }
        Ok(())
    }

    pub fn certifier(&self, rules: Rules, clues: usize) -> Certifier {
        let mut certifier = Certifier::new(rules, clues);
        certifier.proof = self.proof;
        certifier.solver = self.solver.clone();
        certifier.out = self.out.clone();
        certifier
    }
}

#[derive(Serialize)]
struct Answer<'a> {
    grid: Grid,
    rules: Variant,
    clues: u8,
    /// Whether there is a verdict. Without one, what follows it is null.
    complete: bool,
    puzzles: Option<&'a [Puzzle]>,
    minimal_puzzles: Option<&'a [Puzzle]>,
    agree: Option<bool>,
    cases: Option<usize>,
    certificate: Option<String>,
    proof_checked: bool,
    proof: &'static str,
    /// The SAT solver, if one is used.
    solver: Option<String>,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    disagreement: Option<&'a Disagreement>,
    #[serde(skip_serializing_if = "Option::is_none")]
    evidence: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    args.proof.check()?;
    output::outlast_reader();
    let mut rng = ChaCha8Rng::seed_from_u64(context.seed);
    match args.sample.map(|count| count as usize) {
        None => certify(args, &args.input, context),
        Some(count) if args.input.inputs.is_empty() => {
            certify_random(args, count, &mut rng, context)
        }
        Some(count) => certify_drawn(args, &sample(args, count, &mut rng, context)?, context),
    }
}

fn certify(args: &Args, input: &InputArgs, context: &Context) -> Result<Status> {
    batch::for_each(context, input, |board: &Puzzle, job, report| {
        let started = Instant::now();
        let rules = context.rules(board.size());
        let grid = solution::grid(rules, board, &job.stop)?;
        let mut certifier = args.proof.certifier(rules, args.clues.into());
        certifier.limit = held_limit(args.limit);
        let result = certifier.run(&grid, &job.stop, &|done| job.advance(done));
        report.raise(match &result {
            Ok(verdict) if verdict.disagreement.is_none() => Status::Answered,
            Ok(_) | Err(CertifyError::Unsound { .. }) => Status::CheckFailed,
            Err(CertifyError::Stopped) => Status::TimedOut,
            Err(error @ CertifyError::TooManyPuzzles(_)) => {
                let or_raise =
                    if certifier.limit < held_limit(u64::MAX) { " or raise --limit" } else { "" };
                return Err(Error::new(format!("{error}; lower --clues{or_raise}")));
            }
            Err(error) => return Err(Error::new(error)),
        });
        match &result {
            _ if context.json => report.json(&answer(args, &certifier, grid, &result, started)),
            Ok(verdict) => describe(args, &grid, verdict, report),
            Err(error) => report.line(format_args!("# {grid}: not certified: {error}")),
        }
        Ok(())
    })
}

/// Certifies `grids` as if they had been typed.
fn certify_drawn(args: &Args, grids: &[Grid], context: &Context) -> Result<Status> {
    if grids.is_empty() {
        return Ok(Status::Answered);
    }
    let inputs = grids.iter().map(|grid| grid.to_string().into()).collect();
    certify(args, &InputArgs { inputs, keep_going: args.input.keep_going }, context)
}

/// A 9x9 X or DG grid takes seconds to draw. A draw that is cut short ends the sample, because the
/// later grids would no longer follow from the seed.
fn certify_random(
    args: &Args,
    mut left: usize,
    rng: &mut ChaCha8Rng,
    context: &Context,
) -> Result<Status> {
    let (rules, mut status) = (context.rules(args.size), Status::Answered);
    while left > 0 && !context.interrupted() {
        let wanted = left.min(DRAWN_AT_ONCE);
        let draw = |_| Grid::random_until(rules, rng, &context.stop());
        let grids: Vec<Grid> = (0..wanted).map_while(draw).collect();
        status = status.max(certify_drawn(args, &grids, context)?);
        left -= grids.len();
        if grids.len() < wanted {
            let left = counted(left as u64, "grid");
            return Err(Error::TimedOut(format!("cut short with {left} still to draw")));
        }
    }
    Ok(status)
}

/// The grids of `count` items drawn from the input.
fn sample(args: &Args, count: usize, rng: &mut ChaCha8Rng, context: &Context) -> Result<Vec<Grid>> {
    let items = read_all(&args.input, context)?;
    let mut drawn = index::sample(rng, items.len(), count.min(items.len())).into_vec();
    drawn.sort_unstable();
    let mut grids = Vec::new();
    for Item { value, place } in drawn.into_iter().map(|index| &items[index]) {
        let grid = solution::grid(context.rules(value.size()), value, &context.stop());
        match grid.map_err(|error| error.within(place)) {
            _ if context.interrupted() => return Err(Error::Interrupted),
            Err(error) if args.input.keep_going || error.status() == Status::TimedOut => {
                batch::pass_over(&error)
            }
            grid => grids.push(grid?),
        }
    }
    Ok(grids)
}

fn answer<'a>(
    args: &Args,
    certifier: &Certifier,
    grid: Grid,
    result: &'a std::result::Result<Verdict, CertifyError>,
    started: Instant,
) -> Answer<'a> {
    let verdict = result.as_ref().ok();
    let text = |path: &Path| path.display().to_string();
    Answer {
        grid,
        rules: certifier.rules.variant(),
        clues: args.clues,
        complete: verdict.is_some(),
        puzzles: verdict.map(|verdict| &verdict.puzzles[..]),
        minimal_puzzles: verdict.map(|verdict| &verdict.minimal_puzzles[..]),
        agree: verdict.map(|verdict| verdict.disagreement.is_none()),
        cases: verdict.map(|verdict| verdict.cases),
        certificate: verdict.and_then(|verdict| verdict.certificate.as_deref().map(text)),
        proof_checked: verdict.is_some_and(|verdict| verdict.proof_checked),
        proof: certifier.proof.name(),
        solver: (certifier.proof == Proof::Sat).then(|| certifier.solver.to_string()),
        seconds: started.elapsed().as_secs_f64(),
        disagreement: verdict.and_then(|verdict| verdict.disagreement.as_ref()),
        evidence: verdict.and_then(|verdict| verdict.evidence.as_deref().map(text)),
        error: result.as_ref().err().map(CertifyError::to_string),
    }
}

fn describe(args: &Args, grid: &Grid, verdict: &Verdict, report: &mut Report) {
    let clues = counted(args.clues.into(), "clue");
    let claim = match (verdict.puzzles.len(), verdict.minimal_puzzles.len()) {
        (_, 0) => format!("no puzzle with at most {clues}"),
        (count, _) => format!("{} with {clues}", counted(count as u64, "puzzle")),
    };
    let solver = on_one_line(&args.proof.solver);
    let proof = match (verdict.proof_checked, args.proof.solver.gives_proofs()) {
        (true, true) => "proof checked".to_owned(),
        (true, false) => format!("by {solver}, then by varisat, whose proof was checked"),
        (false, _) => format!("by {solver}, no proof was checked"),
    };
    let agreement = if verdict.disagreement.is_none() { "agrees" } else { "DISAGREES" };
    report.line(format_args!("# {grid}: {claim}; {proof}; the search {agreement}"));
    if let Some(disagreement) = &verdict.disagreement {
        for (fault, puzzles) in
            [("missed", &disagreement.missed), ("wrongly gave", &disagreement.spurious)]
        {
            puzzles
                .iter()
                .for_each(|puzzle| report.line(format_args!("# the search {fault} {puzzle}")));
        }
    }
    for (name, folder) in [("certificate", &verdict.certificate), ("evidence", &verdict.evidence)] {
        if let Some(folder) = folder {
            report.line(format_args!("# {name}: {}", on_one_line(folder.display())));
        }
    }
    verdict.puzzles.iter().for_each(|puzzle| report.line(puzzle));
}
