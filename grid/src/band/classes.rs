//! The 416 classes of bands, and a table that takes any band to its minlex form in one look-up.
//!
//! Naming each digit by its place in the first box, and each other column by its top digit,
//! removes relabelling and the 72 orders of the last six columns. That leaves 36,288 keys.
//! What remains of the band's group is 108 moves: the order of the rows, the choice of the
//! first box and the order of its columns. The table holds all 108 views of every class.

use std::array::from_fn;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{ALL_DIGITS, Band, ORDERS, Row, digit_set, three_digits};

/// The number of inequivalent bands.
pub const CLASS_COUNT: usize = 416;

const IDENTITY: Row = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/// Every band can be brought to start its second row like this, since two of any three digits
/// of that row share a box in the first row. No second row starts lower.
const SECOND_ROW_START: [u8; 2] = [3, 4];

/// An order of a band's rows and columns that, once relabelled, gives its minlex form.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The row of the band that each row of the minlex form comes from.
    pub rows: [u8; 3],
    /// The column of the band that each column of the minlex form comes from.
    pub columns: [u8; 9],
    /// The new name of each digit.
    pub labels: [u8; 9],
}

impl Frame {
    /// Any row of the same grid, with its columns reordered and its digits renamed.
    #[inline]
    pub fn apply(&self, row: &Row) -> Row {
        self.columns.map(|column| self.labels[usize::from(row[usize::from(column)])])
    }
}

/// How a minlex band lies in one of its views.
#[derive(Clone, Copy)]
struct View {
    /// The row of the view that holds each row of the minlex band.
    rows: [u8; 3],
    /// The name, in the view, of each column of the minlex band.
    column_names: [u8; 9],
}

/// The class of a key, and where its views are.
#[derive(Clone, Copy)]
struct Entry {
    class: u16,
    first_view: u16,
    views: u16,
}

/// The table of band classes. Classes are numbered from 0 in the order of their minlex forms.
#[derive(Default)]
pub struct BandClasses {
    entries: FxHashMap<u64, Entry>,
    views: Vec<View>,
    minlex: Vec<Band>,
}

impl BandClasses {
    /// The table, built on first use in a few milliseconds.
    pub fn get() -> &'static Self {
        static TABLE: LazyLock<BandClasses> = LazyLock::new(BandClasses::build);
        &TABLE
    }

    /// The class of a band.
    #[inline]
    pub fn class(&self, band: &Band) -> u16 {
        self.entries[&key(band)].class
    }

    /// The minlex band of a class.
    pub fn minlex(&self, class: u16) -> &Band {
        &self.minlex[usize::from(class)]
    }

    /// Every way to turn `band` into its minlex form: one for each of its automorphisms.
    pub fn frames<'a>(&'a self, band: &'a Band) -> impl Iterator<Item = Frame> + 'a {
        let entry = self.entries[&key(band)];
        let names = digit_names(band);
        let column_named = inverse(band[0].map(|digit| names[usize::from(digit)]));
        let views = &self.views[usize::from(entry.first_view)..][..usize::from(entry.views)];
        views.iter().map(move |view| {
            let columns = view.column_names.map(|n| column_named[usize::from(n)]);
            let top = &band[usize::from(view.rows[0])];
            Frame {
                rows: view.rows,
                columns,
                labels: inverse(columns.map(|column| top[usize::from(column)])),
            }
        })
    }

    /// Bands are met in lexicographic order, so the first of each class is its minlex form.
    fn build() -> Self {
        let mut table = Self::default();
        for second in second_rows() {
            for third in third_rows(&second) {
                let band = [IDENTITY, second, third];
                if !table.entries.contains_key(&key(&band)) {
                    table.add_class(band);
                }
            }
        }
        table
    }

    fn add_class(&mut self, band: Band) {
        let class = self.minlex.len() as u16;
        self.minlex.push(band);
        let mut views = views_of(&band);
        views.sort_by_key(|&(key, _)| key);
        for alike in views.chunk_by(|a, b| a.0 == b.0) {
            let entry =
                Entry { class, first_view: self.views.len() as u16, views: alike.len() as u16 };
            self.entries.insert(alike[0].0, entry);
            self.views.extend(alike.iter().map(|&(_, view)| view));
        }
    }
}

#[inline]
fn inverse<const N: usize>(permutation: [u8; N]) -> [u8; N] {
    let mut inverse = [0; N];
    for (place, value) in permutation.into_iter().enumerate() {
        inverse[usize::from(value)] = place as u8;
    }
    inverse
}

/// Each digit's place in the first box.
#[inline]
fn digit_names(band: &Band) -> [u8; 9] {
    inverse(from_fn(|place| band[place / 3][place % 3]))
}

/// Nine bits for each of the last six columns, placed by the name of its top digit: the names
/// of its other two digits, and whether it shares a box with the column named 3.
#[inline]
fn key(band: &Band) -> u64 {
    const COLUMN_BITS: u64 = 9;
    const SAME_BOX: u64 = 1 << 8;
    let names = digit_names(band);
    let name = |row: usize, column: usize| u64::from(names[usize::from(band[row][column])]);
    let mut key = 0;
    let mut boxes = [0; 2];
    for column in 3..9 {
        let shift = (name(0, column) - 3) * COLUMN_BITS;
        key |= (name(1, column) << 4 | name(2, column)) << shift;
        boxes[column / 3 - 1] |= SAME_BOX << shift;
    }
    key | boxes[usize::from(boxes[0] & SAME_BOX == 0)]
}

/// The band under each of the 108 moves that its key does not remove.
fn views_of(band: &Band) -> Vec<(u64, View)> {
    let mut views = Vec::new();
    for rows in ORDERS {
        for first_box in 0..3 {
            for order in ORDERS {
                let source = |c: usize| (first_box + c / 3) % 3 * 3 + order[c % 3];
                let moved = rows.map(|row| from_fn(|column| band[row][source(column)]));
                let names = digit_names(&moved);
                let view = View {
                    rows: inverse(rows.map(|row| row as u8)),
                    column_names: band[rows[0]].map(|digit| names[usize::from(digit)]),
                };
                views.push((key(&moved), view));
            }
        }
    }
    views
}

/// The rows that fit under `IDENTITY` and begin with `SECOND_ROW_START`, in order.
fn second_rows() -> Vec<Row> {
    let mut rows = vec![SECOND_ROW_START.to_vec()];
    for column in SECOND_ROW_START.len() as u8..9 {
        let longer = |row: &Vec<u8>| {
            let fits = |digit: &u8| digit / 3 != column / 3 && !row.contains(digit);
            let next = (0..9).filter(fits);
            next.map(|d| [row, &[d][..]].concat()).collect::<Vec<_>>()
        };
        rows = rows.iter().flat_map(longer).collect();
    }
    rows.iter().map(|row| from_fn(|c| row[c])).collect()
}

/// The 216 rows that complete `IDENTITY` and `second`, in order.
fn third_rows(second: &Row) -> impl Iterator<Item = Row> {
    let left: [[u8; 3]; 3] = from_fn(|stack| {
        let used = |row: &Row| digit_set(&row[stack * 3..][..3]);
        three_digits(ALL_DIGITS ^ used(&IDENTITY) ^ used(second))
    });
    (0..216).map(move |choice| {
        let orders = [choice / 36, choice / 6 % 6, choice % 6].map(|order| ORDERS[order]);
        from_fn(|column| left[column / 3][orders[column / 3][column % 3]])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_classes_cover_every_band() {
        let table = BandClasses::get();
        assert_eq!(table.minlex.len(), CLASS_COUNT);
        assert!(table.minlex.is_sorted());
        // 12,096 second rows and 216 third rows fit a given first row; a key stands for 72.
        assert_eq!(table.entries.len(), 12_096 * 216 / 72);
    }

    #[test]
    fn the_frames_of_a_minlex_band_are_its_automorphisms() {
        let table = BandClasses::get();
        for band in &table.minlex {
            for frame in table.frames(band) {
                let image = frame.rows.map(|row| frame.apply(&band[usize::from(row)]));
                assert_eq!(&image, band);
            }
        }
        assert_eq!(table.frames(table.minlex(0)).count(), 108);
    }
}
