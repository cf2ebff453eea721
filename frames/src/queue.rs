//! The order in which threads take the steps of a sweep. It affects time and memory alone.

use std::sync::Mutex;

use crate::steps::Step;

/// A step that is guessed to be shorter than this is not worth halving.
const SHORT_SECONDS: f64 = 0.15;

/// The steps that no thread has taken.
pub(crate) struct Queue(Mutex<Waiting>);

struct Waiting {
    /// By the band that comes last, the longest at the end.
    steps: [Vec<Step>; 3],
    /// The threads that have turned to each of those lists.
    takers: [usize; 3],
    /// The threads that have come, and the guessed time of all the steps.
    threads: usize,
    seconds: f64,
}

/// The last band and the piece of the step that a thread took before.
pub(crate) type Habit = Option<(usize, u64)>;

impl Queue {
    pub fn new(mut all: Vec<Step>) -> Self {
        all.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let seconds = all.iter().map(|step| step.seconds).sum();
        let mut steps: [Vec<Step>; 3] = Default::default();
        all.into_iter().for_each(|step| steps[step.firsts.job.order[2]].push(step));
        Self(Mutex::new(Waiting { steps, takers: [0; 3], threads: 0, seconds }))
    }

    /// The next step for a thread. It keeps to one piece, whose list it holds, and then to one last
    /// band, so that it holds only the ways of one pair of bands. Otherwise the longest come first,
    /// and the last are halved, so that the threads end together.
    pub fn take(&self, habit: &mut Habit) -> Option<Step> {
        let Waiting { steps, takers, threads, seconds } =
            &mut *self.0.lock().expect("no thread panicked");
        *threads += usize::from(habit.is_none());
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
        let mut step = steps.remove(same.unwrap_or(steps.len() - 1));
        // A guess may be half the truth, and even then the others are to have work meanwhile.
        while step.seconds > SHORT_SECONDS
            && *threads > 1
            && 2.0 * step.seconds * (*threads - 1) as f64 > *seconds - step.seconds
            && let Some(half) = step.halve()
        {
            steps.insert(steps.partition_point(|it| it.seconds < half.seconds), half);
        }
        *seconds -= step.seconds;
        *habit = Some((last, step.firsts.serial));
        Some(step)
    }
}
