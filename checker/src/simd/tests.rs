//! Every instruction set that this machine runs gives the results that the trait describes.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Block, Kernel, Simd, SimdPath};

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
        }
    }
}
