//! A tile: the keys of up to 512 items on their side, so that one OR tests five bits of another
//! key against them all.

use minclue_simd::{Block, Simd, turn};

use crate::bits::{BLANK, BLOCK_BITS, Sheet, first_words, word, word_at};
use crate::entries::{Entry, Tag};
use crate::exchanges::{Key, WORD_BITS};

/// A key is cut into *chunks* of so many bits. More would not fit the first cache.
const CHUNK_BITS: usize = 5;
const CHUNKS_A_WORD: usize = WORD_BITS / CHUNK_BITS;
const CHUNKS: usize = CHUNKS_A_WORD * size_of::<Key>() / size_of::<u64>();
/// The words in the rows for all values of a chunk. A byte can number them all.
const WORDS_A_CHUNK: usize = 8 << CHUNK_BITS;
/// Keys lie scattered in memory, so each is fetched this many turns before its own.
pub(crate) const AHEAD: usize = 16;

/// A key as a visit needs it: for each chunk, where the row for its value begins.
#[derive(Clone, Copy, Default)]
pub(crate) struct Chunks([u8; CHUNKS]);

#[repr(align(64))]
#[repr(C)]
pub(crate) struct Tile {
    /// For each chunk and each value of it, a row: the items that share a bit with that value.
    /// The words to spare keep every byte in bounds.
    rows: [u64; CHUNKS * WORDS_A_CHUNK + 8],
    /// The positions that hold an item.
    pub present: Block,
    tags: [Tag; BLOCK_BITS],
    sheets: [Sheet; 2],
}

impl Chunks {
    #[inline(always)]
    pub fn of(key: &Key) -> Self {
        let mut chunks = [0; CHUNKS];
        for (index, chunk) in chunks.iter_mut().enumerate() {
            *chunk = 8
                * ((key[index / CHUNKS_A_WORD] >> (index % CHUNKS_A_WORD * CHUNK_BITS))
                    % (1 << CHUNK_BITS)) as u8;
        }
        Self(chunks)
    }
}

impl Tile {
    pub fn new() -> Box<Self> {
        let (present, tags) = (Block::default(), [Tag::default(); _]);
        Box::new(Self { rows: [0; _], present, tags, sheets: [BLANK; _] })
    }

    /// Takes the items of some `entries`, from a list with these `keys`.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, entries: &[Entry], keys: &[Key]) {
        debug_assert!(entries.len() <= BLOCK_BITS);
        self.present = first_words(entries.len());
        for (index, (&entry, tag)) in entries.iter().zip(&mut self.tags).enumerate() {
            if let Some(later) =
                entries.get(index + AHEAD).and_then(|&it| keys.get(Tag::of(it).position()))
            {
                simd.prefetch(later);
            }
            *tag = Tag::of(entry);
            for (sheet, &bits) in self.sheets.iter_mut().zip(&keys[tag.position()]) {
                *word(sheet, index) = bits;
            }
        }
        let (mut turned, rows) = (BLANK, self.rows.as_chunks_mut::<8>().0);
        let mut chunks = rows.as_chunks_mut::<{ 1 << CHUNK_BITS }>().0.iter_mut();
        for sheet in &self.sheets {
            turn(simd, sheet, &mut turned);
            for (bits, rows) in
                turned[..WORD_BITS].as_chunks::<CHUNK_BITS>().0.iter().zip(&mut chunks)
            {
                for (highest, bit) in bits.iter().enumerate() {
                    for lower in 0..1 << highest {
                        let row = simd.or(simd.load(bit), simd.load(&Block(rows[lower])));
                        rows[1 << highest | lower] = simd.store(row).0;
                    }
                }
            }
        }
    }

    /// The item at a `position`.
    #[inline(always)]
    pub fn tag(&self, position: usize) -> Tag {
        self.tags[word_at(position)]
    }

    /// The positions of the items that share a bit with a visitor in one word of their keys.
    #[inline(always)]
    pub fn clashing<S: Simd, const WORD: usize>(&self, simd: S, visitor: &Chunks) -> S::Vector {
        let mut clashing = simd.splat(0);
        for chunk in WORD * CHUNKS_A_WORD..(WORD + 1) * CHUNKS_A_WORD {
            let row =
                self.rows[chunk * WORDS_A_CHUNK + usize::from(visitor.0[chunk])..].first_chunk();
            clashing =
                simd.or(clashing, simd.load(&Block(*row.expect("there are words to spare"))));
        }
        clashing
    }
}
