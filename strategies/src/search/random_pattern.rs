//! Random clue patterns with a given symmetry.

use minclue_grid::{Cell, CellSet, Pattern, Size};
use rand::Rng;

/// A symmetry of the picture that a pattern makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatternSymmetry {
    /// No symmetry.
    None,
    /// A half turn, as in most published puzzles.
    #[default]
    Rotate180,
    /// A quarter turn.
    Rotate90,
    /// Left mirrors right.
    Mirror,
    /// Top mirrors bottom.
    Flip,
    /// A reflection in the diagonal from the top left.
    Diagonal,
    /// A reflection in the diagonal from the top right.
    Antidiagonal,
    /// Every turn and reflection of the square.
    Full,
}

impl PatternSymmetry {
    /// Every symmetry.
    pub const ALL: &[Self] = &[
        Self::None,
        Self::Rotate180,
        Self::Rotate90,
        Self::Mirror,
        Self::Flip,
        Self::Diagonal,
        Self::Antidiagonal,
        Self::Full,
    ];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Rotate180 => "rotate180",
            Self::Rotate90 => "rotate90",
            Self::Mirror => "mirror",
            Self::Flip => "flip",
            Self::Diagonal => "diagonal",
            Self::Antidiagonal => "antidiagonal",
            Self::Full => "full",
        }
    }

    /// `cell` and its images.
    fn orbit(self, size: Size, cell: Cell) -> CellSet {
        let (r, c) = (size.row_of(cell), size.column_of(cell));
        let (far_r, far_c) = (size.side() - 1 - r, size.side() - 1 - c);
        let turns = [(c, far_r), (far_r, far_c), (far_c, r)];
        let reflections = [(r, far_c), (far_r, c), (c, r), (far_c, far_r)];
        let images: &[(usize, usize)] = match self {
            Self::None => &[],
            Self::Rotate180 => &turns[1..2],
            Self::Rotate90 => &turns,
            Self::Mirror => &reflections[0..1],
            Self::Flip => &reflections[1..2],
            Self::Diagonal => &reflections[2..3],
            Self::Antidiagonal => &reflections[3..4],
            Self::Full => &[&turns[..], &reflections[..]].concat(),
        };
        images.iter().map(|&(row, column)| size.cell(row, column)).collect::<CellSet>().with(cell)
    }
}

/// A pattern drawn uniformly from those of `clues` cells with `symmetry`, if there are any.
pub fn random_pattern(
    size: Size,
    clues: usize,
    symmetry: PatternSymmetry,
    rng: &mut (impl Rng + ?Sized),
) -> Option<Pattern> {
    random_pattern_around(Pattern::new(size, CellSet::EMPTY), clues, symmetry, rng)
}

/// The same among the patterns that hold all cells of `core`.
pub fn random_pattern_around(
    core: Pattern,
    clues: usize,
    symmetry: PatternSymmetry,
    rng: &mut (impl Rng + ?Sized),
) -> Option<Pattern> {
    let size = core.size();
    if clues > size.cell_count() {
        return None;
    }
    let core: CellSet = core.cells().iter().flat_map(|cell| symmetry.orbit(size, cell)).collect();
    let clues = clues.checked_sub(core.len())?;
    let free = size.cells() - core;
    let mut orbits: Vec<CellSet> = free.iter().map(|cell| symmetry.orbit(size, cell)).collect();
    orbits.sort_unstable();
    orbits.dedup();
    // ways[i][n] counts the choices among the first i orbits that have n cells.
    let mut ways = vec![vec![0_u128; clues + 1]; orbits.len() + 1];
    ways[0][0] = 1;
    for (i, orbit) in orbits.iter().enumerate() {
        for n in 0..=clues {
            let taking = n.checked_sub(orbit.len()).map_or(0, |rest| ways[i][rest]);
            ways[i + 1][n] = ways[i][n] + taking;
        }
    }
    if ways[orbits.len()][clues] == 0 {
        return None;
    }
    let mut cells = CellSet::EMPTY;
    for (i, &orbit) in orbits.iter().enumerate().rev() {
        let missing = clues - cells.len();
        if rng.random_range(0..ways[i + 1][missing]) >= ways[i][missing] {
            cells |= orbit;
        }
    }
    Some(Pattern::new(size, cells | core))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rand::SeedableRng;
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn patterns_have_their_count_and_symmetry() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for size in Size::ALL {
            for &symmetry in PatternSymmetry::ALL {
                let cells = random_pattern(size, 12, symmetry, &mut rng).unwrap().cells();
                assert_eq!(cells.len(), 12);
                assert!(cells.iter().all(|cell| symmetry.orbit(size, cell).is_subset(cells)));
            }
        }
    }

    #[test]
    fn every_pattern_is_drawn_and_impossible_counts_are_refused() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        let mut draw = |size, clues, symmetry| random_pattern(size, clues, symmetry, &mut rng);
        let half_turns: HashSet<_> =
            (0..500).map(|_| draw(Size::Four, 4, PatternSymmetry::Rotate180)).collect();
        assert_eq!(half_turns.len(), 28);
        assert_eq!(draw(Size::Nine, 22, PatternSymmetry::Rotate90), None);
        assert_eq!(draw(Size::Six, 9, PatternSymmetry::Mirror), None);
        assert_eq!(draw(Size::Nine, 82, PatternSymmetry::None), None);
    }
}
