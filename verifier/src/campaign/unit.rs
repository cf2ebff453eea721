//! Checks what a unit says of each of its frames.

use rayon::prelude::*;

use super::Options;
use super::frame::{Class, Form, Frame};
use super::known::Known;
use super::near_miss::{NearMiss, clue_count, read_board, read_grid, text, transposed};
use super::share::Share;
use super::solver::State;
use super::stored::{Entry, Find, Plan, Record, Unit};
use crate::watch::Watch;

/// What every unit is checked against.
pub(super) struct Checker<'a> {
    pub plan: &'a Plan,
    pub plan_crc32: u32,
    pub share: Share,
    pub known: Known,
    pub options: &'a Options<'a>,
    pub watch: &'a Watch<'a>,
}

/// What is known of a frame once all but its near misses' definition has been checked.
#[derive(Default)]
pub(super) struct Checked {
    pub position: usize,
    pub form: Form,
    /// The frames of its class, and the grids of each.
    pub size: u128,
    pub grids: u64,
    pub has_puzzles: bool,
    /// Those that lie in the frame and the share, in order.
    pub near_misses: Vec<NearMiss>,
    pub known_due: u64,
    pub known_found: u64,
    pub faults: Vec<String>,
}

impl Checker<'_> {
    /// Checks unit `number`, for which these `classes` are planned.
    pub fn unit(
        &self,
        unit: &Unit,
        number: usize,
        classes: &[u64],
    ) -> Result<Vec<Checked>, String> {
        if (unit.plan_crc32, unit.unit) != (self.plan_crc32, number) {
            return Err("it belongs to another plan or unit".into());
        }
        let first = number * self.plan.unit_size;
        let listed = unit.records.iter().map(|record| (record.position, record.class));
        if !listed.eq((first..).zip(classes.iter().copied())) {
            return Err("it does not list the planned frames".into());
        }
        let is_own = |find: &Find| (first..first + classes.len()).contains(&find.position);
        if !unit.finds.iter().all(is_own)
            || !unit.finds.is_sorted_by(|a, b| a.position < b.position)
        {
            return Err("it has finds that are repeated, or of another unit".into());
        }
        let check = |record: &Record| {
            let find = unit.finds.binary_search_by_key(&record.position, |find| find.position);
            let checked = self.frame(record, find.ok().map(|index| &unit.finds[index]));
            checked.map_err(|cause| format!("position {}: {cause}", record.position))
        };
        unit.records.par_iter().map(check).collect::<Vec<_>>().into_iter().collect()
    }

    fn frame(&self, record: &Record, find: Option<&Find>) -> Result<Checked, String> {
        self.watch.go_on()?;
        let frame = Frame::of(&read_grid(&record.grid)?);
        let planned =
            (self.options.class_grid)(record.class).and_then(|grid| read_grid(&grid).ok());
        if planned.map(|grid| Frame::of(&grid)) != Some(frame) {
            return Err(format!("its grid is not in the frame of class {}", record.class));
        }
        let (class, puzzles) = (frame.class(), find.map_or(&[][..], |find| &find.puzzles));
        let mut checked = Checked {
            position: record.position,
            form: class.form,
            size: class.size(),
            grids: frame.grids(),
            has_puzzles: !puzzles.is_empty(),
            ..Checked::default()
        };
        if record.grids != checked.grids {
            checked.faults.push(format!("it has {} grids, not {}", checked.grids, record.grids));
        }
        let is_ended = find.is_some_and(|find| !find.complete);
        if is_ended && puzzles.len() != self.plan.limit {
            checked.faults.push("its search ended before the plan's limit".into());
        }
        for puzzle in puzzles {
            let fault = self.puzzle(puzzle, class.form).err();
            checked.faults.extend(fault.map(|cause| format!("the puzzle {puzzle}: {cause}")));
        }
        self.list(record, frame, &mut checked);
        // A search that the limit on puzzles ended has not met all its near misses.
        if !is_ended {
            self.seek_known(&class, record.near_miss_count > self.plan.limit, &mut checked)?;
        }
        Ok(checked)
    }

    /// A puzzle is stored in minlex form, which may be transposed.
    fn puzzle(&self, puzzle: &str, form: Form) -> Result<(), String> {
        let puzzle = read_board(puzzle)?;
        if clue_count(&puzzle) != self.plan.clues {
            return Err(format!("it does not have {} clues", self.plan.clues));
        }
        let grid = State::new(&puzzle).solve(&[0; 81], self.watch)?.ok_or("it has no solution")?;
        if State::new(&puzzle).solve(&grid, self.watch)?.is_some() {
            return Err("it has a second solution".into());
        }
        let is_own = [grid, transposed(&grid)].iter().any(|it| Frame::of(it).class().form == form);
        if is_own { Ok(()) } else { Err("it lies in another frame".into()) }
    }

    fn list(&self, record: &Record, frame: Frame, checked: &mut Checked) {
        let (count, listed) = (record.near_miss_count, record.near_misses.len());
        if listed != count.min(self.plan.limit) {
            checked.faults.push(format!("it counts {count} near misses, but lists {listed}"));
        }
        let read = |Entry { puzzle, grid }: &Entry, before: &[NearMiss]| {
            let near_miss = NearMiss::read(puzzle, grid, self.plan.clues)?;
            let fault = if Frame::of(&near_miss.grid) != frame {
                "it lies in another frame"
            } else if !self.share.contains(&near_miss.puzzle) {
                "it lies outside the share"
            } else if near_miss != near_miss.with_sorted_rows() {
                "its rows are not sorted"
            } else if before.binary_search(&near_miss).is_ok() {
                "it is listed twice"
            } else if before.last() > Some(&near_miss) {
                "it is out of order"
            } else {
                return Ok(near_miss);
            };
            Err(fault.to_owned())
        };
        for entry in &record.near_misses {
            match read(entry, &checked.near_misses) {
                Ok(near_miss) => checked.near_misses.push(near_miss),
                Err(cause) => checked.faults.push(format!("near miss {}: {cause}", entry.puzzle)),
            }
        }
    }

    fn seek_known(&self, class: &Class, is_cut: bool, checked: &mut Checked) -> Result<(), String> {
        let stored = &checked.near_misses;
        for mut images in self.known.in_frame(class, &self.share, self.watch)? {
            images.retain(|image| !is_cut || stored.last() >= Some(image));
            checked.known_due += u64::from(!images.is_empty());
            match images.iter().find(|image| stored.binary_search(image).is_err()) {
                None => checked.known_found += u64::from(!images.is_empty()),
                Some(NearMiss { puzzle, grid }) => checked.faults.push(format!(
                    "it lacks the known near miss {} in {}",
                    text(puzzle),
                    text(grid)
                )),
            }
        }
        Ok(())
    }

    /// Asks the solver about a near miss of a frame that lists puzzles, or does not.
    pub fn near_miss(&self, near_miss: &NearMiss, has_puzzles: bool) -> Result<(), String> {
        let other = || State::new(&near_miss.puzzle).solve(&near_miss.grid, self.watch);
        let cause = if !near_miss.holds(self.watch)? {
            "it is none: another solution changes a band too little"
        } else if !has_puzzles && other()?.is_none() {
            "it is a proper puzzle, but the frame lists none"
        } else {
            return Ok(());
        };
        Err(format!("near miss {}: {cause}", text(&near_miss.puzzle)))
    }
}
