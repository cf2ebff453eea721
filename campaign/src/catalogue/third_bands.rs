//! The third bands for each choice of splits, listed on first use and shared between threads.
//!
//! A second band leaves fixed digit sets to the columns below it, and about 33 second bands
//! leave the same ones. Listing and classifying their third bands once saves most of the work.

use std::sync::OnceLock;

use minclue_grid::band::{Band, BandClasses, for_each_filling, row_key, three};

use super::first_band::{FirstBand, Rank};
use super::stack::{Arrangement, SPLITS, Stack, join};

/// A third band with its rows in order and a class no lower than the first band's.
#[derive(Clone, Copy, Default)]
pub(super) struct ThirdBand {
    /// The shape of each box.
    pub shapes: [u8; 3],
    /// The row order of each box, as a number in base 6.
    orders: u8,
    /// The lowest rank to which an automorphism of the first band brings one of its rows.
    pub lowest: Rank,
    /// Whether its class is that of the first band.
    pub tied: bool,
}

impl ThirdBand {
    #[inline]
    pub fn digits(self, stacks: &[Stack; 3], splits: [u8; 3]) -> Band {
        let orders = [self.orders / 36, self.orders / 6 % 6, self.orders % 6];
        join(three(|s| {
            stacks[s].bottoms[usize::from(splits[s])]
                .digits(Arrangement { shape: self.shapes[s], order: orders[s] })
        }))
    }
}

/// About 25 MB when full, whatever the first band.
pub(super) struct ThirdBands(Vec<OnceLock<Box<[ThirdBand]>>>);

impl ThirdBands {
    pub fn new() -> Self {
        Self((0..SPLITS.pow(3)).map(|_| OnceLock::new()).collect())
    }

    /// The third bands under these splits, in lexicographic order.
    #[inline]
    pub fn get(&self, first: &FirstBand, stacks: &[Stack; 3], splits: [u8; 3]) -> &[ThirdBand] {
        let index = splits.iter().fold(0, |i, &s| i * SPLITS + usize::from(s));
        self.0[index].get_or_init(|| list(first, stacks, splits))
    }
}

fn list(first: &FirstBand, stacks: &[Stack; 3], splits: [u8; 3]) -> Box<[ThirdBand]> {
    const USUAL_LENGTH: usize = 64;
    let table = BandClasses::get();
    let boxes = three(|s| &stacks[s].bottoms[usize::from(splits[s])]);
    let mut bands = Vec::with_capacity(USUAL_LENGTH);
    for_each_filling(&three(|s| boxes[s].columns), |rows| {
        let parts = three(|s| boxes[s].arrangement(rows[0].in_box(s), rows[1].in_box(s)));
        let digits = join(three(|s| boxes[s].digits(parts[s])));
        let class = table.class(&digits);
        if class >= first.class {
            let lowest = digits.iter().map(|row| first.lowest(row));
            let band = ThirdBand {
                shapes: three(|s| parts[s].shape),
                orders: parts.iter().fold(0, |orders, part| orders * 6 + part.order),
                lowest: lowest.fold(Rank::MAX, Rank::min),
                tied: class == first.class,
            };
            // With the columns' digits given, two rows decide the third.
            let key = u128::from(row_key(&digits[0])) << 64 | u128::from(row_key(&digits[1]));
            bands.push((key, band));
        }
    });
    bands.sort_unstable_by_key(|&(key, _)| key);
    bands.iter().map(|&(_, band)| band).collect()
}
