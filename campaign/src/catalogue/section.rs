//! One band of a catalogue, cut into blocks that can be generated in any order.

use std::array::from_fn;

use minclue_grid::band::Band;
use minclue_grid::{Grid, Puzzle};

use super::nine::NineSection;
use super::{SmallBand, Tally};

pub(super) enum Section {
    /// A single block.
    Small(SmallBand),
    /// About 2,000 blocks of at most some 100,000 grids.
    Nine(Box<NineSection>),
}

impl Section {
    pub fn blocks(&self) -> usize {
        match self {
            Self::Small(_) => 1,
            Self::Nine(section) => section.blocks(),
        }
    }

    /// The block that holds a minlex grid of this band.
    pub fn block_of(&self, grid: &Grid) -> usize {
        match self {
            Self::Small(_) => 0,
            Self::Nine(section) => section.block_from(&digits(grid)[1][0]),
        }
    }

    pub fn count(&self, block: usize) -> Tally {
        match self {
            Self::Small(entries) => {
                let mut tally = Tally::default();
                tally.add_grids(entries.len() as u64);
                entries.iter().for_each(|entry| tally.note_automorphisms(entry.automorphisms));
                tally
            }
            Self::Nine(section) => section.scan(block, |_| {}),
        }
    }

    pub fn grids(&self, block: usize) -> Vec<Grid> {
        match self {
            Self::Small(entries) => entries.iter().map(|entry| entry.form).collect(),
            Self::Nine(section) => {
                let mut grids = Vec::new();
                section.scan(block, |family| grids.extend(family.grids().map(grid)));
                grids
            }
        }
    }
}

/// The digits of a 9x9 grid, from 0.
pub(super) fn digits(grid: &Grid) -> [Band; 3] {
    let values = grid.as_puzzle().values();
    from_fn(|band| from_fn(|row| from_fn(|column| values[band * 27 + row * 9 + column] - 1)))
}

fn grid(digits: [Band; 3]) -> Grid {
    let digits = digits.as_flattened().as_flattened();
    let values: [u8; 81] = from_fn(|cell| digits[cell] + 1);
    Grid::trusted(Puzzle::from_values(&values).expect("81 digits make a board"))
}
