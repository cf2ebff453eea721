//! Decides when a node of the trunk gets a lens of its own, and when one for its whole case will do.

use super::cases::Case;
use super::lens::Lens;
use super::sieve::Sieve;
use super::split::PairCells;
use super::trunk::Node;
use minclue_simd::Simd;

/// A lens for one node repays its making if there are this many full pairs below it.
const PAIRS_TO_REPAY: u64 = 2000;
/// A pair that passes the screen costs as much as this many others.
const PAIRS_PER_PASS: u64 = 100;

pub(super) struct Lenses {
    pub lens: Box<Lens>,
    /// The last chute of the split for all of which the lens serves, if it does.
    whole: Option<usize>,
    /// The case that is being searched, its nodes so far, and the full pairs below those.
    case: Option<Case>,
    nodes: u64,
    pairs: u64,
}

impl Default for Lenses {
    fn default() -> Self {
        Self { lens: Lens::new(), whole: None, case: None, nodes: 0, pairs: 0 }
    }
}

impl Lenses {
    /// Makes the lens serve for the pairs below `node`.
    #[inline(always)]
    pub fn focus<S: Simd>(&mut self, simd: S, case: Case, sieve: &Sieve, node: Node) {
        if self.case.replace(case) != Some(case) {
            (self.nodes, self.pairs) = (0, 0);
        }
        self.nodes += 1;
        if self.pairs > self.nodes * PAIRS_TO_REPAY {
            self.whole = None;
            self.lens.focus(simd, sieve, node);
        } else if self.whole.replace(case.last) != Some(case.last) {
            self.lens.focus(simd, sieve, Node { clues: 0, live: PairCells::MAX });
        }
    }

    #[inline(always)]
    pub fn count_pairs(&mut self, pairs: usize) {
        self.pairs += pairs as u64;
    }

    /// Counts pairs that passed the screen. If they are many, the lens lacks sets learned since.
    #[inline(always)]
    pub fn count_passes(&mut self, passes: usize) {
        self.pairs += PAIRS_PER_PASS * passes as u64;
    }
}
