//! The Boolean algebra in which rules are written: truth values, and sets of nine of them.

use std::ops::Not;

use minclue_grid::Digit;

/// The members of a set: the digits of a cell, or the places of a house.
pub const MEMBERS: usize = Digit::COUNT;

/// A truth value for each of [`MEMBERS`] things.
pub trait Members<Bit>: Copy {
    /// The set in which each member has the value that `bit` gives it.
    fn from_fn(bit: impl FnMut(usize) -> Bit) -> Self;
    /// Whether the member with this number is in the set.
    fn has(&self, member: usize) -> Bit;
}

impl<Bit: Copy + From<bool>> Members<Bit> for [Bit; MEMBERS] {
    #[inline(always)]
    fn from_fn(mut bit: impl FnMut(usize) -> Bit) -> Self {
        // Unlike `array::from_fn`, this loop is always inlined, and so gets vector instructions.
        let mut set = [false.into(); MEMBERS];
        for (member, value) in set.iter_mut().enumerate() {
            *value = bit(member);
        }
        set
    }

    #[inline(always)]
    fn has(&self, member: usize) -> Bit {
        self[member]
    }
}

/// A Boolean algebra. All follows from `!`, the constants and [`any`](Self::any); an instance with
/// a faster form of a derived operation overrides it.
pub trait Logic: Sized {
    /// A truth value.
    type Bit: Copy + From<bool> + Not<Output = Self::Bit>;
    /// A set of digits or of places.
    type Set: Members<Self::Bit>;

    /// Whether one of `bits` is true.
    fn any(&mut self, bits: impl IntoIterator<Item = Self::Bit>) -> Self::Bit;

    /// Whether `bit` is known to be false, so that what rests on it can be skipped.
    fn is_false(&self, bit: Self::Bit) -> bool;

    /// The same where little rests on `bit`. An instance for which that costs less than a branch
    /// answers false.
    #[inline(always)]
    fn skips(&self, bit: Self::Bit) -> bool {
        self.is_false(bit)
    }

    /// A test that only serves to skip work. An instance that would gain nothing answers true.
    #[inline(always)]
    fn hint(&mut self, test: impl FnOnce(&mut Self) -> Self::Bit) -> Self::Bit {
        test(self)
    }

    /// Whether both are true.
    #[inline(always)]
    fn and(&mut self, a: Self::Bit, b: Self::Bit) -> Self::Bit {
        !self.any([!a, !b])
    }

    /// The members of either set.
    #[inline(always)]
    fn union(&mut self, a: &Self::Set, b: &Self::Set) -> Self::Set {
        Members::from_fn(|member| self.any([a.has(member), b.has(member)]))
    }

    /// The members of both sets.
    #[inline(always)]
    fn intersection(&mut self, a: &Self::Set, b: &Self::Set) -> Self::Set {
        Members::from_fn(|member| self.and(a.has(member), b.has(member)))
    }

    /// All that is not in `set`.
    #[inline(always)]
    fn complement(&self, set: &Self::Set) -> Self::Set {
        Members::from_fn(|member| !set.has(member))
    }

    /// The members of `a` that are not in `b`.
    #[inline(always)]
    fn difference(&mut self, a: &Self::Set, b: &Self::Set) -> Self::Set {
        self.intersection(a, &self.complement(b))
    }

    /// `set` if `condition` holds, and otherwise nothing.
    #[inline(always)]
    fn when(&mut self, condition: Self::Bit, set: &Self::Set) -> Self::Set {
        Members::from_fn(|member| self.and(condition, set.has(member)))
    }

    /// Whether `set` has no member.
    #[inline(always)]
    fn is_empty(&mut self, set: &Self::Set) -> Self::Bit {
        !self.any((0..MEMBERS).map(|member| set.has(member)))
    }

    /// Whether `set` has `most` members or fewer, where `most` is less than [`MEMBERS`].
    #[inline(always)]
    fn at_most(&mut self, set: &Self::Set, most: usize) -> Self::Bit {
        let mut exceeds = [Self::Bit::from(false); MEMBERS];
        for member in 0..MEMBERS {
            // Lower counts can no longer come to exceed `most`.
            let least = (most + member + 1).saturating_sub(MEMBERS);
            for count in (least..most.min(member) + 1).rev() {
                let reached = if count == 0 { true.into() } else { exceeds[count - 1] };
                let passed = self.and(reached, set.has(member));
                exceeds[count] = self.any([exceeds[count], passed]);
            }
        }
        !exceeds[most]
    }
}
