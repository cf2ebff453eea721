//! The brackets that are open, and the choice of what to read from each record.

use std::collections::VecDeque;

use super::keys::Key;
use super::tokens::Token;
use super::value::{Elements, Value};
use crate::read::board::Kind;
use crate::read::line::{Line, Row};
use crate::read::loose::CLUES_WORTH;
use crate::read::rows::Found;
use crate::read::symbols::is_full;
use crate::read::{MAX_NESTING, ReadError};

/// With more items than this in one list, they are handed on before their record has ended.
const MOST_HELD: usize = 4096;

/// How good a value is to be read as its record's item. The least is best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Named(Key),
    /// With no key to tell, a 9x9 item goes before what may be an identifier, and a puzzle, even a
    /// damaged one, before a solution.
    Guessed {
        is_small: bool,
        is_full: bool,
        key: Key,
    },
    /// An aside that was too long to keep.
    Forgotten,
    Aside,
}

/// A list or record that is open.
#[derive(Default)]
struct Frame {
    line: u64,
    /// The key whose value comes next.
    key: Option<Key>,
    /// That key may name a cell, as `A1` does.
    is_at_place: bool,
    is_record: bool,
    elements: Elements,
    /// The items under the best keys so far.
    chosen: Vec<Found>,
    best: Option<(Rank, Key)>,
    /// The board that the record is about, which is read if its list of results is empty.
    subject: Option<(Key, Found)>,
    /// Items under the best key have been handed on, so the choice is final.
    is_settled: bool,
    /// A key has named an item, but its value was none.
    lacks_item: bool,
    is_verdict: bool,
}

impl Frame {
    fn take(&mut self, line: u64, value: Value) {
        match (self.key.take(), value) {
            (None, value) => self.elements.push(value),
            (Some(Key::Verdict), Value::Other(_) | Value::Cell(_)) => self.is_verdict = true,
            (Some(key), Value::Items { items, is_large }) => self.offer(line, key, items, is_large),
            (Some(Key::Results), Value::Nothing) => {
                self.is_verdict = true;
                self.offer(line, Key::Results, Vec::new(), true);
            }
            (Some(Key::Results), Value::Cell(_) | Value::Other(_)) => {}
            (Some(key), _) if key.names_item() => self.lacks_item = true,
            (Some(Key::Board | Key::Unknown), value @ (Value::Row(_) | Value::Loose(_))) => {
                self.elements.push(value);
            }
            (Some(Key::Unknown), Value::Cell(_)) => {
                self.elements.push(Value::Loose(if self.is_at_place { CLUES_WORTH } else { 1 }));
            }
            (Some(_), _) => {}
        }
    }

    fn offer(&mut self, line: u64, key: Key, items: Vec<Found>, is_large: bool) {
        if let (Key::Puzzle(_) | Key::Board, [item]) = (key, &items[..])
            && self.subject.as_ref().is_none_or(|(best, _)| key < *best)
        {
            self.subject = Some((key, item.clone()));
        }
        let rank = match key {
            _ if key.names_item() => Rank::Named(key),
            Key::Aside => Rank::Aside,
            _ => Rank::Guessed { is_small: !is_large, is_full: are_full(&items), key },
        };
        match self.best {
            Some((_, settled)) if self.is_settled => {
                if key == settled {
                    self.chosen.extend(items);
                } else if key < settled {
                    self.chosen.push((line, Err(ReadError::SeveralItems)));
                }
            }
            Some((best, _)) if rank > best => {}
            Some((best, _)) if rank == best => self.chosen.extend(items),
            _ => (self.best, self.chosen) = (Some((rank, key)), items),
        }
    }

    fn close(mut self) -> Value {
        let unnamed = std::mem::take(&mut self.elements).close(self.line);
        match unnamed {
            _ if !self.is_record => return unnamed,
            Value::Items { items, is_large } => {
                self.offer(self.line, Key::Unknown, items, is_large)
            }
            _ if self.best.is_none() && self.lacks_item && !self.is_verdict => {
                let items = vec![(self.line, Err(ReadError::EmptyKey))];
                return Value::Items { items, is_large: false };
            }
            Value::Nothing if self.best.is_none() => return Value::Loose(0),
            _ if self.best.is_none() => return unnamed,
            _ => {}
        }
        let rank = self.best.map(|(rank, _)| rank);
        if rank == Some(Rank::Named(Key::Results)) && self.chosen.is_empty() && !self.is_settled {
            self.chosen.extend(self.subject.map(|(_, item)| item));
        }
        if self.lacks_item && !matches!(rank, Some(Rank::Named(_))) && are_full(&self.chosen) {
            self.chosen = vec![(self.line, Err(ReadError::SolutionOnly))];
        }
        self.chosen.sort_by_key(|(line, _)| *line);
        let is_large = !matches!(rank, Some(Rank::Guessed { is_small: true, .. }));
        Value::Items { items: self.chosen, is_large }
    }
}

fn are_full(items: &[Found]) -> bool {
    items.iter().all(|(_, item)| item.as_deref().is_ok_and(is_full))
}

/// The open frames. The first stands for the lines that the literal takes up.
pub(super) struct Nest {
    kind: Kind,
    frames: Vec<Frame>,
    /// Something has been handed on, or a record has said that there is nothing to hand on.
    has_answered: bool,
}

impl Nest {
    pub(super) fn new(kind: Kind, line: u64) -> Self {
        Self { kind, frames: vec![Frame { line, ..Frame::default() }], has_answered: false }
    }

    /// Whether the outermost brackets hold keys.
    fn is_record(&self) -> bool {
        self.frames.get(1).is_some_and(|frame| frame.is_record)
    }

    /// Whether a record is open, and not at a place where another could begin within it.
    pub(super) fn is_flat_record(&self) -> bool {
        self.is_record() && self.frames.last().is_some_and(|top| top.is_record && top.key.is_none())
    }

    pub(super) fn holds_anything(&self) -> bool {
        self.is_record() || self.frames.iter().any(|frame| !frame.elements.items.is_empty())
    }

    pub(super) fn take(
        &mut self,
        line: u64,
        token: Token<'_>,
        found: &mut VecDeque<Found>,
    ) -> Result<(), ReadError> {
        let (kind, depth) = (self.kind, self.frames.len());
        let value = match token {
            Token::Open if depth > MAX_NESTING => return Err(ReadError::NestedTooDeep),
            Token::Open => {
                self.frames.push(Frame { line, ..Frame::default() });
                return Ok(());
            }
            Token::Key(name) => {
                let top = self.top();
                (top.key, top.is_record) = (Some(Key::new(name, kind)), true);
                top.is_at_place = name.len() <= 4 && name.last().is_some_and(u8::is_ascii_digit);
                return Ok(());
            }
            // Its partner stood before the literal, as in `array([[`.
            Token::Close if depth == 1 => return Ok(()),
            Token::Close => {
                let frame = self.frames.remove(depth - 1);
                self.has_answered |= frame.is_verdict;
                frame.close()
            }
            Token::Text(text) => Value::of_text(text, line, kind),
            Token::Word(word) => {
                let may_be_cells = self.top().key.is_none_or(|key| matches!(key, Key::Puzzle(_)));
                Value::of_word(word, may_be_cells, line, kind)
            }
        };
        let top = self.top();
        top.take(line, value);
        if top.chosen.len() + top.elements.items.len() > MOST_HELD {
            self.spill(line, found);
        }
        Ok(())
    }

    /// Hands on the items if all brackets are closed, and says what else the literal is.
    pub(super) fn finish(&mut self, found: &mut VecDeque<Found>) -> Option<Line> {
        let [root] = &mut self.frames[..] else { return None };
        Some(match std::mem::take(root).close() {
            Value::Items { items, .. } => {
                found.extend(items);
                Line::Gap
            }
            _ if self.has_answered => Line::Gap,
            Value::Row(cells) => Line::Row(Row::certain(cells)),
            Value::Loose(cells) => Line::Title(cells),
            _ => Line::Title(0),
        })
    }

    /// Hands on the items of the open lists, as far as no key casts doubt on them.
    pub(super) fn salvage(&mut self, found: &mut VecDeque<Found>) {
        for frame in &mut self.frames {
            // One item alone may be the solution of a pair that was cut off.
            let items = &mut frame.elements.items;
            if items.iter().filter(|(_, item)| item.is_ok()).count() == 1 {
                items.retain(|(_, item)| !item.as_deref().is_ok_and(is_full));
            }
            found.extend(items.drain(..));
            if frame.is_record && frame.key != Some(Key::Results) {
                break;
            }
        }
    }

    /// Keeps memory flat: hands on what is held, or forgets it if a better key has been seen.
    fn spill(&mut self, line: u64, found: &mut VecDeque<Found>) {
        let is_outranked = |frame: &Frame| match (frame.key, frame.best) {
            (Some(Key::Aside), _) => true,
            (Some(key), Some((Rank::Named(best), _))) => best < key,
            _ => false,
        };
        if let Some(outranked) = self.frames.iter().position(is_outranked) {
            // What is left of the list must not be taken for all of it.
            let frame = &mut self.frames[outranked];
            if frame.best.is_none_or(|(rank, _)| rank == Rank::Aside) {
                frame.chosen = vec![(frame.line, Err(ReadError::SolutionsOnly))];
                frame.best = Some((Rank::Forgotten, Key::Aside));
            }
            let top = self.top();
            top.chosen.clear();
            return top.elements.items.clear();
        }
        self.has_answered = true;
        for frame in &mut self.frames {
            if let Some(key) = frame.key {
                if frame.best.is_some_and(|(_, best)| key < best) {
                    frame.chosen.clear();
                    if frame.is_settled {
                        frame.chosen.push((line, Err(ReadError::SeveralItems)));
                    }
                }
                frame.best = Some((Rank::Named(key), key));
            }
            frame.is_settled = frame.best.is_some();
            found.extend(frame.chosen.drain(..).chain(frame.elements.items.drain(..)));
        }
    }

    fn top(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the first frame is never closed")
    }
}
