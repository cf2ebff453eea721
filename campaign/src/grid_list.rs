//! A campaign's own copy of its grids: lines of equal length, checksummed a page at a time, so
//! that a runner reads and checks only what it needs.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use minclue_grid::{Grid, Rules};

use crate::error::{CampaignError, Damage, Result, failed};
use crate::sealed::Draft;

/// The grids in a page.
const PAGE: u64 = 4096;

pub(crate) struct ListWriter {
    draft: Draft,
    rules: Rules,
    grids: u64,
    pages: Vec<crc32fast::Hasher>,
}

impl ListWriter {
    pub fn new(scratch: &Path, path: &Path, rules: Rules) -> Result<Self> {
        Ok(Self { draft: Draft::new(scratch, path)?, rules, grids: 0, pages: Vec::new() })
    }

    pub fn push(&mut self, grid: &Grid) -> Result<()> {
        let line = format!("{}\n", Grid::new(self.rules, *grid.as_puzzle())?);
        let page = (self.grids / PAGE) as usize;
        self.pages.resize_with(page + 1, crc32fast::Hasher::new);
        self.pages[page].update(line.as_bytes());
        self.grids += 1;
        self.draft.write(line.as_bytes())
    }

    /// Publishes the list, and gives its length and the checksums of its pages.
    pub fn finish(self) -> Result<(u64, Vec<u32>)> {
        if self.grids == 0 {
            return Err(CampaignError::NoGrids);
        }
        self.draft.publish()?;
        Ok((self.grids, self.pages.into_iter().map(crc32fast::Hasher::finalize).collect()))
    }
}

pub(crate) struct ListReader<'a> {
    pub path: PathBuf,
    pub rules: Rules,
    pub page_checksums: &'a [u32],
}

impl ListReader<'_> {
    /// From 1 to `most` grids, the first of them at `position`.
    pub fn read(&self, position: u64, most: usize) -> Result<Vec<Grid>> {
        let (page, line_length) = (position / PAGE, self.rules.size().cell_count() + 1);
        let bytes =
            self.page(page, PAGE * line_length as u64).map_err(failed("read", &self.path))?;
        let changed = || {
            let cause = format!("the page from line {} on is not as planned", page * PAGE + 1);
            Damage::new(&self.path, cause)
        };
        if self.page_checksums.get(page as usize) != Some(&crc32fast::hash(&bytes)) {
            return Err(changed().into());
        }
        let parse = |line: &[u8]| {
            Grid::new(self.rules, str::from_utf8(line).ok()?.trim_end().parse().ok()?).ok()
        };
        let lines = bytes.chunks(line_length).skip((position % PAGE) as usize);
        let grids: Option<Vec<Grid>> = lines.take(most).map(parse).collect();
        Ok(grids.filter(|grids| !grids.is_empty()).ok_or_else(changed)?)
    }

    fn page(&self, page: u64, length: u64) -> std::io::Result<Vec<u8>> {
        let mut file = File::open(&self.path)?;
        file.seek(SeekFrom::Start(page * length))?;
        let mut bytes = Vec::with_capacity(length as usize);
        file.take(length).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}
