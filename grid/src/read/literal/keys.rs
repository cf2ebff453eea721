//! What the keys of a record say about its values.

use crate::read::board::Kind;

/// Keys of a list of results. An empty one gives way only to a key that names a puzzle or a grid.
const RESULTS: [&str; 2] = ["puzzles", "unlisted"];
/// Keys of a puzzle, the preferred one first.
const PUZZLES: [&str; 9] =
    ["canonical", "puzzle", "quiz", "quizzes", "question", "givens", "mission", "problem", "input"];
const PATTERNS: [&str; 3] = ["pattern", "patterns", "mask"];
const BOARDS: [&str; 4] = ["grid", "grids", "board", "boards"];
/// Keys of what is said about a board.
const ASIDES: [&str; 19] = [
    "all",
    "answer",
    "answers",
    "candidates",
    "degree_two",
    "disjoint",
    "failures",
    "notes",
    "pencilmarks",
    "pictures",
    "ratings",
    "reached",
    "sets",
    "solution",
    "solutions",
    "solved",
    "steps",
    "stats",
    "witnesses",
];
/// Keys of our own summaries, which hold no board and are passed over like `#` lines.
const VERDICTS: [&str; 4] = ["complete", "valid", "units_total", "units_queued"];

/// The meaning of a key. Of two, the lesser is read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    /// A pattern, where patterns are wanted.
    Pattern,
    Results,
    Puzzle(usize),
    /// A puzzle or its solution.
    Board,
    Unknown,
    /// Read only if there is nothing else.
    Aside,
    Verdict,
}

impl Key {
    pub(super) fn new(name: &[u8], kind: Kind) -> Self {
        let place = |names: &[&str]| {
            names.iter().position(|known| known.as_bytes().eq_ignore_ascii_case(name))
        };
        let is = |names: &[&str]| place(names).is_some();
        match place(&PUZZLES) {
            Some(place) => Self::Puzzle(place),
            None if is(&RESULTS) => Self::Results,
            None if is(&PATTERNS) && kind == Kind::Pattern => Self::Pattern,
            None if is(&BOARDS) => Self::Board,
            None if is(&ASIDES) || is(&PATTERNS) => Self::Aside,
            None if is(&VERDICTS) => Self::Verdict,
            None => Self::Unknown,
        }
    }

    /// Whether the key says that its value is the item.
    pub(super) fn names_item(self) -> bool {
        self < Self::Board
    }
}
