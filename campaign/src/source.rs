//! Reads a campaign's grids by position, from its list or from the catalogue.

use std::ops::Range;

use minclue_grid::Grid;

use crate::catalogue::Cursor;
use crate::error::Result;
use crate::folder::GRID_LIST;
use crate::grid_list::ListReader;
use crate::plan::Origin;
use crate::{Campaign, Catalogue};

pub(crate) enum Source<'a> {
    List(ListReader<'a>),
    Catalogue(Cursor),
}

impl<'a> Source<'a> {
    pub fn new(campaign: &'a Campaign) -> Result<Self> {
        let rules = campaign.rules();
        Ok(match &campaign.plan.source {
            Origin::List { page_crc32 } => Self::List(ListReader {
                path: campaign.folder.join(GRID_LIST),
                rules,
                page_checksums: page_crc32,
            }),
            &Origin::Catalogue { first_band, last_band } => Self::Catalogue(Cursor::new(
                Catalogue::new(rules)?,
                first_band..=last_band,
                &minclue_grid::Stop::default(),
            )?),
        })
    }

    /// The first few grids of a range of positions that is not empty, and at least one.
    pub fn read(&mut self, positions: Range<u64>) -> Result<Vec<Grid>> {
        let most = usize::try_from(positions.end - positions.start).unwrap_or(usize::MAX);
        match self {
            Self::List(list) => list.read(positions.start, most),
            Self::Catalogue(cursor) => Ok(cursor.read(positions.start, most)?),
        }
    }
}
