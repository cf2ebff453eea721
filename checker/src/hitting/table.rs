//! Hit vectors: up to 512 sets, and for each element the vector of the sets that it misses.

use super::mask::Mask;
use minclue_simd::{Block, Simd};

/// The most sets in a table: one for each bit of a vector.
pub(super) const CAPACITY: usize = 64 * WORDS;
const WORDS: usize = 8;
/// Each word's 64 sets are followed by the full mask, which an empty word's lowest bit points at.
const STRIDE: usize = 65;

/// Sets, best first. A [`Block`] with one bit a set says which of them are still unhit.
pub(super) struct Table<M> {
    sets: Box<[M; WORDS * STRIDE]>,
    misses: Vec<Block>,
    /// The vector of all the sets.
    pub all: Block,
}

impl<M: Mask> Table<M> {
    /// A table of the first [`CAPACITY`] of `sets`.
    pub fn new(sets: &[M]) -> Self {
        Self::build(sets, transpose)
    }

    /// The same, made faster by an instruction set.
    pub fn with<S: Simd>(simd: S, sets: &[M]) -> Self {
        Self::build(sets, |rows| transpose_with(simd, rows))
    }

    fn build(sets: &[M], transpose: impl Fn(&mut [Block; 64])) -> Self {
        let padded = vec![!M::EMPTY; WORDS * STRIDE].try_into();
        let mut table = Self {
            sets: padded.expect("the length is that of the array"),
            misses: vec![Block::default(); 64 * M::WORDS],
            all: Block::default(),
        };
        for (word, chunk) in sets.chunks(64).take(WORDS).enumerate() {
            table.all.0[word] = u64::MAX >> (64 - chunk.len());
            table.sets[word * STRIDE..][..chunk.len()].copy_from_slice(chunk);
            for (part, rows) in table.misses.chunks_exact_mut(64).enumerate() {
                for (row, set) in rows.iter_mut().zip(chunk) {
                    row.0[word] = !set.word(part);
                }
            }
        }
        for rows in table.misses.as_chunks_mut().0 {
            transpose(rows);
        }
        table
    }

    /// The vector of the sets that lack `element`.
    #[inline(always)]
    pub fn missed_by(&self, element: usize) -> &Block {
        &self.misses[element]
    }

    /// The vector of the sets that hold none of `elements`.
    pub fn missed_by_all(&self, elements: M) -> Block {
        let and = |a: Block, b: &Block| Block(std::array::from_fn(|word| a.0[word] & b.0[word]));
        elements.elements().map(|element| &self.misses[element]).fold(self.all, and)
    }

    /// Those of the sets `among` that hold none of `elements`.
    #[inline(always)]
    pub fn apart_from<S: Simd>(&self, simd: S, mut among: S::Vector, elements: M) -> S::Vector {
        for element in elements.elements() {
            among = simd.and(among, simd.load(&self.misses[element]));
        }
        among
    }

    /// The first of the sets `among`.
    #[inline(always)]
    pub fn first<S: Simd>(&self, simd: S, among: S::Vector) -> Option<M> {
        let word = simd.zero_words(among).trailing_ones() as usize;
        let bits = *simd.store(among).0.get(word)?;
        Some(self.lowest(word, bits))
    }

    /// The live part of the set of least effective size in the first word of `among` that has any.
    #[inline(always)]
    pub fn smallest<S: Simd>(&self, simd: S, among: &Block, alive: M) -> M {
        let word = simd.zero_words(simd.load(among)).trailing_ones() as usize % WORDS;
        let (mut best, mut least) = (alive, usize::MAX);
        let mut bits = among.0[word];
        while bits != 0 {
            let live = self.lowest(word, bits) & alive;
            (best, least) = if live.len() < least { (live, live.len()) } else { (best, least) };
            bits &= bits - 1;
        }
        best
    }

    /// Those of `elements` that lie in the first set `among` in each word: a quick step, with no
    /// branches, towards [`common`](Self::common).
    #[inline(always)]
    pub fn common_to_some(&self, among: &Block, mut elements: M) -> M {
        for word in 0..WORDS {
            elements = elements & self.lowest(word, among.0[word]);
        }
        elements
    }

    /// Those of `elements` that lie in all of the sets `among`.
    #[inline(always)]
    pub fn common<S: Simd>(&self, simd: S, among: &Block, elements: M) -> M {
        let mut common = M::EMPTY;
        for element in self.common_to_some(among, elements).elements() {
            let missed = simd.and(simd.load(among), simd.load(&self.misses[element]));
            common = common | if simd.is_zero(missed) { M::single(element) } else { M::EMPTY };
        }
        common
    }

    #[inline(always)]
    fn lowest(&self, word: usize, bits: u64) -> M {
        self.sets[word * STRIDE + bits.trailing_zeros() as usize]
    }
}

#[inline(never)]
fn transpose_with<S: Simd>(simd: S, rows: &mut [Block; 64]) {
    simd.enter(
        #[inline(always)]
        || transpose(rows),
    );
}

/// Transposes eight 64 x 64 bit matrices at once, one in each word of the rows, by swapping ever
/// smaller quarters.
#[inline(always)]
fn transpose(rows: &mut [Block; 64]) {
    swap_quarters::<32>(rows);
    swap_quarters::<16>(rows);
    swap_quarters::<8>(rows);
    swap_quarters::<4>(rows);
    swap_quarters::<2>(rows);
    swap_quarters::<1>(rows);
}

#[inline(always)]
fn swap_quarters<const SIDE: usize>(rows: &mut [Block; 64]) {
    let low_halves = u64::MAX / ((1 << SIDE) + 1);
    for square in rows.chunks_exact_mut(2 * SIDE) {
        let (top, bottom) = square.split_at_mut(SIDE);
        for (upper, lower) in top.iter_mut().zip(bottom) {
            let (mut a, mut b) = (upper.0, lower.0);
            for word in 0..WORDS {
                let change = ((a[word] >> SIDE) ^ b[word]) & low_halves;
                a[word] ^= change << SIDE;
                b[word] ^= change;
            }
            (upper.0, lower.0) = (a, b);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn an_element_misses_exactly_the_sets_that_lack_it() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for count in [0, 1, 64, 200, CAPACITY] {
            let sets: Vec<u128> = (0..count).map(|_| rng.random()).collect();
            let table = Table::new(&sets);
            for element in 0..128 {
                let Block(words) = table.missed_by(element);
                for index in 0..CAPACITY {
                    let lacks = sets.get(index).is_some_and(|set| set >> element & 1 == 0);
                    assert_eq!(words[index / 64] >> (index % 64) & 1 == 1, lacks);
                }
            }
        }
    }
}
