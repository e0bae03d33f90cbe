//! Recognising perfect powers.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::is_prime_u64;
use crate::{PrimeField64, Ring};

/// Primes modulo which n must be an r-th power before its r-th root is computed.
const FILTERS: usize = 4;

/// The least base b, and the exponent k of at least 2, with b^k = n; `None` if there is none or
/// n is below 2.
pub fn perfect_power(n: &UBig) -> Option<(UBig, u32)> {
    let (mut base, mut exponent, mut r) = (n.clone(), 1, 2);
    while r < base.bit_len() {
        let root =
            (is_prime_u64(r as u64) && may_be_power(&base, r as u64)).then(|| base.nth_root(r));
        match root.filter(|root| root.pow(r) == base) {
            Some(root) => (base, exponent) = (root, exponent * r as u32),
            None => r += 1,
        }
    }
    (exponent > 1).then_some((base, exponent))
}

fn may_be_power(n: &UBig, r: u64) -> bool {
    let primes = (1..).map(|i| 2 * i * r + 1).filter(|&p| is_prime_u64(p));
    primes.take(FILTERS).all(|p| {
        let field = PrimeField64::unchecked(p);
        field.to_u64(&field.pow(&field.from_u64(n % p), &[p / r])) <= 1
    })
}
