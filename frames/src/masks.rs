//! Masks: the slots in which a filling differs from the fillings of other column contents.

use minclue_grid::band::Columns;
use minclue_simd::{Lanes, Octet, Simd};
use rustc_hash::FxHashMap;

use crate::band::Band;
use crate::deals::moved;
use crate::filling::{Filling, ordered_fillings};
use crate::slots::Slots;

/// So many fillings are taken side by side.
const LANES: usize = size_of::<Octet>() / size_of::<u32>();

/// So many vectors of masks have each a least of their own, so that none waits for another.
const AT_ONCE: usize = 4;

/// So many of the six orders of a filling's rows give masks.
const KEPT: usize = 2;

/// In lanes, a mask has its size above its slots, so that small masks sort first. One that has
/// been struck out has all these bits of its size set.
const STRUCK: u32 = !Slots::ALL.0;

/// For each filling of a band and each of some new contents, the smallest masks, in order. A mask
/// that contains another is no use, and is passed over. If too few are left, all the slots stand in.
pub(crate) struct Masks {
    /// For each of the contents, where its masks begin: by filling, then by rank. Before them stand
    /// as many of all the slots, for no contents.
    starts: Vec<usize>,
    masks: Vec<Slots>,
    depth: usize,
}

impl Masks {
    /// The `depth` smallest for each of `contents`.
    pub fn new<S: Simd>(
        simd: S,
        band: &Band,
        contents: impl Iterator<Item = Columns>,
        depth: usize,
    ) -> Self {
        let (mut starts, mut masks) = (Vec::new(), vec![Slots::ALL; band.fillings.len() * depth]);
        let (mut known, mut all) = (FxHashMap::default(), Vec::new());
        for new in contents {
            let start = *known.entry(new).or_insert(masks.len());
            starts.push(start);
            if start == masks.len() {
                masks.resize(start + band.fillings.len() * depth, Slots::ALL);
                simd.call(
                    #[inline(always)]
                    || smallest(simd, band, &new, &mut all, &mut masks[start..]),
                );
            }
        }
        Self { starts, masks, depth }
    }

    /// Where the masks of the contents at an index begin, from some rank on.
    #[inline(always)]
    pub fn start(&self, source: Option<(usize, usize)>) -> usize {
        source.map_or(0, |(index, rank)| self.starts[index] + rank)
    }

    /// The masks of a filling at `rank` after some `start`, and at the next.
    #[inline(always)]
    pub fn two(&self, start: usize, filling: usize, rank: usize) -> [Slots; 2] {
        *self.masks[start + filling * self.depth + rank..].first_chunk().expect("it is deep enough")
    }

    /// The masks of a filling for the contents at an `index`.
    pub fn of(&self, index: usize, filling: usize) -> &[Slots] {
        &self.masks[self.starts[index] + filling * self.depth..][..self.depth]
    }
}

/// Fills `out` with equally many masks of each filling for the `new` contents.
#[inline(always)]
fn smallest<S: Simd>(simd: S, band: &Band, new: &Columns, all: &mut Vec<Octet>, out: &mut [Slots]) {
    let (moved, others) = (moved(&band.columns, new), ordered_fillings(new));
    let depth = out.len() / band.fillings.len();
    for (own, out) in band.fillings.chunks(LANES).zip(out.chunks_mut(LANES * depth)) {
        differences(simd, own, &others, moved, all);
        let mut last = simd.lanes([u32::MAX; LANES]);
        for rank in 0..depth {
            last = least_without(simd, last, all);
            for (out, mask) in out.chunks_exact_mut(depth).zip(last.store()) {
                out[rank] = if mask >= STRUCK { Slots::ALL } else { Slots(mask) & Slots::ALL };
            }
        }
    }
}

/// Lists how each of `others` differs from some fillings, in the order of its rows that differs least.
/// The other orders give masks so large that few clues miss them.
#[inline(always)]
fn differences<S: Simd>(
    simd: S,
    own: &[Filling],
    others: &[Filling],
    moved: Slots,
    all: &mut Vec<Octet>,
) {
    let (mut tops, mut middles) = (Octet::default(), Octet::default());
    for (lane, filling) in own.iter().enumerate() {
        [Slots(tops[lane]), Slots(middles[lane]), _] = filling.0;
    }
    let (tops, middles, moved) =
        (simd.lanes(tops), simd.lanes(middles), simd.lanes([moved.0; LANES]));
    let (orders, rest) = others.as_chunks::<6>();
    debug_assert!(rest.is_empty(), "fillings come in six orders");
    all.clear();
    all.resize((KEPT * orders.len()).next_multiple_of(AT_ONCE), [u32::MAX; LANES]);
    for (nearest, orders) in all.as_chunks_mut::<KEPT>().0.iter_mut().zip(orders) {
        let mut least = [simd.lanes([u32::MAX; LANES]); KEPT];
        for &Filling([top, middle, _]) in orders {
            let (top, middle) = (simd.lanes([top.0; LANES]), simd.lanes([middle.0; LANES]));
            let mask = (tops ^ top) | (middles ^ middle) | moved;
            let mut sizes = mask.store();
            sizes.iter_mut().for_each(|lane| *lane = lane.count_ones());
            let mut mask = simd.lanes(sizes) << Slots::COUNT as u32 | mask;
            for least in &mut least {
                let less = least.min(mask);
                (*least, mask) = (less, *least ^ mask ^ less);
            }
        }
        for (nearest, least) in nearest.iter_mut().zip(least) {
            *nearest = least.store();
        }
    }
}

/// In each lane, strikes out the masks that contain the `last` one taken, and gives the least left.
#[inline(always)]
fn least_without<S: Simd>(simd: S, last: S::Lanes, all: &mut [Octet]) -> S::Lanes {
    let (slots, mut least) = (last & Slots::ALL.0, [simd.lanes([u32::MAX; LANES]); AT_ONCE]);
    for some in all.as_chunks_mut::<AT_ONCE>().0 {
        for (masks, least) in some.iter_mut().zip(&mut least) {
            // Only where nothing of the last is outside the mask does one less reach the size's bits.
            let outside = slots & !simd.lanes(*masks);
            let left = simd.lanes(*masks) | ((outside + u32::MAX) & STRUCK);
            (*masks, *least) = (left.store(), least.min(left));
        }
    }
    let [a, b, c, d] = least;
    a.min(b).min(c.min(d))
}
