//! Other ways to deal the digits of the columns between two bands: exchanges and sockets.

use minclue_grid::band::{Columns, last_columns, next_columns, three, three_digits};

use crate::filling::fillings;
use crate::slots::Slots;

/// The sockets in one box: any two digits that stand in different columns.
pub(crate) const SOCKETS: usize = 27;

/// New column contents for two bands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Deal(pub [Columns; 2]);

/// New contents for two boxes of a stack, and how many slots that moves to another column.
#[derive(Clone, Copy)]
struct StackDeal {
    boxes: [[u16; 3]; 2],
    moves: usize,
}

/// The slots whose column differs between two contents of a band.
pub(crate) fn moved(old: &Columns, new: &Columns) -> Slots {
    Slots::of_boxes(three(|stack| moved_in_box(old[stack], new[stack])))
}

fn moved_in_box(old: [u16; 3], new: [u16; 3]) -> u16 {
    (old[0] ^ new[0]) | (old[1] ^ new[1])
}

/// The two digits of each socket of a box.
pub(crate) fn sockets(columns: [u16; 3]) -> [u16; SOCKETS] {
    let digits = columns.map(three_digits);
    std::array::from_fn(|index| {
        let (left, right) = (index / 9, (index / 9 + 1) % 3);
        1 << digits[left][index / 3 % 3] | 1 << digits[right][index % 3]
    })
}

/// The columns of a box with the two digits of a socket swapped.
pub(crate) fn swapped(columns: [u16; 3], socket: u16) -> [u16; 3] {
    columns.map(|digits| if digits & socket == 0 { digits } else { digits ^ socket })
}

/// Deals for a pair of bands, given what the third holds.
pub(crate) struct Dealer {
    pair: [Columns; 2],
    third: Columns,
    /// For each stack, the 56 deals that suit the third band as it is.
    stacks: [Vec<StackDeal>; 3],
}

impl Dealer {
    pub fn new(pair: [Columns; 2], third: Columns) -> Self {
        Self { pair, third, stacks: three(|stack| stack_deals(&pair, stack, third[stack])) }
    }

    /// `count` exchanges, those first that are likely to rule out the most pairs.
    pub fn exchanges(&self, count: usize) -> Vec<Deal> {
        let mut deals = smallest(three(|stack| &self.stacks[stack][..]), 8 * count);
        // The first moves nothing.
        deals.remove(0);
        deals.sort_by_cached_key(|deal| self.weight(deal));
        deals.truncate(count + count / 4);
        deals.sort_by_cached_key(|deal| self.rank(deal));
        deals.truncate(count);
        deals
    }

    /// An exchange is allowed more often if it moves few slots and leaves many fillings. It adds
    /// less to the others if some of them are parts of it.
    fn rank(&self, Deal(new): &Deal) -> isize {
        let old = &self.pair;
        let is_part = |stack: usize, part: &StackDeal| {
            (0..3).all(|at| part.boxes[0][at] & !old[0][stack][at] & !new[0][stack][at] == 0)
        };
        let parts = three(|stack| self.stacks[stack].iter().filter(|p| is_part(stack, p)).count());
        let size = 2 * moved(&old[0], &new[0]).len() + parts.iter().sum::<usize>();
        let fillings = fillings(&new[0]).len() * fillings(&new[1]).len();
        6 * size as isize - (fillings as u128).pow(4).ilog2() as isize
    }

    /// A guess of how little a deal adds to the others, fitted to samples of pairs. It is allowed
    /// more often if it moves few slots, and the same digits in each stack that it changes.
    fn weight(&self, Deal(new): &Deal) -> usize {
        let [upper, lower] = [0, 1].map(|side| moved(&self.pair[side], &new[side]));
        let digits = three(|stack| (upper | lower).in_box(stack));
        let changed = digits.iter().filter(|&&digits| digits != 0).count();
        let distinct = (digits[0] | digits[1] | digits[2]).count_ones() as usize;
        let alike =
            (0..3).filter(|&at| digits[at] != 0 && digits[at] == digits[(at + 1) % 3]).count();
        let repeated = (upper | lower).len() - distinct;
        7 * (upper.len() + lower.len() + changed) + 100 - 6 * repeated.min(12) - 5 * alike
    }

    /// `count` likely ways to make up for swapping two digits of a box of the third band.
    pub fn ways(&self, stack: usize, socket: u16, count: usize) -> Vec<Deal> {
        let own = stack_deals(&self.pair, stack, swapped(self.third[stack], socket));
        let stacks = three(|other| if other == stack { &own[..] } else { &self.stacks[other] });
        let mut deals = smallest(stacks, 5 * count);
        deals.sort_by_cached_key(|deal| self.weight(deal));
        deals.truncate(count);
        deals
    }
}

/// The deals of one stack that suit `third`, those with the fewest moves first.
fn stack_deals(pair: &[Columns; 2], stack: usize, third: [u16; 3]) -> Vec<StackDeal> {
    let deal = |upper| {
        let boxes = [upper, last_columns(third, upper)];
        let moves = |band: usize| moved_in_box(pair[band][stack], boxes[band]).count_ones();
        StackDeal { boxes, moves: (moves(0) + moves(1)) as usize }
    };
    let mut deals: Vec<_> = next_columns(third).into_iter().map(deal).collect();
    deals.sort_by_key(|deal| deal.moves);
    deals
}

/// The `count` choices of a deal in each stack that have the fewest moves in all.
fn smallest(stacks: [&[StackDeal]; 3], count: usize) -> Vec<Deal> {
    let mut deals = Vec::with_capacity(count);
    let up_to = |stack: usize, most| stacks[stack].iter().take_while(move |one| one.moves <= most);
    for moves in 0..=2 * Slots::COUNT {
        for left in up_to(0, moves) {
            for middle in up_to(1, moves - left.moves) {
                let rest = moves - left.moves - middle.moves;
                for right in up_to(2, rest).filter(|right| right.moves == rest) {
                    if deals.len() == count {
                        return deals;
                    }
                    let band = |band| [left, middle, right].map(|deal| deal.boxes[band]);
                    deals.push(Deal([band(0), band(1)]));
                }
            }
        }
    }
    deals
}
