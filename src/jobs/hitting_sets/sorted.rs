//! Holds hitting sets in few bytes until they can be given out in order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Sets are sorted this many at a time as they come, so that no step takes long.
const RUN: usize = 1 << 14;

/// Sets of equal size that wait to be given out in order.
// They are rows of bytes that sort as the sets do.
pub struct SortedSets {
    /// A row has a bit for each element, if that is shorter than two bytes for each member.
    is_bitmap: bool,
    width: usize,
    sorted_runs: Vec<Vec<u8>>,
    unsorted: Vec<u8>,
    count: usize,
}

impl SortedSets {
    /// For sets of `size` among `elements`.
    pub(super) fn new(elements: usize, size: usize) -> Self {
        let (bitmap, list) = (elements.div_ceil(8).max(1), size.saturating_mul(2));
        let is_bitmap = bitmap < list || size == 0;
        let width = if is_bitmap { bitmap } else { list };
        Self { is_bitmap, width, sorted_runs: Vec::new(), unsorted: Vec::new(), count: 0 }
    }

    /// The number of sets that wait.
    pub fn count(&self) -> usize {
        self.count
    }

    pub(super) fn bytes(&self) -> usize {
        self.count * self.width
    }

    /// Adds a set whose elements are in rising order.
    pub(super) fn push(&mut self, set: &[usize]) {
        if self.is_bitmap {
            // A member is a cleared bit, so the set with the least element of its own comes first.
            let start = self.unsorted.len();
            self.unsorted.resize(start + self.width, u8::MAX);
            set.iter()
                .for_each(|element| self.unsorted[start + element / 8] ^= 0x80 >> (element % 8));
        } else {
            self.unsorted.extend(set.iter().flat_map(|&element| (element as u16).to_be_bytes()));
        }
        self.count += 1;
        if self.count.is_multiple_of(RUN) {
            self.close_run();
        }
    }

    fn close_run(&mut self) {
        let mut rows: Vec<_> = self.unsorted.chunks(self.width).collect();
        rows.sort_unstable();
        self.sorted_runs.push(rows.concat());
        self.unsorted.clear();
    }

    /// Calls `visit` with the numbers of each set's elements until it fails, and forgets them all.
    pub fn drain<E>(&mut self, mut visit: impl FnMut(&[usize]) -> Result<(), E>) -> Result<(), E> {
        self.close_run();
        self.count = 0;
        let runs = std::mem::take(&mut self.sorted_runs);
        let mut heads: BinaryHeap<_> =
            runs.iter().filter_map(|run| run.split_at_checked(self.width)).map(Reverse).collect();
        let mut set = Vec::new();
        while let Some(Reverse((row, rest))) = heads.pop() {
            heads.extend(rest.split_at_checked(self.width).map(Reverse));
            set.clear();
            if self.is_bitmap {
                for (index, &byte) in row.iter().enumerate().filter(|&(_, &byte)| byte != u8::MAX) {
                    set.extend(
                        (0..8).filter(|bit| byte & 0x80 >> bit == 0).map(|bit| 8 * index + bit),
                    );
                }
            } else {
                set.extend(
                    row.as_chunks().0.iter().map(|&pair| usize::from(u16::from_be_bytes(pair))),
                );
            }
            visit(&set)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::seq::index::sample;

    use super::*;

    #[test]
    fn sets_come_back_sorted_from_either_kind_of_row() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for (elements, size) in [(2048, 2), (20, 5), (3, 0)] {
            let mut store = SortedSets::new(elements, size);
            let mut sets: Vec<_> =
                (0..RUN + 99).map(|_| sample(&mut rng, elements, size).into_vec()).collect();
            for set in &mut sets {
                set.sort_unstable();
                store.push(set);
            }
            sets.sort_unstable();
            let mut sets = sets.iter();
            store.drain(|set| if sets.next().unwrap() == set { Ok(()) } else { Err(()) }).unwrap();
            assert_eq!((sets.len(), store.bytes()), (0, 0));
        }
    }
}
