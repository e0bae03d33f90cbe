//! Each foreign type must answer as our own field does, whose modulus is written out here.

mod transcript;

use ark_ff::{Fp64, MontBackend, MontConfig};
use crypto_bigint::modular::{BoxedMontyForm, BoxedMontyParams, ConstMontyForm};
use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{BoxedUint, U64, U192, const_monty_params};
use ff_core::{ArkField, ConstMontyField, FfField, MontyField, ff_0_13};
use ff_core::{BigPrimeField, Element, Error, Field, Integer, Ring};
use k256::elliptic_curve::{ff, hazmat::FieldArithmetic};
use transcript::{Disguise, Transcript};

type BaseField<C> = <C as FieldArithmetic>::FieldElement;

const PALLAS: &str = "2^254 + 0x224698fc094cf91b992d30ed00000001";
const P192: &str = "2^192 - 2^64 - 1";

fn check<F: Field<Prime = F>>(field: &F, p: &str, disguise: Disguise<'_, F::Elem>) {
    let ours = BigPrimeField::new(p.parse::<Integer>().unwrap()).unwrap();
    let [lines, expected] = [
        Transcript::of(field, disguise),
        Transcript::of(&ours, &Clone::clone),
    ];
    assert_eq!(lines.len(), expected.len());
    lines
        .iter()
        .zip(&expected)
        .for_each(|(line, expected)| assert_eq!(line, expected));
}

fn check_ff<T: ff::PrimeField>(p: &str) {
    // More sums than k256 can multiply without reducing them.
    let disguise = |a: &T| (0..6).fold(*a, |a, _| a + -T::ONE + T::ONE);
    check(&FfField::<T>::new(), p, &disguise);
    let mut a = T::from(4);
    for _ in 0..8 {
        let ours = rth_root::sqrt(&FfField::new(), &a);
        assert_eq!(ours.is_some(), bool::from(a.sqrt().is_some()));
        assert!(ours.is_none_or(|x| x.square().to_repr().as_ref() == a.to_repr().as_ref()));
        a = (a + T::from(0x1234_5678_9abc)).cube();
    }
}

#[test]
fn k256_leaves_sums_unreduced() {
    type Lazy = BaseField<k256::Secp256k1>;
    assert_ne!(-Lazy::ONE + Lazy::ONE, Lazy::ZERO);
    check_ff::<Lazy>("2^256 - 2^32 - 977");
    let field = FfField::new();
    assert_eq!(
        Element::new(&field, -Lazy::ONE + Lazy::ONE),
        Element::new(&field, Lazy::ZERO)
    );
    ff_core::internal::laws::check_prime_field(&FfField::<Lazy>::new());
}

#[test]
fn p256_is_big_endian() {
    check_ff::<BaseField<p256::NistP256>>("2^256 - 2^224 + 2^192 + 2^96 - 1");
}

#[test]
fn p384() {
    check_ff::<BaseField<p384::NistP384>>("2^384 - 2^128 - 2^96 + 2^32 - 1");
}

#[test]
fn p521_does_not_fill_its_words() {
    check_ff::<BaseField<p521::NistP521>>("2^521 - 1");
}

#[test]
fn pasta_is_little_endian() {
    check_ff::<pasta_curves::Fp>(PALLAS);
}

#[test]
fn pasta_on_the_older_ff() {
    let one = pasta_curves_0_5::Fp::one();
    check(
        &ff_0_13::FfField::<pasta_curves_0_5::Fp>::new(),
        PALLAS,
        &|a| a - one + one,
    );
}

#[test]
fn ark_bls12_381() {
    let p = "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
    let one = ark_bls12_381::Fr::from(1);
    check(&ArkField::<ark_bls12_381::Fr>::new(), p, &|a| {
        *a - one + one
    });
}

#[test]
fn ark_in_one_word() {
    #[derive(MontConfig)]
    #[modulus = "998244353"]
    #[generator = "3"]
    struct Small;
    check(
        &ArkField::<Fp64<MontBackend<Small, 1>>>::new(),
        "998244353",
        &Clone::clone,
    );
}

// All the primes of p - 1 are small, so the paper's method solves polynomials here.
const_monty_params!(
    Proth191,
    U192,
    "600000000000000000000000000000000000000000000001"
);
const_monty_params!(Fifteen, U64, "000000000000000f");

#[test]
fn montgomery_forms() {
    let disguise: Disguise<'_, ConstMontyForm<Proth191, { U192::LIMBS }>> = &Clone::clone;
    check(&ConstMontyField::new().unwrap(), "3*2^189 + 1", disguise);

    let p = U192::from_be_hex("fffffffffffffffffffffffffffffffeffffffffffffffff");
    let params = BoxedMontyParams::new(BoxedUint::from(p).to_odd().unwrap());
    check(
        &MontyField::<BoxedMontyForm>::new(&params).unwrap(),
        P192,
        &Clone::clone,
    );
}

#[test]
fn montgomery_forms_with_the_wrong_modulus() {
    let composite = ConstMontyField::<Fifteen, { U64::LIMBS }>::new();
    assert_eq!(composite, Err(Error::CompositeModulus));

    let params = |p: u8| FixedMontyParams::new(U192::from(p).to_odd().unwrap());
    let field = |p| MontyField::<FixedMontyForm<{ U192::LIMBS }>>::new(&params(p));
    let element = |n: u8, p| FixedMontyForm::new(&n.into(), &params(p));
    assert_eq!(field(15), Err(Error::CompositeModulus));
    assert_eq!(field(1), Err(Error::ModulusTooSmall));
    for (p, root) in [(17, 6), (41, 17)] {
        assert_eq!(
            rth_root::sqrt(&field(p).unwrap(), &element(2, p)),
            Some(element(root, p))
        );
    }
    let (field, foreign) = (field(17).unwrap(), element(0, 41));
    assert_eq!(
        rth_root::root(&field, 2, &foreign),
        Err(rth_root::Error::ForeignElement)
    );
    assert!(field.contains(&field.mul(&foreign, &field.one())));
}
