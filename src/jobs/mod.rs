//! The jobs. Each has a file with its request and its answer.

mod canon;
mod certify;
mod check;
mod drawing;
mod encode;
mod explain;
mod fewest;
mod forecast;
mod generate;
mod grids;
mod heeding;
mod hitting_sets;
mod minimum;
mod neighbours;
mod rate;
mod regress;
mod scan;
mod sets;
mod show;
pub(crate) mod solution;
mod solve;
mod verify;

pub use self::{
    canon::*, certify::*, check::*, drawing::*, encode::*, explain::*, fewest::*, forecast::*,
    generate::*, grids::*, hitting_sets::*, minimum::*, neighbours::*, rate::*, regress::*,
    scan::*, sets::*, show::*, solve::*, verify::*,
};
