//! The two checksums of a list of classes of frames.

use std::ops::Add;

use serde::{Deserialize, Serialize};

use super::FrameClass;

/// The orders of the rows within all three bands, which a frame's own count of grids leaves out.
const ROW_ORDERS: u128 = 6 * 6 * 6;

/// What some classes of frames stand for. Tallies add up with `+`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FrameTally {
    /// The number of classes.
    pub classes: u64,
    /// The frames in those classes.
    pub frames: u64,
    /// The grids in those frames, with their rows in every order.
    pub equivalent_grids: u128,
}

impl FrameTally {
    /// All frames: each stack's columns can be dealt to its bands in 1,680 * 56 ways.
    pub const ALL_FRAMES: u64 = (1680_u64 * 56).pow(3);

    /// All classic 9x9 grids, as Felgenhauer and Jarvis counted them.
    pub const ALL_GRIDS: u128 = 6_670_903_752_021_072_936_960;

    /// One class, whose frame has `grids` grids up to the order of the rows.
    pub(crate) fn of(class: &FrameClass, grids: u64) -> Self {
        let frames = class.size();
        let equivalent_grids = u128::from(frames) * u128::from(grids) * ROW_ORDERS;
        Self { classes: 1, frames, equivalent_grids }
    }

    /// Whether both checksums are met: the classes hold every frame and every grid.
    pub fn is_everything(&self) -> bool {
        self.frames == Self::ALL_FRAMES && self.equivalent_grids == Self::ALL_GRIDS
    }
}

impl Add for FrameTally {
    type Output = Self;

    /// Sums saturate, since they may come from files. No checksum is a type's largest value.
    fn add(self, other: Self) -> Self {
        Self {
            classes: self.classes.saturating_add(other.classes),
            frames: self.frames.saturating_add(other.frames),
            equivalent_grids: self.equivalent_grids.saturating_add(other.equivalent_grids),
        }
    }
}
