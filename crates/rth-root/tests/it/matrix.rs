//! Every method on every field type against brute force. `cargo xtask matrix` runs these.

use rth_root::ff_core::{BigPrimeField, Field, PrimeField, PrimeField32, PrimeField64};
use rth_root::ff_poly::{BinaryField, ExtensionField, FixedBinaryField, FixedExtensionField};

use crate::brute_force::{check_elements, check_roots};
use crate::primes_below;

fn check<F: Field>(field: &F) {
    (1..=24)
        .chain([-1, -2, -12])
        .for_each(|n| check_roots(field, n));
    check_elements(field);
}

#[test]
#[ignore = "exhaustive"]
fn matrix_prime_field_32() {
    primes_below(700).for_each(|p| check(&PrimeField32::new(p).unwrap()));
}

#[test]
#[ignore = "exhaustive"]
fn matrix_prime_field_64() {
    primes_below(700).for_each(|p| check(&PrimeField64::new(p).unwrap()));
}

#[test]
#[ignore = "exhaustive"]
fn matrix_fixed_width() {
    primes_below(700)
        .skip(1)
        .for_each(|p| check(&PrimeField::<4>::new(p).unwrap()));
}

#[test]
#[ignore = "exhaustive"]
fn matrix_any_size() {
    primes_below(700)
        .skip(1)
        .for_each(|p| check(&BigPrimeField::new(p).unwrap()));
}

#[test]
#[ignore = "exhaustive"]
fn matrix_extension_fields() {
    for p in primes_below(17) {
        let base = PrimeField32::new(p).unwrap();
        for k in 1..=256u64.ilog(p) as usize {
            check(&ExtensionField::of_degree(&base, k).unwrap());
        }
        check(&FixedExtensionField::<_, 2>::of_degree(&base, 2).unwrap());
    }
    for k in 1..=8 {
        check(&BinaryField::of_degree(k).unwrap());
        check(&FixedBinaryField::<1>::of_degree(k).unwrap());
    }
}
