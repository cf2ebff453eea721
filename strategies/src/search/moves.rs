//! The neighbours of a puzzle, and the memory of those already met.

use minclue_grid::{Cell, CellSet, Digit, Puzzle, Rules};
use rand::Rng;

/// New contents for two cells. A move that changes one cell names it twice.
#[derive(Clone, Copy)]
pub(super) struct Move([(Cell, Option<Digit>); 2]);

impl Move {
    pub(super) fn one(cell: Cell, digit: Option<Digit>) -> Self {
        Self([(cell, digit); 2])
    }

    pub(super) fn two(first: (Cell, Option<Digit>), second: (Cell, Option<Digit>)) -> Self {
        Self([first, second])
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

/// One pair of cells in this many is tried for moving a clue. A small sample of the thousands of
/// such moves lets the walk take many more steps.
const PAIRS_PER_SAMPLE: u32 = 32;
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
        for (cell, old) in parent.puzzle.clues().filter(|&(cell, _)| free.contains(cell)) {
            let staying = parent.cells[old.index()].without(cell);
            for new in self.rules.size().digits().without(old) {
                let in_the_way = parent.cells[new.index()] & self.rules.peers(cell);
                let Some(other) = in_the_way.first() else {
                    self.offer(parent, Move::one(cell, Some(new)), moves);
                    continue;
                };
                if other > cell
                    && in_the_way.is_subset(free & CellSet::single(other))
                    && !staying.intersects(self.rules.peers(other))
                {
                    self.offer(parent, Move::two((cell, Some(new)), (other, Some(old))), moves);
                }
            }
        }
    }

    /// Takes a clue away and puts any digit in an empty cell, for a sample of the pairs of cells.
    fn move_clues(&mut self, parent: &Parent, rng: &mut impl Rng, moves: &mut Vec<Move>) {
        let (size, clues) = (self.rules.size(), parent.puzzle.clue_cells());
        for to in size.cells() - clues {
            for from in clues.iter().filter(|_| rng.random_ratio(1, PAIRS_PER_SAMPLE)) {
                let peers = self.rules.peers(to).without(from);
                for digit in size.digits() {
                    if !parent.cells[digit.index()].intersects(peers) {
                        self.offer(parent, Move::two((from, None), (to, Some(digit))), moves);
                    }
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
