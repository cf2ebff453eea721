//! Cuts a literal into brackets, strings and words, wherever its pieces happen to end.

use crate::read::{MAX_LINE_BYTES, ReadError};

/// A part of a literal. Commas and the like only separate these.
pub(super) enum Token<'a> {
    Open,
    Close,
    /// A string or word before `:` or `=`.
    Key(&'a [u8]),
    /// What stands between quotes.
    Text(&'a [u8]),
    /// A number or a name.
    Word(&'a [u8]),
}

type Sink<'s> = dyn FnMut(Token<'_>) -> Result<(), ReadError> + 's;

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Between,
    InWord,
    /// Within a string that this quote will end.
    InText(u8),
    Escaped(u8),
    /// After a word or string, which may yet prove to be a key.
    After {
        is_text: bool,
    },
    InComment,
}

#[derive(Default)]
pub(super) struct Tokens {
    state: State,
    held: Vec<u8>,
}

impl Tokens {
    pub(super) fn is_in_text(&self) -> bool {
        matches!(self.state, State::InText(_) | State::Escaped(_))
    }

    pub(super) fn read(&mut self, text: &[u8], sink: &mut Sink<'_>) -> Result<(), ReadError> {
        for &byte in text {
            match self.state {
                State::InComment => break,
                State::InText(quote) if byte == quote => {
                    self.state = State::After { is_text: true };
                }
                State::InText(quote) if byte == b'\\' => self.state = State::Escaped(quote),
                State::InText(_) => self.held.push(byte),
                State::Escaped(quote) => {
                    self.held.push(match byte {
                        b'n' | b'r' => b'\n',
                        b't' => b'\t',
                        _ => byte,
                    });
                    self.state = State::InText(quote);
                }
                _ => self.outside_text(byte, sink)?,
            }
        }
        if self.held.len() > MAX_LINE_BYTES { Err(ReadError::LineTooLong) } else { Ok(()) }
    }

    /// Takes the end of a line. True if that cuts off a string with something in it.
    pub(super) fn end_line(&mut self, sink: &mut Sink<'_>) -> Result<bool, ReadError> {
        let is_cut = self.is_in_text() && !self.held.trim_ascii().is_empty();
        self.release(sink)?;
        Ok(is_cut)
    }

    fn outside_text(&mut self, byte: u8, sink: &mut Sink<'_>) -> Result<(), ReadError> {
        match byte {
            b' ' | b'\t' if self.state == State::InWord => {
                self.state = State::After { is_text: false };
            }
            b' ' | b'\t' => {}
            b':' | b'=' if self.state != State::Between => {
                sink(Token::Key(&self.held))?;
                self.held.clear();
                self.state = State::Between;
            }
            b',' | b';' | b'|' | b':' | b'=' | b'>' => self.release(sink)?,
            b'[' | b'{' | b'(' => {
                // The name of a function, as in `array(`, is no element.
                if byte == b'(' && self.state == State::InWord {
                    self.state = State::Between;
                }
                self.release(sink)?;
                sink(Token::Open)?;
            }
            b']' | b'}' | b')' => {
                self.release(sink)?;
                sink(Token::Close)?;
            }
            _ if self.state == State::InWord => self.held.push(byte),
            _ => {
                self.release(sink)?;
                self.state = match byte {
                    b'"' | b'\'' => State::InText(byte),
                    b'#' | b'%' | b'/' => State::InComment,
                    _ => {
                        self.held.push(byte);
                        State::InWord
                    }
                };
            }
        }
        Ok(())
    }

    /// Hands on the word or string that is held, now that it is known to be no key.
    fn release(&mut self, sink: &mut Sink<'_>) -> Result<(), ReadError> {
        match std::mem::take(&mut self.state) {
            State::After { is_text: true } => sink(Token::Text(&self.held))?,
            State::After { is_text: false } | State::InWord => sink(Token::Word(&self.held))?,
            _ => {}
        }
        self.held.clear();
        Ok(())
    }
}
