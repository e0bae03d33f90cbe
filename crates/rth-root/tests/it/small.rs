//! A quick sample of the matrix.

use rth_root::ff_core::{BigPrimeField, PrimeField32, PrimeField64};

use crate::brute_force::{check_elements, check_roots};
use crate::primes_below;

#[test]
fn roots_match_brute_force() {
    for p in primes_below(80).chain([97, 109, 163, 193, 197, 251, 257, 433]) {
        let field = PrimeField32::new(p).unwrap();
        (1..=12)
            .chain([16, 18, 24, 25, -1, -2, -6])
            .for_each(|n| check_roots(&field, n));
    }
}

#[test]
fn roots_match_brute_force_in_wider_fields() {
    for n in [2, 3, 4, 6, -12] {
        check_roots(&PrimeField64::new(433).unwrap(), n);
        check_roots(&BigPrimeField::new(73).unwrap(), n);
    }
}

#[test]
fn prime_roots_in_turn_reach_no_dead_end() {
    check_roots(&PrimeField32::new(7).unwrap(), 4);
    check_roots(&PrimeField32::new(13).unwrap(), 8);
}

#[test]
fn elements_match_brute_force() {
    primes_below(200).for_each(|p| check_elements(&PrimeField32::new(p).unwrap()));
}
