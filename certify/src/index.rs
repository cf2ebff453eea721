//! Writes `certificate.json`.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};

use minclue_checker::UnavoidableSet;
use minclue_encoder::CountingTree;
use minclue_grid::{CellSet, Grid, Puzzle};
use serde::Serialize;

use crate::Certifier;
use crate::case::Case;

const FORMAT: u32 = 1;

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    given: CellSet,
    empty: CellSet,
    tree: Option<&'a CountingTree>,
    sets: Vec<usize>,
    puzzles: Vec<usize>,
}

/// Format 1: lists the sets that `cases` use and their `puzzles`, which are sorted; one item a line.
pub(crate) fn write(
    out: impl Write,
    options: &Certifier,
    grid: &Grid,
    puzzles: &[Puzzle],
    cases: &[Case],
) -> io::Result<()> {
    let key = |set: &UnavoidableSet| (set.cells().len(), set.cells());
    let used = cases.iter().flat_map(|case| &case.sets);
    let sets: BTreeMap<_, _> = used.map(|set| (key(set), set)).collect();
    let sets: Vec<&UnavoidableSet> = sets.into_values().collect();
    let set_index = |set| sets.partition_point(|listed| key(listed) < key(set));
    let puzzle_index = |&cells| puzzles.partition_point(|listed| *listed < grid.puzzle(cells));
    let cases = cases.iter().map(|refuted| Entry {
        name: &refuted.name,
        given: refuted.case.given(),
        empty: refuted.case.empty(),
        tree: refuted.tree.as_ref(),
        sets: refuted.sets.iter().map(set_index).collect(),
        puzzles: refuted.puzzles.iter().map(puzzle_index).collect(),
    });
    let mut out = BufWriter::new(out);
    write_claim(&mut out, FORMAT, options, grid, puzzles)?;
    write_list(&mut out, "sets", &sets)?;
    write_list(&mut out, "cases", cases)?;
    finish(out)
}

/// The beginning of a certificate of either format.
pub(crate) fn write_claim(
    out: &mut impl Write,
    format: u32,
    options: &Certifier,
    grid: &Grid,
    puzzles: &[Puzzle],
) -> io::Result<()> {
    let (rules, clues) = (options.rules.variant(), options.clues);
    write!(out, "{{\n\"format\": {format},\n\"rules\": \"{rules}\",\n")?;
    write!(out, "\"grid\": \"{grid}\",\n\"clues\": {clues}")?;
    write_list(out, "puzzles", puzzles)
}

pub(crate) fn finish(mut out: impl Write) -> io::Result<()> {
    out.write_all(b"\n}\n")?;
    out.flush()
}

pub(crate) fn write_list(
    out: &mut impl Write,
    name: &str,
    items: impl IntoIterator<Item = impl Serialize>,
) -> io::Result<()> {
    write!(out, ",\n\"{name}\": [")?;
    for (index, item) in items.into_iter().enumerate() {
        out.write_all(if index == 0 { b"\n  " } else { b",\n  " })?;
        serde_json::to_writer(&mut *out, &item)?;
    }
    out.write_all(b"\n]")
}
