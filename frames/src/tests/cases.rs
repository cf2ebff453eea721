//! The table of cases, as the jobs apply it, beside a list of all matrices.

use minclue_grid::band::ORDERS;
use rand::SeedableRng;
use rustc_hash::FxHashSet;

use super::{Random, brute};
use crate::counts::{BoxCounts, Matrix, transpose};
use crate::layout::Layout;
use crate::symmetry::Symmetry;
use crate::{FrameSearch, Share, ShareError};

/// Visits every way to put `clues` clues into nine boxes, and gives their number.
fn for_each_matrix(clues: u8, visit: &mut impl FnMut(Matrix)) -> u64 {
    fn fill(boxes: &mut [u8; 9], at: usize, left: u8, visit: &mut impl FnMut(Matrix)) -> u64 {
        if at == 9 {
            if left == 0 {
                visit([0, 3, 6].map(|start| BoxCounts(*boxes[start..].first_chunk().unwrap())));
            }
            return u64::from(left == 0);
        }
        let rest = |count| {
            boxes[at] = count;
            fill(boxes, at + 1, left - count, visit)
        };
        (0..=left.min(9)).map(rest).sum()
    }
    fill(&mut [0; 9], 0, clues, visit)
}

/// A campaign meets a puzzle with its bands and stacks in one order, and its transpose with them in
/// another. So the table must treat all orders alike.
fn is_alike_in_every_order(searched: &FxHashSet<Matrix>) -> bool {
    // These two generate all orders of three.
    [ORDERS[1], ORDERS[3]].iter().all(|order| {
        searched.iter().all(|matrix| {
            let bands = order.map(|band| matrix[band]);
            let stacks = matrix.map(|band| BoxCounts(order.map(|stack| band.0[stack])));
            searched.contains(&bands) && searched.contains(&stacks)
        })
    })
}

/// The box counts, band by band, that the jobs of a frame search. None is searched twice.
fn searched(share: &Share) -> FxHashSet<Matrix> {
    let bands = brute::some_tables(3, &mut Random::seed_from_u64(share.clues() as u64)).bands;
    let mut all = FxHashSet::default();
    for job in Layout::new(&bands, Symmetry::new(None, &bands), share.cases()).jobs() {
        for (one, &first) in job.groups[0].iter().enumerate() {
            for (other, &second) in job.groups[1].iter().enumerate() {
                for &last in job.case(one, other).map_or(&[][..], |at| &job.lasts[at]) {
                    let mut matrix = [last; 3];
                    (matrix[job.order[0]], matrix[job.order[1]]) = (first, second);
                    assert!(all.insert(matrix), "{matrix:?}");
                }
            }
        }
    }
    all
}

#[test]
fn every_matrix_or_its_transpose_is_in_the_share_of_every_number_of_clues() {
    for clues in 0..=FrameSearch::MAX_CLUES {
        let share = Share::new(clues).unwrap();
        let searched = searched(&share);
        let matrices = for_each_matrix(clues as u8, &mut |matrix| {
            let is_own = searched.contains(&matrix);
            assert!(is_own || searched.contains(&transpose(&matrix)), "{matrix:?}");
            assert!(clues != 16 || share.has(&matrix) == is_own);
        });
        assert!(clues != 16 || matrices == 708_444);
        assert!(is_alike_in_every_order(&searched) && share.is_cover());
        assert!(clues < 7 || (searched.len() as u64) < matrices * 2 / 3, "a share is about half");
    }
}

#[test]
fn a_whole_search_has_every_matrix_and_no_other() {
    for clues in 0..=FrameSearch::MAX_CLUES {
        let searched = searched(&Share::whole(clues).unwrap());
        let visit = &mut |matrix| assert!(searched.contains(&matrix));
        assert_eq!(for_each_matrix(clues as u8, visit), searched.len() as u64);
    }
}

#[test]
fn the_last_band_is_a_fullest_one() {
    for case in Share::whole(16).unwrap().cases() {
        assert!(case.first.total() <= case.second.total());
        assert!(case.lasts.iter().all(|last| case.second.total() <= last.total()));
    }
}

#[test]
fn a_share_that_is_given_as_lines_is_searched_exactly() {
    let share = Share::from_lines(16, ["222212122", "122212222", "001333330"]).unwrap();
    assert!(share.lines().eq(["001330333", "122212222"]) && !share.is_cover());
    let counts = searched(&share);
    // Their reorderings, of which swapping two stacks, or two stacks and two bands, repeats half.
    assert!(counts.len() == 18 + 18 && is_alike_in_every_order(&counts));
    assert!(counts.contains(&[[3, 3, 3], [0, 3, 3], [1, 0, 0]].map(BoxCounts)));
    for bad in ["", "22222222", "222222222", "22222222x", "2222222200"] {
        assert_eq!(Share::from_lines(16, [bad]), Err(ShareError::Counts(bad.into(), 16)));
    }
}

/// The checksums were taken from the table of commit aca3798, which wrote that format.
#[test]
fn the_shares_of_format_2_are_frozen() {
    #[rustfmt::skip]
    let frozen: [u32; 21] = [
        0x6d128616, 0x1a15b680, 0x7a38f497, 0xcf9393e5, 0x2f938e88, 0x0a5b8c8f, 0x5124ccfe,
        0xbe24d099, 0x2a53ead4, 0x2b00804f, 0x162a91d4, 0x4ef6b40a, 0x578a18f8, 0xa951c8c7,
        0x9f77f3af, 0xdbbe3991, 0xd8b24a03, 0x53d5fe1c, 0xd234e4b4, 0x4c32b9a9, 0x060e9677,
    ];
    for (clues, checksum) in frozen.into_iter().enumerate() {
        let lines: String = Share::of_format_2(clues).unwrap().lines().collect();
        assert_eq!(crc32fast::hash(lines.as_bytes()), checksum, "{clues} clues");
    }
}
