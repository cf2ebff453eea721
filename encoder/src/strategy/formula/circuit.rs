//! Logic gates on top of a formula. Constants fold away and equal gates are made once, which is
//! what drops the constraints on clue cells and on deductions that cannot happen.

use std::ops::Not;

use minclue_grid::Stop;
use rustc_hash::FxHashMap;

use crate::{Formula, Lit, Model};

/// A truth value that is known in advance, or a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bit {
    False,
    True,
    Lit(Lit),
}

impl Bit {
    pub(super) fn literal(self) -> Option<Lit> {
        if let Bit::Lit(lit) = self { Some(lit) } else { None }
    }

    pub(super) fn value(self, model: &Model) -> bool {
        match self {
            Bit::Lit(lit) => model.value(lit),
            constant => constant == Bit::True,
        }
    }
}

impl From<bool> for Bit {
    fn from(value: bool) -> Self {
        if value { Bit::True } else { Bit::False }
    }
}

impl Not for Bit {
    type Output = Bit;

    fn not(self) -> Bit {
        match self {
            Bit::False => Bit::True,
            Bit::True => Bit::False,
            Bit::Lit(lit) => Bit::Lit(!lit),
        }
    }
}

/// A formula under construction. Each gate's output is equivalent to its function of the inputs.
#[derive(Debug, Default)]
pub(super) struct Circuit {
    pub(super) formula: Formula,
    /// Once this has fired, building is cut short, and the formula must not be used.
    pub(super) stop: Stop,
    /// The gates asked for in this step, and the others of the step before.
    ors: FxHashMap<Vec<Lit>, Lit>,
    older: FxHashMap<Vec<Lit>, Lit>,
}

impl Circuit {
    pub(super) fn input(&mut self) -> Bit {
        Bit::Lit(self.formula.new_var())
    }

    /// Begins a step. It reads only the state before it, so older gates need not be remembered.
    pub(super) fn begin_step(&mut self) {
        self.older = std::mem::take(&mut self.ors);
    }

    /// Requires one of `bits`.
    pub(super) fn require(&mut self, bits: impl IntoIterator<Item = Bit>) {
        if let Some(literals) = undecided(bits) {
            self.formula.add_clause(literals);
        }
    }

    pub(super) fn or(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        let Some(inputs) = undecided(bits) else { return Bit::True };
        match inputs[..] {
            [] => Bit::False,
            [only] => Bit::Lit(only),
            _ => Bit::Lit(*self.ors.entry(inputs).or_insert_with_key(|inputs| {
                if let Some(&output) = self.older.get(inputs) {
                    return output;
                }
                let output = self.formula.new_var();
                inputs.iter().for_each(|&input| self.formula.add_clause([!input, output]));
                self.formula.add_clause(inputs.iter().copied().chain([!output]));
                output
            })),
        }
    }

    pub(super) fn and(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        !self.or(bits.into_iter().map(Not::not))
    }

    /// A bit that can be true only if all of `bits` are: half of an `and`, for use in a clause.
    pub(super) fn only_if(&mut self, bits: [Bit; 2]) -> Bit {
        if bits[0] == !bits[1] || bits.iter().any(|bit| !matches!(bit, Bit::Lit(_))) {
            return self.and(bits);
        }
        let output = self.input();
        bits.into_iter().for_each(|bit| self.require([!output, bit]));
        output
    }
}

/// The distinct literals of a disjunction, or nothing if it is always true.
fn undecided(bits: impl IntoIterator<Item = Bit>) -> Option<Vec<Lit>> {
    let mut literals = Vec::new();
    for bit in bits {
        match bit {
            Bit::True => return None,
            Bit::False => {}
            Bit::Lit(lit) => literals.push(lit),
        }
    }
    literals.sort_unstable_by_key(|lit| (lit.index(), lit.is_positive()));
    literals.dedup();
    literals.windows(2).all(|pair| pair[0] != !pair[1]).then_some(literals)
}
