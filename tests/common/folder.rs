//! A campaign's folder, to run steps on and to forge.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use super::{PROGRAM, Run, minclue};

pub const FIRST_RESULT: &str = "results/000/unit-000000.json";
pub const SECOND_RESULT: &str = "results/000/unit-000001.json";

pub struct Folder(pub TempDir);

impl Folder {
    pub fn planned(args: &str, stdin: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.step_with(&format!("init {args}"), stdin).expect_code(0);
        folder
    }

    /// A copy of the fixture of a format. That of format 3 has finished two units of two frames,
    /// and the frames at positions 1, 2 and 3 have 16, 0 and 2 near misses.
    pub fn fixture(format: u32) -> Self {
        Self::stored(&format!("format-{format}"))
    }

    pub fn stored(name: &str) -> Self {
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("campaign/tests/fixtures");
        Self::copy_of(&fixtures.join(name))
    }

    pub fn copy(&self) -> Self {
        Self::copy_of(&self.path())
    }

    fn copy_of(path: &Path) -> Self {
        fn copy(from: &Path, to: &Path) {
            if !from.is_dir() {
                return fs::copy(from, to).map(drop).unwrap();
            }
            fs::create_dir(to).unwrap();
            for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
                copy(&entry.path(), &to.join(entry.file_name()));
            }
        }
        let folder = Self(tempfile::tempdir().unwrap());
        copy(path, &folder.path());
        folder
    }

    pub fn path(&self) -> PathBuf {
        self.0.path().join("campaign")
    }

    pub fn step_with(&self, args: &str, stdin: &str) -> Run {
        let path = self.path();
        let args = ["campaign"].into_iter().chain(args.split(' ')).chain(path.to_str());
        minclue(&args.collect::<Vec<_>>(), stdin)
    }

    pub fn step(&self, args: &str) -> Run {
        self.step_with(args, "")
    }

    /// The JSON of a step that must exit with `code`.
    #[track_caller]
    pub fn answer(&self, args: &str, code: i32) -> Value {
        self.step(&format!("{args} --json")).expect_code(code).json().remove(0)
    }

    pub fn status(&self) -> Value {
        self.answer("status", 0)
    }

    pub fn data(&self, name: &str) -> Value {
        let file = fs::read(self.path().join(name)).unwrap();
        serde_json::from_slice::<Value>(&file).unwrap()["data"].take()
    }

    pub fn plan_crc32(&self) -> u32 {
        let plan = fs::read_to_string(self.path().join("plan.json")).unwrap();
        u32::from_str_radix(&plan[10..18], 16).unwrap()
    }

    /// Changes the data of one of its files, and gives the file a checksum that fits.
    pub fn forge(&self, name: &str, change: impl FnOnce(&mut Value)) {
        let mut data = self.data(name);
        change(&mut data);
        self.seal(name, &data.to_string());
    }

    /// Forges the plan, and makes the first two results, if it has them, belong to the new one.
    pub fn forge_plan(&self, change: impl FnOnce(&mut Value)) {
        self.forge("plan.json", change);
        for name in [FIRST_RESULT, SECOND_RESULT] {
            if self.path().join(name).exists() {
                self.forge(name, |result| result["plan_crc32"] = self.plan_crc32().into());
            }
        }
    }

    /// Changes the near misses of the first unit's frame at `position`, and mends their count.
    pub fn forge_list(&self, position: usize, change: impl FnOnce(&mut Vec<Value>)) {
        self.forge(FIRST_RESULT, |result| {
            let record = &mut result["records"][position];
            let list = record["near_misses"].as_array_mut().unwrap();
            change(list);
            list.sort_by_key(|entry| format!("{}{}", entry["puzzle"], entry["grid"]));
            record["near_miss_count"] = list.len().into();
        });
    }

    pub fn seal(&self, name: &str, data: &str) {
        let (path, checksum) = (self.path().join(name), crc32fast::hash(data.as_bytes()));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, format!("{{\"crc32\":\"{checksum:08x}\",\"data\":{data}}}\n")).unwrap();
    }

    pub fn start(&self) -> Child {
        let mut runner = Command::new(PROGRAM);
        runner.args(["campaign", "run", "--checkpoint", "0"]).arg(self.path());
        runner.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
    }
}
