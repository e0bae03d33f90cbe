//! What each type of field takes and refuses, and what it does with another field's elements.

use ff_core::*;

use crate::two_to;

#[test]
fn bad_moduli_are_refused() {
    for p in [-7, 0, 1] {
        assert_eq!(PrimeField32::new(p), Err(Error::ModulusTooSmall));
        assert_eq!(PrimeField64::new(p), Err(Error::ModulusTooSmall));
        assert_eq!(PrimeField::<2>::new(p), Err(Error::ModulusTooSmall));
        assert_eq!(BigPrimeField::new(p), Err(Error::ModulusTooSmall));
    }
    for p in [4, 9, 14, 561, 1093 * 1093] {
        assert_eq!(PrimeField32::new(p), Err(Error::CompositeModulus));
        assert_eq!(PrimeField64::new(p), Err(Error::CompositeModulus));
        assert_eq!(PrimeField::<2>::new(p), Err(Error::CompositeModulus));
        assert_eq!(BigPrimeField::new(p), Err(Error::CompositeModulus));
    }
    assert_eq!(PrimeField::<2>::new(2), Err(Error::EvenModulus));
    assert_eq!(ResidueRing::new(10), Err(Error::EvenModulus));
    assert_eq!(
        PrimeField32::with_modulus(4_294_967_291),
        Err(Error::ModulusTooLarge { max_bits: 31 })
    );
    assert_eq!(
        PrimeField64::new(two_to(64) + 13),
        Err(Error::ModulusTooLarge { max_bits: 64 })
    );
    assert_eq!(
        PrimeField::<2>::new(two_to(128) + 51),
        Err(Error::ModulusTooLarge { max_bits: 128 })
    );
    assert_eq!(
        BigPrimeField::new(two_to(44497) - 1),
        Err(Error::ModulusTooLarge { max_bits: 32768 })
    );
}

#[test]
fn testing_a_large_modulus_can_be_cancelled() {
    let mut stop = |_: Progress| Err(Cancelled);
    assert_eq!(
        BigPrimeField::new_with(two_to(21701) - 1, &mut stop),
        Err(Error::Cancelled)
    );
}

#[test]
fn a_declared_modulus_is_checked() {
    macro_rules! declared {
        ($field:ty, $text:literal) => {{
            struct Marker;
            impl ConstModulus for Marker {
                type Field = $field;
                const PRIME: &Declared<$field> = &<$field>::declare($text);
            }
            ConstField::<Marker>::new().map(|field| field.order().to_vec())
        }};
    }
    assert_eq!(declared!(PrimeField32, "2"), Ok(vec![2]));
    assert_eq!(declared!(PrimeField32, "0x101"), Ok(vec![257]));
    assert_eq!(declared!(PrimeField32, "561"), Err(Error::CompositeModulus));
    assert_eq!(
        declared!(PrimeField32, "4294967291"),
        Err(Error::ModulusTooLarge { max_bits: 31 })
    );
    assert_eq!(declared!(PrimeField64, "0"), Err(Error::ModulusTooSmall));
    assert_eq!(declared!(PrimeField64, "16"), Err(Error::CompositeModulus));
    assert_eq!(declared!(PrimeField<2>, "thirteen"), Err(Error::NotANumber));
    assert_eq!(
        declared!(PrimeField<2>, "3317044064679887385961981"),
        Err(Error::CompositeModulus)
    );
}

#[test]
fn named_moduli_have_their_defining_forms() {
    let bls = |x: Integer| {
        let r = x.checked_pow(4).unwrap() - x.checked_pow(2).unwrap() + 1;
        (r.clone(), (&x - 1).checked_pow(2).unwrap() * r + x * 3)
    };
    let bn = |c: u32| {
        let u = Integer::from(4_965_661_367_192_848_881_u64);
        u.checked_pow(4).unwrap() * 36
            + u.checked_pow(3).unwrap() * 36
            + u.checked_pow(2).unwrap() * c
            + u * 6
            + 1
    };
    let named = |name: &str| named::modulus(name).unwrap();
    assert_eq!(
        bls(-Integer::from(0xd201_0000_0001_0000_u64)),
        (named("bls12-381-fr"), named("BLS12_381_Fq") * 3)
    );
    assert_eq!(
        bls(0x8508_c000_0000_0001_u64.into()),
        (named("bls12-377-fr"), named("bls12-377-fq") * 3)
    );
    assert_eq!((bn(24), bn(18)), (named("bn254-fq"), named("bn254-fr")));
    assert_eq!(
        named("P-256"),
        two_to(256) - two_to(224) + two_to(192) + two_to(96) - 1
    );
    assert_eq!(named("prime192v1"), two_to(192) - two_to(64) - 1);
    assert_eq!(named("Ed448"), two_to(448) - two_to(224) - 1);
    assert_eq!(named("25519"), two_to(255) - 19);
    assert_eq!(named("goldilocks"), two_to(64) - two_to(32) + 1);
    assert_eq!(named::modulus("thirteen"), None);
    assert_eq!(size_of_val(&named::P256), 0);
    assert_eq!(size_of_val(&named::P256.one()), 32);
}

fn survives_foreign_elements<F: Field>(home: &F, other: &F) {
    let strangers: Vec<F::Elem> = (1..40).map(|n| home.from_i64(-n * 12345)).collect();
    assert!(strangers.iter().any(|a| !other.contains(a)));
    let mut values = strangers.clone();
    for a in &strangers {
        values.push(other.mul(
            &other.sub(&other.add(a, a), &other.neg(a)),
            &other.pow(a, &[77]),
        ));
        values.extend(other.inv(a));
        assert!(other.legendre(a).abs() <= 1 && !other.display(a).to_string().is_empty());
    }
    other.mul_slice(&mut values, &strangers);
    other.inv_slice(&mut values);
    other.dot(&values, &strangers);
}

#[test]
fn foreign_elements_cause_no_panic() {
    survives_foreign_elements(
        &PrimeField32::new(2_147_483_647).unwrap(),
        &PrimeField32::new(13).unwrap(),
    );
    survives_foreign_elements(
        &PrimeField64::new(u64::MAX - 58).unwrap(),
        &PrimeField64::new(2).unwrap(),
    );
    survives_foreign_elements(
        &PrimeField::<2>::new(two_to(127) - 1).unwrap(),
        &PrimeField::new(13).unwrap(),
    );
    let (short, long) = (
        BigPrimeField::new(13).unwrap(),
        BigPrimeField::new(two_to(521) - 1).unwrap(),
    );
    survives_foreign_elements(&short, &long);
    survives_foreign_elements(&long, &short);
}

#[test]
fn a_message_never_holds_a_huge_integer() {
    assert_eq!(Integer::from(-15).brief(), "-15");
    assert_eq!(two_to(1000).brief(), "...205668069376 (1001 bits)");
}
