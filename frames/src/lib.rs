//! Searches all the grids of a frame at once.
