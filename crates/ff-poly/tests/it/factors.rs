//! Squarefree decomposition and irreducibility.

use ff_poly::ff_core::{Field, PrimeField32, PrimeField64};
use ff_poly::{ExtensionField, Poly, PolyRing};

use crate::naive::{self, Source};

/// Checks every monic polynomial of this degree against trial division.
pub fn exhaust<F: Field>(field: &F, degree: u32) {
    let polys = PolyRing::new(field);
    let divisors: Vec<_> = (1..=degree / 2)
        .flat_map(|d| naive::all_monic(field, d))
        .collect();
    for f in naive::all_monic(field, degree) {
        let has_factor = divisors
            .iter()
            .any(|g| naive::rem(field, &f, g).unwrap().is_zero());
        assert_eq!(polys.is_irreducible(&f), degree > 0 && !has_factor, "{f:?}");

        let factors = polys.squarefree(&f);
        assert!(factors.is_sorted_by(|a, b| a.1 < b.1), "{f:?}");
        let (mut product, mut radical) = (polys.one(), polys.one());
        for (g, e) in &factors {
            assert!(g.degree() > Some(0) && *e > 0 && field.is_one(g.leading().unwrap()));
            product = (0..*e).fold(product, |product, _| naive::mul(field, &product, g));
            radical = naive::mul(field, &radical, g);
        }
        assert_eq!(product, f);
        assert_eq!(
            naive::gcd(field, &radical, &polys.derivative(&radical)).unwrap(),
            polys.one()
        );
    }
}

#[test]
fn small_fields_agree_with_trial_division() {
    for (p, most) in [(2, 10), (3, 7), (5, 5), (7, 3)] {
        (0..=most).for_each(|degree| exhaust(&PrimeField32::new(p).unwrap(), degree));
    }
}

#[test]
fn extension_fields_agree_with_trial_division() {
    for (p, k, degree) in [(2, 2, 4), (2, 3, 2), (3, 2, 3)] {
        let prime_field = PrimeField64::new(p).unwrap();
        exhaust(&ExtensionField::of_degree(&prime_field, k).unwrap(), degree);
    }
}

#[test]
fn multiplicities_around_the_characteristic_are_kept() {
    for p in [2, 3, 7, 101, 998_244_353] {
        let field = PrimeField32::new(p).unwrap();
        let (polys, mut source) = (PolyRing::new(&field), Source::new(&field));
        let mut expected = Vec::new();
        for (i, e) in [1, 2, 3, 7, 8, 9, 49, 101, 102, 303]
            .into_iter()
            .enumerate()
        {
            let mut candidates = std::iter::repeat_with(|| polys.monic(&source.poly(i + 2)));
            expected.push((candidates.find(|g| polys.is_irreducible(g)).unwrap(), e));
        }
        let powers: Vec<_> = expected
            .iter()
            .map(|(g, e)| polys.pow(g, *e as u64).unwrap())
            .collect();
        assert_eq!(
            polys.squarefree(&polys.neg(&polys.product(&powers))),
            expected
        );
        assert_eq!(polys.squarefree(&Poly::zero()), []);
    }
}

#[test]
fn large_polynomials_of_known_factors() {
    // Modulo a prime, x^n - g for a generator g is irreducible if the primes of n divide p - 1,
    // and 4 does where it divides n (Lidl and Niederreiter, Theorem 3.75).
    let polys = PolyRing::new(&PrimeField32::new(2_013_265_921).unwrap());
    let binomial =
        |n: usize, c: i64| polys.from_i64s(&[vec![-c], vec![0; n - 1], vec![1]].concat());
    for n in [2, 45, 128, 150] {
        assert!(polys.is_irreducible(&binomial(n, 31)));
        assert!(!polys.is_irreducible(&binomial(7 * n, 31)));
    }
    // Factors whose degree divides n, and no power of two.
    let shifts = [1, 2, 3]
        .map(|c| polys.taylor_shift(&binomial(15, 31), &polys.from_i64s(&[c]).coeffs()[0]));
    assert!(!polys.is_irreducible(&polys.product(&shifts)));
}
