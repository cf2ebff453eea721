//! Undoes what a file's first bytes announce: gzip compression and UTF-16.
//!
//! Everything else passes through as bytes. Cells are ASCII in UTF-8 and in every legacy code
//! page, so the encoding of comments and titles never has to be guessed.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::GzDecoder;

use super::ReadError;

/// A stream of bytes from anywhere.
pub(super) type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// Enough for every signature, and less than any item, so that typed input never waits.
const SIGNATURE_LENGTH: u64 = 4;
const GZIP: &[u8] = b"\x1f\x8b";

/// Files that may well hold puzzles but are not text, with what to do about each.
const FOREIGN: [(&[u8], &str); 9] = [
    (b"PK\x03\x04", "a zip archive or a workbook: unpack it, or save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel or Word file: save it as CSV or plain text"),
    (b"\xfd7zX", "compressed with xz: pipe it through `xz -dc`"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd: pipe it through `zstd -dc`"),
    (b"BZh", "compressed with bzip2: pipe it through `bzip2 -dc`"),
    (b"7z\xbc\xaf", "a 7-Zip archive: unpack it"),
    (b"%PDF", "a PDF document: copy the puzzles into a text file"),
    (b"{\\rt", "rich text: save it as plain text"),
    (b"\xff\xfe\0\0", "UTF-32: save it as UTF-8"),
];

/// The text in `source`, in an encoding that agrees with ASCII.
pub(super) fn text(source: Bytes<'_>) -> Result<Bytes<'_>, ReadError> {
    let (mut start, mut source) = peek(source)?;
    if start.starts_with(GZIP) {
        (start, source) = peek(Box::new(Gzip(Some(GzDecoder::new(BufReader::new(source))))))?;
    }
    if let Some((_, advice)) = FOREIGN.iter().find(|(signature, _)| start.starts_with(signature)) {
        return Err(ReadError::ForeignFormat(advice));
    }
    Ok(match utf16(&start) {
        Some(encoding) => {
            Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(source))
        }
        None => source,
    })
}

/// The members of a gzip file, one after the other. Zeros after a member are padding, such as
/// tapes and `dd` add.
struct Gzip<'a>(Option<GzDecoder<BufReader<Bytes<'a>>>>);

impl Read for Gzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_zeros(member.get_mut())?;
            self.0 = self.0.take().filter(|_| has_more).map(|old| GzDecoder::new(old.into_inner()));
        }
        Ok(0)
    }
}

/// Whether anything follows the zeros.
fn skip_zeros(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = source.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => source.consume(zeros),
        }
    }
}

/// The first bytes of `source`, and the whole of it again.
fn peek(mut source: Bytes<'_>) -> Result<(Vec<u8>, Bytes<'_>), ReadError> {
    let mut start = Vec::new();
    source.by_ref().take(SIGNATURE_LENGTH).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(source))))
}

/// Recognises UTF-16 by its byte-order mark, or by the zero half of each ASCII character.
fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f] => Some(UTF_16BE),
        _ => None,
    }
}
