//! A verdict without its certificate: what is printed, and what a progress file keeps.

use std::fmt;

use ff_core::Integer;
use proth::{Candidate, Evidence, Verdict};

use crate::context::Context;
use crate::failure::Failure;
use crate::reply::{Radix, Reply};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Finding {
    Prime,
    ProbablePrime,
    Factor(Integer),
    Residue {
        base: u64,
        res64: u64,
    },
    /// With a kind of evidence that has no printed form.
    Composite,
}

impl From<&Verdict> for Finding {
    fn from(verdict: &Verdict) -> Self {
        match *verdict {
            Verdict::Prime(_) => Self::Prime,
            Verdict::ProbablePrime => Self::ProbablePrime,
            Verdict::Composite(Evidence::Factor(ref factor)) => Self::Factor(factor.clone()),
            Verdict::Composite(
                Evidence::Euler { base, res64 } | Evidence::Fermat { base, res64 },
            ) => Self::Residue { base, res64 },
            Verdict::Composite(_) => Self::Composite,
        }
    }
}

impl Finding {
    pub fn passes(&self) -> bool {
        matches!(self, Self::Prime | Self::ProbablePrime)
    }

    fn verdict(&self) -> &'static str {
        match self {
            Self::Prime => "prime",
            Self::ProbablePrime => "probable-prime",
            _ => "composite",
        }
    }

    pub fn add_to(&self, reply: &mut Reply) {
        reply.value("verdict", self.verdict());
        match self {
            Self::Factor(factor) => reply.integer("factor", factor),
            Self::Residue { base, res64 } => reply
                .integer("base", &Integer::from(*base))
                .value("res64", &format!("{res64:016X}")),
            _ => reply,
        };
    }

    /// What follows the candidate on a line of text.
    fn predicate(&self, radix: Radix) -> String {
        match self {
            Self::ProbablePrime => "is a probable-prime".into(),
            Self::Factor(factor) => format!("is composite: factor {}", radix.format(factor)),
            Self::Residue { base, res64 } => {
                format!("is composite: base {base}, RES64 {res64:016X}")
            }
            _ => format!("is {}", self.verdict()),
        }
    }

    /// Prints the line at once. In JSON it names its candidate only if it is one `of_several`. If
    /// the output fails, the message carries the verdict.
    pub fn print(
        &self,
        candidate: &Candidate,
        of_several: bool,
        context: &Context,
    ) -> Result<(), Failure> {
        let (name, predicate) = (candidate.to_string(), self.predicate(context.radix));
        let printed = match context.json {
            true => context.reply(|reply| {
                self.add_to(if of_several {
                    reply.value("n", &name)
                } else {
                    reply
                })
            }),
            false => context.output.line(format_args!("{name} {predicate}")),
        };
        printed
            .and_then(|()| context.output.flush())
            .map_err(|failure| super::files::unwritten(failure, &name, &predicate))
    }

    /// Reads what [`Display`](fmt::Display) writes.
    pub fn from_stored(text: &str) -> Option<Self> {
        Some(match text.split(' ').collect::<Vec<_>>()[..] {
            ["prime"] => Self::Prime,
            ["probable-prime"] => Self::ProbablePrime,
            ["composite"] => Self::Composite,
            ["factor", factor] => Self::Factor(factor.parse().ok()?),
            ["residue", base, res64] => Self::Residue {
                base: base.parse().ok()?,
                res64: u64::from_str_radix(res64, 16).ok()?,
            },
            _ => return None,
        })
    }
}

/// The form in a progress file.
impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Factor(factor) => write!(out, "factor {factor}"),
            Self::Residue { base, res64 } => write!(out, "residue {base} {res64:016x}"),
            _ => out.write_str(self.verdict()),
        }
    }
}
