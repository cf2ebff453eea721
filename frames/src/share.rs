//! Shares: the box counts that a frame is searched for.

use std::fmt;
use std::sync::{Arc, OnceLock};

use minclue_grid::band::three;
use minclue_grid::{Puzzle, Size};

use crate::cases::{self, Case};
use crate::counts::{self, BoxCounts, Matrix, least, least_matrices, transpose};
use crate::kinds::{self, Kind};
use crate::{FrameError, FrameSearch};

/// The box counts that frames are searched for, each in every order of its bands and stacks.
///
/// A puzzle lies in one frame, and its transpose in another. So a search of all frames finds every
/// puzzle if all counts, or their transposes, are in the share.
///
/// ```
/// use minclue_frames::Share;
///
/// let share = Share::new(16)?;
/// assert_eq!(Share::from_lines(16, share.lines())?, share);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Share(Arc<Counts>);

struct Counts {
    clues: usize,
    /// Sorted, and each the least of its reorderings.
    matrices: Vec<Matrix>,
    cases: OnceLock<Vec<Case>>,
}

/// Why some lines are not a share.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShareError {
    /// This line is not nine digits that add up to this number of clues.
    #[error("{0:?} is not nine box counts that add up to {1}")]
    Counts(String, usize),
    /// Frames are not searched for that many clues.
    #[error(transparent)]
    Clues(#[from] FrameError),
}

/// A share for each number of clues, made when it is first needed.
type Kept = [OnceLock<Share>; FrameSearch::MAX_CLUES + 1];

impl Share {
    /// The share that this version chooses for new searches.
    pub fn new(clues: usize) -> Result<Self, FrameError> {
        Self::of_format_2(clues)
    }

    /// The share of campaigns of format 2, whose plans do not record it. It can never change.
    ///
    /// It has the counts that, beside their transposes, have the fullest band and the cheapest pair.
    pub fn of_format_2(clues: usize) -> Result<Self, FrameError> {
        static SHARES: Kept = [const { OnceLock::new() }; _];
        Self::kept(&SHARES, clues, || {
            let all = least_matrices(clues);
            let kinds = |matrix: &Matrix| {
                kinds::views(&[*matrix, transpose(matrix)]).map(|view| Kind::of(&view)).collect()
            };
            let picked = kinds::pick(&all.iter().map(kinds).collect::<Vec<_>>());
            // A kind has the pair's clues in it, so a view of that kind has the fullest last band.
            let is_own = |(matrix, kind): &(Matrix, Kind)| {
                kinds::views(&[*matrix]).any(|view| Kind::of(&view) == *kind)
            };
            all.into_iter().zip(picked).filter(is_own).map(|(matrix, _)| matrix).collect()
        })
    }

    /// All counts: it leaves nothing to the transposes.
    pub(crate) fn whole(clues: usize) -> Result<Self, FrameError> {
        static SHARES: Kept = [const { OnceLock::new() }; _];
        Self::kept(&SHARES, clues, || least_matrices(clues))
    }

    fn kept(
        shares: &Kept,
        clues: usize,
        matrices: impl FnOnce() -> Vec<Matrix>,
    ) -> Result<Self, FrameError> {
        let share = shares.get(clues).ok_or(FrameError::TooManyClues(FrameSearch::MAX_CLUES))?;
        Ok(share.get_or_init(|| Self::of(clues, matrices())).clone())
    }

    pub(crate) fn of(clues: usize, matrices: Vec<Matrix>) -> Self {
        Self(Arc::new(Counts { clues, matrices, cases: OnceLock::new() }))
    }

    /// The share with exactly these counts, written as [`lines`](Self::lines) writes them. It need
    /// not cover all counts.
    pub fn from_lines(
        clues: usize,
        lines: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, ShareError> {
        if clues > FrameSearch::MAX_CLUES {
            return Err(FrameError::TooManyClues(FrameSearch::MAX_CLUES).into());
        }
        let read = |line: &str| {
            let digits: [u8; 9] = line.as_bytes().try_into().ok()?;
            let digits = digits.iter().all(u8::is_ascii_digit).then_some(digits)?;
            let matrix = three(|band| BoxCounts(three(|stack| digits[3 * band + stack] - b'0')));
            (matrix.iter().map(|band| band.total()).sum::<usize>() == clues).then(|| least(&matrix))
        };
        let matrices = lines.into_iter().map(|line| {
            read(line.as_ref()).ok_or_else(|| ShareError::Counts(line.as_ref().into(), clues))
        });
        let mut matrices = matrices.collect::<Result<Vec<_>, _>>()?;
        matrices.sort_unstable();
        matrices.dedup();
        Ok(Self::of(clues, matrices))
    }

    /// The counts, in order: nine digits, row by row, the least of each one's reorderings.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = String> {
        self.0.matrices.iter().map(|matrix| {
            matrix.iter().flat_map(|band| band.0).map(|count| char::from(b'0' + count)).collect()
        })
    }

    /// The number of clues.
    pub fn clues(&self) -> usize {
        self.0.clues
    }

    /// Whether the box counts of `puzzle` are in the share.
    pub fn contains(&self, puzzle: &Puzzle) -> bool {
        puzzle.size() == Size::Nine && self.has(&counts::matrix(puzzle.clue_cells()))
    }

    /// Whether all counts, or their transposes, are in the share.
    pub fn is_cover(&self) -> bool {
        least_matrices(self.clues()).iter().all(|it| self.has(it) || self.has(&transpose(it)))
    }

    pub(crate) fn has(&self, matrix: &Matrix) -> bool {
        self.0.matrices.binary_search(&least(matrix)).is_ok()
    }

    pub(crate) fn cases(&self) -> &[Case] {
        self.0.cases.get_or_init(|| cases::tabulate(&self.0.matrices))
    }
}

impl PartialEq for Share {
    fn eq(&self, other: &Self) -> bool {
        (self.clues(), &self.0.matrices) == (other.clues(), &other.0.matrices)
    }
}

impl Eq for Share {}

impl fmt::Debug for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self.0.matrices.len();
        f.debug_struct("Share").field("clues", &self.clues()).field("lines", &lines).finish()
    }
}
