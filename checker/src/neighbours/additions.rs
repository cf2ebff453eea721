//! Finds every way to make a puzzle proper with a given number of further clues.
//!
//! Two solutions rule out all the clues that they agree on, and every pair of those clues: the puzzle
//! would still have both. One solving thus settles up to two thousand pairs, and only the pairs that
//! nothing has settled get one of their own.

use std::ops::ControlFlow;

use minclue_grid::{Cell, CellSet, Digit, Puzzle, Rules, Stop};

use super::pencil::{Clues, Pencil};

/// Guesses that go to unsettled clues even if others are safer, so that solutions settle more.
const STEERED_GUESSES: usize = 6;

pub(super) struct Additions<'a> {
    pub rules: Rules,
    pub stop: &'a Stop,
    /// Is handed every proper puzzle that is reached, and perhaps some that are not proper.
    pub keep: &'a dyn Fn(Puzzle) -> ControlFlow<()>,
}

/// A puzzle with its pencil marks.
#[derive(Clone, Copy)]
struct Base {
    puzzle: Puzzle,
    pencil: Pencil,
}

impl Base {
    /// `None` if the clue plainly leaves no solution.
    fn with(&self, cell: Cell, digit: Digit) -> Option<Self> {
        let mut next = Self { puzzle: self.puzzle, pencil: self.pencil.with(cell, digit)? };
        next.puzzle.set(cell, Some(digit));
        Some(next)
    }

    /// Strikes those of `clues` that are in no solution, which is dearer to show pair by pair.
    fn without_dead(mut self, mut clues: Clues) -> Option<Self> {
        for (cell, digit) in each(clues) {
            if clues[digit.index()].contains(cell) {
                let solutions = self.pencil.with(cell, digit).map(|pencil| pencil.solve(&clues, 0));
                match solutions.unwrap_or_default().first() {
                    Some(solution) => strike(&mut clues, solution),
                    None => self.pencil = self.pencil.without(cell, digit)?,
                }
            }
        }
        Some(self)
    }
}

impl Additions<'_> {
    /// Breaks off if `keep` does, or when stopped.
    pub fn add(&self, puzzle: Puzzle, count: usize) -> ControlFlow<()> {
        let base = Pencil::new(self.rules, &puzzle).map(|pencil| Base { puzzle, pencil });
        self.add_within(base, count, self.rules.size().cells() - puzzle.clue_cells())
    }

    fn add_within(&self, base: Option<Base>, count: usize, cells: CellSet) -> ControlFlow<()> {
        self.poll()?;
        let Some(base) = base.filter(|_| cells.len() >= count) else {
            return ControlFlow::Continue(());
        };
        let open = base.pencil.marks.map(|marked| marked & cells);
        match count {
            0 => (self.keep)(base.puzzle),
            1 => self.add_last(&base, open, &mut |_| {}),
            2 => self.add_pairs(&base, open),
            _ => each(open).try_for_each(|(cell, digit)| {
                // Clues are added in the order of their cells, so each choice is made once.
                let later = cells.iter().filter(|later| later.index() > cell.index());
                self.add_within(base.with(cell, digit), count - 1, later.collect())
            }),
        }
    }

    /// Tries the `open` clues as the last one. `ambiguous` is told what two solutions agree on.
    fn add_last(
        &self,
        base: &Base,
        mut open: Clues,
        ambiguous: &mut dyn FnMut(&Clues),
    ) -> ControlFlow<()> {
        let mut base = *base;
        for (cell, digit) in each(open) {
            if (open[digit.index()] & base.pencil.marks[digit.index()]).contains(cell)
                && let Some(full) = base.with(cell, digit)
            {
                let solutions = full.pencil.solve(&open, STEERED_GUESSES);
                match solutions[..] {
                    [] => match base.pencil.without(cell, digit) {
                        Some(rest) => base.pencil = rest,
                        None => break,
                    },
                    [_] => (self.keep)(full.puzzle)?,
                    [first, second, ..] => {
                        let agreed = std::array::from_fn(|index| first[index] & second[index]);
                        strike(&mut open, &agreed);
                        ambiguous(&agreed);
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn add_pairs(&self, base: &Base, mut untried: Clues) -> ControlFlow<()> {
        let Some(base) = base.without_dead(untried) else { return ControlFlow::Continue(()) };
        // For each clue, the partners that are not yet ruled out.
        let mut partners = vec![[Clues::default(); Digit::COUNT]; Cell::COUNT];
        let mut firsts = Vec::new();
        for (cell, digit) in each(untried) {
            if let Some(first) = base.with(cell, digit) {
                partners[cell.index()][digit.index()] = first.pencil.marks;
                firsts.push((cell, digit.index(), first));
            }
        }
        for (cell, digit, first) in firsts {
            self.poll()?;
            untried.iter_mut().for_each(|cells| cells.remove(cell));
            let open = std::array::from_fn(|index| {
                let is_mutual = |other: &Cell| partners[other.index()][index][digit].contains(cell);
                let own = partners[cell.index()][digit][index] & untried[index];
                own.iter().filter(is_mutual).collect()
            });
            self.add_last(&first, open, &mut |agreed| {
                for index in 0..Digit::COUNT {
                    for cell in agreed[index] & untried[index] {
                        strike(&mut partners[cell.index()][index], agreed);
                    }
                }
            })?;
        }
        ControlFlow::Continue(())
    }

    fn poll(&self) -> ControlFlow<()> {
        if self.stop.is_set() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// The clues in the order of their cells.
fn each(clues: Clues) -> impl Iterator<Item = (Cell, Digit)> {
    let cells = clues.iter().fold(CellSet::EMPTY, |all, &cells| all | cells);
    cells.iter().flat_map(move |cell| {
        let digits = (0..Digit::COUNT).filter(move |&index| clues[index].contains(cell));
        digits.map(move |index| (cell, Digit::from_index(index)))
    })
}

fn strike(open: &mut Clues, gone: &Clues) {
    open.iter_mut().zip(gone).for_each(|(open, &gone)| *open -= gone);
}
