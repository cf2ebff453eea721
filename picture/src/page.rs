//! Lays pictures out in SVG documents: on a canvas that fits them, or on sheets of paper.

use super::Picture;
use super::svg::{self, BOARD};

/// The space around and between boards.
const GUTTER: f64 = 36.0;
const TITLE_SIZE: f64 = 26.0;
const TITLE_HEIGHT: f64 = 50.0;
/// The width of a character of the title, at most, as a fraction of its height.
const TITLE_ASPECT: f64 = 0.7;
const CANVAS_COLUMNS: usize = 3;
const SHEET_COLUMNS: usize = 2;
/// Puzzles on a sheet.
pub const PER_SHEET: usize = 6;
/// The edge that printers cannot reach, in millimetres.
const PAPER_MARGIN: f64 = 8.0;

/// A size of paper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Paper {
    /// 210 by 297 mm.
    #[default]
    A4,
    /// 8.5 by 11 inches.
    Letter,
}

impl Paper {
    /// Every size.
    pub const ALL: &[Paper] = &[Paper::A4, Paper::Letter];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Paper::A4 => "a4",
            Paper::Letter => "letter",
        }
    }

    /// Width and height in millimetres.
    fn millimetres(self) -> (f64, f64) {
        match self {
            Paper::A4 => (210.0, 297.0),
            Paper::Letter => (215.9, 279.4),
        }
    }
}

/// Boards in rows and columns, under a title.
struct Layout {
    width: f64,
    height: f64,
    body: String,
}

/// A document just large enough for `pictures`.
pub fn canvas(pictures: &[Picture], title: Option<&str>) -> String {
    let Layout { width, height, body } =
        layout(pictures, pictures.len().clamp(1, CANVAS_COLUMNS), title);
    document((width, height), "", &body)
}

/// A document the size of `paper`, with up to [`PER_SHEET`] pictures.
pub fn sheet(pictures: &[Picture], title: Option<&str>, paper: Paper) -> String {
    let Layout { width, height, body } =
        layout(pictures, pictures.len().clamp(1, SHEET_COLUMNS), title);
    let (paper_width, paper_height) = paper.millimetres();
    let scale = ((paper_width - 2.0 * PAPER_MARGIN) / width)
        .min((paper_height - 2.0 * PAPER_MARGIN) / height);
    let left = (paper_width - scale * width) / 2.0;
    let placed = format!(
        "<g transform=\"translate({left:.2} {PAPER_MARGIN}) scale({scale:.4})\">\n{body}</g>\n"
    );
    document((paper_width, paper_height), "mm", &placed)
}

/// `document` with a last line by which [`is_further_page`] knows it.
pub fn as_further_page(document: String) -> String {
    let seal = seal(&document);
    document + &seal
}

/// Whether `text` is what [`as_further_page`] made, unchanged.
pub fn is_further_page(text: &str) -> bool {
    text.rfind("<!--").is_some_and(|start| text[start..] == seal(&text[..start]))
}

fn seal(document: &str) -> String {
    format!(
        "<!-- a further page of a minclue sheet: {:08x} -->\n",
        crc32fast::hash(document.as_bytes())
    )
}

fn layout(pictures: &[Picture], columns: usize, title: Option<&str>) -> Layout {
    let width = GUTTER + columns as f64 * (BOARD + GUTTER);
    let (mut top, mut body) = (GUTTER, String::new());
    if let Some(title) = title {
        let fitting = (width - GUTTER) / (TITLE_ASPECT * title.chars().count() as f64);
        body += &svg::text(title, (width / 2.0, top), TITLE_SIZE.min(fitting), "black", true);
        top += TITLE_HEIGHT;
    }
    for row in pictures.chunks(columns) {
        for (column, picture) in row.iter().enumerate() {
            let left = GUTTER + column as f64 * (BOARD + GUTTER);
            body += &format!(
                "<g transform=\"translate({left} {top})\">\n{}\n</g>\n",
                svg::elements(picture).join("\n")
            );
        }
        top += row.iter().map(svg::height).fold(0.0, f64::max) + GUTTER / 2.0;
    }
    Layout { width, height: top, body }
}

fn document((width, height): (f64, f64), unit: &str, body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}{unit}" height="{height}{unit}" viewBox="0 0 {width} {height}"
 font-family="Helvetica, Arial, sans-serif" text-anchor="middle">
<rect width="{width}" height="{height}" fill="white"/>
{body}</svg>
"#
    )
}
