//! Reads a campaign's items by position: from its list, the catalogue or the classes of frames.

use std::ops::Range;

use minclue_grid::{Grid, Stop};

use crate::catalogue::Cursor;
use crate::error::{CampaignError, Result};
use crate::folder::GRID_LIST;
use crate::grid_list::ListReader;
use crate::plan::{FramePlan, Origin};
use crate::{Campaign, Catalogue, CatalogueError, FrameClass, FrameClasses};

/// Frames are read at most this many at a time.
const FRAMES_AT_ONCE: usize = 1024;

/// What one search is of.
#[derive(Clone, Copy)]
pub(crate) enum Item {
    Grid(Grid),
    Frame(FrameClass),
}

impl Item {
    /// The grid, or the one that stands for the frame.
    pub fn grid(&self) -> Grid {
        match self {
            Self::Grid(grid) => *grid,
            Self::Frame(class) => class.frame.grid(),
        }
    }

    pub fn class(&self) -> Option<&FrameClass> {
        match self {
            Self::Grid(_) => None,
            Self::Frame(class) => Some(class),
        }
    }
}

pub(crate) enum Source<'a> {
    List(ListReader<'a>),
    Catalogue(Cursor),
    Frames(FrameClasses, &'a FramePlan),
}

impl<'a> Source<'a> {
    /// A read that has far to count gives [`CampaignError::Stopped`] if `stop` fires.
    pub fn new(campaign: &'a Campaign, stop: &Stop) -> Result<Self> {
        let rules = campaign.rules();
        Ok(match &campaign.plan.source {
            Origin::List { page_crc32 } => Self::List(ListReader {
                path: campaign.folder.join(GRID_LIST),
                rules,
                page_checksums: page_crc32,
            }),
            &Origin::Catalogue { first_band, last_band } => {
                Self::Catalogue(Cursor::new(Catalogue::new(rules)?, first_band..=last_band, stop)?)
            }
            Origin::Frames(plan) => Self::Frames(campaign.classes()?, plan),
        })
    }

    /// The first few items of a range of positions that is not empty, and at least one.
    pub fn read(&mut self, positions: Range<u64>) -> Result<Vec<Item>> {
        let most = usize::try_from(positions.end - positions.start).unwrap_or(usize::MAX);
        let grids = match self {
            Self::List(list) => list.read(positions.start, most)?,
            Self::Catalogue(cursor) => cursor.read(positions.start, most).map_err(stopped)?,
            Self::Frames(classes, plan) => {
                let class =
                    |position| classes.get(plan.class(position)).expect("the plan is sound");
                return Ok(positions.take(FRAMES_AT_ONCE).map(class).map(Item::Frame).collect());
            }
        };
        Ok(grids.into_iter().map(Item::Grid).collect())
    }
}

fn stopped(error: CatalogueError) -> CampaignError {
    match error {
        CatalogueError::Stopped => CampaignError::Stopped,
        error => error.into(),
    }
}
