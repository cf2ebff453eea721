//! What the fuzz targets share.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use minclue::Control;
use tempfile::TempDir;

/// A valid input may ask for any amount of work, so each job gets only a moment.
pub fn control() -> Control<'static> {
    Control::default().timeout(Duration::from_millis(300))
}

/// Copies of some stored folders, in which one file at a time is replaced.
pub struct Fixtures {
    /// Each file with its fixture's folder and its bytes.
    files: Vec<(PathBuf, PathBuf, Vec<u8>)>,
    _copies: TempDir,
}

impl Fixtures {
    /// The fixtures in a `folder` of the repository.
    pub fn new(folder: &str) -> Self {
        let (copies, mut files) = (tempfile::tempdir().unwrap(), Vec::new());
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder);
        let mut waiting = vec![PathBuf::new()];
        while let Some(name) = waiting.pop() {
            let (source, copy) = (root.join(&name), copies.path().join(&name));
            if source.is_dir() {
                fs::create_dir_all(copy).unwrap();
                waiting.extend(
                    source.read_dir().unwrap().map(|it| name.join(it.unwrap().file_name())),
                );
            } else {
                fs::copy(&source, &copy).unwrap();
                let fixture = copies.path().join(name.iter().next().unwrap());
                files.push((copy, fixture, fs::read(source).unwrap()));
            }
        }
        files.sort();
        Self { files, _copies: copies }
    }

    /// Has `visit` look at a fixture in which the file that begins most like `input` holds `bytes`.
    pub fn with(&self, input: &[u8], bytes: &[u8], visit: impl FnOnce(&Path)) {
        let likeness = |own: &[u8]| own.iter().zip(input).take_while(|(a, b)| a == b).count();
        let (file, fixture, own) = self.files.iter().max_by_key(|it| likeness(&it.2)).unwrap();
        fs::write(file, bytes).unwrap();
        visit(fixture);
        fs::write(file, own).unwrap();
    }
}
