//! Every pattern of a given number of cells, up to the symmetries of the rules.

use std::collections::BTreeSet;

use minclue_grid::{CellSet, Digit, Puzzle, Rules, Stop};

/// The most patterns that are kept in memory.
const MOST_PATTERNS: usize = 2_000_000;

/// At least one pattern from each class of those that a symmetry of the rules turns into each other.
#[derive(Clone, Debug)]
pub struct PatternClasses {
    rules: Rules,
    cells: usize,
    patterns: BTreeSet<CellSet>,
}

impl PatternClasses {
    /// The one class of patterns without cells.
    pub fn new(rules: Rules) -> Self {
        Self { rules, cells: 0, patterns: BTreeSet::from([CellSet::EMPTY]) }
    }

    /// The number of cells in each pattern.
    pub fn cell_count(&self) -> usize {
        self.cells
    }

    /// The patterns.
    pub fn iter(&self) -> impl Iterator<Item = CellSet> {
        self.patterns.iter().copied()
    }

    /// The classes with one more cell, unless they are too many or `stop` fires. None is missed:
    /// any pattern less one cell is an image of one of these.
    pub fn grown(&self, stop: &Stop) -> Option<Self> {
        let mut patterns = BTreeSet::new();
        for smaller in self.iter() {
            if patterns.len() > MOST_PATTERNS || stop.is_set() {
                return None;
            }
            let empty = self.rules.size().cells() - smaller;
            patterns.extend(empty.iter().map(|cell| self.representative(smaller.with(cell))));
        }
        Some(Self { rules: self.rules, cells: self.cells + 1, patterns })
    }

    fn representative(&self, cells: CellSet) -> CellSet {
        let mut marks = Puzzle::empty(self.rules.size());
        cells.iter().for_each(|cell| marks.set(cell, Some(Digit::from_index(0))));
        marks.minlex(self.rules).symmetry.map_cells(cells)
    }
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Size, Variant};

    use super::*;

    #[test]
    fn every_4x4_pattern_has_its_class() {
        for variant in Variant::ALL {
            let start = PatternClasses::new(Rules::new(Size::Four, variant));
            let classes = (0..4).fold(start, |classes, _| classes.grown(&Stop::default()).unwrap());
            let all = (0..=u16::MAX).filter(|bits| bits.count_ones() == 4);
            let class_of = |bits: u16| classes.representative(CellSet::from_bits(bits.into()));
            assert_eq!(all.map(class_of).collect::<BTreeSet<_>>(), classes.patterns);
            assert!(classes.patterns.len() < 200);
        }
    }
}
