//! Reads boards, from one text or from a stream, into their one-line form.

use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use minclue::{Board, Grid, Items, Pattern, Puzzle, ReadError, Rules, Variant};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyIterator;

use crate::calls::load;
use crate::errors::{bad_input, guarded};
use crate::options::{Options, named};

/// Each board's line number and one-line form.
type Lines = Box<dyn Iterator<Item = (u64, Result<String, ReadError>)> + Send>;

fn boards(stream: impl Read + Send + 'static, patterns: bool) -> Lines {
    fn spelled<T: Board + Display + Send + 'static>(reader: minclue::Reader<T>) -> Lines {
        Box::new(reader.map(|(line, board)| (line, board.map(|board| board.to_string()))))
    }
    match patterns {
        true => spelled::<Pattern>(minclue::Reader::new(stream)),
        false => spelled::<Puzzle>(minclue::Reader::new(stream)),
    }
}

/// The puzzle with this one-line form, and the rules with this name on its board.
pub fn under_rules(line: &str, rules: &str) -> PyResult<(Rules, Puzzle)> {
    let puzzle: Puzzle = line.parse().map_err(bad_input)?;
    let variant = named(rules, &Variant::ALL, Variant::name).map_err(bad_input)?;
    Ok((Rules::new(puzzle.size(), variant), puzzle))
}

/// The one board in `text`, in any spelling.
#[pyfunction]
pub fn parse(text: &[u8], pattern: bool) -> PyResult<String> {
    guarded(|| {
        // To set up a reader takes longer than to solve a puzzle.
        if !pattern
            && let Ok(line) = str::from_utf8(text.trim_ascii_end())
            && let Ok(puzzle) = line.parse::<Puzzle>()
        {
            return Ok(puzzle.to_string());
        }
        let has_lines = text.trim_ascii_end().contains(&b'\n');
        let at = |line: u64, cause: &dyn Display| match has_lines {
            true => bad_input(format_args!("line {line}: {cause}")),
            false => bad_input(cause),
        };
        let mut boards = boards(Cursor::new(text.to_vec()), pattern)
            .map(|(line, board)| Ok((line, board.map_err(|cause| at(line, &cause))?)));
        let first: PyResult<_> =
            boards.next().ok_or_else(|| bad_input("the text holds no board"))?;
        let (_, board) = first?;
        match boards.next().transpose()? {
            None => Ok(board),
            Some((line, _)) => {
                Err(at(line, &"expected only one board; minclue.read takes several"))
            }
        }
    })
}

/// Raises unless the board with this one-line form is a complete and valid grid.
#[pyfunction]
pub fn check_grid(line: &str) -> PyResult<()> {
    guarded(|| {
        let (rules, board) = under_rules(line, Variant::Classic.name())?;
        Grid::new(rules, board).map(drop).map_err(bad_input)
    })
}

/// Many puzzles for one call.
#[pyclass(module = "minclue._native", frozen, sequence)]
pub struct Boards(Arc<[Puzzle]>);

#[pymethods]
impl Boards {
    /// Each text is one board, in any spelling.
    #[new]
    fn new(texts: Vec<PyBackedStr>) -> PyResult<Self> {
        let board = |text: &PyBackedStr| match text.trim_ascii_end().parse() {
            Ok(puzzle) => Ok(puzzle),
            Err(_) => parse(text.as_bytes(), false)?.parse().map_err(bad_input),
        };
        let numbered = |(number, text)| {
            board(text).map_err(|cause| {
                Python::attach(|py| bad_input(format!("board {number}: {}", cause.value(py))))
            })
        };
        (1..).zip(&texts).map(numbered).collect::<PyResult<_>>().map(Self)
    }

    #[staticmethod]
    fn read(path: PathBuf, options: Options) -> PyResult<Self> {
        load(&options, |control| Items::new([path], control).map(|it| Ok(it?.value)).collect())
            .map(Self)
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __getitem__(&self, index: usize) -> PyResult<String> {
        self.0.get(index).map(Puzzle::to_string).ok_or_else(|| PyIndexError::new_err(index))
    }
}

/// What a job is run on: a board's one-line form, or [`Boards`].
pub enum Input {
    One(Puzzle),
    Many(Arc<[Puzzle]>),
}

impl Input {
    pub fn boards(&self) -> &[Puzzle] {
        match self {
            Self::One(board) => std::slice::from_ref(board),
            Self::Many(boards) => boards,
        }
    }
}

impl FromPyObject<'_, '_> for Input {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match value.cast::<Boards>() {
            Ok(many) => Ok(Self::Many(many.get().0.clone())),
            Err(_) => value.extract::<&str>()?.parse().map(Self::One).map_err(bad_input),
        }
    }
}

/// The boards in an iterator over `bytes`. It can go on after an `InputError`.
#[pyclass(module = "minclue._native")]
pub struct Reader {
    /// The lock is never taken; it only makes the class `Sync`.
    boards: Mutex<Lines>,
    name: String,
    raised: Raised,
}

/// The exception that ended the chunks, kept here since the reader passes on only its own errors.
type Raised = Arc<Mutex<Option<PyErr>>>;

#[pymethods]
impl Reader {
    #[new]
    fn new(chunks: Py<PyIterator>, name: String, patterns: bool) -> Self {
        let raised = Raised::default();
        let stream = Chunks { chunks, chunk: Cursor::default(), raised: raised.clone() };
        Self { boards: Mutex::new(boards(stream, patterns)), name, raised }
    }

    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self) -> PyResult<Option<String>> {
        guarded(|| {
            let boards = self.boards.get_mut().unwrap_or_else(PoisonError::into_inner);
            let Some((line, board)) = boards.next() else { return Ok(None) };
            board.map(Some).map_err(|cause| {
                let raised = self.raised.lock().unwrap_or_else(PoisonError::into_inner).take();
                let place = format!("{}, line {line}", self.name);
                raised.unwrap_or_else(|| bad_input(format_args!("{place}: {cause}")))
            })
        })
    }
}

struct Chunks {
    chunks: Py<PyIterator>,
    chunk: Cursor<Vec<u8>>,
    raised: Raised,
}

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.chunk.position() == self.chunk.get_ref().len() as u64 {
            let next = Python::attach(|py| {
                let chunk = self.chunks.bind(py).clone().next()?;
                Some(chunk.and_then(|chunk| Ok(chunk.extract::<&[u8]>()?.to_vec())))
            });
            match next {
                None => return Ok(0),
                Some(Ok(bytes)) => self.chunk = Cursor::new(bytes),
                Some(Err(error)) => {
                    *self.raised.lock().unwrap_or_else(PoisonError::into_inner) = Some(error);
                    return Err(io::Error::other("the stream failed"));
                }
            }
        }
        self.chunk.read(buffer)
    }
}
