//! Sockets: swaps of two digits in a box of the last band, which a pair may be able to make up for.
//!
//! The ways to make up for a swap are tried in *stages*, the likeliest first. After each, most of
//! the pairs that are left have opened too many sockets, and need no further stage.

use minclue_simd::{Block, Simd};

use crate::deals::SOCKETS;

/// The ways of each socket that a stage tries. Those of one box fill a block.
pub(crate) const WAYS_A_STAGE: usize = 16;
/// The most stages.
pub(crate) const STAGES: usize = 4;
/// The ways of a pair are fetched this many turns before its own.
const AHEAD: usize = 16;

/// For each box, the ways of one stage that an item allows.
pub(crate) type Ways = [Block; 3];

/// For each box, one bit for each of its sockets that a pair opens.
pub(crate) type Open = [u32; 3];

/// For each pair of places in two lists of ways, adds to `open` the sockets that have a way in both.
#[inline(always)]
pub(crate) fn open<'a, S: Simd>(
    simd: S,
    ways: [&[Ways]; 2],
    places: [&[u32]; 2],
    open: impl ExactSizeIterator<Item = &'a mut Open>,
) {
    let length = open.len();
    let (ones, others) = (&places[0][..length], &places[1][..length]);
    let of = |index: usize| [&ways[0][ones[index] as usize], &ways[1][others[index] as usize]];
    for (index, open) in open.enumerate() {
        for ways in of((index + AHEAD).min(length - 1)) {
            ways.iter().for_each(|block| simd.prefetch(block));
        }
        let [one, other] = of(index);
        for stack in 0..3 {
            let both = simd.and(simd.load(&one[stack]), simd.load(&other[stack]));
            open[stack] |= !simd.zero_quarter_words(both);
            debug_assert!(open[stack] >> SOCKETS == 0);
        }
    }
}
