//! The sizes of the filters and of the pieces of a search. They affect time and memory alone.

use crate::counts::BoxCounts;
use crate::exchanges::{EXCHANGES, ExchangeTable};
use crate::known_ways::KnownWays;
use crate::pairs::Pairs;
use crate::sockets::{STAGES, WAYS_A_STAGE};
use crate::tables::Tables;
use crate::ways::WayTable;

/// The most fillings that a band has, and a number that few have more than.
const MOST_FILLINGS: usize = 288;
const MANY_FILLINGS: usize = 96;
/// The memory for an item of each list: itself, its signature, its entries and its places.
const BYTES_A_FIRST: usize = 8 + 88 + 5 * 8 + 4 * STAGES;
const BYTES_A_SECOND: usize = 8 + 16 + 2 * 8 + 4;
/// What else a thread needs: its stack, a tile, batches, samples and steps.
const OTHER_BYTES: usize = 20 << 20;
/// The pieces are halved at most so often to fit a limit on memory.
const MOST_HALVINGS: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tuning {
    /// The bits of a signature that are in use, and the ways that are tried for a socket.
    pub exchanges: usize,
    pub ways: usize,
    /// The most items in the first list of a join and in the second, unless one filling has more.
    pub lists: [usize; 2],
    /// The pairs that go through a stage of ways together.
    pub pairs_a_round: usize,
}

impl Tuning {
    /// The fastest for so many `clues`. With more, the last band is dearer, and worth another stage.
    pub fn fastest(clues: usize) -> Self {
        let ways = if clues > 16 { STAGES } else { STAGES - 1 } * WAYS_A_STAGE;
        Self { exchanges: EXCHANGES, ways, lists: [1 << 18, 1 << 19], pairs_a_round: 1 << 17 }
    }

    /// The fastest with which a thread needs at most so many `bytes` for a frame whose bands have so
    /// many `fillings`, or else the smallest.
    pub fn within(bytes: usize, clues: usize, fillings: [usize; 3]) -> Self {
        let fastest = Self::fastest(clues);
        let smallest = fastest.halved(MOST_HALVINGS);
        let weaker = |stages| Self { ways: stages * WAYS_A_STAGE, ..smallest };
        let smaller = (0..=MOST_HALVINGS).map(|times| fastest.halved(times));
        let mut all = smaller.chain((1..fastest.stages()).rev().map(weaker));
        all.find(|tuning| tuning.bytes(clues, fillings) <= bytes).unwrap_or(weaker(1))
    }

    /// The least memory with which a thread can search any frame, and what lets it search nearly all
    /// at full speed.
    pub fn bytes_a_thread(clues: usize) -> [usize; 2] {
        let least = Self::within(0, clues, [MOST_FILLINGS; 3]).bytes(clues, [MOST_FILLINGS; 3]);
        [least, Self::fastest(clues).bytes(clues, [MANY_FILLINGS; 3]).max(least)]
    }

    fn halved(self, times: u32) -> Self {
        let lists = self.lists.map(|items| items >> times);
        Self { lists, pairs_a_round: self.pairs_a_round >> times, ..self }
    }

    pub fn stages(&self) -> usize {
        self.ways.div_ceil(WAYS_A_STAGE)
    }

    /// The most items of the first list whose ways of one stage are kept. Those of a round fit.
    pub fn known_ways(&self, stage: usize) -> usize {
        (self.lists[0] / (2 + stage)).max(self.pairs_a_round)
    }

    /// The most items in each list, for a search of so many `clues`.
    pub fn longest_lists(&self, clues: usize) -> [usize; 2] {
        // The first band has at most a third of the clues, and none of its items has fewer than two.
        let firsts = (0..=clues / 3).flat_map(BoxCounts::all).map(BoxCounts::choices).sum();
        let seconds = BoxCounts::all(clues.saturating_sub(2) / 2).map(BoxCounts::choices).max();
        [self.lists[0].max(firsts), self.lists[1].max(seconds.unwrap_or(0))]
    }

    fn bytes(&self, clues: usize, mut fillings: [usize; 3]) -> usize {
        let [firsts, seconds] = self.longest_lists(clues);
        let known: usize = (0..self.stages()).map(|stage| self.known_ways(stage)).sum();
        // The masks of a pair of bands are needed only while one kind of their tables is made.
        let making = ExchangeTable::BYTES_TO_MAKE.max(WayTable::bytes_to_make(self.ways));
        fillings.sort_unstable();
        firsts * BYTES_A_FIRST
            + seconds * BYTES_A_SECOND
            + (known + self.pairs_a_round) * KnownWays::BYTES
            + self.pairs_a_round * Pairs::BYTES
            + fillings.iter().sum::<usize>() * Tables::BYTES
            + (fillings[1] + fillings[2]) * (self.stages() * WayTable::BYTES + making)
            + OTHER_BYTES
    }
}
