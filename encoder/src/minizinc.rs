//! Models for constraint solvers, with digits and sums where a formula would have clauses.

use std::fmt::Display;

use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size};

/// A MiniZinc model of the solutions of `puzzle` other than `excluded`. It prints one as a line.
pub fn solutions_model(rules: Rules, puzzle: &Puzzle, excluded: Option<&Grid>) -> String {
    let size = rules.size();
    let mut lines = vec![
        format!("% The solutions of this {rules:?} puzzle:\n% {puzzle}"),
        "include \"alldifferent.mzn\";".to_owned(),
        cells_declaration(size),
        format!("array[Cell] of var 1..{}: digit;", size.side()),
    ];
    for (cell, digit) in puzzle.clues() {
        lines.push(format!("constraint digit[{}] = {digit};", cell.index()));
    }
    for house in rules.houses() {
        let cells = set_of(house.cells);
        lines.push(format!("constraint alldifferent([digit[c] | c in {cells}]); % {house}"));
    }
    if let Some(grid) = excluded {
        let digits = joined(grid.as_puzzle().values());
        lines.push(
            "% Without this solution, the model is unsatisfiable if it is the only one.".into(),
        );
        lines.push(format!("array[Cell] of int: known = array1d(Cell, [{digits}]);"));
        lines.push("constraint exists(c in Cell)(digit[c] != known[c]);".into());
    }
    lines.push("solve satisfy;\noutput [show(digit[c]) | c in Cell];\n".into());
    lines.join("\n")
}

/// A MiniZinc model of the choices of at most `clues` cells of `grid` that hit all `sets`.
/// It prints one as a puzzle.
pub fn clues_model(grid: &Grid, clues: usize, sets: &[CellSet]) -> String {
    let mut lines = vec![
        format!("% At most {clues} clues that hit {} sets of this grid:\n% {grid}", sets.len()),
        cells_declaration(grid.size()),
        format!(
            "array[Cell] of int: digit = array1d(Cell, [{}]);",
            joined(grid.as_puzzle().values())
        ),
        "array[Cell] of var bool: clue;".to_owned(),
        format!("constraint sum(c in Cell)(bool2int(clue[c])) <= {clues};"),
    ];
    lines.extend(
        sets.iter().map(|&set| format!("constraint exists(c in {})(clue[c]);", set_of(set))),
    );
    lines.push("solve satisfy;".into());
    lines.push(
        "output [if fix(clue[c]) then show(digit[c]) else \".\" endif | c in Cell];\n".into(),
    );
    lines.join("\n")
}

fn cells_declaration(size: Size) -> String {
    format!("set of int: Cell = 0..{}; % row by row", size.cell_count() - 1)
}

fn set_of(cells: CellSet) -> String {
    format!("{{{}}}", joined(cells.iter().map(|cell| cell.index())))
}

fn joined(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}
