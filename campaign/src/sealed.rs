//! Files that appear whole or not at all, and JSON that carries its own checksum.
//!
//! A sealed file is the one line `{"crc32":"1234abcd","data":DATA}`, where the checksum is that of
//! the bytes of `DATA`.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::{Damage, Result, failed};

const END: &[u8] = b"}\n";

fn start(checksum: u32) -> String {
    format!(r#"{{"crc32":"{checksum:08x}","data":"#)
}

/// A file being written under a name of its own. It is removed if dropped before `publish`.
pub(crate) struct Draft {
    temporary: PathBuf,
    target: PathBuf,
    file: BufWriter<File>,
}

impl Draft {
    /// Starts a file in `scratch`, which must be on the same file system as `target`.
    pub fn new(scratch: &Path, target: &Path) -> Result<Self> {
        let temporary = scratch.join(format!(".draft-{:016x}", rand::random::<u64>()));
        let file = fs::create_dir_all(scratch).and_then(|()| File::create_new(&temporary));
        let file = BufWriter::new(file.map_err(failed("write", target))?);
        Ok(Self { temporary, target: target.to_owned(), file })
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.file.write_all(bytes).map_err(failed("write", &self.target))
    }

    /// Puts the data on disk and then gives it its name, in one step.
    pub fn publish(mut self) -> Result<()> {
        // The folder is not synced: a name lost in a power cut only means work done again.
        let mut steps = || {
            self.file.flush()?;
            self.file.get_ref().sync_all()?;
            self.target.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::rename(&self.temporary, &self.target)
        };
        steps().map_err(failed("write", &self.target))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.temporary);
    }
}

/// Writes a sealed file by way of `scratch`, and gives its checksum.
pub(crate) fn write(scratch: &Path, path: &Path, data: &impl Serialize) -> Result<u32> {
    let data = serde_json::to_vec(data).expect("plans and results are plain data");
    let checksum = crc32fast::hash(&data);
    let mut draft = Draft::new(scratch, path)?;
    draft.write(&[start(checksum).as_bytes(), &data, END].concat())?;
    draft.publish()?;
    Ok(checksum)
}

/// The data and checksum of a sealed file, if there is such a file.
pub(crate) fn read<T: DeserializeOwned>(path: &Path) -> Result<Option<(T, u32)>> {
    Ok(bytes(path)?.map(|bytes| open(path, &bytes)).transpose()?)
}

/// All of a file, if there is such a file.
pub(crate) fn bytes(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        bytes => bytes.map(Some).map_err(failed("read", path)),
    }
}

/// The data and checksum in the `bytes` of the sealed file at `path`.
pub(crate) fn open<T: DeserializeOwned>(
    path: &Path,
    bytes: &[u8],
) -> std::result::Result<(T, u32), Damage> {
    let parts = bytes.strip_suffix(END).and_then(|rest| rest.split_at_checked(start(0).len()));
    let (head, data) = parts.ok_or_else(|| Damage::new(path, "it is cut short"))?;
    let checksum = crc32fast::hash(data);
    if head != start(checksum).as_bytes() {
        return Err(Damage::new(path, "its checksum is wrong"));
    }
    Ok((serde_json::from_slice(data).map_err(|cause| Damage::new(path, cause))?, checksum))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::CampaignError;

    #[test]
    fn every_truncation_and_flipped_bit_is_damage() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("file.json");
        let checksum = write(folder.path(), &path, &[10, 20, 30]).unwrap();
        assert_eq!(read(&path).unwrap(), Some(([10, 20, 30], checksum)));
        let whole = fs::read(&path).unwrap();
        let cut = (0..whole.len()).map(|length| whole[..length].to_vec());
        let flipped = (0..whole.len() * 8).map(|bit| {
            let mut bytes = whole.clone();
            bytes[bit / 8] ^= 1 << (bit % 8);
            bytes
        });
        for (number, bytes) in cut.chain(flipped).enumerate() {
            let path = folder.path().join(number.to_string());
            fs::write(&path, bytes).unwrap();
            assert!(matches!(read::<[u8; 3]>(&path), Err(CampaignError::Damaged(_))));
        }
    }

    #[test]
    fn an_abandoned_draft_leaves_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let mut draft = Draft::new(folder.path(), &folder.path().join("file")).unwrap();
        draft.write(b"half").unwrap();
        drop(draft);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
