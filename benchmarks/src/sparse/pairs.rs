//! Every pair of column contents up to equivalence, and the exchanges of a pair.

use minclue_campaign::FrameClasses;
use minclue_grid::band::{Columns, ORDERS, last_columns, next_columns};

use super::band::{contents, fillings, moved};
use super::classes::Classes;
use crate::Result;

/// A stack's columns can be dealt to the bands in 1,680 × 56 ways.
const FRAMES: u128 = 94_080_u128.pow(3);
/// The number of grids, as Felgenhauer and Jarvis counted it.
const GRIDS: u128 = 6_670_903_752_021_072_936_960;
/// The most slots that an exchange may move. It bears on the time only, but every stack has
/// exchanges that move three.
const MOVES: u32 = 4;

/// A class of frames with its bands in some order: the sparse, the dense and the whole one.
pub struct Pair {
    pub frame: [Columns; 3],
    /// The position of the frame's class.
    pub position: u64,
    /// The class of each band's contents.
    pub classes: [usize; 3],
}

/// All pairs, by the class of the dense band. It fails unless they add up to the known totals.
pub fn all(frames: FrameClasses, classes: &mut Classes) -> Result<Vec<Pair>> {
    let (mut pairs, mut sizes) = (Vec::new(), Vec::new());
    for class in frames.iter() {
        let bands = contents(&class.frame.grid());
        for order in ORDERS {
            let frame = order.map(|band| bands[band]);
            let classes = frame.map(|columns| classes.class(&columns));
            pairs.push(Pair { frame, position: class.position, classes });
        }
        sizes.push(u128::from(class.size()));
    }
    pairs.sort_by_key(|pair| [pair.classes[1], pair.classes[0]]);

    let bands: Vec<_> = classes.models.iter().map(|it| 6 * fillings(it).len() as u128).collect();
    let size = |pair: &Pair| sizes[pair.position as usize];
    let grids = |pair: &Pair| pair.classes.iter().fold(size(pair), |all, &it| all * bands[it]);
    let totals: [u128; 2] = [pairs.iter().map(size).sum(), pairs.iter().map(grids).sum()];
    if totals != [6 * FRAMES, 6 * GRIDS] {
        return Err(format!("the pairs' frames and grids add up to {totals:?}").into());
    }
    Ok(pairs)
}

/// The small exchanges within one stack: for each band of the pair, its new contents under each.
pub fn exchanges([sparse, dense, whole]: &[Columns; 3]) -> [Vec<Columns>; 2] {
    let mut contents = [Vec::new(), Vec::new()];
    for stack in 0..3 {
        for deal in next_columns(whole[stack]) {
            let (mut upper, mut lower) = (*sparse, *dense);
            (upper[stack], lower[stack]) = (deal, last_columns(whole[stack], deal));
            if (1..=MOVES).contains(&moved(sparse, &upper).count_ones()) {
                contents[0].push(upper);
                contents[1].push(lower);
            }
        }
    }
    contents
}
