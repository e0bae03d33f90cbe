//! Reads what the benchmarks print, and judges a row by it.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;

use super::catalogue::{Measure, Row, Sweep};

pub const OURS: &str = "ffroot";

/// Figures by whose they are. Times are in seconds.
pub type Figures = BTreeMap<String, f64>;

#[derive(Default)]
pub struct Measured {
    pub own: Figures,
    pub peers: Figures,
}

#[derive(Default)]
pub struct Records {
    rows: BTreeMap<String, Measured>,
    pub versions: BTreeMap<String, String>,
    /// The peers that a row wanted, but that are not installed.
    pub skipped: BTreeSet<String>,
}

impl Records {
    /// Takes the lines `record KIND ID WHO VALUE` from among criterion's own.
    pub fn parse(output: &str) -> Result<Self> {
        let mut records = Self::default();
        for line in output.lines() {
            let ["record", kind, id, who, value] = line.split('\t').collect::<Vec<_>>()[..] else {
                continue;
            };
            let row = records.rows.entry(id.into()).or_default();
            match kind {
                "own" => keep_least(&mut row.own, who, value.parse()?),
                "peer" => keep_least(&mut row.peers, who, value.parse()?),
                "version" => drop(records.versions.insert(who.into(), value.into())),
                _ => drop(records.skipped.insert(who.into())),
            }
        }
        Ok(records)
    }

    pub fn outcome<'a>(&'a self, row: &'a Row) -> Outcome<'a> {
        static NOTHING: Measured = Measured {
            own: Figures::new(),
            peers: Figures::new(),
        };
        Outcome {
            row,
            measured: self.rows.get(row.id).unwrap_or(&NOTHING),
        }
    }

    /// The points (x, seconds) of each side in a sweep, by rising x.
    pub fn series(&self, sweep: &Sweep) -> BTreeMap<&str, Vec<(f64, f64)>> {
        let mut series = BTreeMap::<&str, Vec<_>>::new();
        for (id, measured) in &self.rows {
            let x = id
                .strip_prefix(sweep.id)
                .and_then(|x| x.strip_prefix('/')?.parse().ok());
            for (who, &seconds) in measured.own.iter().chain(&measured.peers) {
                x.into_iter()
                    .for_each(|x| series.entry(who).or_default().push((x, seconds)));
            }
        }
        series
            .values_mut()
            .for_each(|points| points.sort_by(|a: &(f64, _), b| a.0.total_cmp(&b.0)));
        series
    }
}

/// Of several rounds, the fastest counts.
fn keep_least(figures: &mut Figures, who: &str, figure: f64) {
    let least = figures.entry(who.into()).or_insert(figure);
    *least = least.min(figure);
}

/// A row with what was measured for it.
pub struct Outcome<'a> {
    pub row: &'a Row,
    pub measured: &'a Measured,
}

impl Outcome<'_> {
    pub fn own(&self, who: &str) -> Option<f64> {
        self.measured.own.get(who).copied()
    }

    /// Our time as a multiple of another of our own.
    pub fn multiple_of(&self, who: &str) -> Option<f64> {
        Some(self.own(OURS)? / self.own(who)?)
    }

    /// What our time is set against, and its time.
    pub fn rival(&self) -> Option<(&str, f64)> {
        match self.row.measure {
            Measure::Ratio => {
                let peers = self
                    .measured
                    .peers
                    .iter()
                    .map(|(who, &time)| (who.as_str(), time));
                peers.min_by(|a, b| a.1.total_cmp(&b.1))
            }
            Measure::Speedup(who) | Measure::Multiple(who) => Some((who, self.own(who)?)),
            Measure::Memory | Measure::Seconds => None,
        }
    }

    pub fn figure(&self) -> Option<f64> {
        match self.row.measure {
            Measure::Ratio | Measure::Speedup(_) => Some(self.rival()?.1 / self.own(OURS)?),
            Measure::Multiple(who) => self.multiple_of(who),
            Measure::Memory => Some(self.own("peak bytes")? / f64::from(1 << 30)),
            Measure::Seconds => self.own(OURS),
        }
    }

    pub fn less_is_better(&self) -> bool {
        matches!(
            self.row.measure,
            Measure::Multiple(_) | Measure::Memory | Measure::Seconds
        )
    }

    pub fn status(&self) -> &'static str {
        let Some(figure) = self.figure() else {
            return if self.own(OURS).is_some() {
                "no peer"
            } else {
                "not run"
            };
        };
        let reaches = |mark| {
            if self.less_is_better() {
                figure <= mark
            } else {
                figure >= mark
            }
        };
        match (reaches(self.row.floor), self.row.goal.is_some_and(reaches)) {
            (false, _) => "MISSES FLOOR",
            (true, true) => "goal",
            (true, false) if !self.less_is_better() && figure < 1.0 => "floor, peer ahead",
            (true, false) => "floor",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::catalogue::{ROWS, SWEEPS};

    fn judge(id: &str, figures: &[(&str, &str, f64)]) -> (Option<f64>, &'static str) {
        let line =
            |(kind, who, value): &(_, _, _)| format!("record\t{kind}\t{id}\t{who}\t{value}\n");
        let records = Records::parse(&figures.iter().map(line).collect::<String>()).unwrap();
        let outcome = records.outcome(ROWS.iter().find(|row| row.id == id).unwrap());
        (outcome.figure(), outcome.status())
    }

    #[test]
    fn a_row_is_judged_against_its_fastest_peer() {
        let against = |peer| {
            judge(
                "root/pallas",
                &[("own", OURS, 8.0), ("peer", "A", 80.0), ("peer", "B", peer)],
            )
        };
        assert_eq!(against(4.0), (Some(0.5), "MISSES FLOOR"));
        assert_eq!(against(7.0), (Some(0.875), "floor, peer ahead"));
        assert_eq!(against(9.0), (Some(1.125), "floor"));
        assert_eq!(against(16.0), (Some(2.0), "goal"));
        assert_eq!(
            judge("root/pallas", &[("own", OURS, 1.0)]),
            (None, "no peer")
        );
        assert_eq!(judge("root/pallas", &[]), (None, "not run"));
    }

    #[test]
    fn fewer_exponentiations_are_better() {
        let at = |time| {
            judge(
                "sze/p224",
                &[("own", OURS, time), ("own", "exponentiation", 2.0)],
            )
        };
        assert_eq!(at(62.0), (Some(31.0), "MISSES FLOOR"));
        assert_eq!(at(20.0), (Some(10.0), "floor"));
        assert_eq!(at(16.0), (Some(8.0), "goal"));
    }

    #[test]
    fn a_sweep_is_ordered_by_number() {
        let id = SWEEPS[0].id;
        let text = format!("record\town\t{id}/128\tA\t2\nnoise\nrecord\town\t{id}/31\tA\t1\n");
        let records = Records::parse(&text).unwrap();
        assert_eq!(records.series(&SWEEPS[0])["A"], [(31.0, 1.0), (128.0, 2.0)]);
    }
}
