//! The search of one split: it lists the proper pairs that a pair of contents has.

use minclue_checker::{Solutions, Solver};
use minclue_grid::{Grid, Puzzle, Size};

use super::band::{Rows, board, fillings};
use super::classes::Classes;
use super::hitting::{Hitting, Rivals, masks};
use super::items::Items;
use super::join::join;
use super::pairs::{Pair, exchanges};
use super::rules;

/// How the dense band's clues are found.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// From a list of all its items, which suits few clues.
    Join,
    /// As hitting sets, which suits a sparse band with few items.
    Hitting,
}

/// The work of a search.
#[derive(Default)]
pub struct Counts {
    /// Pairs of contents.
    pub pairs: u64,
    /// Items of their sparse bands.
    pub items: u64,
    pub solver_calls: u64,
}

pub struct Search<'a> {
    classes: &'a Classes,
    method: Method,
    dense_clues: usize,
    /// The sparse band's items in each class.
    sparse: Vec<Items>,
    /// The latest class of the dense band, and its items.
    dense: Option<(usize, Items)>,
    pub counts: Counts,
}

impl<'a> Search<'a> {
    pub fn new(classes: &'a Classes, [few, dense_clues]: [usize; 2], method: Method) -> Self {
        let sparse = classes.models.iter().map(|&model| Items::new(model, few)).collect();
        Self { classes, method, dense_clues, sparse, dense: None, counts: Counts::default() }
    }

    /// The proper pairs, each with a whole third band. `Hitting` may leave out those that have a
    /// clue to spare in the dense band, but then lists one with fewer clues there.
    pub fn run(&mut self, pair: &Pair) -> Vec<Puzzle> {
        let items = self.sparse[pair.classes[0]].list.len();
        self.counts.pairs += 1;
        self.counts.items += items as u64;
        match self.method {
            _ if items == 0 => Vec::new(),
            Method::Join => self.by_join(pair),
            Method::Hitting => self.by_hitting(pair),
        }
    }

    fn by_join(&mut self, Pair { frame, classes, .. }: &Pair) -> Vec<Puzzle> {
        self.dense.take_if(|(class, _)| *class != classes[1]);
        let list = || (classes[1], Items::new(self.classes.models[classes[1]], self.dense_clues));
        let (sparse, (_, dense)) =
            (&mut self.sparse[classes[0]], self.dense.get_or_insert_with(list));
        if dense.list.is_empty() {
            return Vec::new();
        }
        let (exchanges, mut left) = (exchanges(frame), Vec::new());
        let views = [0, 1].map(|band| self.classes.view(&frame[band]));
        let images = [0, 1].map(|band| views[band].images(&exchanges[band]));
        let items = sparse.list.len();
        join(items, &sparse.refusers(&images[0]), &dense.refusers(&images[1]), |one, two| {
            left.push((one, two));
        });

        let (whole, solver) = (fillings(&frame[2])[0], Solver::new(rules()));
        // An item that allows no exchange is also paired with the padding of the last word.
        left.retain(|&(_, two)| two < dense.list.len());
        self.counts.solver_calls += left.len() as u64;
        let puzzles = left.into_iter().map(|(one, two)| {
            let clues = [views[0].original(sparse.list[one]), views[1].original(dense.list[two])];
            board(frame, [clues[0], clues[1], whole])
        });
        let is_proper = |puzzle: &Puzzle| match solver.solve(puzzle) {
            Solutions::None => panic!("{puzzle} was taken from a grid, but has no solution"),
            solutions => matches!(solutions, Solutions::One(_)),
        };
        puzzles.filter(is_proper).collect()
    }

    fn by_hitting(&mut self, Pair { frame, classes, .. }: &Pair) -> Vec<Puzzle> {
        let (exchanges, view) = (exchanges(frame), self.classes.view(&frame[0]));
        let sparse = &mut self.sparse[classes[0]];
        let items: Vec<_> = sparse.list.iter().map(|&item| view.original(item)).collect();
        let refusers = sparse.refusers(&view.images(&exchanges[0]));
        // The band's own contents come last, and no item refuses those.
        let contents = exchanges[1].iter().chain([&frame[1]]);
        let rivals: Vec<_> = contents.map(|new| Rivals::new(&frame[1], new)).collect();
        let allowed = |item| refusers.iter().map(|it| !it.contains(item)).chain([true]).collect();
        let allowed: Vec<Vec<bool>> = (0..items.len()).map(allowed).collect();

        let (whole, mut found) = (fillings(&frame[2])[0], Vec::new());
        for filling in fillings(&frame[1]) {
            let masks = masks(filling, &rivals);
            let own = board(frame, [Rows([0; 3]), filling, whole]);
            for (&item, allowed) in items.iter().zip(&allowed) {
                let masks = masks.iter().filter(|mask| allowed[mask.1]).map(|mask| mask.0);
                Hitting::run(masks, self.dense_clues, |slots| {
                    self.counts.solver_calls += 1;
                    let puzzle = board(frame, [item, filling.keeping(slots), whole]);
                    let mask = mask_of(&puzzle, &own);
                    found.extend(mask.is_none().then_some(puzzle));
                    mask
                });
            }
        }
        found
    }
}

/// The slots of the dense band in which some solution of `puzzle` differs from `own`, which has
/// that band and the third whole. It is `None` if `puzzle` is proper.
fn mask_of(puzzle: &Puzzle, own: &Puzzle) -> Option<u32> {
    let differences = |other: Grid| {
        let changed = own.clues().filter(|&(cell, digit)| other.get(cell) != digit);
        changed.map(|(cell, it)| 1 << (Size::Nine.column_of(cell) / 3 * 9 + it.index())).sum()
    };
    match Solver::new(rules()).solve(puzzle) {
        Solutions::None => panic!("{puzzle} was taken from a grid, but has no solution"),
        Solutions::One(_) => None,
        Solutions::Many(one, two) => {
            let mask = [one, two].map(differences).into_iter().find(|&mask: &u32| mask != 0);
            Some(mask.expect("an item has one solution once the other bands are given"))
        }
    }
}
