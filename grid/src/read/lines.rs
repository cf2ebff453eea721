//! Splits a stream into lines of bounded length, whichever way they end.

use std::io::{ErrorKind, Read};

use super::{MAX_LINE_BYTES, ReadError};

/// The least that one call asks of the source.
const CHUNK_BYTES: usize = 1 << 16;

/// Lines ending in LF, CR LF or CR, lent out one at a time.
pub(super) struct Lines<R> {
    source: R,
    buffer: Vec<u8>,
    /// `buffer[start..end]` is read but not yet handed out.
    start: usize,
    end: usize,
    /// The last line ended in CR, so an LF that comes next is part of that ending.
    after_cr: bool,
}

impl<R: Read> Lines<R> {
    pub(super) fn new(source: R) -> Self {
        Self { source, buffer: Vec::new(), start: 0, end: 0, after_cr: false }
    }

    /// The next line without its ending, and true. A line longer than [`MAX_LINE_BYTES`] comes in
    /// pieces, all but the last with false.
    pub(super) fn next_piece(&mut self) -> Result<Option<(&[u8], bool)>, ReadError> {
        if std::mem::take(&mut self.after_cr) && (self.start < self.end || self.refill()?) {
            self.start += usize::from(self.buffer[self.start] == b'\n');
        }
        let mut length = 0;
        loop {
            let unsearched = &self.buffer[self.start + length..self.end];
            let ending = memchr::memchr2(b'\n', b'\r', unsearched);
            length += ending.unwrap_or(unsearched.len());
            if length > MAX_LINE_BYTES {
                self.start += MAX_LINE_BYTES;
                return Ok(Some((&self.buffer[self.start - MAX_LINE_BYTES..self.start], false)));
            }
            if ending.is_some() {
                let line = self.start..self.start + length;
                self.after_cr = self.buffer[line.end] == b'\r';
                self.start = line.end + 1;
                return Ok(Some((&self.buffer[line], true)));
            }
            if !self.refill()? {
                self.start = self.end;
                return Ok((length > 0).then(|| (&self.buffer[..length], true)));
            }
        }
    }

    /// The text that is in memory but not yet handed out.
    pub(super) fn unread(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Moves what is left to the front and reads more behind it; false at the end of the stream.
    fn refill(&mut self) -> Result<bool, ReadError> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            self.end -= self.start;
            self.start = 0;
        }
        if self.buffer.len() < self.end + CHUNK_BYTES {
            self.buffer.resize(self.end + CHUNK_BYTES, 0);
        }
        loop {
            match self.source.read(&mut self.buffer[self.end..]) {
                Ok(count) => {
                    self.end += count;
                    return Ok(count > 0);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines_of(source: impl Read) -> Vec<String> {
        let mut lines = Lines::new(source);
        std::iter::from_fn(|| {
            lines.next_piece().unwrap().map(|(line, _)| String::from_utf8_lossy(line).into_owned())
        })
        .collect()
    }

    #[test]
    fn endings_may_be_mixed_and_cut_between_reads() {
        let text = b"a\r\nb\rc\n\n\r\nd";
        for cut in 0..=text.len() {
            assert_eq!(lines_of(text[..cut].chain(&text[cut..])), ["a", "b", "c", "", "", "d"]);
        }
    }

    #[test]
    fn an_endless_line_comes_in_pieces() {
        let mut lines = Lines::new(std::io::repeat(b'1'));
        for _ in 0..3 {
            let (piece, ends) = lines.next_piece().unwrap().unwrap();
            assert_eq!((piece.len(), ends), (MAX_LINE_BYTES, false));
        }
    }

    #[test]
    fn the_buffer_does_not_grow_with_the_stream() {
        let text = "0123456789\n".repeat(100_000);
        let mut lines = Lines::new(text.as_bytes());
        while lines.next_piece().unwrap().is_some() {}
        assert!(lines.buffer.len() < 2 * CHUNK_BYTES);
    }
}
