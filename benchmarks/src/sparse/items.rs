//! The items of a class's model, and which of them allow other contents.

use minclue_grid::band::Columns;
use rustc_hash::FxHashMap;

use super::band::{Rows, SLOTS, fillings, moved, ordered_fillings};

/// All items with some number of clues.
pub struct Items {
    model: Columns,
    clues: usize,
    pub list: Vec<Rows>,
    /// The places of each item's clues, item after item.
    places: Vec<u8>,
    /// The count and the words of the refusers of each contents that was asked for.
    known: FxHashMap<Columns, (u32, Vec<u64>)>,
}

/// The items that do not allow some contents.
pub struct Refusers<'a> {
    pub count: u32,
    /// A bit for each item.
    pub words: &'a [u64],
}

impl Refusers<'_> {
    pub fn contains(&self, item: usize) -> bool {
        self.words[item / 64] >> (item % 64) & 1 == 1
    }
}

impl Items {
    pub fn new(model: Columns, clues: usize) -> Self {
        let (others, subsets) = (ordered_fillings(&model), subsets(SLOTS, clues));
        let mut list = Vec::new();
        for filling in fillings(&model) {
            let differences = others.iter().map(|&other| filling.differences(other));
            let mut masks: Vec<_> = differences.filter(|&mask| mask != 0).collect();
            masks.sort_by_key(|mask| mask.count_ones());
            let items = subsets.iter().filter(|&slots| masks.iter().all(|mask| mask & slots != 0));
            list.extend(items.map(|&slots| filling.keeping(slots)));
        }
        let places = list.iter().flat_map(|item| item.places()).map(|place| place as u8).collect();
        Self { model, clues, list, places, known: FxHashMap::default() }
    }

    /// The refusers of each of `contents`.
    pub fn refusers(&mut self, contents: &[Columns]) -> Vec<Refusers<'_>> {
        for new in contents {
            if !self.known.contains_key(new) {
                let words = self.refusing(new);
                self.known.insert(*new, (words.iter().map(|word| word.count_ones()).sum(), words));
            }
        }
        let known = contents.iter().map(|new| &self.known[new]);
        known.map(|(count, words)| Refusers { count: *count, words }).collect()
    }

    /// A bit for each item, set if no filling of `new` agrees with its clues.
    fn refusing(&self, new: &Columns) -> Vec<u64> {
        let (kept, mut words) = (!moved(&self.model, new), vec![!0; self.list.len().div_ceil(64)]);
        for others in ordered_fillings(new).chunks(128) {
            // For each place, the fillings that have its digit in the same cell.
            let mut agreeing = [0_u128; 3 * SLOTS];
            for (index, other) in others.iter().enumerate() {
                other.keeping(kept).places().for_each(|place| agreeing[place] |= 1 << index);
            }
            for (word, items) in words.iter_mut().zip(self.places.chunks(64 * self.clues)) {
                let mut refusing = 0;
                for (bit, places) in items.chunks(self.clues).enumerate() {
                    let all = places.iter().fold(!0, |all, &it| all & agreeing[usize::from(it)]);
                    refusing |= u64::from(all == 0) << bit;
                }
                *word &= refusing;
            }
        }
        words
    }
}

/// The sets of `count` of the first `slots` slots.
fn subsets(slots: usize, count: usize) -> Vec<u32> {
    if count == 0 {
        return vec![0];
    }
    let with = |last| subsets(last, count - 1).into_iter().map(move |rest| rest | 1 << last);
    (0..slots).flat_map(with).collect()
}
