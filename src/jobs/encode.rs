//! Writes a question as a formula for another solver.

use std::io::{self, Write};

use minclue_checker::{Solutions, find_sets_until};
use minclue_encoder::strategy::StreamedFormula;
use minclue_encoder::{ClueCase, SolutionFormula, minizinc};

use super::heeding::Heeding;
use super::solution;
use crate::*;

/// What a formula asks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Question {
    /// It has one model for each solution.
    Solutions(Puzzle),
    /// It is satisfiable if there is a second solution.
    Uniqueness(Puzzle),
    /// It is satisfiable if so many clues hit the known unavoidable sets of a grid.
    Clues(Puzzle, usize),
    /// It is unsatisfiable only if no digits on a pattern let the strategies solve it.
    Strategies(Pattern, Demands),
}

request! {
    /// Writes a question as a formula for a SAT or constraint solver.
    Encode(
        /// The question.
        question: Question,
    ) {
        /// The rules.
        rules: Variant,
        /// Writes MiniZinc, not DIMACS.
        minizinc: bool,
        /// For clues: leaves out the sets with more cells than this.
        max_size: Option<usize>,
        /// For strategies: the number of steps, by default one for each empty cell.
        steps: Option<usize>,
        /// For strategies: requires a full board after the steps.
        finished: bool,
    }
}

type Writer = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + Send>;

/// A formula that is ready to be written. That counts towards the timeout too.
pub struct Encoding(Writer, Stop);

impl Encoding {
    /// Writes the formula to `out`, in large blocks.
    pub fn write(self, out: impl Write) -> Result<()> {
        let Self(writer, stop) = self;
        writer(&mut Heeding(out, &stop)).map_err(|cause| match stop.is_set() {
            true => Error::cut_short("the output is incomplete"),
            false => Error::Output(cause),
        })
    }
}

impl Encode {
    /// Prepares the formula.
    pub fn run(&self, control: &Control) -> Result<Encoding> {
        control.job(|stop| {
            let writer = match &self.question {
                Question::Solutions(puzzle) => self.solutions(puzzle, false, stop),
                Question::Uniqueness(puzzle) => self.solutions(puzzle, true, stop),
                Question::Clues(grid, clues) => self.few_clues(grid, *clues, stop),
                Question::Strategies(pattern, demands) => {
                    self.path(*pattern, demands, stop.clone())
                }
            };
            Ok(Encoding(writer?, stop.clone()))
        })
    }

    fn solutions(&self, puzzle: &Puzzle, but_one: bool, stop: &Stop) -> Result<Writer> {
        let rules = solution::rules_of(self.rules, puzzle)?;
        let excluded = match but_one.then(|| solution::solve(rules, puzzle, stop)).transpose()? {
            Some(Solutions::One(grid) | Solutions::Many(grid, _)) => Some(grid),
            Some(Solutions::None) | None => None,
        };
        if self.minizinc {
            return Ok(text(minizinc::solutions_model(rules, puzzle, excluded.as_ref())));
        }
        let mut solutions = SolutionFormula::new(rules, puzzle);
        excluded.iter().for_each(|grid| solutions.exclude(grid));
        Ok(Box::new(move |out| solutions.formula().write_dimacs(out)))
    }

    fn few_clues(&self, board: &Puzzle, clues: usize, stop: &Stop) -> Result<Writer> {
        let (rules, grid) = solution::grid(self.rules, board, stop)?;
        let mut sets: Vec<_> =
            find_sets_until(rules, &grid, stop).iter().map(|it| it.cells()).collect();
        sets.retain(|set| self.max_size.is_none_or(|most| set.len() <= most));
        if self.minizinc {
            return Ok(text(minizinc::clues_model(&grid, clues, &sets)));
        }
        let case = ClueCase::whole(grid.size(), request::cell_count("clues", clues)?);
        let (mut formula, cells) = case.formula(case.counting_tree(&sets).as_ref());
        formula.comment(format!(
            "No model means no puzzle of at most {clues} clues in this {rules:?} grid:"
        ));
        formula.comment(grid.to_string());
        formula.section("each unavoidable set holds a clue");
        sets.iter().for_each(|&set| cells.hit(&mut formula, set));
        Ok(Box::new(move |out| formula.write_dimacs(out)))
    }

    fn path(&self, pattern: Pattern, demands: &Demands, stop: Stop) -> Result<Writer> {
        let steps = self.steps.unwrap_or(pattern.size().cell_count() - pattern.cells().len());
        let formula =
            StreamedFormula::new(demands.goal(self.rules, pattern)?, steps, self.finished);
        Ok(match self.minizinc {
            true => Box::new(move |out| formula.write_minizinc(out, &stop)),
            false => Box::new(move |out| formula.write_dimacs(out, &stop)),
        })
    }
}

fn text(model: String) -> Writer {
    Box::new(move |out| out.write_all(model.as_bytes()))
}
