//! Cuts the search of a frame into steps, which threads can take in any order.
//!
//! An *atom* is one filling of a job's first band, with one group and filling of its second. A step
//! is some first fillings with some *rows*: groups and fillings of the second band. How atoms are
//! gathered into steps depends on the memory allowed, but their numbers do not, so a search can go
//! on elsewhere from a list of those that are done.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use minclue_checker::Part;
use minclue_simd::{Kernel, Simd};
use rustc_hash::FxHashMap;

use crate::band::Band;
use crate::cost;
use crate::counts::BoxCounts;
use crate::finds::Finds;
use crate::job::Job;
use crate::layout::Layout;
use crate::place::Atoms;
use crate::sweep::Sweep;
use crate::symmetry::Leaders;
use crate::tables::Tables;

/// A step is meant to take no longer than this, so that little is lost with it.
const SECONDS_A_STEP: f64 = 1.0;

pub(crate) struct Step {
    pub firsts: Arc<Piece>,
    /// The first groups that make a case with some of the rows.
    pub wanted: Vec<usize>,
    pub rows: Vec<Row>,
    /// A guess of its time.
    pub seconds: f64,
}

/// Some fillings of a job's first band.
pub(crate) struct Piece {
    pub job: Arc<Job>,
    pub fillings: Range<usize>,
    /// No other piece has the same.
    pub serial: u64,
    /// Its items in each group.
    sizes: Vec<usize>,
}

/// The items of a group and a filling of a job's second band.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub group: usize,
    pub filling: usize,
    items: usize,
    /// The number of its atom with the first band's first filling.
    first_atom: u64,
}

impl Step {
    /// Gives away about half of its items as a step of their own, if it has several rows.
    pub fn halve(&mut self) -> Option<Self> {
        let items = |rows: &[Row]| rows.iter().map(|row| row.items).sum::<usize>();
        let (all, mut kept) = (items(&self.rows), 0);
        let cut = (1..self.rows.len()).find(|&cut| {
            kept += self.rows[cut - 1].items;
            2 * kept >= all || cut + 1 == self.rows.len()
        })?;
        debug_assert!(self.rows.iter().all(|row| row.items > 0));
        let rows = self.rows.split_off(cut);
        let seconds = self.seconds * items(&rows) as f64 / all as f64;
        self.seconds -= seconds;
        Some(Self { firsts: self.firsts.clone(), wanted: self.wanted.clone(), rows, seconds })
    }

    pub fn atoms(&self) -> impl Iterator<Item = Range<u64>> {
        let Range { start, end } = self.firsts.fillings;
        self.rows.iter().map(move |row| row.first_atom + start as u64..row.first_atom + end as u64)
    }
}

/// The steps for the atoms of one `part` of a search that are not yet `done`. If the search ends
/// meanwhile, they are not all.
pub(crate) fn plan(
    Sweep { tables, layout, .. }: &Sweep,
    part: Part,
    done: &Atoms,
    finds: &Finds,
) -> Vec<Step> {
    let (mut steps, mut planner) =
        (Vec::new(), Planner { tables, layout, known: FxHashMap::default(), finds });
    let (mut own_rows, mut rows_before, mut atoms_before) =
        (part.indices(usize::MAX).peekable(), 0, 0);
    for job in layout.jobs().into_iter().map(Arc::new) {
        let [firsts, seconds, _] = job.order.map(|band| tables.bands[band].fillings.len());
        let count = job.groups[1].len() * seconds;
        let rows = std::iter::from_fn(|| own_rows.next_if(|&row| row < rows_before + count));
        let rows = rows.map(|row| row - rows_before).map(|row| Row {
            group: row / seconds,
            filling: row % seconds,
            items: 0,
            first_atom: atoms_before + (row * firsts) as u64,
        });
        let rows: Vec<_> = rows.collect();
        // Each piece must be wholly done or not begun, with every row.
        let is_done = |row: &Row, filling: usize| done.contains(row.first_atom + filling as u64);
        let differs = |at: usize| rows.iter().any(|row| is_done(row, at) != is_done(row, at - 1));
        for piece in planner.pieces(&job, differs) {
            let left = rows.iter().filter(|row| !is_done(row, piece.fillings.start));
            let rows = planner.with_items(&piece, left.copied());
            steps.extend(gather(Arc::new(piece), &rows, tables.tuning.lists[1]));
        }
        rows_before += count;
        atoms_before += (count * firsts) as u64;
    }
    steps
}

struct Planner<'a> {
    tables: &'a Tables,
    layout: &'a Layout<'a>,
    finds: &'a Finds<'a>,
    /// The items of a band, counts and filling: of all, or of the leaders alone.
    known: FxHashMap<(usize, BoxCounts, usize, bool), usize>,
}

impl Planner<'_> {
    fn items(&mut self, band: usize, counts: BoxCounts, filling: usize, leaders: Leaders) -> usize {
        let key = (band, counts, filling, leaders.are_all());
        *self.known.entry(key).or_insert_with(|| match leaders.are_all() {
            _ if self.finds.should_end() => 0,
            true => {
                self.finds.search.simd.dispatch(Counting(&self.tables.bands[band], filling, counts))
            }
            false => self.tables.bands[band].count_kept(filling, counts, |it| leaders.contains(it)),
        })
    }

    /// Cuts a job's first band into pieces that fit a list, and before each filling that `differs`.
    fn pieces(&mut self, job: &Arc<Job>, differs: impl Fn(usize) -> bool) -> Vec<Piece> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let (band, mut pieces) = (job.order[0], Vec::<Piece>::new());
        for filling in 0..self.tables.bands[band].fillings.len() {
            let sizes = job.groups[0].iter().map(|&it| self.items(band, it, filling, Leaders::ALL));
            let sizes: Vec<_> = sizes.collect();
            // A step has at least one row, which for a dense case can be work enough.
            let is_short = |piece: &Piece| {
                let rows = job.groups[1].iter().enumerate();
                rows.map(|(at, it)| piece.seconds_an_item(at) * (it.choices() / 2) as f64)
                    .all(|it| it < SECONDS_A_STEP)
            };
            let fits = |piece: &Piece| {
                piece.sizes.iter().chain(&sizes).sum::<usize>() <= self.tables.tuning.lists[0]
                    && is_short(piece)
            };
            match pieces.last_mut() {
                Some(piece) if fits(piece) && !differs(filling) => {
                    piece.fillings.end += 1;
                    piece.sizes.iter_mut().zip(sizes).for_each(|(size, more)| *size += more);
                }
                _ => {
                    let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
                    let fillings = filling..filling + 1;
                    pieces.push(Piece { job: job.clone(), fillings, serial, sizes });
                }
            }
        }
        pieces
    }

    /// Those of some `rows` that have leaders, and partners for them in a piece.
    fn with_items(&mut self, piece: &Piece, rows: impl Iterator<Item = Row>) -> Vec<Row> {
        let (job, symmetry) = (&piece.job, &self.layout.symmetry);
        let rows = rows.filter(|row| piece.partners(&[row.group]).next().is_some());
        let counted = rows.filter_map(|row| {
            let leaders = symmetry.leaders(job.order[1], row.filling)?;
            let items = self.items(job.order[1], job.groups[1][row.group], row.filling, leaders);
            (items > 0).then_some(Row { items, ..row })
        });
        counted.collect()
    }
}

/// Counts the items of a filling, with the processor's instruction for counting bits.
struct Counting<'a>(&'a Band, usize, BoxCounts);

impl Kernel for Counting<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> usize {
        self.0.count_items(self.1, self.2)
    }
}

impl Piece {
    /// The first groups that have items, and make a case with any of some `seconds`.
    fn partners(&self, seconds: &[usize]) -> impl Iterator<Item = usize> {
        (0..self.sizes.len()).filter(move |&first| {
            self.sizes[first] > 0 && seconds.iter().any(|&it| self.job.case(first, it).is_some())
        })
    }

    /// A guess of the time for each item of a second group, apart from the join.
    fn seconds_an_item(&self, second: usize) -> f64 {
        let pairs = self.sizes.iter().zip(self.job.seconds_a_pair(second));
        cost::OF_ITEM + pairs.map(|(&size, seconds)| size as f64 * seconds).sum::<f64>()
    }
}

/// Second groups that are joined together, and their items.
#[derive(Clone, Default)]
struct Bundle {
    groups: Vec<usize>,
    items: usize,
}

/// Gathers some `rows` into steps of at most `most` items. A longer second list is split further,
/// so groups are joined together unless they want too different groups of the first.
fn gather(piece: Arc<Piece>, rows: &[Row], most: usize) -> Vec<Step> {
    let visitors = |groups: &[usize]| piece.partners(groups).map(|it| piece.sizes[it]).sum();
    let cost = |it: &Bundle| cost::of_join(visitors(&it.groups), it.items, most);
    let mut singles: Vec<_> = rows
        .chunk_by(|a, b| a.group == b.group)
        .map(|rows| Bundle {
            groups: vec![rows[0].group],
            items: rows.iter().map(|it| it.items).sum(),
        })
        .collect();
    singles.sort_by_key(|single| std::cmp::Reverse(single.items));
    let mut bundles = vec![Bundle::default()];
    for single in singles {
        let with = |bundle: &Bundle| Bundle {
            groups: [&bundle.groups[..], &single.groups].concat(),
            items: bundle.items + single.items,
        };
        let added = |bundle: &Bundle| cost(&with(bundle)) - cost(bundle);
        let best = bundles.iter_mut().min_by(|a, b| added(a).total_cmp(&added(b)));
        let best = best.expect("there is always an empty bundle");
        let was_empty = best.groups.is_empty();
        *best = with(best);
        bundles.extend(was_empty.then(Bundle::default));
    }
    let mut steps = Vec::new();
    for bundle in bundles.iter().filter(|bundle| !bundle.groups.is_empty()) {
        let joining = cost(bundle) / bundle.items as f64;
        let mut each = vec![0.0; piece.job.groups[1].len()];
        bundle.groups.iter().for_each(|&it| each[it] = joining + piece.seconds_an_item(it));
        let seconds = |row: &Row| each[row.group] * row.items as f64;
        let rows = rows.iter().filter(|row| bundle.groups.contains(&row.group));
        // The steps are made about equal, so that none is left with a short list.
        let all: f64 = rows.clone().map(seconds).sum();
        let count = (all / SECONDS_A_STEP).ceil().max(bundle.items.div_ceil(most) as f64);
        let mut items = 0;
        for (index, row) in rows.enumerate() {
            let is_full = |step: &Step| step.seconds >= all / count || items + row.items > most;
            if index == 0 || steps.last().is_some_and(is_full) {
                let (firsts, wanted) = (piece.clone(), piece.partners(&bundle.groups).collect());
                steps.push(Step { firsts, wanted, rows: Vec::new(), seconds: 0.0 });
                items = 0;
            }
            let step = steps.last_mut().expect("one has been begun");
            step.rows.push(*row);
            step.seconds += seconds(row);
            items += row.items;
        }
    }
    steps
}
