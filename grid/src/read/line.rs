//! Says what a line is: an item, a row of one, or something that stands around items.

use super::board::Kind;
use super::respell::{self, Marks};
use super::symbols::{
    self, AREAS, DRAWN_SPACE, EMPTY_FIELD, LARGEST_AREA, LARGEST_SIDE, LONGEST_ROW, SIDES, is_cell,
    uniform,
};
use super::table::{self, CellColumns, CellFields, Column};
use super::{ReadError, clean, labels, loose, unsupported, words};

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
    /// Any other text, with the number of cells that it may spell.
    Title(usize),
}

/// A line that looks like a row.
#[derive(Clone)]
pub(super) struct Row {
    pub(super) symbols: Result<Vec<u8>, ReadError>,
    pub(super) doubt: Option<Doubt>,
}

impl Row {
    pub(super) fn certain(symbols: Vec<u8>) -> Self {
        Self { symbols: Ok(symbols), doubt: None }
    }

    /// Whether other words stood on the line.
    pub(super) fn has_words(&self) -> bool {
        matches!(self.doubt, Some(Doubt::Worded | Doubt::Named))
    }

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
    /// A title, since other words stand beside the cells.
    Worded,
    /// `Puzzle 123456789`: a title, unless the other rows have words on them too.
    Named,
    /// Nothing else: it has words on it, but so have its neighbours.
    Settled,
}

/// Classifies the lines of one source, remembering the headers that govern later lines.
pub(super) struct Classifier {
    /// In a pattern a star is a mark; elsewhere a run of stars may be decoration.
    stars_are_marks: bool,
    column: Option<Column>,
    cell_columns: Option<CellColumns>,
    /// What the last comment said of the drawing below it.
    marks: Option<Marks>,
    /// Within a section of an .sdk file that records a player's progress.
    in_progress_section: bool,
}

impl Classifier {
    pub(super) fn new(kind: Kind) -> Self {
        Self {
            stars_are_marks: kind == Kind::Pattern,
            column: None,
            cell_columns: None,
            marks: None,
            in_progress_section: false,
        }
    }

    /// Whether `line` is governed by a header above it.
    pub(super) fn claims(&self, line: &str) -> bool {
        self.in_progress_section || self.column.is_some_and(|column| column.field(line).is_some())
    }

    /// Whether the lines to come are passed over, whatever they hold.
    pub(super) fn is_skipping(&self) -> bool {
        self.in_progress_section
    }

    /// What a line of plain text is.
    pub(super) fn classify(&mut self, plain: &str) -> Line {
        if plain.len() == LARGEST_SIDE && symbols::is_plain(plain.as_bytes()) && !self.is_skipping()
        {
            return Line::Row(Row::certain(plain.into()));
        }
        if let Some(position) = hash_among_cells(plain) {
            return Line::Item(Err(ReadError::Stray { character: '#', position }));
        }
        let text = clean::uncommented(plain);
        if self.enters_section(text.trim()) || self.in_progress_section {
            return Line::Title(0);
        }
        if text.is_empty() {
            self.marks = Marks::announced_by(plain);
            return Line::Gap;
        }
        if let Some(column) = Column::named_in(text) {
            self.column = Some(column);
            return Line::Title(0);
        }
        if let Some(columns) = CellColumns::named_in(text) {
            self.cell_columns = Some(columns);
            return Line::Title(0);
        }
        if let Some(item) = self.cell_columns.and_then(|columns| columns.cells(text)) {
            return Line::Item(item);
        }
        match self.column.and_then(|column| column.field(plain)) {
            Some(field) if text.contains(char::is_alphanumeric) => match item_in_field(field) {
                // A column headed `grid` may hold the solutions of the puzzles in another.
                Ok(grid) if symbols::is_full(&grid) => match self.classify_words(text) {
                    Line::Item(Ok(puzzle)) if symbols::solves(&grid, &puzzle) => {
                        Line::Item(Ok(puzzle))
                    }
                    _ => Line::Item(Ok(grid)),
                },
                item => Line::Item(item),
            },
            _ => self.classify_commented(text, plain),
        }
    }

    /// Goes by the text before the comment, unless the only item is after it: `Puzzle # 7: ...`.
    fn classify_commented(&self, text: &str, whole: &str) -> Line {
        let line = self.classify_text(text);
        if text == whole || matches!(line, Line::Item(_) | Line::Row(Row { doubt: None, .. })) {
            return line;
        }
        match self.classify_text(whole) {
            item @ Line::Item(Ok(_)) => item,
            _ => line,
        }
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
        // Prolog's full stop is no cell.
        let text = text.strip_suffix("]).").unwrap_or(text);
        // Nor is a variable's name.
        let text = text.strip_prefix("x =").or_else(|| text.strip_prefix("X =")).unwrap_or(text);
        if let Some(cells) = self.marks.and_then(|marks| marks.row(text)) {
            return Line::Row(Row::certain(cells));
        }
        if let Some(cells) = respell::framed_row(text) {
            let is_bare = cells.iter().all(|&symbol| symbol == DRAWN_SPACE);
            return Line::Row(Row { symbols: Ok(cells), doubt: is_bare.then_some(Doubt::Divider) });
        }
        if unsupported::is_large_sheet_row(text) {
            return Line::Item(Err(ReadError::LargeBoard));
        }
        let fields = respell::markup(text);
        match table::cell_fields(fields.as_deref().unwrap_or(text)) {
            Some(fields @ CellFields { intruder: None, .. }) => spreadsheet_line(fields),
            // The odd field may be a cell with a label or a bracket stuck to it.
            Some(fields) if !fields.symbols[1..fields.symbols.len() - 1].contains(&EMPTY_FIELD) => {
                match self.classify_words(text) {
                    line @ (Line::Item(
                        Ok(_) | Err(ReadError::Candidates | ReadError::LargeBoard),
                    )
                    | Line::Row(Row { symbols: Err(ReadError::Candidates), .. })) => line,
                    Line::Row(row)
                        if SIDES.contains(&row.width())
                            || row.width() == fields.symbols.len() + 1 =>
                    {
                        Line::Row(row)
                    }
                    _ => spreadsheet_line(fields),
                }
            }
            Some(fields) => spreadsheet_line(fields),
            None if self.is_border(text) => Line::Border,
            None => self.classify_words(text),
        }
    }

    fn classify_words(&self, text: &str) -> Line {
        let text = match respell::boards(text) {
            Ok(text) => text,
            Err(cause) => return Line::Item(Err(cause)),
        };
        let words = words::split(&text);
        if words.is_empty() {
            return Line::Gap;
        }
        if unsupported::are_candidates(&words) {
            let symbols = Err(ReadError::Candidates);
            return match words.len() {
                LARGEST_SIDE => Line::Row(Row { symbols, doubt: None }),
                _ => Line::Item(symbols),
            };
        }
        if unsupported::are_large_board(&words) {
            return Line::Item(Err(ReadError::LargeBoard));
        }
        // Quotes may be all that parts a board in groups from the groups of the next field.
        let by_fields = |cause| {
            words::item(&words::split(&text.replace('"', " field ")))
                .filter(Result::is_ok)
                .unwrap_or(Err(cause))
        };
        match words::item(&words).map(|item| item.or_else(by_fields)) {
            Some(Ok(item)) if loose::traces_puzzle(&text, &item) => {
                Line::Item(Err(ReadError::SolutionOnly))
            }
            Some(Ok(item)) => Line::Item(Ok(item)),
            damaged => match (labels::worded_row(&words), damaged) {
                (Some(row), None) => Line::Row(row),
                (Some(row), Some(_)) if row.width() >= LARGEST_SIDE => Line::Row(row),
                (_, Some(damaged)) => Line::Item(damaged),
                (None, None) => self.row(&words),
            },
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
            return Line::Title(loose::in_title(words));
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

/// The place of the first `#` in a line that begins with a board that has it for its empty cells.
fn hash_among_cells(line: &str) -> Option<usize> {
    let cells = line.bytes().take_while(|&byte| byte == b'#' || byte.is_ascii_digit()).count();
    let first = line[..cells].find('#')?;
    let groups = line[..cells].split('#').filter(|digits| !digits.is_empty());
    (cells == LARGEST_AREA && groups.count() >= SIDES[0]).then_some(first + 1)
}

/// Whether `words` are a count or a serial number: `49151`, `0042`, `100.`
fn is_number(words: &[&str]) -> bool {
    let [word] = words else { return false };
    let digits = word.strip_suffix('.').unwrap_or(word);
    let longest = if digits.starts_with('0') { LONGEST_PADDED_NUMBER } else { LONGEST_COUNT };
    digits.len() <= longest && digits.parse::<u32>().is_ok()
}

/// A line with a cell in each field: a row, or all the cells of an item.
fn spreadsheet_line(CellFields { mut symbols, intruder }: CellFields<'_>) -> Line {
    // One field too many, at either end, is a name or a remark.
    if let Some((index, field)) = intruder
        && !field.contains(['=', ':', '[', '{', '(', ']', '}', ')'])
        && [LARGEST_SIDE, LARGEST_AREA].contains(&(symbols.len() - 1))
        && (index == 0 || index + 1 == symbols.len())
    {
        symbols.remove(index);
        return match symbols.len() {
            LARGEST_AREA => Line::Item(Ok(symbols)),
            _ if uniform(&symbols) && symbols[0] == EMPTY_FIELD && index == 0 => {
                Line::Row(Row { symbols: Ok(symbols), doubt: Some(Doubt::Named) })
            }
            _ => Line::Row(Row { symbols: Ok(symbols), doubt: Some(Doubt::Worded) }),
        };
    }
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
fn item_in_field(padded: &str) -> Result<Vec<u8>, ReadError> {
    let field = table::unpadded(padded);
    if words::exponent(&field.replace(',', ".")).is_some() {
        return Err(ReadError::SpreadsheetNumber(field.into()));
    }
    let text = respell::boards(padded)?;
    let words = words::split(&text);
    if unsupported::are_large_board(&words) {
        return Err(ReadError::LargeBoard);
    }
    words::item(&words).unwrap_or_else(|| symbols::cells(field).and_then(words::counted))
}
