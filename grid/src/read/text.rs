//! The lines of a text file, however it was saved.

use std::io::Read;

use super::ReadError;
use super::decode::{self, Bytes};
use super::lines::Lines;

/// Lines of bounded length, from the encodings, line endings and compression that a
/// [`Reader`](super::Reader) accepts. It serves files that hold something other than boards.
///
/// ```
/// use minclue_grid::read::TextLines;
///
/// let mut lines = TextLines::new(&b"\xff\xfea\0\r\0b\0"[..])?;
/// assert_eq!(lines.next_line()?, Some(&b"a"[..]));
/// assert_eq!(lines.next_line()?, Some(&b"b"[..]));
/// # Ok::<(), minclue_grid::read::ReadError>(())
/// ```
pub struct TextLines<S = Box<dyn Read + Send>> {
    lines: Lines<S>,
}

impl TextLines {
    /// Reads the first bytes of `stream`, to see how it is encoded.
    pub fn new<'a>(stream: impl Read + Send + 'a) -> Result<TextLines<Bytes<'a>>, ReadError> {
        Ok(TextLines { lines: Lines::new(decode::text(Box::new(stream))?) })
    }
}

impl<S: Read> TextLines<S> {
    /// The next line, without its ending or a byte-order mark. UTF-16 has become UTF-8; other
    /// bytes are as they were. A line longer than [`super::MAX_LINE_BYTES`] is an error.
    pub fn next_line(&mut self) -> Result<Option<&[u8]>, ReadError> {
        match self.next_piece()? {
            Some((_, false)) => Err(ReadError::LineTooLong),
            piece => Ok(piece.map(|(line, _)| line)),
        }
    }

    /// The next [`super::MAX_LINE_BYTES`] of a line at most, and whether the line ends with them.
    pub fn next_piece(&mut self) -> Result<Option<(&[u8], bool)>, ReadError> {
        let piece = self.lines.next_piece()?;
        Ok(piece.map(|(text, ends)| (text.strip_prefix(b"\xef\xbb\xbf").unwrap_or(text), ends)))
    }
}
