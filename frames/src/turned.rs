//! 512 signatures on their side, so that one OR tests some bits of another against them all.

use minclue_simd::{Block, Simd};

use crate::bits::{BLANK, BLOCK_BITS, Sheet, set_word, turn};

/// The words of a signature that are turned. The first has the commonest bits, and gets a row for
/// each value of each of its nibbles. The others get a row a bit.
const WORDS: usize = 3;
const NIBBLE_ROWS: usize = 16 * 16;
/// The rows that a signature is tested on. They fill a cache line.
const ROWS: usize = 32;
/// Those that are tried first, and often leave no pair open.
const FIRST_ROWS: usize = 20;

/// The first rows that a signature has bits in, each as the place of its first word. Place 0,
/// whose row is empty, fills up.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Rows([u16; ROWS]);

pub(crate) struct Turned {
    /// The signatures as they were set, side by side so that they stay in the cache.
    whole: [Block; BLOCK_BITS],
    sheets: [Sheet; WORDS],
    table: Table,
}

/// Rows of eight words. Few are in use, but with this length every `u16` is a place in bounds.
#[repr(align(64))]
struct Table([u64; (1 << 16) + 8]);

/// For each byte, the places of its bits' rows, counted from that of its first bit.
static PLACES: [[u16; 8]; 256] = {
    let (mut table, mut byte) = ([[0; 8]; 256], 0);
    while byte < 256 {
        let (mut bits, mut count) = (byte, 0);
        while bits != 0 {
            table[byte][count] = 8 * bits.trailing_zeros() as u16;
            (bits, count) = (bits & (bits - 1), count + 1);
        }
        byte += 1;
    }
    table
};

impl Rows {
    #[inline(always)]
    pub fn of(signature: &Block) -> Self {
        let (mut places, mut count) = ([0; 64 * WORDS + ROWS], 0);
        for nibble in 0..16 {
            let value = (signature.0[0] >> (4 * nibble) & 15) as u16;
            places[count] = 8 * (16 * nibble + value);
            count += usize::from(value != 0);
        }
        for byte in 8..8 * WORDS {
            let bits = (signature.0[byte / 8] >> (byte % 8 * 8)) as u8;
            let first = 8 * (NIBBLE_ROWS + 8 * (byte - 8)) as u16;
            for (place, offset) in places[count..][..8].iter_mut().zip(PLACES[usize::from(bits)]) {
                *place = first + offset;
            }
            count += bits.count_ones() as usize;
        }
        places[count..][..ROWS].fill(0);
        Self(*places.first_chunk().expect("room for all"))
    }
}

impl Turned {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            whole: [Block::default(); _],
            sheets: [BLANK; WORDS],
            table: Table([0; _]),
        })
    }

    /// Puts a signature in place number `index`.
    #[inline(always)]
    pub fn set(&mut self, index: usize, signature: &Block) {
        self.whole[index % BLOCK_BITS] = *signature;
        for (sheet, &word) in self.sheets.iter_mut().zip(&signature.0) {
            set_word(sheet, index, word);
        }
    }

    /// The signature in place number `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> &Block {
        &self.whole[index % BLOCK_BITS]
    }

    /// Makes the rows from the signatures that have been set.
    #[inline(always)]
    pub fn turn<S: Simd>(&mut self, simd: S) {
        for sheet in &mut self.sheets {
            turn(simd, sheet);
        }
        let (nibbles, singles) = self.table.0.as_chunks_mut::<8>().0.split_at_mut(NIBBLE_ROWS);
        for (rows, bits) in
            nibbles.as_chunks_mut::<16>().0.iter_mut().zip(self.sheets[0].as_chunks::<4>().0)
        {
            for value in 1..16 {
                let lowest = simd.load(&bits[usize::trailing_zeros(value) as usize]);
                let others = simd.load(&Block(rows[value & (value - 1)]));
                rows[value] = simd.store(simd.or(lowest, others)).0;
            }
        }
        for (row, bit) in singles.iter_mut().zip(self.sheets[1..].as_flattened()) {
            *row = bit.0;
        }
    }

    /// Those of `items` that are in none of the first `rows`.
    #[inline(always)]
    pub fn outside_first<S: Simd>(&self, simd: S, items: S::Vector, rows: &Rows) -> S::Vector {
        self.outside::<S, 0, FIRST_ROWS>(simd, items, rows)
    }

    /// Those of `items` that are in none of the other `rows`.
    #[inline(always)]
    pub fn outside_others<S: Simd>(&self, simd: S, items: S::Vector, rows: &Rows) -> S::Vector {
        self.outside::<S, FIRST_ROWS, ROWS>(simd, items, rows)
    }

    #[inline(always)]
    fn outside<S: Simd, const FROM: usize, const TO: usize>(
        &self,
        simd: S,
        items: S::Vector,
        rows: &Rows,
    ) -> S::Vector {
        let (mut even, mut odd) = (simd.splat(0), simd.splat(0));
        for &[a, b, c, d] in rows.0[FROM..TO].as_chunks().0 {
            even = simd.or(even, simd.or(self.row(simd, a), self.row(simd, b)));
            odd = simd.or(odd, simd.or(self.row(simd, c), self.row(simd, d)));
        }
        simd.and_not(items, simd.or(even, odd))
    }

    #[inline(always)]
    fn row<S: Simd>(&self, simd: S, place: u16) -> S::Vector {
        simd.load(&Block(*self.table.0[place.into()..].first_chunk().expect("it is in bounds")))
    }
}
