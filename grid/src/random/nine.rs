//! Draws classic 9x9 grids with equal probability, by rejection on the digit sets of columns.
//!
//! A grid is a choice of digit sets for the columns of each band, and of one filling of each
//! band. Column sets are drawn uniformly, each band draws a filling's number uniformly below a
//! common bound, and everything starts again if a band has no filling of that number. Every
//! grid is the outcome of exactly one such draw, so all are equally likely.
//!
//! Three choices are free of all others: the labels, the order of columns and the order of rows
//! in a band. They are fixed here and left to a random symmetry, which the caller applies.

use std::array::from_fn;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU16, Ordering};

use rand::Rng;
use rand::distr::{Distribution, Uniform};

use crate::band::{
    ALL_DIGITS, Band, Columns, for_each_filling, last_columns, next_columns, three, three_digits,
};

/// The ways to split nine digits into three unordered sets of three.
const PARTITIONS: usize = 280;

/// The column sets of a stack's second box, given those of its first.
const SPLITS: usize = 56;

/// No band has more fillings with an ascending first column; a test tries all column sets.
const MAX_FILLINGS: usize = 288;

type Partition = [u16; 3];

/// The column sets of one box, with the number of their partition.
#[derive(Clone, Copy)]
struct BoxColumns {
    sets: [u16; 3],
    partition: u16,
}

struct Tables {
    partitions: Vec<Partition>,
    /// For each first box, the second and third boxes of its stack under each split.
    below: Vec<[[BoxColumns; 2]; SPLITS]>,
    /// `relative[p][q]` is partition `q` under the relabelling that makes `p` partition 0.
    relative: Vec<[u16; PARTITIONS]>,
    /// The fillings of partitions (0, p, q), counted on first use; 0 until then.
    fillings: Vec<AtomicU16>,
}

static TABLES: LazyLock<Tables> = LazyLock::new(Tables::new);

/// A grid that a uniformly random symmetry turns into a uniformly random grid.
pub(super) fn draw(rng: &mut (impl Rng + ?Sized)) -> [Band; 3] {
    let tables = &*TABLES;
    // `Uniform` has no bias at all, unlike `random_range`.
    let below = |bound: usize| Uniform::new(0, bound as u32).expect("the bound is positive");
    let top_choice = below(PARTITIONS * PARTITIONS * MAX_FILLINGS);
    let middle_choice = below(SPLITS * SPLITS * SPLITS * MAX_FILLINGS);
    let bottom_choice = below(MAX_FILLINGS);
    loop {
        let (top_sets, top_filling) = divide(top_choice.sample(rng), MAX_FILLINGS);
        let (p, q) = (top_sets / PARTITIONS, top_sets % PARTITIONS);
        if top_filling >= tables.count(p, q) {
            continue;
        }
        let (splits, middle_filling) = divide(middle_choice.sample(rng), MAX_FILLINGS);
        let stacks = [
            &tables.below[0][splits % SPLITS],
            &tables.below[p][splits / SPLITS % SPLITS],
            &tables.below[q][splits / SPLITS / SPLITS],
        ];
        let middle = three(|stack| stacks[stack][0]);
        if middle_filling >= tables.count_any(middle) {
            continue;
        }
        let (bottom, bottom_filling) =
            (three(|stack| stacks[stack][1]), bottom_choice.sample(rng) as usize);
        if bottom_filling < tables.count_any(bottom) {
            return [
                filling(&[0, p, q].map(|i| tables.partitions[i]), top_filling),
                filling(&middle.map(|b| b.sets), middle_filling),
                filling(&bottom.map(|b| b.sets), bottom_filling),
            ];
        }
    }
}

fn divide(number: u32, divisor: usize) -> (usize, usize) {
    (number as usize / divisor, number as usize % divisor)
}

fn filling(columns: &Columns, number: usize) -> Band {
    let (mut seen, mut chosen) = (0, Default::default());
    for_each_filling(columns, |rows| {
        if seen == number {
            chosen = rows;
        }
        seen += 1;
    });
    chosen
        .map(|row| from_fn(|c| (row.in_box(c / 3) & columns[c / 3][c % 3]).trailing_zeros() as u8))
}

impl Tables {
    fn new() -> Self {
        let partitions = partitions();
        let number = |mut sets: [u16; 3]| {
            sets.sort_unstable();
            partitions.binary_search(&sets).expect("all are listed") as u16
        };
        let below = |&first: &Partition| {
            let splits = next_columns(first);
            from_fn(|split| {
                [splits[split], last_columns(first, splits[split])]
                    .map(|sets| BoxColumns { sets, partition: number(sets) })
            })
        };
        let relative = |p: &Partition| {
            let digits = p.map(three_digits);
            let renamed = |set: u16| {
                let places = digits.as_flattened().iter().enumerate();
                places.fold(0, |new, (place, digit)| new | (set >> digit & 1) << place)
            };
            from_fn(|q| number(partitions[q].map(renamed)))
        };
        let uncounted = (0..PARTITIONS * PARTITIONS).map(|_| AtomicU16::new(0));
        Self {
            below: partitions.iter().map(below).collect(),
            relative: partitions.iter().map(relative).collect(),
            fillings: uncounted.collect(),
            partitions,
        }
    }

    /// The fillings of the band whose boxes have partitions 0, `p` and `q`.
    #[inline]
    fn count(&self, p: usize, q: usize) -> usize {
        match self.fillings[p * PARTITIONS + q].load(Ordering::Relaxed) {
            0 => self.count_now(p, q),
            known => usize::from(known),
        }
    }

    #[cold]
    fn count_now(&self, p: usize, q: usize) -> usize {
        let mut count = 0;
        for_each_filling(&[0, p, q].map(|i| self.partitions[i]), |_| count += 1);
        self.fillings[p * PARTITIONS + q].store(count, Ordering::Relaxed);
        usize::from(count)
    }

    #[inline]
    fn count_any(&self, boxes: [BoxColumns; 3]) -> usize {
        let [first, p, q] = three(|stack| usize::from(boxes[stack].partition));
        let relative = &self.relative[first];
        self.count(usize::from(relative[p]), usize::from(relative[q]))
    }
}

/// All partitions in order, each with its sets in order. The first is 012, 345, 678.
fn partitions() -> Vec<Partition> {
    let triples = || (0..=ALL_DIGITS).filter(|set| set.count_ones() == 3);
    triples()
        .flat_map(|a| triples().map(move |b| [a, b, ALL_DIGITS ^ a ^ b]))
        .filter(|&[a, b, c]| a & b == 0 && a < b && b < c)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_on_fillings_is_reached_and_never_passed() {
        let counts: Vec<usize> = (0..PARTITIONS * PARTITIONS)
            .map(|i| TABLES.count(i / PARTITIONS, i % PARTITIONS))
            .collect();
        assert_eq!(counts.iter().max(), Some(&MAX_FILLINGS));
        // With its first box fixed a band has 2,612,736 completions: 36 column orders for each
        // pair of partitions, while the first box itself takes 36 forms here.
        assert_eq!(counts.iter().sum::<usize>(), 2_612_736);
    }

    #[test]
    fn counts_do_not_depend_on_labels() {
        for (p, split) in [(0, 3), (17, 20), (133, 55), (279, 41)] {
            let boxes = [p, 5, 200].map(|first| TABLES.below[first][split][1]);
            let mut direct = 0;
            for_each_filling(&boxes.map(|b| b.sets), |_| direct += 1);
            assert_eq!(TABLES.count_any(boxes), direct);
        }
    }
}
