//! A certificate with any one file changed gets a verdict, and if it is valid, the search agrees.
#![no_main]

use std::sync::LazyLock;

use minclue::{Check, Grid, Puzzle, Variant, Verify};
use minclue_fuzz::{Fixtures, control};

static FIXTURES: LazyLock<Fixtures> = LazyLock::new(|| Fixtures::new("verifier/tests/fixtures"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    FIXTURES.with(bytes, bytes, |folder| {
        let answer = Verify::new(folder).run(&control()).unwrap();
        let Some(listed) = answer.puzzles else { return };
        let listed =
            Vec::from_iter(listed.iter().map(|it| it.parse::<Puzzle>().unwrap().clue_cells()));
        let rules = Variant::ALL.into_iter().find(|it| Some(it.name()) == answer.rules.as_deref());
        let check = Check::new(answer.grid.unwrap().parse::<Grid>().unwrap()).rules(rules.unwrap());
        for puzzle in check.clues(answer.clues.unwrap().min(81)).run(&control()).unwrap().puzzles {
            assert!(listed.iter().any(|clues| clues.is_subset(puzzle.clue_cells())), "{puzzle}");
        }
    });
});
