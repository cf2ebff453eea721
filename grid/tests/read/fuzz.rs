//! Seeded fuzzing. `MINCLUE_FUZZ_ROUNDS` makes it run longer.

use minclue_grid::Pattern;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

const DEFAULT_ROUNDS: u64 = 5_000;
const FRAGMENTS: [&str; 42] = [
    "\n",
    "\r",
    "\n\n",
    " ",
    "\t",
    ",",
    ";",
    "|",
    "\"",
    "#",
    " #",
    "-",
    "*",
    "+",
    ".",
    "0",
    "7",
    "x",
    "E+",
    "é",
    "│",
    "\x1b[",
    "\0",
    "puzzle",
    "[State]",
    "],",
    "8.0",
    "---------\n",
    ",,,,,,,,\n",
    "1234\n",
    "[[",
    "]",
    "{\"",
    "}",
    ":",
    "'",
    "\\",
    "3x3:",
    "null",
    "&",
    "</td>",
    "Row 1 ",
];

pub fn seeded_rounds() -> impl Iterator<Item = ChaCha8Rng> {
    let rounds = std::env::var("MINCLUE_FUZZ_ROUNDS")
        .map_or(DEFAULT_ROUNDS, |rounds| rounds.parse().unwrap());
    (0..rounds).map(ChaCha8Rng::seed_from_u64)
}

pub fn random_puzzle(rng: &mut impl Rng) -> String {
    let density = rng.random_range(0.15..0.6);
    SOLUTION.chars().map(|digit| if rng.random_bool(density) { digit } else { '.' }).collect()
}

/// `puzzle` in a layout that spells out every cell.
fn random_layout(puzzle: &str, rng: &mut impl Rng) -> String {
    let item = puzzle.replace('.', [".", "0", "*", "-", "_", "x"].choose(rng).unwrap());
    match rng.random_range(0..8) {
        0 => block(&item),
        1 => boxed(&item, "---+---+---"),
        2 => boxed(&item, ""),
        3 => rows(&item, " ").join("\n"),
        4 => rows(&item, "").join(" "),
        5 => rows(&item, ",").join("\n"),
        6 => format!("{item} hard"),
        _ => item,
    }
}

#[test]
fn no_input_panics_and_lines_come_in_order() {
    for mut rng in seeded_rounds() {
        let mut bytes = Vec::new();
        for _ in 0..rng.random_range(0..3) {
            let puzzle = random_puzzle(&mut rng);
            let text = if rng.random_bool(0.3) {
                sheet(&puzzle, ",")
            } else {
                random_layout(&puzzle, &mut rng)
            };
            bytes.extend(text.bytes().chain([b'\n']));
        }
        scramble(&mut bytes, &mut rng);
        assert_survives(bytes);
    }
}

pub fn scramble(bytes: &mut Vec<u8>, rng: &mut impl Rng) {
    for _ in 0..rng.random_range(1..30) {
        let start = rng.random_range(0..=bytes.len());
        let end = bytes.len().min(start + rng.random_range(0..4));
        let noise = [rng.random()];
        let fragment =
            if rng.random_bool(0.05) { &noise } else { FRAGMENTS.choose(rng).unwrap().as_bytes() };
        bytes.splice(start..end, fragment.iter().copied());
    }
}

pub fn assert_survives(bytes: Vec<u8>) {
    let text = String::from_utf8_lossy(&bytes).into_owned();
    assert!(
        Reader::<Puzzle>::new(Cursor::new(bytes.clone())).map(|(line, _)| line).is_sorted(),
        "{text}"
    );
    assert!(Reader::<Pattern>::new(Cursor::new(bytes)).all(|(line, _)| line > 0), "{text}");
}

#[test]
fn mixed_layouts_read_back() {
    for mut rng in seeded_rounds() {
        let puzzles: Vec<_> = (0..3).map(|_| random_puzzle(&mut rng)).collect();
        let text = puzzles
            .iter()
            .map(|puzzle| random_layout(puzzle, &mut rng))
            .collect::<Vec<_>>()
            .join("\n\n");
        assert_eq!(read(&text), puzzles, "\n{text}");
    }
}

#[test]
fn one_slip_is_never_skipped_or_misread() {
    for mut rng in seeded_rounds() {
        let puzzle = random_puzzle(&mut rng);
        let mut text = random_layout(&puzzle, &mut rng);
        let digits: Vec<_> = text.match_indices(char::is_numeric).map(|(at, _)| at).collect();
        let at = *digits.choose(&mut rng).unwrap();
        let slip =
            ["", "77", "o", "l", "?", "é", "7a", "+", "/", ":", "=", "'"].choose(&mut rng).unwrap();
        text.replace_range(at..=at, slip);
        let results = read(format!("{PUZZLE}\n{text}\n{PUZZLE}\n"));
        let between = &results[1..results.len() - 1];
        // An emptied field is an empty cell, which nobody could tell from a slip.
        let is_emptied_field = text.contains(',') && ["", "'"].contains(slip);
        let is_refused = !between.is_empty() && between.iter().all(|result| is_error(result));
        assert!(is_refused || is_emptied_field, "\n{text}\n{between:?}");
    }
}
