//! The files of a campaign of format 3, as far as they are checked.

use std::io::Read;
use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::files;
use crate::watch::Watch;

pub(super) const PLAN: &str = "plan.json";
/// The classes of frames. For a whole proof, the sum of their sizes confirms it.
pub(super) const CLASSES: u64 = 306_693;
/// The most megabytes in one file, which is held in memory.
const FILE_LIMIT: u64 = 2000;

#[derive(Deserialize)]
struct Version {
    format: u32,
}

#[derive(Deserialize)]
pub(super) struct Plan {
    size: usize,
    rules: String,
    pub clues: usize,
    pub limit: usize,
    pub unit_size: usize,
    source: Source,
    pub share: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Source {
    Frames { classes: u64, order: Order },
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Order {
    Stride(u64),
    Sample(Vec<u64>),
    Chosen(Vec<u64>),
}

#[derive(Deserialize)]
pub(super) struct Unit {
    pub plan_crc32: u32,
    pub unit: usize,
    pub grids: u64,
    pub frames: Sums,
    pub finds: Vec<Find>,
    pub records: Vec<Record>,
}

#[derive(Default, PartialEq, Deserialize)]
pub(super) struct Sums {
    pub classes: u64,
    pub frames: u128,
    pub equivalent_grids: u128,
}

/// The proper puzzles of a frame that has any.
#[derive(Deserialize)]
pub(super) struct Find {
    pub position: usize,
    pub puzzles: Vec<String>,
    pub complete: bool,
}

#[derive(Deserialize)]
pub(super) struct Record {
    pub position: usize,
    pub class: u64,
    pub grid: String,
    pub grids: u64,
    pub near_miss_count: usize,
    pub near_misses: Vec<Entry>,
}

#[derive(Deserialize)]
pub(super) struct Entry {
    pub puzzle: String,
    pub grid: String,
}

impl Plan {
    /// The plan and its checksum.
    pub fn read(folder: &Path, watch: &Watch) -> Result<(Self, u32), String> {
        let path = folder.join(PLAN);
        match read::<Version>(&path, watch)?.0.format {
            3 => {}
            old @ (1 | 2) => return Err(format!("a campaign of format {old} holds no evidence")),
            format => return Err(format!("format {format} is unknown")),
        }
        let (plan, checksum) = read::<Self>(&path, watch)?;
        let Source::Frames { classes, .. } = plan.source;
        if (plan.size, &*plan.rules, classes) != (9, "classic", CLASSES) {
            return Err(format!("it is not of the {CLASSES} classes of classic 9x9 frames"));
        }
        if plan.clues > 20 || plan.unit_size == 0 || plan.limit == 0 {
            return Err("its sizes are impossible".into());
        }
        Ok((plan, checksum))
    }

    /// The class at each position.
    pub fn classes(&self) -> Vec<u64> {
        let Source::Frames { order, .. } = &self.source;
        match order {
            Order::Stride(by) => (1..=CLASSES).map(|step| by % CLASSES * step % CLASSES).collect(),
            Order::Sample(classes) | Order::Chosen(classes) => classes.clone(),
        }
    }

    /// Whether its frames are some that were picked, and so need not be like the others.
    pub fn is_chosen(&self) -> bool {
        let Source::Frames { order, .. } = &self.source;
        matches!(order, Order::Chosen(classes) if (classes.len() as u64) < CLASSES)
    }
}

/// The name of a unit's result within the folder.
pub(super) fn unit_file(unit: usize) -> String {
    format!("results/{:03}/unit-{unit:06}.json", unit / 1000)
}

/// The data and the checksum of the one line `{"crc32":"1234abcd","data":DATA}`.
pub(super) fn read<T: DeserializeOwned>(path: &Path, watch: &Watch) -> Result<(T, u32), String> {
    let mut bytes = Vec::new();
    let file = files::open(path, FILE_LIMIT, watch);
    file.and_then(|mut file| file.read_to_end(&mut bytes)).map_err(|error| error.to_string())?;
    let start = |checksum: u32| format!(r#"{{"crc32":"{checksum:08x}","data":"#);
    let data = bytes.strip_suffix(b"}\n").and_then(|rest| rest.get(start(0).len()..));
    let data = data.ok_or("it is cut short")?;
    let checksum = crc32fast::hash(data);
    if !bytes.starts_with(start(checksum).as_bytes()) {
        return Err("its checksum is wrong".into());
    }
    Ok((serde_json::from_slice(data).map_err(|error| error.to_string())?, checksum))
}
