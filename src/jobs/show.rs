//! The pictures of a grid, a puzzle or a pattern.

use minclue_picture::{Caption, View, ViewError};

use crate::request::{cell_count, exclusive, within};
use crate::*;

/// What is drawn. It serialises as one line.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Subject {
    /// A puzzle or a grid.
    Puzzle(Puzzle),
    /// A pattern or a mask.
    Pattern(Pattern),
}

request! {
    /// Draws a board, or at most one of its solution, sets, disjoint sets, step and steps.
    Show(
        /// The board.
        input: Subject,
    ) {
        /// The rules.
        rules: Variant,
        /// Fills in the solution, keeping the clues marked.
        solution: bool,
        /// Gives the rating in the caption of a plain board or a solution.
        ratings: bool,
        /// Leads such a caption with this number.
        number: Option<u64>,
        /// Draws each minimal unavoidable set of the solution.
        sets: bool,
        /// Marks a largest family of pairwise disjoint ones.
        disjoint: bool,
        /// The most cells in a set: by default 6, or 12 in a disjoint one.
        max_size: Option<usize>,
        /// Draws this step of the solution path, counted from 1.
        step: Option<usize>,
        /// Draws every step, and the board that they end with.
        steps: bool,
        /// The strategies of the path.
        strategies: Strategies,
    }
}

/// The pictures of a board. A [`Drawing`] makes SVG of them.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ShowAnswer {
    /// The board.
    pub input: Subject,
    /// Its pictures. There are none after a timeout.
    pub pictures: Vec<Picture>,
    #[serde(skip)]
    status: Status,
}

impl Answer for ShowAnswer {
    fn status(&self) -> Status {
        self.status
    }
}

impl Show {
    /// Makes the pictures.
    pub fn run(&self, control: &Control) -> Result<ShowAnswer> {
        let (view, input, rules) = (self.view()?, self.input, |size| Rules::new(size, self.rules));
        control.job(|stop| {
            let (pictures, status) = match input {
                Subject::Pattern(it) => {
                    (vec![Picture::of_pattern(rules(it.size()), &it)], Status::Answered)
                }
                Subject::Puzzle(it) => match view.pictures(rules(it.size()), &it, stop) {
                    Err(ViewError::Stopped) => (Vec::new(), Status::TimedOut),
                    pictures => (pictures.map_err(Error::new)?, Status::Answered),
                },
            };
            Ok(ShowAnswer { input, pictures, status })
        })
    }

    fn view(&self) -> Result<View> {
        let others = [
            ("sets", self.sets),
            ("disjoint", self.disjoint),
            ("step", self.step.is_some()),
            ("steps", self.steps),
            ("pattern", matches!(self.input, Subject::Pattern(_))),
        ];
        for plain in [("solution", self.solution), ("ratings", self.ratings)] {
            exclusive(&[&[plain], &others[..]].concat())?;
        }
        let size = |usual| cell_count("max-size", self.max_size.unwrap_or(usual));
        let mut caption = Caption::default();
        (caption.number, caption.rated) = (self.number, self.ratings);
        Ok(match self.step {
            _ if self.sets => View::Sets(size(View::DEFAULT_SET_SIZE)?),
            _ if self.disjoint => View::Disjoint(size(View::DEFAULT_DISJOINT_SIZE)?),
            _ if self.max_size.is_some() => {
                Err(Error::new("--max-size needs --sets or --disjoint"))?
            }
            Some(number) => View::Step(self.strategies, within("step", number, 1..=usize::MAX)?),
            None if self.steps => View::Steps(self.strategies),
            None if self.solution => View::Solution(caption),
            None => View::Puzzle(caption),
        })
    }
}
