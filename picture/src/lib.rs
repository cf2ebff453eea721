//! Pictures of Sudoku boards, for the terminal and as SVG.
