//! Whole frames at 16 clues, with the table of the proof. Their near misses depend on nothing but
//! the frame and the share.

use std::sync::Mutex;
use std::time::Duration;

use minclue_checker::{End, Part, SimdPath};
use minclue_grid::{Grid, Stop};

use super::rules;
use crate::finds::Finds;
use crate::section::Section;
use crate::sweep::Sweep;
use crate::symmetry::Symmetry;
use crate::tuning::Tuning;
use crate::{Frame, FrameOutcome, FrameSearch, NearMiss, Place, Share};

/// A class of frames: a grid, its automorphisms, and its near misses in the share of format 2.
struct Class(&'static str, usize, u64);

const CLASS_1: Class = Class(
    "147268359258349176369157248714826935825934617936715824471682593582493761693571482",
    288,
    1152,
);
const CLASS_27: Class = Class(
    "147256389258379146369148257714625938825937614936814725471562893582793461693481572",
    216,
    432,
);
const CLASS_33751: Class = Class(
    "148723695267159843359486127715642389834915762926378514472561938591834276683297451",
    108,
    5076,
);
const CLASS_306691: Class = Class(
    "147326958269758134358194672413875269726913845895642317531287496672439581984561723",
    12,
    12,
);
const CLASS_51515: Class = Class(
    "147256893258397164369148275413589627795623418826714539531472986682935741974861352",
    2,
    16,
);
const CLASS_110204: Class = Class(
    "147538926258169743369247185413725869725986314896314257531472698674891532982653471",
    1,
    3,
);

impl Class {
    fn frame(&self) -> Frame {
        Frame::of_bands(&Grid::new(rules(), self.0.parse().unwrap()).unwrap()).unwrap()
    }

    /// The outcome of a search on so many threads, which must have the known number of near misses.
    fn searched(&self, search: &FrameSearch, threads: usize) -> FrameOutcome {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let outcome = pool.install(|| search.run(&self.frame(), &Stop::default())).unwrap();
        assert_eq!((outcome.end, outcome.near_miss_count), (End::Complete, self.2), "{}", self.0);
        assert_eq!(outcome.near_misses.len(), search.limit.min(self.2 as usize));
        assert!(outcome.puzzles.is_empty());
        outcome
    }
}

fn search() -> FrameSearch {
    of_share(Share::of_format_2(16).unwrap())
}

fn of_share(share: Share) -> FrameSearch {
    let mut search = FrameSearch::of_share(share);
    search.near_misses = true;
    search
}

#[test]
fn the_list_depends_on_neither_the_instruction_set_nor_the_threads() {
    for class in [CLASS_1, CLASS_306691, CLASS_110204] {
        let mut search = search();
        let expected = class.searched(&search, 2).near_misses;
        for simd in SimdPath::available() {
            search.simd = simd;
            assert!(class.searched(&search, 1).near_misses == expected, "{simd:?}");
        }
    }
}

fn is_the_same_with_weak_filters(class: &Class) {
    let mut search = search();
    let strong = class.searched(&search, 2);
    search.fixed_tuning =
        Some(Tuning { exchanges: 64, ways: 8, lists: [40_000; 2], pairs_a_round: 9_000 });
    let weak = class.searched(&search, 2);
    assert!(weak.near_misses == strong.near_misses);
    assert!(weak.pairs > 2 * strong.pairs && weak.candidates > 2 * strong.candidates);
}

#[test]
fn the_list_does_not_depend_on_the_tuning() {
    [CLASS_1, CLASS_27].iter().for_each(is_the_same_with_weak_filters);
}

#[test]
#[ignore = "takes minutes; .ci/steps/71-frames.sh runs it"]
fn nor_does_that_of_a_frame_with_few_automorphisms() {
    [CLASS_306691, CLASS_110204].iter().for_each(is_the_same_with_weak_filters);
}

#[test]
fn all_automorphisms_are_found() {
    for class in [CLASS_1, CLASS_27, CLASS_33751, CLASS_306691, CLASS_51515, CLASS_110204] {
        let section = Section::whole(class.frame());
        assert_eq!(Symmetry::new(Some(&section.frame), &section.bands()).len(), class.1);
    }
}

/// The box counts of a near miss, as a line of a share.
fn line(near_miss: &NearMiss) -> String {
    let counts = crate::counts::matrix(near_miss.puzzle.clue_cells());
    counts.iter().flat_map(|band| band.0).map(|count| count.to_string()).collect()
}

/// A symmetric frame takes minutes without them, so that search is of one line of the share.
#[test]
fn automorphisms_lose_no_near_miss_and_add_none() {
    for class in [CLASS_27, CLASS_306691, CLASS_51515] {
        let mut expected = class.searched(&search(), 2).near_misses;
        let share = Share::from_lines(16, [line(&expected[expected.len() / 2])]).unwrap();
        expected.retain(|near_miss| share.contains(&near_miss.puzzle));
        let (search, (place, stop)) = (of_share(share), Default::default());
        let (section, finds) = (Section::whole(class.frame()), Finds::new(&search, &place, &stop));
        let plain = search.sweep(&section, (search.share().cases(), false), &finds).unwrap();
        assert!(plain.near_misses == expected, "{}", class.0);
        assert_eq!(plain.near_miss_count, expected.len() as u64);
    }
}

#[test]
fn a_step_that_is_stopped_at_once_gets_no_pairs_of_the_one_before() {
    let (search, (place, going, stopped)) = (search(), <(_, Stop, Stop)>::default());
    stopped.cancel();
    let section = Section::whole(CLASS_306691.frame());
    let sweep = Sweep::new(&search, &section, search.share().cases(), true);
    let [going, stopped] = [going, stopped].map(|stop| Finds::new(&search, &place, &stop));
    let steps = sweep.plan(Part::default(), &Default::default(), &going);
    for (step, other) in steps.iter().zip(steps.iter().rev()) {
        sweep.take(step, &going, true);
        search.rooms.lend((sweep.tables.tuning, 16), 0, |room| assert!(room.found.is_empty()));
        let before = going.place().clone();
        sweep.take(other, &stopped, true);
        assert!(*going.place() == before);
    }
    assert_eq!(going.place().tally.near_miss_count, CLASS_306691.2);
}

#[test]
fn the_limit_keeps_the_least_and_ends_nothing() {
    let mut search = search();
    let all = CLASS_27.searched(&search, 2).near_misses;
    search.limit = 5;
    assert_eq!(CLASS_27.searched(&search, 2).near_misses, all[..5]);
}

/// Goes on from a `stored` place, and if it `is_stopped`, only until it has counted more near misses.
fn resumed(
    search: &FrameSearch,
    class: &Class,
    stored: &mut String,
    is_stopped: bool,
) -> FrameOutcome {
    let begun: Place = serde_json::from_str(stored).unwrap();
    let (before, place, stop) = (begun.tally.near_miss_count, Mutex::new(begun), Stop::default());
    let outcome = std::thread::scope(|scope| {
        scope.spawn(|| {
            while is_stopped && !stop.is_set() {
                if place.lock().unwrap().tally.near_miss_count > before {
                    stop.cancel();
                }
                std::thread::sleep(Duration::from_millis(1));
            }
        });
        let outcome = search.resume(&class.frame(), &place, &stop);
        stop.cancel();
        outcome.unwrap()
    });
    *stored = serde_json::to_string(&place).unwrap();
    outcome
}

#[test]
fn a_search_goes_on_from_its_stored_place_with_other_pieces() {
    let (class, mut search) = (CLASS_33751, search());
    let whole = class.searched(&search, 2);
    let mut stored = serde_json::to_string(&Place::default()).unwrap();
    for lists in [[30_000, 2_000], [200_000, 1_000], [70_000, 3_000]] {
        search.fixed_tuning = Some(Tuning { lists, ..Tuning::fastest(16) });
        assert_eq!(resumed(&search, &class, &mut stored, true).end, End::Stopped);
    }
    search.fixed_tuning = None;
    let outcome = resumed(&search, &class, &mut stored, false);
    assert_eq!((outcome.near_miss_count, outcome.pairs), (whole.near_miss_count, whole.pairs));
    assert!(outcome.end == End::Complete && outcome.near_misses == whole.near_misses);

    // The place of another frame is no use.
    assert_eq!(resumed(&search, &CLASS_1, &mut stored, false).near_miss_count, CLASS_1.2);
}
