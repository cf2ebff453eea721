//! Opens files, pipes and standard input so that waiting for them can be given up.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use crate::{Error, Result, Stop};

const CHUNK_BYTES: usize = 1 << 16;
/// How long a wait lasts before it looks at its [`Stop`] again.
const POLL: Duration = Duration::from_millis(50);

/// The bytes of an input. Once its [`Stop`] has fired, reading fails: an early end of the input
/// would pass off a part as the whole.
pub struct Source {
    bytes: Bytes,
    stop: Stop,
}

enum Bytes {
    File(File),
    /// From a thread that does the waiting, since a read cannot be called off.
    Relayed {
        chunks: Receiver<io::Result<Vec<u8>>>,
        chunk: Cursor<Vec<u8>>,
    },
}

/// What messages call the input at `path`.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

impl Source {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path, stop: &Stop) -> Result<Self> {
        let fail = |error| Error::at(name(path), error);
        let bytes = if path == Path::new("-") {
            relayed(|| Ok(io::stdin()))
        } else {
            let metadata = path.metadata().map_err(fail)?;
            if metadata.is_dir() {
                return Err(Error::at(path.display(), "is a folder, not a file"));
            }
            let path = path.to_owned();
            // Even to open a named pipe is to wait for its writer.
            match metadata.is_file() {
                true => File::open(path).map(Bytes::File),
                false => relayed(|| File::open(path)),
            }
        };
        Ok(Self { bytes: bytes.map_err(fail)?, stop: stop.clone() })
    }

    /// Whether this is a file of no bytes.
    pub fn is_empty_file(&self) -> bool {
        matches!(&self.bytes, Bytes::File(file) if file.metadata().is_ok_and(|data| data.len() == 0))
    }
}

fn relayed<R: Read>(open: impl FnOnce() -> io::Result<R> + Send + 'static) -> io::Result<Bytes> {
    let (sender, chunks) = mpsc::sync_channel(1);
    std::thread::Builder::new().spawn(move || {
        let relay = || {
            let (mut stream, mut buffer) = (open()?, vec![0; CHUNK_BYTES]);
            loop {
                match stream.read(&mut buffer) {
                    Ok(0) => return Ok(()),
                    Ok(count) if sender.send(Ok(buffer[..count].to_vec())).is_ok() => {}
                    Ok(_) => return Ok(()),
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    Err(error) => return Err(error),
                }
            }
        };
        if let Err(error) = relay() {
            // Nobody may be listening any more.
            let _ = sender.send(Err(error));
        }
    })?;
    Ok(Bytes::Relayed { chunks, chunk: Cursor::default() })
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut has_ended = false;
        // Ctrl-C also ends the program that feeds us, so the end of a pipe is looked at twice.
        while !self.stop.is_set() {
            match &mut self.bytes {
                _ if has_ended => return Ok(0),
                Bytes::File(file) => return file.read(buffer),
                Bytes::Relayed { chunk, .. } if chunk.position() < chunk.get_ref().len() as u64 => {
                    return chunk.read(buffer);
                }
                Bytes::Relayed { chunks, chunk } => match chunks.recv_timeout(POLL) {
                    Ok(next) => *chunk = Cursor::new(next?),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => has_ended = true,
                },
            }
        }
        Err(io::Error::other("stopped"))
    }
}
