//! The state-transition model of Nishikawa and Toda: clues, and the states that follow from them.
//!
//! Each step applies every strategy wherever it applies, and has to change something unless the
//! board is full. A puzzle that the strategies solve satisfies this for any number of steps. So a
//! formula without a model refutes the pattern, however few its steps; a model, on the other hand,
//! may be a puzzle that gets stuck later.

mod circuit;
mod state;
mod stream;
mod symmetry;
mod transition;

use minclue_grid::{Cell, CellSet, Digit, DigitSet, Pattern, Puzzle, Rules, Stop};
use minclue_strategies::{Goal, Strategies, Strategy, swappable_lines};

use self::circuit::{Bit, Circuit};
use self::state::{Frame, State, Table, candidates};
pub use self::stream::StreamedFormula;
use crate::{Counter, Formula, Lit, Model};

/// A solver's formula of this many clauses gets no further step. It takes about a gigabyte by then.
const MOST_CLAUSES: usize = 4_000_000;

/// The formula for clues that some strategies solve, with a number of steps that can be raised.
///
/// On a board with `n` rows, variable `n * cell + digit` says that the solution has the digit,
/// numbered from 1, in the cell, numbered from 0. The clues are the solution's digits on the pattern.
#[derive(Debug)]
pub struct StrategyFormula {
    circuit: Circuit,
    frame: Frame,
    strategies: Strategies,
    start: State,
    last: State,
    full: Bit,
    steps: usize,
}

impl StrategyFormula {
    /// The formula for `goal`, as yet without steps. It allows any rating, and spare clues.
    pub fn new(goal: &Goal) -> Self {
        Self::until(goal, &Stop::default())
    }

    /// The same, but neither this nor any later step is built to its end once `stop` has fired.
    pub(super) fn until(goal: &Goal, stop: &Stop) -> Self {
        let (rules, mut formula) = (goal.rules(), Self::with_every_labelling(goal, stop));
        let kept_digits = goal.kept().clues().map(|(_, digit)| digit).collect();
        let order = symmetry::clue_order(rules, goal.cells());
        if !order.is_empty() {
            formula.order_digits(&order, rules.size().digits() - kept_digits);
        }
        formula
    }

    /// The same without symmetry breaking.
    pub(super) fn with_every_labelling(goal: &Goal, stop: &Stop) -> Self {
        let (rules, cells, kept) = (goal.rules(), goal.cells(), goal.kept());
        let is_clue: Vec<Bit> =
            rules.size().cells().iter().map(|c| cells.contains(c).into()).collect();
        let (mut circuit, frame) = solution_grid(rules, cells);
        circuit.stop = stop.clone();
        let (pattern, strategies) = (Pattern::new(rules.size(), cells), goal.strategies());
        circuit
            .formula
            .comment(format!("Clues that {strategies} can solve, on the pattern\n{pattern}"));
        circuit.formula.section("the kept digits");
        kept.clues().for_each(|clue| circuit.require([frame.solution[clue]]));

        let mut formula = Self::starting(circuit, frame, strategies, &is_clue);
        goal.required().iter().for_each(|strategy| formula.require_need(strategy));
        formula
    }

    /// The formula for at most `most` clues in any cells, as yet without steps.
    pub fn with_free_positions(rules: Rules, strategies: Strategies, most: usize) -> Self {
        let size = rules.size();
        let (mut circuit, frame) = solution_grid(rules, CellSet::EMPTY);
        circuit.formula.comment(format!("At most {most} clues that {strategies} can solve."));
        circuit.formula.section("the number and the arrangement of the clues");
        let literals = circuit.formula.new_vars(size.cell_count());
        circuit.formula.at_most(&literals, most);
        let is_clue: Vec<Bit> = literals.into_iter().map(Bit::Lit).collect();
        symmetry::order_positions(&mut circuit, rules, &is_clue);

        circuit.formula.section("of two lines that can be exchanged, one has a clue");
        for [first, second] in swappable_lines(rules) {
            circuit.require((first.cells | second.cells).iter().map(|cell| is_clue[cell.index()]));
        }

        let mut formula = Self::starting(circuit, frame, strategies, &is_clue);
        if !strategies.iter().any(Strategy::places_digits) {
            formula.circuit.formula.section("no strategy fills a cell, so the clues have to");
            formula.circuit.require([formula.full]);
        }
        formula.order_digits(&size.cells().iter().collect::<Vec<_>>(), size.digits());
        formula
    }

    /// From now on, no step is built to its end once `stop` has fired.
    pub(super) fn heed(&mut self, stop: &Stop) {
        self.circuit.stop = stop.clone();
    }

    fn starting(
        mut circuit: Circuit,
        frame: Frame,
        strategies: Strategies,
        is_clue: &[Bit],
    ) -> Self {
        circuit.formula.section("the clues and their candidates");
        let mut placed = Table::filled_with(Bit::False);
        for clue in candidates(frame.rules) {
            placed[clue] = circuit.and([is_clue[clue.0.index()], frame.solution[clue]]);
        }
        let start = State::settle(&mut circuit, &frame, placed, Table::filled_with(Vec::new()));
        let full = start.full(&mut circuit, &frame);
        Self { circuit, frame, strategies, last: start.clone(), start, full, steps: 0 }
    }

    fn order_digits(&mut self, cells: &[Cell], digits: DigitSet) {
        self.circuit
            .formula
            .section("digits first appear in rising order, and at most one is absent");
        symmetry::order_digits(&mut self.circuit, &self.start.placed, cells, digits);
    }

    /// Requires a state beyond the clues that is not full, and in which no strategy but `needed`
    /// applies. Where the other strategies get stuck, the state they end in is one.
    fn require_need(&mut self, needed: Strategy) {
        let Self { circuit, frame, start, .. } = self;
        circuit.formula.section(format!("without {needed}, the strategies get stuck"));
        let (mut placed, mut reasons) = (start.placed.clone(), Table::filled_with(Vec::new()));
        for candidate in candidates(frame.rules).filter(|(cell, _)| !frame.clues.contains(*cell)) {
            placed[candidate] = circuit.input();
            reasons[candidate].push(circuit.input());
        }
        let stuck = State::settle(circuit, frame, placed, reasons);
        let next = stuck.next(circuit, frame, self.strategies.without(needed));
        for candidate in candidates(frame.rules) {
            circuit.require([!next.placed[candidate], stuck.placed[candidate]]);
            circuit.require([!next.gone[candidate], stuck.gone[candidate]]);
        }
        let full = stuck.full(circuit, frame);
        circuit.require([!full]);
    }

    /// Adds steps until there are `steps`.
    pub fn extend_to(&mut self, steps: usize) {
        let strategies = self.strategies;
        let Self { circuit, frame, last, full, .. } = self;
        for number in self.steps + 1..=steps {
            circuit.begin_step();
            circuit.formula.section(format!("step {number}, which changes something or is full"));
            let next = last.next(circuit, frame, strategies);
            *full = next.full(circuit, frame);
            let mut progress = vec![*full];
            for cell in frame.open_cells() {
                let change =
                    [next.filled(circuit, frame, cell), !last.filled(circuit, frame, cell)];
                progress.push(circuit.only_if(change));
            }
            if !strategies.iter().all(Strategy::places_digits) {
                let removal =
                    |candidate| circuit.only_if([next.gone[candidate], !last.gone[candidate]]);
                progress.extend(candidates(frame.rules).map(removal));
            }
            circuit.require(progress);
            *last = next;
        }
        self.steps = self.steps.max(steps);
    }

    /// Requires that the steps so far fill the board. Every model is then solved, but a formula
    /// without a model no longer rules out puzzles that take more steps.
    pub fn require_finished(&mut self) {
        self.circuit.formula.section(format!("the board is full after step {}", self.steps));
        self.circuit.require([self.full]);
    }

    /// The number of steps.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The clauses.
    pub fn formula(&self) -> &Formula {
        &self.circuit.formula
    }

    /// Whether it is small enough for a solver to be given another step.
    pub(super) fn has_room(&self) -> bool {
        self.formula().clause_count() < MOST_CLAUSES
    }

    /// The clues in `model`.
    pub fn puzzle(&self, model: &Model) -> Puzzle {
        placed_in(&self.start, self.frame.rules, model)
    }

    /// The board after the last step in `model`.
    pub fn reached(&self, model: &Model) -> Puzzle {
        placed_in(&self.last, self.frame.rules, model)
    }

    /// The literal that says that the solution holds a digit in a cell.
    pub(super) fn holds(&self, candidate: (Cell, Digit)) -> Option<Lit> {
        self.frame.solution[candidate].literal()
    }

    /// Adds up to `steps` that need not change anything, and counts the cells that may then be
    /// empty. Returns the literals counted, too.
    pub(super) fn count_empty_after(&mut self, steps: usize) -> (Counter, Vec<Lit>) {
        let mut end = self.last.clone();
        for _ in 0..steps {
            if self.has_room() {
                end = end.next(&mut self.circuit, &self.frame, self.strategies);
            }
        }
        let Self { circuit, frame, .. } = self;
        let is_empty = |cell| (!end.filled(circuit, frame, cell)).literal();
        let empty: Vec<Lit> = frame.open_cells().iter().filter_map(is_empty).collect();
        (Counter::new(&mut circuit.formula, &empty, empty.len()), empty)
    }

    pub(super) fn formula_mut(&mut self) -> &mut Formula {
        &mut self.circuit.formula
    }

    /// Rules out `puzzle`, and no other.
    pub(super) fn exclude(&mut self, puzzle: &Puzzle) {
        self.circuit.formula.section(format!("not {puzzle}, which has been replayed"));
        let mut differs: Vec<Bit> = puzzle.clues().map(|clue| !self.start.placed[clue]).collect();
        for cell in puzzle.size().cells() - puzzle.clue_cells() {
            differs.push(self.start.filled(&mut self.circuit, &self.frame, cell));
        }
        self.circuit.require(differs);
    }
}

fn placed_in(state: &State, rules: Rules, model: &Model) -> Puzzle {
    let mut board = Puzzle::empty(rules.size());
    for (cell, digit) in candidates(rules).filter(|&clue| state.placed[clue].value(model)) {
        board.set(cell, Some(digit));
    }
    board
}

/// A circuit whose first variables are a grid.
fn solution_grid(rules: Rules, clues: CellSet) -> (Circuit, Frame) {
    let (size, side) = (rules.size(), rules.size().side());
    let mut circuit = Circuit::default();
    let formula = &mut circuit.formula;
    formula.comment(format!(
        "Rules: {rules:?}. Variable {side} * cell + digit: the solution holds the digit in the \
         cell (from 0, row by row)."
    ));
    formula.section("the solution is a grid");
    let literals = formula.new_vars(size.cell_count() * side);
    literals.chunks(side).for_each(|of_cell| formula.exactly_one(of_cell));
    for house in rules.houses() {
        for digit in 0..side {
            let places = house.cells.iter().map(|cell| literals[cell.index() * side + digit]);
            formula.exactly_one(&places.collect::<Vec<_>>());
        }
    }
    let mut solution = Table::filled_with(Bit::False);
    candidates(rules)
        .zip(literals)
        .for_each(|(candidate, lit)| solution[candidate] = Bit::Lit(lit));
    (circuit, Frame::new(rules, solution, clues))
}
