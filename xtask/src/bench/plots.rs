//! Draws a sweep as a log-log SVG plot.

use std::ops::Range;
use std::path::Path;

use anyhow::{Result, ensure};
use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::catalogue::{EXPONENTIATION, Sweep};
use super::records::{OURS, Records};
use super::table::in_unit;

const FONT: &str = "sans-serif";

pub fn draw(sweep: &Sweep, records: &Records, folder: &Path) -> Result<()> {
    let mut series = Vec::from_iter(records.series(sweep));
    ensure!(!series.is_empty(), "{} was not run", sweep.id);
    series.sort_by_key(|(who, _)| (!who.starts_with(OURS), *who == EXPONENTIATION));
    // Through our last point, so that the eye compares the slopes where the sizes are largest.
    let theorem = sweep.slope.map(|slope| {
        let ours = &series[0].1;
        let (last, seconds) = ours[ours.len() - 1];
        [ours[0].0, last].map(|x| (x, seconds * (x / last).powi(slope)))
    });
    let measured = || series.iter().flat_map(|(_, points)| points);
    let points = || measured().chain(theorem.iter().flatten());
    let xs = span(points().map(|point| point.0), 1.1);
    let ticks = ticks(&xs);
    let times = span(points().map(|point| point.1), 2.0);

    std::fs::create_dir_all(folder)?;
    let path = folder.join(sweep.id.trim_start_matches("sweep/").replace('/', "-") + ".svg");
    let canvas = SVGBackend::new(&path, (960, 460)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let (plot, key) = canvas.split_horizontally(730);
    let mut chart = ChartBuilder::on(&plot)
        .caption(sweep.title, (FONT, 22))
        .margin(12)
        .margin_right(30)
        .x_label_area_size(48)
        .y_label_area_size(84)
        .build_cartesian_2d(xs.log_scale().with_key_points(ticks), times.log_scale())?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.12))
        .label_style((FONT, 14))
        .axis_desc_style((FONT, 16))
        .x_desc(sweep.x_label)
        .x_label_formatter(&|&x| x_label(x))
        .y_desc("time (lower is faster)")
        .y_label_formatter(&|&seconds| format!("{:.0} {}", in_unit(seconds).0, in_unit(seconds).1))
        .draw()?;
    let mut heights = (60..).step_by(24);
    for ((who, points), y) in series.into_iter().zip(&mut heights) {
        let width = if who == OURS { 3 } else { 1 };
        let line = colour(who).stroke_width(width).filled();
        chart.draw_series(LineSeries::new(points, line).point_size(3))?;
        key.draw(&PathElement::new([(0, y), (20, y)], line.stroke_width(3)))?;
        key.draw(&Text::new(legend(sweep, who), (26, y - 6), (FONT, 15)))?;
    }
    if let (Some(line), Some(slope), Some(y)) = (theorem, sweep.slope, heights.next()) {
        chart.draw_series(DashedLineSeries::new(line, 6, 4, BLACK.into()))?;
        key.draw(&DashedPathElement::new([(0, y), (20, y)], 6, 4, BLACK))?;
        let name = format!("the theorem's slope, {slope}");
        key.draw(&Text::new(name, (26, y - 6), (FONT, 15)))?;
    }
    canvas.present()?;
    eprintln!("drew {}", path.display());
    Ok(())
}

/// The powers of two on an axis. A long one has room for only every other.
fn ticks(xs: &Range<f64>) -> Vec<f64> {
    let step = if xs.end / xs.start > 16384.0 { 2 } else { 1 };
    let powers = (0..64).step_by(step).map(|log| 2f64.powi(log));
    powers.filter(|x| xs.contains(x)).collect()
}

fn x_label(x: f64) -> String {
    match x.log2().round() as i32 {
        log @ 14.. => format!("2^{log}"),
        _ => x.to_string(),
    }
}

fn legend<'a>(sweep: &Sweep, who: &'a str) -> &'a str {
    match who {
        OURS if sweep.id.starts_with("sweep/root") => "ffroot, from a plan",
        EXPONENTIATION => "one exponentiation in ffroot",
        _ => who,
    }
}

fn span(values: impl Iterator<Item = f64> + Clone, margin: f64) -> Range<f64> {
    values.clone().fold(f64::MAX, f64::min) / margin..values.fold(0.0, f64::max) * margin
}

/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
fn colour(who: &str) -> RGBColor {
    match who {
        OURS => RGBColor(0, 114, 178),
        EXPONENTIATION => RGBColor(150, 150, 150),
        "PARI" => RGBColor(213, 94, 0),
        "FLINT" | "python-flint" => RGBColor(0, 158, 115),
        "NTL" => RGBColor(204, 121, 167),
        "GMP" => RGBColor(230, 159, 0),
        _ => RGBColor(86, 180, 233),
    }
}
