//! Logarithms in a group of order r^e for a large prime r: each digit by baby-step giant-step.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use ff_core::internal::Index;
use ff_core::internal::UBig;
use ff_core::{Cancelled, Observer, Progress, Ring};

use super::descent::{Descent, Digits};
use super::layout::Layout;
use super::subgroup::{Stop, Subgroup};
use crate::power::{pow_with, pow_word};

/// The steps between two reports of progress.
const STEPS_PER_REPORT: u64 = 1 << 10;

/// The baby steps of one subgroup. Only their fingerprints are kept, so a match is confirmed by an
/// exponentiation.
#[derive(Clone, Debug)]
pub(super) struct GiantSteps<E> {
    layout: Layout,
    descent: Descent,
    /// The canceller to the power r^i, for each digit i. The last has order r, and is a baby step.
    cancellers: Vec<E>,
    corrector: E,
    baby_steps: u64,
    index: Index,
    giant_step: E,
}

impl<E: Clone + Eq> GiantSteps<E> {
    pub fn new<R: Ring<Elem = E>>(
        ring: &R,
        subgroup: Subgroup<E>,
        layout: Layout,
        baby_steps: u64,
        observer: &mut dyn Observer,
    ) -> Result<Self, Cancelled> {
        let powers = successors(Some(subgroup.canceller), |c| {
            Some(pow_word(ring, c, layout.base))
        });
        let cancellers: Vec<_> = powers.take(layout.digits).collect();
        let mut index = Index::new(baby_steps as usize, 2);
        let mut power = ring.one();
        for step in 0..baby_steps {
            report(observer, "baby steps", step, baby_steps)?;
            index.insert(ring.fingerprint(&power), step as usize);
            power = ring.mul(&power, &cancellers[layout.digits - 1]);
        }
        let descent = Descent::new(layout.digits, layout.level_cost, layout.level_cost + 1);
        let corrector = subgroup.corrector;
        Ok(Self {
            layout,
            descent,
            cancellers,
            corrector,
            baby_steps,
            index,
            giant_step: power,
        })
    }

    /// Multiplies `root` by the corrector to the power of the logarithm of `error`.
    pub fn correct<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        root: &mut E,
        error: E,
        observer: &mut dyn Observer,
    ) -> Result<(), Stop> {
        let logarithm = self.logarithm(ring, error, observer)?;
        *root = ring.mul(
            root,
            &pow_with(ring, &self.corrector, &logarithm, observer)?,
        );
        Ok(())
    }

    /// The power of the canceller that takes `error` to 1.
    pub fn logarithm<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        error: E,
        observer: &mut dyn Observer,
    ) -> Result<UBig, Stop> {
        let mut search = Search {
            steps: self,
            ring,
            digits: vec![0; self.layout.digits],
            known: 0,
            observer,
        };
        self.descent.run(&mut search, error)?;
        Ok(self.layout.logarithm(search.digits.into_iter()))
    }
}

struct Search<'a, R: Ring> {
    steps: &'a GiantSteps<R::Elem>,
    ring: &'a R,
    digits: Vec<u64>,
    known: usize,
    observer: &'a mut dyn Observer,
}

impl<R: Ring> Digits for Search<'_, R> {
    type Value = R::Elem;
    type Stop = Stop;

    fn raise(&mut self, value: &R::Elem, levels: usize) -> Result<R::Elem, Stop> {
        let layout = &self.steps.layout;
        let raise = |value: &_| pow_word(self.ring, value, layout.base);
        Ok(layout.raise(value, levels, raise, self.known, self.observer)?)
    }

    fn cancel(&mut self, value: &mut R::Elem, level: usize, position: usize) {
        let canceller = &self.steps.cancellers[level + position];
        *value = self.ring.mul(
            value,
            &pow_word(self.ring, canceller, self.digits[position]),
        );
    }

    fn read(&mut self, mut value: R::Elem, position: usize) -> Result<(), Stop> {
        let (ring, steps, r) = (self.ring, self.steps, self.steps.layout.base);
        self.known = position;
        if position == 0 && !ring.is_one(&pow_word(ring, &value, r)) {
            return Err(Stop::NoRoot);
        }
        let baby_step = &steps.cancellers[steps.layout.digits - 1];
        let giant_steps = r.div_ceil(steps.baby_steps);
        for giant in 0..giant_steps {
            report(self.observer, "giant steps", giant, giant_steps)?;
            let confirm = |baby| pow_word(ring, baby_step, baby as u64) == value;
            if let Some(baby) = steps.index.find(ring.fingerprint(&value), confirm) {
                self.digits[position] = (giant * steps.baby_steps + r - baby as u64) % r;
                return Ok(());
            }
            value = ring.mul(&value, &steps.giant_step);
        }
        Err(Stop::NoRoot)
    }
}

#[inline]
fn report(
    observer: &mut dyn Observer,
    stage: &'static str,
    done: u64,
    total: u64,
) -> Result<(), Cancelled> {
    if (done + 1).is_multiple_of(STEPS_PER_REPORT) {
        observer.progress(Progress::new(stage, done, total))?;
    }
    Ok(())
}
