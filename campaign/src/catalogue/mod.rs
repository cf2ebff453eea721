//! The catalogue: every inequivalent grid, in minlex form and order, generated on the fly.

mod cursor;
mod first_band;
mod grids;
mod list_check;
mod nine;
mod section;
mod stack;
mod tally;
mod third_bands;

use std::ops::RangeInclusive;
use std::sync::Arc;

use minclue_grid::band::{BandClasses, CLASS_COUNT};
use minclue_grid::{Grid, Minlex, Rules, Size, Stop, Variant};
use rayon::prelude::*;

pub(crate) use cursor::Cursor;
pub use grids::Grids;
pub use list_check::{ListCheck, ListFault};
use nine::NineSection;
use section::Section;
pub use tally::Tally;

/// The length of each band of the 9x9 catalogue, as `minclue grids --catalogue --count` gave it.
const RECORDED_LENGTHS: &str = include_str!("band-lengths.txt");

/// The grids of a small catalogue that share a first band.
type SmallBand = Arc<[Minlex<Grid>]>;

/// One grid of each equivalence class, in minlex form and order.
///
/// The grids that share their first band make a *band* of the catalogue. Bands count from 1.
#[derive(Clone, Debug)]
pub struct Catalogue {
    rules: Rules,
    /// The whole catalogue, if the board is 4x4 or 6x6.
    small: Option<Vec<SmallBand>>,
}

/// Why a catalogue, or a part of one, cannot be had.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CatalogueError {
    /// Of the 9x9 rules, only the classic ones have a catalogue.
    #[error("there is no catalogue of 9x9 grids under {0} rules, only of 4x4 and 6x6 ones")]
    Variant(Variant),
    /// A range of bands is empty or runs outside the catalogue.
    #[error("this catalogue has bands 1 to {0}")]
    NoSuchBand(usize),
    /// A position lies past the last of this many grids.
    #[error("these bands hold only {0} grids")]
    PastTheEnd(u64),
    /// A band has not the length on record, so either the record or the generator is wrong.
    #[error("band {band} has {counted} grids, but {recorded} are on record")]
    Miscount {
        /// The band.
        band: usize,
        /// The grids generated.
        counted: u64,
        /// The grids on record.
        recorded: u64,
    },
    /// Frames were asked for on another board than 9x9, or under other rules than the classic ones.
    #[error(
        "frames exist only for 9x9 grids under classic rules, not for {0} grids under {1} rules"
    )]
    NoFrames(Size, Variant),
    /// A sample is larger than this number of classes of frames.
    #[error("there are only {0} classes of frames to draw from")]
    TooFewFrames(u64),
    /// The stop signal fired.
    #[error("cut short")]
    Stopped,
}

impl Catalogue {
    /// The catalogue of the grids that obey `rules`, up to the symmetries of those rules.
    pub fn new(rules: Rules) -> Result<Self, CatalogueError> {
        let small = Grid::all_with_ordered_first_row(rules).map(|grids| small_bands(rules, grids));
        if small.is_none() && rules.variant() != Variant::Classic {
            return Err(CatalogueError::Variant(rules.variant()));
        }
        Ok(Self { rules, small })
    }

    /// The rules that the grids obey.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// All its bands: 1 to 416 for 9x9, where some of the last are empty.
    pub fn bands(&self) -> RangeInclusive<usize> {
        1..=self.small.as_ref().map_or(CLASS_COUNT, Vec::len)
    }

    /// The band in which the minlex form of `grid` stands.
    ///
    /// # Panics
    /// If the grid does not obey the rules.
    pub fn band_of(&self, grid: &Grid) -> usize {
        let form = grid.minlex(self.rules).form;
        1 + match &self.small {
            Some(bands) => bands.partition_point(|band| band[0].form <= form) - 1,
            None => usize::from(BandClasses::get().class(&section::digits(&form)[0])),
        }
    }

    /// The number of grids in `bands`, at once. For 9x9 it comes from a record of an earlier count.
    pub fn recorded_length(&self, bands: RangeInclusive<usize>) -> Result<u64, CatalogueError> {
        self.validate(&bands)?;
        Ok(self.lengths()[bands.start() - 1..*bands.end()].iter().sum())
    }

    /// Generates and counts one band, on the threads of the current rayon pool.
    /// It gives `None` if `stop` fired.
    pub fn count(&self, band: usize, stop: &Stop) -> Result<Option<Tally>, CatalogueError> {
        self.validate(&(band..=band))?;
        let section = self.section(band);
        let blocks = (0..section.blocks()).into_par_iter();
        let tallies = blocks.map(|block| (!stop.is_set()).then(|| section.count(block)));
        Ok(tallies.try_reduce(Tally::default, |sum, tally| Some(sum + tally)))
    }

    /// The grids of `bands`, in order.
    pub fn grids(&self, bands: RangeInclusive<usize>) -> Result<Grids, CatalogueError> {
        self.validate(&bands)?;
        Ok(Grids::new(self.clone(), bands))
    }

    /// The grid at `position`, from 0, among those of `bands`. This counts part of one band.
    pub fn get(&self, bands: RangeInclusive<usize>, position: u64) -> Result<Grid, CatalogueError> {
        self.get_until(bands, position, &Stop::default())
    }

    /// Like [`get`](Self::get), but gives [`CatalogueError::Stopped`] if `stop` fires.
    pub fn get_until(
        &self,
        bands: RangeInclusive<usize>,
        position: u64,
        stop: &Stop,
    ) -> Result<Grid, CatalogueError> {
        Ok(Cursor::new(self.clone(), bands, stop)?.read(position, 1)?[0])
    }

    fn validate(&self, bands: &RangeInclusive<usize>) -> Result<(), CatalogueError> {
        let all = self.bands();
        if bands.is_empty() || !all.contains(bands.start()) || !all.contains(bands.end()) {
            return Err(CatalogueError::NoSuchBand(*all.end()));
        }
        Ok(())
    }

    fn lengths(&self) -> Vec<u64> {
        match &self.small {
            Some(bands) => bands.iter().map(|band| band.len() as u64).collect(),
            None => {
                let lines = RECORDED_LENGTHS.lines().filter(|line| !line.starts_with('#'));
                lines.map(|line| line.parse().expect("the record holds numbers")).collect()
            }
        }
    }

    fn section(&self, band: usize) -> Section {
        match &self.small {
            Some(bands) => Section::Small(bands[band - 1].clone()),
            None => Section::Nine(Box::new(NineSection::new(band as u16 - 1))),
        }
    }
}

/// Keeps those of `grids` that are their own minlex form, and groups them by first band.
fn small_bands(rules: Rules, grids: &[Grid]) -> Vec<SmallBand> {
    let size = rules.size();
    let band_cells = size.side() * size.box_height();
    // Classic rules let the rows below the first be sorted, so a minlex grid has them so.
    let may_be_minlex = |grid: &&Grid| {
        let starts: Vec<u8> =
            grid.as_puzzle().values().iter().step_by(size.side()).copied().collect();
        let bands = || starts.chunks(size.box_height());
        rules.variant() != Variant::Classic || bands().is_sorted() && bands().all(<[u8]>::is_sorted)
    };
    let own_form = |grid: &Grid| Some(grid.minlex(rules)).filter(|minlex| minlex.form == *grid);
    let entries: Vec<_> = grids.iter().filter(may_be_minlex).filter_map(own_form).collect();
    let first_band = |entry: &Minlex<Grid>| entry.form.as_puzzle().values()[..band_cells].to_vec();
    entries.chunk_by(|a, b| first_band(a) == first_band(b)).map(Arc::from).collect()
}
