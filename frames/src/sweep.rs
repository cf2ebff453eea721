//! A sweep: the search of one section of a frame for a table of cases, step by step.

use minclue_checker::{End, Part};
use minclue_simd::{Kernel, Simd};
use rayon::prelude::*;

use crate::cases::Case;
use crate::entries::Tag;
use crate::finds::Finds;
use crate::last::LastBand;
use crate::layout::Layout;
use crate::pairs::Lists;
use crate::place::Atoms;
use crate::queue::Queue;
use crate::rooms::Room;
use crate::section::Section;
use crate::steps::{self, Piece, Step};
use crate::symmetry::Symmetry;
use crate::tables::Tables;
use crate::{Frame, FrameSearch};

/// The join stops to look at the clock, and to hand its pairs on, after so many batches or pairs.
const BATCHES_A_POLL: usize = 64;
const PAIRS_A_POLL: usize = 2048;

pub(crate) struct Sweep<'a> {
    pub frame: Frame,
    pub tables: Tables,
    pub layout: Layout<'a>,
}

impl<'a> Sweep<'a> {
    /// Automorphisms are used only if the section is a whole frame, and if the cases are `closed`
    /// under reordering the stacks.
    pub fn new(search: &FrameSearch, section: &Section, cases: &'a [Case], closed: bool) -> Self {
        let (frame, bands) = (section.frame, section.bands());
        let is_whole = section.grids() == frame.grids();
        let symmetry = Symmetry::new((closed && is_whole).then_some(&frame), &bands);
        let layout = Layout::new(&bands, symmetry, cases);
        let tuning = search.tuning(bands.each_ref().map(|band| band.fillings.len()));
        Self { frame, tables: Tables::new(bands, tuning), layout }
    }

    /// The steps of a `part` that are not yet `done`. Meanwhile an idle thread can make tables.
    pub fn plan(&self, part: Part, done: &Atoms, finds: &Finds) -> Vec<Step> {
        let tables = || finds.timed(|| finds.search.simd.dispatch(Preparing(&self.tables, finds)));
        rayon::join(|| finds.timed(|| steps::plan(self, part, done, finds)), tables).0
    }

    /// Takes the `steps` on as many threads as are idle, and tells the guessed time of each that
    /// is done.
    pub fn run(&self, steps: Vec<Step>, finds: &Finds, on_done: &(dyn Fn(f64) + Sync)) {
        let (threads, queue) = (rayon::current_num_threads().min(steps.len()), Queue::new(steps));
        (0..threads).into_par_iter().with_max_len(1).for_each(|_| {
            let mut habit = None;
            while let Some(step) = queue.take(&mut habit)
                && !finds.should_end()
            {
                finds.timed(|| self.take(&step, finds, true));
                on_done(step.seconds);
            }
        });
    }

    /// Takes one step `wholly`, or only makes the tables and the first list that it needs.
    pub fn take(&self, step: &Step, finds: &Finds, wholly: bool) {
        let search = finds.search;
        search.rooms.lend((self.tables.tuning, search.clues()), step.firsts.serial, |room| {
            search.simd.dispatch(Taking { sweep: self, step, finds, room, wholly });
        });
    }

    fn load<S: Simd>(&self, simd: S, piece: &Piece, room: &mut Room) {
        let [band, partner, _] = piece.job.order;
        let table = self.tables.exchanges(simd, band, partner);
        let Room { firsts, seconds: list, .. } = room;
        firsts.clear();
        for &counts in &piece.job.groups[0] {
            list.clear();
            simd.enter(
                #[inline(always)]
                || {
                    for filling in piece.fillings.clone() {
                        table.list(
                            simd,
                            &self.tables.bands[band],
                            (filling, counts),
                            |_| true,
                            list,
                        );
                    }
                    firsts.add(
                        list,
                        #[inline(always)]
                        |item| simd.store(table.fuller_rest(simd, item)),
                    );
                },
            );
        }
        room.pairs.forget_firsts();
        room.piece = Some(piece.serial);
    }

    /// Makes the second list of a step, and begins its join.
    fn start<S: Simd>(&self, simd: S, step: &Step, room: &mut Room) {
        let (job, Room { firsts, seconds, join, .. }) = (&step.firsts.job, room);
        let [partner, band, _] = job.order;
        let (table, mut rows) = (self.tables.exchanges(simd, band, partner), Vec::new());
        seconds.clear();
        for row in &step.rows {
            let leaders = self.layout.symmetry.leaders(band, row.filling).expect("it has items");
            let (start, own) = (seconds.items.len(), (row.filling, job.groups[1][row.group]));
            simd.enter(
                #[inline(always)]
                || {
                    table.list(
                        simd,
                        &self.tables.bands[band],
                        own,
                        |it| leaders.contains(it),
                        seconds,
                    )
                },
            );
            rows.push((start..seconds.items.len(), row.group));
        }
        let keys = &seconds.keys;
        join.start(
            step.wanted.iter().flat_map(|&group| firsts.entries(group)).copied(),
            rows.into_iter()
                .flat_map(|(row, group)| row.map(move |at| Tag::new(at, group).entry(&keys[at]))),
        );
    }

    /// Goes on with a join for a moment, and lists the pairs `found`. Returns false once it is over.
    #[inline(always)]
    fn join_some<S: Simd>(&self, simd: S, step: &Step, room: &mut Room) -> bool {
        let Room { firsts, seconds, join, found, .. } = room;
        let [partner, band, _] = step.firsts.job.order;
        let table = self.tables.exchanges(simd, band, partner);
        debug_assert!(found.is_empty(), "pairs are handed on once");
        for _ in 0..BATCHES_A_POLL {
            if !join.has_visitors() && !join.next_tile(simd, seconds) {
                return false;
            }
            join.visit(simd, (firsts, seconds), table, found);
            if found.len() >= PAIRS_A_POLL {
                break;
            }
        }
        true
    }
}

/// Makes the tables of exchanges, which every search needs.
struct Preparing<'a>(&'a Tables, &'a Finds<'a>);

impl Kernel for Preparing<'_> {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        for third in (0..3).take_while(|_| !self.1.should_end()) {
            self.0.samples(simd, third);
        }
    }
}

struct Taking<'a> {
    sweep: &'a Sweep<'a>,
    step: &'a Step,
    finds: &'a Finds<'a>,
    room: &'a mut Room,
    wholly: bool,
}

impl Kernel for Taking<'_> {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        let Self { sweep, step, finds, room, wholly } = self;
        let (job, tables) = (&step.firsts.job, &sweep.tables);
        if room.piece != Some(step.firsts.serial) {
            sweep.load(simd, &step.firsts, room);
        }
        if !wholly {
            return tables.prepare(simd, job);
        }
        sweep.start(simd, step, room);
        let (mut last, mut more) = (LastBand::new(sweep, job.order, finds), true);
        while more {
            more = !finds.should_end()
                && simd.enter(
                    #[inline(always)]
                    || sweep.join_some(simd, step, room),
                );
            last.count_pairs(room.pairs.add(job, &room.found));
            room.found.clear();
            let lists = Lists { job, items: [&room.firsts.items, &room.seconds.items] };
            room.pairs.advance(simd, lists, &mut last, !more);
        }
        let tally = last.finish(simd, [&room.firsts.items, &room.seconds.items]);
        // What a step counted must not be counted again when it is taken anew.
        if finds.end() != End::Stopped {
            let mut place = finds.place();
            place.tally.add(tally, finds.search.limit);
            if finds.end() == End::Complete {
                place.done.add(step.atoms());
            }
        }
    }
}
