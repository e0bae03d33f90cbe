//! The lines under an ABC2 header, which give each variable its values, and their product.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use ff_core::internal::{expr, integers};

use super::template::{bad, variable};
use crate::Error;

/// Counts through every choice of values, with `$a` the fastest.
#[derive(Clone, Debug)]
pub(super) struct Product {
    /// For each variable whose line has come, its values and the one that is current.
    ranges: Vec<Option<(Range, i128)>>,
    is_finished: bool,
}

#[derive(Clone, Debug)]
enum Range {
    Steps {
        first: i128,
        last: i128,
        step: i128,
        only_primes: bool,
    },
    /// Its current value is an index.
    Set(Vec<String>),
}

impl Range {
    fn read(text: &str) -> Result<Self, Error> {
        let text = text.trim().to_ascii_lowercase();
        if let Some(set) = text.strip_prefix("in")
            && let Some(set) = set
                .trim_start()
                .strip_prefix('{')
                .and_then(|set| set.strip_suffix('}'))
        {
            return Ok(Self::Set(
                set.replace(',', " ")
                    .split_whitespace()
                    .map(String::from)
                    .collect(),
            ));
        }
        let words: Vec<&str> = text.split_whitespace().collect();
        let (only_primes, first, way, last, step) = match words[..] {
            ["from", first, way @ ("to" | "downto"), last] => (false, first, way, last, None),
            ["from", first, way @ ("to" | "downto"), last, "step", step] => {
                (false, first, way, last, Some(step))
            }
            ["primes", "from", first, way @ ("to" | "downto"), last] => {
                (true, first, way, last, None)
            }
            _ => {
                return bad(
                    "write from X to Y [step S], from X downto Y [step -S], primes from X to Y, or in { X Y }",
                );
            }
        };
        let number = |word| Ok::<_, Error>(expr::integer(word, 64)?.to_i128().unwrap_or(0));
        let direction = if way == "to" { 1 } else { -1 };
        let step = step.map_or(Ok(direction), number)?;
        if step.signum() != direction {
            return bad("the step must be positive after to, and negative after downto");
        }
        let (mut first, mut last) = (number(first)?, number(last)?);
        if only_primes {
            (first, last) = (first.max(1), last.max(1));
        }
        Ok(Self::Steps {
            first,
            last,
            step,
            only_primes,
        })
    }

    /// The value after `current`, or else the first.
    fn after(&self, current: Option<i128>) -> Option<i128> {
        match *self {
            Self::Set(ref set) => Some(current.map_or(0, |index| index + 1))
                .filter(|&index| index < set.len() as i128),
            Self::Steps {
                first,
                last,
                step,
                only_primes,
            } => {
                let start = current.map_or(first, |value| value + step);
                core::iter::successors(Some(start), |value| Some(value + step))
                    .take_while(|value| (last - value) * step.signum() >= 0)
                    .find(|&value| {
                        !only_primes || u64::try_from(value).is_ok_and(integers::is_prime_u64)
                    })
            }
        }
    }
}

impl Product {
    pub fn new(variables: usize) -> Self {
        Self {
            ranges: vec![None; variables],
            is_finished: false,
        }
    }

    /// Whether a variable still needs its line.
    pub fn is_incomplete(&self) -> bool {
        self.ranges.iter().any(Option::is_none)
    }

    pub fn has_more(&self) -> bool {
        !self.is_finished && !self.is_incomplete()
    }

    /// Reads a line such as `a: from 1 to 9`.
    pub fn define(&mut self, line: &str) -> Result<(), Error> {
        let (name, text) = line.split_once(':').unwrap_or_default();
        let name = name.trim().trim_start_matches('$');
        let index = variable(name).filter(|_| name.len() == 1);
        let Some(slot @ None) = index.and_then(|index| self.ranges.get_mut(index)) else {
            return bad(
                "an ABC2 header takes one line for each of its variables, as in a: from 1 to 9",
            );
        };
        let range = Range::read(text)?;
        let Some(first) = range.after(None) else {
            return bad(format!("${name} has no values"));
        };
        *slot = Some((range, first));
        Ok(())
    }

    /// The next values, as a line of an ABC file.
    pub fn next_line(&mut self) -> String {
        let spell = |(range, current): &(Range, i128)| match range {
            Range::Set(set) => set[*current as usize].clone(),
            Range::Steps { .. } => current.to_string(),
        };
        let values: Vec<String> = self.ranges.iter().flatten().map(spell).collect();
        self.is_finished = self.ranges.iter_mut().flatten().all(|(range, current)| {
            let next = range.after(Some(*current));
            *current = next.or_else(|| range.after(None)).unwrap_or(*current);
            next.is_none()
        });
        values.join(" ")
    }
}
