//! The 416 classes of bands, and a table that takes any band to its minlex form in one look-up.
//!
//! Naming each digit by its place in the first box, and each other column by its top digit,
//! removes relabelling and the 72 orders of the last six columns. That leaves 36,288 keys.
//! What remains of the band's group is 108 moves: the order of the rows, the choice of the
//! first box and the order of its columns. The table holds all 108 views of every class.

use std::array::from_fn;
use std::sync::LazyLock;

use super::{ALL_DIGITS, Band, ORDERS, Row, digit_set, gather, sorted, three, three_digits};

/// The number of inequivalent bands.
pub const CLASS_COUNT: usize = 416;

/// The ways to line up the rows of a box, given their digits, up to the order of its columns.
const ALIGNMENTS: usize = 36;

/// Keys are below this bound.
const KEYS: usize = 256 * ALIGNMENTS * ALIGNMENTS;

const NO_CLASS: u16 = u16::MAX;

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
        gather(&self.labels, &gather(row, &self.columns))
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

/// The table of band classes. Classes are numbered from 0 in the order of their minlex forms.
pub struct BandClasses {
    /// The class of each key. The 72 KB of it that are used stay in the processor's cache.
    classes: Vec<u16>,
    /// Where the views of each key start; it has one for each automorphism of its class.
    first_views: Vec<u16>,
    views: Vec<View>,
    minlex: Vec<Band>,
    automorphisms: Vec<u8>,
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
        self.classes[key(band)]
    }

    /// The minlex band of a class.
    pub fn minlex(&self, class: u16) -> &Band {
        &self.minlex[usize::from(class)]
    }

    /// Every way to turn `band` into its minlex form: one for each of its automorphisms.
    pub fn frames<'a>(&'a self, band: &'a Band) -> impl Iterator<Item = Frame> + 'a {
        let key = key(band);
        let count = self.automorphisms[usize::from(self.classes[key])];
        let names = digit_names(band);
        let column_named = inverse(gather(&names, &band[0]));
        let views = &self.views[usize::from(self.first_views[key])..][..usize::from(count)];
        views.iter().map(move |view| {
            let columns = gather(&column_named, &view.column_names);
            let top = &band[usize::from(view.rows[0])];
            Frame { rows: view.rows, columns, labels: inverse(gather(top, &columns)) }
        })
    }

    /// Bands are met in lexicographic order, so the first of each class is its minlex form.
    fn build() -> Self {
        let mut table = Self {
            classes: vec![NO_CLASS; KEYS],
            first_views: vec![0; KEYS],
            views: Vec::new(),
            minlex: Vec::new(),
            automorphisms: Vec::new(),
        };
        for second in second_rows() {
            for third in third_rows(&second) {
                let band = [IDENTITY, second, third];
                if table.class(&band) == NO_CLASS {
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
        self.automorphisms.push(views.iter().filter(|view| view.0 == views[0].0).count() as u8);
        for alike in views.chunk_by(|a, b| a.0 == b.0) {
            self.classes[alike[0].0] = class;
            self.first_views[alike[0].0] = self.views.len() as u16;
            self.views.extend(alike.iter().map(|&(_, view)| view));
        }
    }
}

#[inline(always)]
fn inverse<const N: usize>(permutation: [u8; N]) -> [u8; N] {
    let mut inverse = [0; N];
    for (place, value) in permutation.into_iter().enumerate() {
        inverse[usize::from(value)] = place as u8;
    }
    inverse
}

/// Each digit's place in the first box.
#[inline(always)]
fn digit_names(band: &Band) -> [u8; 9] {
    let [a, b, c] = band;
    inverse([a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2]])
}

/// The names that the box whose top row has name 3 holds in its upper rows, then the way in which
/// each of the two boxes lines its rows up.
#[inline]
fn key(band: &Band) -> usize {
    let names = digit_names(band);
    let name = |row: usize, column: usize| u32::from(names[usize::from(band[row][column])]);
    let column = |c: usize| name(0, c) << 8 | name(1, c) << 4 | name(2, c);
    let (left, right) = (sorted(three(|c| column(3 + c))), sorted(three(|c| column(6 + c))));
    let (first, second) = if left[0] < right[0] { (left, right) } else { (right, left) };
    let row_names = |shift: u32| first.iter().fold(0, |set, c| set | 1 << (c >> shift & 0xf));
    // The top row has name 3 and none lower; the middle row has all of 6, 7, 8 that it lacks.
    let sets: usize = (row_names(8) >> 4) << 3 | row_names(4) & 0b111;
    (sets * ALIGNMENTS + alignment(first)) * ALIGNMENTS + alignment(second)
}

/// The orders of the middle and bottom names of a box whose columns are sorted by their top names.
#[inline(always)]
fn alignment(columns: [u32; 3]) -> usize {
    let order = |mask: u32| {
        let [a, b, c] = three(|i| columns[i] & mask);
        2 * (usize::from(a > b) + usize::from(a > c)) + usize::from(b > c)
    };
    order(0xf0) * ORDERS.len() + order(0x0f)
}

/// The band under each of the 108 moves that its key does not remove.
fn views_of(band: &Band) -> Vec<(usize, View)> {
    let mut views = Vec::new();
    for rows in ORDERS {
        for first_box in 0..3 {
            for order in ORDERS {
                let source = |c: usize| (first_box + c / 3) % 3 * 3 + order[c % 3];
                let moved = rows.map(|row| from_fn(|column| band[row][source(column)]));
                let names = digit_names(&moved);
                let view = View {
                    rows: inverse(rows.map(|row| row as u8)),
                    column_names: gather(&names, &band[rows[0]]),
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
        let keys = table.classes.iter().filter(|&&class| class != NO_CLASS);
        assert_eq!(keys.count(), 12_096 * 216 / 72);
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
