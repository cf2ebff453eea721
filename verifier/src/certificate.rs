//! The contents of `certificate.json`, as read and before any check.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::watch::Watch;

/// What a certificate asserts: every proper puzzle of `grid` with at most `clues` clues contains
/// one of `puzzles`, and each of those is a proper puzzle of `grid` with at most `clues` clues.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub struct Claim {
    /// `classic`, `x` or `dg`.
    pub rules: String,
    /// One digit a cell, row by row.
    pub grid: String,
    /// The most clues.
    pub clues: usize,
    /// One character a cell, with `.` for an empty one.
    pub puzzles: Vec<String>,
}

/// The grounds for the claim.
pub(crate) enum Evidence {
    Proofs(Proofs),
    Witnesses(Witnesses),
}

/// Format 1: sets, and cases with a proof each.
#[derive(Deserialize)]
pub(crate) struct Proofs {
    pub sets: Vec<Set>,
    pub cases: Vec<Case>,
}

#[derive(Deserialize)]
pub(crate) struct Set {
    pub cells: Vec<usize>,
    pub witness: String,
}

/// The puzzles that have a clue in all of `given` and in none of `empty`.
#[derive(Deserialize)]
pub(crate) struct Case {
    pub name: String,
    pub given: Vec<usize>,
    pub empty: Vec<usize>,
    /// The order in which the other clues are added up; none if no cell is left.
    pub tree: Option<Tree>,
    /// The positions in the certificate's lists of what this case's formula uses.
    pub sets: Vec<usize>,
    pub puzzles: Vec<usize>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a tree is a cell or a pair of trees")]
pub(crate) enum Tree {
    Cell(usize),
    Sum(Box<[Tree; 2]>),
}

/// Format 2: other grids, whose differences from the grid leave no room for a further puzzle.
#[derive(Deserialize)]
pub(crate) struct Witnesses {
    pub witnesses: Vec<String>,
    #[serde(default, deserialize_with = "hint")]
    pub split_hint: Option<[HintPart; 2]>,
}

#[derive(Deserialize)]
#[serde(expecting = "a part, with `cells` and `most`")]
pub(crate) struct HintPart {
    pub cells: Vec<usize>,
    pub most: u8,
}

fn hint<'de, D: Deserializer<'de>>(json: D) -> Result<Option<[HintPart; 2]>, D::Error> {
    Option::deserialize(json).map_err(|cause| D::Error::custom(format!("split_hint: {cause}")))
}

#[derive(Deserialize)]
#[serde(expecting = "a certificate")]
struct Version {
    format: u64,
}

fn from_json<'a, T: Deserialize<'a>>(json: &'a [u8]) -> Result<T, String> {
    serde_json::from_slice(json).map_err(|error| error.to_string())
}

/// The claim, and the format, which is 1 or 2.
pub(crate) fn parse_claim(json: &[u8]) -> Result<(Claim, u64), String> {
    match from_json::<Version>(json)?.format {
        format @ (1 | 2) => Ok((from_json(json)?, format)),
        format => Err(format!("format {format} is unknown; this version reads formats 1 and 2")),
    }
}

pub(crate) fn parse(json: &[u8], watch: &Watch) -> Result<(Claim, Evidence), String> {
    let (claim, format) = parse_claim(json)?;
    watch.go_on()?;
    let evidence = match format {
        1 => Evidence::Proofs(from_json(json)?),
        _ => Evidence::Witnesses(from_json(json)?),
    };
    Ok((claim, evidence))
}
