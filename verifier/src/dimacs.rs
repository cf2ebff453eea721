//! Compares a DIMACS file with the formula that it should hold.
//!
//! Our own verdict does not need the file. But other LRAT checkers read it, and their verdict
//! says something about the claim only if it is the right formula.

use std::io::Read;

use crate::formulas::Formula;
use crate::tokens::{Token, Tokens};

pub(crate) fn compare(formula: &Formula, file: impl Read) -> Result<(), String> {
    let header = [i64::from(formula.variables), formula.clauses.len() as i64];
    let body = formula.clauses.iter().flat_map(|clause| clause.iter().chain(&[0]));
    let numbers = header.into_iter().chain(body.map(|&literal| i64::from(literal)));
    let mut tokens = Tokens::new(file);
    for expected in
        [Token::Header].into_iter().chain(numbers.map(Token::Number)).chain([Token::End])
    {
        if tokens.next().map_err(|cause| format!("line {}: {cause}", tokens.line))? != expected {
            return Err(format!(
                "line {}: not the formula that the certificate's grid, clue count, sets, puzzles \
                 and cases describe",
                tokens.line
            ));
        }
    }
    Ok(())
}
