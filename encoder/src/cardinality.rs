//! Constraints on how many literals are true.

use crate::{Formula, Lit};

/// Up to this many literals, "at most one" is a clause for each pair.
const PAIRWISE_LIMIT: usize = 9;

/// A count of true literals in unary: a node of a totalizer (Bailleux and Boufkhad).
///
/// A count of `k` or more forces [`Counter::reaches`]`(k)` true. The converse is not encoded, so
/// a counter serves upper bounds. Solvers learn clauses about its nodes: the shape of the tree
/// decides how short a refutation can be.
#[derive(Clone, Debug)]
pub struct Counter {
    outputs: Vec<Lit>,
}

impl Counter {
    /// Counts `literals` with a balanced tree, far enough to enforce any bound up to `most`.
    pub fn new(formula: &mut Formula, literals: &[Lit], most: usize) -> Counter {
        if literals.len() <= 1 {
            let outputs = literals.to_vec();
            return Counter { outputs };
        }
        let (left, right) = literals.split_at(literals.len() / 2);
        let left = Counter::new(formula, left, most);
        let right = Counter::new(formula, right, most);
        Counter::sum(formula, &left, &right, most)
    }

    /// Adds two counters, each made with at least this `most`.
    pub fn sum(formula: &mut Formula, left: &Counter, right: &Counter, most: usize) -> Counter {
        let width = (left.outputs.len() + right.outputs.len()).min(most.saturating_add(1));
        let outputs = formula.new_vars(width);
        for i in 0..=left.outputs.len() {
            for j in (0..=right.outputs.len()).filter(|j| (1..=width).contains(&(i + j))) {
                let reached = left.reaches(i).into_iter().chain(right.reaches(j));
                formula.add_clause(reached.map(|lit| !lit).chain([outputs[i + j - 1]]));
            }
        }
        Counter { outputs }
    }

    /// The literal forced by a count of `count` or more; none for 0 or beyond the counter's range.
    pub fn reaches(&self, count: usize) -> Option<Lit> {
        self.outputs.get(count.checked_sub(1)?).copied()
    }

    /// Requires a count of at most `most`, which may not exceed what the counter was made for.
    pub fn at_most(&self, formula: &mut Formula, most: usize) {
        if let Some(&too_many) = self.outputs.get(most) {
            formula.add_clause([!too_many]);
        }
    }
}

impl Formula {
    /// Requires that at most one of `literals` is true.
    pub fn at_most_one(&mut self, literals: &[Lit]) {
        if literals.len() > PAIRWISE_LIMIT {
            return self.at_most(literals, 1);
        }
        for (index, &first) in literals.iter().enumerate() {
            for &second in &literals[index + 1..] {
                self.add_clause([!first, !second]);
            }
        }
    }

    /// Requires that exactly one of `literals` is true.
    pub fn exactly_one(&mut self, literals: &[Lit]) {
        self.add_clause(literals.iter().copied());
        self.at_most_one(literals);
    }

    /// Requires that at most `most` of `literals` are true.
    pub fn at_most(&mut self, literals: &[Lit], most: usize) {
        if most < literals.len() {
            Counter::new(self, literals, most).at_most(self, most);
        }
    }

    /// Requires that at least `least` of `literals` are true.
    pub fn at_least(&mut self, literals: &[Lit], least: usize) {
        let negated: Vec<Lit> = literals.iter().map(|&lit| !lit).collect();
        match literals.len().checked_sub(least) {
            Some(most_false) => self.at_most(&negated, most_false),
            None => self.add_clause([]),
        }
    }
}
