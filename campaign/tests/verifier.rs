//! The verifier's own idea of frames, against that of the search.

use std::fs;
use std::path::Path;

use minclue_campaign::{Campaign, FrameClasses};
use minclue_frames::NearMiss;
use minclue_grid::{Puzzle, Rules, Size, Stop, Symmetry};
use minclue_verifier::campaign::{Findings, Options, verify};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use tempfile::TempDir;

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-3");
const RESULT: &str = "results/000/unit-000000.json";

fn classes() -> FrameClasses {
    FrameClasses::new(Rules::classic(Size::Nine)).unwrap()
}

fn stored(name: &str) -> Value {
    let file = fs::read(Path::new(FIXTURE).join(name)).unwrap();
    serde_json::from_slice::<Value>(&file).unwrap()["data"].take()
}

fn folder(plan: &Value, mut result: Value) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("results/000")).unwrap();
    let seal = |name: &str, data: &Value| {
        let checksum = crc32fast::hash(data.to_string().as_bytes());
        let line = format!("{{\"crc32\":\"{checksum:08x}\",\"data\":{data}}}\n");
        fs::write(folder.path().join(name), line).unwrap();
        checksum
    };
    result["plan_crc32"] = seal("plan.json", plan).into();
    seal(RESULT, &result);
    folder
}

fn check(folder: &TempDir, known: &[(String, String)]) -> Findings {
    let class_grid = |class| Some(classes().get(class)?.frame.grid().to_string());
    let mut options = Options::new(&class_grid);
    options.known = known;
    verify(folder.path(), &options)
}

/// The fixture's second frame has two automorphisms, and so two images of each near miss.
#[test]
fn a_known_near_miss_is_due_under_every_isomorphism_as_far_as_the_list_goes() {
    let campaign = Campaign::open(FIXTURE.as_ref()).unwrap();
    let (rules, rng) = (campaign.rules(), &mut ChaCha8Rng::seed_from_u64(1));
    let verdicts =
        campaign.sample_verdicts_until(&campaign.status().unwrap(), 4, rng, &Stop::default());
    let scrambled = |NearMiss { puzzle, grid }: &NearMiss| {
        let more = (Size::Nine.cells() - puzzle.clue_cells()).first().unwrap();
        let mut puzzle: Puzzle = *puzzle;
        puzzle.set(more, Some(grid.get(more)));
        let symmetry = Symmetry::random(rules, rng);
        (symmetry.map_puzzle(&puzzle).to_string(), symmetry.map_grid(grid).to_string())
    };
    let evidence = verdicts.unwrap().remove(1).evidence.unwrap();
    let known: Vec<_> = evidence.near_misses.iter().map(scrambled).collect();
    let (mut plan, mut result) = (stored("plan.json"), stored(RESULT));
    let whole = check(&folder(&plan, result.clone()), &known);
    assert!(whole.valid && whole.known_due >= 16 && whole.known_found == whole.known_due);

    let mut short = result.clone();
    short["records"][1]["near_misses"].as_array_mut().unwrap().pop();
    short["records"][1]["near_miss_count"] = 15.into();
    let short = check(&folder(&plan, short), &known);
    assert!(!short.valid && short.known_found + 2 <= short.known_due, "{short:?}");

    plan["limit"] = 1.into();
    for record in result["records"].as_array_mut().unwrap() {
        record["near_misses"].as_array_mut().unwrap().truncate(1);
    }
    let cut = check(&folder(&plan, result), &known);
    assert!(cut.valid && (2..whole.known_due).contains(&cut.known_due), "{cut:?}");
}

/// The plan and result of these classes, with the search's own sums and no near miss.
fn barren(positions: &[u64]) -> (Value, Value) {
    let (mut plan, mut result) = (stored("plan.json"), stored(RESULT));
    plan["source"]["frames"]["order"] = json!({"chosen": positions});
    plan["unit_size"] = positions.len().into();
    let (mut records, mut sums) = (Vec::new(), [0; 3]);
    for (position, &class) in positions.iter().enumerate() {
        let own = classes().get(class).unwrap();
        let (size, grids) = (own.size(), own.frame.grids());
        sums = [sums[0] + grids, sums[1] + size, sums[2] + size * grids * 216];
        records.push(json!({
            "position": position, "class": class, "grid": own.frame.grid(), "grids": grids,
            "near_miss_count": 0, "near_misses": [],
        }));
    }
    (result["records"], result["grids"]) = (records.into(), sums[0].into());
    result["frames"] =
        json!({"classes": positions.len(), "frames": sums[1], "equivalent_grids": sums[2]});
    (plan, result)
}

#[test]
fn it_counts_the_frames_and_grids_of_classes_with_many_automorphisms() {
    let chosen =
        classes().iter().filter(|class| class.automorphisms >= 12 || class.position % 999 == 0);
    let chosen: Vec<u64> = chosen.map(|class| class.position).collect();
    let (plan, result) = barren(&chosen);
    let findings = check(&folder(&plan, result), &[]);
    assert!(findings.valid && findings.frames_done > 500, "{findings:?}");
}

#[test]
fn it_sees_one_frame_under_two_numbers() {
    let grid = classes().get(1000).unwrap().frame.grid().to_string();
    let other_bands = [&grid[27..], &grid[..27]].concat();
    let (mut plan, mut result) = barren(&[1000, 1000]);
    plan["source"]["frames"]["order"]["chosen"][1] = 1001.into();
    (result["records"][1]["class"], result["records"][1]["grid"]) =
        (1001.into(), json!(other_bands));
    let wrong_list = |class| Some(if class == 1000 { grid.clone() } else { other_bands.clone() });
    let findings = verify(folder(&plan, result).path(), &Options::new(&wrong_list));
    assert_eq!(
        findings.faults,
        [format!("{RESULT}: position 1: its frame is equivalent to that at position 0")]
    );
}

#[test]
fn a_proper_puzzle_cannot_be_hidden_among_the_near_misses() {
    let puzzle =
        ".......16.4...5.......2.......6..43.2...1....3.....5.......37..1..8.......2......";
    let grid = "527438916841965273693721854718659432259314687364287591486193725175842369932576148";
    let sorted = |text: &str| [0, 2, 1, 4, 5, 3, 7, 6, 8].map(|row| &text[9 * row..][..9]).concat();
    let (mut plan, mut result) = barren(&[0]);
    (plan["clues"], plan["share"]) = (17.into(), json!(["122212232"]));
    let record = &mut result["records"][0];
    record["near_misses"] = json!([{"puzzle": sorted(puzzle), "grid": sorted(grid)}]);
    (record["grid"], record["near_miss_count"]) = (grid.into(), 1.into());
    let speaks_of_a_puzzle = |result: &Value| {
        let class_grid = |_| Some(grid.to_owned());
        let findings = verify(folder(&plan, result.clone()).path(), &Options::new(&class_grid));
        assert_eq!(findings.near_misses, 1, "{findings:?}");
        findings.faults.iter().any(|fault| fault.contains("puzzle"))
    };
    assert!(speaks_of_a_puzzle(&result));
    result["finds"] = json!([{"position": 0, "puzzles": [puzzle], "complete": true}]);
    assert!(!speaks_of_a_puzzle(&result));
}
