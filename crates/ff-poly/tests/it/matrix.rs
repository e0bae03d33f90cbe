//! The long runs.

use ff_poly::PolyRing;
use ff_poly::ff_core::internal::laws::on_portable_kernels;
use ff_poly::ff_core::{PrimeField32, PrimeField64};

use crate::naive::Source;
use crate::{arithmetic, factors};

#[test]
#[ignore = "long: run by `cargo xtask matrix`"]
fn matrix_every_length() {
    for p in [2, 5, 998_244_353] {
        let field = PrimeField32::new(p).unwrap();
        let (polys, source) = (PolyRing::new(&field), &mut Source::new(&field));
        (0..300)
            .chain((300..5000).step_by(397))
            .for_each(|len| arithmetic::check_length(&polys, source, len));
    }
    for p in [(5 << 55) + 1, u64::MAX - 58] {
        let field = PrimeField64::new(p).unwrap();
        let (polys, source) = (PolyRing::new(&field), &mut Source::new(&field));
        (0..300)
            .chain((300..5000).step_by(397))
            .for_each(|len| arithmetic::check_length(&polys, source, len));
    }
}

#[test]
#[ignore = "long: run by `cargo xtask matrix`"]
fn matrix_portable_kernels() {
    on_portable_kernels(|| {
        arithmetic::fields_below_31_bits();
        arithmetic::fields_below_64_bits();
        arithmetic::fields_of_several_limbs();
    });
}

#[test]
#[ignore = "long: run by `cargo xtask matrix`"]
fn matrix_every_small_polynomial() {
    for (p, degree) in [(2, 15), (2, 16), (3, 9), (3, 10), (5, 6), (7, 6), (13, 4)] {
        factors::exhaust(&PrimeField32::new(p).unwrap(), degree);
    }
}
