//! Searches all the grids of a frame at once, about 37,000 of them, for low-clue puzzles.

mod band;
mod bits;
mod blocking;
mod cases;
mod deals;
mod filling;
mod finds;
mod frame;
mod job;
mod join;
mod keys;
mod last;
mod masks;
mod pairs;
mod rooms;
mod scan;
mod search;
mod signature;
mod slots;
mod sockets;
mod subsets;
mod tables;
mod turned;
mod twins;

pub use frame::{Frame, FrameError};
pub use scan::Reach;
pub use search::{FrameOutcome, FrameSearch};
