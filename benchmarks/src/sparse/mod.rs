//! Settles which of the sparsest splits have a proper pair, by going through all pairs of bands.
//!
//! Clues in two bands, the *sparse* and the *dense* one, are a *proper pair* if they leave one
//! solution when the third band is given whole. The other terms are those of `docs/frames.md`,
//! but the search shares no code with that of frames.
//!
//! Nothing is missed, for these reasons.
//!
//! 1. The third band bears on the pair only by its column contents, so one filling of it will do.
//!    Symmetries keep a pair proper, so one frame of each class is enough, with its bands in all
//!    six orders, and one order of each band's rows. The list must add up to all frames and grids.
//! 2. Each band's clues are an item, or that band alone could be filled in another way. All items
//!    of the sparse band are listed. One clue or none is never an item: two empty rows can swap.
//! 3. If the clues of both bands allow an exchange, there is a second solution. `Join` lists all
//!    items of the dense band too, and drops two items for that reason only.
//! 4. A *mask* is the slots in which a filling of the dense band differs from that band in another
//!    solution of the sparse band's clues. The dense band's clues must hit each. `Hitting` takes a
//!    mask that its clues miss, from an exchange or from the solver, and tries each of its slots.
//! 5. The solver decides what is left, so exchanges and masks that are not listed cost only time.
//! 6. A further clue keeps a pair proper. So a split that has none rules out all sparser ones.
//!
//! As a control, the same searches must find known proper pairs again in the classes of their
//! frames, and where both methods run they must list the same.

mod band;
mod classes;
mod example;
mod hitting;
mod items;
mod join;
mod pairs;
mod search;

use std::collections::BTreeSet;
use std::time::Instant;

use minclue_campaign::FrameClasses;
use minclue_checker::{Solutions, Solver};
use minclue_grid::{Puzzle, Rules, Size};

use crate::Result;
use classes::Classes;
use pairs::Pair;
use search::{Counts, Method, Search};

/// The fullest splits that are in question.
const SPLITS: [([usize; 2], Method); 2] = [([2, 6], Method::Hitting), ([3, 4], Method::Join)];

/// Proper puzzles with 2-7, 3-5 and 4-4 clues in their first two bands.
const CONTROLS: [(&str, &[Method]); 3] = [
    (
        "..............3...9..........39....6....2.5....7.....41...87.9.5....4.3...43.128.",
        &[Method::Hitting],
    ),
    (
        ".................5.6.1.......8....9.....7......2.5.....3.6..7..4..8..31..7..21.6.",
        &[Method::Hitting, Method::Join],
    ),
    (
        "....6..2..1..............7....1..3..2...........8.....4..2..8..6...3.1..7.2.5....",
        &[Method::Join],
    ),
];

/// Find two bands with 2-6 or 3-4 clues or fewer that a whole third band makes proper, if any exist
#[derive(clap::Args)]
pub struct Args {
    /// Stop after the controls
    #[arg(long)]
    controls: bool,
}

fn rules() -> Rules {
    Rules::classic(Size::Nine)
}

pub fn run(args: &Args) -> Result<()> {
    let (frames, mut classes) = (FrameClasses::new(rules())?, Classes::default());
    let pairs = pairs::all(frames, &mut classes)?;
    println!(
        "{} pairs of column contents, from {} classes of bands, add up to all frames and grids.\n",
        pairs.len(),
        classes.models.len()
    );
    println!("| split | method | pairs | sparse items | solver calls | seconds | proper pairs |");
    println!("| --- | --- | ---: | ---: | ---: | ---: | --- |");
    for (text, methods) in CONTROLS {
        control(&text.parse()?, methods, frames, &classes, &pairs)?;
    }
    if args.controls {
        return Ok(());
    }
    for ([few, most], method) in SPLITS {
        let mut more = most;
        while let Some(found) = settle([few, more], method, &classes, &pairs) {
            more = found - 1;
        }
        if more > few {
            println!("| {few}-{} | | | | | | none, as {few}-{more} has none |", more - 1);
        }
    }
    Ok(())
}

/// Searches all pairs up to the first example, and gives the clues in its dense band.
fn settle(split: [usize; 2], method: Method, classes: &Classes, pairs: &[Pair]) -> Option<usize> {
    let (started, mut search) = (Instant::now(), Search::new(classes, split, method));
    let first = |pair: &Pair| search.run(pair).first().map(|it| example::thinned(&pair.frame, it));
    let example = pairs.iter().find_map(first);
    let result = example.map_or("none".to_owned(), |puzzle| {
        format!("`{puzzle}`, with {} in the third band", example::split(&puzzle)[2])
    });
    print_row(split, method, &search.counts, started, &result);
    example.map(|puzzle| example::split(&puzzle)[1])
}

/// Fails unless each method finds the pair of `known` in the class of its frame, and all agree.
fn control(
    known: &Puzzle,
    methods: &[Method],
    frames: FrameClasses,
    classes: &Classes,
    pairs: &[Pair],
) -> Result<()> {
    let Solutions::One(grid) = Solver::new(rules()).solve(known) else {
        return Err(format!("{known} is not proper").into());
    };
    let (position, counts) = (frames.class_of(&grid).position, example::split(known));
    let (split, wanted) = ([counts[0], counts[1]], pair_form(known));
    let mut lists = BTreeSet::new();
    for &method in methods {
        let (started, mut search) = (Instant::now(), Search::new(classes, split, method));
        let own = pairs.iter().filter(|pair| pair.position == position);
        let found: Vec<_> = own.flat_map(|pair| search.run(pair)).collect();
        if !found.iter().any(|puzzle| pair_form(puzzle) == wanted) {
            return Err(format!("{method:?} missed the pair of {known}").into());
        }
        let result = format!("control: {} in one frame, the known one among them", found.len());
        print_row(split, method, &search.counts, started, &result);
        // The methods may order the dense band's rows differently.
        let mut forms: Vec<_> = found.iter().map(|puzzle| puzzle.minlex(rules()).form).collect();
        forms.sort();
        lists.insert(forms);
    }
    if lists.len() > 1 {
        return Err(format!("the methods disagree on the frame of {known}").into());
    }
    Ok(())
}

/// The minlex forms of the first two bands of a proper puzzle: when solved, and as given.
fn pair_form(puzzle: &Puzzle) -> [Puzzle; 2] {
    let Solutions::One(grid) = Solver::new(rules()).solve(puzzle) else {
        panic!("{puzzle} is not proper");
    };
    let cells = Size::Nine.bands().take(2).reduce(|one, two| one | two).unwrap_or_default();
    [grid.puzzle(cells), puzzle.keeping(cells)].map(|board| board.minlex(rules()).form)
}

fn print_row(split: [usize; 2], method: Method, counts: &Counts, started: Instant, result: &str) {
    let ([few, more], Counts { pairs, items, solver_calls }) = (split, counts);
    let seconds = started.elapsed().as_secs_f64();
    let work = format!("{pairs} | {items} | {solver_calls} | {seconds:.1}");
    println!("| {few}-{more} | {method:?} | {work} | {result} |");
}
