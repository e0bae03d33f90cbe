//! Splitting in small characteristic, by the traces Tr(b x) at the roots (Berlekamp).
//!
//! One run through the powers x^(p^i) gives the traces for many b, and also gcd(f, x^q - x). As b
//! runs through a basis, any two roots are parted, so the time is polynomial on every input. Where k
//! is large beside the degree, compositions double i (von zur Gathen and Shoup).

use alloc::vec;
use alloc::vec::Vec;

use ff_core::{Field, Observer, Progress};
use ff_poly::internal::Powers;
use ff_poly::{Modulus, Poly, PolyRing};

use super::descent::{self, Method, Split};
use super::shifts::{basis, shift};
use crate::error::{Error, Result};
use crate::found::{Distinct, Goal};
use crate::power_chain;
use crate::shape::degree;

/// A run takes this many traces more than the logarithm of the degree.
/// Set by split polynomials of degree 2^10 over F_{2^64}.
const SPARE_TRACES: usize = 2;

/// In characteristic 3, 5 or 7, traces take over from characters at this k. An estimate: only
/// F_{3^97} was timed.
const ODD_DEGREE: usize = 32;

/// In odd characteristic, a p-th power modulo f is taken by table while f has at most this many
/// coordinates. Set by timing k from 33 to 1000.
const MAX_TABLED_COORDINATES: usize = 1 << 12;

/// Whether traces are the way to split in `field`.
pub(super) fn serve<F: Field>(field: &F) -> bool {
    matches!(
        (field.characteristic(), field.degree()),
        ([2], _) | ([..=7], ODD_DEGREE..)
    )
}

/// The distinct roots of the monic `f`.
pub(super) fn roots<F: Field>(
    polys: &PolyRing<F>,
    f: &Poly<F::Elem>,
    goal: Goal,
    observer: &mut dyn Observer,
) -> Result<Distinct<F::Elem>> {
    let field = polys.base();
    // A well-mixed scale keeps the first traces from being constant on a subfield or a subspace.
    let scale = Some(shift(field, 0))
        .filter(|c| !field.is_zero(c))
        .unwrap_or_else(|| field.one());
    let basis = if goal == Goal::Count {
        Vec::new()
    } else {
        basis(field, scale).collect()
    };
    let method = Traces { polys, basis };
    // Traces by composition cost far more than x^q, so they wait to see how many roots there are.
    let first = match doublings(field.degree(), degree(f), 1) {
        0 => 0,
        _ => field.degree(),
    };
    let (chain, x_q) = method.run(f, first, observer)?;
    let linear = polys.gcd_with(f, &polys.sub(&x_q, &polys.x()), observer)?;
    if goal == Goal::Count {
        return Ok(Distinct::Counted(degree(&linear)));
    }
    let top = Split {
        factors: vec![(linear, 0)],
        chain,
    };
    Ok(descent::roots(polys, &method, top, goal, observer)?.into())
}

struct Traces<'a, F: Field> {
    polys: &'a PolyRing<F>,
    basis: Vec<F::Elem>,
}

impl<F: Field> Traces<'_, F> {
    /// Some traces from the basis element `first` on, and x^q, all modulo `f`.
    #[expect(clippy::type_complexity)]
    fn run(
        &self,
        f: &Poly<F::Elem>,
        first: usize,
        observer: &mut dyn Observer,
    ) -> Result<(Vec<Poly<F::Elem>>, Poly<F::Elem>)> {
        let (field, d) = (self.polys.base(), degree(f));
        let (p, k) = (field.characteristic()[0] as usize, field.degree());
        let count = power_chain::kept_len(field, d, d.ilog(p) as usize + SPARE_TRACES);
        let scales: Vec<_> = self.basis.iter().skip(first).take(count).cloned().collect();
        let doublings = doublings(k, d, scales.len() + 1);
        let modulus = self.polys.modulus(f)?;
        // The table costs a product for each row, and saves about p / 4 of them at each step.
        let rows = (MAX_TABLED_COORDINATES / k).min((k >> doublings) * p / 4);
        let table = (p > 2 && d <= rows).then(|| {
            let x_p = modulus.pow_x(field.characteristic());
            Powers::new(&modulus, &x_p, d, observer)
        });
        let mut run = Run {
            field,
            table: table.transpose()?,
            modulus,
            len: 0,
            power: self.polys.x(),
            sums: vec![vec![field.zero(); d]; scales.len()],
            scales,
        };
        for bit in (0..=doublings).rev() {
            if bit < doublings {
                run.double(observer)?;
            }
            while run.len < k >> bit {
                observer.progress(run.progress())?;
                run.step();
            }
        }
        let traces = run.sums.into_iter().map(|sum| Poly::new(field, sum));
        Ok((traces.collect(), run.power))
    }
}

/// How many of the last bits of `k` to take by doubling, which costs `uses` compositions each.
fn doublings(k: usize, degree: usize, uses: usize) -> u32 {
    // What that costs in steps: products modulo f, at two squarings each, and the matrices.
    let steps = 4 * (degree * uses).isqrt() + uses * (1 + degree / 8);
    (k / steps).checked_ilog2().unwrap_or(0)
}

/// The first `len` terms of some traces.
struct Run<'a, F: Field> {
    field: &'a F,
    modulus: Modulus<F>,
    /// All the powers of x^p below the degree.
    table: Option<Powers<F::Elem>>,
    len: usize,
    /// x^(p^len).
    power: Poly<F::Elem>,
    /// Each b^(p^len).
    scales: Vec<F::Elem>,
    sums: Vec<Vec<F::Elem>>,
}

impl<F: Field> Run<'_, F> {
    fn progress(&self) -> Progress {
        Progress::new("taking traces", self.len as u64, self.field.degree() as u64)
    }

    fn step(&mut self) {
        let field = self.field;
        for (sum, scale) in self.sums.iter_mut().zip(&self.scales) {
            field.add_scaled_slice(sum, self.power.coeffs(), scale);
        }
        conjugate(field, &mut self.scales, 1);
        self.power = match (field.characteristic(), &self.table) {
            ([2], _) => self.modulus.square(&self.power),
            (_, Some(table)) => {
                let mut power = core::mem::take(&mut self.power).into_coeffs();
                conjugate(field, &mut power, 1);
                Poly::new(field, table.evaluate(&self.modulus, &power))
            }
            (p, None) => {
                let even = self.modulus.square(&self.power);
                (0..p[0] / 2).fold(self.power.clone(), |odd, _| self.modulus.mul(&odd, &even))
            }
        };
        self.len += 1;
    }

    /// a^(p^len) is a with its coefficients conjugated, at x^(p^len).
    fn double(&mut self, observer: &mut dyn Observer) -> Result<()> {
        let (field, modulus, d) = (self.field, &self.modulus, degree(self.modulus.poly()));
        let len = (d * (self.sums.len() + 1)).isqrt().min(d);
        let (powers, progress) = (
            Powers::new(modulus, &self.power, len, observer)?,
            self.progress(),
        );
        let mut raise = |a: &[F::Elem]| {
            let (mut a, mut value) = (a.to_vec(), Vec::new());
            conjugate(field, &mut a, self.len);
            for block in a.chunks(len).rev() {
                observer.progress(progress)?;
                value = powers.step(modulus, &value, &powers.evaluate(modulus, block));
            }
            Result::<_>::Ok(value)
        };
        for sum in &mut self.sums {
            let next = raise(sum)?;
            field.add_slice(sum, &next);
        }
        self.power = Poly::new(field, raise(self.power.coeffs())?);
        conjugate(field, &mut self.scales, self.len);
        self.len *= 2;
        Ok(())
    }
}

/// Raises each element to the power p^`n`.
fn conjugate<F: Field>(field: &F, a: &mut [F::Elem], n: usize) {
    match field.characteristic() {
        [2] => field.square_slice(a, n),
        _ => a.iter_mut().for_each(|a| *a = field.frobenius(a, n)),
    }
}

impl<F: Field> Method<F> for Traces<'_, F> {
    /// The number of traces in which the roots agree.
    type State = usize;

    fn split(
        &self,
        mut f: Poly<F::Elem>,
        used: usize,
        mut chain: Vec<Poly<F::Elem>>,
        observer: &mut dyn Observer,
    ) -> Result<Split<F::Elem, usize>> {
        if used >= self.basis.len() {
            return Err(Error::CheckFailed);
        }
        if chain.is_empty() {
            chain = self.run(&f, used, observer)?.0;
        }
        let (polys, field) = (self.polys, self.polys.base());
        let (trace, mut factors) = (chain.remove(0), Vec::new());
        for value in 1..field.characteristic()[0] {
            let difference = polys.sub(&trace, &polys.constant(field.from_u64(value)));
            let factor = polys.gcd_with(&f, &difference, observer)?;
            f = polys.div(&f, &factor)?;
            factors.push((factor, used + 1));
        }
        factors.push((f, used + 1));
        Ok(Split { factors, chain })
    }
}
