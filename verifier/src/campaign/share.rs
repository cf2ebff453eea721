//! The plan's share: the box counts that its frames are searched for.

use std::array::from_fn;

use rustc_hash::FxHashSet;

use super::frame::ORDERS;
use super::near_miss::Digits;

/// The clues in each box, row by row.
type Counts = [u8; 9];

/// The counts of the plan's lines, in every order of their bands and stacks.
pub(super) struct Share {
    clues: usize,
    counts: FxHashSet<Counts>,
}

impl Share {
    pub fn new(clues: usize, lines: &[String]) -> Result<Self, String> {
        let mut counts = FxHashSet::default();
        for line in lines {
            let own: Vec<u8> = line.bytes().map(|byte| byte.wrapping_sub(b'0')).collect();
            let total = own.iter().map(|&count| usize::from(count)).sum::<usize>();
            if own.len() != 9 || own.iter().any(|&count| count > 9) || total != clues {
                return Err(format!("{line:?} is not nine box counts that add up to {clues}"));
            }
            for bands in ORDERS {
                let moved =
                    |stacks: [usize; 3]| from_fn(|at| own[3 * bands[at / 3] + stacks[at % 3]]);
                counts.extend(ORDERS.map(moved));
            }
        }
        Ok(Self { clues, counts })
    }

    pub fn contains(&self, puzzle: &Digits) -> bool {
        let mut counts = [0; 9];
        for cell in (0..81).filter(|&cell| puzzle[cell] != 0) {
            counts[cell / 27 * 3 + cell % 9 / 3] += 1;
        }
        self.counts.contains(&counts)
    }

    /// The least box counts that are not in the share, and whose transpose is not either.
    pub fn first_gap(&self) -> Option<String> {
        let gap = self.gap([0; 9], 0, self.clues)?;
        Some(gap.map(|count| count.to_string()).concat())
    }

    /// Deals the clues that are `left` to the boxes from `next` on, in every way.
    fn gap(&self, mut counts: Counts, next: usize, left: usize) -> Option<Counts> {
        if next == 9 {
            let transpose: Counts = from_fn(|at| counts[at % 3 * 3 + at / 3]);
            let is_covered = || self.counts.contains(&counts) || self.counts.contains(&transpose);
            return (left == 0 && !is_covered()).then_some(counts);
        }
        (0..=left.min(9)).find_map(|count| {
            counts[next] = count as u8;
            self.gap(counts, next + 1, left - count)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cover_needs_each_count_or_its_transpose() {
        let gap = |lines: &str| {
            let lines: Vec<String> = lines.split(' ').map(String::from).collect();
            Share::new(2, &lines).map(|share| share.first_gap())
        };
        assert_eq!(gap("000000002 000000011 000001010"), Ok(None));
        assert_eq!(gap("000000002 000001001 000001010"), Ok(None));
        assert_eq!(gap("000000002 000001010"), Ok(Some("000000011".into())));
        assert_eq!(gap("000000002 000000011"), Ok(Some("000001010".into())));
        assert!(["000000003", "00000002", "00000000x"].iter().all(|line| gap(line).is_err()));
    }
}
