//! The order in which threads take the steps of a sweep. It affects time and memory alone.

use std::sync::Mutex;

use crate::steps::Step;

/// The steps that no thread has taken.
pub(crate) struct Queue(Mutex<Waiting>);

struct Waiting {
    /// By the band that comes last, the longest at the end.
    steps: [Vec<Step>; 3],
    /// The threads that have turned to each of those lists.
    takers: [usize; 3],
}

/// The last band and the piece of the step that a thread took before.
pub(crate) type Habit = Option<(usize, u64)>;

impl Queue {
    pub fn new(mut all: Vec<Step>) -> Self {
        all.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let mut steps: [Vec<Step>; 3] = Default::default();
        all.into_iter().for_each(|step| steps[step.firsts.job.order[2]].push(step));
        Self(Mutex::new(Waiting { steps, takers: [0; 3] }))
    }

    /// The next step for a thread. It keeps to one piece, whose list it holds, and then to one last
    /// band, so that it holds only the ways of one pair of bands. Otherwise the longest come first,
    /// so that the threads end together.
    pub fn take(&self, habit: &mut Habit) -> Option<Step> {
        let Waiting { steps, takers } = &mut *self.0.lock().expect("no thread panicked");
        let last = habit.map(|(last, _)| last).filter(|&last| !steps[last].is_empty());
        let last = last.or_else(|| {
            let each = |last: usize| {
                let seconds: f64 = steps[last].iter().map(|step| step.seconds).sum();
                seconds / (takers[last] + 1) as f64
            };
            let left = (0..3).filter(|&last| !steps[last].is_empty());
            let last = left.max_by(|&a, &b| each(a).total_cmp(&each(b)))?;
            takers[last] += 1;
            Some(last)
        })?;
        let steps = &mut steps[last];
        let same = steps.iter().rposition(|step| *habit == Some((last, step.firsts.serial)));
        let step = steps.remove(same.unwrap_or(steps.len() - 1));
        *habit = Some((last, step.firsts.serial));
        Some(step)
    }
}
