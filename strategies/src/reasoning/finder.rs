//! The board on which rules find steps: one puzzle, with plain truth values and sets as bit masks.

use minclue_grid::{Cell, CellSet, Digit, DigitSet};

use crate::rules::{self, Argument, Board, Flow, Geometry, Logic, MEMBERS, Members, Region, Unit};
use crate::{Candidates, Step, Strategies, Strategy};

/// Rows, columns, boxes and disjoint groups.
const MOST_HOUSES: usize = 4 * MEMBERS;

/// The overlaps under DG rules, where four pairs of kinds of house have them, and single cells.
const MOST_SEGMENTS: usize = 4 * 3 * MEMBERS + Cell::COUNT;

/// One use of a rule that has an effect.
#[derive(Clone, Copy, Default)]
pub(crate) struct Deduction {
    pub(crate) argument: Argument,
    pub(crate) placed: Option<(Cell, Digit)>,
    /// The places that each digit loses.
    pub(crate) removed: [CellSet; Digit::COUNT],
}

/// Finds what the strategies conclude from one state.
pub(crate) struct Finder {
    state: Candidates,
    geometry: &'static Geometry,
    digits: [Mask; Cell::COUNT],
    /// The empty places of each digit in each house, once a rule has asked for some.
    places: Option<[[Mask; Digit::COUNT]; MOST_HOUSES]>,
    /// The digits that may lie in each segment, while a rule speaks of regions.
    by_segment: [Mask; MOST_SEGMENTS],
    /// The conclusions that wait for their reason, and the digits that lose a place by them.
    pending: Deduction,
    losing: DigitSet,
    found: Vec<Deduction>,
    /// The strategy, those allowed, and the number of deductions that `found` is the answer to.
    question: Option<(Strategy, Strategies, usize)>,
}

impl Finder {
    pub(crate) fn new(state: &Candidates) -> Self {
        let mut digits = [Mask(0); Cell::COUNT];
        for digit in state.digits() {
            state.places(digit).iter().for_each(|cell| digits[cell.index()].insert(digit.index()));
        }
        state.board().clues().for_each(|(cell, digit)| digits[cell.index()].insert(digit.index()));
        Self {
            state: *state,
            geometry: Geometry::of(state.rules()),
            digits,
            places: None,
            by_segment: [Mask(0); MOST_SEGMENTS],
            pending: Deduction::default(),
            losing: DigitSet::EMPTY,
            found: Vec::new(),
            question: None,
        }
    }

    /// The first step of `strategy`, where the simpler ones among `allowed` have none.
    pub(crate) fn first(&mut self, strategy: Strategy, allowed: Strategies) -> Option<Step> {
        let rules = self.state.rules();
        Some(Step::new(strategy, rules, self.find(strategy, allowed, 1).first()?))
    }

    /// All its deductions.
    pub(crate) fn all(&mut self, strategy: Strategy, allowed: Strategies) -> &[Deduction] {
        self.find(strategy, allowed, usize::MAX)
    }

    fn find(&mut self, strategy: Strategy, allowed: Strategies, wanted: usize) -> &[Deduction] {
        let question = Some((strategy, allowed, wanted));
        if std::mem::replace(&mut self.question, question) != question {
            self.found.clear();
            let _ = rules::apply(strategy, allowed, self);
        }
        &self.found
    }

    #[inline(never)]
    fn list_places(&mut self) {
        let places = self.places.insert([[Mask(0); Digit::COUNT]; MOST_HOUSES]);
        for cell in self.state.empty_cells() {
            for digit in DigitSet::from_bits(self.digits[cell.index()].0) {
                for &(house, place) in &self.geometry.houses_of[cell.index()] {
                    places[house][digit.index()].insert(place);
                }
            }
        }
    }

    fn remove_candidates(&mut self, cells: CellSet, digit: Digit) {
        let lost = cells & self.state.places(digit);
        if !lost.is_empty() {
            self.pending.removed[digit.index()] |= lost;
            self.losing.insert(digit);
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Mask(u16);

impl Mask {
    const FULL: u16 = (1 << MEMBERS) - 1;

    /// The members of each mask. Not every processor has an instruction to count them.
    const COUNTS: [u8; 1 << MEMBERS] = {
        let (mut counts, mut bits) = ([0; 1 << MEMBERS], 0);
        while bits < counts.len() {
            counts[bits] = bits.count_ones() as u8;
            bits += 1;
        }
        counts
    };

    #[inline]
    fn insert(&mut self, member: usize) {
        self.0 |= 1 << member;
    }
}

impl Members<bool> for Mask {
    #[inline]
    fn from_fn(mut bit: impl FnMut(usize) -> bool) -> Self {
        Self((0..MEMBERS).fold(0, |bits, member| bits | u16::from(bit(member)) << member))
    }

    #[inline]
    fn has(&self, member: usize) -> bool {
        self.0 >> member & 1 != 0
    }
}

impl Logic for Finder {
    type Bit = bool;
    type Set = Mask;

    #[inline]
    fn any(&mut self, bits: impl IntoIterator<Item = bool>) -> bool {
        bits.into_iter().fold(false, |any, bit| any | bit)
    }

    #[inline]
    fn is_false(&self, bit: bool) -> bool {
        !bit
    }

    #[inline]
    fn skips(&self, _: bool) -> bool {
        false
    }

    #[inline]
    fn union(&mut self, a: &Mask, b: &Mask) -> Mask {
        Mask(a.0 | b.0)
    }

    #[inline]
    fn intersection(&mut self, a: &Mask, b: &Mask) -> Mask {
        Mask(a.0 & b.0)
    }

    #[inline]
    fn complement(&self, set: &Mask) -> Mask {
        Mask(set.0 ^ Mask::FULL)
    }

    #[inline]
    fn when(&mut self, condition: bool, set: &Mask) -> Mask {
        Mask(if condition { set.0 } else { 0 })
    }

    #[inline]
    fn is_empty(&mut self, set: &Mask) -> bool {
        set.0 == 0
    }

    #[inline]
    fn at_most(&mut self, set: &Mask, most: usize) -> bool {
        usize::from(Mask::COUNTS[usize::from(set.0 & Mask::FULL)]) <= most
    }
}

impl Board for Finder {
    #[inline]
    fn geometry(&self) -> &'static Geometry {
        self.geometry
    }

    #[inline]
    fn open_cells(&self) -> CellSet {
        self.state.empty_cells()
    }

    /// A unit without candidates is a contradiction, and no ground for a step.
    #[inline(always)]
    fn is_open(&mut self, unit: Unit) -> bool {
        let is_filled = matches!(unit, Unit::Cell(cell) if self.state.board().get(cell).is_some());
        !is_filled & (self.left(unit).0 != 0)
    }

    #[inline(always)]
    fn left(&mut self, unit: Unit) -> Mask {
        match unit {
            Unit::Cell(cell) => self.digits[cell.index()],
            Unit::Places(house, digit) => loop {
                match &self.places {
                    Some(places) => break places[house][digit.index()],
                    None => self.list_places(),
                }
            },
        }
    }

    #[inline(always)]
    fn remove(&mut self, unit: Unit, members: &Mask) {
        let (lost, geometry) = (Mask(self.left(unit).0 & members.0), self.geometry);
        if lost.0 != 0 {
            let lost = (0..MEMBERS).filter(|&member| lost.has(member));
            for (cell, digit) in lost.filter_map(|member| geometry.candidate(unit, member)) {
                self.remove_candidates(CellSet::single(cell), digit);
            }
        }
    }

    fn place(&mut self, (cell, digit): (Cell, Digit), condition: bool) {
        if condition && self.state.places(digit).contains(cell) {
            self.pending.placed = Some((cell, digit));
        }
    }

    #[inline(always)]
    fn by_regions(&mut self, part: impl FnOnce(&mut Self) -> Flow) -> Flow {
        for (digits, cells) in self.by_segment.iter_mut().zip(&self.geometry.segments) {
            digits.0 = cells.iter().fold(0, |all, cell| all | self.digits[cell.index()].0);
        }
        part(self)
    }

    #[inline(always)]
    fn digits_in(&mut self, region: &Region) -> Mask {
        Mask(region.segments.iter().fold(0, |all, &segment| all | self.by_segment[segment].0))
    }

    #[inline(always)]
    fn remove_from(&mut self, region: &Region, digits: &Mask) {
        for digit in DigitSet::from_bits(self.digits_in(region).0 & digits.0) {
            self.remove_candidates(region.cells, digit);
        }
    }

    #[inline(always)]
    fn because<A: IntoIterator<Item = Argument>>(
        &mut self,
        explain: impl FnOnce(&Candidates, DigitSet) -> A,
    ) -> Flow {
        if self.losing.is_empty() && self.pending.placed.is_none() {
            return Flow::Continue(());
        }
        let pending = std::mem::take(&mut self.pending);
        for argument in explain(&self.state, std::mem::take(&mut self.losing)) {
            let mut deduction = Deduction { argument, ..pending };
            if let Some(digit) = argument.only {
                deduction.removed = Default::default();
                deduction.removed[digit.index()] = pending.removed[digit.index()];
            }
            self.found.push(deduction);
        }
        let wants_more = self.question.is_some_and(|(.., wanted)| self.found.len() < wanted);
        if wants_more { Flow::Continue(()) } else { Flow::Break(()) }
    }
}
