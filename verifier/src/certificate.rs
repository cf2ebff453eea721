//! The contents of `certificate.json`, as read and before any check.

use serde::Deserialize;

/// The version of the format that this crate checks.
const FORMAT: u64 = 1;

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
#[derive(Deserialize)]
pub(crate) struct Evidence {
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

#[derive(Deserialize)]
struct Version {
    format: serde_json::Value,
}

pub(crate) fn parse(json: &[u8]) -> Result<(Claim, Evidence), String> {
    let describe = |error: serde_json::Error| error.to_string();
    let Version { format } = serde_json::from_slice(json).map_err(describe)?;
    if format != FORMAT {
        return Err(format!("format {format} is unknown; this version reads format {FORMAT}"));
    }
    let claim = serde_json::from_slice(json).map_err(describe)?;
    Ok((claim, serde_json::from_slice(json).map_err(describe)?))
}
