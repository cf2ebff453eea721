//! Literals, formulas in conjunctive normal form, and models.

use std::fmt;
use std::ops::Not;

/// A variable or its negation. Variables come from [`Formula::new_var`]; `!lit` negates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lit(i32);

impl Lit {
    /// The literal as DIMACS writes it: the variable's number from 1, negative if negated.
    pub fn dimacs(self) -> i32 {
        self.0
    }

    /// The variable's number from 0.
    pub(crate) fn index(self) -> usize {
        self.0.unsigned_abs() as usize - 1
    }

    pub(crate) fn is_positive(self) -> bool {
        self.0 > 0
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(-self.0)
    }
}

impl fmt::Display for Lit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A conjunction of clauses, with comments for whoever reads it as a file.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    variables: i32,
    literals: Vec<Lit>,
    /// Where each clause ends in `literals`.
    ends: Vec<usize>,
    pub(crate) comments: Vec<String>,
    /// The first clause of each section, and its title.
    pub(crate) sections: Vec<(usize, String)>,
}

impl Formula {
    /// A formula without variables or clauses.
    pub fn new() -> Formula {
        Formula::default()
    }

    /// Adds a variable and returns its positive literal.
    pub fn new_var(&mut self) -> Lit {
        self.variables += 1;
        Lit(self.variables)
    }

    /// Adds `count` consecutive variables.
    pub fn new_vars(&mut self, count: usize) -> Vec<Lit> {
        (0..count).map(|_| self.new_var()).collect()
    }

    /// Requires one of the literals. They are stored in order of variable, without repeats.
    ///
    /// # Panics
    /// If a literal's variable does not belong to this formula.
    pub fn add_clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        let start = self.literals.len();
        self.literals.extend(literals);
        self.literals[start..].sort_unstable_by_key(|lit| (lit.index(), lit.0));
        let mut end = start;
        for next in start..self.literals.len() {
            let lit = self.literals[next];
            assert!(lit.0.abs() <= self.variables, "literal of another formula");
            if end == start || self.literals[end - 1] != lit {
                self.literals[end] = lit;
                end += 1;
            }
        }
        self.literals.truncate(end);
        self.ends.push(end);
    }

    /// Adds text to the head of the written file. It may have several lines.
    pub fn comment(&mut self, text: impl Into<String>) {
        self.comments.push(text.into());
    }

    /// Gives a title to the clauses added from now until the next section.
    pub fn section(&mut self, title: impl Into<String>) {
        self.sections.push((self.clause_count(), title.into()));
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.variables as usize
    }

    /// The number of clauses.
    pub fn clause_count(&self) -> usize {
        self.ends.len()
    }

    /// The clauses, in the order they were added.
    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        self.clauses_from(0)
    }

    /// The clauses as DIMACS numbers, which is how a proof checker takes them.
    pub fn dimacs_clauses(&self) -> impl Iterator<Item = Vec<i32>> {
        self.clauses().map(|clause| clause.iter().map(|lit| lit.dimacs()).collect())
    }

    pub(crate) fn clauses_from(&self, first: usize) -> impl Iterator<Item = &[Lit]> {
        (first..self.ends.len()).map(|index| {
            let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
            &self.literals[start..self.ends[index]]
        })
    }

    /// The index of the first clause that `model` makes false, if there is one.
    pub fn first_violated(&self, model: &Model) -> Option<usize> {
        self.clauses().position(|clause| !clause.iter().any(|&lit| model.value(lit)))
    }
}

/// A truth value for every variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model(Vec<bool>);

impl Model {
    /// Reads a solver's literals. Variables that it leaves out are false.
    pub(crate) fn from_dimacs(variables: usize, literals: impl IntoIterator<Item = i64>) -> Model {
        let mut values = vec![false; variables];
        for literal in literals {
            if (1..=variables as i64).contains(&literal) {
                values[literal as usize - 1] = true;
            }
        }
        Model(values)
    }

    /// Whether `lit` is true. A variable made after the model was found counts as false.
    pub fn value(&self, lit: Lit) -> bool {
        self.0.get(lit.index()).is_some_and(|&value| value) == lit.is_positive()
    }
}
