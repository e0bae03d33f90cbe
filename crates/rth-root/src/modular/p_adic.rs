//! Arithmetic modulo p^k, as the p-adic integers to k digits. Operands are least residues.

use ff_core::internal::UBig;
use ff_core::internal::dashu::ops::BitTest;
use ff_core::{Cancelled, Observer, Progress};

use crate::group::{inverse_mod, split_off};

/// From this many bits in the modulus, each product of a power is reported.
const REPORTED_BITS: usize = 1 << 12;

/// The integers modulo p^k.
#[derive(Clone, Debug)]
pub struct PAdic {
    prime: UBig,
    digits: usize,
    modulus: UBig,
    is_binary: bool,
}

impl PAdic {
    /// The integers modulo `prime`^`digits`.
    pub fn new(prime: UBig, digits: usize) -> Self {
        let is_binary = prime == UBig::from(2u8);
        let modulus = match is_binary {
            true => UBig::ONE << digits,
            false => prime.pow(digits),
        };
        Self {
            prime,
            digits,
            modulus,
            is_binary,
        }
    }

    /// The same prime, to another precision.
    pub fn with_digits(&self, digits: usize) -> Self {
        match digits == self.digits {
            true => self.clone(),
            false => Self::new(self.prime.clone(), digits),
        }
    }

    /// Drops the last `count` digits, in time linear in the rest.
    pub fn shorten(&mut self, count: usize) {
        self.modulus = self.shifted_down(self.modulus.clone(), count);
        self.digits -= count;
    }

    /// p.
    pub fn prime(&self) -> &UBig {
        &self.prime
    }

    /// k.
    pub fn digits(&self) -> usize {
        self.digits
    }

    /// p^k.
    pub fn modulus(&self) -> &UBig {
        &self.modulus
    }

    /// Whether p is 2.
    pub fn is_binary(&self) -> bool {
        self.is_binary
    }

    /// The least residue of any `a`.
    pub fn reduce(&self, mut a: UBig) -> UBig {
        if self.is_binary {
            a.clear_high_bits(self.digits);
        } else if a >= self.modulus {
            a %= &self.modulus;
        }
        a
    }

    /// [`reduce`](Self::reduce), of a borrowed number.
    pub fn reduced(&self, a: &UBig) -> UBig {
        match self.is_binary || *a < self.modulus {
            true => self.reduce(a.clone()),
            false => a % &self.modulus,
        }
    }

    /// `a * b`, for any two numbers.
    pub fn mul(&self, a: &UBig, b: &UBig) -> UBig {
        self.reduce(a * b)
    }

    /// `a - b`.
    pub fn sub(&self, a: &UBig, b: &UBig) -> UBig {
        if a >= b { a - b } else { &self.modulus - b + a }
    }

    /// How often p divides `a`: k for zero.
    pub fn valuation(&self, a: &UBig) -> usize {
        match a.trailing_zeros() {
            None => self.digits,
            Some(zeros) if self.is_binary => zeros,
            Some(_) if !(a % &self.prime).is_zero() => 0,
            Some(_) => split_off(a, &self.prime).0,
        }
    }

    /// `a` / p^`count`, rounded down.
    pub fn shifted_down(&self, a: UBig, count: usize) -> UBig {
        match count {
            0 => a,
            _ if self.is_binary => a >> count,
            _ => a / self.prime.pow(count),
        }
    }

    /// `a` * p^`count`, unreduced.
    pub fn shifted_up(&self, a: UBig, count: usize) -> UBig {
        match count {
            0 => a,
            _ if self.is_binary => a << count,
            _ => a * self.prime.pow(count),
        }
    }

    /// The inverse of a unit, by Newton's method where a GCD would be long.
    pub fn inverse(&self, unit: &UBig) -> UBig {
        if self.digits <= 1 || unit.bit_len() <= 128 {
            return inverse_mod(unit, &self.modulus);
        }
        let half = self.with_digits(self.digits.div_ceil(2));
        self.refine_inverse(unit, &half.inverse(&half.reduced(unit)))
    }

    /// The inverse of `unit`, from one that is right in half the digits.
    pub fn refine_inverse(&self, unit: &UBig, rough: &UBig) -> UBig {
        let error = self.sub(&UBig::ONE, &self.mul(unit, rough));
        self.reduce(error * rough + rough)
    }

    /// `a` to the power `exponent`, by a squaring for each bit.
    ///
    /// # Errors
    /// The observer cancelled.
    pub fn pow(
        &self,
        a: &UBig,
        exponent: &UBig,
        observer: &mut dyn Observer,
    ) -> Result<UBig, Cancelled> {
        let Some(top) = exponent.bit_len().checked_sub(1) else {
            return Ok(self.reduce(UBig::ONE));
        };
        let mut power: Option<UBig> = None;
        for bit in (0..top).rev() {
            self.report(observer, "exponentiation", top - bit, top)?;
            let square = self.reduce(power.as_ref().unwrap_or(a).sqr());
            power = Some(match exponent.bit(bit) {
                true => self.mul(&square, a),
                false => square,
            });
        }
        Ok(power.unwrap_or_else(|| a.clone()))
    }

    /// The t for which a power p^t, and then a series in a multiple of p^(t+1), cost about the same.
    /// No index of such a series has p as a factor more than t+1 times.
    fn series_shift(&self) -> usize {
        (self.digits / self.prime.bit_len()).isqrt() + 1
    }

    /// `unit` to the power `exponent`. However long that is, it takes about sqrt(k log p) products:
    /// a power (p-1) p^t is 1 + e with e small, and few terms of (1 + e)^N count.
    pub(super) fn unit_pow(
        &self,
        unit: &UBig,
        exponent: &UBig,
        observer: &mut dyn Observer,
    ) -> Result<UBig, Cancelled> {
        if exponent.bit_len() <= 64 {
            return self.pow(unit, exponent, observer);
        }
        let shift = self.series_shift();
        let period = self.shifted_up(&self.prime - UBig::ONE, shift);
        let terms = self.digits / (shift + 1);
        if exponent.bit_len() <= 2 * period.bit_len() + 2 * terms + 2 {
            return self.pow(unit, exponent, observer);
        }
        // Adding p^k to N changes nothing, and keeps N - j positive.
        let high = self.reduce(exponent / &period) + &self.modulus;
        let small = self.sub(&self.pow(unit, &period, observer)?, &UBig::ONE);
        let (mut sum, mut denominator) = (UBig::ONE, UBig::ONE);
        for j in (1..=terms).rev() {
            self.report(observer, "exponentiation", terms - j, terms)?;
            let (zeros, rest) = split_off(&j.into(), &self.prime);
            let ratio = self.mul(&(&high - (j - 1)), &self.shifted_down(small.clone(), zeros));
            denominator = self.mul(&denominator, &rest);
            sum = self.reduce(ratio * sum + &denominator);
        }
        let low = self.pow(unit, &(exponent % period), observer)?;
        Ok(self.mul(&self.mul(&sum, &self.inverse(&denominator)), &low))
    }

    /// The p-adic logarithm of an `a` that is 1 modulo p, and modulo 4 if p is 2. It is that of
    /// a^(p^t) over p^t, whose series is short.
    pub(super) fn log(&self, a: &UBig, observer: &mut dyn Observer) -> Result<UBig, Cancelled> {
        let shift = self.series_shift();
        let wide = self.with_digits(self.digits + shift);
        let small = wide.pow(a, &self.shifted_up(UBig::ONE, shift), observer)? - UBig::ONE;
        let terms = wide.digits / (shift + 1) + 1;
        let (mut sum, mut denominator, mut power) = (UBig::ZERO, UBig::ONE, UBig::ONE);
        for j in 1..=terms {
            self.report(observer, "p-adic logarithm", j, terms)?;
            let (zeros, rest) = split_off(&j.into(), &self.prime);
            let term = wide.mul(&power, &wide.shifted_down(small.clone(), zeros));
            let (term, scaled) = (wide.mul(&term, &denominator), wide.mul(&sum, &rest));
            sum = match j % 2 {
                1 => wide.reduce(scaled + term),
                _ => wide.sub(&scaled, &term),
            };
            denominator = wide.mul(&denominator, &rest);
            power = wide.mul(&power, &small);
        }
        Ok(self.shifted_down(wide.mul(&sum, &wide.inverse(&denominator)), shift))
    }

    /// Reports progress, if the modulus is so long that a few products take a noticeable time.
    fn report(
        &self,
        observer: &mut dyn Observer,
        stage: &'static str,
        done: usize,
        total: usize,
    ) -> Result<(), Cancelled> {
        match self.modulus.bit_len() < REPORTED_BITS {
            true => Ok(()),
            false => observer.progress(Progress::new(stage, done as u64, total as u64)),
        }
    }
}
