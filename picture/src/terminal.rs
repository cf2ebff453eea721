//! Draws a picture as text. Colour only repeats what the characters say.

use anstyle::{Ansi256Color, AnsiColor, Color, Style};
use minclue_grid::{Cell, DigitSet};

use super::Picture;

/// Pale backgrounds from the 256-colour palette, one for each set.
const SET_COLOURS: [u8; 12] = [222, 153, 157, 218, 183, 229, 116, 216, 189, 186, 252, 174];
const HOUSE_COLOUR: u8 = 254;
const BLACK: u8 = 16;

/// The caption on a `#` line, then the board in a frame. An unmarked board can be read back.
pub fn draw(picture: &Picture, coloured: bool) -> String {
    let size = picture.rules.size();
    let texts: Vec<String> = size.cells().iter().map(|cell| text(picture, cell)).collect();
    let column_width =
        |column| size.column_cells(column).iter().map(|cell| texts[cell.index()].len()).max();
    let mut widths: Vec<usize> = (0..size.side()).filter_map(column_width).collect();
    if picture.candidates.is_none() {
        let widest = widths.iter().copied().max().unwrap_or_default();
        widths.fill(widest);
    }
    let stroke = |stack: &[usize]| "-".repeat(stack.iter().sum::<usize>() + stack.len() + 1);
    let rule =
        format!("+{}+", widths.chunks(size.box_width()).map(stroke).collect::<Vec<_>>().join("+"));

    let mut lines = vec![format!("# {}", picture.caption), rule.clone()];
    for row in 0..size.side() {
        let padded = |(column, &width): (usize, &usize)| {
            let cell = size.cell(row, column);
            let style = if coloured { style(picture, cell) } else { Style::new() };
            let text = &texts[cell.index()];
            // Letters hang to the right, so that the digits stay in line.
            let text = if picture.sets.len() > 1 {
                format!("{text:<width$}")
            } else {
                format!("{text:^width$}")
            };
            format!("{style}{text}{style:#}")
        };
        let cells: Vec<String> = widths.iter().enumerate().map(padded).collect();
        let stacks: Vec<String> =
            cells.chunks(size.box_width()).map(|stack| stack.join(" ")).collect();
        lines.push(format!("| {} |", stacks.join(" | ")));
        if (row + 1).is_multiple_of(size.box_height()) {
            lines.push(rule.clone());
        }
    }
    lines.join("\n")
}

fn text(picture: &Picture, cell: Cell) -> String {
    let Some(digit) = picture.board.get(cell) else { return empty_cell_text(picture, cell) };
    let is_solution = picture.candidates.is_none() && picture.clues != picture.board.clue_cells();
    let is_marked = match picture.sets.len() {
        0 => is_solution && picture.clues.contains(cell),
        _ => picture.set_of(cell).is_some(),
    };
    match picture.letter(cell) {
        Some(letter) => format!("{digit}{letter}"),
        None if is_marked => format!("[{digit}]"),
        None => digit.to_string(),
    }
}

/// Candidates show where a step uses them, and everywhere once no step is left.
fn empty_cell_text(picture: &Picture, cell: Cell) -> String {
    let spelled = |digits: DigitSet, open: &str, close: &str| {
        let digits: String = digits.iter().map(|digit| digit.to_string()).collect();
        if digits.is_empty() { digits } else { format!("{open}{digits}{close}") }
    };
    let text = match picture.step {
        Some(_) => {
            spelled(picture.reasons(cell), "[", "]") + &spelled(picture.removed(cell), "-", "")
        }
        None if picture.set_of(cell).is_some() => "*".into(),
        None => spelled(picture.pencil_marks(cell), "(", ")"),
    };
    if text.is_empty() { ".".into() } else { text }
}

fn style(picture: &Picture, cell: Cell) -> Style {
    let indexed = |index| Some(Color::Ansi256(Ansi256Color(index)));
    let on = |background| Style::new().fg_color(indexed(BLACK)).bg_color(indexed(background));
    let style = match picture.set_of(cell) {
        Some(set) => on(SET_COLOURS[set % SET_COLOURS.len()]),
        None if !picture.reasons(cell).is_empty() => AnsiColor::Black.on(AnsiColor::BrightGreen),
        None if !picture.removed(cell).is_empty() => AnsiColor::BrightWhite.on(AnsiColor::Red),
        None if picture.is_in_view(cell) => on(HOUSE_COLOUR),
        None if picture.board.get(cell).is_none() => Style::new().dimmed(),
        None if !picture.clues.contains(cell) => AnsiColor::Cyan.on_default(),
        None => Style::new(),
    };
    if picture.clues.contains(cell) { style.bold() } else { style }
}
