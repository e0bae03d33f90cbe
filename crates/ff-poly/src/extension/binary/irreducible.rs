//! The test of a binary modulus, and the search for the default one.

use alloc::vec;

use ff_core::internal::words;
use ff_core::{Cancelled, Observer, Progress};

use super::modulus::{PackedModulus, monomial, xor_shifted};
use crate::extension::is_maximal_divisor;

/// Rabin's test, after Ben-Or's search for the small factors that most polynomials have.
pub(super) fn is_irreducible(
    modulus: &PackedModulus,
    observer: &mut dyn Observer,
) -> Result<bool, Cancelled> {
    let k = modulus.degree;
    if k == 1 {
        return Ok(true);
    }
    let constant = |word| [vec![word], vec![0; modulus.len() - 1]].concat();
    let (mut power, mut differences) = (constant(2), constant(1));
    let small_degree = (k / 64).max(8).min(k / 2);
    for i in 1..k {
        if i % 256 == 1 {
            observer.progress(Progress::new("testing the modulus", i as u64, k as u64))?;
        }
        modulus.square(&mut power, 1);
        let decisive = is_maximal_divisor(i, k);
        if i <= small_degree || decisive {
            power[0] ^= 2;
            modulus.scale(&mut differences, &power);
            power[0] ^= 2;
        }
        let due = i == small_degree || i < small_degree && i >= 8 && i.is_power_of_two();
        if (due || decisive) && !are_coprime(&modulus.polynomial, &differences) {
            return Ok(false);
        }
    }
    modulus.square(&mut power, 1);
    Ok(power == constant(2))
}

/// The least irreducible polynomial of this degree.
pub(super) fn least(
    degree: usize,
    observer: &mut dyn Observer,
) -> Result<PackedModulus, Cancelled> {
    let mut candidate = monomial(degree);
    loop {
        // An even number of terms has the factor z + 1.
        let terms: u32 = candidate.iter().map(|word| word.count_ones()).sum();
        if degree == 1 || candidate[0] & 1 == 1 && terms % 2 == 1 {
            let modulus = PackedModulus::new(&candidate);
            let tried = candidate[0] % (1 << degree.min(63)) / 4;
            let mut searching = |_| observer.progress(Progress::new("finding a modulus", tried, 0));
            if is_irreducible(&modulus, &mut searching)? {
                return Ok(modulus);
            }
        }
        candidate[0] += 1;
    }
}

fn are_coprime(a: &[u64], b: &[u64]) -> bool {
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    let (mut a_bits, mut b_bits) = (words::bit_len(&a), words::bit_len(&b));
    while b_bits > 0 {
        while a_bits >= b_bits {
            xor_shifted(&mut a, &b[..b_bits.div_ceil(64)], a_bits - b_bits);
            a_bits = words::bit_len(&a[..a_bits.div_ceil(64)]);
        }
        (a, b, a_bits, b_bits) = (b, a, b_bits, a_bits);
    }
    a_bits == 1
}
