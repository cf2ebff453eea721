//! The cell permutations that map the houses of some rules onto houses.
//!
//! The classic group is known in closed form. Those of the variants are small, so they are
//! found from the houses by a search, once, and kept as lists.

use std::array::from_fn;
use std::sync::OnceLock;

use rand::Rng;
use rand::distr::{Distribution, Uniform};

use crate::{Cell, CellSet, Rules, Size, Variant};

/// A permutation, as the source of each cell. Entries past the end of the board mean nothing.
pub(crate) type CellOrder = [u8; Cell::COUNT];

/// The source of each row, or of each column.
pub(crate) type LineOrder = [u8; 9];

/// The number of permutations.
pub(crate) fn order(rules: Rules) -> u32 {
    if rules.variant() != Variant::Classic {
        return listed(rules).len() as u32;
    }
    let size = rules.size();
    let lines = |groups: usize, each: usize| factorial(groups) * factorial(each).pow(groups as u32);
    let (height, width) = (size.box_height(), size.box_width());
    lines(width, height) * lines(height, width) * orientations(size).len() as u32
}

pub(crate) fn factorial(n: usize) -> u32 {
    (1..=n as u32).product()
}

/// Untransposed, and also transposed if the boxes are square.
pub(crate) fn orientations(size: Size) -> &'static [bool] {
    if size.box_height() == size.box_width() { &[false, true] } else { &[false] }
}

/// The permutation that transposes if asked to, then reorders rows and columns.
pub(crate) fn by_lines(
    size: Size,
    transposed: bool,
    rows: &LineOrder,
    columns: &LineOrder,
) -> CellOrder {
    let side = size.side();
    let (row_step, column_step) = if transposed { (1, side) } else { (side, 1) };
    let mut order = [0; Cell::COUNT];
    for (cells, &row) in order.chunks_exact_mut(side).zip(&rows[..side]) {
        for (cell, &column) in cells.iter_mut().zip(columns) {
            *cell = row * row_step as u8 + column * column_step as u8;
        }
    }
    order
}

/// A uniformly random permutation.
pub(crate) fn random_order(rules: Rules, rng: &mut (impl Rng + ?Sized)) -> CellOrder {
    if rules.variant() != Variant::Classic {
        let list = listed(rules);
        return list[below(list.len(), rng)];
    }
    let size = rules.size();
    let rows = random_lines(size.box_width(), size.box_height(), rng);
    let columns = random_lines(size.box_height(), size.box_width(), rng);
    let transposed = orientations(size)[below(orientations(size).len(), rng)];
    by_lines(size, transposed, &rows, &columns)
}

fn random_lines(groups: usize, each: usize, rng: &mut (impl Rng + ?Sized)) -> LineOrder {
    let mut group_order = [0, 1, 2];
    shuffle(&mut group_order[..groups], rng);
    let mut lines = [0; 9];
    for (group, source) in lines.chunks_exact_mut(each).zip(&group_order[..groups]) {
        for (line, offset) in group.iter_mut().zip(0..) {
            *line = source * each as u8 + offset;
        }
        shuffle(group, rng);
    }
    lines
}

/// A number below `bound`. `Uniform` has no bias at all, unlike `random_range` and `shuffle`.
pub(crate) fn below(bound: usize, rng: &mut (impl Rng + ?Sized)) -> usize {
    let range = Uniform::new(0, bound).expect("the bound is positive");
    range.sample(rng)
}

/// Puts `items` in an exactly uniform random order.
pub(crate) fn shuffle(items: &mut [u8], rng: &mut (impl Rng + ?Sized)) {
    for last in 1..items.len() {
        items.swap(last, below(last + 1, rng));
    }
}

/// Every permutation of a variant's group.
pub(crate) fn listed(rules: Rules) -> &'static [CellOrder] {
    type List = OnceLock<Vec<CellOrder>>;
    static LISTS: [[List; 3]; 3] = [const { [const { OnceLock::new() }; 3] }; 3];
    LISTS[rules.size() as usize][rules.variant() as usize].get_or_init(|| {
        let cells = rules.size().cells();
        let degree = |cell| rules.peers(cell).len();
        let alike = |cell| cells.iter().filter(|&c| degree(c) == degree(cell)).collect();
        let mut found = Vec::new();
        search(rules, &from_fn(|i| alike(Cell::new(i))), cells, &mut found);
        found.sort_unstable();
        found
    })
}

/// Gives each `open` cell one of its `sources`, such that peers, and only they, come from peers.
fn search(
    rules: Rules,
    sources: &[CellSet; Cell::COUNT],
    open: CellSet,
    found: &mut Vec<CellOrder>,
) {
    let choices = |cell: Cell| sources[cell.index()];
    if open.iter().any(|cell| choices(cell).is_empty()) {
        return;
    }
    if open.iter().all(|cell| choices(cell).len() == 1) {
        let order = sources.map(|only| only.first().map_or(0, |cell| cell.index() as u8));
        found.extend(keeps_houses(rules, &order).then_some(order));
        return;
    }
    let tightest = open.iter().min_by_key(|&cell| choices(cell).len());
    let cell = tightest.expect("some cell is open");
    for source in choices(cell) {
        let mut narrowed = *sources;
        for other in open {
            narrowed[other.index()] = if rules.peers(cell).contains(other) {
                choices(other) & rules.peers(source)
            } else {
                choices(other) - rules.peers(source).with(source)
            };
        }
        narrowed[cell.index()] = CellSet::single(source);
        search(rules, &narrowed, open.without(cell), found);
    }
}

/// Whether the houses come from different houses, and so from all of them.
fn keeps_houses(rules: Rules, order: &CellOrder) -> bool {
    let source = |cell: Cell| Cell::new(usize::from(order[cell.index()]));
    let sources = |cells: CellSet| cells.iter().map(source).collect::<CellSet>();
    let is_house = |cells| rules.houses().iter().any(|house| house.cells == cells);
    let board = rules.size().cells();
    sources(board) == board && rules.houses().iter().all(|h| is_house(sources(h.cells)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_groups_have_their_known_orders() {
        let orders = Variant::ALL.map(|variant| order(Rules::new(Size::Nine, variant)));
        assert_eq!(orders, [3_359_232, 96, 10_368]);
    }

    #[test]
    fn the_search_finds_the_closed_form_on_small_classic_boards() {
        for (size, expected) in [(Size::Four, 128), (Size::Six, 3456)] {
            assert_eq!(order(Rules::classic(size)), expected);
            assert_eq!(listed(Rules::classic(size)).len(), expected as usize);
        }
    }
}
