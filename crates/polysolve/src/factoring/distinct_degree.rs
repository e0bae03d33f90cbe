//! Groups the factors by degree, with Kaltofen and Shoup's baby steps and giant steps.
//!
//! x^(q^j) - x^(q^i) is a multiple of the irreducible polynomials whose degree divides j - i. So with
//! baby steps x^(q^i) for i below l, one giant step x^(q^j) tries l degrees at once.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::Progress;
use ff_core::internal::memory;

use super::algebra::{Algebra, Watch};
use crate::error::Result;
use crate::limits::MAX_FACTOR_TABLE_BYTES;
use crate::parallel;

/// The fewest giant steps that share a GCD. More would overshoot the last factor by more.
const MIN_BATCH: usize = 3;

/// Products of all the factors of one degree, each with that degree.
type Groups<P> = Vec<(P, usize)>;

/// The groups of the monic squarefree `f`, and x^q modulo `f`.
pub(super) fn groups<A: Algebra>(
    algebra: &A,
    f: A::Poly,
    observer: Watch,
) -> Result<(Groups<A::Poly>, A::Poly)> {
    let modulus = algebra.modulus(&f, observer)?;
    let (x, x_q) = (algebra.monomial(1)?, algebra.x_q(&modulus, observer)?);
    let linear = algebra.gcd(&f, &algebra.sub(&x_q, &x), observer)?;
    let mut search = Search {
        algebra,
        rest: algebra.div(&f, &linear, observer)?,
        groups: vec![(linear, 1)],
        tried: 1,
        babies: vec![x],
        multipliers: Vec::new(),
    };
    if search.untried() > 0 {
        search.run(&x_q, observer)?;
    }
    let degree = A::degree(&search.rest);
    search.groups.push((search.rest, degree));
    search.groups.retain(|(group, _)| A::degree(group) > 0);
    Ok((search.groups, x_q))
}

struct Search<'a, A: Algebra> {
    algebra: &'a A,
    groups: Groups<A::Poly>,
    /// The product of the factors of a degree above `tried`.
    rest: A::Poly,
    tried: usize,
    /// Entry i is x^(q^i), modulo a multiple of `rest`.
    babies: Vec<A::Poly>,
    /// As many of the first baby steps as there is room for.
    multipliers: Vec<A::Multiplier>,
}

impl<A: Algebra> Search<'_, A> {
    /// The degrees that are left to try before `rest` is known to be irreducible.
    fn untried(&self) -> usize {
        (A::degree(&self.rest) / 2).saturating_sub(self.tried)
    }

    fn run(&mut self, x_q: &A::Poly, observer: Watch) -> Result<()> {
        let (algebra, mut degree) = (self.algebra, A::degree(&self.rest));
        let mut modulus = algebra.modulus(&self.rest, observer)?;
        let stride = self.baby_steps(&modulus, x_q, observer)?;
        let (len, mut giant, mut map) = (self.babies.len(), stride.clone(), None);
        let mut reached = 0;
        while self.untried() > 0 {
            // A lower modulus costs a new table of powers, which a small fall does not repay.
            if 4 * A::degree(&self.rest) <= 3 * degree {
                (degree, map) = (A::degree(&self.rest), None);
                self.multipliers.clear();
                modulus = algebra.modulus(&self.rest, observer)?;
                for power in self.babies.iter_mut().chain([&mut giant]) {
                    observer.progress(Progress::new("reducing powers", 0, 0))?;
                    *power = A::reduce(&modulus, power);
                }
            }
            let (left, bytes) = (self.untried().div_ceil(len), algebra.bytes(degree));
            let work = bytes.saturating_mul(len);
            let batch = parallel::width(work).max(MIN_BATCH);
            let mut giants = Vec::new();
            for _ in 0..batch.min(MAX_FACTOR_TABLE_BYTES / bytes).clamp(1, left) {
                if reached > 0 {
                    let map = match &map {
                        Some(map) => map,
                        None => {
                            map.insert(algebra.frobenius(&modulus, &stride, len, left, observer)?)
                        }
                    };
                    giant = algebra.apply(&modulus, map, &giant, observer)?;
                }
                reached += len;
                giants.push((giant.clone(), reached));
            }
            if self.multipliers.is_empty() && left > 1 {
                self.prepare_babies(&modulus, degree, observer)?;
            }
            let intervals = parallel::map(giants, work, observer, &|(giant, j), observer| {
                Ok((self.interval(&modulus, &giant, observer)?, giant, j))
            })?;
            let mut all = intervals[0].0.clone();
            for (product, ..) in &intervals[1..] {
                all = A::mul(&modulus, &all, product);
            }
            let mut found = algebra.gcd(&self.rest, &all, observer)?;
            self.rest = algebra.div(&self.rest, &found, observer)?;
            for (product, giant, j) in intervals {
                let product = algebra.gcd(&found, &product, observer)?;
                found = algebra.div(&found, &product, observer)?;
                self.refine(product, &giant, j, observer)?;
            }
        }
        Ok(())
    }

    /// Fills the table with l baby steps, and returns x^(q^l).
    fn baby_steps(
        &mut self,
        modulus: &A::Modulus,
        x_q: &A::Poly,
        observer: Watch,
    ) -> Result<A::Poly> {
        let (algebra, degree) = (self.algebra, A::degree(&self.rest));
        let len = (degree / 2).isqrt();
        let len = len
            .min(MAX_FACTOR_TABLE_BYTES / algebra.bytes(degree))
            .max(2);
        let mut power = A::reduce(modulus, x_q);
        let map = algebra.frobenius(modulus, &power, 1, len - 1, observer)?;
        // Once a step is back at x, every degree divides the number of steps.
        while self.babies.len() < len && power != self.babies[0] {
            let done = self.babies.len() as u64;
            observer.progress(Progress::new("taking baby steps", done, len as u64))?;
            let next = algebra.apply(modulus, &map, &power, observer)?;
            self.babies.push(core::mem::replace(&mut power, next));
        }
        Ok(power)
    }

    fn prepare_babies(
        &mut self,
        modulus: &A::Modulus,
        degree: usize,
        observer: Watch,
    ) -> Result<()> {
        let bytes = self.algebra.multiplier_bytes(degree);
        let count = self.babies.len().min(MAX_FACTOR_TABLE_BYTES / bytes);
        // They only save time, so a lack of memory is no error.
        if memory::check_list(count as u64, bytes as u64).is_ok() {
            for baby in &self.babies[..count] {
                observer.progress(Progress::new("reducing powers", 0, 0))?;
                self.multipliers.push(A::multiplier(modulus, baby));
            }
        }
        Ok(())
    }

    /// The product of the differences of `giant` and each baby step.
    fn interval(&self, modulus: &A::Modulus, giant: &A::Poly, observer: Watch) -> Result<A::Poly> {
        let (algebra, total) = (self.algebra, self.tried + self.untried());
        let progress = Progress::new("trying degrees", self.tried as u64, total as u64);
        let (mut product, mut prepared) = (algebra.sub(giant, &self.babies[0]), None);
        for (i, baby) in self.babies.iter().enumerate().skip(1) {
            observer.progress(progress)?;
            product = match self.multipliers.get(i) {
                Some(baby) => {
                    let giant = prepared.get_or_insert_with(|| A::multiplier(modulus, giant));
                    A::mul_difference(modulus, &product, giant, baby)
                }
                None => A::mul(modulus, &product, &algebra.sub(giant, baby)),
            };
        }
        Ok(product)
    }

    /// Groups the factors of `product`, whose degrees are above `tried` and each divide some j - i.
    /// `giant` is x^(q^j).
    fn refine(
        &mut self,
        mut product: A::Poly,
        giant: &A::Poly,
        j: usize,
        observer: Watch,
    ) -> Result<()> {
        let (algebra, first) = (self.algebra, core::mem::replace(&mut self.tried, j) + 1);
        if A::degree(&product) == 0 {
            return Ok(());
        }
        let modulus = algebra.modulus(&product, observer)?;
        for d in first..=j {
            if A::degree(&product) < 2 * d {
                break;
            }
            let difference = A::reduce(&modulus, &algebra.sub(giant, &self.babies[j - d]));
            let group = algebra.gcd(&product, &difference, observer)?;
            if A::degree(&group) > 0 {
                product = algebra.div(&product, &group, observer)?;
                self.groups.push((group, d));
            }
        }
        let degree = A::degree(&product);
        self.groups.push((product, degree));
        Ok(())
    }
}
