//! Campaigns that are stopped, damaged or stored still end with the verdicts of plain searches.

use std::fs;
use std::num::NonZeroU64;
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use minclue_campaign::{
    Campaign, CampaignError, Event, FrameClass, FrameClasses, PlanOptions, RunOptions, RunSummary,
};
use minclue_checker::Search;
use minclue_grid::{Grid, Puzzle, Rules, Size, Stop};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use tempfile::TempDir;

fn rules() -> Rules {
    Rules::classic(Size::Four)
}

fn plan(count: usize, unit_size: u64, clues: usize) -> (TempDir, Campaign, Vec<Grid>) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let grids: Vec<Grid> = (0..count).map(|_| Grid::random(rules(), &mut rng)).collect();
    let mut options = PlanOptions::new(rules(), clues);
    options.unit_size = NonZeroU64::new(unit_size);
    let folder = tempfile::tempdir().unwrap();
    let list = grids.iter().copied().map(Ok::<_, CampaignError>);
    let campaign = Campaign::plan_list(folder.path(), &options, list).unwrap();
    (folder, campaign, grids)
}

fn run(campaign: &Campaign) -> RunSummary {
    campaign.run(&RunOptions::default(), &Stop::default(), &|_| {}).unwrap()
}

fn verdicts(campaign: &Campaign) -> Vec<(Grid, Vec<Puzzle>)> {
    let mut all = Vec::new();
    let listed = campaign.for_each_verdict(&campaign.status().unwrap(), |verdict| {
        all.push((verdict.grid, verdict.puzzles));
        Ok::<_, CampaignError>(())
    });
    listed.map(|()| all).unwrap()
}

fn searched(grids: &[Grid], clues: usize) -> Vec<(Grid, Vec<Puzzle>)> {
    let search = Search::new(rules(), clues);
    grids.iter().map(|grid| (*grid, search.run(grid, &Stop::default()).unwrap().puzzles)).collect()
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy(&entry.path(), &target);
        } else {
            fs::copy(entry.path(), target).unwrap();
        }
    }
}

#[test]
fn a_stopped_run_resumes_inside_its_unit() {
    let (_folder, campaign, grids) = plan(400, 400, 4);
    let (stop, seen) = (Stop::default(), AtomicU64::new(0));
    let stop_early = |event: Event| {
        if matches!(event, Event::Searched) && seen.fetch_add(1, Ordering::Relaxed) == 100 {
            stop.cancel();
        }
    };
    assert!(!campaign.run(&RunOptions::default(), &stop, &stop_early).unwrap().complete);
    let status = campaign.status().unwrap();
    assert!(!status.is_complete() && status.grids_done == 0);
    assert_eq!(run(&campaign).grids_searched, 400 - status.grids_checkpointed);
    assert_eq!(verdicts(&campaign), searched(&grids, 4));
}

#[test]
fn damaged_misplaced_and_foreign_results_are_named_and_redone() {
    let (folder, campaign, grids) = plan(25, 5, 4);
    let (other_folder, other, _) = plan(25, 5, 3);
    assert!(run(&campaign).complete && run(&other).complete);
    let result =
        |folder: &TempDir, unit| folder.path().join(format!("results/000/unit-00000{unit}.json"));
    fs::write(result(&folder, 0), "").unwrap();
    fs::copy(result(&folder, 3), result(&folder, 1)).unwrap();
    fs::copy(result(&other_folder, 2), result(&folder, 2)).unwrap();
    fs::rename(result(&folder, 4), folder.path().join("results/000/unit-4.json")).unwrap();

    let status = campaign.status().unwrap();
    assert_eq!((status.grids_done, status.gaps.to_string()), (5, "0-2,4".into()));
    let causes: Vec<&str> = status.damaged.iter().map(|damage| &*damage.cause).collect();
    assert_eq!(
        causes,
        ["it is cut short", "it belongs to another unit", "it belongs to another plan"]
    );

    let named = Mutex::new(Vec::new());
    let note = |event: Event| {
        if let Event::Damaged(damage) = event {
            named.lock().unwrap().push(damage.clone());
        }
    };
    let summary = campaign.run(&RunOptions::default(), &Stop::default(), &note).unwrap();
    assert_eq!((summary.units_finished, named.into_inner().unwrap()), (4, status.damaged));
    assert_eq!(verdicts(&campaign), searched(&grids, 4));
}

#[test]
fn a_unit_may_span_two_pages_and_a_changed_page_is_refused() {
    let (folder, campaign, grids) = plan(4120, 10, 4);
    let mut options = RunOptions::default();
    options.units = "409,411".parse().ok();
    assert!(campaign.run(&options, &Stop::default(), &|_| {}).unwrap().complete);
    let expected = searched(&[&grids[4090..4100], &grids[4110..]].concat(), 4);
    assert_eq!(verdicts(&campaign), expected);

    let status = campaign.status().unwrap();
    let sample = campaign.sample_verdicts(&status, 99, &mut ChaCha8Rng::seed_from_u64(2)).unwrap();
    assert_eq!(sample.into_iter().map(|v| (v.grid, v.puzzles)).collect::<Vec<_>>(), expected);

    let list = folder.path().join("planned-grids.txt");
    let text = fs::read_to_string(&list).unwrap();
    fs::write(&list, text.replace(&grids[0].to_string(), &grids[1].to_string())).unwrap();
    let refused = campaign.run(&RunOptions::default(), &Stop::default(), &|_| {});
    assert!(matches!(refused, Err(CampaignError::Damaged(damage)) if damage.path == list));
}

/// The fixture has three units of two grids: one finished, one with a checkpoint, one not begun.
#[test]
fn a_folder_of_format_1_opens_and_resumes() {
    let folder = tempfile::tempdir().unwrap();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format-1"), folder.path());
    let campaign = Campaign::open(folder.path()).unwrap();
    let status = campaign.status().unwrap();
    assert_eq!((status.grids_total, status.grids_done, status.grids_checkpointed), (6, 2, 1));
    assert_eq!(run(&campaign).grids_searched, 3);
    let list = fs::read_to_string(folder.path().join("planned-grids.txt")).unwrap();
    let grids: Vec<Grid> =
        list.lines().map(|line| Grid::new(rules(), line.parse().unwrap()).unwrap()).collect();
    assert_eq!(verdicts(&campaign), searched(&grids, 4));
}

/// The fixture has three units of two frames: one finished, one with a checkpoint, one not begun.
#[test]
fn a_folder_of_format_2_opens_and_resumes() {
    let folder = tempfile::tempdir().unwrap();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format-2"), folder.path());
    let campaign = Campaign::open(folder.path()).unwrap();
    let frames = campaign.status().unwrap().frames.unwrap();
    assert_eq!((frames.total, frames.done.classes, frames.checkpointed), (6, 2, 1));
    assert_eq!(run(&campaign).frames_searched, Some(3));
    let status = campaign.status().unwrap();
    assert!(status.is_complete() && !status.has_all_frames() && status.finds.is_empty());

    let classes = FrameClasses::new(campaign.rules()).unwrap();
    let sample: Vec<_> =
        verdicts(&campaign).iter().map(|(grid, _)| classes.class_of(grid)).collect();
    let size = |class: &FrameClass| u128::from(class.size() * class.frame.grids()) * 216;
    assert_eq!(status.frames.unwrap().done.equivalent_grids, sample.iter().map(size).sum());
    assert_eq!(status.grids_done, status.grids_total);
    assert!(status.frames.unwrap().evidence.is_none());
    assert_eq!(campaign.share().unwrap(), minclue_frames::Share::of_format_2(9).unwrap());
    let written = fs::read_to_string(folder.path().join("results/000/unit-000002.json")).unwrap();
    assert!(!written.contains("records"));

    let path = folder.path().join("plan.json");
    let mut plan: serde_json::Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    plan["data"]["source"]["frames"]["classes_crc32"] = 1.into();
    seal(&path, &plan["data"].to_string());
    let refused = Campaign::open(folder.path()).unwrap().run(
        &RunOptions::default(),
        &Stop::default(),
        &|_| {},
    );
    assert!(matches!(refused, Err(CampaignError::OtherClasses(_))));
}

/// The fixture has three units of two frames: two finished, and one with a checkpoint.
#[test]
fn a_folder_of_format_3_opens_and_resumes() {
    let folder = tempfile::tempdir().unwrap();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format-3"), folder.path());
    let path = folder.path().join("work/unit-000002/checkpoint.json");
    let mut saved: serde_json::Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    saved["data"]["runners"][0]["processor"] = "another machine".into();
    seal(&path, &saved["data"].to_string());
    let campaign = Campaign::open(folder.path()).unwrap();
    let before = campaign.status().unwrap();
    let frames = before.frames.unwrap();
    assert_eq!((frames.total, frames.done.classes, frames.checkpointed), (6, 4, 1));
    let (audits, damaged) = campaign.audits(&Stop::default()).unwrap();
    let verdict = &audits[0].verdicts[0];
    assert!(damaged.is_empty() && verdict.frame_searched && !campaign.is_stale(&before, verdict));

    let summary = run(&campaign);
    assert_eq!((summary.frames_searched, summary.near_misses_found), (Some(1), Some(7)));
    let (status, mut counts) = (campaign.status().unwrap(), Vec::new());
    assert!(status.is_complete() && !status.has_all_frames());
    let listed = campaign.for_each_verdict(&status, |verdict| {
        let evidence = verdict.evidence.unwrap();
        assert!(evidence.seconds > 0.0);
        counts.push(evidence.near_misses.len());
        Ok::<_, CampaignError>(())
    });
    assert_eq!((listed.is_ok(), &counts[1..]), (true, &[16, 0, 2, 3, 7][..]));
    // The resumed unit names both the machine that began it and this one.
    assert_eq!(status.runners.values().sum::<u64>(), 4);
}

#[test]
fn stopped_planning_leaves_only_what_was_there() {
    let (root, options) = (tempfile::tempdir().unwrap(), PlanOptions::new(rules(), 4));
    let grid = Grid::random(rules(), &mut ChaCha8Rng::seed_from_u64(1));
    // The signal comes after the last grid, when the list is about to get its name.
    let signal = std::iter::from_fn(|| {
        options.stop.cancel();
        None
    });
    let grids = [Ok(grid)].into_iter().chain(signal);
    let planned = Campaign::plan_list(&root.path().join("new/deep/folder"), &options, grids);
    assert!(matches!(planned, Err(CampaignError::Stopped)));
    assert_eq!(fs::read_dir(root.path()).unwrap().count(), 0);
}

fn seal(path: &Path, data: &str) {
    let checksum = crc32fast::hash(data.as_bytes());
    fs::write(path, format!("{{\"crc32\":\"{checksum:08x}\",\"data\":{data}}}\n")).unwrap();
}

#[test]
fn a_later_format_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    seal(&folder.path().join("plan.json"), r#"{"format":4}"#);
    assert!(matches!(Campaign::open(folder.path()), Err(CampaignError::Format(_, 4))));
}
