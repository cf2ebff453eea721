//! Campaigns of frames, run with stand-ins for the search: a real one that has puzzles to find
//! takes minutes.

use std::num::NonZeroU64;
use std::sync::LazyLock;

use minclue_checker::{End, Search, SimdPath};
use minclue_frames::{FrameSearch, NearMiss};
use minclue_grid::{Grid, Puzzle, Rules, Size, Stop};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use tempfile::TempDir;

use crate::error::Result;
use crate::init::plan_classes;
use crate::plan::FrameOrder;
use crate::run::{Finding, SelfTest};
use crate::source::Item;
use crate::{Campaign, CampaignError, FrameAudit, FrameClasses, PlanOptions, RunOptions};

/// It has 29 puzzles of 17 clues.
const FAMILIAR: &str =
    "639241785284765193517983624123857946796432851458619237342178569861594372975326418";

fn rules() -> Rules {
    Rules::classic(Size::Nine)
}

fn familiar() -> Grid {
    Grid::new(rules(), FAMILIAR.parse().unwrap()).unwrap()
}

fn seventeens(grid: &Grid) -> Vec<Puzzle> {
    Search::new(rules(), 17).run(grid, &Stop::default()).unwrap().puzzles
}

/// The minlex forms of the familiar puzzles that its frame by bands must find, and of the others.
static SHARES: LazyLock<(Vec<Puzzle>, Vec<Puzzle>)> = LazyLock::new(|| {
    let search = FrameSearch::new(rules(), 17).unwrap();
    let (own, others): (Vec<_>, Vec<_>) =
        seventeens(&familiar()).into_iter().partition(|puzzle| search.is_share(puzzle));
    let forms = |puzzles: Vec<Puzzle>| {
        let mut forms: Vec<_> = puzzles.iter().map(|puzzle| puzzle.minlex(rules()).form).collect();
        forms.sort_unstable();
        forms
    };
    (forms(own), forms(others))
});

fn finding(item: &Item, puzzles: &[Puzzle], end: End) -> Result<Finding> {
    let grids = item.class().unwrap().frame.grids();
    let (puzzles, near_misses) = (puzzles.to_vec(), Vec::new());
    let (nodes, candidates, near_miss_count, seconds) = (1, 1, 0, 1.0);
    Ok(Finding { puzzles, end, grids, nodes, candidates, near_misses, near_miss_count, seconds })
}

/// A finished campaign of two frames, in which the second, the familiar one, gave `puzzles`.
fn planted(puzzles: &[Puzzle], end: End) -> (TempDir, Campaign) {
    let class = FrameClasses::new(rules()).unwrap().class_of(&familiar());
    let folder = tempfile::tempdir().unwrap();
    let order = |_: &_| Result::Ok(FrameOrder::Sample(vec![200_000, class.position]));
    let campaign = plan_classes(folder.path(), &PlanOptions::new(rules(), 17), order).unwrap();
    let search = |item: &Item, _: &_, _: &Stop| match item.class() == Some(&class) {
        true => finding(item, puzzles, end),
        false => finding(item, &[], End::Complete),
    };
    let summary = campaign.run_with(&search, &RunOptions::default(), &Stop::default(), &|_| {});
    assert_eq!(summary.unwrap().puzzles_found, puzzles.len() as u64);
    (folder, campaign)
}

fn audit(campaign: &Campaign, count: usize) -> FrameAudit {
    let (status, mut rng) = (campaign.status().unwrap(), ChaCha8Rng::seed_from_u64(1));
    campaign.audit_frames(&status, count, &mut rng, &Stop::default()).unwrap()
}

#[test]
fn finds_are_stored_with_their_frame_and_a_sample_is_not_the_proof() {
    let (_folder, campaign) = planted(&SHARES.0, End::Complete);
    let status = campaign.status().unwrap();
    assert!(status.is_complete() && !status.has_all_frames());
    assert_eq!(status.grids_done, status.grids_total);
    let classes = FrameClasses::new(rules()).unwrap();
    let [find] = &status.finds[..] else { panic!("{:?}", status.finds) };
    assert_eq!((find.position, &find.puzzles), (1, &SHARES.0));
    assert_eq!(find.class, Some(classes.class_of(&familiar()).position));
    let projected = status.seconds / 2.0 * 306_693.0;
    assert_eq!(status.projected_seconds(), Some(projected));

    let audit = audit(&campaign, 5);
    assert!(audit.strays().is_empty());
    let of_second = audit.draws().iter().filter(|draw| draw.position == 1);
    assert_eq!((audit.draws().len(), of_second.clone().count()), (6, 3));
    for draw in of_second {
        assert_eq!(Some(classes.class_of(&draw.grid).position), find.class);
    }
}

#[test]
fn an_audit_demands_the_share_and_no_more() {
    let (own, others) = &*SHARES;
    assert!(own.len() > 1 && !others.is_empty());
    let is_familiar = |grid: &Grid| grid.minlex(rules()).form == familiar().minlex(rules()).form;
    let mut proved = None;
    for (stored, end, missed) in [
        (&own[..], End::Complete, &[][..]),
        (&own[1..], End::Complete, &own[..1]),
        (&own[1..], End::Limit, &[]),
    ] {
        let audit = audit(&planted(stored, end).1, 1);
        let draw = audit.draws().iter().find(|draw| is_familiar(&draw.grid)).unwrap();
        let discrepancy = audit.compare(draw, proved.get_or_insert_with(|| seventeens(&draw.grid)));
        assert_eq!((&*discrepancy.missed, &*discrepancy.unproved), (missed, &[][..]));
        assert_eq!(audit.compare(draw, &[]).unproved, stored);
    }
}

#[test]
fn an_audit_names_puzzles_that_cannot_be_the_frames() {
    let good = SHARES.0[0];
    let (cell, digit) = good.clues().next().unwrap();
    let mut improper = good;
    improper.set(cell, None);
    let mut conflicting = good;
    let beside = rules().peers(cell).iter().find(|&peer| good.get(peer).is_none());
    conflicting.set(good.clues().last().unwrap().0, None);
    conflicting.set(beside.unwrap(), Some(digit));
    let foreign =
        "...8.1..........435............7.8........1...2..3....6......75..34........2..6..";
    let (full, small) = (*familiar().as_puzzle(), Puzzle::empty(Size::Nine));
    let wrong = [improper, conflicting, foreign.parse().unwrap(), full, small];
    let audit = audit(&planted(&[&wrong[..], &[good]].concat(), End::Complete).1, 1);
    assert_eq!(audit.strays(), wrong.map(|puzzle| (1, puzzle)));
}

#[test]
fn the_whole_proof_is_complete_only_with_every_grid() {
    let mut options = PlanOptions::new(rules(), 16);
    options.unit_size = NonZeroU64::new(306_690);
    let folder = tempfile::tempdir().unwrap();
    let campaign = Campaign::plan_frames(folder.path(), &options).unwrap();
    // Only `verify` looks into a near miss, so any will do.
    let grid = familiar();
    let run = |units: &str, left_out: u64| {
        let search = |item: &Item, _: &_, _: &Stop| {
            let none = finding(item, &[], End::Complete)?;
            let near_misses = vec![NearMiss { puzzle: Puzzle::empty(Size::Four), grid }];
            Ok(Finding { grids: none.grids - left_out, near_misses, near_miss_count: 1, ..none })
        };
        let options = RunOptions { units: units.parse().ok(), ..RunOptions::default() };
        campaign.run_with(&search, &options, &Stop::default(), &|_| {}).unwrap();
    };
    run("1", 1);
    let short = campaign.status().unwrap();
    assert!(short.finished.is_empty() && short.false_results == 1 && !short.has_failed());
    run("1", 0);
    assert!(!campaign.status().unwrap().is_complete());
    run("0", 0);
    let whole = campaign.status().unwrap();
    assert!(whole.is_complete() && whole.has_all_frames());
    assert_eq!(whole.grids_done, whole.grids_total);
}

#[test]
fn a_runner_that_fails_its_self_test_takes_up_no_unit() {
    let folder = tempfile::tempdir().unwrap();
    let order = |_: &_| Result::Ok(FrameOrder::Sample(vec![200_000]));
    let campaign = plan_classes(folder.path(), &PlanOptions::new(rules(), 9), order).unwrap();
    let fails_on_portable: SelfTest = |search| Ok(search.simd != SimdPath::Portable);
    let options = RunOptions { simd: SimdPath::Portable, ..RunOptions::default() };
    let run = campaign.run_tested(fails_on_portable, &options, &Stop::default(), &|_| {});
    assert!(matches!(run, Err(CampaignError::SelfTest(SimdPath::Portable))));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn campaigns_with_other_shares_differ_only_in_what_both_had_to_find() {
    let (_folder, whole) = planted(&SHARES.0, End::Complete);
    let (_folder, mut narrow) = planted(&SHARES.0[1..], End::Complete);
    let differing =
        |narrow: &Campaign| whole.compare(narrow, &Stop::default(), |_, _| {}).unwrap().differing;
    assert_eq!(differing(&narrow), 1);
    let lines = || whole.share().unwrap().lines().collect::<Vec<_>>();
    let share = |lines: &[String]| minclue_frames::Share::from_lines(17, lines).unwrap();
    narrow.share = Some(share(&lines()[1..]));
    assert_eq!(differing(&narrow), 1);
    narrow.share = Some(share(&lines()[..1]));
    assert_eq!(differing(&narrow), 0);
}
