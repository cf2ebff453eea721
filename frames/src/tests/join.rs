//! The join beside a comparison of all pairs.

use minclue_simd::{Block, Simd};
use rand::Rng;

use super::Random;
use crate::join::{Firsts, Join};

/// Signatures with about so many `bits`. The first bits are far the commonest, as in a search.
fn signatures(count: usize, bits: usize, rng: &mut Random) -> Vec<Block> {
    let mut signatures = vec![Block::default(); count];
    for signature in &mut signatures {
        for _ in 0..if rng.random_ratio(1, 200) { rng.random_range(0..200) } else { bits } {
            let bit = (512.0 * rng.random::<f64>().powi(2)) as usize;
            signature.0[bit / 64] |= 1 << (bit % 64);
        }
    }
    signatures
}

fn the_join_gives_the_pairs_that_share_no_bit(simd: impl Simd, rng: &mut Random) {
    let (mut join, mut pairs) = (Join::default(), 0);
    let long = [[700, 512], [3_000, 2_000], [12_000, 3_000]].map(|most| (most, 45));
    for (most, bits) in [([2, 3_000], 20), ([3_000, 3], 20)].into_iter().chain(long) {
        let lengths = most.map(|most| rng.random_range(most * 3 / 4..=most));
        let mut firsts = Firsts::default();
        firsts.list.signatures = signatures(lengths[0], bits, rng);
        firsts.groups = (0..lengths[0]).map(|_| rng.random_range(0..3)).collect();
        firsts.prepare();
        let (seconds, wanted) = (signatures(lengths[1], bits, rng), [true, false, true]);

        let mut expected = Vec::new();
        for ((first, one), &group) in (0..).zip(&firsts.list.signatures).zip(&firsts.groups) {
            for (second, other) in (0..).zip(&seconds) {
                if wanted[usize::from(group)] && (0..8).all(|word| one.0[word] & other.0[word] == 0)
                {
                    expected.push([first, second]);
                }
            }
        }
        let mut found = Vec::new();
        join.start(&firsts, &wanted, &seconds);
        while join.advance(simd, &firsts, &seconds, &mut found) {}
        found.sort_unstable();
        assert!(found == expected, "{} pairs for {} in {lengths:?}", found.len(), expected.len());
        pairs += found.len();
    }
    assert!(pairs > 1_000);
}
property!(the_join_gives_the_pairs_that_share_no_bit, 2);
