//! Draws a sweep as a log-log SVG plot.

use std::ops::Range;
use std::path::Path;

use anyhow::{Result, ensure};
use plotters::prelude::*;

use super::catalogue::{EXPONENTIATION, Sweep};
use super::records::{OURS, Records};
use super::table::in_unit;

const FONT: &str = "sans-serif";

pub fn draw(sweep: &Sweep, records: &Records, folder: &Path) -> Result<()> {
    let mut series = Vec::from_iter(records.series(sweep));
    ensure!(!series.is_empty(), "{} was not run", sweep.id);
    series.sort_by_key(|(who, _)| (!who.starts_with(OURS), *who == EXPONENTIATION));
    let points = || series.iter().flat_map(|(_, points)| points);
    let xs = span(points().map(|point| point.0), 1.1);
    let times = span(points().map(|point| point.1), 2.0);

    std::fs::create_dir_all(folder)?;
    let path = folder.join(sweep.id.trim_start_matches("sweep/").replace('/', "-") + ".svg");
    let canvas = SVGBackend::new(&path, (760, 460)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&canvas)
        .caption(sweep.title, (FONT, 22))
        .margin(12)
        .margin_right(30)
        .x_label_area_size(48)
        .y_label_area_size(84)
        .build_cartesian_2d(xs.log_scale().base(2.0), times.log_scale())?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.12))
        .label_style((FONT, 14))
        .axis_desc_style((FONT, 16))
        .x_labels(24)
        .x_desc(sweep.x_label)
        .x_label_formatter(&|&x| {
            if x < 1e4 {
                format!("{x}")
            } else {
                format!("2^{:.0}", x.log2())
            }
        })
        .y_desc("time (lower is faster)")
        .y_label_formatter(&|&seconds| format!("{:.0} {}", in_unit(seconds).0, in_unit(seconds).1))
        .draw()?;
    for (who, points) in series {
        let line = colour(who)
            .stroke_width(if who == OURS { 3 } else { 1 })
            .filled();
        chart
            .draw_series(LineSeries::new(points, line).point_size(3))?
            .label(legend(sweep, who))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], line.stroke_width(3)));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font((FONT, 16))
        .background_style(WHITE.mix(0.85))
        .draw()?;
    canvas.present()?;
    eprintln!("drew {}", path.display());
    Ok(())
}

fn legend<'a>(sweep: &Sweep, who: &'a str) -> &'a str {
    match who {
        EXPONENTIATION => "one exponentiation in ffroot",
        "FLINT" if sweep.id.starts_with("sweep/poly") => "FLINT, without its AVX2 FFT",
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
        "FLINT" => RGBColor(0, 158, 115),
        "NTL" => RGBColor(204, 121, 167),
        "GMP" => RGBColor(230, 159, 0),
        _ => RGBColor(86, 180, 233),
    }
}
