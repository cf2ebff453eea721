//! Generates the minlex 9x9 grids that share a first band, one fourth row at a time.
//!
//! A completion of the first band, with its lower rows and bands sorted, is in minlex form
//! unless some symmetry gives a smaller grid. Such a symmetry puts on top either
//! - another band or a stack, whose class is then at most the first band's; or
//! - the first band again, by an automorphism, which then brings some lower row to a rank at
//!   most the fourth row's.
//!
//! Where a class or rank is strictly lower the grid is certainly not minlex. Where all are
//! strictly higher it certainly is, and has no automorphism. Each tie goes to the full minlex
//! routine, which also counts automorphisms. So no grid is lost and none is listed twice.

use std::array::from_fn;
use std::cmp::Ordering;
use std::hint::black_box;

use minclue_grid::band::{Band, BandClasses, Row, least, row_key, three};

use super::Tally;
use super::first_band::{FirstBand, LowerRow, Rank};
use super::stack::{MiddleBox, Stack, join};
use super::third_bands::{ThirdBand, ThirdBands};

/// The most third bands that one second band can have.
const MAX_THIRD_BANDS: usize = 288;

/// Second bands are completed this many at a time.
const BATCH: usize = 32;

/// The bytes that a processor fetches from memory at once.
const CACHE_LINE: usize = 64;

/// The number of codes for the three digits that a row has in one box.
const TRIPLE_CODES: usize = 9 * 9 * 9;

/// The tables for one first band. A block is the grids that share a fourth row.
pub(super) struct NineSection {
    first: FirstBand,
    /// For each lower row, the code of its digits in each box.
    codes: Vec<[u16; 3]>,
    stacks: [Stack; 3],
    third_bands: ThirdBands,
}

/// The minlex grids that share their first two bands.
pub(super) struct Family<'a> {
    section: &'a NineSection,
    second: Band,
    splits: [u8; 3],
    thirds: &'a [ThirdBand],
}

impl Family<'_> {
    pub fn grids(&self) -> impl Iterator<Item = [Band; 3]> {
        let NineSection { first, stacks, .. } = self.section;
        let grid =
            |third: &ThirdBand| [first.digits, self.second, third.digits(stacks, self.splits)];
        self.thirds.iter().map(grid)
    }
}

impl NineSection {
    pub fn new(class: u16) -> Self {
        let first = FirstBand::new(class);
        let codes = |row: &LowerRow| from_fn(|stack| code(&row.digits[stack * 3..][..3]));
        Self {
            codes: first.rows.iter().map(codes).collect(),
            stacks: from_fn(|stack| Stack::new(&first.digits, class, stack)),
            third_bands: ThirdBands::new(),
            first,
        }
    }

    pub fn blocks(&self) -> usize {
        self.first.fourth_rows()
    }

    /// The first block whose fourth row is not less than this one.
    pub fn block_from(&self, fourth: &Row) -> usize {
        self.first.rows.partition_point(|row| row.digits < *fourth)
    }

    /// Visits and counts the grids of a block, in order.
    pub fn scan(&self, block: usize, visit: impl FnMut(Family<'_>)) -> Tally {
        let mut scan = Scan {
            section: self,
            rank: block as Rank,
            tally: Tally::default(),
            waiting: Vec::with_capacity(BATCH),
            kept: [ThirdBand::default(); MAX_THIRD_BANDS],
            visit,
        };
        let fourth = &self.first.rows[block];
        if fourth.lowest == scan.rank {
            scan.second_bands(fourth);
            scan.complete_waiting();
        }
        scan.tally
    }
}

fn code(digits: &[u8]) -> u16 {
    digits.iter().fold(0, |code, &d| code * 9 + u16::from(d))
}

/// A second band that is waiting to be completed.
struct SecondBand<'a> {
    digits: Band,
    boxes: [&'a MiddleBox; 3],
    /// Whether every grid with it needs the full minlex routine.
    tied: bool,
}

/// The state of a pass over one block.
struct Scan<'a, F> {
    section: &'a NineSection,
    /// The rank of the fourth row.
    rank: Rank,
    tally: Tally,
    waiting: Vec<SecondBand<'a>>,
    kept: [ThirdBand; MAX_THIRD_BANDS],
    visit: F,
}

impl<'a, F: FnMut(Family<'_>)> Scan<'a, F> {
    /// Tries every second band that starts with `fourth`, in order.
    fn second_bands(&mut self, fourth: &LowerRow) {
        let section = self.section;
        let by_fifth_row: [_; 3] = from_fn(|stack| {
            let mut groups: [&[MiddleBox]; TRIPLE_CODES] = [&[]; TRIPLE_CODES];
            let boxes = section.stacks[stack].middles_starting(&fourth.digits[stack * 3..][..3]);
            for group in boxes.chunk_by(|a, b| a.digits[1] == b.digits[1]) {
                groups[usize::from(code(&group[0].digits[1]))] = group;
            }
            groups
        });
        for (fifth, codes) in section.first.rows.iter().zip(&section.codes) {
            let [left, middle, right] = three(|s| by_fifth_row[s][usize::from(codes[s])]);
            if left.len() * middle.len() * right.len() == 0 || fifth.lowest < self.rank {
                continue;
            }
            let rank_tied = fourth.fixed || fifth.lowest == self.rank;
            for a in left.iter().filter(|a| a.digits[2][0] > a.digits[1][0]) {
                for b in middle {
                    for c in right {
                        self.second_band([a, b, c], rank_tied);
                    }
                }
            }
        }
    }

    /// Drops a second band that no minlex grid has, and queues any other.
    #[inline]
    fn second_band(&mut self, boxes: [&'a MiddleBox; 3], rank_tied: bool) {
        let first = &self.section.first;
        let second = join(three(|s| &boxes[s].digits));
        let class = BandClasses::get().class(&second);
        let sixth_lowest = first.lowest(&second[2]);
        if class < first.class || sixth_lowest < self.rank {
            return;
        }
        let images = if rank_tied || sixth_lowest == self.rank {
            first.compare_images(&second)
        } else {
            Ordering::Greater
        };
        if images != Ordering::Less {
            let tied = class == first.class || images.is_eq();
            self.waiting.push(SecondBand { digits: second, boxes, tied });
            if self.waiting.len() == BATCH {
                self.complete_waiting();
            }
        }
    }

    /// Third bands are rarely in the cache. Reading those of a batch first lets the misses overlap.
    fn complete_waiting(&mut self) {
        let NineSection { first, stacks, third_bands, .. } = self.section;
        let mut waiting = std::mem::take(&mut self.waiting);
        let mut lists: [&[ThirdBand]; BATCH] = [&[]; BATCH];
        for (list, second) in lists.iter_mut().zip(&waiting) {
            *list = third_bands.get(first, stacks, three(|s| second.boxes[s].split));
        }
        let one_a_line =
            lists.iter().flat_map(|list| list.iter().step_by(CACHE_LINE / size_of::<ThirdBand>()));
        black_box(one_a_line.fold(0, |bits, third| bits | third.lowest));
        for (second, list) in waiting.drain(..).zip(lists) {
            self.complete(&second, list);
        }
        self.waiting = waiting;
    }

    /// Keeps the third bands that make a minlex grid with this second band.
    #[inline]
    fn complete(&mut self, second: &SecondBand, thirds: &[ThirdBand]) {
        let section = self.section;
        let SecondBand { digits: second, boxes, tied: second_tied } = *second;
        let splits = three(|s| boxes[s].split);
        let (allowed, tied) = (three(|s| boxes[s].allowed), three(|s| boxes[s].tied));
        let (first, stacks) = (&section.first, &section.stacks);
        let mut count = 0;
        for &third in thirds {
            let bits = |masks: [u64; 3]| three(|s| masks[s] >> third.shapes[s] & 1 == 1);
            let ([a, b, c], [x, y, z]) = (bits(allowed), bits(tied));
            // `&` and `|` keep this loop free of branches that cannot be predicted.
            let mut keep = a & b & c & (third.lowest >= self.rank);
            if keep & (second_tied | third.tied | x | y | z | (third.lowest == self.rank)) {
                keep = self.settle_tie([first.digits, second, third.digits(stacks, splits)]);
            }
            self.kept[count] = third;
            count += usize::from(keep);
        }
        self.tally.add_grids(count as u64);
        (self.visit)(Family { section, second, splits, thirds: &self.kept[..count] });
    }

    /// Whether a grid with no band or stack below its first band's class is in minlex form.
    #[inline(never)]
    fn settle_tie(&mut self, grid: [Band; 3]) -> bool {
        let least = least(&grid);
        let is_minlex = least.tail == from_fn(|i| row_key(&grid[1 + i / 3][i % 3]));
        if is_minlex {
            self.tally.note_automorphisms(least.automorphisms);
        }
        is_minlex
    }
}
