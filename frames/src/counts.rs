//! Box counts: how many clues each of the nine boxes holds.

use minclue_grid::band::{ORDERS, three};
use minclue_grid::{CellSet, Size};

use crate::slots::Slots;
use crate::subsets::Subsets;

/// The clues in each box of a band.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BoxCounts(pub [u8; 3]);

/// The clues in each box, band by band.
pub(crate) type Matrix = [BoxCounts; 3];

impl BoxCounts {
    pub fn of(clues: Slots) -> Self {
        Self(three(|stack| clues.in_box(stack).count_ones() as u8))
    }

    #[inline(always)]
    pub fn get(self, stack: usize) -> usize {
        self.0[stack].into()
    }

    pub fn total(self) -> usize {
        self.get(0) + self.get(1) + self.get(2)
    }

    /// The sets of slots that have these counts.
    pub fn choices(self) -> usize {
        (0..3).map(|stack| Subsets::of_size(self.get(stack)).digits.len()).product()
    }

    /// These counts with the boxes in another order.
    pub fn reordered(self, order: [usize; 3]) -> Self {
        Self(three(|stack| self.0[order[stack]]))
    }

    /// Every way to put `total` clues into the boxes of a band.
    pub fn all(total: usize) -> impl Iterator<Item = Self> + Clone {
        let up_to = |most: usize| 0..=most.min(9);
        let pairs = up_to(total).flat_map(move |a| up_to(total - a).map(move |b| (a, b)));
        let counts = pairs.map(move |(a, b)| [a, b, total - a - b]);
        counts.filter(|counts| counts[2] <= 9).map(|counts| Self(counts.map(|count| count as u8)))
    }
}

/// The counts of some cells of a 9x9 board.
pub(crate) fn matrix(clues: CellSet) -> Matrix {
    let count = |index| (clues & Size::Nine.box_cells(index)).len() as u8;
    three(|band| BoxCounts(three(|stack| count(3 * band + stack))))
}

pub(crate) fn transpose(matrix: &Matrix) -> Matrix {
    three(|stack| BoxCounts(three(|band| matrix[band].0[stack])))
}

/// The least of a matrix's reorderings of bands and stacks, read row by row.
pub(crate) fn least(matrix: &Matrix) -> Matrix {
    let in_order = |order| {
        let mut bands = three(|band| matrix[band].reordered(order));
        bands.sort_unstable();
        bands
    };
    ORDERS.into_iter().map(in_order).fold(*matrix, Ord::min)
}

/// The matrices of so many `clues` that are their own [`least`], in order.
pub(crate) fn least_matrices(clues: usize) -> Vec<Matrix> {
    let mut matrices = Vec::new();
    for top in (0..=clues).flat_map(BoxCounts::all).filter(|top| top.0.is_sorted()) {
        let rest = clues - top.total();
        for middle in (0..=rest).flat_map(BoxCounts::all).filter(|&middle| top <= middle) {
            let all = BoxCounts::all(rest - middle.total()).map(|bottom| [top, middle, bottom]);
            matrices.extend(all.filter(|matrix| middle <= matrix[2] && *matrix == least(matrix)));
        }
    }
    matrices.sort_unstable();
    matrices
}
