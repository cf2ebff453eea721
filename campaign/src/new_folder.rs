//! The folder of a campaign that is being planned: it reaches the disk whole, or is cleared away.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use crate::error::{CampaignError, Result, failed};
use crate::folder::{GRID_LIST, PLAN, RESULTS};

/// Unless it is kept, dropping this removes the files and folders that planning made.
pub(crate) struct NewFolder<'a> {
    path: &'a Path,
    /// Those that did not exist before; the folders innermost first.
    files: Vec<PathBuf>,
    folders: Vec<&'a Path>,
}

impl<'a> NewFolder<'a> {
    /// Refuses a folder that holds a campaign. It makes nothing yet.
    pub fn at(path: &'a Path) -> Result<Self> {
        if path.join(PLAN).exists() || path.join(RESULTS).exists() {
            return Err(CampaignError::Exists(path.to_owned()));
        }
        let is_new = |path: &Path| !or_current(path).exists();
        let files = [PLAN, GRID_LIST].map(|name| path.join(name));
        Ok(Self {
            path,
            files: files.into_iter().filter(|file| is_new(file)).collect(),
            folders: path.ancestors().take_while(|folder| is_new(folder)).collect(),
        })
    }

    pub fn path(&self) -> &'a Path {
        self.path
    }

    /// Puts on disk the names of its files, its own, and those of the new folders above it.
    pub fn sync(&self) -> Result<()> {
        let mut changed = self.path.ancestors().take(1 + self.folders.len()).map(or_current);
        changed.try_for_each(|folder| sync_folder(folder).map_err(failed("sync", folder)))
    }

    pub fn keep(mut self) -> &'a Path {
        self.files.clear();
        self.folders.clear();
        self.path
    }
}

impl Drop for NewFolder<'_> {
    fn drop(&mut self) {
        for file in &self.files {
            let _ = fs::remove_file(file);
        }
        for folder in &self.folders {
            // This removes only an empty folder.
            let _ = fs::remove_dir(folder);
        }
    }
}

fn or_current(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

/// Some systems cannot open a folder, and some file systems cannot sync one.
fn sync_folder(folder: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    match fs::File::open(folder).and_then(|folder| folder.sync_all()) {
        Err(error) if matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        synced => synced,
    }
}
