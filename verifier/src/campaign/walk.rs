//! Goes through a campaign's plan and finished units, and checks what they say together.

use std::path::Path;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::frame::Form;
use super::known::Known;
use super::near_miss::NearMiss;
use super::share::Share;
use super::stored::{self, CLASSES, PLAN, Plan, Sums, Unit, unit_file};
use super::unit::{Checked, Checker};
use super::{Findings, Options, is_plausible};
use crate::watch::Watch;

/// A stack's columns can be dealt to the bands in 1,680 * 56 ways.
const ALL_FRAMES: u128 = 94_080_u128.pow(3);
/// As Felgenhauer and Jarvis counted them.
const ALL_GRIDS: u128 = 6_670_903_752_021_072_936_960;

/// A near miss for the solver, with its frame's position and whether that frame lists puzzles.
type Question = (NearMiss, usize, bool);

struct Walk<'a> {
    checker: Checker<'a>,
    findings: &'a mut Findings,
    /// The position of each finished frame, by its form.
    forms: FxHashMap<Form, usize>,
    sums: Sums,
    with_near_misses: u64,
    /// A uniform sample of the near misses so far, or all those of the unit in hand.
    questions: Vec<Question>,
    rng: ChaCha8Rng,
}

/// Fails if the plan is too faulty to go on with, or the check is stopped.
pub(super) fn check(
    folder: &Path,
    options: &Options,
    watch: &Watch,
    findings: &mut Findings,
) -> Result<(), String> {
    let (plan, plan_crc32) = Plan::read(folder, watch)?;
    let (share, classes) = (Share::new(plan.clues, &plan.share)?, plan.classes());
    findings.frames_total = classes.len() as u64;
    if let Some(gap) = share.first_gap() {
        findings.fault(PLAN, &format!("the share lacks the box counts {gap}, and their transpose"));
    }
    let mut seen = FxHashSet::default();
    if let Some(class) = classes.iter().find(|&&class| class >= CLASSES || !seen.insert(class)) {
        let fault = if *class < CLASSES { "is planned twice" } else { "does not exist" };
        findings.fault(PLAN, &format!("class {class} {fault}"));
    }
    let known = Known::new(options.known, plan.clues, watch)?;
    let mut walk = Walk {
        checker: Checker { plan: &plan, plan_crc32, share, known, options, watch },
        findings,
        forms: FxHashMap::default(),
        sums: Sums::default(),
        with_near_misses: 0,
        questions: Vec::new(),
        rng: ChaCha8Rng::seed_from_u64(options.seed),
    };
    // A file that cannot even be looked for is a fault, not an unfinished unit.
    let is_there = |number| folder.join(unit_file(number)).try_exists().unwrap_or(true);
    let units = classes.chunks(plan.unit_size).enumerate();
    let units: Vec<_> = units.filter(|&(number, _)| is_there(number)).collect();
    for &(number, classes) in &units {
        let file = unit_file(number);
        let checked = stored::read::<Unit>(&folder.join(&file), watch)
            .and_then(|(unit, _)| Ok((walk.checker.unit(&unit, number, classes)?, unit)));
        walk.unless_stopped()?;
        match checked {
            Ok((frames, unit)) => walk.add_unit(&file, &unit, frames),
            Err(cause) => walk.findings.fault(&file, &cause),
        }
        if options.sample.is_none() {
            walk.ask_solver()?;
        }
        (watch.progress)(1.0 / units.len() as f64);
    }
    walk.ask_solver()?;
    walk.conclude();
    Ok(())
}

impl Walk<'_> {
    /// After a stop, what seems a fault may only be a check that was cut short.
    fn unless_stopped(&self) -> Result<(), String> {
        if self.checker.watch.has_stopped() { Err("stopped".into()) } else { Ok(()) }
    }

    fn add_unit(&mut self, file: &str, unit: &Unit, frames: Vec<Checked>) {
        let (mut sums, mut grids) = (Sums::default(), 0);
        for frame in frames {
            for sums in [&mut sums, &mut self.sums] {
                sums.classes += 1;
                sums.frames += frame.size;
                sums.equivalent_grids += frame.size * u128::from(frame.grids) * 216;
            }
            grids += frame.grids;
            self.add_frame(file, frame);
        }
        if sums != unit.frames || grids != unit.grids {
            self.findings.fault(file, "its sums are not those of its frames");
        }
    }

    fn add_frame(&mut self, file: &str, mut frame: Checked) {
        if let Some(other) = self.forms.insert(frame.form, frame.position) {
            frame.faults.push(format!("its frame is equivalent to that at position {other}"));
        }
        for cause in frame.faults {
            self.findings.fault(file, &format!("position {}: {cause}", frame.position));
        }
        self.findings.frames_done += 1;
        self.findings.known_due += frame.known_due;
        self.findings.known_found += frame.known_found;
        self.with_near_misses += u64::from(!frame.near_misses.is_empty());
        for near_miss in frame.near_misses {
            self.findings.near_misses_stored += 1;
            let question = (near_miss, frame.position, frame.has_puzzles);
            if self.checker.options.sample.is_none_or(|most| self.questions.len() < most) {
                self.questions.push(question);
                continue;
            }
            let drawn = self.rng.random_range(0..self.findings.near_misses_stored);
            if let Some(place) = self.questions.get_mut(drawn as usize) {
                *place = question;
            }
        }
    }

    fn ask_solver(&mut self) -> Result<(), String> {
        let (questions, checker) = (std::mem::take(&mut self.questions), &self.checker);
        let fault = |(near_miss, position, has_puzzles): &Question| {
            let answer =
                checker.watch.go_on().and_then(|()| checker.near_miss(near_miss, *has_puzzles));
            Some((*position, answer.err().filter(|_| !checker.watch.has_stopped())?))
        };
        for (position, cause) in questions.par_iter().filter_map(fault).collect::<Vec<_>>() {
            let file = unit_file(position / checker.plan.unit_size);
            self.findings.fault(&file, &format!("position {position}: {cause}"));
        }
        self.unless_stopped()?;
        self.findings.near_misses += questions.len() as u64;
        Ok(())
    }

    fn conclude(self) {
        let (plan, done, with) = (self.checker.plan, self.sums.classes, self.with_near_misses);
        self.findings.whole_proof = done == CLASSES;
        let sums = (self.sums.frames, self.sums.equivalent_grids);
        if done == 0 {
            self.findings
                .fault("results", "no unit is finished and sound, so there is no evidence");
        } else if done == CLASSES && sums != (ALL_FRAMES, ALL_GRIDS) {
            self.findings.fault("results", "the classes do not add up to all frames and grids");
        }
        if !plan.is_chosen() && !is_plausible(plan.clues, done, with) {
            let cause = format!("implausibly few near misses: {with} of {done} frames have one");
            self.findings.fault("results", &cause);
        }
    }
}
