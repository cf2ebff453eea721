//! Counting, in every lane at once, how many words have the lane's bit set.

use super::{Lanes, PerDigit};

/// A count that stops at two.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    once: Lanes,
    twice: Lanes,
}

impl Tally {
    #[inline(always)]
    pub(crate) fn of(words: &PerDigit) -> Self {
        let mut tally = Self::default();
        for &word in words {
            tally.add(word);
        }
        tally
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, word: Lanes) {
        self.twice |= self.once & word;
        self.once |= word;
    }

    #[inline(always)]
    pub(crate) fn some(self) -> Lanes {
        self.once
    }

    #[inline(always)]
    pub(crate) fn several(self) -> Lanes {
        self.twice
    }

    #[inline(always)]
    pub(crate) fn exactly_one(self) -> Lanes {
        self.once & !self.twice
    }
}

/// Enough binary places for the 729 candidates of the largest board.
const PLACES: usize = 10;

/// An exact count, as one word for each binary place.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counter([Lanes; PLACES]);

impl Counter {
    /// Counts eight words at a time with carry-save adders (the Harley-Seal method).
    #[inline(always)]
    pub(crate) fn of(words: &[Lanes]) -> Self {
        let mut counter = Self::default();
        let (eights, rest) = words.as_chunks::<8>();
        for w in eights {
            let twos = [
                counter.add_two(0, w[0], w[1]),
                counter.add_two(0, w[2], w[3]),
                counter.add_two(0, w[4], w[5]),
                counter.add_two(0, w[6], w[7]),
            ];
            let fours =
                [counter.add_two(1, twos[0], twos[1]), counter.add_two(1, twos[2], twos[3])];
            let eight = counter.add_two(2, fours[0], fours[1]);
            counter.add(3, eight);
        }
        for &word in rest {
            counter.add(0, word);
        }
        counter
    }

    /// Adds two words at `place` and returns the carry.
    #[inline(always)]
    fn add_two(&mut self, place: usize, a: Lanes, b: Lanes) -> Lanes {
        let sum = self.0[place];
        self.0[place] = sum ^ a ^ b;
        (a & b) | (sum & (a ^ b))
    }

    #[inline(always)]
    fn add(&mut self, place: usize, mut carry: Lanes) {
        for word in &mut self.0[place..] {
            (*word, carry) = (*word ^ carry, *word & carry);
        }
    }

    /// The lanes in which the two counts differ.
    #[inline(always)]
    pub(crate) fn differences(&self, other: &Self) -> Lanes {
        let mut differing = Lanes::NONE;
        for place in 0..PLACES {
            differing |= self.0[place] ^ other.0[place];
        }
        differing
    }

    #[inline]
    pub(crate) fn get(&self, lane: usize) -> usize {
        (0..PLACES)
            .fold(0, |count, place| count | usize::from(self.0[place].contains(lane)) << place)
    }
}
