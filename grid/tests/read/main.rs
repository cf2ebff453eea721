//! The reader on sound, damaged and random input.

mod damage;
mod fuzz;
mod literals;
mod saved;
mod spellings;

use std::io::Cursor;

use minclue_grid::Puzzle;
use minclue_grid::read::{Board, Reader};

/// Figure 1 of McGuire, Tugemann and Civario, and its solution.
const PUZZLE: &str =
    "...8.1..........435............7.8........1...2..3....6......75..34........2..6..";
const SOLUTION: &str =
    "237841569186795243594326718315674892469582137728139456642918375853467921971253684";

/// Each item as one line, and each error as `line N: cause`.
fn read_as<T: Board + ToString>(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let describe = |(line, item): (u64, Result<T, _>)| match item {
        Ok(board) => board.to_string(),
        Err(error) => format!("line {line}: {error}"),
    };
    Reader::<T>::new(Cursor::new(bytes.as_ref().to_vec())).map(describe).collect()
}

fn read(bytes: impl AsRef<[u8]>) -> Vec<String> {
    read_as::<Puzzle>(bytes)
}

fn is_error(result: &str) -> bool {
    result.starts_with("line ")
}

/// The rows of a one-line item, with `between` after each cell but the last.
fn rows(item: &str, between: &str) -> Vec<String> {
    let cells: Vec<String> = item.chars().map(String::from).collect();
    cells.chunks(cells.len().isqrt()).map(|row| row.join(between)).collect()
}

fn block(item: &str) -> String {
    rows(item, "").join("\n") + "\n"
}

/// An item as a spreadsheet saves it, with empty fields for empty cells.
fn sheet(item: &str, delimiter: &str) -> String {
    rows(item, delimiter).join("\n").replace('.', "") + "\n"
}

/// A 9x9 item with `|` between stacks and `rule` between bands.
fn boxed(item: &str, rule: &str) -> String {
    let rows: Vec<_> = rows(item, "")
        .iter()
        .map(|row| format!("{}|{}|{}\n", &row[..3], &row[3..6], &row[6..]))
        .collect();
    rows.chunks(3).map(<[_]>::concat).collect::<Vec<_>>().join(&format!("{rule}\n"))
}
