//! One deduction, and its wording.

use std::fmt::{self, Write};

use minclue_grid::{Cell, CellSet, Digit, DigitSet, House, HouseKind, Rules, Size};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Deduction;
use crate::Strategy;
use crate::rules::{ONLY_CANDIDATE, ONLY_PLACE};

/// One use of a strategy. It displays as a sentence: `hidden single: r2c7 = 7, its only place in row 2`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The strategy used.
    pub strategy: Strategy,
    /// The cells that form the single, the locked candidates, the subset, the fish or the wing.
    pub cells: CellSet,
    /// The digits that form it.
    pub digits: DigitSet,
    /// The house in which it is seen. A naked single, a fish and a wing have none.
    pub house: Option<House>,
    /// For locked candidates, the second house, whose other cells lose the digit.
    pub crossing: Option<House>,
    /// For a fish, the lines in which the digit is confined.
    pub base: Vec<House>,
    /// For a fish, the lines that cross them, whose other cells lose the digit.
    pub cover: Vec<House>,
    /// For a wing, the cell that sees its other cells.
    pub pivot: Option<Cell>,
    /// The digit that a single places.
    pub placed: Option<(Cell, Digit)>,
    /// The candidates that go, apart from those that a placed digit rules out.
    pub removed: Vec<(Cell, Digit)>,
    wording: &'static str,
    size: Size,
}

impl Step {
    /// A hidden single in `house`, or else a naked one.
    #[inline]
    pub(crate) fn single(size: Size, house: Option<House>, (cell, digit): (Cell, Digit)) -> Self {
        let (strategy, wording) = match house {
            Some(_) => (Strategy::HiddenSingle, ONLY_PLACE),
            None => (Strategy::NakedSingle, ONLY_CANDIDATE),
        };
        Self {
            strategy,
            cells: CellSet::single(cell),
            digits: DigitSet::single(digit),
            house,
            crossing: None,
            base: Vec::new(),
            cover: Vec::new(),
            pivot: None,
            placed: Some((cell, digit)),
            removed: Vec::new(),
            wording,
            size,
        }
    }

    pub(crate) fn new(strategy: Strategy, rules: Rules, deduction: &Deduction) -> Self {
        let (size, Deduction { argument, placed, removed }) = (rules.size(), deduction);
        if let Some(candidate) = *placed {
            return Self::single(size, argument.house, candidate);
        }
        let touched = |kind: HouseKind| {
            let houses = rules.houses().iter().copied();
            houses
                .filter(|house| house.kind == kind && house.cells.intersects(argument.cells))
                .collect()
        };
        let [base, cover] = argument.fish.map(|kinds| kinds.map(touched)).unwrap_or_default();
        let of_digit = |digit: Digit| removed[digit.index()].iter().map(move |cell| (cell, digit));
        Self {
            strategy,
            cells: argument.cells,
            digits: argument.digits,
            house: argument.house,
            crossing: argument.crossing,
            base,
            cover,
            pivot: argument.pivot,
            placed: None,
            removed: size.digits().iter().flat_map(of_digit).collect(),
            wording: argument.wording,
            size,
        }
    }

    fn write_cell(&self, f: &mut impl Write, cell: Cell) -> fmt::Result {
        let numeral = |index: usize| char::from(b'1' + index as u8);
        let (row, column) = (self.size.row_of(cell), self.size.column_of(cell));
        ['r', numeral(row), 'c', numeral(column)].into_iter().try_for_each(|c| f.write_char(c))
    }

    fn write_placement(&self, f: &mut impl Write, cell: Cell, digit: Digit) -> fmt::Result {
        self.write_cell(f, cell)?;
        f.write_str(" = ")?;
        f.write_char(char::from(b'0' + digit.value()))?;
        f.write_str(", ")
    }

    /// Writes the rule's wording, with its blanks filled in.
    fn write_reason(&self, f: &mut impl Write) -> fmt::Result {
        let mut rest = self.wording;
        while let Some(start) = rest.bytes().position(|byte| byte == b'{') {
            let end = rest.bytes().position(|byte| byte == b'}').ok_or(fmt::Error)?;
            f.write_str(&rest[..start])?;
            self.write_blank(f, &rest[start + 1..end])?;
            rest = &rest[end + 1..];
        }
        f.write_str(rest)
    }

    fn write_blank(&self, f: &mut impl Write, blank: &str) -> fmt::Result {
        let text = match blank {
            "house" => return self.house.iter().try_for_each(|house| write!(f, "{house}")),
            "crossing" => listed(self.crossing.iter()),
            "cells" => self.names(self.cells),
            "digits" => listed(self.digits.iter()),
            "base" => listed(self.base.iter()),
            "cover" => listed(self.cover.iter()),
            "pivot" => self.names(self.pivot.into_iter().collect()),
            "pincers" => {
                let pincers = self.cells.iter().filter(|&cell| Some(cell) != self.pivot);
                pincers.map(|cell| self.size.cell_name(cell)).collect::<Vec<_>>().join(" or ")
            }
            "removed" => {
                listed(self.removed.iter().map(|lost| lost.1).collect::<DigitSet>().iter())
            }
            _ => return Err(fmt::Error),
        };
        f.write_str(&text)
    }

    fn write_removals(&self, f: &mut impl Write) -> fmt::Result {
        let mut lead = ", so remove";
        for same_digit in self.removed.chunk_by(|a, b| a.1 == b.1) {
            let cells = same_digit.iter().map(|&(cell, _)| cell).collect();
            write!(f, "{lead} {} from {}", same_digit[0].1, self.names(cells))?;
            lead = ";";
        }
        Ok(())
    }

    fn write_sentence(&self, f: &mut impl Write) -> fmt::Result {
        f.write_str(self.strategy.name())?;
        f.write_str(": ")?;
        if let Some((cell, digit)) = self.placed {
            self.write_placement(f, cell, digit)?;
        }
        self.write_reason(f)?;
        self.write_removals(f)
    }

    fn names(&self, cells: CellSet) -> String {
        listed(cells.iter().map(|cell| self.size.cell_name(cell)))
    }
}

/// `a`, `a and b`, `a, b and c`.
fn listed(items: impl Iterator<Item = impl ToString>) -> String {
    let words: Vec<String> = items.map(|item| item.to_string()).collect();
    match words.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => words.concat(),
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_sentence(f)
    }
}

/// Room for the sentence of any single.
const SENTENCE_CAPACITY: usize = 64;

impl Serialize for Step {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("strategy", &self.strategy)?;
        map.serialize_entry("cells", &self.cells)?;
        map.serialize_entry("digits", &self.digits)?;
        for (key, house) in [("house", self.house), ("crossing", self.crossing)] {
            if let Some(house) = house {
                map.serialize_entry(key, &format_args!("{house}"))?;
            }
        }
        for (key, lines) in [("base", &self.base), ("cover", &self.cover)] {
            if !lines.is_empty() {
                map.serialize_entry(key, &lines.iter().map(House::to_string).collect::<Vec<_>>())?;
            }
        }
        if let Some(pivot) = self.pivot {
            map.serialize_entry("pivot", &pivot)?;
        }
        if !self.removed.is_empty() {
            map.serialize_entry("removed", &self.removed)?;
        }
        let mut text = String::with_capacity(SENTENCE_CAPACITY);
        self.write_sentence(&mut text).map_err(serde::ser::Error::custom)?;
        map.serialize_entry("text", &text)?;
        map.end()
    }
}
