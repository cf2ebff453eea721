//! Symmetries: a permutation of the cells together with a relabelling of the digits.

use std::array::from_fn;

use rand::Rng;

use crate::group::{self, CellOrder};
use crate::{Cell, CellSet, Digit, Grid, Puzzle, Rules, Size};

/// A permutation of the cells and a relabelling of the digits that keep some [`Rules`].
///
/// The cell permutations are those that map houses onto houses. For classic rules they reorder
/// bands, stacks, and the lines within them, and transpose the board if its boxes are square.
///
/// ```
/// use minclue_grid::{Puzzle, Rules, Size, Symmetry};
/// use rand::SeedableRng;
///
/// let mut rng = rand::rngs::StdRng::seed_from_u64(1);
/// let symmetry = Symmetry::random(Rules::classic(Size::Four), &mut rng);
/// let puzzle: Puzzle = "1.....2..3.....4".parse()?;
/// let image = symmetry.map_puzzle(&puzzle);
/// assert_eq!(image.clue_cells(), symmetry.map_cells(puzzle.clue_cells()));
/// assert_eq!(symmetry.inverse().map_puzzle(&image), puzzle);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symmetry {
    size: Size,
    /// Where each cell goes.
    targets: [u8; Cell::COUNT],
    /// What each value becomes; 0, the empty cell, stays 0.
    labels: [u8; Digit::COUNT + 1],
}

impl Symmetry {
    /// The symmetry that changes nothing.
    pub fn identity(size: Size) -> Self {
        Self { size, targets: from_fn(|cell| cell as u8), labels: from_fn(|value| value as u8) }
    }

    /// A uniformly random symmetry of `rules`.
    pub fn random(rules: Rules, rng: &mut (impl Rng + ?Sized)) -> Self {
        let mut symmetry = Self::moving(rules.size(), &group::random_order(rules, rng));
        group::shuffle(&mut symmetry.labels[1..=rules.size().side()], rng);
        symmetry
    }

    /// The number of cell permutations that keep `rules`: 3,359,232 for classic 9x9, 96 for X
    /// and 10,368 for DG. Each combines with every relabelling.
    pub fn cell_permutation_count(rules: Rules) -> u32 {
        group::order(rules)
    }

    /// The size of board that this acts on.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Where `cell` goes.
    #[inline]
    pub fn map_cell(&self, cell: Cell) -> Cell {
        Cell::new(usize::from(self.targets[cell.index()]))
    }

    /// What `digit` becomes.
    #[inline]
    pub fn map_digit(&self, digit: Digit) -> Digit {
        Digit::from_index(usize::from(self.labels[usize::from(digit.value())]) - 1)
    }

    /// Where `cells` go.
    pub fn map_cells(&self, cells: CellSet) -> CellSet {
        cells.iter().map(|cell| self.map_cell(cell)).collect()
    }

    /// The image of `puzzle`.
    ///
    /// # Panics
    /// If the puzzle has another size.
    pub fn map_puzzle(&self, puzzle: &Puzzle) -> Puzzle {
        assert_eq!(puzzle.size(), self.size, "symmetry for another size");
        let mut values = [0; Cell::COUNT];
        for (&value, &target) in puzzle.values().iter().zip(&self.targets) {
            values[usize::from(target)] = self.labels[usize::from(value)];
        }
        Puzzle::from_values(&values[..self.size.cell_count()]).expect("labels stay in range")
    }

    /// The image of `grid`, which is valid under the rules that this symmetry keeps.
    ///
    /// # Panics
    /// If the grid has another size.
    pub fn map_grid(&self, grid: &Grid) -> Grid {
        Grid::trusted(self.map_puzzle(grid.as_puzzle()))
    }

    /// The symmetry that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut inverse = Self::moving(self.size, &self.targets);
        for (value, &label) in (0..).zip(&self.labels) {
            inverse.labels[usize::from(label)] = value;
        }
        inverse
    }

    /// This symmetry followed by `next`.
    ///
    /// # Panics
    /// If the two are for different sizes.
    #[must_use]
    pub fn then(&self, next: &Symmetry) -> Self {
        assert_eq!(next.size, self.size, "symmetry for another size");
        Self {
            size: self.size,
            targets: self.targets.map(|cell| next.targets[usize::from(cell)]),
            labels: self.labels.map(|value| next.labels[usize::from(value)]),
        }
    }

    /// Lists the cells in `order`, keeping the digits.
    fn moving(size: Size, order: &CellOrder) -> Self {
        let mut symmetry = Self::identity(size);
        for (target, &source) in (0..).zip(&order[..size.cell_count()]) {
            symmetry.targets[usize::from(source)] = target;
        }
        symmetry
    }

    /// Lists the cells in `order` and numbers the digits of `puzzle` as they then first appear.
    pub(crate) fn normalising(puzzle: &Puzzle, order: &CellOrder) -> Self {
        let (size, values) = (puzzle.size(), puzzle.values());
        let mut symmetry = Self::moving(size, order);
        let listed = order[..values.len()].iter().map(|&c| values[usize::from(c)]);
        let mut named = [false; Digit::COUNT + 1];
        let mut label = 0;
        for value in listed.chain(1..=size.side() as u8) {
            if value != 0 && !std::mem::replace(&mut named[usize::from(value)], true) {
                label += 1;
                symmetry.labels[usize::from(value)] = label;
                if usize::from(label) == size.side() {
                    break;
                }
            }
        }
        symmetry
    }
}
