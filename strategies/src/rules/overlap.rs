//! The pairs of houses in which candidates can be locked.

use minclue_grid::{CellSet, House, Rules};

/// Two houses that share at least two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overlap {
    /// The houses, in the order of [`Rules::houses`].
    pub houses: [House; 2],
}

impl Overlap {
    /// Every overlap under `rules`: boxes with lines, and also diagonals or disjoint groups.
    pub fn all(rules: Rules) -> impl Iterator<Item = Overlap> {
        let houses = rules.houses();
        let with_later = move |(index, &first): (usize, &House)| {
            houses[index + 1..].iter().map(move |&second| Overlap { houses: [first, second] })
        };
        houses.iter().enumerate().flat_map(with_later).filter(|pair| pair.shared().len() >= 2)
    }

    /// The cells in both houses.
    pub fn shared(&self) -> CellSet {
        self.houses[0].cells & self.houses[1].cells
    }

    /// For each house, its cells outside the other.
    pub fn rests(&self) -> [CellSet; 2] {
        self.houses.map(|house| house.cells - self.shared())
    }
}
