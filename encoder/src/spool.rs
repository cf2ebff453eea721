//! Blocks of numbers, kept in a temporary file once there is more than one.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

/// A block is closed at this many numbers. Tiny in unit tests, so that they reach the file.
const BLOCK_LENGTH: usize = if cfg!(test) { 64 } else { 1 << 21 };

#[derive(Debug, Default)]
pub(crate) struct Spool {
    file: Option<File>,
    /// The bytes of the file that hold each closed block.
    closed: Vec<Range<u64>>,
    open: Vec<i32>,
}

impl Spool {
    /// The block to append the next record to. A record never spans blocks.
    pub(crate) fn open_block(&mut self) -> io::Result<&mut Vec<i32>> {
        if self.open.len() >= BLOCK_LENGTH {
            let file = match &mut self.file {
                Some(file) => file,
                none => none.insert(tempfile::tempfile()?),
            };
            let bytes: Vec<u8> = self.open.drain(..).flat_map(i32::to_ne_bytes).collect();
            let start = file.seek(SeekFrom::End(0))?;
            file.write_all(&bytes)?;
            self.closed.push(start..start + bytes.len() as u64);
        }
        Ok(&mut self.open)
    }

    pub(crate) fn block_count(&self) -> usize {
        self.closed.len() + 1
    }

    pub(crate) fn read_block(&mut self, index: usize) -> io::Result<Vec<i32>> {
        let (Some(file), Some(range)) = (&mut self.file, self.closed.get(index)) else {
            return Ok(self.open.clone());
        };
        let mut bytes = vec![0; (range.end - range.start) as usize];
        file.seek(SeekFrom::Start(range.start))?;
        file.read_exact(&mut bytes)?;
        let (words, _) = bytes.as_chunks();
        Ok(words.iter().copied().map(i32::from_ne_bytes).collect())
    }
}
