//! A batch: up to 512 pairs that the last band is to finish with the same counts.

use minclue_simd::{Block, Simd, turn};

use crate::bits::{BLANK, BLOCK_BITS, Sheet, first_words, word, word_at};
use crate::sockets::Open;

pub(crate) struct Batch {
    /// Two words for each pair: the open sockets of the first box and the second, and then those of
    /// the third and the pair's number.
    sheets: [Sheet; 2],
    length: usize,
}

/// For each box and socket, the positions of the pairs that open it.
pub(crate) struct Turned {
    two_boxes: [Block; 64],
    third_box: [Block; 32],
    pub present: Block,
}

/// A batch for each of a job's lists of last counts.
#[derive(Default)]
pub(crate) struct Batches {
    batches: Vec<Batch>,
    turned: Box<Turned>,
}

impl Batches {
    /// Numbers some pairs, given by the position of their last counts and the sockets that they open,
    /// sorts them into batches, and visits each batch with that position.
    #[inline(never)]
    pub fn sort<S: Simd>(
        &mut self,
        simd: S,
        pairs: impl Iterator<Item = (usize, Open)>,
        mut visit: impl FnMut(&Batch, &Turned, usize),
    ) {
        let Self { batches, turned } = self;
        let mut empty = |batch: &mut Batch, lasts| {
            simd.call(
                #[inline(always)]
                || batch.turn(simd, turned),
            );
            visit(batch, turned, lasts);
            batch.length = 0;
        };
        for ((lasts, open), number) in pairs.zip(0..) {
            if batches.len() <= lasts {
                batches.resize_with(lasts + 1, Batch::default);
            }
            if batches[lasts].push(number, open) {
                empty(&mut batches[lasts], lasts);
            }
        }
        for (lasts, batch) in batches.iter_mut().enumerate().filter(|(_, batch)| batch.length > 0) {
            empty(batch, lasts);
        }
    }
}

impl Default for Batch {
    fn default() -> Self {
        Self { sheets: [BLANK; 2], length: 0 }
    }
}

impl Batch {
    /// Adds a pair, and tells whether the batch is then full.
    #[inline(always)]
    fn push(&mut self, number: u32, open: Open) -> bool {
        debug_assert!(self.length < BLOCK_BITS);
        *word(&mut self.sheets[0], self.length) = u64::from(open[1]) << 32 | u64::from(open[0]);
        *word(&mut self.sheets[1], self.length) = u64::from(number) << 32 | u64::from(open[2]);
        self.length += 1;
        self.length == BLOCK_BITS
    }

    /// The number of the pair at a `position` of the turned blocks.
    #[inline(always)]
    pub fn number(&self, position: usize) -> usize {
        let index = word_at(position);
        debug_assert!(index < self.length);
        (self.sheets[1][index / 8].0[index % 8] >> 32) as usize
    }

    #[inline(always)]
    fn turn<S: Simd>(&self, simd: S, turned: &mut Turned) {
        turn(simd, &self.sheets[0], &mut turned.two_boxes);
        turn(simd, &self.sheets[1], &mut turned.third_box);
        turned.present = first_words(self.length);
    }
}

impl Default for Turned {
    fn default() -> Self {
        Self { two_boxes: BLANK, third_box: [Block::default(); _], present: Block::default() }
    }
}

impl Turned {
    #[inline(always)]
    pub fn boxes(&self) -> [&[Block; 32]; 3] {
        let halves = self.two_boxes.as_chunks().0;
        [&halves[0], &halves[1], &self.third_box]
    }
}
