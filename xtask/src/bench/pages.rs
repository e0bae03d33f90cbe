//! Writes the results into docs/performance.md, and their summary into the README.

use std::fs;

use anyhow::{Context, Result, ensure};

use super::catalogue::{EXPONENTIATION, FIRST_RELEASE, HEADLINES, Measure, ROWS, section};
use super::records::{OURS, Outcome, Records};
use super::report::{against, machine};
use super::table::{render, three_digits, time};
use crate::shell::{Run, command};

const BEGIN: &str = "<!-- cargo xtask bench --write-docs rewrites from here -->\n";
const END: &str = "<!-- to here -->";

pub fn write(records: &Records) -> Result<()> {
    let missing = ROWS
        .iter()
        .filter(|row| records.outcome(row).figure().is_none())
        .map(|row| row.id)
        .chain(records.skipped.iter().map(String::as_str));
    let missing = Vec::from_iter(missing).join(", ");
    ensure!(
        missing.is_empty(),
        "the pages need every row and every peer, and the run lacks {missing}"
    );
    replace("docs/performance.md", &results(records)?)?;
    replace("README.md", &summary(records))
}

fn replace(path: &str, text: &str) -> Result<()> {
    let page = fs::read_to_string(path)?;
    let (before, rest) = page
        .split_once(BEGIN)
        .with_context(|| format!("{path} has no opening marker"))?;
    let (_, after) = rest
        .split_once(END)
        .with_context(|| format!("{path} has no closing marker"))?;
    let text = text.replace('*', "\\*");
    Ok(fs::write(
        path,
        format!("{before}{BEGIN}\n{text}{END}{after}"),
    )?)
}

fn results(records: &Records) -> Result<String> {
    let versions = records
        .versions
        .iter()
        .map(|(peer, version)| format!("{peer} {version}"));
    let mut text = format!(
        "- Command: `cargo xtask bench --install-peers --write-docs`\n\
         - Machine: {}\n- Compiler: {}- Peers: {}\n\n",
        machine(),
        command("rustc", "--version").read()?,
        Vec::from_iter(versions).join(", "),
    );
    for rows in ROWS.chunk_by(|a, b| section(a) == section(b)) {
        let outcomes = Vec::from_iter(rows.iter().map(|row| records.outcome(row)));
        text += &format!("### {}\n\n{}", section(&rows[0]), tables(&outcomes));
    }
    Ok(text)
}

/// The rows that have a peer, and then the others, so that a column means one thing throughout.
fn tables(outcomes: &[Outcome]) -> String {
    let (mut with_peers, mut others) = (Vec::new(), Vec::new());
    for outcome in outcomes {
        let (title, ours) = (Some(outcome.row.title.into()), outcome.own(OURS).map(time));
        let figure = outcome.figure().map(three_digits);
        let multiple_of = |who| outcome.multiple_of(who).map(three_digits);
        match outcome.row.measure {
            Measure::Ratio => {
                let powers = multiple_of(EXPONENTIATION);
                with_peers.push([title, ours, against(outcome), figure, powers]);
            }
            Measure::Speedup(who) | Measure::Multiple(who) => {
                others.push([title, ours, against(outcome), multiple_of(who)]);
            }
            Measure::Memory => others.push([title, figure.map(|gib| gib + " GiB"), None, None]),
            // The row beside it shows the same time, with its peer.
            Measure::Seconds => {}
        }
    }
    let with_peers = table(
        ["Job", "ffroot", "Fastest peer", "Ratio", "Exponentiations"],
        with_peers,
    );
    let others = table(
        [
            "Job with no peer",
            "ffroot",
            "Our own time for",
            "Times as long",
        ],
        others,
    );
    with_peers + &others
}

/// A table and a blank line, or nothing if it has no rows.
fn table<const N: usize>(header: [&str; N], rows: Vec<[Option<String>; N]>) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let mut lines = vec![header.map(String::from).to_vec()];
    lines.extend(
        rows.into_iter()
            .map(|row| row.map(Option::unwrap_or_default).to_vec()),
    );
    render(&lines) + "\n"
}

/// Each call's worst and best case. The figures choose them, so no loss can be left out.
fn summary(records: &Records) -> String {
    let rows = HEADLINES.iter().map(|(call, starts)| {
        let mut cases = Vec::from_iter(
            ROWS.iter()
                .filter(|row| starts.iter().any(|start| row.id.starts_with(start)))
                .filter_map(|row| case(&records.outcome(row))),
        );
        cases.sort_by(|a, b| a.0.total_cmp(&b.0));
        let count = cases.len().to_string();
        let mut cells = cases.into_iter().map(|(_, cell)| cell);
        [
            Some((*call).into()),
            Some(count),
            cells.next(),
            cells.next_back(),
        ]
    });
    table(["Call", "Cases", "Worst case", "Best case"], rows.collect())
}

/// The ratio of a row that is held against another project, and its cell in the summary.
fn case(outcome: &Outcome) -> Option<(f64, String)> {
    let ((peer, _), ratio) = (outcome.rival()?, outcome.figure()?);
    let title = outcome.row.title;
    let inputs = title.split_once(", ").map_or(title, |(_, inputs)| inputs);
    (matches!(outcome.row.measure, Measure::Ratio) && peer != FIRST_RELEASE).then(|| {
        (
            ratio,
            format!("{} × {peer} ({inputs})", three_digits(ratio)),
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Records in which ffroot takes one second on each row, and one other side the time given.
    fn records(rows: &[(&str, &str, &str, f64)]) -> Records {
        let lines = rows.iter().map(|(id, kind, who, time)| {
            format!("record\town\t{id}\t{OURS}\t1\nrecord\t{kind}\t{id}\t{who}\t{time}\n")
        });
        Records::parse(&String::from_iter(lines)).unwrap()
    }

    fn has_row(table: &str, cells: &[&str]) -> bool {
        let holds = |line: &str| {
            let line = Vec::from_iter(line.split('|').map(str::trim));
            line.windows(cells.len()).any(|part| part == cells)
        };
        table.lines().any(holds)
    }

    #[test]
    fn the_summary_shows_the_worst_and_the_best_against_other_projects() {
        let summary = summary(&records(&[
            ("named/25519", "peer", "A", 2.0),
            ("named/p256", "peer", "B", 0.5),
            ("named/p521", "peer", "C", 3.0),
            ("named/pallas", "peer", FIRST_RELEASE, 9.0),
        ]));
        let cells = ["3", "0.50 × B (p256)", "3.00 × C (p521)"];
        assert!(has_row(&summary, &cells), "{summary}");
    }

    #[test]
    fn each_headline_names_rows_that_exist() {
        for start in HEADLINES.iter().flat_map(|(_, starts)| *starts) {
            assert!(ROWS.iter().any(|row| row.id.starts_with(start)), "{start}");
        }
    }

    #[test]
    fn a_row_against_our_own_time_is_never_shown_as_a_ratio() {
        let records = records(&[("command/search", "own", "one thread", 2.0)]);
        let row = ROWS.iter().find(|row| row.id == "command/search").unwrap();
        let tables = tables(&[records.outcome(row)]);
        assert!(
            has_row(&tables, &["one thread, 2.00 s", "0.50"]),
            "{tables}"
        );
        assert!(!tables.contains("Ratio"), "{tables}");
    }
}
