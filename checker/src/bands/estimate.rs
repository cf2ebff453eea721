//! Estimates the size of a pair's search tree from random paths through it (Knuth's method).

use minclue_grid::CellSet;

use minclue_simd::{Kernel, Simd, keep};

/// The fractional part of the golden ratio, whose multiples are evenly spread.
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// The estimated number of nodes at `depth` when hitting `sets` with cells of `live`.
///
/// The "random" choices are a fixed sequence, so every machine makes the same plan.
pub(super) struct TreeWidth<'a> {
    pub sets: &'a [CellSet],
    pub live: CellSet,
    pub depth: usize,
    pub paths: u32,
}

impl Kernel for TreeWidth<'_> {
    type Output = f64;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> f64 {
        let mut unhit = Vec::new();
        let mut total = 0.0;
        for path in 0..self.paths {
            // The digits of an evenly spaced fraction pick the branches, which spreads the paths out.
            let mut fraction = u64::from(path + 1).wrapping_mul(GOLDEN_RATIO);
            let (mut live, mut width) = (self.live, 1.0);
            unhit.clear();
            unhit.extend_from_slice(self.sets);
            for _ in 0..self.depth {
                let mut smallest = live;
                for &set in &unhit {
                    smallest = std::hint::select_unpredictable(
                        (set & live).len() < smallest.len(),
                        set & live,
                        smallest,
                    );
                }
                width *= smallest.len() as f64;
                let scaled = u128::from(fraction) * smallest.len() as u128;
                fraction = scaled as u64;
                let Some(clue) = smallest.iter().nth((scaled >> 64) as usize) else { break };
                live -= smallest & CellSet::from_bits((2 << clue.index()) - 1);
                let kept = keep(&mut unhit, |set| !set.contains(clue));
                unhit.truncate(kept);
            }
            total += width;
        }
        total / f64::from(self.paths)
    }
}
