//! The join: which items of a tile hit, with a given visitor, some clauses wholly in the pair?
//!
//! A visitor's *key* has a bit for each clause whose cells it misses. The items that miss one of
//! those clauses too are worked out beforehand for every value of five bits. So a dozen lookups test
//! 512 pairs on 60 clauses, and a visitor that has partners left goes on to the next *stage*.

use super::clauses::{Clause, Clauses};
use super::index::Index;
use super::items::BATCH;
use super::split::BandCells;
use super::tile::Tile;
use minclue_simd::{Block, Simd};

/// Each byte of a key has so many clauses, in its high bits. Its value is then the place of a
/// block in a table of words.
const CHUNK_BITS: usize = 5;
const FIRST_BIT: usize = 8 - CHUNK_BITS;
const CHUNKS: usize = 12;
pub(super) const STAGE_CLAUSES: usize = CHUNKS * CHUNK_BITS;
pub(super) const MOST_STAGES: usize = 4;

/// For each value of a chunk, the items that clash with it. A block more spares checks of bounds.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Clashes([[u64; 8]; (1 << CHUNK_BITS) + 1]);

pub(super) struct Join {
    /// The visitors' cells of the clauses, and the bits of a key that stand for one.
    keyed: Index,
    in_use: Block,
    stages: usize,
    clashes: [[Clashes; CHUNKS]; MOST_STAGES],
    present: Block,
}

/// The visitors of a batch that have partners.
pub(super) struct Visits {
    pub len: usize,
    pub visitors: [BandCells; BATCH],
    pub partners: [Block; BATCH],
    keys: [[u8; size_of::<Block>()]; BATCH],
}

impl Visits {
    pub const EMPTY: Self =
        Self { len: 0, visitors: [0; _], partners: [Block([0; 8]); _], keys: [[0; _]; _] };
}

impl Join {
    pub const EMPTY: Self = Self {
        keyed: Index::EMPTY,
        in_use: Block([0; 8]),
        stages: 0,
        clashes: [[Clashes([[0; 8]; _]); _]; _],
        present: Block([0; 8]),
    };

    /// Takes the `chosen` clauses, best first, for which there must be stages enough.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, tile: &Tile, clauses: &Clauses, chosen: &[Clause]) {
        debug_assert!(chosen.len() <= MOST_STAGES * STAGE_CLAUSES);
        (self.in_use, self.present) = (Block::default(), tile.present);
        self.stages = chosen.len().div_ceil(STAGE_CLAUSES).max(1);
        let mut cells = [0; Index::SLOTS];
        for (chunk, chosen) in chosen.chunks(CHUNK_BITS).enumerate() {
            let Clashes(table) = &mut self.clashes.as_flattened_mut()[chunk];
            for (bit, clause) in chosen.iter().enumerate() {
                let slot = 8 * chunk + FIRST_BIT + bit;
                cells[slot] = clause.visitor;
                self.in_use.0[slot / 64] |= 1 << (slot % 64);
                let missing = tile.missing(simd, clauses, clause);
                for others in 0..1 << bit {
                    table[1 << bit | others] =
                        simd.store(simd.or(missing, simd.load(&Block(table[others])))).0;
                }
            }
        }
        self.keyed.fill(simd, &cells);
    }

    /// Finds the partners of at most a [`BATCH`] of `visitors`.
    #[inline(always)]
    pub fn visit<S: Simd>(&self, simd: S, visitors: &[BandCells], visits: &mut Visits) {
        debug_assert!(visitors.len() <= BATCH, "a longer batch would lose visitors");
        let (Visits { partners, keys, .. }, mut count) = (&mut *visits, visitors.len());
        for (key, &visitor) in keys.iter_mut().zip(visitors) {
            let missed = simd.and_not(simd.load(&self.in_use), self.keyed.hit_by(simd, visitor));
            for (bytes, word) in key.as_chunks_mut().0.iter_mut().zip(simd.store(missed).0) {
                *bytes = word.to_le_bytes();
            }
        }
        let mut numbers: [u8; BATCH] = std::array::from_fn(|number| number as u8);
        for (stage, clashes) in self.clashes.iter().enumerate().take(self.stages) {
            let mut kept = 0;
            for index in 0..count.min(BATCH) {
                let number = numbers[index];
                let mut clashing = simd.splat(0);
                for (Clashes(table), &chunk) in clashes
                    .iter()
                    .zip(&keys[usize::from(number) % BATCH][CHUNKS * stage..][..CHUNKS])
                {
                    let items =
                        table.as_flattened()[chunk.into()..].first_chunk().expect("a block more");
                    clashing = simd.or(clashing, simd.load(&Block(*items)));
                }
                let among = if stage == 0 { &self.present } else { &partners[index] };
                let left = simd.and_not(simd.load(among), clashing);
                (numbers[kept % BATCH], partners[kept % BATCH]) = (number, simd.store(left));
                kept += usize::from(!simd.is_zero(left));
            }
            count = kept;
        }
        for (visitor, &number) in visits.visitors.iter_mut().zip(&numbers[..count]) {
            *visitor = visitors[usize::from(number)];
        }
        visits.len = count;
    }
}
