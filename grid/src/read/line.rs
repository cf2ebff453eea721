//! Says what a line is: an item, a row of one, or something that stands around items.

use super::symbols::{
    self, AREAS, EMPTY_FIELD, LARGEST_AREA, LONGEST_ROW, SIDES, is_cell, uniform,
};
use super::table::{self, CellFields, Column};
use super::{ReadError, clean, words};

/// What frames and rules are drawn with.
const STROKES: [char; 6] = ['-', '_', '*', '=', '+', '~'];
/// A frame has at most this many dots, one at each corner of a box.
const CORNER_DOTS: usize = 4;
/// A line of up to this many characters may be the number of the grid below it.
const LONGEST_LABEL: usize = 3;
/// A number of up to this many digits may be the count of the items below it.
const LONGEST_COUNT: usize = 7;
/// With leading zeros, a longer number is more likely the start of a puzzle.
const LONGEST_PADDED_NUMBER: usize = 5;

/// The meaning of one line.
pub(super) enum Line {
    /// A whole item, sound or damaged.
    Item(Result<Vec<u8>, ReadError>),
    /// Perhaps a row of an item drawn on several lines; its neighbours decide.
    Row(Row),
    /// Part of a frame.
    Border,
    /// An empty line or a comment.
    Gap,
    /// Any other text.
    Title,
}

/// A line that looks like a row.
pub(super) struct Row {
    pub(super) symbols: Result<Vec<u8>, ReadError>,
    pub(super) doubt: Option<Doubt>,
}

impl Row {
    pub(super) fn is_divider(&self) -> bool {
        self.doubt == Some(Doubt::Divider)
    }

    /// The number of cells; none if the row is damaged.
    pub(super) fn width(&self) -> usize {
        self.symbols.as_ref().map_or(0, Vec::len)
    }
}

/// What else a row might be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Doubt {
    /// A number, or a few words with digits in them.
    Title,
    /// `---------` or `;;;;;;;;`: empty cells, or a divider.
    Divider,
}

/// Classifies the lines of one source, remembering the headers that govern later lines.
pub(super) struct Classifier {
    /// In a pattern a star is a mark; elsewhere a run of stars may be decoration.
    stars_are_marks: bool,
    column: Option<Column>,
    /// Within a section of an .sdk file that records a player's progress.
    in_progress_section: bool,
}

impl Classifier {
    pub(super) fn new(stars_are_marks: bool) -> Self {
        Self { stars_are_marks, column: None, in_progress_section: false }
    }

    /// Whether the lines to come are passed over, whatever they hold.
    pub(super) fn is_skipping(&self) -> bool {
        self.in_progress_section
    }

    /// What `line` is. Fails if it shows that the source is not text.
    pub(super) fn classify(&mut self, line: &[u8]) -> Result<Line, ReadError> {
        let plain = clean::plain(line)?;
        let text = clean::uncommented(&plain);
        if self.enters_section(text.trim()) || self.in_progress_section {
            return Ok(Line::Title);
        }
        if let Some(column) = Column::named_in(text) {
            self.column = Some(column);
            return Ok(Line::Title);
        }
        Ok(match self.column.and_then(|column| column.field(&plain).filter(|_| !text.is_empty())) {
            Some(field) if text.contains(char::is_alphanumeric) => Line::Item(item_in_field(field)),
            _ => self.classify_commented(text, &plain),
        })
    }

    /// Goes by the text before the comment, unless the only item is after it: `Puzzle # 7: ...`.
    fn classify_commented(&self, text: &str, whole: &str) -> Line {
        let line = self.classify_text(text);
        if !text.is_empty()
            && text != whole
            && !matches!(line, Line::Item(_) | Line::Row(Row { doubt: None, .. }))
            && let item @ Line::Item(Ok(_)) = self.classify_text(whole)
        {
            return item;
        }
        line
    }

    fn enters_section(&mut self, text: &str) -> bool {
        let is = |name: &str| text.eq_ignore_ascii_case(name);
        let is_progress = is("[State]") || is("[PencilMarks]");
        let enters = is_progress || is("[Puzzle]");
        if enters {
            self.in_progress_section = is_progress;
        }
        enters
    }

    fn classify_text(&self, text: &str) -> Line {
        if let Some(fields) = table::cell_fields(text) {
            return spreadsheet_line(fields);
        }
        if self.is_border(text) {
            return Line::Border;
        }
        let words = words::split(text);
        if words.is_empty() {
            return Line::Gap;
        }
        match words::item(&words) {
            Some(item) => Line::Item(item),
            None => self.row(&words),
        }
    }

    /// Whether `text` is strokes that cannot be cells.
    fn is_border(&self, text: &str) -> bool {
        let count =
            |wanted: fn(char) -> bool| text.chars().filter(|&character| wanted(character)).count();
        if text.contains(char::is_alphanumeric)
            || !text.contains(STROKES)
            || count(|character| character == '.') > CORNER_DOTS
        {
            return false;
        }
        let has_marks = self.stars_are_marks && text.trim().trim_matches('*').contains('*');
        let cells = count(is_cell);
        let could_be_cells = !text.contains(['=', '+', '~'])
            && (SIDES.contains(&cells)
                || cells == LARGEST_AREA
                || (self.stars_are_marks
                    && text.contains('*')
                    && (AREAS.contains(&cells) || !text.contains('-'))));
        !has_marks && !could_be_cells
    }

    /// A short line: a row, a damaged row or a title.
    fn row(&self, words: &[&str]) -> Line {
        let text = words.concat();
        if let [word] = words
            && words::exponent(word).is_some()
        {
            return Line::Item(Err(ReadError::SpreadsheetNumber(text)));
        }
        let strays = || text.chars().filter(|&character| !is_cell(character));
        let length = text.chars().count();
        if length > LONGEST_ROW
            || strays().count() == length
            || !uniform(strays())
            || words::is_date(&text)
        {
            return Line::Title;
        }
        let is_stroke =
            text.starts_with(STROKES) && !(self.stars_are_marks && text.starts_with('*'));
        let doubt = if is_stroke && uniform(text.bytes()) {
            Some(Doubt::Divider)
        } else {
            (is_number(words) || length <= LONGEST_LABEL || strays().next().is_some())
                .then_some(Doubt::Title)
        };
        Line::Row(Row { symbols: symbols::cells(&text), doubt })
    }
}

/// Whether `words` are a count or a serial number: `49151`, `0042`, `100.`
fn is_number(words: &[&str]) -> bool {
    let [word] = words else { return false };
    let digits = word.strip_suffix('.').unwrap_or(word);
    let longest = if digits.starts_with('0') { LONGEST_PADDED_NUMBER } else { LONGEST_COUNT };
    digits.len() <= longest && digits.parse::<u32>().is_ok()
}

/// A line with a cell in each field: a row, or all the cells of an item.
fn spreadsheet_line(CellFields { symbols, intruder }: CellFields<'_>) -> Line {
    let is_bare = symbols.iter().all(|&symbol| symbol == EMPTY_FIELD);
    let is_item = symbols.len() > LONGEST_ROW && !is_bare;
    let (symbols, doubt) = match intruder {
        Some((index, field)) => (
            Err(ReadError::StrayField { text: field.into(), position: index + 1 }),
            Some(Doubt::Title),
        ),
        None => (Ok(symbols), is_bare.then_some(Doubt::Divider)),
    };
    if is_item {
        Line::Item(symbols.and_then(words::counted))
    } else {
        Line::Row(Row { symbols, doubt })
    }
}

/// The item in a field that the header promised would hold one.
fn item_in_field(field: &str) -> Result<Vec<u8>, ReadError> {
    if words::exponent(&field.replace(',', ".")).is_some() {
        return Err(ReadError::SpreadsheetNumber(field.into()));
    }
    words::item(&words::split(field))
        .unwrap_or_else(|| symbols::cells(field).and_then(words::counted))
}
