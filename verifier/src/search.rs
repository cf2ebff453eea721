//! The plain search behind format 2: which choices of few cells hit all of some sets?
//!
//! It is public so that the maker of a certificate can ask which sets are still lacking.

use rayon::prelude::*;

/// Cells as bits. The lowest is cell 0.
pub type Cells = u128;

/// The number of cases into which [`run`] divides a search.
pub const CASES: usize = 3;

// These four affect time alone.
/// A node with more than this share of the search gives its branches to other threads.
const SHARED: f64 = 1e-3;
/// With so many clues left to place, it pays to sort the sets, and to thin out the later ones.
const SORT_FROM: u8 = 7;
const THIN_FROM: u8 = 5;
/// The set to branch on is the smallest of the first so many.
const CANDIDATES: usize = 8;

/// Some cells, and a number of clues that they may or may not exceed.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    /// The cells.
    pub cells: Cells,
    /// The number of clues.
    pub most: u8,
}

/// Whoever is shown the choices that hit every set. An error ends its thread's search.
pub trait Judge: Sync {
    /// Why the search was ended.
    type Error: Send;
    /// Either accepts `chosen` with all its supersets, or gives a further set that it misses.
    fn judge(&self, chosen: Cells) -> Result<Option<Cells>, Self::Error>;
    /// Called often, with the further fraction of the search that is done, which may be 0.
    fn go_on(&self, done: f64) -> Result<(), Self::Error>;
}

/// Returns `Ok` only if each choice of at most `clues` of the cells in `board` that hits all `sets`,
/// and those that the judge adds, contains a choice that the judge accepted.
///
/// This holds whatever the two parts are. Two bands with a third of the clues each make it fast.
pub fn run<J: Judge>(
    board: Cells,
    clues: u8,
    sets: &[Cells],
    [a, b]: [Part; 2],
    judge: &J,
) -> Result<(), J::Error> {
    let all = Part { cells: board, most: clues };
    // If a part holds more than its number, so few clues are left for the other cells.
    let outside = |part: Part| {
        let most = clues.checked_sub(part.most)?.checked_sub(1)?;
        Some(Part { cells: board & !part.cells, most })
    };
    let both = Part { cells: a.cells | b.cells, most: a.most.saturating_add(b.most) };
    // Either `a` exceeds its number; or it does not, and `b` does; or neither does.
    let cases: [_; CASES] = [
        outside(a).map(|focus| [all, focus, all, all]),
        outside(b).map(|focus| [all, focus, a, all]),
        Some([all, both, a, b]),
    ];
    let search = |caps: [Part; 4]| {
        let outside_focus = |set: &Cells| (set & !caps[1].cells).count_ones();
        let mut sets = sets.to_vec();
        sets.sort_by_cached_key(|set| (outside_focus(set), set.count_ones()));
        let (first, later) = sets.split_at(sets.partition_point(|set| outside_focus(set) == 0));
        let live = caps.iter().filter(|cap| cap.most == 0).fold(board, |on, cap| on & !cap.cells);
        let node = Node { chosen: 0, live, room: caps.map(|cap| cap.most), share: 1.0 / 3.0 };
        Case { regions: caps.map(|cap| cap.cells), judge }.explore(node, first, Some(later))
    };
    cases.into_par_iter().flatten().try_for_each(search)
}

/// The choices that keep to a number of clues in each of four regions. The first region is the
/// board. The second is the *focus*, whose sets are hit first because it has few clues to do it.
struct Case<'a, J> {
    regions: [Cells; 4],
    judge: &'a J,
}

/// The choices of a case that have all `chosen` cells and otherwise only `live` ones.
#[derive(Clone, Copy)]
struct Node {
    chosen: Cells,
    live: Cells,
    /// How many more clues each region may take. A full region has no live cell.
    room: [u8; 4],
    /// The fraction of the search to report when this node is done.
    share: f64,
}

impl<J: Judge> Case<'_, J> {
    /// Hits `sets`, then any `later` ones. While there are later ones, `sets` lie in the focus.
    fn explore(&self, node: Node, sets: &[Cells], later: Option<&[Cells]>) -> Result<(), J::Error> {
        let left = if later.is_some() { node.room[0].min(node.room[1]) } else { node.room[0] };
        match (needed(sets, &node, left), later) {
            (None, Some(later)) => self.explore(node, later, None),
            (None, None) => match self.judge.judge(node.chosen)? {
                Some(set) => self.explore(node, &[set], None),
                None => self.judge.go_on(node.share),
            },
            (Some(0), _) if node.share == 0.0 => Ok(()),
            (Some(cells), _) if cells == 0 || left == 1 => self.branch(node, cells, sets, later),
            (Some(cells), _) => {
                let mut sets = unhit(sets, &node);
                if left >= SORT_FROM {
                    sets.sort_by_cached_key(|set| set.count_ones());
                }
                let thinned = later.filter(|_| left >= THIN_FROM).map(|sets| unhit(sets, &node));
                let candidates = sets.iter().copied().take(CANDIDATES).chain([cells]);
                let cells = candidates.min_by_key(|set| set.count_ones()).unwrap_or(cells);
                self.branch(node, cells, &sets, thinned.as_deref().or(later))
            }
        }
    }

    /// One of `cells` has to be chosen. Each is tried as the lowest of them that is.
    fn branch(
        &self,
        node: Node,
        cells: Cells,
        sets: &[Cells],
        later: Option<&[Cells]>,
    ) -> Result<(), J::Error> {
        let choose = |cell: Cells, share| {
            let live = node.live & !cell & !(cells & (cell - 1));
            let mut child = Node { chosen: node.chosen | cell, live, room: node.room, share };
            for (region, room) in self.regions.iter().zip(&mut child.room) {
                *room -= u8::from(region & cell != 0);
                child.live &= if *room == 0 { !region } else { Cells::MAX };
            }
            self.explore(child, sets, later)
        };
        if node.share > SHARED && cells != 0 {
            self.judge.go_on(0.0)?;
            let cells = Vec::from_iter(each(cells));
            let share = node.share / cells.len() as f64;
            return cells.par_iter().try_for_each(|&cell| choose(cell, share));
        }
        each(cells).try_for_each(|cell| choose(cell, 0.0))?;
        self.judge.go_on(node.share)
    }
}

/// Live cells of which one is needed for `left` more clues to hit `sets`. `None` if they are hit.
///
/// Sets with no live cell in common take a clue each. Once they have taken all clues but one, that
/// one has to lie in every other set that has no live cell in common with any of them.
fn needed(sets: &[Cells], node: &Node, mut left: u8) -> Option<Cells> {
    let (mut taken, mut needed) = (node.chosen, None);
    for set in sets {
        if set & taken == 0 {
            let common = needed.get_or_insert(node.live);
            if left == 0 || set & *common == 0 {
                return Some(0);
            } else if left == 1 {
                *common &= set;
            } else {
                (taken, left) = (taken | set & node.live, left - 1);
            }
        }
    }
    needed
}

/// The live cells of each set that has no chosen cell.
fn unhit(sets: &[Cells], node: &Node) -> Vec<Cells> {
    // A `filter` here is a branch that the processor cannot predict.
    let (mut kept, mut count) = (vec![0; sets.len()], 0);
    for set in sets {
        kept[count] = set & node.live;
        count += usize::from(set & node.chosen == 0);
    }
    kept.truncate(count);
    kept
}

/// Each cell alone, from the lowest.
pub(crate) fn each(mut cells: Cells) -> impl Iterator<Item = Cells> {
    std::iter::from_fn(move || {
        let lowest = cells & cells.wrapping_neg();
        cells ^= lowest;
        (lowest != 0).then_some(lowest)
    })
}

/// The cells with these numbers, each below 128.
pub(crate) fn mask(cells: impl IntoIterator<Item = usize>) -> Cells {
    cells.into_iter().fold(0, |mask, cell| mask | 1 << cell)
}
