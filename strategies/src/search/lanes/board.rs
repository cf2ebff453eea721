//! The bit-sliced board on which rules work, and the rule that a placed digit leaves its peers.

use minclue_grid::{Cell, CellSet, Digit, DigitSet, Rules};
use minclue_simd::{Kernel, Simd, SimdPath};

use super::{Lanes, PerDigit};
use crate::rules::{Argument, Board, Flow, Geometry, Logic, Members, Region, Rule, Unit};
use crate::{Candidates, Strategies};

/// The candidates of every lane. A filled cell keeps its digit as its only candidate.
pub(super) struct LaneBoard {
    pub(super) geometry: &'static Geometry,
    pub(super) simd: SimdPath,
    pub(super) candidates: Vec<PerDigit>,
    pub(super) placed: Vec<Lanes>,
    /// One fact about each digit in each house: after [`spread`](Self::spread), that it is placed.
    pub(super) by_house: Vec<PerDigit>,
    /// The digits that may lie in each segment, while a rule speaks of regions.
    by_segment: Vec<PerDigit>,
    /// The lanes in which units count as open. The fewer they are, the more a rule can skip.
    pub(super) focus: Lanes,
    /// The lanes shown to have no solution.
    pub(super) dead: Lanes,
    /// The lanes that have moved on since this was last cleared.
    pub(super) moved: Lanes,
}

impl LaneBoard {
    pub(super) fn new(rules: Rules) -> Self {
        let (geometry, cell_count) = (Geometry::of(rules), rules.size().cell_count());
        Self {
            geometry,
            simd: SimdPath::Auto,
            candidates: vec![PerDigit::default(); cell_count],
            placed: vec![Lanes::NONE; cell_count],
            by_house: vec![PerDigit::default(); geometry.houses.len()],
            by_segment: vec![PerDigit::default(); geometry.segments.len()],
            focus: Lanes::NONE,
            dead: Lanes::NONE,
            moved: Lanes::NONE,
        }
    }

    #[inline(always)]
    pub(super) fn mark_placed(&mut self, cell: usize, lanes: Lanes) {
        self.moved |= lanes & !self.placed[cell];
        self.placed[cell] |= lanes;
    }

    /// The union of [`by_house`](Self::by_house) over the houses of `cell`.
    #[inline(always)]
    pub(super) fn in_houses_of(&self, cell: usize) -> PerDigit {
        Lanes::union(&self.by_house, self.geometry.houses_of[cell].iter().map(|&(house, _)| house))
    }

    /// Removes each placed digit from its peers, and finds repeated digits and emptied cells.
    /// Returns the lanes in which every cell is filled.
    #[inline(always)]
    pub(super) fn spread(&mut self) -> Lanes {
        let (mut dead, mut full) = (Lanes::NONE, Lanes::ALL);
        for (house, cells) in self.geometry.houses.iter().enumerate() {
            let mut present = [Lanes::NONE; Digit::COUNT];
            for cell in indices(cells) {
                let (placed, mut repeated) = (self.placed[cell], Lanes::NONE);
                for (present, &candidate) in present.iter_mut().zip(&self.candidates[cell]) {
                    repeated |= *present & candidate;
                    *present |= candidate & placed;
                }
                dead |= repeated & placed;
            }
            self.by_house[house] = present;
        }
        for cell in 0..self.candidates.len() {
            let (seen, placed) = (self.in_houses_of(cell), self.placed[cell]);
            let mut some = Lanes::NONE;
            for (candidate, &seen) in self.candidates[cell].iter_mut().zip(&seen) {
                *candidate &= placed | !seen;
                some |= *candidate;
            }
            dead |= !some;
            full &= placed;
        }
        self.dead |= dead;
        full
    }
}

#[inline(always)]
fn indices(cells: &[Cell]) -> impl Iterator<Item = usize> {
    cells.iter().map(|cell| cell.index())
}

impl Logic for LaneBoard {
    type Bit = Lanes;
    type Set = PerDigit;

    #[inline(always)]
    fn any(&mut self, bits: impl IntoIterator<Item = Lanes>) -> Lanes {
        let mut any = Lanes::NONE;
        for bit in bits {
            any |= bit;
        }
        any
    }

    #[inline(always)]
    fn is_false(&self, bit: Lanes) -> bool {
        bit.is_empty()
    }
}

impl Board for LaneBoard {
    #[inline(always)]
    fn geometry(&self) -> &'static Geometry {
        self.geometry
    }

    #[inline(always)]
    fn open_cells(&self) -> CellSet {
        let cells = self.geometry.rules.size().cells().iter();
        cells.filter(|cell| !(self.focus & !self.placed[cell.index()]).is_empty()).collect()
    }

    #[inline(always)]
    fn is_open(&mut self, unit: Unit) -> Lanes {
        let placed = match unit {
            Unit::Cell(cell) => self.placed[cell.index()],
            Unit::Places(house, digit) => self.by_house[house][digit.index()],
        };
        self.focus & !placed
    }

    #[inline(always)]
    fn left(&mut self, unit: Unit) -> PerDigit {
        match unit {
            Unit::Cell(cell) => self.candidates[cell.index()],
            Unit::Places(house, digit) => {
                let mut places = PerDigit::default();
                for (place, cell) in places.iter_mut().zip(&self.geometry.houses[house]) {
                    *place = self.candidates[cell.index()][digit.index()];
                }
                places
            }
        }
    }

    #[inline(always)]
    fn remove(&mut self, unit: Unit, members: &PerDigit) {
        match unit {
            Unit::Cell(cell) => {
                let staying = self.complement(members);
                Lanes::restrict(&staying, &mut self.candidates, indices(&[cell]));
            }
            Unit::Places(house, digit) => {
                for (&lanes, cell) in members.iter().zip(&self.geometry.houses[house]) {
                    self.candidates[cell.index()][digit.index()] &= !lanes;
                }
            }
        }
    }

    fn place(&mut self, (cell, digit): (Cell, Digit), condition: Lanes) {
        let lanes = condition & self.candidates[cell.index()][digit.index()];
        let others = Members::from_fn(|other| lanes & (other != digit.index()).into());
        self.remove(Unit::Cell(cell), &others);
        self.mark_placed(cell.index(), lanes);
    }

    /// Reads and writes each cell once for each of its segments, instead of for each region.
    #[inline(always)]
    fn by_regions(&mut self, part: impl FnOnce(&mut Self) -> Flow) -> Flow {
        for (segment, cells) in self.geometry.segments.iter().enumerate() {
            self.by_segment[segment] = Lanes::union(&self.candidates, indices(cells));
        }
        let flow = part(self);
        for (segment, cells) in self.geometry.segments.iter().enumerate() {
            Lanes::restrict(&self.by_segment[segment], &mut self.candidates, indices(cells));
        }
        flow
    }

    #[inline(always)]
    fn digits_in(&mut self, region: &Region) -> PerDigit {
        Lanes::union(&self.by_segment, region.segments.iter().copied())
    }

    #[inline(always)]
    fn remove_from(&mut self, region: &Region, digits: &PerDigit) {
        let staying = self.complement(digits);
        Lanes::restrict(&staying, &mut self.by_segment, region.segments.iter().copied());
    }

    #[inline(always)]
    fn because<A: IntoIterator<Item = Argument>>(
        &mut self,
        _: impl FnOnce(&Candidates, DigitSet) -> A,
    ) -> Flow {
        Flow::Continue(())
    }

    /// Each rule is a kernel of its own, and so is compiled once for all its sizes.
    #[inline(never)]
    fn run(&mut self, rule: impl Rule, allowed: Strategies) -> Flow {
        self.simd.dispatch(Applying { rule, board: self, allowed })
    }
}

struct Applying<'a, R> {
    rule: R,
    board: &'a mut LaneBoard,
    allowed: Strategies,
}

impl<R: Rule> Kernel for Applying<'_, R> {
    type Output = Flow;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Flow {
        self.rule.apply(self.board, self.allowed)
    }
}
