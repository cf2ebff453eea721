//! One deduction, and its wording.

use std::fmt::{self, Write};

use minclue_grid::{Cell, CellSet, Digit, DigitSet, House, Size};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::Strategy;

/// One use of a strategy. It displays as a sentence: `hidden single: r2c7 = 7, its only place in row 2`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The strategy used.
    pub strategy: Strategy,
    /// The cells that form the single, the pair or the locked candidates.
    pub cells: CellSet,
    /// The digits that form it.
    pub digits: DigitSet,
    /// The house in which it is seen. A naked single has none.
    pub house: Option<House>,
    /// For locked candidates, the second house, whose other cells lose the digit.
    pub crossing: Option<House>,
    /// The digit that a single places.
    pub placed: Option<(Cell, Digit)>,
    /// The candidates that go, apart from those that a placed digit rules out.
    pub removed: Vec<(Cell, Digit)>,
    size: Size,
}

impl Step {
    #[inline]
    pub(crate) fn placing(
        strategy: Strategy,
        size: Size,
        house: Option<House>,
        (cell, digit): (Cell, Digit),
    ) -> Self {
        let (cells, digits) = (CellSet::single(cell), DigitSet::single(digit));
        let (placed, removed) = (Some((cell, digit)), Vec::new());
        Self { strategy, cells, digits, house, crossing: None, placed, removed, size }
    }

    pub(crate) fn removing(
        strategy: Strategy,
        size: Size,
        house: House,
        (cells, digits): (CellSet, DigitSet),
        removed: Vec<(Cell, Digit)>,
    ) -> Self {
        let house = Some(house);
        Self { strategy, cells, digits, house, crossing: None, placed: None, removed, size }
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
        match self.house {
            Some(house) => write!(f, ", its only place in {house}"),
            None => f.write_str(", the cell's only candidate"),
        }
    }

    fn write_reason(&self, f: &mut impl Write, house: House) -> fmt::Result {
        let (cells, digits) = (self.names(self.cells), listed(self.digits.iter()));
        match (self.strategy, self.crossing) {
            (_, Some(crossing)) => write!(f, "in {house}, {digits} can only go in {crossing}"),
            (Strategy::NakedPair, _) => write!(f, "in {house}, {cells} can only hold {digits}"),
            _ => write!(f, "in {house}, {digits} can only go in {cells}"),
        }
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
            return self.write_placement(f, cell, digit);
        }
        if let Some(house) = self.house {
            self.write_reason(f, house)?;
        }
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
        if !self.removed.is_empty() {
            map.serialize_entry("removed", &self.removed)?;
        }
        let mut text = String::with_capacity(SENTENCE_CAPACITY);
        self.write_sentence(&mut text).map_err(serde::ser::Error::custom)?;
        map.serialize_entry("text", &text)?;
        map.end()
    }
}
