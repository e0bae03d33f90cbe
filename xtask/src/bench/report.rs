//! The results as text and as JSON, with the floors and the goals.

use std::fs;

use serde_json::{Value, json};

use super::catalogue::{EXPONENTIATION, Measure, Row, Sweep, section};
use super::records::{OURS, Outcome, Records};
use super::table::{render, three_digits, time};

pub fn text(rows: &[&Row], sweeps: &[&Sweep], records: &Records) -> String {
    let mut text = tables(rows, records);
    for sweep in sweeps {
        text += &format!("### {}\n\n{}\n", sweep.title, sweep_table(sweep, records));
    }
    if !records.skipped.is_empty() {
        let skipped = Vec::from_iter(records.skipped.iter().cloned()).join(", ");
        text +=
            &format!("Skipped: {skipped}. `cargo xtask bench --install-peers` installs them.\n");
    }
    text
}

pub fn json(rows: &[&Row], sweeps: &[&Sweep], records: &Records) -> Value {
    let rows = rows.iter().map(|row| {
        let outcome = records.outcome(row);
        json!({
            "id": row.id,
            "title": row.title,
            "seconds": outcome.own(OURS),
            "peers": outcome.measured.peers,
            "against": outcome.rival().map(|(who, _)| who),
            "figure": outcome.figure(),
            "less_is_better": outcome.less_is_better(),
            "floor": row.floor,
            "goal": row.goal,
            "status": outcome.status(),
            "exponentiations": outcome.multiple_of(EXPONENTIATION),
        })
    });
    let sweeps = sweeps
        .iter()
        .map(|sweep| json!({"id": sweep.id, "series": records.series(sweep)}));
    json!({
        "machine": machine(),
        "versions": records.versions,
        "skipped": records.skipped,
        "rows": Value::from_iter(rows),
        "sweeps": Value::from_iter(sweeps),
    })
}

/// One table a section. Its rows go by their ids, which are what a filter matches.
fn tables(rows: &[&Row], records: &Records) -> String {
    let header = [
        "Row",
        "ffroot",
        "Against",
        "Ratio",
        "Floor",
        "Goal",
        "Reaches",
        "Exponentiations",
    ];
    let mut text = String::new();
    for rows in rows.chunk_by(|a, b| section(a) == section(b)) {
        let mut lines = vec![header.map(String::from).to_vec()];
        lines.extend(rows.iter().map(|row| cells(&records.outcome(row))));
        text += &format!("### {}\n\n{}\n", section(rows[0]), render(&lines));
    }
    text
}

fn cells(outcome: &Outcome) -> Vec<String> {
    let row = outcome.row;
    let unit = match row.measure {
        Measure::Memory => " GiB",
        Measure::Seconds => " s",
        _ => "",
    };
    let mark = |mark| {
        format!(
            "{}{mark}{unit}",
            if outcome.less_is_better() { "≤ " } else { "" }
        )
    };
    let cells = [
        Some(row.id.into()),
        outcome.own(OURS).map(time),
        against(outcome),
        outcome.figure().map(|figure| three_digits(figure) + unit),
        Some(mark(row.floor)),
        row.goal.map(mark),
        Some(outcome.status().into()),
        outcome.multiple_of(EXPONENTIATION).map(three_digits),
    ];
    cells.map(Option::unwrap_or_default).into()
}

/// What our time is set against, and its time.
pub fn against(outcome: &Outcome) -> Option<String> {
    let (who, seconds) = outcome.rival()?;
    Some(format!("{who}, {}", time(seconds)))
}

fn sweep_table(sweep: &Sweep, records: &Records) -> String {
    let series = records.series(sweep);
    let header = [sweep.x_label].into_iter().chain(series.keys().copied());
    let mut lines = vec![header.map(String::from).collect()];
    for &(x, _) in series.get(OURS).into_iter().flatten() {
        let at_x = |points: &Vec<(f64, f64)>| {
            points
                .iter()
                .find(|point| point.0 == x)
                .map_or(String::new(), |point| time(point.1))
        };
        lines.push(
            [x.to_string()]
                .into_iter()
                .chain(series.values().map(at_x))
                .collect(),
        );
    }
    render(&lines)
}

/// The processor, as far as /proc/cpuinfo tells.
pub fn machine() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let value = |key: &str| {
        let pairs = info.lines().filter_map(|line| line.split_once(':'));
        pairs
            .filter(|(name, _)| name.trim() == key)
            .map(|(_, value)| value.trim())
            .next()
    };
    let has = |flag: &&str| value("flags").is_some_and(|all| all.split(' ').any(|f| f == *flag));
    let flags = ["avx2", "fma", "adx", "pclmulqdq", "avx512f"]
        .into_iter()
        .filter(has);
    format!(
        "{} (family {}, model {}), {} hardware threads, with {}",
        value("model name").unwrap_or(std::env::consts::ARCH),
        value("cpu family").unwrap_or("unknown"),
        value("model").unwrap_or("unknown"),
        std::thread::available_parallelism().map_or(1, usize::from),
        flags.collect::<Vec<_>>().join(", "),
    )
}
