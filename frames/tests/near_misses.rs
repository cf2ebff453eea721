//! Searches at 16 clues that have something to find.

use minclue_checker::SimdPath;
use minclue_frames::FrameSearch;
use minclue_grid::{Rules, Size};

#[test]
fn the_self_test_passes_on_every_instruction_set() {
    let mut search = FrameSearch::new(Rules::classic(Size::Nine), 16).unwrap();
    for simd in SimdPath::available() {
        search.simd = simd;
        assert_eq!(search.passes_self_test(), Ok(true));
    }
}
