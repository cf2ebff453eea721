//! Reduces a line to plain text: no colour codes, no typographic stand-ins, no comment.

use super::ReadError;

const ESCAPE: char = '\x1b';
const COMMENT_OPENERS: [&str; 3] = ["#", "//", "%"];
/// How far the full-width forms of East Asian keyboards lie above their ASCII characters.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// `line` with what editors, terminals and word processors put in replaced by what was meant.
pub(super) fn plain(line: &[u8]) -> Result<String, ReadError> {
    if line.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\t')) {
        return Ok(String::from_utf8_lossy(line).into_owned());
    }
    let line = String::from_utf8_lossy(line);
    let mut plain = String::with_capacity(line.len());
    let mut characters = line.chars();
    while let Some(character) = characters.next() {
        match character {
            ESCAPE if characters.as_str().starts_with('[') => {
                characters.find(char::is_ascii_alphabetic);
            }
            // Byte-order marks, zero-width characters, page breaks and the DOS end of file.
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\x0c' | '\x1a' => {}
            '\0' | '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => plain.push(' '),
            '\x01'..='\x08' | '\x0e'..='\x19' | '\x1c'..='\x1f' => return Err(ReadError::NotText),
            '…' => plain.push_str("..."),
            '·' | '•' | '∙' | '⋅' | '□' | '☐' => plain.push('.'),
            '‐'..='—' | '−' => plain.push('-'),
            '“' | '”' | '‘' | '’' => plain.push('"'),
            '│' | '┃' | '║' => plain.push('|'),
            '\u{2500}'..='\u{257f}' => plain.push('+'),
            '！'..='～' => plain.extend(char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET)),
            _ => plain.push(character),
        }
    }
    Ok(plain)
}

/// `line` up to its comment.
pub(super) fn uncommented(line: &str) -> &str {
    if COMMENT_OPENERS.iter().any(|opener| line.trim_start_matches(' ').starts_with(opener)) {
        return "";
    }
    // After tabs, a spreadsheet's `#N/A` is a field.
    let opens_comment = |&at: &usize| {
        let is_spaced = line[..at].ends_with(' ') || line[at + 1..].starts_with(' ');
        is_spaced && line[..at].ends_with(char::is_whitespace)
    };
    let end = line.match_indices('#').map(|(at, _)| at).find(opens_comment);
    let text = &line[..end.unwrap_or(line.len())];
    if end.is_some() { text.trim_end() } else { text }
}
