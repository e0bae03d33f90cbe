//! The test of a binary modulus, and the search for the default one.

use alloc::vec;

use ff_core::{Cancelled, Observer, Progress};

use super::euclid;
use super::modulus::{PackedModulus, monomial};
use crate::MAX_EXTENSION_DEGREE;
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
        if i % 256 == 1 || k > MAX_EXTENSION_DEGREE {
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
        if (due || decisive) && euclid::inverse(&differences, &modulus.polynomial).is_none() {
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
