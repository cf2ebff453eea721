//! Makes items of lines of text: those on one line, and those drawn row by row.

use std::collections::VecDeque;

use super::block::Blocks;
use super::board::Kind;
use super::clean;
use super::line::{Classifier, Line};
use super::rows::Found;

/// What earlier lines mean for the next.
pub(super) struct Layout {
    classifier: Classifier,
    blocks: Blocks,
}

impl Layout {
    pub(super) fn new(kind: Kind) -> Self {
        Self { classifier: Classifier::new(kind), blocks: Blocks::default() }
    }

    /// The items in `text`, a string that stands on `line`.
    pub(super) fn read_all(text: &str, line: u64, kind: Kind) -> Vec<Found> {
        let (mut layout, mut found) = (Self::new(kind), VecDeque::new());
        for (number, text) in (1..).zip(text.lines().filter(|text| !text.is_empty())) {
            let meaning = clean::plain(text.as_bytes())
                .map_or_else(|cause| Line::Item(Err(cause)), |plain| layout.classify(&plain));
            layout.take(number, meaning, &mut found);
        }
        layout.finish(&mut found);
        found.into_iter().map(|(_, item)| (line, item)).collect()
    }

    /// Whether a line of cells alone is an item, with nothing to finish before it.
    pub(super) fn is_idle(&self) -> bool {
        self.blocks.is_empty() && !self.classifier.is_skipping()
    }

    /// Whether `line` is governed by a header above it.
    pub(super) fn claims(&self, line: &str) -> bool {
        self.classifier.claims(line)
    }

    pub(super) fn classify(&mut self, plain: &str) -> Line {
        self.classifier.classify(plain)
    }

    pub(super) fn take(&mut self, number: u64, line: Line, found: &mut VecDeque<Found>) {
        match line {
            Line::Item(item) => {
                self.blocks.finish(found);
                self.blocks.forget_titles();
                found.push_back((number, item));
            }
            Line::Row(row) => self.blocks.push(number, row, found),
            Line::Border => {}
            Line::Gap => self.blocks.gap(found),
            Line::Title(cells) => {
                self.blocks.finish(found);
                self.blocks.pass_over(number, cells, found);
            }
        }
    }

    /// Takes the items of a literal, which no run of rows reaches across.
    pub(super) fn take_listed(
        &mut self,
        listed: &mut VecDeque<Found>,
        found: &mut VecDeque<Found>,
    ) {
        if !listed.is_empty() {
            self.blocks.finish(found);
            self.blocks.forget_titles();
            found.append(listed);
        }
    }

    /// Judges the rows that are waiting.
    pub(super) fn finish(&mut self, found: &mut VecDeque<Found>) {
        self.blocks.finish(found);
    }

    /// Takes the end of the stream.
    pub(super) fn end(&mut self, found: &mut VecDeque<Found>) {
        self.blocks.end(found);
    }
}
