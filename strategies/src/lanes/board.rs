//! The bit-sliced state of a batch, and the rule that a placed digit leaves its peers.

use minclue_grid::{Cell, CellSet, Digit, Rules};

use super::{Lanes, PerDigit};

/// The rules as lists of indices.
pub(crate) struct Layout {
    pub(crate) side: usize,
    pub(crate) cell_count: usize,
    /// The cells of each house.
    pub(crate) houses: Vec<Vec<usize>>,
    /// The houses of each cell.
    houses_of: Vec<Vec<usize>>,
}

pub(crate) fn indices(cells: CellSet) -> Vec<usize> {
    cells.iter().map(Cell::index).collect()
}

impl Layout {
    pub(crate) fn new(rules: Rules) -> Self {
        let (size, houses) = (rules.size(), rules.houses());
        let of_cell =
            |cell| (0..houses.len()).filter(|&i| houses[i].cells.contains(cell)).collect();
        Self {
            side: size.side(),
            cell_count: size.cell_count(),
            houses: houses.iter().map(|house| indices(house.cells)).collect(),
            houses_of: size.cells().iter().map(of_cell).collect(),
        }
    }
}

/// The candidates of every lane. A filled cell keeps its digit as its only candidate.
pub(crate) struct Board {
    pub(crate) candidates: Vec<PerDigit>,
    pub(crate) placed: Vec<Lanes>,
    /// Working space: one fact about each digit in each house.
    pub(crate) by_house: Vec<PerDigit>,
    /// The lanes shown to have no solution.
    pub(crate) dead: Lanes,
    /// The lanes that have moved on since this was last cleared.
    pub(crate) moved: Lanes,
}

impl Board {
    pub(crate) fn new(layout: &Layout) -> Self {
        Self {
            candidates: vec![PerDigit::default(); layout.cell_count],
            placed: vec![Lanes::NONE; layout.cell_count],
            by_house: vec![PerDigit::default(); layout.houses.len()],
            dead: Lanes::NONE,
            moved: Lanes::NONE,
        }
    }

    #[inline(always)]
    pub(crate) fn mark_placed(&mut self, cell: usize, lanes: Lanes) {
        self.moved |= lanes & !self.placed[cell];
        self.placed[cell] |= lanes;
    }

    /// The union of [`by_house`](Self::by_house) over the houses of `cell`.
    #[inline(always)]
    pub(crate) fn in_houses_of(&self, cell: usize, layout: &Layout) -> PerDigit {
        Lanes::union(&self.by_house, &layout.houses_of[cell])
    }

    /// Removes each placed digit from its peers, and finds repeated digits and emptied cells.
    /// Returns the lanes in which every cell is filled.
    #[inline(always)]
    pub(crate) fn spread(&mut self, layout: &Layout) -> Lanes {
        let (mut dead, mut full) = (Lanes::NONE, Lanes::ALL);
        for (house, cells) in layout.houses.iter().enumerate() {
            let mut present = [Lanes::NONE; Digit::COUNT];
            for &cell in cells {
                let (placed, mut repeated) = (self.placed[cell], Lanes::NONE);
                for (present, &candidate) in present.iter_mut().zip(&self.candidates[cell]) {
                    repeated |= *present & candidate;
                    *present |= candidate & placed;
                }
                dead |= repeated & placed;
            }
            self.by_house[house] = present;
        }
        for cell in 0..layout.cell_count {
            let (seen, placed) = (self.in_houses_of(cell, layout), self.placed[cell]);
            let mut some = Lanes::NONE;
            for (candidate, &seen) in self.candidates[cell].iter_mut().zip(&seen) {
                *candidate &= placed | !seen;
                some |= *candidate;
            }
            dead |= !some;
            full &= placed;
        }
        self.dead |= dead;
        full
    }
}
