//! Cuts a line of a file of sets into elements and brackets.

/// A part of a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Word<'a> {
    Element(&'a str),
    /// A quoted name before `:`, in JSON.
    Key(&'a str),
    Open(char),
    Close,
    /// A comma or a semicolon.
    Comma,
}

/// The words of `line`, up to its comment. Brackets are words only if `has_brackets`.
pub fn split(mut line: &str, has_brackets: bool) -> impl Iterator<Item = Word<'_>> {
    std::iter::from_fn(move || {
        line = line.trim_start();
        let first = line.chars().next()?;
        let after = &line[first.len_utf8()..];
        let (word, rest) = match first {
            '#' if after.is_empty() || after.starts_with(char::is_whitespace) => return None,
            ',' | ';' => (Word::Comma, after),
            '{' | '[' if has_brackets => (Word::Open(first), after),
            '}' | ']' if has_brackets => (Word::Close, after),
            _ => quoted(line, has_brackets).unwrap_or_else(|| bare(line, has_brackets)),
        };
        line = rest;
        Some(word)
    })
}

/// The name in quotes at the start of `text`, and what follows it.
fn quoted(text: &str, has_brackets: bool) -> Option<(Word<'_>, &str)> {
    let quote = text.chars().next().filter(|&first| first == '"' || first == '\'')?;
    let (name, rest) = text[1..].split_once(quote)?;
    match rest.trim_start().strip_prefix(':') {
        Some(rest) if has_brackets => Some((Word::Key(name), rest)),
        _ => (rest.is_empty() || rest.starts_with(|next| ends_word(next, has_brackets)))
            .then_some((Word::Element(name), rest)),
    }
}

/// A comma within brackets that belong to the name, as in `x[1,2]` or `(1,2)`, does not end it.
fn bare(text: &str, has_brackets: bool) -> (Word<'_>, &str) {
    let mut depth = 0_usize;
    let ends = |character: char| {
        let ends = character.is_whitespace() || (depth == 0 && ends_word(character, has_brackets));
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        ends
    };
    let (name, rest) = text.split_at(text.find(ends).unwrap_or(text.len()));
    (Word::Element(name), rest)
}

fn ends_word(character: char, has_brackets: bool) -> bool {
    character.is_whitespace()
        || matches!(character, ',' | ';')
        || (has_brackets && matches!(character, '}' | ']'))
}

/// `name` as it has to be written to be read back as one element, anywhere on a line.
#[cfg(feature = "cli")]
pub fn spelled(name: &str) -> String {
    let is_plain = split(name, false).eq([Word::Element(name)]) && !name.starts_with(['{', '[']);
    match (is_plain, name.contains('"')) {
        (true, _) => name.into(),
        (false, false) => format!("\"{name}\""),
        (false, true) => format!("'{name}'"),
    }
}
