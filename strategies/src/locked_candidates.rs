//! Locked candidates: when a digit's places in one house all lie in a second, it leaves the rest of
//! the second. From a box to a line this is called pointing, from a line to a box claiming.

use minclue_grid::{CellSet, Digit, DigitSet, Rules};

use crate::lanes::{Board, Lanes, PerDigit, indices};
use crate::{Candidates, Overlap, Step, Strategy};

/// The first locked candidates that remove something.
pub(crate) fn find(state: &Candidates) -> Option<Step> {
    Overlap::all(state.rules())
        .find_map(|overlap| state.digits().iter().find_map(|digit| locked(state, &overlap, digit)))
}

fn locked(state: &Candidates, overlap: &Overlap, digit: Digit) -> Option<Step> {
    let (places, rests) = (state.places(digit), overlap.rests());
    let cells = places & overlap.shared();
    let (source, target) = match rests.map(|rest| places.intersects(rest)) {
        _ if cells.is_empty() => return None,
        [false, true] => (0, 1),
        [true, false] => (1, 0),
        _ => return None,
    };
    let (size, digits) = (state.rules().size(), DigitSet::single(digit));
    let (house, removed) = (overlap.houses[source], state.among(rests[target], digits));
    let mut step =
        Step::removing(Strategy::LockedCandidates, size, house, (cells, digits), removed);
    step.crossing = Some(overlap.houses[target]);
    Some(step)
}

/// The overlaps in terms of segments, so that the lanes read each segment once.
/// A segment is the shared part of an overlap, or a single cell where those do not cover a rest.
pub(crate) struct Segments {
    cells: Vec<Vec<usize>>,
    /// For each overlap, the segments that make up its two rests.
    rests: Vec<[Vec<usize>; 2]>,
    /// For each segment, the digits that may lie in it.
    holds: Vec<PerDigit>,
}

impl Segments {
    pub(crate) fn new(rules: Rules) -> Self {
        let mut segments: Vec<CellSet> = Overlap::all(rules).map(|pair| pair.shared()).collect();
        let rests = Overlap::all(rules)
            .map(|overlap| overlap.rests().map(|rest| cover(rest, &mut segments)))
            .collect();
        let holds = vec![PerDigit::default(); segments.len()];
        Self { cells: segments.into_iter().map(indices).collect(), rests, holds }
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

/// Locked candidates on every lane.
#[inline(always)]
pub(crate) fn apply(board: &mut Board, segments: &mut Segments) {
    let Segments { cells, rests, holds } = segments;
    for (segment, cells) in cells.iter().enumerate() {
        holds[segment] = Lanes::union(&board.candidates, cells);
    }
    for [first, second] in rests.iter() {
        Lanes::restrict(&Lanes::union(holds, first), holds, second);
        Lanes::restrict(&Lanes::union(holds, second), holds, first);
    }
    for (segment, cells) in cells.iter().enumerate() {
        Lanes::restrict(&holds[segment], &mut board.candidates, cells);
    }
}
