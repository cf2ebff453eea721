//! The `cliques` method (McGuire, Tugemann and Civario, Section 7): sets of higher degree, made
//! once for a table and tracked by hit vectors of their own.
//!
//! A clique is some pairwise disjoint sets. Its union has their number as its degree: it needs
//! that many picks.

use std::ops::ControlFlow;

use super::kernel::{self, Pruner, Start, Survivors};
use super::mask::Mask;
use super::node::Node;
use super::table::{CAPACITY, Table};
use minclue_simd::{Block, Simd};

/// The picks that are left when the method takes over from the list search.
pub(super) const DEPTH: usize = 6;
const LOWEST_DEGREE: usize = 2;
const HIGHEST_DEGREE: usize = 5;
const DEGREES: usize = HIGHEST_DEGREE - LOWEST_DEGREE + 1;
/// Cliques are made of this many of the smallest sets.
const MEMBERS: usize = u128::BITS as usize;
/// The cliques that each of those starts.
const PARTNERS: usize = 6;
/// The unhit unions that a node applies from each word of their vector. More hardly prune more.
const UNIONS_PER_WORD: usize = 2;

/// Runs the kernel with this method, from a start whose table was made of `sets`, all unhit.
#[inline(never)]
pub(super) fn search<M: Mask, S: Simd>(
    simd: S,
    start: Start<M>,
    sets: &[M],
    survivors: &mut dyn Survivors<M>,
) -> ControlFlow<()> {
    simd.enter(
        #[inline(always)]
        || {
            let pruner = Cliques::new(simd, start.table, sets, start.node.left);
            kernel::run(simd, start, pruner, survivors)
        },
    )
}

struct Cliques<M> {
    /// The unions of each degree, from the lowest.
    unions: Vec<Table<M>>,
    /// By the picks left, and then by degree: the unions that are unhit.
    unhit: [[Block; DEGREES]; DEPTH + 1],
}

impl<M: Mask> Cliques<M> {
    /// The cliques for a search with `left` picks over `table`, which was made of `sets`.
    #[inline(always)]
    fn new<S: Simd>(simd: S, table: &Table<M>, sets: &[M], left: usize) -> Self {
        let degrees = (left.min(HIGHEST_DEGREE) + 1).saturating_sub(LOWEST_DEGREE);
        let mut cliques = Self { unions: Vec::new(), unhit: Default::default() };
        for (index, unions) in grow(simd, table, sets, degrees).iter().enumerate() {
            cliques.unions.push(Table::with(simd, unions));
            cliques.unhit[left][index] = cliques.unions[index].all;
        }
        cliques
    }
}

/// The unions of cliques of the lowest `degrees` degrees. Every small set starts a few cliques,
/// each with another partner, which grow greedily. A set takes only later ones as companions,
/// because the smallest sets are the ones branched on: cliques that hold them do not last.
#[inline(always)]
fn grow<M: Mask, S: Simd>(simd: S, table: &Table<M>, sets: &[M], degrees: usize) -> Vec<Vec<M>> {
    let members = &sets[..sets.len().min(MEMBERS)];
    let mut apart = [0_u128; MEMBERS];
    for (index, &set) in members.iter().enumerate() {
        let Block(words) = simd.store(table.apart_from(simd, simd.load(&table.all), set));
        apart[index] = u128::from(words[0]) | u128::from(words[1]) << 64;
    }
    let mut partners: [u128; MEMBERS] = std::array::from_fn(|i| apart[i] & (u128::MAX << i));
    let mut unions: Vec<Vec<M>> = (0..degrees).map(|_| Vec::with_capacity(2 * CAPACITY)).collect();
    for _ in 0..PARTNERS {
        for (&first, partners) in members.iter().zip(&mut partners) {
            let (mut union, mut fitting) = (first, *partners);
            *partners &= partners.wrapping_sub(1);
            for of_degree in &mut unions {
                let next = fitting.trailing_zeros() as usize;
                let Some(&set) = members.get(next) else { break };
                union = union | set;
                fitting &= apart[next];
                of_degree.push(union);
            }
        }
    }
    unions
}

impl<M: Mask> Pruner<M> for Cliques<M> {
    #[inline(always)]
    fn step<S: Simd>(&mut self, simd: S, element: usize, left: usize) {
        for (index, unions) in self.unions.iter().enumerate().take(left + 1 - LOWEST_DEGREE) {
            let before = simd.load(&self.unhit[left + 1][index]);
            let after = simd.and(before, simd.load(unions.missed_by(element)));
            self.unhit[left][index] = simd.store(after);
        }
    }

    /// An unhit union whose degree is the number of picks left takes them all, so whatever lies
    /// outside it is dead. This is the paper's test for an unhit union of one degree more, made
    /// for all children at once.
    #[inline(always)]
    fn branch<S: Simd>(
        &mut self,
        simd: S,
        table: &Table<M>,
        unhit: &Block,
        node: &mut Node<M>,
    ) -> M {
        let index = node.left - LOWEST_DEGREE;
        if let Some(unions) = self.unions.get(index) {
            let mut among = self.unhit[node.left][index];
            for _ in 0..UNIONS_PER_WORD {
                node.alive = unions.common_to_some(&among, node.alive);
                among.0 = among.0.map(|bits| bits & bits.wrapping_sub(1));
            }
            if node.alive.is_empty() {
                return M::EMPTY;
            }
        }
        table.smallest(simd, unhit, node.alive)
    }
}
