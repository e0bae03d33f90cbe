//! What the paper's method takes from the options, and its one warning.

use ff_core::{Cancelled, Observer, Progress, Step};
use proth::{Candidate, Verdict};
use rth_root::sze;

use crate::definition::Definition;
use crate::error::Error;
use crate::options::{Method, Options};
use crate::text;
use crate::warning::{WarningKind, warn};

impl Options {
    /// The options of the paper's method in `field`, or `None` for the method `auto`.
    pub(crate) fn for_paper(&self, field: &Definition) -> Result<Option<sze::Options>, Error> {
        if self.method == Method::Auto {
            return self.factors_for_auto().map(|_| None);
        }
        let mut options = ec_nroot::sze::options()
            .factors(&self.factors)
            .strict(self.strict);
        for [order, value] in &self.unity {
            let order = text::integer("order of a root of unity", order.value())?;
            options = options.unity(order, text::element(field, "root of unity", value.value())?);
        }
        Ok(Some(options))
    }
}

/// [`proth::sze::prove`], with a warning if it leaves the paper.
pub fn prove_by_paper(
    candidate: &Candidate,
    observer: &mut dyn Observer,
) -> Result<Verdict, proth::Error> {
    proth::sze::prove(candidate, &mut WarnsOfDeparture(observer))
}

struct WarnsOfDeparture<'a>(&'a mut dyn Observer);

impl Observer for WarnsOfDeparture<'_> {
    fn progress(&mut self, progress: Progress) -> Result<(), Cancelled> {
        self.0.progress(progress)
    }

    fn step(&mut self, step: Step<'_>) {
        if step.label == proth::sze::DEPARTURE {
            warn(WarningKind::OutsidePaper, step.detail);
        }
        self.0.step(step);
    }
}
