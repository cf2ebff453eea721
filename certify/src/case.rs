//! A case as a certificate lists it: with its name, its tree, and the sets and puzzles it uses.

use minclue_checker::UnavoidableSet;
use minclue_encoder::{ClueCase, ClueVariables, CountingTree, Formula};
use minclue_grid::{CellSet, Grid};

pub(crate) struct Case {
    pub name: String,
    pub case: ClueCase,
    pub tree: Option<CountingTree>,
    pub sets: Vec<UnavoidableSet>,
    pub puzzles: Vec<CellSet>,
}

impl Case {
    /// Starts with these sets and puzzles, and a tree that suits the sets.
    pub fn begin(
        name: String,
        case: ClueCase,
        sets: Vec<UnavoidableSet>,
        puzzles: Vec<CellSet>,
    ) -> Self {
        Self { name, case, tree: case.counting_tree(&cells_of(&sets)), sets, puzzles }
    }

    /// A part of this case, with those of its sets and puzzles that still matter there.
    pub fn narrowed(&self, suffix: char, part: ClueCase) -> Self {
        let sets = self.sets.iter().filter(|set| !set.cells().intersects(part.given()));
        let puzzles = self.puzzles.iter().filter(|&&puzzle| part.can_contain(puzzle));
        let name = format!("{}{suffix}", self.name);
        Self::begin(name, part, sets.copied().collect(), puzzles.copied().collect())
    }

    /// The clauses in the order in which the verifier rebuilds them.
    pub fn formula(&self, grid: &Grid) -> (Formula, ClueVariables) {
        let (mut formula, cells) = self.case.formula(self.tree.as_ref());
        formula.comment(format!("A case of the claim about this grid:\n{grid}"));
        formula.section("each unavoidable set holds a clue");
        self.sets.iter().for_each(|set| cells.hit(&mut formula, set.cells()));
        formula.section("the clues contain no listed puzzle");
        self.puzzles.iter().for_each(|&puzzle| cells.avoid(&mut formula, puzzle));
        (formula, cells)
    }
}

pub(crate) fn cells_of(sets: &[UnavoidableSet]) -> Vec<CellSet> {
    sets.iter().map(UnavoidableSet::cells).collect()
}
