//! Nonresidues, roots of unity and generators in large fields.

use rth_root::ff_core::{Integer, PrimeField, PrimeField32, PrimeField64, Ring, named};
use rth_root::sze;

use crate::integer;

fn field(name: &str) -> PrimeField<4> {
    PrimeField::new(named::modulus(name).unwrap()).unwrap()
}

#[test]
fn published_values() {
    let p224 = field("p224");
    assert_eq!(rth_root::nonresidue(&p224, 2), Ok(p224.from_u64(11)));
    for (name, least) in [
        ("babybear", 31),
        ("goldilocks", 7),
        ("bls12-381-fr", 7),
        ("p256", 6),
    ] {
        let field = field(name);
        assert_eq!(
            rth_root::generator(&field),
            Ok(field.from_u64(least)),
            "{name}"
        );
    }
    // Plonky3's root of unity of order 2^32.
    let goldilocks = field("goldilocks");
    let unity = goldilocks.from_u64(1753635133440165772);
    assert_eq!(rth_root::unity(&goldilocks, 1u64 << 32), Ok(unity));
}

#[test]
fn twiddle_roots_fit_together() {
    let field = field("p224");
    let mut last = field.one();
    for k in 1..=96 {
        let unity = rth_root::unity(&field, Integer::from(2).checked_pow(k).unwrap()).unwrap();
        assert_eq!(field.square(&unity), last);
        assert!(!field.is_one(&unity));
        last = unity;
    }
}

#[test]
fn sze_builds_elements_of_exact_order() {
    let field = PrimeField::<4>::new(integer("2*3^132+1")).unwrap();
    let has_order = |a, n: &str, primes: &[&str]| {
        let power = |exponent: String| field.is_one(&field.pow(&a, &integer(&exponent).to_words()));
        power(n.into()) && primes.iter().all(|below| !power(below.to_string()))
    };
    assert!(has_order(
        sze::nonresidue(&field, 3, &mut ()).unwrap(),
        "3^132",
        &["3^131"]
    ));
    assert!(has_order(
        sze::unity(&field, 54, &[], &mut ()).unwrap(),
        "54",
        &["27", "18"]
    ));
    let generator = sze::generator(&field, &[], &mut ()).unwrap();
    assert!(has_order(generator, "2*3^132", &["3^132", "2*3^131"]));
}

#[test]
fn chosen_elements_are_pinned() {
    let small = PrimeField32::new(998244353).unwrap();
    let large = PrimeField64::new(integer("2^64-2^32+1")).unwrap();
    let small = [
        rth_root::unity(&small, 119 * 64),
        sze::unity(&small, 119 * 64, &[], &mut ()),
        sze::generator(&small, &[], &mut ()),
    ]
    .map(|a| small.to_integer(&a.unwrap()).to_u64().unwrap());
    let large = [
        rth_root::unity(&large, 1536),
        sze::nonresidue(&large, 2, &mut ()),
    ]
    .map(|a| large.to_integer(&a.unwrap()).to_u64().unwrap());
    assert_eq!(
        (small, large),
        (
            [644522518, 158544870, 451041896],
            [12154600967831981241, 1688079754886266039]
        )
    );
}
