//! The plain ways to do what the search does, on boards.

use minclue_grid::band::{Columns, three};
use minclue_grid::{Grid, Puzzle, Size};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::{Random, rules};
use crate::Reach;
use crate::band::{Band, Item};
use crate::counts::BoxCounts;
use crate::filling::{Filling, ordered_fillings};
use crate::slots::Slots;
use crate::tables::Tables;
use crate::tuning::Tuning;

/// A random frame, with at most so many fillings of each band.
pub fn some_tables(fillings: usize, rng: &mut Random) -> Tables {
    let reach =
        Reach { fillings: fillings.try_into().ok(), seed: rng.random(), ..Reach::default() };
    let [section, _] = reach.sections(&Grid::random(rules(), rng)).unwrap();
    Tables::new(section.bands(), Tuning::fastest(17))
}

pub fn some_counts(total: usize, rng: &mut Random) -> BoxCounts {
    *BoxCounts::all(total).collect::<Vec<_>>().choose(rng).unwrap()
}

/// Every set of slots with these counts.
pub fn choices(counts: BoxCounts) -> Vec<Slots> {
    let [left, middle, right] = three(|stack| {
        (0..512u16)
            .filter(|digits| digits.count_ones() == u32::from(counts.0[stack]))
            .collect::<Vec<_>>()
    });
    let mut all = Vec::new();
    for &left in &left {
        for &middle in &middle {
            all.extend(right.iter().map(|&right| Slots::of_boxes([left, middle, right])));
        }
    }
    all
}

/// Writes the clues of an item into band number `number` of `board`.
pub fn write(band: &Band, number: usize, item: Item, board: &mut Puzzle) {
    band.fillings[item.filling()].write(&band.columns, number, item.slots, board);
}

/// For each filling of the `new` contents, the slots of `filling` whose cells hold another digit.
pub fn differences(old: &Columns, filling: Filling, new: &Columns) -> Vec<Slots> {
    let board = |columns, filling: Filling| {
        let mut board = Puzzle::empty(Size::Nine);
        filling.write(columns, 0, Slots::ALL, &mut board);
        board
    };
    let own = board(old, filling);
    let from = |other| {
        let other = board(new, other);
        let changed = own.clues().filter(|&(cell, digit)| other.get(cell) != Some(digit));
        changed.fold(Slots::NONE, |all, (cell, digit)| {
            all | Slots::one(Size::Nine.box_of(cell), digit)
        })
    };
    ordered_fillings(new).into_iter().map(from).collect()
}

pub fn hits_all(clues: Slots, sets: &[Slots]) -> bool {
    sets.iter().all(|&set| set & clues != Slots::NONE)
}
