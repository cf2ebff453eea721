//! The folder in which a certificate is made. It gets its name only once it has been verified.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use minclue_grid::Stop;
use minclue_verifier::{VerifyError, verify_with_progress};
use tempfile::TempDir;

use crate::error::{CertifyError, Result, cannot_write};

/// A folder that is removed when dropped, unless it is kept.
pub(crate) struct Folder(TempDir);

impl Folder {
    /// A new folder in `parent`, or else among the system's temporary files.
    pub fn new(parent: Option<&Path>) -> Result<Self> {
        let parent = parent.map_or_else(std::env::temp_dir, Path::to_owned);
        fs::create_dir_all(&parent).map_err(cannot_write(&parent))?;
        let folder = tempfile::Builder::new().prefix(".minclue-unverified-").tempdir_in(&parent);
        folder.map(Self).map_err(cannot_write(&parent))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl FnOnce(File) -> io::Result<()>) -> Result<()> {
        let path = self.path().join(name);
        File::create(&path).and_then(contents).map_err(cannot_write(&path))
    }

    /// Puts the folder through the verifier.
    pub fn verify(&self, stop: &Stop, progress: &(dyn Fn(f64) + Sync)) -> Result<()> {
        match verify_with_progress(self.path(), &|| stop.is_set(), progress) {
            Ok(_) => Ok(()),
            Err(VerifyError::Stopped) => Err(CertifyError::Stopped),
            Err(error) => Err(self.unsound(format!("the verifier rejects the proof: {error}"))),
        }
    }

    /// The error for a failed check. Whoever owns the folder has to [`abandon`](Self::abandon) it.
    pub fn unsound(&self, cause: String) -> CertifyError {
        CertifyError::Unsound { cause, evidence: self.path().to_owned() }
    }

    /// Leaves the folder where it is.
    pub fn abandon(self) {
        let _ = self.0.keep();
    }

    /// Moves the folder to `name` in `parent`, or to `name-2` and so on: nothing is overwritten.
    pub fn keep_as(self, parent: Option<&Path>, name: &str) -> Result<PathBuf> {
        let parent = parent.map_or_else(std::env::temp_dir, Path::to_owned);
        let made = self.0.keep();
        let (mut path, mut copy) = (parent.join(name), 1);
        // Renaming onto a file, or a folder with contents, fails.
        while let Err(error) = fs::rename(&made, &path) {
            if fs::symlink_metadata(&path).is_err() {
                return Err(cannot_write(&path)(error));
            }
            copy += 1;
            path = parent.join(format!("{name}-{copy}"));
        }
        Ok(path)
    }
}
