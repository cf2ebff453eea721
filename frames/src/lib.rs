//! Searches all the grids of a frame at once.
#![allow(dead_code)]

mod filling;
mod frame;
mod slots;

pub use frame::{Frame, FrameError};
