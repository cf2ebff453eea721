//! Every instruction set that this machine runs gives the results that the trait describes.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Block, Kernel, Lanes, Octet, Simd, SimdPath};

struct Compare(Block, Block);

impl Kernel for Compare {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        let Compare(Block(a), Block(b)) = self;
        let (x, y) = (simd.load(&self.0), simd.load(&self.1));
        let each = |op: fn(u64, u64) -> u64| Block(std::array::from_fn(|i| op(a[i], b[i])));
        assert_eq!(simd.store(simd.and(x, y)), each(|a, b| a & b));
        assert_eq!(simd.store(simd.or(x, y)), each(|a, b| a | b));
        assert_eq!(simd.store(simd.and_not(x, y)), each(|a, b| a & !b));
        assert_eq!(simd.store(simd.splat(a[0])), Block([a[0]; 8]));
        assert_eq!(simd.is_zero(x), a == [0; 8]);
        assert_eq!(simd.zero_words(x), (0..8).map(|i| u8::from(a[i] == 0) << i).sum());
        let quarter = |i: usize| (a[i / 4] >> (16 * (i % 4))) as u16;
        assert_eq!(
            simd.zero_quarter_words(x),
            (0..32).map(|i| u32::from(quarter(i) == 0) << i).sum()
        );
    }
}

struct CompareLanes(Octet, Octet);

impl Kernel for CompareLanes {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        let CompareLanes(a, b) = self;
        let (x, y) = (simd.lanes(a), simd.lanes(b));
        let each = |op: &dyn Fn(u32, u32) -> u32| std::array::from_fn(|i| op(a[i], b[i]));
        assert_eq!(((x & y) | (!x ^ y)).store(), each(&|a, b| (a & b) | (!a ^ b)));
        assert_eq!((x - y).store(), each(&u32::wrapping_sub));
        assert_eq!(((x + b[0]) & b[1]).store(), each(&|a, _| a.wrapping_add(b[0]) & b[1]));
        assert_eq!(((x << 3) | (y >> 9)).store(), each(&|a, b| (a << 3) | (b >> 9)));
        assert_eq!(x.is_zero(), a == [0; 8]);
        assert_eq!(x.swap_halves().store(), [4, 5, 6, 7, 0, 1, 2, 3].map(|i| a[i]));
        assert_eq!(x.rotate_threes().store(), [1, 2, 0, 3, 5, 6, 4, 7].map(|i| a[i]));
    }
}

#[test]
fn operations_match_their_definitions() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for bits in 0..500 {
        let mut sparse = Block::default();
        for _ in 0..bits % 50 {
            sparse.0[rng.random_range(0..8)] |= 1 << rng.random_range(0..64);
        }
        let dense = Block(rng.random());
        for path in SimdPath::available() {
            path.dispatch(Compare(sparse, dense));
            path.dispatch(Compare(dense, sparse));
            path.dispatch(CompareLanes(sparse.0.map(|word| word as u32), rng.random()));
        }
    }
}
