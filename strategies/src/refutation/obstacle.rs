//! Reasons why a pattern has no puzzle that need no search.

use std::fmt;

use minclue_grid::{CellSet, House, HouseKind, Rules, Variant};

use crate::rules::stand_in;
use crate::search::fill::has_no_solution;
use crate::{Goal, Rating, Strategy};

/// Why no puzzle meets a [`Goal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// There are fewer clues than this. Two digits are then absent, and can be exchanged in any
    /// solution.
    TooFewClues(usize),
    /// These two lines have no clue, and can be exchanged in any solution.
    EmptyLines(House, House),
    /// These two rows of a band have clues in one column at most, these two columns of a stack in
    /// one row at most, and the four cells where they cross have none. Any solution has a twin.
    ///
    /// Outside the crossing, the other columns link the digits of the two rows into chains, and a
    /// chain can be flipped between the rows. Two chains end at digits of the crossing. If one ends
    /// at both digits of a column, so does the other; each is then an unavoidable set with that
    /// column, and the clues miss one. Otherwise each ends at two diagonal digits, and one has no
    /// clue. The same goes for the columns. Flip a clueless chain of each kind, and either exchange
    /// two diagonal digits of the crossing or turn all four.
    Crossing([House; 2], [House; 2]),
    /// Every filling of this band, numbered from 0, has a twin; see [`Goal::bare_band`].
    BareBand(usize),
    /// The same for a stack.
    BareStack(usize),
    /// Cells are empty, and none of the strategies fills a cell.
    NothingPlaces,
    /// No cell is empty, so this strategy is never needed.
    NothingToSolve(Strategy),
    /// No grid holds the kept digits.
    KeptDigits,
    /// The first strategy is never needed, since the second does its work.
    StandIn(Strategy, Strategy),
    /// All cells of this house are clues, so any one of them can be spared.
    FullHouse(House),
    /// No puzzle that the strategies solve on the pattern is rated higher than this.
    RatedAtMost(Rating),
    /// This strategy is never needed, since the others solve every puzzle of the wanted rating.
    AboveRating(Strategy),
}

impl Obstacle {
    pub(crate) fn find(goal: &Goal) -> Option<Self> {
        let (rules, cells) = (goal.rules(), goal.cells());
        let (fewest, is_full) = (rules.size().side() - 1, cells == rules.size().cells());
        let both_empty = |lines: &[House; 2]| !cells.intersects(lines[0].cells | lines[1].cells);
        let is_never_needed = |needed| {
            Some(Self::StandIn(needed, stand_in(needed, goal.strategies().without(needed))?))
        };
        if cells.len() < fewest {
            Some(Self::TooFewClues(fewest))
        } else if let Some([first, second]) = swappable_lines(rules).find(both_empty) {
            Some(Self::EmptyLines(first, second))
        } else if let Some(crossing) = bare_crossing(rules, cells) {
            Some(crossing)
        } else if !is_full && !goal.strategies().iter().any(Strategy::places_digits) {
            Some(Self::NothingPlaces)
        } else if is_full && let Some(strategy) = goal.required().iter().next() {
            Some(Self::NothingToSolve(strategy))
        } else if let Some(obstacle) = goal.required().iter().find_map(is_never_needed) {
            Some(obstacle)
        } else if goal.is_minimal()
            && let Some(&house) = rules.houses().iter().find(|house| house.cells.is_subset(cells))
        {
            Some(Self::FullHouse(house))
        } else if let Some(obstacle) = against_rating(goal, is_full) {
            Some(obstacle)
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
            Self::Crossing([top, bottom], [left, right]) => write!(
                f,
                "{top}, {bottom}, {left} and {right} have too few clues for a unique solution"
            ),
            Self::BareBand(index) => write!(f, "no filling of band {} is unique", index + 1),
            Self::BareStack(index) => write!(f, "no filling of stack {} is unique", index + 1),
            Self::NothingPlaces => f.write_str("only singles (ns, hs) fill cells"),
            Self::NothingToSolve(strategy) => {
                write!(f, "a full pattern never needs {}", strategy.code())
            }
            Self::KeptDigits => f.write_str("no grid holds the kept digits"),
            Self::StandIn(needed, other) => {
                write!(f, "{needed} is never needed: {other} does its work")
            }
            Self::FullHouse(house) => {
                write!(f, "{house} is all clues, so one of them can be spared")
            }
            Self::RatedAtMost(rating) => {
                write!(f, "no puzzle that these strategies solve here is rated above {rating}")
            }
            Self::AboveRating(needed) => write!(f, "a puzzle of that rating never needs {needed}"),
        }
    }
}

fn against_rating(goal: &Goal, is_full: bool) -> Option<Obstacle> {
    let (_, range) = goal.rating()?;
    let ceiling = if is_full { Some(Rating::FULL) } else { Rating::ceiling(goal.strategies()) };
    if let Some(ceiling) = ceiling.filter(|&ceiling| range.exceeds(ceiling)) {
        return Some(Obstacle::RatedAtMost(ceiling));
    }
    let enough = range.strategies();
    let is_spare = |&needed: &Strategy| goal.strategies().without(needed).and(enough) == enough;
    goal.required().iter().find(is_spare).map(Obstacle::AboveRating)
}

fn bare_crossing(rules: Rules, cells: CellSet) -> Option<Obstacle> {
    // Flipping part of a line would break the houses of the other variants.
    if rules.variant() != Variant::Classic {
        return None;
    }
    let is_bare = |[first, second]: &[House; 2]| {
        let places = first.cells.iter().zip(second.cells);
        places.filter(|&(a, b)| cells.contains(a) || cells.contains(b)).count() <= 1
    };
    let bare = swappable_lines(rules).filter(is_bare);
    let (rows, columns): (Vec<_>, Vec<_>) = bare.partition(|lines| lines[0].kind == HouseKind::Row);
    let both = |lines: [House; 2]| lines[0].cells | lines[1].cells;
    let mut pairs =
        rows.iter().flat_map(|&rows| columns.iter().map(move |&columns| (rows, columns)));
    let (rows, columns) =
        pairs.find(|&(rows, columns)| !cells.intersects(both(rows) & both(columns)))?;
    Some(Obstacle::Crossing(rows, columns))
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
    use std::collections::HashMap;

    use minclue_grid::{Grid, Size};

    use super::*;
    use crate::Strategies;

    #[test]
    fn no_6x6_grid_has_a_proper_puzzle_around_a_bare_crossing() {
        let (size, rules) = (Size::Six, Rules::classic(Size::Six));
        // The last two rows and columns are bare. The first row is left whole, and the labels with it.
        let lines =
            size.row_cells(4) | size.row_cells(5) | size.column_cells(4) | size.column_cells(5);
        let first_row = size.row_cells(0);
        for column in [0, 3] {
            let cells = (size.cells() - lines) | first_row;
            let cells = cells.with(size.cell(4, column)).with(size.cell(5, column));
            let obstacle = |cells| Goal::new(rules, Strategies::ALL, cells).obstacle();
            assert!(matches!(obstacle(cells), Some(Obstacle::Crossing(..))));
            let has_proper_puzzle = |cells| {
                let mut solutions = HashMap::new();
                for grid in Grid::all_with_ordered_first_row(rules).unwrap() {
                    *solutions.entry(grid.puzzle(cells)).or_insert(0) += 1;
                }
                solutions.values().any(|&count| count == 1)
            };
            assert!(!has_proper_puzzle(cells));
            let one_more = cells.with(size.cell(4, 4));
            assert!(has_proper_puzzle(one_more) && obstacle(one_more).is_none());
        }
    }

    #[test]
    fn lines_swap_within_their_band_and_only_under_classic_rules() {
        let count = |size, variant| swappable_lines(Rules::new(size, variant)).count();
        assert_eq!(Size::ALL.map(|size| count(size, Variant::Classic)), [4, 9, 18]);
        assert_eq!(count(Size::Nine, Variant::X), 0);
        assert_eq!(count(Size::Nine, Variant::Dg), 0);
    }
}
