//! The powers and Lucas sequences that a verifier needs: in plain integers, or on the transform.

use ff_core::internal::UBig;
use ff_core::internal::dashu::fast_div::ConstDivisor;
use ff_core::{Integer, Observer, Progress};

use crate::Error;
use crate::engine::{Engine, Fold, Pair, Run, Shape};
use crate::sign::Sign;
use crate::small_primes::{TABLE_BOUND, least_divisor};

/// The bits that are squared between two reports of progress.
const BITS_A_REPORT: usize = 1 << 20;

/// Arithmetic modulo one N.
pub(super) struct Arithmetic<'a> {
    pub number: &'a Integer,
    pub observer: &'a mut dyn Observer,
    method: Method,
}

enum Method {
    /// For N = k*2^n±1 with k below 2^n.
    Fold(Fold),
    Divide(ConstDivisor),
    Transform(Engine),
}

impl<'a> Arithmetic<'a> {
    /// For an N above 1.
    pub fn plain(number: &'a Integer, observer: &'a mut dyn Observer) -> Self {
        let method = match Fold::new(number.natural()) {
            Some(fold) if 2 * fold.n >= number.bits() => Method::Fold(fold),
            _ => Method::Divide(ConstDivisor::new_with_reciprocal(number.magnitude())),
        };
        Self {
            number,
            observer,
            method,
        }
    }

    /// For an N above 1, which may be k*b^n with this sign.
    pub fn fast(
        number: &'a Integer,
        sign: Sign,
        observer: &'a mut dyn Observer,
    ) -> Result<Self, Error> {
        let shape = shape(number, sign, observer)?;
        let method = Method::Transform(Engine::new(number.natural(), shape.as_ref()));
        Ok(Self {
            number,
            observer,
            method,
        })
    }

    /// The runs of a Lucas sequence that must all fail before that is believed.
    pub fn runs(&self) -> &'static [Run] {
        match self.method {
            Method::Transform(_) => &[Run::First, Run::Second],
            _ => &[Run::First],
        }
    }

    fn reduce(&self, x: UBig) -> UBig {
        match &self.method {
            Method::Fold(fold) => fold.reduce(x),
            Method::Divide(divisor) => x % divisor,
            Method::Transform(_) => x % self.number.natural(),
        }
    }

    fn report(&mut self, done: usize, total: usize) -> Result<(), Error> {
        if done.is_multiple_of(BITS_A_REPORT.div_ceil(self.number.bits())) {
            self.observer
                .progress(Progress::new("verifying", done as u64, total as u64))?;
        }
        Ok(())
    }

    /// Square and multiply. Bases are short as a rule, so windows would gain nothing.
    pub fn power(&mut self, base: &Integer, exponent: &Integer) -> Result<Integer, Error> {
        if let Method::Transform(engine) = &self.method {
            return Ok(engine.pow(base, exponent, self.observer)?);
        }
        let (base, total) = (base.natural() % self.number.natural(), exponent.bits());
        let mut result = UBig::ONE;
        for done in 0..total {
            self.report(done, total)?;
            result = self.reduce(result.sqr());
            if exponent.bit(total - 1 - done) {
                result = self.reduce(result * &base);
            }
        }
        Ok(result.into())
    }

    /// V_index(P, 1), for a P below N.
    pub fn lucas(&mut self, p: &Integer, index: &Integer, run: Run) -> Result<Integer, Error> {
        if let Method::Transform(engine) = &self.method {
            return Ok(engine.lucas(p, index, run, self.observer)?);
        }
        let modulus = self.number.natural();
        let mut pair = Pair::start(p.natural(), modulus);
        for done in 0..index.bits() {
            self.report(done, index.bits())?;
            pair.step(p.natural(), index.natural(), modulus, &|x| self.reduce(x));
        }
        let [term, _] = pair.values;
        Ok(term.into())
    }
}

/// A guess at N as k*b^n±1, from its digits. A wrong guess costs only time.
fn shape(
    number: &Integer,
    sign: Sign,
    observer: &mut dyn Observer,
) -> Result<Option<Shape>, Error> {
    let product = Integer::from(sign.product(number.natural()));
    let (mut rest, mut from) = (product.clone(), 2);
    // The primes whose powers are too long for k. A base has at most nine.
    let mut long = alloc::vec::Vec::new();
    let mut short_bits = 0;
    while rest.bits() > 64 && long.len() < 10 && short_bits <= 64 {
        let Some(prime) = least_divisor(&rest, from..TABLE_BOUND, observer)? else {
            break;
        };
        let count = rest.remove(&prime.into()) as u64;
        match count * u64::from(prime.ilog2()) {
            bits @ ..=64 => short_bits += bits,
            _ => long.push((prime, count)),
        }
        from = prime + 1;
    }
    // The rarest prime divides the base some `times` times, and the others in proportion.
    let least = long
        .iter()
        .map(|&(_, count)| count)
        .min()
        .filter(|_| rest.bits() <= 64);
    let guess = |times: u64| {
        let (mut base, mut n, least) = (1u32, u64::MAX, least?);
        for &(prime, count) in &long {
            let share = (count * times + least / 2) / least;
            base = base.checked_mul((prime as u32).checked_pow(share.try_into().ok()?)?)?;
            n = n.min(count / share);
        }
        let k = (&product / Integer::from(base).power(n as usize)).to_u64()?;
        Some(Shape {
            k: k.into(),
            base: base.into(),
            n,
            sign,
        })
    };
    Ok((1..16).find_map(guess))
}
