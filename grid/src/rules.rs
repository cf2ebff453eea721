//! Rules as data: the houses in which no digit may repeat.

use std::fmt;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use crate::{Cell, CellSet, Digit, Puzzle, Size};

/// Which houses there are besides rows, columns and boxes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Variant {
    /// None.
    #[default]
    Classic,
    /// The two long diagonals.
    X,
    /// Disjoint groups: the cells at the same place in their boxes.
    Dg,
}

impl Variant {
    /// Every variant.
    pub const ALL: [Variant; 3] = [Variant::Classic, Variant::X, Variant::Dg];

    /// The name used on the command line and in files.
    pub const fn name(self) -> &'static str {
        match self {
            Variant::Classic => "classic",
            Variant::X => "x",
            Variant::Dg => "dg",
        }
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What shape a house has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HouseKind {
    /// A row.
    Row,
    /// A column.
    Column,
    /// A box.
    Box,
    /// A long diagonal of Sudoku-X.
    Diagonal,
    /// A disjoint group of DG Sudoku.
    Group,
}

/// Cells that hold every digit once. It displays as players name it: `row 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct House {
    /// Its shape.
    pub kind: HouseKind,
    /// Its number among the houses of that shape, from 0.
    pub index: usize,
    /// Its cells.
    pub cells: CellSet,
}

impl fmt::Display for House {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self.kind {
            HouseKind::Row => "row",
            HouseKind::Column => "column",
            HouseKind::Box => "box",
            HouseKind::Diagonal => "diagonal",
            HouseKind::Group => "group",
        };
        write!(f, "{kind} {}", self.index + 1)
    }
}

/// A digit that stands twice in a house.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the digit {digit} is repeated in {house}")]
pub struct Conflict {
    /// The repeated digit.
    pub digit: Digit,
    /// Where it is repeated.
    pub house: House,
}

/// A size and a variant, with their houses. Cheap to copy.
#[derive(Clone, Copy)]
pub struct Rules(&'static Tables);

struct Tables {
    size: Size,
    variant: Variant,
    houses: Vec<House>,
    peers: [CellSet; Cell::COUNT],
}

impl Rules {
    /// The rules of `variant` on a board of `size`.
    #[inline]
    pub fn new(size: Size, variant: Variant) -> Self {
        static TABLES: [[OnceLock<Tables>; 3]; 3] = [const { [const { OnceLock::new() }; 3] }; 3];
        Self(TABLES[size as usize][variant as usize].get_or_init(|| Tables::new(size, variant)))
    }

    /// Rows, columns and boxes only.
    pub fn classic(size: Size) -> Self {
        Self::new(size, Variant::Classic)
    }

    /// The board's size.
    #[inline]
    pub fn size(self) -> Size {
        self.0.size
    }

    /// The variant.
    #[inline]
    pub fn variant(self) -> Variant {
        self.0.variant
    }

    /// The rows, then the columns, the boxes, and the variant's own houses.
    #[inline]
    pub fn houses(self) -> &'static [House] {
        &self.0.houses
    }

    /// The other cells that share a house with `cell`.
    #[inline]
    pub fn peers(self, cell: Cell) -> CellSet {
        self.0.peers[cell.index()]
    }

    /// Checks that no digit of `puzzle` is repeated in a house.
    pub fn check(self, puzzle: &Puzzle) -> Result<(), Conflict> {
        let mut placed = [CellSet::EMPTY; Digit::COUNT];
        for (cell, digit) in puzzle.clues() {
            let same_digit = &mut placed[digit.index()];
            if same_digit.intersects(self.peers(cell)) {
                let clashes = |house: &&House| {
                    house.cells.contains(cell) && house.cells.intersects(*same_digit)
                };
                let house = self.houses().iter().find(clashes);
                let house = *house.expect("peers share a house");
                return Err(Conflict { digit, house });
            }
            same_digit.insert(cell);
        }
        Ok(())
    }
}

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        (self.size(), self.variant()) == (other.size(), other.variant())
    }
}

impl Eq for Rules {}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.size(), self.variant())
    }
}

impl Tables {
    fn new(size: Size, variant: Variant) -> Self {
        let side = size.side();
        let mut houses = Vec::new();
        let mut add = |kind, count, cells: &dyn Fn(usize) -> CellSet| {
            houses.extend((0..count).map(|index| House { kind, index, cells: cells(index) }));
        };
        add(HouseKind::Row, side, &|row| size.row_cells(row));
        add(HouseKind::Column, side, &|column| size.column_cells(column));
        add(HouseKind::Box, side, &|index| size.box_cells(index));
        match variant {
            Variant::Classic => {}
            Variant::X => add(HouseKind::Diagonal, 2, &|index| diagonal(size, index)),
            Variant::Dg => add(HouseKind::Group, side, &|index| group(size, index)),
        }
        let mut peers = [CellSet::EMPTY; Cell::COUNT];
        for house in &houses {
            for cell in house.cells {
                peers[cell.index()] |= house.cells.without(cell);
            }
        }
        Self { size, variant, houses, peers }
    }
}

/// Diagonal 0 starts at the top left, diagonal 1 at the top right.
fn diagonal(size: Size, index: usize) -> CellSet {
    let column = |row| if index == 0 { row } else { size.side() - 1 - row };
    (0..size.side()).map(|row| size.cell(row, column(row))).collect()
}

fn group(size: Size, index: usize) -> CellSet {
    let (height, width) = (size.box_height(), size.box_width());
    size.cells_where(|cell| {
        size.row_of(cell) % height * width + size.column_of(cell) % width == index
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_house_has_one_cell_per_digit() {
        for size in Size::ALL {
            for (variant, extra) in Variant::ALL.into_iter().zip([0, 2, size.side()]) {
                let houses = Rules::new(size, variant).houses();
                assert_eq!(houses.len(), 3 * size.side() + extra);
                assert!(houses.iter().all(|house| house.cells.len() == size.side()));
            }
        }
    }

    #[test]
    fn a_conflict_names_its_digit_and_house() {
        let puzzle = "2..............2".parse().unwrap();
        assert_eq!(Rules::classic(Size::Four).check(&puzzle), Ok(()));
        let conflict = Rules::new(Size::Four, Variant::X).check(&puzzle);
        let message = conflict.unwrap_err().to_string();
        assert_eq!(message, "the digit 2 is repeated in diagonal 1");
    }
}
