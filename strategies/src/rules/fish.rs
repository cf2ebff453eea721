//! Fish of any size: when a digit's places in n rows lie in only n columns, it leaves the rest of
//! those columns; and the same with rows and columns exchanged.
//!
//! This is the rule of subsets on one digit's places, and each size includes the smaller ones too.

use minclue_grid::HouseKind;

use super::subsets::{Family, confine, sizes};
use super::{Argument, Board, Flow, Rule, Unit};
use crate::{Strategies, Strategy};

pub(super) const FAMILY: Family =
    [Strategy::HiddenSingle, Strategy::XWing, Strategy::Swordfish, Strategy::Jellyfish];

const WORDING: &str = "in {base}, {digits} can only go in {cover}";

/// A fish of this many lines.
#[derive(Clone, Copy)]
pub(super) struct Fish(pub(super) usize);

impl Rule for Fish {
    #[inline(always)]
    fn apply<B: Board>(self, board: &mut B, allowed: Strategies) -> Flow {
        let board_size = board.geometry().rules.size();
        for size in sizes(FAMILY, self.0, allowed) {
            for digit in board_size.digits() {
                // The houses begin with the rows and the columns.
                for (base, first) in [(HouseKind::Row, 0), (HouseKind::Column, board_size.side())] {
                    let argument =
                        Argument { wording: WORDING, base: Some(base), ..<_>::default() };
                    confine(board, |line| Unit::Places(first + line, digit), size, argument)?;
                }
            }
        }
        Flow::Continue(())
    }
}
