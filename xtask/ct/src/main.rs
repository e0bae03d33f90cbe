//! Computes with values that valgrind treats as secret. `ct-probe` lists the cases, and
//! `ct-probe KERNEL CASE` runs one.

mod valgrind;

use ff_core::internal::cpu;
use ff_core::subtle::{ConditionallySelectable, ConstantTimeEq, CtOption};
use ff_core::{FixedWidth, Integer, PrimeField, PrimeField32, PrimeField64, ct, named};
use valgrind::{public, secret};

fn modulus(text: &str) -> Integer {
    named::modulus(text).unwrap_or_else(|| text.parse().expect("an expression"))
}

/// A case in a named field, or in a field of this type that is built at run time.
macro_rules! case {
    ($check:ident, $constant:ident) => {
        (
            concat!(stringify!($check), "/named::", stringify!($constant)),
            || $check(&named::$constant),
        )
    };
    ($check:ident, $type:ty, $p:literal) => {
        (concat!(stringify!($check), "/", $p), || {
            $check(&<$type>::new(modulus($p)).expect("a prime"))
        })
    };
}

/// Every kind of field, with 2-adicities from 1 to 192, and moduli with and without a spare bit.
const CASES: &[(&str, fn())] = &[
    case!(constant_time, PrimeField32, "kyber"),
    case!(constant_time, PrimeField32, "babybear"),
    case!(constant_time, PrimeField64, "2^61-1"),
    case!(constant_time, PrimeField64, "goldilocks"),
    case!(constant_time, PrimeField64, "2^64-59"),
    case!(constant_time, PrimeField<2>, "2^127-1"),
    case!(constant_time, PrimeField<4>, "secp256k1"),
    case!(constant_time, PrimeField<4>, "25519"),
    case!(constant_time, PrimeField<4>, "bls12-381-fr"),
    case!(constant_time, PrimeField<4>, "p224"),
    case!(constant_time, PrimeField<4>, "stark"),
    case!(constant_time, PrimeField<4>, "pallas"),
    case!(constant_time, PrimeField<6>, "bls12-377-fq"),
    case!(constant_time, PrimeField<6>, "p384"),
    case!(constant_time, PrimeField<10>, "4*3^402+1135"),
    case!(constant_time, BABYBEAR),
    case!(constant_time, GOLDILOCKS),
    case!(constant_time, P256),
    case!(constant_time, SECP256K1),
    case!(constant_time, BLS12_381_FR),
    case!(constant_time, BLS12_381_FQ),
    case!(constant_time, P521),
    ("constant_time/Fp<P256>", || {
        constant_time(&named::P256.typed())
    }),
    case!(variable_time, PrimeField<4>, "p224"),
    case!(variable_time, PrimeField<4>, "secp256k1"),
    case!(variable_time_inverse, PrimeField<4>, "p256"),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [kernel, name] = &arguments[..] else {
        return CASES.iter().for_each(|(name, _)| println!("{name}"));
    };
    cpu::force_portable(kernel == "portable");
    assert_eq!(
        cpu::has_adx(),
        kernel == "adx",
        "this build does not run the {kernel} kernel"
    );
    let (_, run) = CASES
        .iter()
        .find(|(case, _)| case == name)
        .expect("a listed case");
    run();
}

fn constant_time<F: FixedWidth>(field: &F) {
    let plan = ct::Plan::new(field);
    let (z, v) = (plan.nonresidue(), field.from_u64(7));
    let square = field.square(&field.from_u64(1234));
    for (a, is_square) in [
        (square, true),
        (field.mul(&square, &z), false),
        (field.zero(), true),
    ] {
        let squared = |root: CtOption<_>| public(root).into_option().map(|x| field.square(&x));
        assert_eq!(squared(ct::sqrt(field, &secret(a))), is_square.then_some(a));
        assert_eq!(squared(plan.sqrt(&secret(a))), is_square.then_some(a));

        let (found, root) = public(plan.sqrt_ratio(&secret(field.mul(&a, &v)), &secret(v)));
        assert_eq!(bool::from(found), is_square);
        assert_eq!(
            field.square(&root),
            if is_square { a } else { field.mul(&a, &z) }
        );

        let is_equal = secret(a).ct_eq(&secret(square));
        let chosen = public(F::Elem::conditional_select(
            &secret(z),
            &secret(v),
            is_equal,
        ));
        assert_eq!(chosen, if a == square { v } else { z });

        assert_eq!(
            public(ct::inv(field, &secret(a))).into_option(),
            field.inv(&a)
        );
    }

    // 157 bytes are more than two elements of any field here, and no whole number of words.
    let all_ones = field.sub(&field.pow(&field.from_u64(2), &[8 * 157]), &field.one());
    for reduce in [ct::reduce_be_bytes, ct::reduce_le_bytes] {
        assert_eq!(public(reduce(field, &secret([0xff; 157]))), all_ones);
    }
}

/// The control: a check that passes this proves nothing.
fn variable_time<F: FixedWidth>(field: &F) {
    let square = field.square(&field.from_u64(1234));
    assert_eq!(
        public(rth_root::sqrt(field, &secret(square))),
        Some(field.from_u64(1234))
    );
}

/// The control for inversion.
fn variable_time_inverse<F: FixedWidth>(field: &F) {
    let inverse = public(field.inv(&secret(field.from_u64(1234))));
    assert!(inverse.is_some());
}
