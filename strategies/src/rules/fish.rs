//! Fish of any size: when a digit's places in n rows lie in only n columns, it leaves the rest of
//! those columns; and the same with rows and columns exchanged.
//!
//! This is the rule of subsets on one digit's places, and each size includes the smaller ones too.
//! Under DG rules, boxes and groups cross as rows and columns do, and some symmetries exchange the
//! two pairs. So they have fish as well.

use minclue_grid::{HouseKind, Variant};

use super::subsets::{Family, confine, sizes};
use super::{Argument, Board, Flow, Rule, Unit};
use crate::{Strategies, Strategy};

pub(super) const FAMILY: Family =
    [Strategy::HiddenSingle, Strategy::XWing, Strategy::Swordfish, Strategy::Jellyfish];

const WORDING: &str = "in {base}, {digits} can only go in {cover}";

/// The kinds of base and cover, in the order in which the bases stand among the houses.
const KINDS: [[HouseKind; 2]; 4] = [
    [HouseKind::Row, HouseKind::Column],
    [HouseKind::Column, HouseKind::Row],
    [HouseKind::Box, HouseKind::Group],
    [HouseKind::Group, HouseKind::Box],
];

/// A fish of this many lines.
#[derive(Clone, Copy)]
pub(super) struct Fish(pub(super) usize);

impl Rule for Fish {
    #[inline(always)]
    fn apply<B: Board>(self, board: &mut B, allowed: Strategies) -> Flow {
        let rules = board.geometry().rules;
        let kinds = if rules.variant() == Variant::Dg { &KINDS[..] } else { &KINDS[..2] };
        for size in sizes(FAMILY, self.0, allowed) {
            for digit in rules.size().digits() {
                for (index, &kinds) in kinds.iter().enumerate() {
                    let first = index * rules.size().side();
                    let argument =
                        Argument { wording: WORDING, fish: Some(kinds), ..<_>::default() };
                    confine(board, |line| Unit::Places(first + line, digit), size, argument)?;
                }
            }
        }
        Flow::Continue(())
    }
}
