//! Writes the formula a step at a time, so that memory does not grow with the steps.

use std::io::{self, BufWriter, Write};

use minclue_grid::Stop;
use minclue_strategies::Goal;

use super::StrategyFormula;
use crate::Formula;

/// The formula for a goal with a fixed number of steps, which is written but never held whole.
///
/// It is built twice, since both languages begin with its size. The text is that of
/// [`StrategyFormula`]. Once `stop` has fired, writing fails and leaves the text incomplete.
#[derive(Clone, Copy, Debug)]
pub struct StreamedFormula {
    goal: Goal,
    steps: usize,
    finished: bool,
}

impl StreamedFormula {
    /// With `finished`, as after [`StrategyFormula::require_finished`].
    pub fn new(goal: Goal, steps: usize, finished: bool) -> Self {
        Self { goal, steps, finished }
    }

    /// Writes DIMACS CNF.
    pub fn write_dimacs(&self, out: &mut dyn Write, stop: &Stop) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        let (mut head, mut variables, mut clauses) = (Formula::new(), 0, 0);
        self.for_each_part(stop, |part| {
            head.comments.append(&mut part.comments);
            let ends = part.sections.iter().skip(1).map(|section| section.0);
            for ((start, title), end) in part.sections.iter().zip(ends.chain([part.clause_count()]))
            {
                if *start < end {
                    let (first, last) = (clauses + start + 1, clauses + end);
                    head.comment(format!("Clauses {first} to {last}: {title}"));
                }
            }
            (variables, clauses) = (part.variable_count(), clauses + part.clause_count());
            Ok(())
        })?;
        write_lines(&mut out, |text| head.write_dimacs(text), |line| line.starts_with(b"c"))?;
        writeln!(out, "p cnf {variables} {clauses}")?;
        let is_clause = |line: &[u8]| !line.starts_with(b"c") && !line.starts_with(b"p");
        self.for_each_part(stop, |part| {
            write_lines(&mut out, |text| part.write_dimacs(text), is_clause)
        })?;
        out.flush()
    }

    /// Writes a MiniZinc model in which `x[i]` is DIMACS variable `i`.
    pub fn write_minizinc(&self, out: &mut dyn Write, stop: &Stop) -> io::Result<()> {
        let (mut out, mut head) = (BufWriter::new(out), Formula::new());
        self.for_each_part(stop, |part| {
            head.comments.append(&mut part.comments);
            head.new_vars(part.variable_count() - head.variable_count());
            Ok(())
        })?;
        let is_end = |line: &[u8]| line.starts_with(b"solve");
        write_lines(&mut out, |text| head.write_minizinc(text), |line| !is_end(line))?;
        self.for_each_part(stop, |part| {
            part.comments.clear();
            let is_body = |line: &[u8]| !line.starts_with(b"array") && !is_end(line);
            write_lines(&mut out, |text| part.write_minizinc(text), is_body)
        })?;
        write_lines(&mut out, |text| head.write_minizinc(text), is_end)?;
        out.flush()
    }

    /// Visits the clauses before the first step, then those of each step, then the last ones.
    fn for_each_part(
        &self,
        stop: &Stop,
        mut visit: impl FnMut(&mut Formula) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut formula = StrategyFormula::until(&self.goal, stop);
        for part in 0..=self.steps + usize::from(self.finished) {
            if part <= self.steps {
                formula.extend_to(part);
            } else {
                formula.require_finished();
            }
            if stop.is_set() {
                return Err(io::Error::other("stopped"));
            }
            let mut clauses = std::mem::take(formula.formula_mut());
            (0..clauses.variable_count()).for_each(|_| _ = formula.formula_mut().new_var());
            visit(&mut clauses)?;
        }
        Ok(())
    }
}

/// Passes on the `wanted` lines of what `produce` writes.
fn write_lines(
    out: &mut impl Write,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    wanted: impl Fn(&[u8]) -> bool,
) -> io::Result<()> {
    produce(&mut Sieve { out, wanted, line: Vec::new() })
}

struct Sieve<W, F> {
    out: W,
    wanted: F,
    /// The line that has not ended yet.
    line: Vec<u8>,
}

impl<W: Write, F: Fn(&[u8]) -> bool> Write for Sieve<W, F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(piece);
            if piece.ends_with(b"\n") {
                if (self.wanted)(&self.line) {
                    self.out.write_all(&self.line)?;
                }
                self.line.clear();
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
