//! Algorithm 3.3: a proper factor of x^r - beta, by Steps I to V.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::{Cancelled, Observer, Ring};

use super::failure::Failure;
use super::gcd::Factor;
use super::paper::{Paper, Prime};
use super::quotient::Quotient;

/// How a step ends the algorithm.
pub(super) enum Exit<E> {
    Found(Factor<E>),
    Failed(Failure),
}

impl<E> From<Failure> for Exit<E> {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

impl<E> From<Cancelled> for Exit<E> {
    fn from(_: Cancelled) -> Self {
        Self::Failed(Failure::Cancelled)
    }
}

/// The inputs (F), (R'), (B), (Q) and (Z), which Steps II to V share.
pub(super) struct Steps<'a, R: Ring> {
    pub paper: &'a Paper<R>,
    pub quotient: Quotient<'a, R>,
    pub r: u64,
    pub rho: &'a R::Elem,
    /// The r_j with their entries, the least first but r last.
    pub primes: Vec<(u64, &'a Prime<R::Elem>)>,
    pub t: UBig,
    pub observer: &'a mut dyn Observer,
}

/// A proper factor of x^r - beta, where r^2 divides q-1 and `prime` is the entry for `r`.
pub(super) fn find_factor<R: Ring>(
    paper: &Paper<R>,
    prime: &Prime<R::Elem>,
    r: u64,
    beta: &R::Elem,
    observer: &mut dyn Observer,
) -> Result<Factor<R::Elem>, Failure> {
    let ring = &paper.ring;
    let rho = paper.zeta(prime, observer)?;
    if r == 2 && (ring.is_one(beta) || beta == rho) {
        let constant = if beta == rho {
            paper.zeta_squared(prime, observer)?
        } else {
            beta
        };
        let factor = Factor(vec![constant.clone(), ring.one()]);
        trace!(
            observer,
            "I",
            "r = 2 and beta is 1 or -1, which gives {}",
            factor.display(ring)
        );
        return Ok(factor);
    }
    let others = paper.known.iter().filter(|&&r_j| r_j != r);
    let mut primes: Vec<_> = others.map(|&r_j| (r_j, paper.prime(&r_j.into()))).collect();
    let t = primes.iter().fold(prime.cofactor.clone(), |t, (_, other)| {
        t / other.r.pow(other.e)
    });
    primes.push((r, prime));
    let (shown_beta, shown_rho) = (ring.display(beta), ring.display(rho));
    trace!(
        observer,
        "I", "r = {r}, beta = {shown_beta}, rho = {shown_rho}, t = {t}"
    );

    let quotient = Quotient::new(ring, r as usize, beta);
    match (Steps {
        paper,
        quotient,
        r,
        rho,
        primes,
        t,
        observer,
    })
    .run()
    {
        Ok(factor) | Err(Exit::Found(factor)) => Ok(factor),
        Err(Exit::Failed(failure)) => Err(failure),
    }
}

impl<R: Ring> Steps<'_, R> {
    fn run(mut self) -> Result<Factor<R::Elem>, Exit<R::Elem>> {
        let a = self.find_a()?;
        let ell = self.find_ell(a)?;
        let k0 = self.find_k0(ell)?;
        Ok(self.split(&k0)?)
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use ff_core::PrimeField32;

    use super::*;

    /// The step at which x^r - beta is split, with a scanned from `first`.
    fn exit(q: u64, r: u64, beta: u64, primes: &[u64], first: usize) -> String {
        let field = PrimeField32::new(q).unwrap();
        let mut paper = Paper::new(&field, primes);
        paper.skipped = first - 1;
        let (beta, mut trace) = (field.from_u64(beta), Vec::<String>::new());
        assert_eq!(
            field.pow(&paper.root(r, &beta, &mut trace).unwrap(), &[r]),
            beta
        );
        trace[trace.len() - 2].split(':').next().unwrap().into()
    }

    #[test]
    fn every_exit_is_reached() {
        assert_eq!(exit(13, 2, 1, &[], 1), "I");
        assert_eq!(exit(13, 2, 12, &[], 1), "I");
        assert_eq!(exit(13, 2, 4, &[], 1), "II.1");
        assert_eq!(exit(19, 3, 1, &[], 1), "II.1");
        assert_eq!(exit(19, 3, 7, &[], 1), "II.2");
        assert_eq!(exit(19, 3, 7, &[2, 3], 1), "III.1");
        assert_eq!(exit(37, 3, 1, &[2, 3], 2), "IV.2");
        assert_eq!(exit(13, 2, 3, &[2, 3], 1), "V.1");
        assert_eq!(exit(127, 3, 2, &[2, 3, 7], 1), "V.1");
        assert_eq!(exit(13, 2, 3, &[], 1), "V.2");
        assert_eq!(exit(19, 3, 8, &[], 1), "V.2");
        assert_eq!(exit(19, 3, 7, &[], 2), "V.3");
    }
}
