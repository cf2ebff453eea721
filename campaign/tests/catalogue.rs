//! The catalogue, against known totals and against brute force.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use minclue_campaign::{Catalogue, CatalogueError, FrameClasses, ListCheck, Tally};
use minclue_checker::Solver;
use minclue_frames::Frame;
use minclue_grid::{Grid, Rules, Size, Stop, Symmetry, Variant};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn nine() -> Catalogue {
    Catalogue::new(Rules::classic(Size::Nine)).unwrap()
}

fn count(catalogue: &Catalogue, band: usize) -> Tally {
    catalogue.count(band, &Stop::default()).unwrap().unwrap()
}

#[test]
fn small_catalogues_stand_for_every_grid() {
    for (size, classes, relabellings) in [(Size::Four, 2, 24), (Size::Six, 49, 720)] {
        for variant in Variant::ALL {
            let rules = Rules::new(size, variant);
            let catalogue = Catalogue::new(rules).unwrap();
            let mut check = ListCheck::new(rules);
            catalogue.grids(catalogue.bands()).unwrap().for_each(|grid| check.push(&grid).unwrap());
            let counted =
                catalogue.bands().fold(Tally::default(), |sum, band| sum + count(&catalogue, band));
            assert_eq!(&counted, check.tally());
            let all = Grid::all_with_ordered_first_row(rules).unwrap().len() * relabellings;
            assert_eq!(counted.equivalent_grids(rules), all as u128);
            assert!(variant != Variant::Classic || counted.grids() == classes);
        }
    }
}

/// The solver and the minlex routine know nothing of the generator's pruning. Grids from the
/// symmetric first bands are added because random ones rarely fall there.
#[test]
fn the_grids_that_share_five_rows_are_those_that_brute_force_finds() {
    let (catalogue, mut rng) = (nine(), ChaCha8Rng::seed_from_u64(1));
    let (rules, all) = (catalogue.rules(), catalogue.bands());
    let mut samples: Vec<Grid> = (0..12).map(|_| Grid::random(rules, &mut rng)).collect();
    for band in [1, 2, 3, 4, 300] {
        samples.extend(catalogue.grids(band..=band).unwrap().step_by(4001).take(2));
    }
    for sample in samples {
        let form = sample.minlex(rules).form;
        let five_rows = Size::Nine.cells().iter().take(45).collect();
        let prefix = form.puzzle(five_rows);
        let mut expected = Vec::new();
        let _ = Solver::new(rules).for_each_solution(&prefix, &Stop::default(), |grid| {
            expected.extend((grid.minlex(rules).form == *grid).then_some(*grid));
            ControlFlow::Continue(())
        });
        expected.sort_unstable();
        assert!(expected.contains(&form));
        let grids = catalogue.grids(all.clone()).unwrap().starting_at(&expected[0]);
        let listed: Vec<Grid> = grids.take_while(|grid| grid.puzzle(five_rows) == prefix).collect();
        assert_eq!(listed, expected);
    }
}

#[test]
fn positions_agree_with_the_listing() {
    let catalogue = nine();
    let listed: Vec<Grid> = catalogue.grids(7..=8).unwrap().take(100_000).collect();
    assert!(listed.is_sorted_by(|a, b| a < b));
    for position in [0, 54_321, 99_999] {
        assert_eq!(catalogue.get(7..=8, position as u64), Ok(listed[position]));
    }
    let length = catalogue.recorded_length(7..=7).unwrap();
    assert_eq!(catalogue.get(7..=8, length).ok(), catalogue.grids(8..=8).unwrap().next());
    assert_eq!(catalogue.get(7..=7, length), Err(CatalogueError::PastTheEnd(length)));
}

#[test]
fn the_record_adds_up_and_late_bands_count_as_recorded() {
    let catalogue = nine();
    assert_eq!(catalogue.recorded_length(catalogue.bands()), Ok(5_472_730_538));
    for band in [380, 416] {
        assert_eq!(Ok(count(&catalogue, band).grids()), catalogue.recorded_length(band..=band));
    }
}

/// Nearly all classes have the same size, so uniform grids fall in bands by their lengths.
#[test]
fn random_grids_fall_into_bands_in_proportion() {
    const GRIDS: usize = 10_000;
    const BANDS_A_BIN: usize = 10;
    const BINS: usize = 20;
    let (catalogue, mut rng) = (nine(), ChaCha8Rng::seed_from_u64(2));
    let mut seen = [0.0; BINS];
    for _ in 0..GRIDS {
        let band = catalogue.band_of(&Grid::random(catalogue.rules(), &mut rng));
        seen[((band - 1) / BANDS_A_BIN).min(BINS - 1)] += 1.0;
    }
    let length = |bands| catalogue.recorded_length(bands).unwrap() as f64;
    let deviation = |bin: usize| {
        let last = if bin == BINS - 1 { 416 } else { (bin + 1) * BANDS_A_BIN };
        let expected = GRIDS as f64 * length(bin * BANDS_A_BIN + 1..=last) / length(1..=416);
        (seen[bin] - expected).powi(2) / expected
    };
    let chi_squared: f64 = (0..BINS).map(deviation).sum();
    // With 19 degrees of freedom, chance passes 44 once in a thousand seeds.
    assert!(chi_squared < 44.0, "{chi_squared}");
}

fn frame_classes() -> FrameClasses {
    FrameClasses::new(Rules::classic(Size::Nine)).unwrap()
}

/// Campaigns store positions, so the order may never change.
#[test]
fn the_classes_of_frames_meet_both_checksums_in_a_fixed_order() {
    let classes = frame_classes();
    let tally = classes.tally(&Stop::default()).unwrap();
    assert_eq!(tally.frames, 832_706_445_312_000);
    assert_eq!(tally.equivalent_grids, 6_670_903_752_021_072_936_960);
    assert_eq!(
        (classes.count(), tally.classes, classes.checksum()),
        (306_693, 306_693, 1_836_239_288)
    );
    assert_eq!(classes.get(classes.count()), None);
}

/// `Symmetry` knows nothing of the tables that the classes come from.
#[test]
fn all_grids_of_equivalent_frames_fall_in_one_class() {
    let (classes, mut rng) = (frame_classes(), ChaCha8Rng::seed_from_u64(1));
    let symmetric = classes.iter().filter(|class| class.automorphisms > 6);
    for class in classes.sample(2000, &mut rng).unwrap().into_iter().chain(symmetric) {
        let grid = class.frame.random_grid(&mut rng);
        assert_eq!(classes.class_of(&grid), class);
        let moved = Symmetry::random(Rules::classic(Size::Nine), &mut rng).map_grid(&grid);
        let sides = [Frame::of_bands(&moved), Frame::of_stacks(&moved)];
        assert!(sides.map(|frame| classes.class_of(&frame.unwrap().grid())).contains(&class));
    }
}

#[test]
fn a_sample_of_frames_is_even_and_has_no_repeats() {
    let (classes, mut rng) = (frame_classes(), ChaCha8Rng::seed_from_u64(2));
    let sample = classes.sample(10_000, &mut rng).unwrap();
    let positions: BTreeSet<u64> = sample.iter().map(|class| class.position).collect();
    assert_eq!(positions.len(), 10_000);
    for tenth in 0..10 {
        let bound = |tenth| classes.count() * tenth / 10;
        assert!(positions.range(bound(tenth)..bound(tenth + 1)).count().abs_diff(1000) < 150);
    }
    let too_many = classes.sample(classes.count() + 1, &mut rng);
    assert_eq!(too_many, Err(CatalogueError::TooFewFrames(classes.count())));
}

#[test]
fn a_signal_ends_listing_and_seeking() {
    let fired = Stop::default();
    fired.cancel();
    let mut grids = nine().grids(400..=416).unwrap().until(&fired);
    assert!(grids.next().is_none() && grids.was_stopped());
    assert_eq!(nine().get_until(1..=416, 1 << 30, &fired), Err(CatalogueError::Stopped));
    assert_eq!(frame_classes().tally(&fired), None);
}
