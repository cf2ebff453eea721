//! The minlex form of a classic 9x9 grid, by way of the classes of its bands and stacks.
//!
//! The minlex form starts with the minlex form of a band or stack of the lowest class. That
//! fixes the columns and labels, up to the band's automorphisms; the other rows are then sorted.

use std::array::from_fn;

use super::{Band, BandClasses, Frame, Row, row_key, sorted, three};

/// The arrangement of a grid that comes first, and how many arrangements tie with it.
#[derive(Clone, Copy, Debug)]
pub struct Least {
    /// Whether rows and columns trade places before they are reordered.
    pub transposed: bool,
    /// The source of each row.
    pub rows: [u8; 9],
    /// The source of each column.
    pub columns: [u8; 9],
    /// The keys of the last six rows of the minlex form.
    pub tail: [u64; 6],
    /// The number of automorphisms, the identity included.
    pub automorphisms: u32,
}

/// Finds the minlex arrangement of a valid grid.
pub fn least(grid: &[Band; 3]) -> Least {
    let table = BandClasses::get();
    let stacks: [Band; 3] = from_fn(|stack| {
        from_fn(|column| from_fn(|row| grid[row / 3][row % 3][stack * 3 + column]))
    });
    let sides = [grid, &stacks];
    let classes: [u16; 6] = from_fn(|i| table.class(&sides[i / 3][i % 3]));
    let lowest = classes.into_iter().fold(u16::MAX, u16::min);
    let mut best = Least {
        transposed: false,
        rows: [0; 9],
        columns: [0; 9],
        tail: [u64::MAX; 6],
        automorphisms: 0,
    };
    for i in (0..6).filter(|&i| classes[i] == lowest) {
        let (bands, top) = (sides[i / 3], i % 3);
        for frame in table.frames(&bands[top]) {
            best.consider(bands, top, &frame, i >= 3);
        }
    }
    best
}

impl Least {
    fn consider(&mut self, bands: &[Band; 3], top: usize, frame: &Frame, transposed: bool) {
        let (next, last) = ((top + 1) % 3, (top + 2) % 3);
        // The fourth row is the one that starts lowest. Most frames lose on it alone.
        let start = |row: &&Row| frame.labels[usize::from(row[usize::from(frame.columns[0])])];
        let fourth = bands[next].iter().chain(&bands[last]).min_by_key(start);
        if fourth.is_some_and(|row| row_key(&frame.apply(row)) > self.tail[0]) {
            return;
        }
        let in_order = |band: usize| (sorted_rows(&bands[band], frame), band);
        let mut below = [in_order(next), in_order(last)];
        if below[1].0[0] < below[0].0[0] {
            below.swap(0, 1);
        }
        let tail = from_fn(|i| below[i / 3].0[i % 3].0);
        if tail == self.tail {
            self.automorphisms += 1;
        } else if tail < self.tail {
            let rows = from_fn(|i| match i / 3 {
                0 => top as u8 * 3 + frame.rows[i],
                b => below[b - 1].1 as u8 * 3 + below[b - 1].0[i % 3].1,
            });
            *self = Self { transposed, rows, columns: frame.columns, tail, automorphisms: 1 };
        }
    }
}

/// The keys of a band's rows as `frame` shows them, smallest first, each with its source row.
#[inline]
pub fn sorted_rows(band: &Band, frame: &Frame) -> [(u64, u8); 3] {
    let tagged = |source: usize, row: &Row| row_key(&frame.apply(row)) << 2 | source as u64;
    let keys = sorted(three(|source| tagged(source, &band[source])));
    three(|i| (keys[i] >> 2, keys[i] as u8 & 3))
}
