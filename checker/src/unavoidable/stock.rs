//! Sets kept so that a few vector operations tell whether some cells cover any of them.

use minclue_grid::CellSet;

use minclue_simd::{Block, Simd};

const WORDS: usize = 8;

/// The low and high words of the sets, eight sets to a pair of blocks.
#[derive(Default)]
pub(super) struct Stock {
    blocks: Vec<[Block; 2]>,
    len: usize,
}

impl Stock {
    pub fn push(&mut self, set: CellSet) {
        if self.len.is_multiple_of(WORDS) {
            // An unused place has bits beyond the board, so nothing covers it.
            self.blocks.push([Block([u64::MAX; WORDS]); 2]);
        }
        let [low, high] = &mut self.blocks[self.len / WORDS];
        [low.0[self.len % WORDS], high.0[self.len % WORDS]] = words(set);
        self.len += 1;
    }

    /// Whether one of the sets lies wholly in `cells`.
    #[inline(always)]
    pub fn has_subset_of<S: Simd>(&self, simd: S, cells: CellSet) -> bool {
        let [low, high] = words(cells);
        let (low, high) = (simd.splat(low), simd.splat(high));
        for [lows, highs] in &self.blocks {
            let outside =
                simd.or(simd.and_not(simd.load(lows), low), simd.and_not(simd.load(highs), high));
            if simd.zero_words(outside) != 0 {
                return true;
            }
        }
        false
    }
}

impl FromIterator<CellSet> for Stock {
    fn from_iter<I: IntoIterator<Item = CellSet>>(sets: I) -> Self {
        let mut stock = Self::default();
        sets.into_iter().for_each(|set| stock.push(set));
        stock
    }
}

#[inline(always)]
fn words(cells: CellSet) -> [u64; 2] {
    [cells.bits() as u64, (cells.bits() >> 64) as u64]
}
