//! The 15,680 ways to deal a stack's digits to its bands and columns, up to the order of the
//! columns, and how relabelling and the order of the bands move them.

use std::array::from_fn;

use minclue_grid::band::ORDERS;

/// For each digit, the one of [`ORDERS`] that gives its column in each band.
type Deal = [u8; 9];

/// A deal whose columns are so ordered that digit 0 has column `b` in band `b`.
/// Stacks are numbered as their deals sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stack(u16);

impl Stack {
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A relabelling and an order of the bands.
#[derive(Clone, Copy)]
pub(super) struct Move {
    /// The digit that each digit takes the places of.
    digits: [u8; 9],
    /// The one of [`ORDERS`] that gives the source of each band.
    bands: u8,
}

impl Move {
    /// Visits all 9! * 3! moves.
    pub fn for_each(mut visit: impl FnMut(Move)) {
        fn arrange(digits: &mut [u8; 9], fixed: usize, visit: &mut impl FnMut(Move)) {
            if fixed == digits.len() {
                return (0..6).for_each(|bands| visit(Move { digits: *digits, bands }));
            }
            for next in fixed..digits.len() {
                digits.swap(fixed, next);
                arrange(digits, fixed + 1, visit);
                digits.swap(fixed, next);
            }
        }
        arrange(&mut from_fn(|digit| digit as u8), 0, &mut visit);
    }

    pub fn inverse(self) -> Self {
        let mut digits = [0; 9];
        for (digit, source) in self.digits.into_iter().enumerate() {
            digits[usize::from(source)] = digit as u8;
        }
        Self { digits, bands: order_number(inverse(ORDERS[usize::from(self.bands)])) }
    }
}

pub(super) struct Stacks {
    deals: Vec<Deal>,
    /// The stack whose deal spells each number in base 6.
    by_code: Vec<u16>,
    /// What a digit's order becomes, by the order of the bands, that of the digit that becomes
    /// digit 0, and its own.
    moved: [[[u8; 6]; 6]; 6],
}

impl Stacks {
    pub fn new() -> Self {
        let (mut deals, mut by_code) = (Vec::new(), vec![0; 6_usize.pow(8)]);
        let mut counts = [[0; 3]; 3];
        (0..3).for_each(|band| counts[band][band] = 1);
        extend(&mut [0; 9], 1, counts, &mut deals);
        for (number, deal) in deals.iter().enumerate() {
            by_code[code(deal.iter().copied())] = number as u16;
        }
        let moved = |bands: usize, first: usize, own: usize| {
            let in_new_bands = |order: usize| ORDERS[bands].map(|band| ORDERS[order][band]);
            let new_columns = inverse(in_new_bands(first));
            order_number(in_new_bands(own).map(|column| new_columns[column]))
        };
        let moved = from_fn(|bands| from_fn(|first| from_fn(|own| moved(bands, first, own))));
        Self { deals, by_code, moved }
    }

    pub fn len(&self) -> usize {
        self.deals.len()
    }

    pub fn all(&self) -> impl Iterator<Item = Stack> + use<> {
        (0..self.deals.len() as u16).map(Stack)
    }

    #[inline]
    pub fn apply(&self, step: &Move, stack: Stack) -> Stack {
        self.number(&self.deals[stack.index()], step)
    }

    /// The stack that has these digit sets, by band and column.
    pub fn with_sets(&self, sets: [[u16; 3]; 3]) -> Stack {
        let column = |band: [u16; 3], digit: usize| {
            band.iter().position(|set| set >> digit & 1 == 1).expect("a box has every digit")
        };
        let deal = from_fn(|digit| order_number(sets.map(|band| column(band, digit))));
        self.number(&deal, &Move { digits: from_fn(|digit| digit as u8), bands: 0 })
    }

    /// The digit sets of a stack's columns in one band.
    pub fn sets(&self, stack: Stack, band: usize) -> [u16; 3] {
        let mut sets = [0; 3];
        for (digit, &order) in self.deals[stack.index()].iter().enumerate() {
            sets[ORDERS[usize::from(order)][band]] |= 1 << digit;
        }
        sets
    }

    #[inline]
    fn number(&self, deal: &Deal, step: &Move) -> Stack {
        let order = |digit: &u8| usize::from(deal[usize::from(*digit)]);
        let moved = &self.moved[usize::from(step.bands)][order(&step.digits[0])];
        Stack(self.by_code[code(step.digits[1..].iter().map(|digit| moved[order(digit)]))])
    }
}

/// Lists, in order, the ways to deal the digits from `digit` on, so that each column of each band
/// gets three. `counts` has how many it holds so far.
fn extend(deal: &mut Deal, digit: usize, counts: [[u8; 3]; 3], deals: &mut Vec<Deal>) {
    if digit == deal.len() {
        return deals.push(*deal);
    }
    for (number, order) in ORDERS.iter().enumerate() {
        if (0..3).all(|band| counts[band][order[band]] < 3) {
            let mut counts = counts;
            (0..3).for_each(|band| counts[band][order[band]] += 1);
            deal[digit] = number as u8;
            extend(deal, digit + 1, counts, deals);
        }
    }
}

#[inline]
fn code(orders: impl Iterator<Item = u8>) -> usize {
    orders.fold(0, |code, order| code * 6 + usize::from(order))
}

fn order_number(order: [usize; 3]) -> u8 {
    ORDERS.iter().position(|&known| known == order).expect("all orders are listed") as u8
}

fn inverse(order: [usize; 3]) -> [usize; 3] {
    let mut inverse = [0; 3];
    (0..3).for_each(|place| inverse[order[place]] = place);
    inverse
}
