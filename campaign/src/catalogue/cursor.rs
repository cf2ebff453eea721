//! Reads the catalogue by position.
//!
//! The recorded lengths say which band holds a position, and counting that band's blocks, which
//! is far quicker than listing them, says where in it. The record is never just trusted: whoever
//! reads the last grid of a band also counts the rest of it, and of any empty bands next to it.

use std::ops::RangeInclusive;

use minclue_grid::{Grid, Stop};

use super::section::Section;
use super::{Catalogue, CatalogueError};

pub(crate) struct Cursor {
    catalogue: Catalogue,
    bands: RangeInclusive<usize>,
    /// The recorded length of every band of the catalogue.
    lengths: Vec<u64>,
    open: Option<OpenBand>,
    stop: Stop,
}

struct OpenBand {
    band: usize,
    section: Section,
    /// The number of grids before each block counted so far, and after the last.
    starts: Vec<u64>,
    /// The block last listed, and its grids: small units read the same one many times.
    listed: Option<(usize, Vec<Grid>)>,
}

impl Cursor {
    pub fn new(
        catalogue: Catalogue,
        bands: RangeInclusive<usize>,
        stop: &Stop,
    ) -> Result<Self, CatalogueError> {
        catalogue.validate(&bands)?;
        Ok(Self { lengths: catalogue.lengths(), catalogue, bands, open: None, stop: stop.clone() })
    }

    /// From 1 to `most` grids, the first of them at `position`.
    pub fn read(&mut self, position: u64, most: usize) -> Result<Vec<Grid>, CatalogueError> {
        let (band, offset) = self.locate(position)?;
        let recorded = self.length(band);
        self.open.take_if(|open| open.band != band);
        let open = self.open.get_or_insert_with(|| OpenBand::new(&self.catalogue, band));
        let Some(block) = open.block_at(offset, &self.stop)? else {
            return Err(CatalogueError::Miscount { band, counted: open.counted(), recorded });
        };
        let before = (offset - open.starts[block]) as usize;
        let grids: Vec<Grid> = open.grids(block)[before..].iter().take(most).copied().collect();
        if offset + grids.len() as u64 >= recorded {
            open.confirm(recorded, &self.stop)?;
            self.confirm_empty(
                (band + 1..=*self.bands.end()).take_while(|&b| self.length(b) == 0),
            )?;
        }
        if position == 0 {
            self.confirm_empty(*self.bands.start()..band)?;
        }
        Ok(grids)
    }

    fn length(&self, band: usize) -> u64 {
        self.lengths[band - 1]
    }

    /// The band that holds a position, and the position within it.
    fn locate(&self, position: u64) -> Result<(usize, u64), CatalogueError> {
        let mut before = 0;
        for band in self.bands.clone() {
            if position - before < self.length(band) {
                return Ok((band, position - before));
            }
            before += self.length(band);
        }
        Err(CatalogueError::PastTheEnd(before))
    }

    fn confirm_empty(&self, mut bands: impl Iterator<Item = usize>) -> Result<(), CatalogueError> {
        bands.try_for_each(|band| OpenBand::new(&self.catalogue, band).confirm(0, &self.stop))
    }
}

impl OpenBand {
    fn new(catalogue: &Catalogue, band: usize) -> Self {
        Self { band, section: catalogue.section(band), starts: vec![0], listed: None }
    }

    /// The block that holds the grid at `offset`, if the band is that long.
    fn block_at(&mut self, offset: u64, stop: &Stop) -> Result<Option<usize>, CatalogueError> {
        while self.counted() <= offset {
            let block = self.starts.len() - 1;
            if block == self.section.blocks() {
                return Ok(None);
            }
            if stop.is_set() {
                return Err(CatalogueError::Stopped);
            }
            self.starts.push(self.counted() + self.section.count(block).grids());
        }
        Ok(Some(self.starts.partition_point(|&start| start <= offset) - 1))
    }

    fn grids(&mut self, block: usize) -> &[Grid] {
        self.listed.take_if(|(listed, _)| *listed != block);
        &self.listed.get_or_insert_with(|| (block, self.section.grids(block))).1
    }

    fn counted(&self) -> u64 {
        self.starts[self.starts.len() - 1]
    }

    fn confirm(&mut self, recorded: u64, stop: &Stop) -> Result<(), CatalogueError> {
        self.block_at(u64::MAX, stop)?;
        match self.counted() {
            counted if counted == recorded => Ok(()),
            counted => Err(CatalogueError::Miscount { band: self.band, counted, recorded }),
        }
    }
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Rules, Size};

    use super::*;

    #[test]
    fn a_wrong_record_is_noticed() {
        let catalogue = Catalogue::new(Rules::classic(Size::Six)).unwrap();
        let true_length = catalogue.lengths()[1];
        for recorded in [0, true_length - 1, true_length + 1] {
            let mut cursor =
                Cursor::new(catalogue.clone(), catalogue.bands(), &Stop::default()).unwrap();
            cursor.lengths[1] = recorded;
            let error = (0..).find_map(|position| cursor.read(position, 1).err());
            let expected = CatalogueError::Miscount { band: 2, counted: true_length, recorded };
            assert_eq!(error, Some(expected));
        }
    }
}
