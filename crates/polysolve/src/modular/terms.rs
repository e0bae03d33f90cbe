//! [`Terms`]: a polynomial modulo p^k, as its nonzero terms.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::{Cancelled, Integer, Observer, Progress};
use rth_root::internal::modular::{Class, PAdic};

/// The products between two reports of progress.
const TERMS_PER_REPORT: usize = 1 << 6;

/// The degrees and coefficients, from the constant term up.
#[derive(Clone, Debug)]
pub(super) struct Terms(Vec<(usize, UBig)>);

impl Terms {
    fn nonzero(terms: impl Iterator<Item = (usize, UBig)>) -> Self {
        Self(terms.filter(|(_, c)| !c.is_zero()).collect())
    }

    pub fn reduced(terms: &[(usize, Integer)], ring: &PAdic) -> Self {
        Self::nonzero(terms.iter().map(|(degree, c)| {
            let magnitude = ring.reduce(c.magnitude());
            match c.is_negative() {
                true => (*degree, ring.sub(&UBig::ZERO, &magnitude)),
                false => (*degree, magnitude),
            }
        }))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &(usize, UBig)> {
        self.0.iter()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The same polynomial in a `ring` of fewer digits.
    pub fn truncated(&self, ring: &PAdic) -> Self {
        Self::nonzero(self.iter().map(|(degree, c)| (*degree, ring.reduced(c))))
    }

    pub fn derivative(&self, ring: &PAdic) -> Self {
        let terms = self.iter().filter(|(degree, _)| *degree > 0);
        Self::nonzero(terms.map(|(degree, c)| (degree - 1, ring.reduce(c * degree))))
    }

    /// Divides a nonzero polynomial and its modulus by the power of p that every term has.
    pub fn remove_content(&mut self, ring: &mut PAdic) {
        // Only a term that lowers the content has its whole valuation found.
        let mut content: Option<PAdic> = None;
        for (_, c) in self.iter().rev() {
            let low = content.as_ref().map(|content| content.reduced(c));
            if low.as_ref().is_none_or(|low| !low.is_zero()) {
                content = Some(ring.with_digits(ring.valuation(low.as_ref().unwrap_or(c))));
            }
        }
        let content = content.map_or(0, |content| content.digits());
        for (_, c) in &mut self.0 {
            *c = ring.shifted_down(core::mem::take(c), content);
        }
        ring.shorten(content);
    }

    /// The value at `x`, by Horner's rule with a power for each gap.
    pub fn at(
        &self,
        x: &UBig,
        ring: &PAdic,
        observer: &mut dyn Observer,
    ) -> Result<UBig, Cancelled> {
        let mut sum = UBig::ZERO;
        for (i, (degree, c)) in self.0.iter().enumerate().rev() {
            report(observer, self.0.len() - 1 - i, self.0.len())?;
            sum += c;
            sum = match degree - i.checked_sub(1).map_or(0, |below| self.0[below].0) {
                0 => ring.reduce(sum),
                1 => ring.mul(&sum, x),
                gap => ring.mul(&sum, &ring.pow(x, &gap.into(), observer)?),
            };
        }
        Ok(sum)
    }

    /// The polynomial f(r + p^j y) in y, for the `class` r modulo p^j. Its terms from degree k/j
    /// up vanish.
    pub fn zoomed(
        &self,
        class: &Class,
        ring: &PAdic,
        observer: &mut dyn Observer,
    ) -> Result<Self, Cancelled> {
        let step = ring.valuation(&class.modulus);
        let kept = ring.digits().div_ceil(step);
        let scaled =
            |(degree, c): (usize, UBig)| (degree, ring.reduce(ring.shifted_up(c, degree * step)));
        if class.residue.is_zero() {
            let low = self.iter().take_while(|(degree, _)| *degree < kept);
            return Ok(Self::nonzero(low.cloned().map(scaled)));
        }
        let length = self.0.last().map_or(0, |(degree, _)| degree + 1);
        let mut dense = vec![UBig::ZERO; length];
        for (degree, c) in self.iter() {
            dense[*degree] = c.clone();
        }
        // Each division by x - r leaves one more Taylor coefficient, which needs j digits fewer.
        let mut shorter = ring.clone();
        for done in 0..length.min(kept) {
            shorter.shorten(if done == 0 { 0 } else { step });
            for i in (done..length - 1).rev() {
                report(observer, length - 2 - i, length)?;
                dense[i] = shorter.reduce(&dense[i + 1] * &class.residue + &dense[i]);
            }
        }
        dense.truncate(kept);
        Ok(Self::nonzero(dense.into_iter().enumerate().map(scaled)))
    }
}

fn report(observer: &mut dyn Observer, done: usize, total: usize) -> Result<(), Cancelled> {
    match (done + 1) % TERMS_PER_REPORT {
        0 => observer.progress(Progress::new("lifting a root", done as u64, total as u64)),
        _ => Ok(()),
    }
}
