//! Discards, a batch at a time, the full pairs whose rest cannot hit the twins and the shortlist.
//!
//! The clues left beyond what the twins need are *spare*. A clue that is not in a *tight* cell
//! leaves that need as it is, so it uses up a spare one. A set with no tight cell is therefore the
//! one to branch on, and with no clue spare it ends the branch. If there is no such set, the search
//! branches on a twin. The nodes of many pairs go through the same loops, as in the crown.

use super::probes::{CELLS, Probe, Probes};
use super::shortlist::Shortlist;
use super::split::{PairCells, REST_CELLS, RestCells, bits};
use super::twins::{self, Twins};
use minclue_simd::{Block, Picks, Simd, WIDEST, Words};

/// The pairs of a batch, and the most nodes that are tested in one go.
const BATCH: usize = 128;
/// With more clues spare the tree is too wide, and a pair passes without a test.
const MOST_SPARE: usize = 5;
/// Few pairs have this many clues spare.
const RARELY_SPARE: usize = 3;
/// What stands for a node's branches if it misses no set of the shortlist.
const NO_SET: u64 = RestCells::MAX as u64;

pub(super) struct Screen {
    len: usize,
    /// The clues of each pair, its twins, and the sets of the shortlist that it misses.
    clues: [PairCells; BATCH],
    twins: [u64; BATCH],
    missed: [Block; BATCH],
    passed: [bool; BATCH],
    /// The nodes that wait, by their spare clues.
    waiting: [Probes; MOST_SPARE + 1],
    /// What the test of some nodes found, and those that go on to branch on a set or on a twin.
    found: [u64; BATCH + WIDEST],
    on_set: Probes,
    on_twin: Probes,
}

impl Screen {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            len: 0,
            clues: [0; _],
            twins: [0; _],
            missed: [Block::default(); _],
            passed: [false; _],
            waiting: Default::default(),
            found: [0; _],
            on_set: Probes::default(),
            on_twin: Probes::default(),
        })
    }

    /// The number of pairs that the batch can still take.
    #[inline(always)]
    pub fn room(&self) -> usize {
        BATCH - self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Adds a pair that misses `twins` and the sets `missed`.
    #[inline(always)]
    pub fn push(&mut self, clues: PairCells, twins: Twins, missed: Block) {
        let at = self.len % BATCH;
        (self.clues[at], self.twins[at], self.missed[at]) = (clues, twins.0.into(), missed);
        self.len += 1;
    }

    /// Empties the batch, and adds to `out` the pairs for which `left` clues in `live` may do.
    /// Returns the number of nodes.
    #[inline(always)]
    pub fn run<S: Simd>(
        &mut self,
        simd: S,
        list: &Shortlist,
        (live, left): (RestCells, u32),
        out: &mut Vec<PairCells>,
    ) -> u64 {
        self.plant(simd, live, left);
        let mut nodes = 0;
        // Nodes only add to those with as many clues spare, or one fewer. Taking any full batch
        // from below first keeps the lists short.
        while let Some(spare) = (self.waiting.iter().position(|probes| probes.len() >= BATCH))
            .or_else(|| self.waiting.iter().rposition(|probes| probes.len() > 0))
        {
            let count = self.waiting[spare].len().min(BATCH);
            nodes += count as u64;
            if spare == 0 {
                self.test_without_spare(simd, list, count);
            } else {
                self.test(simd, list, spare, count);
                self.on_set.branch(simd, &mut self.waiting[spare - 1]);
            }
            self.choose_twins(simd);
            self.on_twin.branch(simd, &mut self.waiting[spare]);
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
        self.waiting.iter_mut().for_each(|probes| probes.reserve(BATCH));
        let mut next = 0;
        while next < self.len {
            let twins = simd.words(&self.twins[next..]);
            let pairs = simd.words(&NUMBERS) | simd.each_word(next as u64);
            let (root, needed) = (Probe::root(pairs, twins, live), twins::clues_needed(twins));
            let with_spare = |spare: usize| {
                needed.where_below((u64::from(left) + 1).saturating_sub(spare as u64), 1).nonzero()
            };
            let mut picks = with_spare(0) & S::Words::first(self.len - next);
            for (spare, probes) in self.waiting.iter_mut().enumerate() {
                if spare >= RARELY_SPARE && picks == 0 {
                    break;
                }
                let more = picks & with_spare(spare + 1);
                probes.push(root, picks ^ more);
                picks = more;
            }
            bits(picks.into()).for_each(|lane| self.passed[next + lane] = true);
            next += S::Words::WIDTH;
        }
    }

    /// Takes `count` nodes with no clue spare. Those go on whose tight cells meet every set.
    #[inline(always)]
    fn test_without_spare<S: Simd>(&mut self, simd: S, list: &Shortlist, count: usize) {
        let probes = &mut self.waiting[0];
        let first = probes.len() - count;
        for (found, (pair, covered)) in self.found.iter_mut().zip(probes.pairs_and_cells(first)) {
            let sets = list.avoiding(simd, &self.missed[pair % BATCH], covered);
            *found = simd.zero_words(sets).into();
        }
        self.on_twin.reserve(count);
        let mut next = 0;
        while next < count {
            let (probe, present) = probes.read(simd, first + next);
            let missing = simd.words(&self.found[next..]) ^ simd.each_word(u8::MAX.into());
            self.on_twin.push(probe, present & !missing.nonzero());
            next += S::Words::WIDTH;
        }
        probes.truncate(first);
    }

    /// Takes `count` nodes with `spare` clues spare, and finds each a set with no tight cell.
    #[inline(always)]
    fn test<S: Simd>(&mut self, simd: S, list: &Shortlist, spare: usize, count: usize) {
        let probes = &mut self.waiting[spare];
        let first = probes.len() - count;
        for (found, (pair, covered)) in self.found.iter_mut().zip(probes.pairs_and_cells(first)) {
            let sets = list.avoiding(simd, &self.missed[pair % BATCH], covered);
            let (words, sets) = (!simd.zero_words(sets), simd.store(sets));
            let later = words & words.wrapping_sub(1);
            let others =
                list.first(&sets, later) & list.first(&sets, later & later.wrapping_sub(1));
            let set = if self.passed[pair % BATCH] { 0 } else { list.first(&sets, words) };
            *found = u64::from(set) | u64::from(others) << RestCells::BITS;
        }
        self.on_set.reserve(count);
        self.on_twin.reserve(count);
        let any_cell = simd.each_word(if spare == 1 { 0 } else { CELLS });
        let mut next = 0;
        while next < count {
            let (probe, present) = probes.read(simd, first + next);
            let found = simd.words(&self.found[next..]);
            // The last spare clue lies in the other sets too, unless it changes the tight cells.
            let allowed = found >> RestCells::BITS | twins::cells(probe.twins()) | any_cell;
            let branches = found & allowed & probe.live();
            let no_set = (found & simd.each_word(NO_SET >> REST_CELLS << REST_CELLS)).nonzero();
            self.on_set.push(probe.with_cells(branches), present & !no_set & branches.nonzero());
            self.on_twin.push(probe, present & no_set);
            next += S::Words::WIDTH;
        }
        probes.truncate(first);
    }

    /// Gives each node that misses no set a twin to branch on. If the twins leave no choice, their
    /// tight cells hit every set, and the pair passes.
    #[inline(always)]
    fn choose_twins<S: Simd>(&mut self, simd: S) {
        let passed = &mut self.passed;
        self.on_twin.refine(
            simd,
            #[inline(always)]
            |probe: Probe<S::Words>, present: Picks| {
                let twin = twins::first_undecided(probe.twins());
                let decided = present & !twin.nonzero();
                if decided != 0 {
                    let mut pairs = [0; WIDEST];
                    probe.pairs().pack(decided, &mut pairs);
                    for &pair in &pairs[..decided.count_ones() as usize] {
                        passed[pair as usize] = true;
                    }
                }
                twin & probe.live()
            },
        );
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
        left > 0 && bits(set.into()).any(|cell| can_hit(sets, clues | 1 << cell, left - 1))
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
            for pair in 0..BATCH as u64 {
                let twins = Twins((sparse(2 + pair % 2) & CELLS) as u32);
                let missed = Block(std::array::from_fn(|_| sparse(4 + pair % 3)));
                let slots =
                    (0..rests.len()).filter(|slot| missed.0[slot / 64] >> (slot % 64) & 1 != 0);
                let sets: Vec<_> = twins.each().chain(slots.map(|slot| rests[slot])).collect();
                if left > twins.clues_needed() + MOST_SPARE as u32 || can_hit(&sets, 0, left) {
                    expected.push(pair);
                }
                screen.push(pair, twins, missed);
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
                assert!((1..BATCH).contains(&simd.dispatch(Trial(left))));
            }
        }
    }
}
