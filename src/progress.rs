//! The progress bar, drawn on standard error when that is a terminal.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressState, ProgressStyle};

use crate::context::Context;
use crate::embed::Host;

/// Steps of the bar in one item, so that a long item moves it too.
const STEPS: u64 = 100_000;

/// Progress through a number of items. The bar goes away when this is dropped.
pub struct Progress {
    bar: Option<ProgressBar>,
    /// The program that is told instead, and the number of items.
    host: Option<(Host, usize)>,
}

impl Progress {
    /// `total` is asked for the number of items only if the bar will be seen.
    pub fn new(context: &Context, total: impl FnOnce() -> Option<usize>) -> Self {
        if let Some(host) = Host::current() {
            return Self { bar: None, host: total().map(|total| (host, total)) };
        }
        if context.quiet || !io::stderr().is_terminal() {
            return Self { bar: None, host: None };
        }
        let (bar, template) = match total() {
            Some(total) => (
                ProgressBar::new((total as u64).saturating_mul(STEPS)),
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
        Self { bar: Some(bar), host: None }
    }

    /// Moves on by a number of items, which may be a fraction of one.
    pub fn advance(&self, items: f64) {
        if let Some((host, total)) = &self.host {
            host.transcript().progress += items / *total as f64;
        }
        if let Some(bar) = &self.bar {
            bar.inc((items * STEPS as f64).round() as u64);
        }
    }

    /// Runs `print` with the bar out of the way.
    pub fn suspend<R>(&self, print: impl FnOnce() -> R) -> R {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}
