//! Reasons why a pattern has no puzzle that need no search.

use std::fmt;

use minclue_grid::{CellSet, House, HouseKind, Rules};

use crate::search::fill::has_no_solution;
use crate::{Goal, Strategy};

/// Why no puzzle meets a [`Goal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// There are fewer clues than this. Two digits are then absent, and can be exchanged in any
    /// solution.
    TooFewClues(usize),
    /// These two lines have no clue, and can be exchanged in any solution.
    EmptyLines(House, House),
    /// Cells are empty, and none of the strategies fills a cell.
    NothingPlaces,
    /// No cell is empty, so this strategy is never needed.
    NothingToSolve(Strategy),
    /// No grid holds the kept digits.
    KeptDigits,
}

impl Obstacle {
    pub(crate) fn find(goal: &Goal) -> Option<Self> {
        let (rules, cells) = (goal.rules(), goal.cells());
        let (fewest, is_full) = (rules.size().side() - 1, cells == rules.size().cells());
        let both_empty = |lines: &[House; 2]| !cells.intersects(lines[0].cells | lines[1].cells);
        if cells.len() < fewest {
            Some(Self::TooFewClues(fewest))
        } else if let Some([first, second]) = swappable_lines(rules).find(both_empty) {
            Some(Self::EmptyLines(first, second))
        } else if !is_full && !goal.strategies().iter().any(Strategy::places_digits) {
            Some(Self::NothingPlaces)
        } else if is_full && let Some(strategy) = goal.required().iter().next() {
            Some(Self::NothingToSolve(strategy))
        } else {
            (goal.kept().clue_count() > 0 && has_no_solution(rules, goal.kept()))
                .then_some(Self::KeptDigits)
        }
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFewClues(fewest) => {
                write!(f, "with fewer than {fewest} clues, two digits can be exchanged")
            }
            Self::EmptyLines(first, second) => {
                write!(f, "{first} and {second} have no clue and can be exchanged")
            }
            Self::NothingPlaces => f.write_str("only singles (ns, hs) fill cells"),
            Self::NothingToSolve(strategy) => {
                write!(f, "a full pattern never needs {}", strategy.code())
            }
            Self::KeptDigits => f.write_str("no grid holds the kept digits"),
        }
    }
}

/// The pairs of rows, and of columns, whose exchange turns every grid into another.
/// A puzzle with one solution has a clue in each pair.
pub fn swappable_lines(rules: Rules) -> impl Iterator<Item = [House; 2]> {
    let is_line = |house: &&House| matches!(house.kind, HouseKind::Row | HouseKind::Column);
    let lines = rules.houses().iter().filter(is_line);
    let with_later = move |&first: &House| {
        let later = move |line: &&House| line.kind == first.kind && line.index > first.index;
        rules.houses().iter().filter(later).map(move |&second| [first, second])
    };
    lines.flat_map(with_later).filter(move |lines| keeps_houses(rules, lines))
}

fn keeps_houses(rules: Rules, [first, second]: &[House; 2]) -> bool {
    let exchanged = |cells: CellSet| {
        let moving = first.cells.iter().zip(second.cells);
        let differing = moving.filter(|&(a, b)| cells.contains(a) != cells.contains(b));
        cells ^ differing.flat_map(|(a, b)| [a, b]).collect()
    };
    let is_house = |cells| rules.houses().iter().any(|house| house.cells == cells);
    rules.houses().iter().all(|house| is_house(exchanged(house.cells)))
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Size, Variant};

    use super::*;

    #[test]
    fn lines_swap_within_their_band_and_only_under_classic_rules() {
        let count = |size, variant| swappable_lines(Rules::new(size, variant)).count();
        assert_eq!(Size::ALL.map(|size| count(size, Variant::Classic)), [4, 9, 18]);
        assert_eq!(count(Size::Nine, Variant::X), 0);
        assert_eq!(count(Size::Nine, Variant::Dg), 0);
    }
}
