//! Conway's polynomials, the moduli of Sage, Magma, GAP and galois, found from their definition.
//!
//! C_k is the least primitive polynomial of degree k, a root of which has for each divisor d of k
//! a root of C_d as its norm. x^k - a_1 x^(k-1) + a_2 x^(k-2) - ... is ordered by a_1, a_2, ...
//!
//! Most candidates fail after a few products, so it would not pay to set up a
//! [`Modulus`](crate::Modulus) for each.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use ff_core::internal::integers::{self, Budget, factor_u64};
use ff_core::{Cancelled, Observer, Progress};

/// The work allowed for one polynomial and those of its subfields, in products of coefficients. In
/// characteristic 2, up to degree 63, a row of them counts as one.
pub const MAX_CONWAY_WORK: u64 = 1 << 31;
/// The search reports after this much work.
const REPORT_WORK: u64 = 1 << 22;

/// The k + 1 coefficients of the Conway polynomial of F_{p^k}, from the constant term up. It is
/// `None` past [`MAX_CONWAY_WORK`], or if p^k - 1 is not factored within the usual budget.
pub fn conway(
    p: u32,
    k: usize,
    observer: &mut dyn Observer,
) -> Result<Option<Vec<u64>>, Cancelled> {
    let mut search = Search {
        p: p.into(),
        found: vec![Vec::new(); k + 1],
        work: 0,
        observer,
    };
    // One power costs about k^3, and a search takes more than k of them.
    if (k as u64).pow(4) > 8 * MAX_CONWAY_WORK {
        return Ok(None);
    }
    for degree in (1..=k).filter(|&degree| k.is_multiple_of(degree)) {
        match search.least(degree)? {
            Some(polynomial) => search.found[degree] = polynomial,
            None => return Ok(None),
        }
    }
    Ok(search.found.pop())
}

struct Search<'a> {
    p: u64,
    /// By degree.
    found: Vec<Vec<u64>>,
    work: u64,
    observer: &'a mut dyn Observer,
}

impl Search<'_> {
    /// C_k, given those of the divisors of k.
    fn least(&mut self, k: usize) -> Result<Option<Vec<u64>>, Cancelled> {
        let p = self.p;
        let units = |degree: usize| UBig::from(p).pow(degree) - 1u8;
        let order = units(k);
        let parts = integers::cyclotomic_parts(&p.into(), k);
        let factors = integers::factor_parts(&order, parts, &[], Budget::DEFAULT, self.observer);
        let factors = factors.map_err(|_| Cancelled)?;
        if !factors.cofactor.is_one() {
            return Ok(None);
        }
        let cofactors = Vec::from_iter(factors.primes.iter().map(|(prime, _)| &order / prime));
        // The largest subfield comes first, as it rules out the most.
        let subfields = factor_u64(k as u64)
            .into_iter()
            .map(|(r, _)| k / r as usize);
        let norms = Vec::from_iter(subfields.map(|degree| (degree, &order / units(degree))));

        // The last of the a_i is the norm to F_p, so beyond degree 1 it is known.
        let mut a = vec![0; k];
        a[k - 1] = self.found[1].first().map_or(1, |c| p - c);
        let mut reported = self.work;
        while self.work <= MAX_CONWAY_WORK {
            if self.work >= reported {
                let progress = Progress::new("finding Conway's polynomial", self.work, 0);
                self.observer.progress(progress)?;
                reported = self.work + REPORT_WORK;
            }
            let signed = |i: usize| if i % 2 == 1 { a[i] } else { (p - a[i]) % p };
            let f = Vec::from_iter((0..k).rev().map(signed).chain([1]));
            let mut ring = Residues::new(p, &f);
            let is_found = norms.iter().all(|(degree, exponent)| {
                let norm = ring.power_of_x(exponent);
                ring.is_root(&norm, &self.found[*degree])
            }) && ring.has_order(&order, &cofactors);
            self.work += ring.work;
            if is_found {
                return Ok(Some(f));
            }
            for digit in a[..(k - 1).max(1)].iter_mut().rev() {
                *digit = (*digit + 1) % p;
                if *digit != 0 {
                    break;
                }
            }
        }
        Ok(None)
    }
}

/// F_p\[x\] modulo a monic polynomial. A residue is its k coefficients, or one word of bits.
struct Residues<'a> {
    p: u64,
    f: &'a [u64],
    /// The bits of f, if p is 2 and they fit.
    bits: Option<u64>,
    work: u64,
}

impl<'a> Residues<'a> {
    fn new(p: u64, f: &'a [u64]) -> Self {
        let is_word = p == 2 && f.len() <= 64;
        let bits = is_word.then(|| f.iter().rev().fold(0, |word, bit| word << 1 | bit));
        let work = f.len() as u64;
        Self { p, f, bits, work }
    }

    fn constant(&self, c: u64) -> Vec<u64> {
        let mut residue = vec![0; self.bits.map_or(self.f.len() - 1, |_| 1)];
        residue[0] = c;
        residue
    }

    /// Multiplies `a` by `b`, or by itself, and by x if `shift` is 1.
    fn multiply(&mut self, a: &mut [u64], b: Option<&[u64]>, shift: usize) {
        let (k, b) = (self.f.len() - 1, b.unwrap_or(a));
        if let Some(f) = self.bits {
            self.work += 2 * k as u64;
            let b = b[0] << shift;
            a[0] = (0..=k).rev().fold(0, |sum: u64, bit| {
                (sum << 1) ^ ((sum >> (k - 1)) * f) ^ ((b >> bit & 1) * a[0])
            });
            return;
        }
        // A reduction modulo p costs as much as several products.
        self.work += (2 * k * (k + 8)) as u64;
        let mut sums = vec![0u128; 2 * k];
        let add_row = |sums: &mut [u128], c: u64, row: &[u64]| {
            (sums.iter_mut().zip(row)).for_each(|(sum, d)| *sum += u128::from(c * d));
        };
        for (i, &c) in a.iter().enumerate() {
            add_row(&mut sums[i + shift..], c, b);
        }
        let reduced = |sum: u128| (sum % u128::from(self.p)) as u64;
        for i in (0..k).rev() {
            let c = self.p - reduced(sums[i + k]);
            add_row(&mut sums[i..], c, &self.f[..k]);
        }
        (a.iter_mut().zip(sums)).for_each(|(c, sum)| *c = reduced(sum));
    }

    fn power_of_x(&mut self, exponent: &UBig) -> Vec<u64> {
        let mut power = self.constant(1);
        for bit in (0..exponent.bit_len()).rev() {
            self.multiply(&mut power, None, exponent.bit(bit).into());
        }
        power
    }

    fn is_root(&mut self, a: &[u64], monic: &[u64]) -> bool {
        let mut value = self.constant(1);
        for &c in monic.iter().rev().skip(1) {
            self.multiply(&mut value, Some(a), 0);
            value[0] = self.bits.map_or((value[0] + c) % self.p, |_| value[0] ^ c);
        }
        value.iter().all(|&c| c == 0)
    }

    /// Whether x has exactly this `order`, whose greatest divisors are the `cofactors`. With
    /// p^k - 1 units the ring is a field, so f is then irreducible.
    fn has_order(&mut self, order: &UBig, cofactors: &[UBig]) -> bool {
        let one = self.constant(1);
        self.power_of_x(order) == one && cofactors.iter().all(|e| self.power_of_x(e) != one)
    }
}
