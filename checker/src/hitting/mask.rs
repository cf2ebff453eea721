//! Sets of elements as fixed-width bit masks: the one thing the search is generic over.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{BitAnd, BitOr, Not};

/// A set of small numbers, one bit each.
pub(crate) trait Mask:
    Copy
    + Eq
    + Hash
    + Debug
    + Send
    + Sync
    + 'static
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Not<Output = Self>
{
    /// The set with no elements.
    const EMPTY: Self;
    /// How many 64-bit words the mask has.
    const WORDS: usize;

    /// The set that holds `element` alone.
    fn single(element: usize) -> Self;
    /// The set whose only elements are the bits of `word`.
    fn from_word(word: u64) -> Self;
    /// The bits of elements `64 * index` and up.
    fn word(&self, index: usize) -> u64;
    /// The number of elements.
    fn len(&self) -> usize;
    /// Removes and returns the least element of a set that is not empty.
    fn pop(&mut self) -> usize;

    #[inline(always)]
    fn is_empty(&self) -> bool {
        *self == Self::EMPTY
    }

    #[inline(always)]
    fn meets(&self, other: Self) -> bool {
        !(*self & other).is_empty()
    }

    #[inline(always)]
    fn within(&self, other: Self) -> bool {
        !self.meets(!other)
    }

    fn of(elements: impl IntoIterator<Item = usize>) -> Self {
        elements.into_iter().fold(Self::EMPTY, |set, element| set | Self::single(element))
    }

    /// The elements in rising order.
    #[inline(always)]
    fn elements(self) -> Elements<Self> {
        Elements(self)
    }
}

/// Iterator over the elements of a mask.
pub(crate) struct Elements<M>(M);

impl<M: Mask> Iterator for Elements<M> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.0.is_empty() { None } else { Some(self.0.pop()) }
    }
}

macro_rules! integer_mask {
    ($integer:ty) => {
        impl Mask for $integer {
            const EMPTY: Self = 0;
            const WORDS: usize = Self::BITS as usize / 64;

            #[inline(always)]
            fn single(element: usize) -> Self {
                1 << element
            }

            #[inline(always)]
            fn from_word(word: u64) -> Self {
                word.into()
            }

            #[inline(always)]
            fn word(&self, index: usize) -> u64 {
                (self >> (64 * index)) as u64
            }

            #[inline(always)]
            fn len(&self) -> usize {
                self.count_ones() as usize
            }

            #[inline(always)]
            fn pop(&mut self) -> usize {
                let least = self.trailing_zeros() as usize;
                *self &= self.wrapping_sub(1);
                least
            }
        }
    };
}

integer_mask!(u64);
integer_mask!(u128);

/// A mask of `64 * W` elements. Its operations stay out of line, which keeps the search small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Wide<const W: usize>([u64; W]);

impl<const W: usize> Mask for Wide<W> {
    const EMPTY: Self = Self([0; W]);
    const WORDS: usize = W;

    #[inline(never)]
    fn single(element: usize) -> Self {
        let mut words = [0; W];
        words[element / 64] = 1 << (element % 64);
        Self(words)
    }

    fn of(elements: impl IntoIterator<Item = usize>) -> Self {
        let mut words = [0; W];
        elements.into_iter().for_each(|element| words[element / 64] |= 1 << (element % 64));
        Self(words)
    }

    #[inline(never)]
    fn from_word(word: u64) -> Self {
        Self(std::array::from_fn(|index| if index == 0 { word } else { 0 }))
    }

    fn word(&self, index: usize) -> u64 {
        self.0[index]
    }

    #[inline(never)]
    fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(never)]
    fn meets(&self, other: Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |any, (a, b)| any | a & b) != 0
    }

    #[inline(never)]
    fn len(&self) -> usize {
        self.0.iter().map(Mask::len).sum()
    }

    #[inline(never)]
    fn pop(&mut self) -> usize {
        let index = self.0.iter().position(|&word| word != 0).expect("the set is not empty");
        64 * index + self.0[index].pop()
    }
}

impl<const W: usize> BitAnd for Wide<W> {
    type Output = Self;

    #[inline(never)]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }
}

impl<const W: usize> BitOr for Wide<W> {
    type Output = Self;

    #[inline(never)]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}

impl<const W: usize> Not for Wide<W> {
    type Output = Self;

    #[inline(never)]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds_its_elements<M: Mask>() {
        let elements = [0, 5, 63, 64 * M::WORDS - 2];
        let set = M::of(elements);
        let mut sorted = elements.to_vec();
        sorted.sort_unstable();
        assert_eq!(set.elements().collect::<Vec<_>>(), sorted);
        assert_eq!(set.len(), 4);
        assert_eq!((!set).len(), 64 * M::WORDS - 4);
        assert!(M::single(5).within(set) && !M::single(6).meets(set));
    }

    #[test]
    fn every_width_holds_its_elements() {
        holds_its_elements::<u64>();
        holds_its_elements::<u128>();
        holds_its_elements::<Wide<16>>();
    }
}
