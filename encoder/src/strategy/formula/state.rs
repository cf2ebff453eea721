//! A board in play as bits of a circuit.

use std::ops::{Index, IndexMut};

use minclue_grid::{Cell, CellSet, Digit, Rules};
use minclue_strategies::Overlap;

use super::circuit::{Bit, Circuit};

/// A value for each digit in each cell.
#[derive(Clone, Debug)]
pub(super) struct Table<T>(Vec<T>);

impl<T: Clone> Table<T> {
    pub(super) fn filled_with(value: T) -> Self {
        Self(vec![value; Cell::COUNT * Digit::COUNT])
    }
}

impl<T> Table<T> {
    pub(super) fn map<U>(&self, change: impl FnMut(&T) -> U) -> Table<U> {
        Table(self.0.iter().map(change).collect())
    }
}

impl<T> Index<(Cell, Digit)> for Table<T> {
    type Output = T;

    fn index(&self, (cell, digit): (Cell, Digit)) -> &T {
        &self.0[cell.index() * Digit::COUNT + digit.index()]
    }
}

impl<T> IndexMut<(Cell, Digit)> for Table<T> {
    fn index_mut(&mut self, (cell, digit): (Cell, Digit)) -> &mut T {
        &mut self.0[cell.index() * Digit::COUNT + digit.index()]
    }
}

/// Every digit in every cell.
pub(super) fn candidates(rules: Rules) -> impl Iterator<Item = (Cell, Digit)> {
    let size = rules.size();
    size.cells().iter().flat_map(move |cell| size.digits().iter().map(move |digit| (cell, digit)))
}

/// What stays the same from step to step.
#[derive(Debug)]
pub(super) struct Frame {
    pub(super) rules: Rules,
    /// The grid towards which all steps lead. Every puzzle that is solved has one.
    pub(super) solution: Table<Bit>,
    /// The cells that are clues for certain. Their bits never change.
    pub(super) clues: CellSet,
    /// The parts that houses share. Gates over them serve several houses and strategies.
    segments: Vec<CellSet>,
}

impl Frame {
    pub(super) fn new(rules: Rules, solution: Table<Bit>, clues: CellSet) -> Self {
        let segments = Overlap::all(rules).map(|overlap| overlap.shared()).collect();
        Self { rules, solution, clues, segments }
    }

    pub(super) fn open_cells(&self) -> CellSet {
        self.rules.size().cells() - self.clues
    }

    /// Bits of which one is true exactly if `bit` is true in one of `cells`.
    pub(super) fn gather(
        &self,
        circuit: &mut Circuit,
        mut cells: CellSet,
        bit: impl Fn(Cell) -> Bit,
    ) -> Vec<Bit> {
        let mut bits = Vec::new();
        for &segment in &self.segments {
            if segment.is_subset(cells) {
                cells -= segment;
                bits.push(circuit.or(segment.iter().map(&bit)));
            }
        }
        bits.extend(cells.iter().map(bit));
        bits
    }
}

/// The placed digits and the candidates that have gone. A placed digit has not gone.
#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) placed: Table<Bit>,
    pub(super) gone: Table<Bit>,
}

impl State {
    /// The state in which `placed` is placed, and a candidate has gone if a placed digit rules it
    /// out or one of its `reasons` holds.
    pub(super) fn settle(
        circuit: &mut Circuit,
        frame: &Frame,
        placed: Table<Bit>,
        mut reasons: Table<Vec<Bit>>,
    ) -> Self {
        let (rules, mut gone) = (frame.rules, Table::filled_with(Bit::True));
        for (cell, digit) in candidates(rules) {
            let solution = frame.solution[(cell, digit)];
            if frame.clues.contains(cell) || solution == Bit::True {
                gone[(cell, digit)] = !solution;
                continue;
            }
            let mut reasons = std::mem::take(&mut reasons[(cell, digit)]);
            reasons.extend(frame.gather(circuit, rules.peers(cell), |peer| placed[(peer, digit)]));
            let filled = circuit.or(rules.size().digits().iter().map(|any| placed[(cell, any)]));
            reasons.push(circuit.and([filled, !placed[(cell, digit)]]));
            gone[(cell, digit)] = circuit.or(reasons);
            circuit.require([!gone[(cell, digit)], !solution]);
            circuit.require([!placed[(cell, digit)], solution]);
        }
        Self { placed, gone }
    }

    pub(super) fn filled(&self, circuit: &mut Circuit, frame: &Frame, cell: Cell) -> Bit {
        if frame.clues.contains(cell) {
            return Bit::True;
        }
        circuit.or(frame.rules.size().digits().iter().map(|digit| self.placed[(cell, digit)]))
    }

    pub(super) fn full(&self, circuit: &mut Circuit, frame: &Frame) -> Bit {
        let cells = frame.open_cells().iter();
        let filled: Vec<Bit> = cells.map(|cell| self.filled(circuit, frame, cell)).collect();
        circuit.and(filled)
    }
}
