//! Opens a certificate's files, so that none can be endless and the reading can be stopped.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::watch::Watch;

/// The most megabytes in `certificate.json`, which is held in memory.
pub(crate) const INDEX_LIMIT: u64 = 128;
/// The most megabytes in one formula or proof, which is read as a stream.
pub(crate) const STREAM_LIMIT: u64 = 16_000;

/// The file's bytes, as far as it reached when it was opened.
pub(crate) fn open<'a>(
    path: &Path,
    megabytes: u64,
    watch: &'a Watch,
) -> io::Result<impl Read + use<'a>> {
    // Asked first, because opening a named pipe can wait for ever.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.len() > megabytes * 1_000_000 {
        return Err(io::Error::other(format!("it is larger than the limit of {megabytes} MB")));
    }
    Ok(Watched { file: File::open(path)?, watch }.take(metadata.len()))
}

struct Watched<'a> {
    file: File,
    watch: &'a Watch<'a>,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.watch.go_on().map_err(io::Error::other)?;
        self.file.read(buffer)
    }
}
