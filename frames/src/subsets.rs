//! Sets of digits of one size, and families of them as bits.

use std::sync::LazyLock;

use minclue_grid::band::ALL_DIGITS;

/// Some of the subsets of one size: bit `i` stands for the `i`-th of [`Subsets::digits`].
pub(crate) type Family = u128;

/// All the sets of so many of the nine digits: at most 126.
pub(crate) struct Subsets {
    pub digits: Vec<u16>,
    /// For each set of digits, the subsets that share a digit with it.
    meeting: [Family; 512],
}

impl Subsets {
    #[inline(always)]
    pub fn of_size(size: usize) -> &'static Self {
        static BY_SIZE: LazyLock<Vec<Subsets>> =
            LazyLock::new(|| (0..=9).map(Subsets::new).collect());
        &BY_SIZE[size]
    }

    fn new(size: u32) -> Self {
        let digits: Vec<u16> = (0..=ALL_DIGITS).filter(|set| set.count_ones() == size).collect();
        let meeting = std::array::from_fn(|other| {
            let meets = digits.iter().map(|&set| Family::from(usize::from(set) & other != 0));
            meets.enumerate().map(|(index, meets)| meets << index).sum()
        });
        Self { digits, meeting }
    }

    #[inline(always)]
    pub fn all(&self) -> Family {
        (1 << self.digits.len()) - 1
    }

    #[inline(always)]
    pub fn meeting(&self, digits: u16) -> Family {
        self.meeting[usize::from(digits & ALL_DIGITS)]
    }
}
