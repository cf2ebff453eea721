//! From the pairs that pass the join to the last band: which sockets does each open?
//!
//! Pairs wait before each stage of ways until there is a *round* of them. Each step then goes over
//! the whole round before the next begins, so that what it looks up stays in the cache.

use minclue_simd::{Simd, ones};

use crate::band::Item;
use crate::batch::{Batch, Batches, Turned};
use crate::job::Job;
use crate::join::Pair;
use crate::known_ways::KnownWays;
use crate::last::LastBand;
use crate::sockets::{self, Open, STAGES};
use crate::tuning::Tuning;

/// The pairs of a join that are on their way to the last band, and what a thread needs for them.
pub(crate) struct Pairs {
    /// Those that wait for each stage.
    queues: [Vec<Waiting>; STAGES],
    /// The ways of the first list, by stage.
    firsts: [KnownWays; STAGES],
    /// An item of the second list is in one tile, so its ways are not kept from round to round.
    seconds: KnownWays,
    /// For each pair of a round, the places of its items' ways.
    places: [Vec<u32>; 2],
    /// A bit for each pair of a round: whether it still fits the last band.
    fitting: Vec<u64>,
    batches: Batches,
}

#[derive(Clone, Copy, Default)]
struct Waiting {
    pair: Pair,
    /// The sockets that it has opened so far.
    open: Open,
    /// The position of its last counts in the job.
    lasts: u32,
}

/// What the pairs of a step have in common.
#[derive(Clone, Copy)]
pub(crate) struct Lists<'a> {
    pub job: &'a Job,
    pub items: [&'a [Item]; 2],
}

impl Pairs {
    /// The memory for each pair of a round: its places, and room in each queue for two rounds.
    pub const BYTES: usize = 8 + 2 * STAGES * size_of::<Waiting>();

    pub fn new(tuning: &Tuning) -> Self {
        let (queues, places, fitting, batches) = Default::default();
        let firsts = std::array::from_fn(|stage| KnownWays::new(tuning.known_ways(stage)));
        let seconds = KnownWays::new(tuning.pairs_a_round);
        Self { queues, firsts, seconds, places, fitting, batches }
    }

    /// Forgets what is known of the first list, which has changed.
    pub fn forget_firsts(&mut self) {
        self.firsts.iter_mut().for_each(KnownWays::forget);
    }

    /// Takes some pairs that passed the join, and gives the number that are in some case. The join
    /// takes all groups that any case wants, so a few are in none.
    #[inline(never)]
    pub fn add(&mut self, job: &Job, pairs: &[Pair]) -> usize {
        let queue = &mut self.queues[0];
        let before = queue.len();
        queue.extend(pairs.iter().filter_map(|&pair| {
            Some(Waiting { pair, open: Open::default(), lasts: job.lasts_of(pair)? as u32 })
        }));
        queue.len() - before
    }

    /// Takes the pairs through each stage for which a round of them is waiting, or if `all`, to the end.
    pub fn advance<S: Simd>(&mut self, simd: S, lists: Lists, last: &mut LastBand, all: bool) {
        self.advance_from(simd, 0, lists, last, all);
    }

    fn advance_from<S: Simd>(
        &mut self,
        simd: S,
        stage: usize,
        lists: Lists,
        last: &mut LastBand,
        all: bool,
    ) {
        let (round, stages) = (last.tables.tuning.pairs_a_round, last.tables.tuning.stages());
        if stage == stages || !all && self.queues[stage].len() < round {
            return;
        }
        let mut queue = std::mem::take(&mut self.queues[stage]);
        let taken = if all { queue.len() } else { queue.len() / round * round };
        for pairs in queue[..taken].chunks_mut(round) {
            if !last.should_end() {
                self.open_sockets(simd, stage, pairs, lists, last);
                match stage + 1 < stages {
                    true => self.pass_on(simd, stage + 1, pairs, lists.job, last),
                    false => self.hand_over(simd, pairs, lists, last),
                }
                self.advance_from(simd, stage + 1, lists, last, false);
            }
        }
        queue.drain(..taken);
        self.queues[stage] = queue;
        self.advance_from(simd, stage + 1, lists, last, all);
    }

    /// Adds the sockets that the ways of one stage open.
    fn open_sockets<S: Simd>(
        &mut self,
        simd: S,
        stage: usize,
        pairs: &mut [Waiting],
        lists: Lists,
        last: &LastBand,
    ) {
        let tables = lists.job.ways.get(simd, last.tables, lists.job.order, stage);
        let wanted = |side: usize| pairs.iter().map(move |waiting| waiting.pair[side].position());
        let [ones, others] = &mut self.places;
        self.seconds.forget();
        let firsts = self.firsts[stage].learn(simd, (tables[0], lists.items[0]), wanted(0), ones);
        let seconds = self.seconds.learn(simd, (tables[1], lists.items[1]), wanted(1), others);
        let open = pairs.iter_mut().map(|waiting| &mut waiting.open);
        simd.call(
            #[inline(always)]
            || sockets::open(simd, [firsts, seconds], [ones, others], open),
        );
    }

    /// Has those pairs wait for the `next` stage whose twins some filling of the last band can hit.
    fn pass_on<S: Simd>(
        &mut self,
        simd: S,
        next: usize,
        pairs: &[Waiting],
        job: &Job,
        last: &LastBand,
    ) {
        let (twins, fitting) = (last.twins(simd), &mut self.fitting);
        fitting.clear();
        fitting.resize(pairs.len().div_ceil(64), 0);
        in_batches(simd, pairs, &mut self.batches, |batch, turned, lasts| {
            simd.call(
                #[inline(always)]
                || {
                    for position in twins.any_fit(simd, turned, &job.lasts[lasts]).ones() {
                        let number = batch.number(position);
                        fitting[number / 64] |= 1 << (number % 64);
                    }
                },
            );
        });
        for (&word, pairs) in fitting.iter().zip(pairs.chunks(64)) {
            self.queues[next].extend(ones(word).map(|bit| pairs[bit]));
        }
    }

    fn hand_over<S: Simd>(
        &mut self,
        simd: S,
        pairs: &[Waiting],
        lists: Lists,
        last: &mut LastBand,
    ) {
        in_batches(simd, pairs, &mut self.batches, |batch, turned, lasts| {
            last.take(simd, (turned, &lists.job.lasts[lasts]), lists.items, |position| {
                let Waiting { pair, open, .. } = pairs[batch.number(position)];
                (pair, open)
            });
        });
    }
}

fn in_batches<S: Simd>(
    simd: S,
    pairs: &[Waiting],
    batches: &mut Batches,
    visit: impl FnMut(&Batch, &Turned, usize),
) {
    batches.sort(simd, pairs.iter().map(|waiting| (waiting.lasts as usize, waiting.open)), visit);
}
