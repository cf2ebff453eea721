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
        if transition.circuit.stop.is_set() {
            return self.clone();
        }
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

#[cfg(test)]
mod tests {
    use minclue_grid::{Puzzle, Rules, Size, Stop, Variant};
    use minclue_strategies::{Descent, Reasoner};

    use super::super::state::candidates;
    use super::*;

    /// Runs the circuit on constants, where every gate folds, until nothing changes.
    fn assert_same_end(rules: Rules, strategies: Strategies, puzzle: &Puzzle) {
        let solution = *Reasoner::new(rules, Strategies::ALL).explain(puzzle).reached.board();
        assert_eq!(solution.clue_cells(), rules.size().cells());
        let table = |board: &Puzzle| {
            let mut table = Table::filled_with(Bit::False);
            board.clues().for_each(|clue| table[clue] = Bit::True);
            table
        };
        let frame = Frame::new(rules, table(&solution), puzzle.clue_cells());
        let circuit = &mut Circuit::default();
        let mut state =
            State::settle(circuit, &frame, table(puzzle), Table::filled_with(Vec::new()));
        loop {
            let next = state.next(circuit, &frame, strategies);
            let is_same = |c| (next.placed[c], next.gone[c]) == (state.placed[c], state.gone[c]);
            if candidates(rules).all(is_same) {
                break;
            }
            state = next;
        }
        assert_eq!(circuit.formula.clause_count(), 0);
        let reached = Reasoner::new(rules, strategies).explain(puzzle).reached;
        for (cell, digit) in candidates(rules) {
            let is_placed = reached.board().get(cell) == Some(digit);
            let is_gone = !is_placed && !reached.of(cell).contains(digit);
            let bits = (state.placed[(cell, digit)], state.gone[(cell, digit)]);
            assert_eq!(bits, (is_placed.into(), is_gone.into()), "{rules:?} {strategies} {puzzle}");
        }
    }

    #[test]
    fn the_circuit_ends_where_the_reasoner_ends() {
        // Stopped at once, the descent gives a puzzle from which no clue can simply be dropped.
        let stopped = Stop::default();
        stopped.cancel();
        let nine = Variant::ALL.map(|variant| Rules::new(Size::Nine, variant));
        for rules in nine.into_iter().chain([Rules::classic(Size::Six)]) {
            let puzzle = Descent::new(rules, Strategies::ALL, 1).attempt(0, &stopped).unwrap();
            for single in [Strategy::NakedSingle, Strategy::HiddenSingle] {
                for &strategy in Strategy::ALL {
                    assert_same_end(rules, Strategies::from_iter([single, strategy]), &puzzle);
                }
            }
        }
    }

    #[test]
    fn the_circuit_gets_past_each_larger_pattern() {
        let rules = Rules::classic(Size::Nine);
        for (others, needed, puzzle) in [
            (
                "lc",
                "xw",
                ".5...8.92..64723.....5..4..98...46.77........1.....5.4..38..........1..95........",
            ),
            (
                "lc,np,hp",
                "nt",
                ".1...4.73..69354.....8..2..43...75.18........2.....3.9..45..........3..26........",
            ),
            (
                "lc,np,hp",
                "ht",
                ".3...1.86..85674.....9..7..94...52.76........2.....6.8..42..........6..15........",
            ),
            (
                "lc,xw",
                "sf",
                ".9...8.57..87423.....5..2..18...46.27........9.....5.4..38..........1..96........",
            ),
            (
                "lc",
                "xy",
                ".9...8.57..87324.....5..2..98...35.27........1.....6.4..58..........1..96........",
            ),
            (
                "lc,np,xy",
                "xyz",
                ".3...2.76..85374.....9..2..17...36.28........4.....5.7..64..........1..93........",
            ),
            (
                "lc,np,nt",
                "nq",
                ".3...1.86..85674.....9..7..94...52.76........2.....6.8..42..........6..15........",
            ),
            (
                "lc,hp,ht",
                "hq",
                ".9...8.57..87423.....9..2..98...46.27........1.....5.4..38..........1..96........",
            ),
        ] {
            let others: Strategies = format!("ns,hs,{others}").parse().unwrap();
            let (all, puzzle) = (others.with(needed.parse().unwrap()), puzzle.parse().unwrap());
            assert!(
                Reasoner::new(rules, all).solves(&puzzle)
                    && !Reasoner::new(rules, others).solves(&puzzle)
            );
            assert_same_end(rules, all, &puzzle);
        }
    }
}
