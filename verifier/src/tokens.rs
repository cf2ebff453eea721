//! Splits DIMACS and LRAT text into numbers, as a stream.

use std::io::{BufReader, Bytes, Read};

/// One word of the text. Lines that start with `c` are comments and give none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Number(i64),
    /// The `d` of an LRAT deletion.
    Delete,
    /// The `p cnf` of a DIMACS header.
    Header,
    End,
}

pub(crate) struct Tokens<R> {
    bytes: Bytes<BufReader<R>>,
    /// The byte last read, which no token has used yet.
    current: Option<u8>,
    /// The line of the token last returned, from 1.
    pub(crate) line: u64,
}

impl<R: Read> Tokens<R> {
    pub(crate) fn new(text: R) -> Tokens<R> {
        Tokens {
            bytes: BufReader::with_capacity(1 << 16, text).bytes(),
            current: Some(b'\n'),
            line: 0,
        }
    }

    #[inline]
    fn advance(&mut self) -> Result<Option<u8>, String> {
        self.current = self.bytes.next().transpose().map_err(|e| e.to_string())?;
        Ok(self.current)
    }

    pub(crate) fn next(&mut self) -> Result<Token, String> {
        while let Some(space) = self.current.filter(u8::is_ascii_whitespace) {
            self.line += u64::from(space == b'\n');
            if self.advance()? == Some(b'c') && space == b'\n' {
                while self.advance()?.is_some_and(|byte| byte != b'\n') {}
            }
        }
        let token = match self.current {
            None => Token::End,
            Some(b'd') => self.word(b"d", Token::Delete)?,
            Some(b'p') => self.word(b"p cnf", Token::Header)?,
            Some(b'-') => {
                self.advance()?;
                Token::Number(-self.digits()?)
            }
            Some(_) => Token::Number(self.digits()?),
        };
        match self.current {
            Some(byte) if !byte.is_ascii_whitespace() => Err("unexpected text".into()),
            _ => Ok(token),
        }
    }

    fn word(&mut self, word: &[u8], token: Token) -> Result<Token, String> {
        for &expected in word {
            if self.current != Some(expected) {
                return Err("unexpected text".into());
            }
            self.advance()?;
        }
        Ok(token)
    }

    fn digits(&mut self) -> Result<i64, String> {
        if !self.current.is_some_and(|byte| byte.is_ascii_digit()) {
            return Err("expected a number".into());
        }
        let mut value = 0;
        while let Some(digit) = self.current.filter(u8::is_ascii_digit) {
            if value >= i64::MAX / 10 {
                return Err("a number is too large".into());
            }
            value = value * 10 + i64::from(digit - b'0');
            self.advance()?;
        }
        Ok(value)
    }

    /// The next number of a list that ends with 0.
    pub(crate) fn item(&mut self) -> Result<Option<i64>, String> {
        let token = self.next()?;
        token.item()
    }
}

impl Token {
    /// This token as a member of a list that ends with 0.
    pub(crate) fn item(self) -> Result<Option<i64>, String> {
        match self {
            Token::Number(0) => Ok(None),
            Token::Number(number) => Ok(Some(number)),
            Token::End => Err("the file is cut short".into()),
            Token::Delete | Token::Header => Err("expected a number".into()),
        }
    }
}
