//! The Lucas sequence V_0 = 2, V_1 = P, V_(j+1) = P V_j - V_(j-1), in slices of time.
//!
//! A ladder keeps V_j and V_(j+1), by V_2j = V_j^2 - 2 and V_(2j+1) = V_j V_(j+1) - P. Gerbicz's
//! check does not apply to it, so the caller must check the result.

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use ff_core::{Cancelled, Integer, Observer, Progress};

use super::fft::Finish;
use super::gerbicz::PATTERNED_BITS;
use super::modular::{Modular, Residue, Term};
use super::plan::{Plan, Reduction};
use super::power::SLICE_NANOSECONDS;
use super::{Engine, MIN_TRANSFORM_BITS, exact};

/// Which arithmetic a sequence runs on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Run {
    First,
    /// A longer transform, with a quarter of the rounding error.
    Second,
}

/// V_j and V_(j+1), where j is the top `done` bits of the index. Once only zeros are left of the
/// index, the second is not needed, and is not kept up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pair {
    pub done: u64,
    pub values: [UBig; 2],
}

impl Pair {
    pub fn start(p: &UBig, modulus: &UBig) -> Self {
        Self {
            done: 0,
            values: [UBig::from(2u8) % modulus, p % modulus],
        }
    }

    /// Applies the next bit of `index` in integers, for a P below N.
    pub fn step(&mut self, p: &UBig, index: &UBig, modulus: &UBig, reduce: &dyn Fn(UBig) -> UBig) {
        let (squared, needs_both) = next_step(index, self.done);
        if needs_both {
            self.values[1 - squared] = reduce(&self.values[0] * &self.values[1] + modulus - p);
        }
        self.values[squared] = reduce(self.values[squared].sqr() + modulus - 2u8);
        self.done += 1;
    }
}

/// Which of the pair the bit after `done` bits squares, and whether the other is still needed.
fn next_step(index: &UBig, done: u64) -> (usize, bool) {
    let position = index.bit_len() - 1 - done as usize;
    let is_set = index.bit(position);
    (
        usize::from(is_set),
        is_set || Some(position) > index.trailing_zeros(),
    )
}

/// A sequence under way.
pub struct Sequence {
    engine: Engine,
    p: UBig,
    index: UBig,
    /// While there is a transform, the values are on it.
    pair: Pair,
    plan: Option<Plan>,
    transform: Option<OnTransform>,
}

struct OnTransform {
    modular: Modular,
    values: [Residue; 2],
    two: Term,
    p: Term,
}

impl OnTransform {
    fn step(&mut self, squared: usize, needs_both: bool) {
        const FINISH: Finish = Finish {
            multiplier: 1,
            watch: false,
        };
        if needs_both {
            let factor = self.modular.spectrum(self.values[squared].clone());
            let other = &mut self.values[1 - squared];
            self.modular.multiply(other, Some(&factor), FINISH);
            self.p.subtract_from(other);
        }
        self.modular
            .multiply(&mut self.values[squared], None, FINISH);
        self.two.subtract_from(&mut self.values[squared]);
    }

    fn store(&self) -> [UBig; 2] {
        self.values.each_ref().map(|x| self.modular.store(x))
    }
}

impl Sequence {
    /// Works for about 20 ms. Returns the term once it is reached.
    pub fn advance(&mut self) -> Option<UBig> {
        let modulus = self.engine.modulus();
        // As in a power, the first values and the last may have patterned digits.
        let opening = match self.p.bit_len() {
            ..=64 => modulus.bit_len().ilog2() as usize + PATTERNED_BITS,
            _ => 0,
        };
        let ordinary = opening as u64..self.total().saturating_sub(PATTERNED_BITS as u64);
        let mut spent = 0;
        while self.pair.done < self.total() && spent < SLICE_NANOSECONDS {
            if let Some(plan) = self.plan.filter(|_| ordinary.contains(&self.pair.done)) {
                let transform = self.transform.get_or_insert_with(|| {
                    let modular = Modular::new(modulus, &plan, 1, self.engine.portable);
                    OnTransform {
                        values: self.pair.values.each_ref().map(|x| modular.load(x)),
                        two: Term::new(modular.load(&2u8.into())),
                        p: Term::new(modular.load(&self.p)),
                        modular,
                    }
                });
                let (squared, needs_both) = next_step(&self.index, self.pair.done);
                transform.step(squared, needs_both);
                self.pair.done += 1;
                spent += plan.nanoseconds() << u8::from(needs_both);
            } else {
                if let Some(transform) = self.transform.take() {
                    self.pair.values = transform.store();
                }
                let reduce = |x| exact::reduce(x, modulus);
                self.pair.step(&self.p, &self.index, modulus, &reduce);
                spent += 2 * exact::nanoseconds(modulus);
            }
        }
        (self.pair.done == self.total()).then(|| self.pair.values[0].clone())
    }

    /// The bits of the index.
    fn total(&self) -> u64 {
        self.index.bit_len() as u64
    }

    pub fn progress(&self) -> Progress {
        Progress::new("Lucas sequence", self.pair.done, self.total())
    }

    /// The point that has been reached.
    pub fn snapshot(&self) -> Pair {
        match &self.transform {
            Some(transform) => Pair {
                done: self.pair.done,
                values: transform.store(),
            },
            None => self.pair.clone(),
        }
    }
}

impl Engine {
    /// V_index(P), unchecked, in one call.
    pub fn lucas(
        &self,
        p: &Integer,
        index: &Integer,
        run: Run,
        observer: &mut dyn Observer,
    ) -> Result<Integer, Cancelled> {
        let mut sequence = self.sequence(p.natural(), index.natural(), run, None);
        loop {
            if let Some(term) = sequence.advance() {
                return Ok(term.into());
            }
            observer.progress(sequence.progress())?;
        }
    }

    /// The way to V_index(P), from the start or from a point that is not past the end.
    pub fn sequence(&self, p: &UBig, index: &UBig, run: Run, from: Option<Pair>) -> Sequence {
        let (modulus, p) = (self.modulus(), p % self.modulus());
        let margin = match run {
            Run::First => 0.0,
            Run::Second => 2.0,
        };
        let best = |margin| Plan::best(modulus, self.forms(), 1, margin);
        // A term of full size takes a bit of the margin.
        let has_short_terms = |plan: &Plan| {
            p.bit_len() <= 64 && !matches!(plan.reduction, Reduction::Montgomery { .. })
        };
        let plan = (modulus.bit_len() >= MIN_TRANSFORM_BITS)
            .then(|| {
                best(margin)
                    .filter(has_short_terms)
                    .or_else(|| best(margin + 1.0))
            })
            .flatten();
        Sequence {
            engine: self.clone(),
            pair: from.unwrap_or_else(|| Pair::start(&p, modulus)),
            p,
            index: index.clone(),
            plan,
            transform: None,
        }
    }
}
