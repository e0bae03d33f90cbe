//! The ring F_q[x] / (x^r - beta). An element is its r coefficients, the constant term first.
//!
//! The paper's g_k(x, a, z) is psi_a^k - z times a unit, so the two have the same GCD with
//! x^r - beta, and only the powers of psi_a are computed. They have norm 1, which for r = 2 and
//! r = 3 makes the r-th power cheap.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::dashu::ops::BitTest;
use ff_core::internal::power::Windows;
use ff_core::internal::{UBig, ubig_words};
use ff_core::{Cancelled, Observer, Progress, Ring};
use ff_poly::{Poly, PolyRing};
use once_cell::race::OnceBox;

/// About this many products of words pass between two reports of progress.
const WORK_PER_REPORT: usize = 1 << 20;

pub(super) struct Quotient<'a, R: Ring> {
    pub ring: &'a R,
    pub r: usize,
    pub beta: &'a R::Elem,
    polynomials: OnceBox<PolyRing<R>>,
    /// One less than a power of two: the products between two reports.
    report_mask: usize,
}

impl<'a, R: Ring> Quotient<'a, R> {
    pub fn new(ring: &'a R, r: usize, beta: &'a R::Elem) -> Self {
        let work = (r * ring.order().len()).saturating_pow(2);
        let report_mask = (WORK_PER_REPORT / work).next_power_of_two() - 1;
        Self {
            ring,
            r,
            beta,
            polynomials: OnceBox::new(),
            report_mask,
        }
    }

    pub fn polynomials(&self) -> &PolyRing<R> {
        self.polynomials
            .get_or_init(|| PolyRing::new(self.ring).into())
    }

    /// Reports progress if enough products have passed.
    #[inline]
    pub fn report(
        &self,
        observer: &mut dyn Observer,
        stage: &'static str,
        done: usize,
        total: usize,
    ) -> Result<(), Cancelled> {
        if (done + 1) & self.report_mask != 0 {
            return Ok(());
        }
        observer.progress(Progress::new(stage, done as u64, total as u64))
    }

    #[inline]
    pub fn is_one(&self, u: &[R::Elem]) -> bool {
        self.ring.is_one(&u[0]) && u[1..].iter().all(|c| self.ring.is_zero(c))
    }

    /// `u - c * x^i`.
    pub fn minus_term(&self, u: &[R::Elem], c: &R::Elem, i: usize) -> Vec<R::Elem> {
        let mut difference = u.to_vec();
        difference[i] = self.ring.sub(&u[i], c);
        difference
    }

    /// `u *= v`.
    pub fn mul(&self, u: &mut [R::Elem], v: &[R::Elem]) {
        let (ring, beta) = (self.ring, self.beta);
        // Karatsuba: a0 * b1 + a1 * b0, given a0 * b0 and a1 * b1.
        let cross = |[a0, a1, b0, b1, low, high]: [&R::Elem; 6]| {
            ring.sub(
                &ring.mul(&ring.add(a0, a1), &ring.add(b0, b1)),
                &ring.add(low, high),
            )
        };
        match (u, v) {
            ([a0, a1], [b0, b1]) => {
                let (p0, p1) = (ring.mul(a0, b0), ring.mul(a1, b1));
                *a1 = cross([a0, a1, b0, b1, &p0, &p1]);
                *a0 = ring.add(&p0, &ring.mul(beta, &p1));
            }
            ([a0, a1, a2], [b0, b1, b2]) => {
                let (p0, p1, p2) = (ring.mul(a0, b0), ring.mul(a1, b1), ring.mul(a2, b2));
                (*a0, *a1, *a2) = (
                    ring.add(&p0, &ring.mul(beta, &cross([a1, a2, b1, b2, &p1, &p2]))),
                    ring.add(&cross([a0, a1, b0, b1, &p0, &p1]), &ring.mul(beta, &p2)),
                    ring.add(&cross([a0, a2, b0, b2, &p0, &p2]), &p1),
                );
            }
            (u, v) => self.reduce(u, &self.polynomials().mul(&self.lift(u), &self.lift(v))),
        }
    }

    /// Squares `u`, whose norm is 1.
    #[inline]
    fn square(&self, u: &mut [R::Elem]) {
        let ring = self.ring;
        match u {
            [a, b] => {
                *b = ring.double(&ring.mul(a, b));
                *a = ring.sub(&ring.double(&ring.square(a)), &ring.one());
            }
            [a, b, c] => {
                let (beta_c, twice_a) = (ring.mul(self.beta, c), ring.double(a));
                (*a, *b, *c) = (
                    ring.add(&ring.square(a), &ring.double(&ring.mul(b, &beta_c))),
                    ring.add(&ring.mul(&twice_a, b), &ring.mul(c, &beta_c)),
                    ring.add(&ring.mul(&twice_a, c), &ring.square(b)),
                );
            }
            u => self.reduce(u, &self.polynomials().square(&self.lift(u))),
        }
    }

    /// Cubes a + b x + c x^2, whose norm a^3 + beta b^3 + beta^2 c^3 - 3 beta a b c is 1.
    #[inline]
    fn cube(&self, [a, b, c]: &mut [R::Elem; 3]) {
        let ring = self.ring;
        let triple = |x: R::Elem| ring.add(&ring.double(&x), &x);
        let (beta_c, thrice_a) = (ring.mul(self.beta, c), triple(a.clone()));
        let (b_b, c_c, b_c) = (
            ring.square(b),
            ring.mul(c, &beta_c),
            triple(ring.mul(b, &beta_c)),
        );
        let shared = [ring.add(&ring.mul(a, &thrice_a), &b_c), thrice_a];
        (*a, *b, *c) = (
            ring.add(&ring.mul(&shared[1], &b_c), &ring.one()),
            ring.dot(&shared, &[b.clone(), c_c]),
            ring.dot(&shared, &[c.clone(), b_b]),
        );
    }

    pub fn lift(&self, u: &[R::Elem]) -> Poly<R::Elem> {
        Poly::new(self.ring, u.to_vec())
    }

    fn reduce(&self, u: &mut [R::Elem], product: &Poly<R::Elem>) {
        let (low, high) = product
            .coeffs()
            .split_at(self.r.min(product.coeffs().len()));
        u[..low.len()].clone_from_slice(low);
        u[low.len()..].fill(self.ring.zero());
        self.ring.add_scaled_slice(u, high, self.beta);
    }

    /// Raises `u`, whose norm is 1, to the power `ell`.
    #[inline]
    pub fn raise(
        &self,
        u: &mut Vec<R::Elem>,
        ell: u64,
        observer: &mut dyn Observer,
    ) -> Result<(), Cancelled> {
        match (ell, u.as_mut_slice().try_into()) {
            (2, _) => self.square(u),
            (3, Ok(cubic)) => self.cube(cubic),
            _ => *u = self.pow(u, &ell.into(), observer)?,
        }
        Ok(())
    }

    /// `u`, whose norm is 1, to the positive power `exponent`, by sliding windows.
    pub fn pow(
        &self,
        u: &[R::Elem],
        exponent: &UBig,
        observer: &mut dyn Observer,
    ) -> Result<Vec<R::Elem>, Cancelled> {
        const STAGE: &str = "powers modulo x^r - beta";
        let bits = exponent.bit_len();
        let window = [12, 24, 80, 240]
            .iter()
            .filter(|&&length| bits > length)
            .count()
            + 1;
        let mut odd_powers = vec![u.to_vec()];
        if window > 1 {
            let mut square = u.to_vec();
            self.square(&mut square);
            for i in 1..1 << (window - 1) {
                self.report(observer, STAGE, i, bits)?;
                odd_powers.push(odd_powers[i - 1].clone());
                self.mul(&mut odd_powers[i], &square);
            }
        }
        let words = ubig_words(exponent);
        let mut windows = Windows::new(&words, bits, window);
        let (start, first) = windows.next_product().unwrap_or_default();
        let (mut power, mut done) = (odd_powers[first].clone(), bits - start);
        for (squarings, index) in windows {
            for _ in 0..squarings {
                done += 1;
                self.report(observer, STAGE, done, bits)?;
                self.square(&mut power);
            }
            if let Some(index) = index {
                self.mul(&mut power, &odd_powers[index]);
            }
        }
        Ok(power)
    }
}
