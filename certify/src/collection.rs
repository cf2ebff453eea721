//! Finds the certificates that a path names.

use std::io;
use std::path::{Path, PathBuf};

const INDEX: &str = "certificate.json";

/// The certificate folders at `path`, sorted. It may be one such folder, its `certificate.json`, or
/// a folder of them, such as [`Certifier::out`](crate::Certifier::out).
pub fn certificates_at(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.metadata()?.is_dir() {
        let parent = path.parent().filter(|_| path.ends_with(INDEX));
        let parent = parent.ok_or_else(|| io::Error::other("is not a certificate folder"))?;
        return Ok(vec![parent.join(".")]);
    }
    let is_certificate = |folder: &Path| folder.join(INDEX).exists();
    let mut inside = Vec::new();
    for entry in path.read_dir()? {
        let entry = entry?;
        // Hidden folders hold what a certifier has not finished.
        if entry.path().is_dir() && !entry.file_name().as_encoded_bytes().starts_with(b".") {
            inside.push(entry.path());
        }
    }
    inside.sort();
    let is_collection = !is_certificate(path) && inside.iter().any(|folder| is_certificate(folder));
    Ok(if is_collection { inside } else { vec![path.to_owned()] })
}
