//! Files and streams that give up on a stop signal.

use std::io::{self, Read, Write};

use crate::Stop;

/// A stream that fails once the signal has fired.
pub(crate) struct Heeding<'a, T>(pub T, pub &'a Stop);

impl<T> Heeding<'_, T> {
    fn stream(&mut self) -> io::Result<&mut T> {
        if self.1.is_set() { Err(io::Error::other("stopped")) } else { Ok(&mut self.0) }
    }
}

impl<T: Read> Read for Heeding<'_, T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream()?.read(buffer)
    }
}

impl<T: Write> Write for Heeding<'_, T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
