//! Discards, a batch at a time, the full pairs whose rest cannot hit the twins and the shortlist.
//!
//! The clues left beyond what the twins need are *spare*. A clue that is not in a *tight* cell
//! leaves that need as it is, so it uses up a spare one. A set with no tight cell is therefore the
//! one to branch on, and with no clue spare it ends the branch. If there is no such set, the search
//! branches on a twin. The nodes of many pairs go through the same loops.

use std::hint::select_unpredictable;

use super::column::{from, from_mut};
use super::probes::{BATCH, CELLS, PAIRS, Probe, Probes};
use super::shortlist::Shortlist;
use super::split::{BandCells, REST_CELLS, RestCells};
use super::twins::{self, TWINS, Twins};
use minclue_simd::{Block, Simd, WIDEST, Words, ones};

/// With more clues spare the tree is too wide, and a pair passes without a test.
const MOST_SPARE: usize = 5;
/// Few pairs have this many clues spare.
const RARELY_SPARE: usize = 3;
/// What stands for a node's branches if it misses no set of the shortlist.
const NO_SET: u64 = RestCells::MAX as u64;

/// An item of the tile, and a visitor.
pub(super) type Pair = [BandCells; 2];

pub(super) struct Screen {
    len: usize,
    /// The clues of each pair, its twins, and the sets of the shortlist that it misses.
    clues: [Pair; PAIRS],
    twins: [u64; PAIRS + WIDEST],
    missed: [Block; PAIRS],
    passed: [bool; PAIRS],
    /// The nodes that wait, by their spare clues.
    waiting: [Probes; MOST_SPARE + 1],
    /// What the test of some nodes found, and the sets that their tight cells miss.
    found: [u64; 2 * BATCH + WIDEST],
    avoided: [Block; BATCH],
    /// Those of them that go on to branch on a set or on a twin.
    on_set: Probes,
    on_twin: Probes,
}

impl Screen {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            len: 0,
            clues: [[0; 2]; _],
            twins: [0; _],
            missed: [Block::default(); _],
            passed: [false; _],
            waiting: Default::default(),
            found: [0; _],
            avoided: [Block::default(); _],
            on_set: Probes::default(),
            on_twin: Probes::default(),
        })
    }

    /// The number of pairs that the batch can still take.
    #[inline(always)]
    pub fn room(&self) -> usize {
        PAIRS - self.len
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// Adds pairs, each with the twins and the sets that it misses. There must be room for them.
    #[inline(always)]
    pub fn extend(&mut self, pairs: impl Iterator<Item = (Pair, Twins, Block)>) {
        let mut len = self.len;
        for (clues, twins, missed) in pairs {
            let at = len % PAIRS;
            (self.clues[at], self.twins[at], self.missed[at]) = (clues, twins.0.into(), missed);
            len += 1;
        }
        assert!(len <= PAIRS);
        self.len = len;
    }

    /// Empties the batch, and adds to `out` the pairs for which `left` clues in `live` may do.
    /// Returns the number of nodes.
    #[inline(always)]
    pub fn run<S: Simd>(
        &mut self,
        simd: S,
        list: &Shortlist,
        (live, left): (RestCells, u32),
        out: &mut Vec<Pair>,
    ) -> u64 {
        simd.call(
            #[inline(always)]
            || self.plant(simd, live, left),
        );
        let mut nodes = 0;
        // Nodes only add to those with as many clues spare, or one fewer. Taking any full batch
        // from below first keeps the lists short.
        while let Some(spare) = (self.waiting.iter().position(|probes| probes.len() >= BATCH))
            .or_else(|| self.waiting.iter().rposition(|probes| probes.len() > 0))
        {
            let count = self.waiting[spare].len().min(BATCH);
            debug_assert!(count > 0 && spare <= left as usize);
            nodes += count as u64;
            simd.call(
                #[inline(always)]
                || match spare {
                    0 => self.test_without_spare(simd, list, count),
                    _ => self.test(simd, list, spare, count),
                },
            );
            simd.call(
                #[inline(always)]
                || {
                    if spare > 0 {
                        self.on_set.branch_on_cells(simd, &mut self.waiting[spare - 1]);
                    }
                    // If the twins leave no choice, their tight cells hit every set.
                    let pass = |pair| self.passed[pair] = true;
                    self.on_twin.branch_on_twins(simd, &mut self.waiting[spare], pass);
                },
            );
        }
        if self.passed.contains(&true) {
            let passed = self.clues.iter().zip(&self.passed).filter(|(_, passed)| **passed);
            out.extend(passed.map(|(clues, _)| clues));
        }
        (self.len, self.passed) = (0, [false; _]);
        nodes
    }

    /// Makes the root of each pair whose twins need at most `left` clues.
    #[inline(always)]
    fn plant<S: Simd>(&mut self, simd: S, live: RestCells, left: u32) {
        const NUMBERS: [u64; WIDEST] = [0, 1, 2, 3, 4, 5, 6, 7];
        let mut waiting = self.waiting.each_mut().map(|probes| probes.tail(0));
        for next in (0..self.len).step_by(S::Words::WIDTH) {
            let twins = simd.words(from(&self.twins, next));
            let in_pair = (twins >> TWINS as u32).nonzero();
            let pairs = simd.words(&NUMBERS) | simd.each_word(next as u64);
            let (root, needed) = (Probe::root(pairs, twins, live), twins::clues_needed(twins));
            let with_spare = |spare: usize| {
                needed.where_below((u64::from(left) + 1).saturating_sub(spare as u64), 1).nonzero()
            };
            let mut picks = with_spare(0) & !in_pair & S::Words::first(self.len - next);
            for (spare, probes) in waiting.iter_mut().enumerate() {
                if spare >= RARELY_SPARE && picks == 0 {
                    break;
                }
                let more = picks & with_spare(spare + 1);
                probes.push(root, picks ^ more);
                picks = more;
            }
            ones(picks.into()).for_each(|lane| self.passed[next + lane] = true);
        }
    }

    /// Takes `count` nodes with no clue spare. Those go on whose tight cells meet every set.
    #[inline(always)]
    fn test_without_spare<S: Simd>(&mut self, simd: S, list: &Shortlist, count: usize) {
        let (mut probes, mut on_twin) = (self.waiting[0].tail(count), self.on_twin.tail(0));
        for (found, (pair, covered)) in self.found.iter_mut().zip(probes.pairs_and_cells()) {
            *found = simd.is_zero(list.avoiding(simd, &self.missed[pair], covered)).into();
        }
        from_mut(&mut self.found, count).fill(0);
        for at in (0..probes.take()).step_by(S::Words::WIDTH) {
            on_twin.push(probes.read(simd, at), simd.words(from(&self.found, at)).nonzero());
        }
    }

    /// Takes `count` nodes with `spare` clues spare, and finds each the cells of which one must be
    /// a spare clue, if it misses a set with its tight cells.
    #[inline(always)]
    fn test<S: Simd>(&mut self, simd: S, list: &Shortlist, spare: usize, count: usize) {
        let mut probes = self.waiting[spare].tail(count);
        for (sets, (pair, covered)) in self.avoided.iter_mut().zip(probes.pairs_and_cells()) {
            *sets = simd.store(list.avoiding(simd, &self.missed[pair], covered));
        }
        let (found, avoided) = (&mut self.found[..count], &mut self.avoided[..count]);
        if spare == 1 {
            found.iter_mut().zip(avoided).for_each(|(found, sets)| *found = list.common(sets));
        } else {
            for ((found, sets), (twins, live)) in
                found.iter_mut().zip(avoided.iter_mut()).zip(probes.twins_and_live())
            {
                // One spare clue goes to this set. The sets apart from it and the twins need another.
                let smallest = list.smallest(sets, live);
                (*found, *sets) =
                    (smallest.into(), simd.store(list.avoiding(simd, sets, smallest | twins)));
            }
            if spare == 2 {
                for ((found, sets), (_, live)) in
                    found.iter_mut().zip(&*avoided).zip(probes.twins_and_live())
                {
                    let common = list.common(sets) & (u64::from(live) | NO_SET ^ CELLS);
                    *found = select_unpredictable(
                        common.count_ones() < found.count_ones(),
                        common,
                        *found,
                    );
                }
            }
            for (found, (pair, _)) in found.iter_mut().zip(probes.pairs_and_cells()) {
                *found = if self.passed[pair] { 0 } else { *found };
            }
        }
        from_mut(&mut self.found, count).fill(0);
        let (mut on_set, mut on_twin) = (self.on_set.tail(0), self.on_twin.tail(0));
        for at in (0..probes.take()).step_by(S::Words::WIDTH) {
            let (probe, found) = (probes.read(simd, at), simd.words(from(&self.found, at)));
            // The last spare clue lies in all the sets, unless it makes another cell of its
            // mini-row tight. Then they all meet that mini-row.
            let loose = twins::cells(probe.twins()) & !twins::tight_cells(probe.twins());
            let branches = (found | found >> RestCells::BITS & loose) & probe.live();
            let no_set = (found & simd.each_word(NO_SET >> REST_CELLS << REST_CELLS)).nonzero();
            on_set.push(probe.with_cells(branches), !no_set & branches.nonzero());
            on_twin.push(probe, no_set);
        }
    }
}

#[cfg(test)]
mod tests {
    use minclue_simd::{Kernel, SimdPath};
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn can_hit(sets: &[RestCells], clues: RestCells, left: u32) -> bool {
        let Some(&set) = sets.iter().find(|&set| set & clues == 0) else { return true };
        left > 0 && ones(set.into()).any(|cell| can_hit(sets, clues | 1 << cell, left - 1))
    }

    /// Screens a batch of random pairs with so many clues left, and returns how many passed.
    struct Trial(u32);

    impl Kernel for Trial {
        type Output = usize;

        fn run<S: Simd>(self, simd: S) -> usize {
            let (left, rng) = (self.0, &mut ChaCha8Rng::seed_from_u64(self.0.into()));
            let mut sparse = |draws| (0..draws).fold(u64::MAX, |a, _| a & rng.random::<u64>());
            let rests = std::array::from_fn(|slot| (sparse(3) & CELLS | 1 << (slot % 27)) as u32);
            let (mut list, mut screen) = (Box::new(Shortlist::EMPTY), Screen::new());
            list.fill(simd, &rests);
            let (mut expected, mut passed) = (Vec::new(), Vec::new());
            for pair in 0..PAIRS as u64 {
                let twins = Twins((sparse(2 + pair % 2) & CELLS) as u32);
                let missed = Block(std::array::from_fn(|_| sparse(4 + pair % 3)));
                let slots =
                    (0..rests.len()).filter(|slot| missed.0[slot / 64] >> (slot % 64) & 1 != 0);
                let sets: Vec<_> = twins.each().chain(slots.map(|slot| rests[slot])).collect();
                if left > twins.clues_needed() + MOST_SPARE as u32 || can_hit(&sets, 0, left) {
                    expected.push([pair as u32; 2]);
                }
                screen.extend([([pair as u32; 2], twins, missed)].into_iter());
            }
            screen.run(simd, &list, (CELLS as u32, left), &mut passed);
            assert_eq!(passed, expected);
            passed.len()
        }
    }

    #[test]
    fn exactly_the_pairs_pass_whose_sets_can_be_hit() {
        for simd in SimdPath::available() {
            for left in 5..=8 {
                assert!((1..PAIRS).contains(&simd.dispatch(Trial(left))));
            }
        }
    }
}
