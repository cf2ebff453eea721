//! The strategies. Each states its rule once, over the Boolean algebra of a [`Board`].
//!
//! There are three boards: one puzzle whose steps are put into words, 256 puzzles bit-sliced, and
//! the circuit of the SAT model in `minclue-encoder`. This module is public for that crate alone,
//! and is not a stable interface.
//!
//! A rule must hold in every solution, and must still have its effect when further candidates have
//! gone. Every order of steps then ends in the same state, so the three boards agree, and neither
//! labels nor orientation can matter.

mod board;
mod fish;
mod geometry;
mod locked_candidates;
mod logic;
mod overlap;
mod singles;
mod subsets;
mod wings;

pub use self::board::{Argument, Board, Flow, Rule};
pub use self::geometry::{Geometry, Region, Unit};
pub use self::logic::{Logic, MEMBERS, Members};
pub use self::overlap::Overlap;
pub(crate) use self::singles::{ONLY_CANDIDATE, ONLY_PLACE};
use crate::Strategies;

macro_rules! strategies {
    ($($(#[$doc:meta])* $Variant:ident: $code:literal, $name:literal, $rule:expr;)*) => {
        /// A technique that a person uses. Strategies sort from the simplest to the hardest.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Strategy {
            $($(#[$doc])* $Variant,)*
        }

        impl Strategy {
            /// Every strategy, simplest first.
            pub const ALL: &[Strategy] = &[$(Strategy::$Variant),*];

            /// The abbreviation used on the command line and in JSON, such as `ns`.
            pub const fn code(self) -> &'static str {
                match self {
                    $(Strategy::$Variant => $code,)*
                }
            }

            /// The name that players use, such as `naked single`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Strategy::$Variant => $name,)*
                }
            }
        }

        /// Applies `strategy` to `board`, less what simpler ones among `allowed` do anyway.
        pub fn apply(strategy: Strategy, allowed: Strategies, board: &mut impl Board) -> Flow {
            match strategy {
                $(Strategy::$Variant => board.run($rule, allowed),)*
            }
        }
    };
}

strategies! {
    /// A cell has one candidate left.
    NakedSingle: "ns", "naked single", singles::Single::Naked;
    /// A digit has one place left in a house.
    HiddenSingle: "hs", "hidden single", singles::Single::Hidden;
    /// A digit's places in one house all lie in another, so it leaves the rest of that other house.
    LockedCandidates: "lc", "locked candidates", locked_candidates::LockedCandidates;
    /// Two cells of a house have only two candidates, which leave the house's other cells.
    NakedPair: "np", "naked pair", subsets::Subset::naked(2);
    /// Two digits have only two places in a house, which lose their other candidates.
    HiddenPair: "hp", "hidden pair", subsets::Subset::hidden(2);
    /// In two rows a digit has places in only two columns, and leaves the rest of those; or the
    /// same with rows and columns exchanged.
    XWing: "xw", "X-wing", fish::Fish(2);
    /// As a naked pair, with three cells and three candidates.
    NakedTriple: "nt", "naked triple", subsets::Subset::naked(3);
    /// As an X-wing, with three rows and three columns.
    Swordfish: "sf", "swordfish", fish::Fish(3);
    /// As a hidden pair, with three digits and three places.
    HiddenTriple: "ht", "hidden triple", subsets::Subset::hidden(3);
    /// A cell with candidates xy sees cells with xz and yz, so z leaves the cells that see both.
    XyWing: "xy", "XY-wing", wings::Wing::Xy;
    /// A cell with candidates xyz sees cells with xz and yz, so z leaves the cells that see all.
    XyzWing: "xyz", "XYZ-wing", wings::Wing::Xyz;
    /// As a naked pair, with four cells and four candidates.
    NakedQuad: "nq", "naked quad", subsets::Subset::naked(4);
    /// As an X-wing, with four rows and four columns.
    Jellyfish: "jf", "jellyfish", fish::Fish(4);
    /// As a hidden pair, with four digits and four places.
    HiddenQuad: "hq", "hidden quad", subsets::Subset::hidden(4);
}

/// One of `others` with which they solve all that they would with `strategy`, if that is plain.
pub(crate) fn stand_in(strategy: Strategy, others: Strategies) -> Option<Strategy> {
    // A subset of one leaves a single of the other kind, and that places the digit.
    let families = [
        (subsets::NAKED, Strategy::HiddenSingle),
        (subsets::HIDDEN, Strategy::NakedSingle),
        (fish::FAMILY, Strategy::HiddenSingle),
    ];
    families.into_iter().find_map(|(family, other_single)| {
        let index = family.iter().position(|&member| member == strategy)?;
        let larger = family[index + 1..].iter().copied().find(|&member| others.contains(member));
        larger.filter(|_| index > 0 || others.contains(other_single))
    })
}
