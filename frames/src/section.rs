//! Sections: the grids of a frame that a search is of.

use minclue_grid::Grid;
use minclue_grid::band::three;

use crate::Frame;
use crate::band::Band;
use crate::filling::{Filling, fillings};

/// Some grids of a frame: all triples of these fillings.
pub(crate) struct Section {
    pub frame: Frame,
    pub fillings: [Vec<Filling>; 3],
}

impl Section {
    pub fn whole(frame: Frame) -> Self {
        Self { frame, fillings: frame.bands.map(|columns| fillings(&columns)) }
    }

    pub fn grids(&self) -> u64 {
        self.fillings.iter().map(|fillings| fillings.len() as u64).product()
    }

    /// The grid at an `index` below [`grids`](Self::grids).
    pub fn grid(&self, index: u64) -> Grid {
        let ([top, middle, bottom], index) = (&self.fillings, index as usize);
        let (upper, last) = (index / bottom.len(), bottom[index % bottom.len()]);
        self.frame.filled([top[upper / middle.len()], middle[upper % middle.len()], last])
    }

    pub fn bands(&self) -> [Band; 3] {
        three(|band| Band::new(self.frame.bands[band], self.fillings[band].clone()))
    }
}
