//! The board on which rules become clauses: one step from a state of the circuit to the next.

use minclue_grid::{Cell, CellSet, Digit, DigitSet};
use minclue_strategies::rules::{
    self, Argument, Board, Flow, Geometry, Logic, MEMBERS, Region, Unit,
};
use minclue_strategies::{Candidates, Strategies, Strategy};

use super::circuit::{Bit, Circuit};
use super::state::{Frame, State, Table};

impl State {
    /// The state after all of `strategies` have been applied at once, wherever they apply.
    pub(super) fn next(
        &self,
        circuit: &mut Circuit,
        frame: &Frame,
        strategies: Strategies,
    ) -> Self {
        let mut transition = Transition {
            circuit,
            frame,
            state: self,
            only_singles: strategies.iter().all(Strategy::places_digits),
            placing: self.placed.map(|&bit| vec![bit]),
            removing: self.gone.map(|&bit| vec![bit]),
        };
        let _ = strategies.iter().try_for_each(|s| rules::apply(s, strategies, &mut transition));
        let Transition { placing, removing, .. } = transition;
        let placed = placing.map(|reasons| circuit.or(reasons.iter().copied()));
        Self::settle(circuit, frame, placed, removing)
    }
}

/// Rules read the state before the step, and collect the reasons for the state after it.
struct Transition<'a> {
    circuit: &'a mut Circuit,
    frame: &'a Frame,
    state: &'a State,
    /// Whether candidates go only because digits are placed.
    only_singles: bool,
    placing: Table<Vec<Bit>>,
    removing: Table<Vec<Bit>>,
}

impl Transition<'_> {
    /// When only placed digits remove candidates, a naked single needs a filled peer for each of
    /// the other digits. So nothing is lost by leaving out a cell with too few that can be filled.
    fn has_enough_peers(&self, cell: Cell) -> bool {
        let rules = self.frame.rules;
        let may_be_filled = |&peer: &Cell| {
            rules.size().digits().iter().any(|digit| self.state.placed[(peer, digit)] != Bit::False)
        };
        rules.peers(cell).iter().filter(may_be_filled).count() >= rules.size().side() - 1
    }
}

impl Logic for Transition<'_> {
    type Bit = Bit;
    type Set = [Bit; MEMBERS];

    fn any(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        self.circuit.or(bits)
    }

    fn is_false(&self, bit: Bit) -> bool {
        bit == Bit::False
    }

    fn hint(&mut self, _: impl FnOnce(&mut Self) -> Bit) -> Bit {
        Bit::True
    }
}

impl Board for Transition<'_> {
    fn geometry(&self) -> &'static Geometry {
        Geometry::of(self.frame.rules)
    }

    fn open_cells(&self) -> CellSet {
        self.frame.open_cells()
    }

    fn is_open(&mut self, unit: Unit) -> Bit {
        let Unit::Cell(cell) = unit else { return Bit::True };
        let is_clue = self.frame.clues.contains(cell);
        (!is_clue && (!self.only_singles || self.has_enough_peers(cell))).into()
    }

    fn left(&mut self, unit: Unit) -> Self::Set {
        let candidate = |member| self.geometry().candidate(unit, member);
        std::array::from_fn(|member| candidate(member).map_or(Bit::False, |c| !self.state.gone[c]))
    }

    fn remove(&mut self, unit: Unit, members: &Self::Set) {
        for (member, &condition) in members.iter().enumerate() {
            if let Some(candidate) = self.geometry().candidate(unit, member) {
                self.removing[candidate].push(condition);
            }
        }
    }

    fn place(&mut self, candidate: (Cell, Digit), condition: Bit) {
        self.placing[candidate].push(condition);
    }

    fn digits_in(&mut self, region: &Region) -> Self::Set {
        let mut digits = [Bit::False; MEMBERS];
        for digit in self.frame.rules.size().digits() {
            let is_left = |cell| !self.state.gone[(cell, digit)];
            let places = self.frame.gather(self.circuit, region.cells, is_left);
            digits[digit.index()] = self.circuit.or(places);
        }
        digits
    }

    fn remove_from(&mut self, region: &Region, digits: &Self::Set) {
        region.cells.iter().for_each(|cell| self.remove(Unit::Cell(cell), digits));
    }

    fn because<A: IntoIterator<Item = Argument>>(
        &mut self,
        _: impl FnOnce(&Candidates, DigitSet) -> A,
    ) -> Flow {
        if self.circuit.stop.is_set() { Flow::Break(()) } else { Flow::Continue(()) }
    }
}
