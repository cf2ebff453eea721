//! Standard output, and what it means for the exit status when its reader goes away.
//!
//! A closed pipe is no failure, and hides none: the run ends with the gravest status recorded so
//! far. A command that is run for its status or its files is not ended by it at all.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use memchr::{memchr, memrchr};

use super::progress;
use crate::control::lock;
use crate::{Error, Status};

/// A pipe takes this many bytes whole or not at all, so a forced exit leaves no half line in it.
const PIECE: usize = 4096;
/// Where that is no concern, fewer system calls are faster.
const BLOCK: usize = 1 << 16;

static WHOLE_LINES_UP_TO: LazyLock<usize> =
    LazyLock::new(|| if has_no_reader() { BLOCK } else { PIECE });
static GRAVEST: Mutex<Status> = Mutex::new(Status::Answered);
static OUTLASTS_READER: AtomicBool = AtomicBool::new(false);
/// When the write that is under way began.
static WRITING_SINCE: Mutex<Option<Instant>> = Mutex::new(None);

/// Makes the exit status at least this grave, however the command ends.
pub fn record(status: Status) {
    let gravest = &mut *lock(&GRAVEST);
    *gravest = status.max(*gravest);
}

/// The gravest status recorded.
pub fn gravest() -> Status {
    *lock(&GRAVEST)
}

/// Writes a message to standard error. If that is closed too, nobody is left to tell.
pub fn warn(message: impl Display) {
    let _ = progress::suspend(|| writeln!(io::stderr(), "minclue: {message}"));
}

/// Reports an error, unless it is no failure, and makes it count for the exit status.
pub fn pass_over(error: &Error) {
    if error.status() != Status::Answered {
        record(error.status());
        warn(error);
    }
}

/// From now on a closed pipe only discards the text, and the command runs to its end. For commands
/// whose exit status is the verdict, and those that make files.
pub fn outlast_reader() {
    OUTLASTS_READER.store(true, Ordering::Relaxed);
}

/// How long the write that is under way has been waiting for the reader.
pub fn blocked_for() -> Duration {
    lock(&WRITING_SINCE).map_or(Duration::ZERO, |since| since.elapsed())
}

/// Writes all of `text` to standard output.
pub fn write(text: &[u8]) -> io::Result<()> {
    progress::suspend(|| write_in_pieces(text))
}

fn write_in_pieces(mut text: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    while !text.is_empty() {
        let length = next_write(text, *WHOLE_LINES_UP_TO);
        *lock(&WRITING_SINCE) = Some(Instant::now());
        let written = out.write_all(&text[..length]).and_then(|()| out.flush());
        *lock(&WRITING_SINCE) = None;
        match written {
            Err(error) if is_unread(&error) => break,
            written => written?,
        }
        text = &text[length..];
    }
    Ok(())
}

/// The length of the whole lines in the first `most` bytes. A longer line is written by itself.
fn next_write(text: &[u8], most: usize) -> usize {
    let first = |bytes: usize| &text[..text.len().min(bytes)];
    let end = memrchr(b'\n', first(most)).or_else(|| memchr(b'\n', first(BLOCK)));
    end.map_or(first(BLOCK).len(), |end| end + 1)
}

/// Whether standard output is a file, or a device such as `/dev/null`, which nobody can stall.
#[cfg(unix)]
fn has_no_reader() -> bool {
    use std::io::IsTerminal;
    use std::os::fd::AsFd;
    use std::os::unix::fs::FileTypeExt;

    let file = io::stdout().as_fd().try_clone_to_owned().map(std::fs::File::from);
    let kind = file.and_then(|file| file.metadata()).map(|data| data.file_type());
    kind.is_ok_and(|kind| kind.is_file() || kind.is_char_device()) && !io::stdout().is_terminal()
}

#[cfg(not(unix))]
fn has_no_reader() -> bool {
    false
}

fn is_unread(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe && OUTLASTS_READER.load(Ordering::Relaxed)
}

/// Standard output, for one long text that comes in large blocks.
pub struct Stream;

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_ends_with_a_line_unless_that_is_longer_than_a_block() {
        assert_eq!(next_write(b"ab\ncd\nef\n", 8), 6);
        assert_eq!(next_write(b"abcdef\ng\n", 4), 7);
        assert_eq!(next_write(b"abcdef", 4), 6);
        assert_eq!(next_write(&vec![b'a'; 2 * BLOCK], PIECE), BLOCK);
    }
}
