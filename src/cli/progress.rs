//! The progress bar, drawn on standard error when that is a terminal.

use std::sync::Mutex;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressState, ProgressStyle};

use crate::control::lock;

/// Steps of the bar in one item, so that a long item moves it too.
const STEPS: u64 = 100_000;

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Shows a new bar, for a `total` of items if that is known.
pub fn begin(total: Option<u64>) {
    end();
    let (bar, template) = match total {
        Some(total) => (
            ProgressBar::new(total.saturating_mul(STEPS)),
            format!("{{wide_bar}} {{items}} of {total}, {{elapsed}} gone, {{eta}} left"),
        ),
        None => (ProgressBar::no_length(), "{spinner} {items} done, {elapsed} gone".into()),
    };
    let items = |state: &ProgressState, out: &mut dyn std::fmt::Write| {
        let _ = write!(out, "{:.2}", state.pos() as f64 / STEPS as f64);
    };
    let style = ProgressStyle::with_template(&template).expect("the template is valid");
    bar.set_style(style.with_key("items", items));
    bar.enable_steady_tick(Duration::from_millis(200));
    *lock(&BAR) = Some(bar);
}

/// Moves on by a number of items, which may be a fraction of one.
pub fn advance(items: f64) {
    current().inspect(|bar| bar.inc((items * STEPS as f64).round() as u64));
}

/// Runs `print` with the bar out of the way.
pub fn suspend<R>(print: impl FnOnce() -> R) -> R {
    match current() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

pub fn end() {
    lock(&BAR).take().inspect(ProgressBar::finish_and_clear);
}

fn current() -> Option<ProgressBar> {
    lock(&BAR).clone()
}
