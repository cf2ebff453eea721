//! Solves a puzzle with the lowest rungs of the scale that suffice.
//!
//! A step that has been put off still applies, or easier ones do its work. So the rating is the
//! lowest at which all steps up to it solve the puzzle, in whatever order. Steps no harder than one
//! already taken are therefore taken in bulk, the cheapest first.

use std::sync::LazyLock;

use minclue_grid::{Cell, CellSet, Digit, Grid, HouseKind, Puzzle, Rules};

use super::Rating;
use super::scale::{RUNGS, Rung, Use};
use crate::reasoning::sweeps::{self, only_cell};
use crate::reasoning::{Deduction, Finder};
use crate::{Candidates, Strategies, Strategy};

/// The rating and the solution, or else the board that the steps reach. `on_rise` sees each rating
/// that the puzzle turns out to have at least.
pub(super) fn solve(
    rules: Rules,
    puzzle: &Puzzle,
    mut on_rise: impl FnMut(Rating),
) -> Result<(Rating, Grid), Puzzle> {
    let mut state = Candidates::new(rules, puzzle);
    rules.check(puzzle).map_err(|_| *puzzle)?;
    let (mut rating, mut agenda) = (Rating::FULL, agenda(Rating::FULL));
    while !state.empty_cells().is_empty() {
        let mut finder = None;
        let Some(rung) = agenda.iter().find(|rung| take(rung, &mut state, &mut finder)) else {
            return Err(*state.board());
        };
        if rung.rating > rating {
            (rating, agenda) = (rung.rating, self::agenda(rung.rating));
            on_rise(rating);
        }
    }
    Ok((rating, Grid::trusted(*state.board())))
}

/// The rungs to try in turn on a puzzle that has at least this rating: those up to it, the cheapest
/// first and without any that another outdoes, and then the rest in their order.
fn agenda(rating: Rating) -> &'static [&'static Rung] {
    static BY_HEIGHT: LazyLock<Vec<Vec<&Rung>>> = LazyLock::new(|| {
        let at = |height| {
            let (reached, above) = RUNGS.split_at(height);
            let is_useful = |rung: &&Rung| !reached.iter().any(|other| outdoes(other, rung));
            let mut rungs: Vec<_> = reached.iter().filter(is_useful).collect();
            rungs.sort_by_key(|rung| (rung.how == Use::Direct, rung.strategy));
            rungs.into_iter().chain(above).collect()
        };
        (0..=RUNGS.len()).map(at).collect()
    });
    &BY_HEIGHT[rating.height()]
}

/// Whether `higher`, with the hidden singles below it, does all that `lower` does.
fn outdoes(higher: &Rung, lower: &Rung) -> bool {
    let is_wider = matches!(
        (higher.how, lower.how),
        (Use::Plain, Use::Direct | Use::InBox)
            | (Use::InBox, Use::Direct)
            | (Use::InLine, Use::LastCell)
    );
    is_wider && higher.strategy == lower.strategy
}

/// Takes steps of `rung`, and tells whether there were any. `finder` keeps its view of `state` for
/// the next rung.
fn take(rung: &Rung, state: &mut Candidates, finder: &mut Option<Finder>) -> bool {
    let (rules, before) = (state.rules(), state.empty_cells());
    let (lines, boxes) = rules.houses().split_at(2 * rules.size().side());
    match (rung.strategy, rung.how) {
        (Strategy::NakedSingle, _) => return sweeps::naked(state, &mut drop),
        (Strategy::HiddenSingle, Use::InBox) => return sweeps::hidden_in(boxes, state, &mut drop),
        (Strategy::HiddenSingle, Use::InLine) => return sweeps::hidden_in(lines, state, &mut drop),
        (Strategy::HiddenSingle, _) => {
            for house in rules.houses() {
                if let Some(cell) = only_cell(state.empty_cells() & house.cells)
                    && let Some(digit) = state.of(cell).first()
                {
                    state.place(cell, digit);
                }
            }
            return state.empty_cells() != before;
        }
        _ => {}
    }
    // The smaller sizes of a strategy are on lower rungs.
    let found =
        finder.get_or_insert_with(|| Finder::new(state)).all(rung.strategy, Strategies::ALL);
    let mut has_removed = false;
    for deduction in found {
        match rung.how {
            Use::Direct => {
                if let Some((cell, digit)) = single_left_by(deduction, state) {
                    state.place(cell, digit);
                }
            }
            Use::InBox if !is_in_box(deduction) => {}
            _ => {
                has_removed = true;
                for digit in state.digits() {
                    state.remove(deduction.removed[digit.index()], digit);
                }
            }
        }
    }
    has_removed || state.empty_cells() != before
}

fn is_in_box(deduction: &Deduction) -> bool {
    deduction.argument.house.is_some_and(|house| house.kind == HouseKind::Box)
}

/// A hidden single that `deduction` leaves: for a subset in its own house, for pointing in a box.
fn single_left_by(deduction: &Deduction, state: &Candidates) -> Option<(Cell, Digit)> {
    let rules = state.rules();
    let houses = match deduction.argument.crossing {
        None => deduction.argument.house.as_slice(),
        Some(_) if is_in_box(deduction) => &rules.houses()[2 * rules.size().side()..],
        Some(_) => return None,
    };
    state.digits().iter().find_map(|digit| {
        let lost: CellSet = deduction.removed[digit.index()];
        if lost.is_empty() {
            return None;
        }
        let mut touched = houses.iter().filter(|house| house.cells.intersects(lost));
        let cell =
            touched.find_map(|house| only_cell((state.places(digit) - lost) & house.cells))?;
        Some((cell, digit))
    })
}
