//! Checks an LRAT refutation as a stream, holding only the clauses not yet deleted.
//!
//! A lemma is accepted if, with its literals assumed false, each hinted clause in turn forces a
//! literal and the last is false. It then follows from the clauses before it. RAT steps, which
//! preserve only satisfiability, are refused.

use std::io::Read;

use rustc_hash::FxHashMap;

use crate::tokens::{Token, Tokens};

/// Why a text is no refutation of the formula.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct LratError {
    /// The line at fault, from 1.
    pub line: u64,
    /// What is wrong there.
    pub cause: String,
}

/// Checks that `proof`, in text LRAT, refutes `clauses`, whose literals are DIMACS numbers.
pub fn check_lrat(
    clauses: impl IntoIterator<Item = Vec<i32>>,
    proof: impl Read,
) -> Result<(), LratError> {
    let mut tokens = Tokens::new(proof);
    let result = Checker::new(clauses).check(&mut tokens);
    let line = tokens.line;
    result.map_err(|cause| LratError { line, cause })
}

/// A literal as an index: twice its variable, plus one if negated. `code ^ 1` is its negation.
type Code = u32;

fn code(literal: i32) -> Code {
    literal.unsigned_abs().wrapping_mul(2) + u32::from(literal < 0)
}

struct Checker {
    clauses: FxHashMap<i64, Box<[Code]>>,
    last_id: i64,
    /// For each literal, the last lemma in whose check it was false.
    false_in: Vec<i64>,
}

impl Checker {
    fn new(formula: impl IntoIterator<Item = Vec<i32>>) -> Checker {
        let coded = formula.into_iter().map(|clause| clause.into_iter().map(code).collect());
        let clauses: FxHashMap<i64, Box<[Code]>> = (1..).zip(coded).collect();
        let largest = clauses.values().flatten().max().map_or(0, |code| code | 1);
        Checker { last_id: clauses.len() as i64, false_in: vec![0; largest as usize + 1], clauses }
    }

    fn check(&mut self, tokens: &mut Tokens<impl Read>) -> Result<(), String> {
        let mut refuted = false;
        loop {
            let id = match tokens.next()? {
                Token::Number(id) => id,
                Token::End if refuted => return Ok(()),
                Token::End => return Err("the proof ends before the empty clause".into()),
                _ => return Err("expected a clause number".into()),
            };
            match tokens.next()? {
                Token::Delete => {
                    while let Some(id) = tokens.item()? {
                        self.clauses.remove(&id);
                    }
                }
                first => refuted |= self.add_lemma(id, first, tokens)?,
            }
        }
    }

    /// Checks and stores the lemma whose first token is given. Returns whether it is empty.
    fn add_lemma(
        &mut self,
        id: i64,
        first: Token,
        tokens: &mut Tokens<impl Read>,
    ) -> Result<bool, String> {
        if id <= self.last_id {
            return Err(format!("clause number {id} does not exceed {}", self.last_id));
        }
        self.last_id = id;
        let mut lemma = Vec::new();
        let mut item = first.item()?;
        while let Some(literal) = item {
            if literal.unsigned_abs() >= self.false_in.len() as u64 / 2 {
                return Err(format!("literal {literal} is not in the formula"));
            }
            let code = code(literal as i32);
            if self.false_in[code as usize] != id {
                self.false_in[code as usize] = id;
                lemma.push(code);
            }
            item = tokens.item()?;
        }
        let mut conflict = false;
        while let Some(hint) = tokens.item()? {
            conflict |= self.propagate(hint)?;
        }
        if !conflict {
            return Err(format!("lemma {id} does not follow from its hints"));
        }
        let is_empty = lemma.is_empty();
        self.clauses.insert(id, lemma.into());
        Ok(is_empty)
    }

    /// Makes the one literal of clause `hint` that is not false true. Returns whether all are false.
    fn propagate(&mut self, hint: i64) -> Result<bool, String> {
        let Some(clause) = self.clauses.get(&hint) else {
            return Err(format!("hint {hint} names no clause"));
        };
        let mut open = clause.iter().filter(|&&code| self.false_in[code as usize] != self.last_id);
        let Some(&forced) = open.next() else {
            return Ok(true);
        };
        if open.any(|&code| code != forced) {
            return Err(format!("hint {hint} of lemma {} forces nothing", self.last_id));
        }
        self.false_in[forced as usize ^ 1] = self.last_id;
        Ok(false)
    }
}
