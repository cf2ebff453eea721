//! Sets in brackets: `{1,2} {2,3}`, `[[1,2],[2,3]]`, and the lists in our JSON output.

use super::words::Word;
use super::{MAX_LINE_BYTES, Notation};

/// The keys of a JSON record under which sets are read.
const KEYS: [&str; 3] = ["sets", "hitting_sets", "family"];
const DEEPEST: usize = 64;

#[derive(Default)]
struct Bracket {
    is_curly: bool,
    holds_brackets: bool,
    /// For a record, whether the current key is one of [`KEYS`].
    is_at_sets: Option<bool>,
    has_had_sets: bool,
}

/// The brackets that are open, which may have been opened on earlier lines.
#[derive(Default)]
pub struct Brackets {
    open: Vec<Bracket>,
    /// The elements in the innermost bracket, each followed by a line feed.
    elements: String,
}

impl Brackets {
    pub fn are_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Takes a word. If that closes a set, gives its notation and its elements, a line each.
    pub fn take(&mut self, word: Word) -> Result<Option<(Notation, String)>, String> {
        let is_wanted = self.open.iter().all(|bracket| bracket.is_at_sets != Some(false));
        let depth = self.open.len();
        match (word, self.open.last_mut()) {
            (Word::Comma, _) => {}
            (Word::Open(_), _) if depth == DEEPEST => {
                return Err(format!("brackets are nested deeper than the limit of {DEEPEST}"));
            }
            (Word::Open(_) | Word::Key(_), _) if !self.elements.is_empty() => {
                return Err("expected elements or sets within a bracket, but found both".into());
            }
            (Word::Open(bracket), outer) => {
                outer.into_iter().for_each(|outer| outer.holds_brackets = true);
                self.open.push(Bracket { is_curly: bracket == '{', ..Bracket::default() });
            }
            (Word::Key(key), Some(record)) => {
                record.is_at_sets = Some(KEYS.contains(&key));
                record.has_had_sets |= KEYS.contains(&key);
            }
            (Word::Element(_), Some(inner)) if !is_wanted || inner.is_at_sets.is_some() => {}
            (Word::Element(name), Some(inner)) if !inner.holds_brackets => {
                self.elements.extend([name, "\n"]);
                if self.elements.len() > MAX_LINE_BYTES {
                    return Err(format!(
                        "the set is longer than the limit of {MAX_LINE_BYTES} bytes"
                    ));
                }
            }
            (Word::Element(name) | Word::Key(name), _) => {
                return Err(format!("unexpected {name:?} outside the brackets of a set"));
            }
            (Word::Close, _) => return self.close(is_wanted),
        }
        Ok(None)
    }

    fn close(&mut self, is_wanted: bool) -> Result<Option<(Notation, String)>, String> {
        let closed = self.open.pop().ok_or("a bracket is closed that was not opened")?;
        let is_record = |bracket: &Bracket| bracket.is_at_sets.is_some();
        if is_record(&closed) && !closed.has_had_sets && !self.open.iter().any(is_record) {
            return Err("expected a key `sets` in the record".into());
        }
        let is_empty_family = self.elements.is_empty() && self.open.last().is_some_and(is_record);
        if !is_wanted || is_record(&closed) || closed.holds_brackets || is_empty_family {
            return Ok(None);
        }
        let notation = match closed.is_curly {
            _ if self.open.iter().any(is_record) => Notation::Record,
            true => Notation::Braces,
            false => Notation::List,
        };
        Ok(Some((notation, std::mem::take(&mut self.elements))))
    }
}
