//! Draws the benchmarks' results as SVG plots.

use std::ops::Range;
use std::path::Path;

use plotters::prelude::*;

use crate::Result;

const PIXELS: (u32, u32) = (800, 480);
const FONT: &str = "sans-serif";
/// Times are drawn as at least this long, since a logarithmic axis has no zero.
const SHORTEST_SECONDS: f64 = 1e-5;
/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115), RGBColor(204, 121, 167)];

/// The times that one program or method took.
pub struct Series<'a> {
    pub name: &'a str,
    pub seconds: Vec<f64>,
}

/// A dot for each grid and series. All series time the same grids, in the same order; the plot
/// sorts the grids by the last series, so put the peer there.
pub fn time_per_grid(path: &Path, title: &str, series: &[Series]) -> Result<()> {
    let peer = &series.last().ok_or("nothing to plot")?.seconds;
    if series.iter().any(|one| one.seconds.len() != peer.len()) {
        return Err("the series do not time the same grids".into());
    }
    let mut order: Vec<usize> = (0..peer.len()).collect();
    order.sort_by(|&a, &b| peer[a].total_cmp(&peer[b]));
    let axis = format!("grids, in order of the time of {}", series[series.len() - 1].name);
    let arrange = |seconds: &[f64]| order.iter().map(|&grid| seconds[grid]).collect();
    Plot { title, axis: &axis, count: peer.len(), joined: false }.draw(path, series, arrange)
}

/// For each series, how many of `problems` were decided within each time. A series holds the
/// times of the decided problems only, so a curve that ends early shows timeouts.
pub fn cactus(path: &Path, title: &str, problems: usize, series: &[Series]) -> Result<()> {
    let arrange = |seconds: &[f64]| {
        let mut sorted = seconds.to_vec();
        sorted.sort_by(f64::total_cmp);
        sorted
    };
    let axis = format!("patterns decided, of {problems}");
    Plot { title, axis: &axis, count: problems, joined: true }.draw(path, series, arrange)
}

/// Times on a logarithmic axis, over items counted from 1.
struct Plot<'a> {
    title: &'a str,
    axis: &'a str,
    count: usize,
    joined: bool,
}

impl Plot<'_> {
    fn draw(
        &self,
        path: &Path,
        series: &[Series],
        arrange: impl Fn(&[f64]) -> Vec<f64>,
    ) -> Result<()> {
        let area = SVGBackend::new(path, PIXELS).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .caption(self.title, (FONT, 22))
            .margin(16)
            .x_label_area_size(48)
            .y_label_area_size(72)
            .build_cartesian_2d(0..self.count + 1, decades(series).log_scale())?;
        chart
            .configure_mesh()
            .x_desc(self.axis)
            .y_desc("seconds")
            .y_label_formatter(&|seconds| format!("{}", *seconds as f32))
            .label_style((FONT, 16))
            .light_line_style(TRANSPARENT)
            .draw()?;
        for (one, colour) in series.iter().zip(COLOURS.into_iter().cycle()) {
            let times =
                arrange(&one.seconds).into_iter().map(|seconds| seconds.max(SHORTEST_SECONDS));
            let points: Vec<(usize, f64)> = (1..).zip(times).collect();
            if self.joined {
                chart.draw_series(LineSeries::new(points.clone(), colour.stroke_width(2)))?;
            }
            let dot = move |point| Circle::new(point, 3, colour.filled());
            let key = move |(x, y)| Circle::new((x + 10, y), 4, colour.filled());
            chart.draw_series(points.into_iter().map(dot))?.label(one.name).legend(key);
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperLeft)
            .label_font((FONT, 16))
            .background_style(WHITE)
            .border_style(BLACK)
            .draw()?;
        Ok(area.present()?)
    }
}

/// The powers of ten that enclose every time.
fn decades(series: &[Series]) -> Range<f64> {
    let exponents = || {
        series
            .iter()
            .flat_map(|one| &one.seconds)
            .map(|seconds| seconds.max(SHORTEST_SECONDS).log10().floor())
    };
    let lowest = exponents().reduce(f64::min).unwrap_or_default();
    let highest = exponents().reduce(f64::max).unwrap_or_default();
    10_f64.powf(lowest)..10_f64.powf(highest + 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_time_gets_a_dot_and_every_series_a_key() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plot.svg");
        let series = [
            Series { name: "ours", seconds: vec![0.02, 0.0, 0.01] },
            Series { name: "a < b", seconds: vec![2.0, 13.0, 1.0] },
        ];
        let count = |text: &str| std::fs::read_to_string(&path).unwrap().matches(text).count();
        time_per_grid(&path, "Title", &series).unwrap();
        assert_eq!((count("<circle"), count("a &lt; b")), (6 + 2, 2));
        cactus(&path, "Title", 5, &[Series { name: "none decided", seconds: Vec::new() }]).unwrap();
        assert_eq!((count("<circle"), count("of 5")), (1, 1));
    }
}
