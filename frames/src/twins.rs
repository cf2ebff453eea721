//! Twins: the digits of an open socket, where they share a row. One of the two must be a clue.
//!
//! A mini-row needs one clue if any of its three twins is open, and two if all are. That is summed
//! for 512 pairs at once, one bit of a vector each.

use std::hint::select_unpredictable;

use minclue_grid::band::{ALL_DIGITS, three};
use minclue_simd::{Block, Simd, ones};

use crate::band::Band;
use crate::batch::Turned;
use crate::counts::BoxCounts;
use crate::deals::{SOCKETS, sockets};
use crate::sockets::Open;
use crate::subsets::{Family, Subsets};

/// The twins of a box seldom need more clues than this, so a box that has so many is not counted.
pub(crate) const ENOUGH: usize = 4;

/// The twins of every filling of the last band.
pub(crate) struct Twins {
    /// The digits of each socket, by box.
    sockets: [[u16; SOCKETS]; 3],
    fillings: Vec<[BoxTwins; 3]>,
}

struct BoxTwins {
    /// The three sockets within each mini-row.
    rows: [[u8; 3]; 3],
    /// All nine, as in [`Open`].
    all: u32,
    /// For each choice of open twins, [`packed`]: the fewest clues that hit them, and the digits
    /// that so few clues can be on.
    tight: [Tight; 512],
}

#[derive(Clone, Copy, Default)]
struct Tight {
    clues: u8,
    digits: u16,
}

/// One bit for each of the twins of a box. Of every three sockets in a row, one is a twin.
#[inline(always)]
fn packed(twins: u32) -> usize {
    let spread = (twins | twins >> 1 | twins >> 2) & 0o111_111_111;
    (spread | spread >> 8 | spread >> 16) as usize % 512
}

impl Twins {
    /// The memory for each filling.
    pub const BYTES: usize = 3 * size_of::<BoxTwins>();

    pub fn new(last: &Band) -> Self {
        let sockets = last.columns.map(sockets);
        let of_box = |stack: usize, rows: [u16; 3]| {
            let rows = rows.map(|row| {
                let mut within = (0..).zip(sockets[stack]).filter(|(_, pair)| pair & !row == 0);
                three(|_| within.next().expect("a mini-row has a digit of each column").0)
            });
            BoxTwins::new(rows, &sockets[stack])
        };
        let fillings = last
            .fillings
            .iter()
            .map(|filling| three(|stack| of_box(stack, filling.0.map(|row| row.in_box(stack)))));
        Self { sockets, fillings: fillings.collect() }
    }

    /// Visits each filling and each of `lasts`, with the pairs for which no box needs more clues
    /// than it has.
    #[inline(always)]
    pub fn for_each_fit<S: Simd>(
        &self,
        simd: S,
        pairs: &Turned,
        lasts: &[BoxCounts],
        mut visit: impl FnMut(usize, BoxCounts, S::Vector),
    ) {
        let (open, mut needs) = (pairs.boxes(), [[simd.splat(0); ENOUGH + 1]; 3]);
        for (filling, boxes) in self.fillings.iter().enumerate() {
            for stack in 0..3 {
                boxes[stack].needs(simd, open[stack], &mut needs[stack]);
            }
            for &counts in lasts {
                let mut fit = simd.load(&pairs.present);
                for (stack, needs) in needs.iter().enumerate() {
                    fit = simd.and_not(fit, needs[counts.get(stack).min(ENOUGH)]);
                }
                visit(filling, counts, fit);
            }
        }
    }

    /// The pairs that fit any filling with any of `lasts`.
    #[inline(always)]
    pub fn any_fit<S: Simd>(&self, simd: S, pairs: &Turned, lasts: &[BoxCounts]) -> Block {
        let mut any = simd.splat(0);
        self.for_each_fit(
            simd,
            pairs,
            lasts,
            #[inline(always)]
            |_, _, fit| any = simd.or(any, fit),
        );
        simd.store(any)
    }

    /// In each box, the digits that its clues can be on. If the twins need them all, none is left
    /// for any other digit.
    #[inline(always)]
    pub fn live(&self, filling: usize, open: Open, counts: BoxCounts) -> [u16; 3] {
        let mut live = [0; 3];
        for (stack, twins) in self.fillings[filling].iter().enumerate() {
            let tight = twins.tight[packed(open[stack] & twins.all)];
            let has_spare = usize::from(tight.clues) < counts.get(stack);
            live[stack] = select_unpredictable(has_spare, ALL_DIGITS, tight.digits);
        }
        live
    }

    /// In each box, the choices of its clues that leave no open twin without one.
    #[inline(always)]
    pub fn allowed(&self, filling: usize, open: Open, counts: BoxCounts) -> [Family; 3] {
        let mut allowed = [0; 3];
        for (stack, allowed) in allowed.iter_mut().enumerate() {
            let subsets = Subsets::of_size(counts.get(stack));
            *allowed = subsets.all();
            for socket in ones((open[stack] & self.fillings[filling][stack].all).into()) {
                *allowed &= subsets.meeting(self.sockets[stack][socket]);
            }
        }
        allowed
    }
}

impl BoxTwins {
    fn new(rows: [[u8; 3]; 3], sockets: &[u16; SOCKETS]) -> Self {
        let mut tight = [Tight::default(); 512];
        for choice in 0..512 {
            let (mut open, mut all_rows) = (0, Tight::default());
            for (row, twins) in rows.iter().enumerate() {
                let (mut any, mut shared) = (0, ALL_DIGITS);
                for twin in ones(choice >> (3 * row) & 7).map(|index| twins[index]) {
                    open |= 1 << twin;
                    any |= sockets[usize::from(twin)];
                    shared &= sockets[usize::from(twin)];
                }
                all_rows.clues += u8::from(any != 0) + u8::from(shared == 0);
                all_rows.digits |= if shared == 0 { any } else { any & shared };
            }
            tight[packed(open)] = all_rows;
        }
        Self { rows, all: rows.as_flattened().iter().map(|socket| 1 << socket).sum(), tight }
    }

    /// Makes entry `k`, below [`ENOUGH`], the pairs for which this box needs more than `k` clues.
    #[inline(always)]
    fn needs<S: Simd>(&self, simd: S, open: &[Block; 32], out: &mut [S::Vector; ENOUGH + 1]) {
        let mut more_than = [simd.splat(0); ENOUGH];
        for row in &self.rows {
            let (a, b, c) = (usize::from(row[0]), usize::from(row[1]), usize::from(row[2]));
            let (a, b, c) =
                (simd.load(&open[a % 32]), simd.load(&open[b % 32]), simd.load(&open[c % 32]));
            let (one, two) = (simd.or(simd.or(a, b), c), simd.and(simd.and(a, b), c));
            for k in (0..ENOUGH).rev() {
                let by_one = if k < 1 { one } else { simd.and(more_than[k - 1], one) };
                let by_two = if k < 2 { two } else { simd.and(more_than[k - 2], two) };
                more_than[k] = simd.or(more_than[k], simd.or(by_one, by_two));
            }
        }
        for (out, &more) in out.iter_mut().zip(&more_than) {
            *out = more;
        }
    }
}
