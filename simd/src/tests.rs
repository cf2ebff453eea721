//! Every instruction set that this machine runs gives the results that the trait describes.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::sifter::{Sifter, block_of, position_of};
use super::{Block, Kernel, Lanes, Octet, Picks, Simd, SimdPath, Words, turn};

struct Compare(Block, Block);

impl Kernel for Compare {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        let Compare(Block(a), Block(b)) = self;
        let (x, y) = (simd.load(&self.0), simd.load(&self.1));
        let each = |op: fn(u64, u64) -> u64| Block(std::array::from_fn(|i| op(a[i], b[i])));
        assert_eq!(simd.store(simd.and(x, y)), each(|a, b| a & b));
        assert_eq!(simd.store(simd.or(x, y)), each(|a, b| a | b));
        assert_eq!(simd.store(simd.xor(x, y)), each(|a, b| a ^ b));
        assert_eq!(simd.store(simd.shift_up(x, 5)), each(|a, _| a << 5));
        assert_eq!(simd.store(simd.shift_down(x, 33)), each(|a, _| a >> 33));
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
        assert_eq!((x + y).store(), each(&u32::wrapping_add));
        assert_eq!((x - y).store(), each(&u32::wrapping_sub));
        assert_eq!(((x + b[0]) & b[1]).store(), each(&|a, _| a.wrapping_add(b[0]) & b[1]));
        assert_eq!(((x << 3) | (y >> 9)).store(), each(&|a, b| (a << 3) | (b >> 9)));
        assert_eq!(x.min(y).store(), each(&Ord::min));
        assert_eq!(x.is_zero(), a == [0; 8]);
        assert_eq!(x.swap_halves().store(), [4, 5, 6, 7, 0, 1, 2, 3].map(|i| a[i]));
        assert_eq!(x.rotate_threes().store(), [1, 2, 0, 3, 5, 6, 4, 7].map(|i| a[i]));
    }
}

/// The picked lanes.
fn packed(words: impl Words, picks: Picks) -> Vec<u64> {
    let mut out = [0; 8];
    words.pack(picks, &mut out);
    out[..picks.count_ones() as usize].to_vec()
}

struct CompareWords(Block, Block);

impl CompareWords {
    /// Checks that each lane is what `op` makes of the two words in it.
    #[track_caller]
    fn same<W: Words>(&self, words: W, op: impl Fn(u64, u64) -> u64) {
        let expected: Vec<_> = (0..W::WIDTH).map(|i| op(self.0.0[i], self.1.0[i])).collect();
        assert_eq!(packed(words, W::first(usize::MAX)), expected);
    }

    fn words<W: Words>(&self, x: W, y: W, one: W) {
        let &CompareWords(Block(a), Block(b)) = self;
        self.same((x & y) | (!x ^ y), |a, b| (a & b) | (!a ^ b));
        self.same(x << 5 | y >> 60, |a, b| a << 5 | b >> 60);
        self.same(x.splat(7) ^ one, |_, _| 6);
        self.same(y.count_ones(), |_, b| b.count_ones().into());
        self.same(x.trailing_zeros(), |a, _| a.trailing_zeros().into());
        self.same(x.without_lowest(), |a, _| a & a.wrapping_sub(1));
        self.same(x.count_ones().where_below(3, 9), |a, _| if a.count_ones() < 3 { 9 } else { 0 });
        self.same(y.where_below(b[0], 9), |_, word| if word < b[0] { 9 } else { 0 });
        assert_eq!(x.nonzero(), (0..W::WIDTH).map(|i| u8::from(a[i] != 0) << i).sum());
        for picks in 0..=W::first(usize::MAX) {
            let picked = (0..W::WIDTH).filter(|i| picks >> i & 1 != 0).map(|i| b[i]);
            assert_eq!(packed(y, picks), picked.collect::<Vec<_>>());
        }
    }
}

impl Kernel for CompareWords {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        let CompareWords(Block(a), Block(b)) = &self;
        self.words(simd.words(a), simd.words(b), simd.each_word(1));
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
            path.dispatch(CompareWords(sparse, dense));
            path.dispatch(CompareLanes(sparse.0.map(|word| word as u32), rng.random()));
        }
    }
}

/// Sifts and turns some blocks.
struct Rearrange([Block; 64]);

impl Kernel for Rearrange {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        let has =
            |block: &Block, position: usize| block.0[position / 64] >> (position % 64) & 1 != 0;
        let all = (0..64).flat_map(|block| (0..512).map(move |position| (block, position)));
        let set: Vec<_> =
            all.clone().filter(|&(block, position)| has(&self.0[block], position)).collect();
        assert!(
            set.iter().map(|&(_, position)| position).eq(self.0.into_iter().flat_map(Block::ones))
        );
        let mut sifter = Sifter::default();
        let mut sifted: Vec<_> = sifter
            .sift(simd, &self.0)
            .iter()
            .map(|&bit| (block_of(bit), position_of(bit)))
            .collect();
        sifted.sort_unstable();
        assert_eq!(sifted, set);
        let mut turned = [Block::default(); 64];
        turn(simd, &self.0, &mut turned);
        for (block, position) in all {
            assert_eq!(
                has(&self.0[block], position),
                has(&turned[position % 64], position / 64 * 64 + block)
            );
        }
    }
}

#[test]
fn sifting_and_turning_keep_every_bit() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for draws in 0..16 {
        let mut word = |_| (0..draws).fold(u64::MAX, |word, _| word & rng.random::<u64>());
        let blocks = std::array::from_fn(|_| Block(std::array::from_fn(&mut word)));
        SimdPath::available().for_each(|path| path.dispatch(Rearrange(blocks)));
    }
}
