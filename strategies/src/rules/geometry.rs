//! The parts of a board that rules speak of, listed once for each size and variant.

use std::sync::OnceLock;

use minclue_grid::{Cell, CellSet, Digit, Rules};

use super::Overlap;

/// Candidates of which exactly one is in the solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// The digits of a cell.
    Cell(Cell),
    /// The places of a digit in the house with this number in [`Rules::houses`].
    Places(usize, Digit),
}

/// The cells of one house of an overlap that lie outside the other.
#[derive(Debug)]
pub struct Region {
    /// Its cells.
    pub cells: CellSet,
    /// The same as numbers of segments.
    pub(crate) segments: Vec<usize>,
}

/// The houses of some rules and their parts, as lists.
#[derive(Debug)]
pub struct Geometry {
    /// The rules.
    pub rules: Rules,
    pub(crate) side: usize,
    /// The cells of each house.
    pub(crate) houses: Vec<Vec<Cell>>,
    /// The houses of each cell, and its place in each.
    pub(crate) houses_of: Vec<Vec<(usize, usize)>>,
    /// The shared parts of the overlaps, and single cells where those do not cover a region.
    pub(crate) segments: Vec<Vec<Cell>>,
    /// Each overlap, with the rests of its two houses.
    pub(crate) overlaps: Vec<(Overlap, [Region; 2])>,
}

impl Geometry {
    /// The geometry of `rules`.
    pub fn of(rules: Rules) -> &'static Self {
        static ALL: [[OnceLock<Geometry>; 3]; 3] = [const { [const { OnceLock::new() }; 3] }; 3];
        ALL[rules.size() as usize][rules.variant() as usize].get_or_init(|| Self::new(rules))
    }

    fn new(rules: Rules) -> Self {
        let listed = |cells: CellSet| cells.iter().collect::<Vec<_>>();
        let houses: Vec<_> = rules.houses().iter().map(|house| listed(house.cells)).collect();
        let mut houses_of = vec![Vec::new(); rules.size().cell_count()];
        for (house, cells) in houses.iter().enumerate() {
            for (place, cell) in cells.iter().enumerate() {
                houses_of[cell.index()].push((house, place));
            }
        }
        let mut segments: Vec<CellSet> = Overlap::all(rules).map(|pair| pair.shared()).collect();
        let mut region = |cells| Region { cells, segments: cover(cells, &mut segments) };
        let overlaps = Overlap::all(rules)
            .map(|overlap| (overlap, overlap.rests().map(&mut region)))
            .collect();
        let segments = segments.into_iter().map(listed).collect();
        Self { rules, side: rules.size().side(), houses, houses_of, segments, overlaps }
    }

    /// The candidate that is this `member` of `unit`, unless the board is too small to have one.
    #[inline(always)]
    pub fn candidate(&self, unit: Unit, member: usize) -> Option<(Cell, Digit)> {
        match unit {
            Unit::Cell(cell) => (member < self.side).then(|| (cell, Digit::from_index(member))),
            Unit::Places(house, digit) => Some((*self.houses[house].get(member)?, digit)),
        }
    }
}

/// Splits `rest` into segments, adding single cells to `segments` as needed.
fn cover(mut rest: CellSet, segments: &mut Vec<CellSet>) -> Vec<usize> {
    let mut parts = Vec::new();
    while let Some(cell) = rest.first() {
        let part =
            segments.iter().position(|segment| segment.is_subset(rest)).unwrap_or_else(|| {
                segments.push(CellSet::single(cell));
                segments.len() - 1
            });
        rest -= segments[part];
        parts.push(part);
    }
    parts
}
