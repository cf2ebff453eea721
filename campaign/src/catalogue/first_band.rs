//! A minlex first band: the rows that fit below it, and how its automorphisms move them.

use std::cmp::Ordering;

use minclue_grid::band::{Band, BandClasses, Frame, Row, digit_set, row_key, sorted_rows, three};
use rustc_hash::FxHashMap;

/// The place of a row in the sorted list of rows that fit below the first band.
pub(super) type Rank = u16;

/// A row that fits below the first band.
pub(super) struct LowerRow {
    pub digits: Row,
    /// The lowest rank that an automorphism of the first band gives this row.
    pub lowest: Rank,
    /// Whether an automorphism other than the identity leaves the row as it is.
    pub fixed: bool,
}

pub(super) struct FirstBand {
    pub class: u16,
    pub digits: Band,
    /// In lexicographic order.
    pub rows: Vec<LowerRow>,
    /// The automorphisms, less the identity.
    automorphisms: Vec<Frame>,
    lowest_by_key: FxHashMap<u64, Rank>,
}

impl FirstBand {
    pub fn new(class: u16) -> Self {
        let table = BandClasses::get();
        let digits = *table.minlex(class);
        let moves = |frame: &Frame| frame.rows != [0, 1, 2] || !frame.columns.is_sorted();
        let automorphisms: Vec<Frame> = table.frames(&digits).filter(moves).collect();
        let mut fitting = Vec::new();
        extend_row(&digits, &mut [0; 9], 0, &mut fitting);
        let ranks: FxHashMap<u64, Rank> = fitting.iter().map(row_key).zip(0..).collect();
        let describe = |(digits, rank): (Row, Rank)| {
            let (mut lowest, mut fixed) = (rank, false);
            for frame in &automorphisms {
                let image = ranks[&row_key(&frame.apply(&digits))];
                lowest = lowest.min(image);
                fixed |= image == rank;
            }
            LowerRow { digits, lowest, fixed }
        };
        let rows: Vec<LowerRow> = fitting.into_iter().zip(0..).map(describe).collect();
        let keyed = rows.iter().map(|row| (row_key(&row.digits), row.lowest));
        Self { class, digits, lowest_by_key: keyed.collect(), rows, automorphisms }
    }

    /// The number of rows that can be the fourth: they start with the smallest digit possible.
    pub fn fourth_rows(&self) -> usize {
        let smallest = self.rows[0].digits[0];
        self.rows.partition_point(|row| row.digits[0] == smallest)
    }

    /// The lowest rank to which an automorphism can bring a row that is not the fourth.
    #[inline]
    pub fn lowest(&self, row: &Row) -> Rank {
        if self.automorphisms.is_empty() {
            // It stays where it is, after every fourth row.
            return Rank::MAX;
        }
        self.lowest_by_key[&row_key(row)]
    }

    /// How the least image of a second band under the other automorphisms compares with it.
    pub fn compare_images(&self, second: &Band) -> Ordering {
        let own = three(|row| row_key(&second[row]));
        let mut least = Ordering::Greater;
        for frame in &self.automorphisms {
            let image = sorted_rows(second, frame);
            least = least.min(three(|row| image[row].0).cmp(&own));
            if least == Ordering::Less {
                break;
            }
        }
        least
    }
}

/// Completes `row` from `column` on in every way that fits below `band`, in order.
fn extend_row(band: &Band, row: &mut Row, column: usize, rows: &mut Vec<Row>) {
    if column == row.len() {
        rows.push(*row);
        return;
    }
    let used = digit_set(&row[..column]) | digit_set(&band.map(|above| above[column]));
    for digit in (0..9).filter(|digit| used >> digit & 1 == 0) {
        row[column] = digit;
        extend_row(band, row, column + 1, rows);
    }
}
