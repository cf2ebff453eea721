//! The neighbours of a puzzle, and the memory of those already met.

use minclue_grid::{Cell, CellSet, Digit, DigitSet, Puzzle, Rules};
use rand::Rng;

/// New contents for two cells. A move that changes one cell names it twice.
#[derive(Clone, Copy)]
pub(super) struct Move([(Cell, Option<Digit>); 2]);

impl Move {
    pub(super) fn one(cell: Cell, digit: Option<Digit>) -> Self {
        Self([(cell, digit); 2])
    }

    #[inline]
    pub(super) fn edits(&self) -> &[(Cell, Option<Digit>)] {
        &self.0[usize::from(self.0[0].0 == self.0[1].0)..]
    }

    pub(super) fn applied_to(&self, mut puzzle: Puzzle) -> Puzzle {
        self.0.iter().for_each(|&(cell, digit)| puzzle.set(cell, digit));
        puzzle
    }
}

/// What moves may change.
#[derive(Clone, Copy)]
pub(super) enum Freedom {
    /// The digits in these clue cells.
    Digits(CellSet),
    /// The digits and the positions of all clues.
    Positions,
}

/// Lists the neighbours that break no rule and have not been listed before under any labelling.
pub(super) struct Neighbours {
    rules: Rules,
    freedom: Freedom,
    cell_keys: [u64; Cell::COUNT],
    /// One bit for each hash. A collision merely hides a neighbour from this one walk.
    met: Vec<u64>,
}

/// A puzzle's clues by digit. Its hash is a sum over the digits, so their names do not matter.
struct Parent<'a> {
    puzzle: &'a Puzzle,
    cells: [CellSet; Digit::COUNT],
    keys: [u64; Digit::COUNT],
}

/// Bits of memory for each puzzle that a walk may try.
const BITS_PER_PUZZLE: usize = 16;

impl Neighbours {
    pub(super) fn new(rules: Rules, freedom: Freedom, budget: usize, rng: &mut impl Rng) -> Self {
        let words = (budget * BITS_PER_PUZZLE / u64::BITS as usize).next_power_of_two();
        Self { rules, freedom, cell_keys: rng.random(), met: vec![0; words] }
    }

    /// Adds the moves from `puzzle` to `moves`.
    pub(super) fn list(&mut self, puzzle: &Puzzle, rng: &mut impl Rng, moves: &mut Vec<Move>) {
        let (cells, keys) = Default::default();
        let mut parent = Parent { puzzle, cells, keys };
        for (cell, digit) in puzzle.clues() {
            parent.cells[digit.index()].insert(cell);
            parent.keys[digit.index()] ^= self.cell_keys[cell.index()];
        }
        match self.freedom {
            Freedom::Digits(free) => self.change_digits(&parent, free, moves),
            Freedom::Positions => {
                self.change_digits(&parent, puzzle.clue_cells(), moves);
                self.move_clues(&parent, rng, moves);
            }
        }
    }

    /// Gives a clue another digit. If one other clue is in the way, the two exchange digits.
    fn change_digits(&mut self, parent: &Parent, free: CellSet, moves: &mut Vec<Move>) {
        let swaps = 1;
        for (cell, old) in parent.puzzle.clues().filter(|&(cell, _)| free.contains(cell)) {
            for new in self.rules.size().digits().without(old) {
                let in_the_way = parent.cells[new.index()] & self.rules.peers(cell);
                if in_the_way.is_empty() {
                    self.offer(parent, Move::one(cell, Some(new)), moves);
                }
                let others = if swaps == 2 && in_the_way.is_empty() {
                    parent.cells[new.index()]
                } else if swaps > 0 && in_the_way.len() == 1 {
                    in_the_way
                } else {
                    continue;
                };
                for other in others & free {
                    if other > cell
                        && (parent.cells[old.index()].without(cell) & self.rules.peers(other))
                            .is_empty()
                    {
                        self.offer(parent, Move([(cell, Some(new)), (other, Some(old))]), moves);
                    }
                }
            }
        }
    }

    /// Takes a few clues in turn to every empty cell, with every digit.
    fn move_clues(&mut self, parent: &Parent, rng: &mut impl Rng, moves: &mut Vec<Move>) {
        let (size, clues) = (self.rules.size(), parent.puzzle.clue_cells());
        let share = 8;
        for to in size.cells() - clues {
            let peers = self.rules.peers(to);
            let fits = |digit: &Digit| !parent.cells[digit.index()].intersects(peers);
            let digits: DigitSet = size.digits().iter().filter(fits).collect();
            for from in clues.iter().filter(|_| rng.random_ratio(1, share)) {
                for digit in parent.puzzle.get(from).into_iter().fold(digits, |digits, own| {
                    if parent.cells[own.index()].without(from).intersects(peers) {
                        digits
                    } else {
                        digits.with(own)
                    }
                }) {
                    self.offer(parent, Move([(from, None), (to, Some(digit))]), moves);
                }
            }
        }
    }

    #[inline]
    fn offer(&mut self, parent: &Parent, step: Move, moves: &mut Vec<Move>) {
        let mut keys = parent.keys;
        for &(cell, new) in step.edits() {
            for digit in [parent.puzzle.get(cell), new].into_iter().flatten() {
                keys[digit.index()] ^= self.cell_keys[cell.index()];
            }
        }
        // The high half of a square depends on every bit of the key.
        let hash = keys.iter().fold(0_u64, |sum, &key| sum.wrapping_add(key.wrapping_mul(key)));
        let slot = (hash >> 32) as usize & (self.met.len() - 1);
        let bit = 1 << (hash >> 26 & 63);
        if self.met[slot] & bit == 0 {
            self.met[slot] |= bit;
            moves.push(step);
        }
    }
}
