//! Puzzles that a hunt has already.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use crate::{Control, Error, Item, Puzzle, Result, Rules, Variant};

/// Puzzles are put in minlex form this many at a time.
const CHUNK: usize = 4096;

/// Puzzles to leave out of an answer, with all their equivalents. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct Known(pub(crate) Arc<BTreeSet<Puzzle>>);

impl Known {
    /// Takes some `puzzles`, such as the [`Items`](crate::Items) of a file.
    pub fn new(
        mut puzzles: impl Iterator<Item = Result<Item<Puzzle>>> + Send,
        rules: Variant,
        control: &Control,
    ) -> Result<Self> {
        control.job(|stop| {
            let form = |Item::<Puzzle> { value, place }| match stop.is_set() {
                true => Err(Error::reading(place, stop)),
                false => Ok(value.minlex(Rules::new(value.size(), rules)).form),
            };
            let mut forms = BTreeSet::new();
            loop {
                let chunk: Vec<_> = puzzles.by_ref().take(CHUNK).collect::<Result<_>>()?;
                if chunk.is_empty() {
                    return Ok(Self(Arc::new(forms)));
                }
                forms.extend(chunk.into_par_iter().map(form).collect::<Result<Vec<_>>>()?);
            }
        })
    }
}
