//! What `generate` prints for one pattern.

use std::time::Duration;

use minclue_encoder::strategy::{Generated, Refutation, Verdict};
use minclue_grid::{Pattern, Puzzle, Stop};
use minclue_strategies::{Difficulty, Goal, Rating, Reasoner, Step};
use serde::Serialize;

use super::Args;
use super::refutation::{self, Files};
use crate::commands::explain::list_steps;
use crate::context::Context;
use crate::error::{Result, Status};
use crate::report::{Report, counted};

/// The work done on one pattern.
pub struct Attempt {
    pub goal: Goal,
    pub generated: Generated,
    pub took: Duration,
    /// The pattern's time limit, which storing a proof is under too.
    pub stop: Stop,
}

#[derive(Serialize)]
struct Answer {
    pattern: Pattern,
    status: Verdict,
    puzzles: Vec<Puzzle>,
    /// The rating of each puzzle, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    ratings: Option<Vec<Option<Rating>>>,
    /// Why there are no further puzzles, if that is known, and the kind of that reason.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refuted_by: Option<&'static str>,
    #[serde(flatten)]
    files: Option<Files>,
    /// The solution path of each puzzle.
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Vec<Step>>>,
    seconds: f64,
}

impl Attempt {
    /// Stores the proof if there is one to store, and puts the answer into `report`.
    pub fn report(self, args: &Args, context: &Context, report: &mut Report) -> Result<()> {
        let (goal, mut status) = (self.goal, self.generated.verdict());
        let Generated { puzzles, mut refutation, .. } = self.generated;
        let mut files = None;
        if let Some(folder) = &args.out
            && let Some(Refutation::Sat(formula, Some(proof))) = &mut refutation
            && puzzles.is_empty()
        {
            files = refutation::store(folder, (formula.formula(), proof), &self.stop, report)?;
            if files.is_none() {
                (status, refutation) = (Verdict::Timeout, None);
            }
        }
        if status == Verdict::Timeout {
            report.raise(Status::TimedOut);
        }
        let reasoner = Reasoner::new(goal.rules(), goal.strategies());
        let answer = Answer {
            pattern: Pattern::new(goal.rules().size(), goal.cells()),
            status,
            ratings: goal
                .rating()
                .map(|(rater, _)| puzzles.iter().map(|p| rater.rating(p)).collect()),
            reason: refutation.as_ref().map(Refutation::to_string),
            refuted_by: refutation.as_ref().map(Refutation::name),
            files,
            steps: args
                .explain
                .then(|| puzzles.iter().map(|p| reasoner.explain(p).steps).collect()),
            seconds: self.took.as_secs_f64(),
            puzzles,
        };
        if context.json {
            report.json(&answer);
        } else {
            describe(args, &goal, &answer, report);
        }
        Ok(())
    }
}

/// The request in a few words: `ns,hs,lc`, or `ns,hs,lc, rated 2.6, minimal`.
fn terms(goal: &Goal) -> String {
    let rating = goal.rating().map(|(_, range)| format!(", rated {range}")).unwrap_or_default();
    format!("{}{rating}{}", goal.strategies(), if goal.is_minimal() { ", minimal" } else { "" })
}

fn describe(args: &Args, goal: &Goal, answer: &Answer, report: &mut Report) {
    let (terms, puzzles) = (terms(goal), counted(answer.puzzles.len() as u64, "puzzle"));
    let verdict = match (answer.status, &answer.reason) {
        (Verdict::Impossible, Some(reason)) => format!("impossible with {terms}: {reason}"),
        (Verdict::Timeout, _) if answer.puzzles.is_empty() => "cut short, undecided".to_owned(),
        (Verdict::Timeout, _) => format!("cut short after {puzzles}"),
        (_, Some(_)) => format!("found {puzzles} for {terms}, and there are no more"),
        (_, None) => format!("found {puzzles} for {terms}"),
    };
    report.line(format_args!("# {}: {verdict}", answer.pattern));
    if let Some(Files { cnf, lrat }) = &answer.files {
        report.line(format_args!("# checked proof: {lrat:?} refutes {cnf:?}"));
    } else if args.out.is_some() && answer.status == Verdict::Impossible {
        report.line("# this is a plain argument, which leaves no proof file");
    }
    for (index, puzzle) in answer.puzzles.iter().enumerate() {
        if let Some(rating) = answer.ratings.as_ref().and_then(|ratings| ratings[index]) {
            report.line(format_args!("# {}", Difficulty::Rated(rating)));
        }
        report.line(puzzle);
        answer.steps.iter().for_each(|paths| list_steps(&paths[index], report));
    }
}
