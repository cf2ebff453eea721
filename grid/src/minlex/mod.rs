//! Minlex forms: the first of all equivalent boards, read row by row with empty cells lowest.

mod listed;
mod rows;

use std::array::from_fn;

use crate::group::{self, CellOrder};
use crate::{Grid, Puzzle, Rules, Size, Symmetry, Variant, band};

/// The minlex form of a grid or puzzle. Two boards are equivalent exactly if their forms are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Minlex<T> {
    /// The equivalent board that sorts first.
    pub form: T,
    /// The number of cell permutations that only relabel the board, the identity included.
    pub automorphisms: u32,
    /// A symmetry that maps the board to `form`.
    pub symmetry: Symmetry,
}

impl Grid {
    /// The minlex form under the symmetries of `rules`.
    ///
    /// ```
    /// use minclue_grid::{Grid, Rules, Size};
    ///
    /// let rules = Rules::classic(Size::Four);
    /// let minlex = Grid::new(rules, "4321214334121234".parse()?)?.minlex(rules);
    /// assert_eq!(minlex.form.to_string(), "1234341221434321");
    /// assert_eq!(minlex.automorphisms, 32);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    /// If the rules are for another size. It may also panic if the grid does not obey them.
    pub fn minlex(&self, rules: Rules) -> Minlex<Grid> {
        let minlex = if rules == Rules::classic(Size::Nine) && self.size() == Size::Nine {
            by_band_classes(self.as_puzzle())
        } else {
            self.as_puzzle().minlex(rules)
        };
        Minlex {
            form: Grid::trusted(minlex.form),
            automorphisms: minlex.automorphisms,
            symmetry: minlex.symmetry,
        }
    }
}

impl Puzzle {
    /// The minlex form under the symmetries of `rules`. The puzzle need not have a solution.
    ///
    /// # Panics
    /// If the rules are for another size.
    pub fn minlex(&self, rules: Rules) -> Minlex<Puzzle> {
        assert_eq!(self.size(), rules.size(), "rules for another size");
        let (order, automorphisms) = match rules.variant() {
            Variant::Classic => rows::least(self),
            Variant::X | Variant::Dg => listed::least(self, group::listed(rules)),
        };
        finish(self, &order, automorphisms)
    }
}

fn by_band_classes(grid: &Puzzle) -> Minlex<Puzzle> {
    let values = grid.values();
    let least = band::least(&from_fn(|band| {
        from_fn(|row| from_fn(|column| values[band * 27 + row * 9 + column] - 1))
    }));
    let order = group::by_lines(Size::Nine, least.transposed, &least.rows, &least.columns);
    finish(grid, &order, least.automorphisms)
}

fn finish(puzzle: &Puzzle, order: &CellOrder, automorphisms: u32) -> Minlex<Puzzle> {
    let symmetry = Symmetry::normalising(puzzle, order);
    Minlex { form: symmetry.map_puzzle(puzzle), automorphisms, symmetry }
}

/// Numbers digits from 1 as they first appear, which is the least relabelling of any sequence.
#[derive(Clone, Copy, Default)]
struct Labels {
    names: [u8; 10],
    used: u8,
}

impl Labels {
    #[inline]
    fn name(&mut self, value: u8) -> u8 {
        let name = &mut self.names[usize::from(value)];
        if *name == 0 && value != 0 {
            self.used += 1;
            *name = self.used;
        }
        *name
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn the_row_search_agrees_with_trying_every_symmetry() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for rules in [Size::Four, Size::Six].map(Rules::classic) {
            for round in 0..300 {
                let density = f64::from(round % 30).powi(2) / 841.0;
                let cells = rules.size().cells().iter();
                let clues = cells.filter(|_| rng.random_bool(density)).collect();
                let puzzle = Grid::random(rules, &mut rng).puzzle(clues);
                let (order, automorphisms) = listed::least(&puzzle, group::listed(rules));
                let (slow, fast) = (finish(&puzzle, &order, automorphisms), puzzle.minlex(rules));
                assert_eq!(fast.form, slow.form, "{puzzle}");
                assert_eq!(fast.automorphisms, slow.automorphisms, "{puzzle}");
            }
        }
    }
}
