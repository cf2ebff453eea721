//! Draws one picture as SVG elements, in a square of [`BOARD`] units with its caption below.

use minclue_grid::{Cell, Digit, HouseKind, Size, Variant};

use super::Picture;

/// The side of a board of any size.
pub const BOARD: f64 = 360.0;
const CAPTION_SIZE: f64 = 13.0;
const CAPTION_PITCH: f64 = 17.0;
/// Characters that fit under a board in any common sans-serif font.
const CAPTION_WIDTH: usize = 53;
const THIN: f64 = 0.75;
const THICK: f64 = 2.5;

// The heights of text, as fractions of a cell.
const DIGIT_SIZE: f64 = 0.62;
const SMALL_SIZE: f64 = 0.27;
/// How far a digit's baseline lies below its middle, as a fraction of its height.
const BASELINE: f64 = 0.36;

const INK: &str = "#111111";
const SOLVED: &str = "#2b63b5";
const PENCIL: &str = "#666666";
const REASON: &str = "#14803c";
const REMOVED: &str = "#cc2222";
const HOUSE: &str = "#fff4c9";
const DIAGONAL: &str = "#b8b8b8";
/// One for each set. Letters tell the sets apart where colours cannot.
const SET_COLOURS: [&str; 12] = [
    "#ffd37f", "#a6d3f5", "#aee5a8", "#f9b4cd", "#cdb9f0", "#f7f08c", "#86dcd2", "#f7a98b",
    "#d9e2ff", "#cfd08a", "#d4d4d4", "#d9b59a",
];
/// Faint enough to print, one for each disjoint group.
const GROUP_COLOURS: [&str; 9] = [
    "#ffe3e3", "#fff0d0", "#fbfbc4", "#ddf5d5", "#ffffff", "#d5f3f3", "#dbe5ff", "#eedffb",
    "#e4e4e4",
];

/// The height of the board and its caption.
pub fn height(picture: &Picture) -> f64 {
    BOARD + CAPTION_PITCH * (wrapped(&picture.caption).len() as f64 + 0.5)
}

/// The elements, back to front.
pub fn elements(picture: &Picture) -> Vec<String> {
    let size = picture.rules.size();
    let mut elements: Vec<String> =
        size.cells().iter().filter_map(|cell| background(picture, cell)).collect();
    if picture.rules.variant() == Variant::X {
        elements.push(stroke(format!("M0 0L{BOARD} {BOARD}M0 {BOARD}L{BOARD} 0"), DIAGONAL, THICK));
    }
    elements.extend([
        lattice(size, 1, 1, THIN),
        lattice(size, size.box_height(), size.box_width(), THICK),
    ]);
    elements.extend(size.cells().iter().flat_map(|cell| contents(picture, cell)));
    for (number, line) in (1..).zip(wrapped(&picture.caption)) {
        let middle = (BOARD / 2.0, BOARD + CAPTION_PITCH * f64::from(number));
        elements.push(text(&line, middle, CAPTION_SIZE, INK, false));
    }
    elements
}

/// A line of text centred on a point.
pub fn text(words: &str, (x, y): (f64, f64), size: f64, colour: &str, bold: bool) -> String {
    let (y, weight) = (y + BASELINE * size, if bold { r#" font-weight="bold""# } else { "" });
    format!(
        r#"<text x="{x:.1}" y="{y:.1}" font-size="{size:.1}" fill="{colour}"{weight}>{}</text>"#,
        escaped(words)
    )
}

/// `words` as XML character data. XML has no way to spell control characters.
fn escaped(words: &str) -> String {
    let is_forbidden =
        |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}');
    words.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(is_forbidden, " ")
}

fn wrapped(caption: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in caption.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < CAPTION_WIDTH => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}

fn cell_side(size: Size) -> f64 {
    BOARD / size.side() as f64
}

/// The point at these fractions of the width and height of `cell`.
fn point(size: Size, cell: Cell, across: f64, down: f64) -> (f64, f64) {
    let side = cell_side(size);
    ((size.column_of(cell) as f64 + across) * side, (size.row_of(cell) as f64 + down) * side)
}

fn stroke(path: String, colour: &str, width: f64) -> String {
    format!(
        r#"<path d="{path}" stroke="{colour}" stroke-width="{width}" stroke-linecap="square" fill="none"/>"#
    )
}

/// Lines after every so many rows and columns.
fn lattice(size: Size, rows: usize, columns: usize, width: f64) -> String {
    let offsets =
        |step| (0..=size.side()).step_by(step).map(|index| index as f64 * cell_side(size));
    let across = offsets(rows).map(|y| format!("M0 {y}H{BOARD}"));
    let down = offsets(columns).map(|x| format!("M{x} 0V{BOARD}"));
    stroke(across.chain(down).collect(), INK, width)
}

fn background(picture: &Picture, cell: Cell) -> Option<String> {
    let colour = match picture.set_of(cell) {
        Some(set) => SET_COLOURS[set % SET_COLOURS.len()],
        None if picture.is_in_view(cell) => HOUSE,
        None if picture.sets.is_empty() && picture.step.is_none() => {
            let mut groups =
                picture.rules.houses().iter().filter(|house| house.kind == HouseKind::Group);
            GROUP_COLOURS[groups.find(|group| group.cells.contains(cell))?.index]
        }
        None => return None,
    };
    let size = picture.rules.size();
    let ((x, y), side) = (point(size, cell, 0.0, 0.0), cell_side(size));
    Some(format!(r#"<rect x="{x}" y="{y}" width="{side}" height="{side}" fill="{colour}"/>"#))
}

fn contents(picture: &Picture, cell: Cell) -> Vec<String> {
    let size = picture.rules.size();
    let (middle, side) = (point(size, cell, 0.5, 0.5), cell_side(size));
    let large = |digit: Digit, colour, bold| {
        text(&digit.to_string(), middle, DIGIT_SIZE * side, colour, bold)
    };
    let mut elements = match (picture.board.get(cell), picture.placed(cell)) {
        (Some(digit), _) if picture.clues.contains(cell) => vec![large(digit, INK, true)],
        (Some(digit), _) => vec![large(digit, SOLVED, false)],
        (None, Some(digit)) => vec![ring(middle, 0.42 * side), large(digit, REASON, true)],
        (None, None) => picture
            .pencil_marks(cell)
            .iter()
            .flat_map(|digit| pencil_mark(picture, cell, digit))
            .collect(),
    };
    let corner = point(size, cell, 0.16, 0.18);
    elements.extend(
        picture
            .letter(cell)
            .map(|letter| text(&letter.to_string(), corner, SMALL_SIZE * side, INK, false)),
    );
    elements
}

fn ring((x, y): (f64, f64), radius: f64) -> String {
    format!(
        r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="none" stroke="{REASON}" stroke-width="1.2"/>"#
    )
}

/// A candidate at its own place in the cell: ringed if the step rests on it, struck out if it goes.
fn pencil_mark(picture: &Picture, cell: Cell, digit: Digit) -> Vec<String> {
    /// The fraction of a cell that its candidates fill.
    const SPREAD: f64 = 0.88;
    let size = picture.rules.size();
    let fraction =
        |index: usize, of: usize| 0.5 + SPREAD * ((index as f64 + 0.5) / of as f64 - 0.5);
    let (row, column) = (digit.index() / size.box_width(), digit.index() % size.box_width());
    let (x, y) =
        point(size, cell, fraction(column, size.box_width()), fraction(row, size.box_height()));
    let height = SMALL_SIZE * cell_side(size);
    let mark = |colour, bold| text(&digit.to_string(), (x, y), height, colour, bold);
    if picture.removed(cell).contains(digit) {
        let slash =
            format!("M{:.1} {:.1}l{height:.1} -{height:.1}", x - height / 2.0, y + height / 2.0);
        vec![mark(REMOVED, true), stroke(slash, REMOVED, 1.0)]
    } else if picture.reasons(cell).contains(digit) {
        vec![ring((x, y), 0.58 * height), mark(REASON, true)]
    } else {
        vec![mark(PENCIL, false)]
    }
}
