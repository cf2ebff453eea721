//! The classes of frames: one frame of each, in a fixed order, generated on first use.

mod orbits;
mod stacks;
mod tally;

use std::array::from_fn;
use std::fmt;
use std::sync::{LazyLock, OnceLock};

use minclue_frames::Frame;
use minclue_grid::{Grid, Rules, Size, Stop};
use rand::Rng;
use rayon::prelude::*;

use crate::CatalogueError;
use orbits::{Form, Orbits};
pub use tally::FrameTally;

/// The relabellings, times the orders of the bands, of the stacks and of each stack's columns.
const SYMMETRIES: u64 = 362_880 * 6 * 6 * (6 * 6 * 6);

/// One frame of each class under relabelling and the order of bands, stacks and columns.
///
/// A frame says which three digits each column has in each band. Transposing does not map frames
/// to frames, so the classes hold each grid both by its bands and by its stacks.
///
/// ```
/// use minclue_campaign::FrameClasses;
/// use minclue_grid::{Rules, Size};
///
/// let classes = FrameClasses::new(Rules::classic(Size::Nine))?;
/// let class = classes.get(1000).unwrap();
/// assert_eq!(classes.class_of(&class.frame.grid()), class);
/// # Ok::<(), minclue_campaign::CatalogueError>(())
/// ```
#[derive(Clone, Copy)]
pub struct FrameClasses(&'static Table);

struct Table {
    orbits: Orbits,
    /// Each class's form and automorphisms, in order.
    forms: Vec<(Form, u32)>,
    checksum: OnceLock<u32>,
}

/// A class of frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameClass {
    /// Its place among all classes, from 0.
    pub position: u64,
    /// The frame that stands for it.
    pub frame: Frame,
    /// The symmetries that map that frame onto itself, the identity included.
    pub automorphisms: u32,
}

impl FrameClass {
    /// The number of frames in the class.
    pub fn size(&self) -> u64 {
        SYMMETRIES / u64::from(self.automorphisms)
    }
}

impl FrameClasses {
    /// The classes, which exist for classic 9x9 only. The first call generates them, in a
    /// fraction of a second.
    pub fn new(rules: Rules) -> Result<Self, CatalogueError> {
        if rules != Rules::classic(Size::Nine) {
            return Err(CatalogueError::NoFrames(rules.size(), rules.variant()));
        }
        Ok(Self::classic())
    }

    pub(crate) fn classic() -> Self {
        static TABLE: LazyLock<Table> = LazyLock::new(|| {
            let orbits = Orbits::new();
            Table { forms: orbits.forms(), orbits, checksum: OnceLock::new() }
        });
        Self(&TABLE)
    }

    /// The number of classes.
    pub fn count(&self) -> u64 {
        self.0.forms.len() as u64
    }

    /// The class at `position`, from 0, if there are that many.
    pub fn get(&self, position: u64) -> Option<FrameClass> {
        let index = usize::try_from(position).ok()?;
        (index < self.0.forms.len()).then(|| self.at(index))
    }

    /// All classes, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = FrameClass> + use<> {
        let classes = *self;
        (0..self.0.forms.len()).map(move |index| classes.at(index))
    }

    /// `count` different classes in random order, each class as likely as any other.
    pub fn sample(
        &self,
        count: u64,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Vec<FrameClass>, CatalogueError> {
        if count > self.count() {
            return Err(CatalogueError::TooFewFrames(self.count()));
        }
        let indices = rand::seq::index::sample(rng, self.0.forms.len(), count as usize);
        Ok(indices.into_iter().map(|index| self.at(index)).collect())
    }

    /// The class of the frame that the bands of `grid` make.
    ///
    /// # Panics
    /// If the grid is not 9x9.
    pub fn class_of(&self, grid: &Grid) -> FrameClass {
        assert_eq!(grid.size(), Size::Nine, "only 9x9 grids have frames");
        let (Table { orbits, forms, .. }, values) = (self.0, grid.as_puzzle().values());
        let set = |band: usize, column: usize| {
            (0..3).fold(0, |set, row| set | 1 << (values[(band * 3 + row) * 9 + column] - 1))
        };
        let stack = |stack: usize| from_fn(|band| from_fn(|column| set(band, stack * 3 + column)));
        let form = orbits.form_of(from_fn(|number| orbits.stacks.with_sets(stack(number))));
        self.at(forms.binary_search_by_key(&form, |&(form, _)| form).expect("all forms are listed"))
    }

    /// Counts every class's frames and grids, on the threads of the current rayon pool.
    /// It gives `None` if `stop` fired.
    pub fn tally(&self, stop: &Stop) -> Option<FrameTally> {
        let tally = |index| {
            let class = (!stop.is_set()).then(|| self.at(index))?;
            Some(FrameTally::of(&class, class.frame.grids()))
        };
        let tallies = (0..self.0.forms.len()).into_par_iter().map(tally);
        tallies.try_reduce(FrameTally::default, |sum, tally| Some(sum + tally))
    }

    /// The CRC-32 of the whole list. Positions mean the same in two lists that agree in it.
    pub fn checksum(&self) -> u32 {
        *self.0.checksum.get_or_init(|| {
            let mut hasher = crc32fast::Hasher::new();
            for &(form, _) in &self.0.forms {
                let stacks = self.0.orbits.stacks_of(form);
                hasher.update(
                    stacks.map(|stack| (stack.index() as u16).to_le_bytes()).as_flattened(),
                );
            }
            hasher.finalize()
        })
    }

    fn at(&self, index: usize) -> FrameClass {
        let (orbits, (form, automorphisms)) = (&self.0.orbits, self.0.forms[index]);
        let stacks = orbits.stacks_of(form);
        let columns = from_fn(|band| stacks.map(|stack| orbits.stacks.sets(stack, band)));
        let frame = Frame::from_columns(columns).expect("three deals make a frame");
        FrameClass { position: index as u64, frame, automorphisms }
    }
}

impl fmt::Debug for FrameClasses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameClasses").field("count", &self.count()).finish()
    }
}
