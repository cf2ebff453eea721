//! Rewrites the spellings that do not have a visible character for each cell.

use std::borrow::Cow;

use super::symbols::{
    AREAS, DRAWN_SPACE, LARGEST_AREA, LARGEST_SIDE, LONGEST_ROW, SIDES, is_digit,
};
use super::{ReadError, table};

/// What may end a field in which spaces are cells.
const FIELD_ENDS: [char; 7] = ['"', '\'', ',', ';', '|', ':', '\t'];

/// `line` with each such board in it as plain cells.
pub(super) fn boards(line: &str) -> Result<Cow<'_, str>, ReadError> {
    let mut line = Cow::Borrowed(line);
    for rewrite in [game_id, spaces_for_blanks, empty_fields] {
        if let Some(plain) = rewrite(&line)? {
            line = plain.into();
        }
    }
    Ok(line)
}

/// A game ID of Simon Tatham's Solo: `3x3:c7_9f4`, where a letter is a run of empty cells.
fn game_id(line: &str) -> Result<Option<String>, ReadError> {
    let is_code = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_';
    for (colon, _) in line.match_indices(':') {
        let (before, after) = (line[..colon].trim_end_matches(is_code), &line[colon + 1..]);
        let rest = after.trim_start_matches(is_code);
        let code = &after[..after.len() - rest.len()];
        let (side, options) = match &line.as_bytes()[before.len()..colon] {
            [width @ b'2'..=b'5', b'x', height @ b'2'..=b'5', options @ ..] => {
                (usize::from((width - b'0') * (height - b'0')), options)
            }
            [b'4'..=b'9', b'j', ..] if code.len() > LONGEST_ROW => {
                return Err(ReadError::OtherRules);
            }
            _ => continue,
        };
        let mut cells = String::new();
        for byte in code.bytes().filter(|&byte| byte != b'_') {
            match byte {
                b'a'..=b'z' => cells.extend((b'a'..=byte).map(|_| '.')),
                _ => cells.push(byte.into()),
            }
        }
        // Words such as `3x3:easy` have no clue, and `3x3:1` no run.
        let has_clue = code.bytes().any(is_digit);
        if options.contains(&b'k') && cells.len() == side * side {
            return Err(ReadError::OtherRules);
        } else if !has_clue || !code.contains(|c: char| !c.is_ascii_digit()) {
            continue;
        } else if side > LARGEST_SIDE {
            return Err(ReadError::LargeBoard);
        } else if cells.len() != side * side || !AREAS.contains(&cells.len()) {
            return Err(ReadError::CellCount(cells.len()));
        }
        return Ok(Some(format!("{before} {cells} {rest}")));
    }
    Ok(None)
}

/// A field of exactly 81 digits and spaces.
fn spaces_for_blanks(line: &str) -> Result<Option<String>, ReadError> {
    let is_board = |field: &&str| {
        field.len() == LARGEST_AREA
            && field.bytes().all(|byte| byte == b' ' || is_digit(byte))
            && field.contains("  ")
            && field.split_whitespace().count() >= SIDES[0]
            && field.bytes().filter(|&byte| is_digit(byte)).count() > LONGEST_ROW
    };
    let field = line.contains("  ").then(|| line.split(FIELD_ENDS).find(is_board)).flatten();
    Ok(field.map(|field| line.replace(field, &field.replace(' ', "."))))
}

/// A field for each cell, some of them empty, among other fields.
fn empty_fields(line: &str) -> Result<Option<String>, ReadError> {
    for delimiter in [b',', b';', b'\t'] {
        if memchr::memchr_iter(delimiter, line.as_bytes()).count() < LARGEST_AREA - LARGEST_SIDE {
            continue;
        }
        let fields: Vec<_> = line.split(char::from(delimiter)).map(table::unpadded).collect();
        let is_cell = |field: &&str| table::cell(field).is_some();
        let (mut plain, mut is_changed) = (Vec::new(), false);
        for run in fields.chunk_by(|left, right| is_cell(left) && is_cell(right)) {
            let cells: Vec<u8> = run.iter().filter_map(|field| table::cell(field)).collect();
            let clues = cells.iter().filter(|&&symbol| is_digit(symbol)).count();
            if clues < SIDES[0] || cells.len() < LARGEST_AREA / 3 || !run.contains(&"") {
                plain.push(run.join(" "));
            } else if cells.len().is_multiple_of(LARGEST_AREA) {
                let boards = cells.chunks(LARGEST_AREA).map(String::from_utf8_lossy);
                plain.extend(boards.map(|board| board.replace(' ', ".")));
                is_changed = true;
            } else {
                return Err(ReadError::CellCount(cells.len()));
            }
        }
        if is_changed {
            return Ok(Some(plain.join(" ")));
        }
    }
    Ok(None)
}

/// A row of a table in HTML or LaTeX, or with each cell in a box of its own, as fields between tabs.
pub(super) fn markup(line: &str) -> Option<String> {
    let fields: Vec<String> = if line.contains("</td>") {
        let untagged = |html: &str| {
            let pieces =
                html.split('<').map(|tag| tag.split_once('>').map_or("", |(_, text)| text));
            pieces.collect::<String>().replace("&nbsp;", "")
        };
        line.split("<td").skip(1).map(untagged).collect()
    } else if line.contains("[ ]") {
        let row = line.replace(['|', ' '], "");
        row.strip_prefix('[')?.strip_suffix(']')?.split("][").map(String::from).collect()
    } else if line.contains(" || ") {
        let row = line.trim().replace("||", "|");
        row.strip_prefix('|')?.strip_suffix('|')?.split('|').map(String::from).collect()
    } else if line.contains('&') {
        let row = line.trim_start().trim_start_matches("\\hline");
        row.split('\\').next()?.split('&').map(String::from).collect()
    } else {
        return None;
    };
    let is_row =
        fields.len() >= SIDES[0] && fields.iter().all(|field| table::cell(field.trim()).is_some());
    is_row.then(|| fields.join("\t"))
}

/// A row in a frame, with spaces for its empty cells. The bars show where the cells are.
pub(super) fn framed_row(line: &str) -> Option<Vec<u8>> {
    if !line.contains('|') || !line.bytes().all(|byte| is_digit(byte) || b" |".contains(&byte)) {
        return None;
    }
    let inside = line.trim().strip_prefix('|').and_then(|line| line.strip_suffix('|'));
    let boxes: Vec<String> = match (inside, &line.split('|').collect::<Vec<_>>()[..]) {
        (Some(inside), _) if inside.contains('|') => inside.split('|').map(String::from).collect(),
        // With no outer bars, the spaces at the ends may have been trimmed.
        (_, [left, middle, right]) if middle.len() == 7 && left.len() >= 6 => {
            let left = format!("{:>7}", &left[left.len().saturating_sub(7)..]);
            let is_whole = left.trim() == line.split('|').next()?.trim();
            is_whole.then(|| vec![left, (*middle).into(), format!("{:<7}", right.trim_end())])?
        }
        _ => return None,
    };
    let width = boxes[0].len();
    let places: &[usize] = match (boxes.len(), width) {
        (2, 2) => &[0, 1],
        (2, 5) => &[1, 3],
        (2 | 3, 3) => &[0, 1, 2],
        (3, 5) => &[0, 2, 4],
        (2 | 3, 7) => &[1, 3, 5],
        (2 | 3, 9) => &[1, 4, 7],
        (2 | 3, 11) => &[1, 5, 9],
        _ => return None,
    };
    let is_aligned = |text: &String| {
        text.len() == width
            && text.bytes().enumerate().all(|(at, byte)| byte == b' ' || places.contains(&at))
    };
    let cells = boxes.iter().flat_map(|text| places.iter().map(|&at| text.as_bytes()[at]));
    let drawn = cells.map(|byte| if byte == b' ' { DRAWN_SPACE } else { byte });
    boxes.iter().all(is_aligned).then(|| drawn.collect())
}

/// What the marks in a drawing by `show` mean. Its caption tells.
#[derive(Clone, Copy)]
pub(super) enum Marks {
    /// `[79]`, `-79` and `(79)` are the candidates of an empty cell.
    Candidates,
    /// The letter after a digit names a set of cells.
    Letters,
}

impl Marks {
    pub(super) fn announced_by(comment: &str) -> Option<Self> {
        let caption = comment.strip_prefix("# ")?;
        let unnumbered = caption.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_step = unnumbered.starts_with(". ") && unnumbered.contains(": ");
        if is_step || ["stuck after ", "no solution: "].iter().any(|end| caption.starts_with(end)) {
            Some(Self::Candidates)
        } else {
            unnumbered.starts_with(" disjoint unavoidable set").then_some(Self::Letters)
        }
    }

    /// The cells of a row of the drawing.
    pub(super) fn row(self, line: &str) -> Option<Vec<u8>> {
        let words = line.strip_prefix("| ")?.split_whitespace().filter(|&word| word != "|");
        let cell = |word: &str| match (self, word.as_bytes()) {
            (_, &[symbol]) => (symbol == b'.' || is_digit(symbol)).then_some(symbol),
            (Self::Candidates, [b'[' | b'(' | b'-', b'1'..=b'9', ..]) => Some(b'.'),
            (Self::Letters, &[digit @ b'1'..=b'9', letter]) if letter.is_ascii_alphabetic() => {
                Some(digit)
            }
            _ => None,
        };
        words.map(cell).collect::<Option<Vec<_>>>().filter(|cells| SIDES.contains(&cells.len()))
    }
}
