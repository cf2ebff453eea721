//! Known puzzles with one clue more, and the near misses that they show a frame to have.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::frame::{Class, Form, Frame};
use super::near_miss::{NearMiss, transposed};
use super::share::Share;
use crate::watch::Watch;

/// Each puzzle, as written and transposed, by the form of its frame.
pub(super) struct Known(FxHashMap<Form, Vec<NearMiss>>);

impl Known {
    pub fn new(puzzles: &[(String, String)], clues: usize, watch: &Watch) -> Result<Self, String> {
        let sides = |(puzzle, grid): &(String, String)| {
            watch.go_on()?;
            let own = NearMiss::read(puzzle, grid, clues + 1);
            let own =
                own.map_err(|cause| format!("the known puzzle {puzzle} is unfit: {cause}"))?;
            let other = NearMiss { puzzle: transposed(&own.puzzle), grid: transposed(&own.grid) };
            Ok([own, other].map(|side| (Frame::of(&side.grid).class().form, side)))
        };
        let sides = puzzles.par_iter().map(sides).collect::<Result<Vec<_>, String>>()?;
        let mut by_form = FxHashMap::<_, Vec<_>>::default();
        for (form, side) in sides.into_iter().flatten() {
            by_form.entry(form).or_default().push(side);
        }
        Ok(Self(by_form))
    }

    /// For each near miss in the share that a puzzle less one clue makes in this class: its images
    /// in the frame that `class` was made from.
    pub fn in_frame(
        &self,
        class: &Class,
        share: &Share,
        watch: &Watch,
    ) -> Result<Vec<Vec<NearMiss>>, String> {
        let mut near_misses = Vec::new();
        for known in self.0.get(&class.form).into_iter().flatten() {
            let own = Frame::of(&known.grid).class();
            for cell in (0..81).filter(|&cell| known.puzzle[cell] != 0) {
                let mut less = *known;
                less.puzzle[cell] = 0;
                if share.contains(&less.puzzle) && less.holds(watch)? {
                    near_misses.push(own.images(&less, class));
                }
            }
        }
        Ok(near_misses)
    }
}
