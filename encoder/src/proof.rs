//! Records a refutation, and writes the part of it that matters as LRAT.
//!
//! While solving, input clauses and lemmas share one series of ids, in order of arrival. LRAT
//! wants the input first, and the input may grow, so numbers are given only when writing.

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};

use crate::Formula;
use crate::spool::Spool;

/// A proof in the making.
#[derive(Debug, Default)]
pub(crate) struct ProofLog {
    /// Each lemma as its id, its numbers of literals and of hints, the literals, the hints.
    lemmas: Spool,
    /// The id of each input clause.
    inputs: Vec<i32>,
    /// The largest id so far.
    last_id: i32,
    /// The id of the first empty lemma, after which nothing matters.
    conclusion: Option<i32>,
}

impl ProofLog {
    pub(crate) fn input(&mut self, id: u64, is_empty: bool) -> io::Result<()> {
        let short_id = self.note_id(id)?;
        self.inputs.push(short_id);
        if is_empty {
            // LRAT has to derive the empty clause even when it is given.
            self.lemma(id + 1, [].into_iter(), &[id])?;
        }
        Ok(())
    }

    pub(crate) fn lemma(
        &mut self,
        id: u64,
        literals: impl ExactSizeIterator<Item = i32>,
        hints: &[u64],
    ) -> io::Result<()> {
        if self.conclusion.is_none() {
            let id = self.note_id(id)?;
            self.conclusion = (literals.len() == 0).then_some(id);
            let block = self.lemmas.open_block()?;
            block.extend([id, literals.len() as i32, hints.len() as i32]);
            block.extend(literals);
            block.extend(hints.iter().map(|&hint| hint as i32));
        }
        Ok(())
    }

    fn note_id(&mut self, id: u64) -> io::Result<i32> {
        let id = i32::try_from(id).map_err(|_| io::Error::other("the proof is too long"))?;
        self.last_id = self.last_id.max(id);
        Ok(id)
    }

    /// The proof for a formula that ended up with `clauses` clauses.
    pub(crate) fn finish(self, clauses: usize) -> Proof {
        Proof { log: self, input_numbers: (1..=clauses as i32).collect(), clauses }
    }
}

/// A refutation of a formula. A long one lives in a temporary file until it is dropped.
#[derive(Debug)]
pub struct Proof {
    log: ProofLog,
    /// The number in the DIMACS file of each input clause.
    input_numbers: Vec<i32>,
    clauses: usize,
}

/// In a table of last uses: no needed lemma cites this clause.
const UNUSED: i32 = -1;

impl Proof {
    /// Makes this proof of `solved` a proof of `rearranged`, which has its clauses in another order.
    ///
    /// # Panics
    /// If `rearranged` lacks one of the clauses.
    pub fn renumber(&mut self, solved: &Formula, rearranged: &Formula) {
        let numbers: HashMap<_, i32> = rearranged.clauses().zip(1..).collect();
        self.input_numbers = solved.clauses().map(|clause| numbers[clause]).collect();
        self.clauses = rearranged.clause_count();
    }

    /// Writes text LRAT for the formula's DIMACS file: only the lemmas that lead to the empty
    /// clause, each deleted after its last use.
    pub fn write_lrat(&mut self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let last_use = self.last_uses()?;
        let mut numbers = vec![0; last_use.len()];
        for (&number, &id) in self.input_numbers.iter().zip(&self.log.inputs) {
            numbers[id as usize] = number;
        }
        let mut latest = self.clauses as i32;
        for index in 0..self.log.lemmas.block_count() {
            let block = self.log.lemmas.read_block(index)?;
            for lemma in lemmas(&block).filter(|lemma| last_use[lemma.id as usize] != UNUSED) {
                latest += 1;
                numbers[lemma.id as usize] = latest;
                let number = |&id: &i32| numbers[id as usize];
                write_numbers(&mut out, [latest])?;
                write_numbers(&mut out, lemma.literals.iter().copied().chain([0]))?;
                write_numbers(&mut out, lemma.hints.iter().map(number))?;
                out.write_all(b"0\n")?;
                let is_spent = |&&id: &&i32| last_use[id as usize] == lemma.id;
                let mut spent = lemma.hints.iter().filter(is_spent).map(number).peekable();
                if spent.peek().is_some() && !lemma.literals.is_empty() {
                    write!(out, "{latest} d ")?;
                    write_numbers(&mut out, spent)?;
                    out.write_all(b"0\n")?;
                }
            }
        }
        out.flush()
    }

    /// For each id, the last needed lemma that cites it, found by walking back from the end.
    fn last_uses(&mut self) -> io::Result<Vec<i32>> {
        let unfinished = || io::Error::other("the solver's proof lacks the empty clause");
        let conclusion = self.log.conclusion.ok_or_else(unfinished)?;
        let mut last_use = vec![UNUSED; self.log.last_id as usize + 1];
        last_use[conclusion as usize] = conclusion;
        for index in (0..self.log.lemmas.block_count()).rev() {
            let block = self.log.lemmas.read_block(index)?;
            for lemma in lemmas(&block).collect::<Vec<_>>().iter().rev() {
                if last_use[lemma.id as usize] != UNUSED {
                    for &hint in lemma.hints {
                        last_use[hint as usize] = last_use[hint as usize].max(lemma.id);
                    }
                }
            }
        }
        Ok(last_use)
    }
}

struct Lemma<'a> {
    id: i32,
    literals: &'a [i32],
    hints: &'a [i32],
}

fn lemmas(mut block: &[i32]) -> impl Iterator<Item = Lemma<'_>> {
    std::iter::from_fn(move || {
        let (&[id, literal_count, hint_count], rest) = block.split_first_chunk()?;
        let (literals, rest) = rest.split_at(literal_count as usize);
        let (hints, rest) = rest.split_at(hint_count as usize);
        block = rest;
        Some(Lemma { id, literals, hints })
    })
}

fn write_numbers(out: &mut impl Write, numbers: impl IntoIterator<Item = i32>) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    numbers.into_iter().try_for_each(|number| {
        out.write_all(digits.format(number).as_bytes())?;
        out.write_all(b" ")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lrat(log: ProofLog, clauses: usize) -> String {
        let mut text = Vec::new();
        log.finish(clauses).write_lrat(&mut text).unwrap();
        String::from_utf8(text).unwrap()
    }

    #[test]
    fn late_inputs_are_numbered_first_and_idle_lemmas_dropped() {
        let mut log = ProofLog::default();
        log.input(0, false).unwrap();
        log.lemma(1, [5].into_iter(), &[0]).unwrap();
        log.lemma(2, [-7].into_iter(), &[0]).unwrap();
        log.input(3, false).unwrap();
        log.lemma(4, [].into_iter(), &[2, 3]).unwrap();
        assert_eq!(lrat(log, 2), "3 -7 0 1 0\n3 d 1 0\n4 0 3 2 0\n");
    }

    #[test]
    fn a_chain_survives_the_temporary_file() {
        let mut log = ProofLog::default();
        log.input(0, false).unwrap();
        for id in 1..100 {
            log.lemma(id, [1].into_iter(), &[id - 1]).unwrap();
        }
        log.lemma(100, [].into_iter(), &[99]).unwrap();
        assert!(log.lemmas.block_count() > 2);
        let chain = (2..=100).map(|n| format!("{n} 1 0 {0} 0\n{n} d {0} 0\n", n - 1));
        assert_eq!(lrat(log, 1), chain.collect::<String>() + "101 0 100 0\n");
    }
}
