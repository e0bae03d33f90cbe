//! The kernels that replace crypto-bigint's give its answers.

use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{U64, U256, U512, Uint};
use ff_core::internal::scan;
use ff_core::{Field, Fp, Integer, PrimeField, Ring, named};

use crate::on_both_kernels;

fn compare<const L: usize>(name: &str) {
    let field = PrimeField::<4>::new(named::modulus(name).unwrap()).unwrap();
    let value = |a| field.to_uint::<L>(&a).unwrap();
    let p = value(field.from_i64(-1))
        .wrapping_add(&Uint::ONE)
        .to_odd()
        .unwrap();
    let theirs = |a| FixedMontyForm::new(&value(a), &FixedMontyParams::new_vartime(p));
    for i in 0..300 {
        let (a, b) = (
            scan::scattered(&field, i),
            field.pow(&field.from_i64(-2), &[i]),
        );
        assert_eq!(value(field.mul(&a, &b)), (theirs(a) * theirs(b)).retrieve());
        for x in [a, b, field.sub(&b, &field.from_u64(i | 1 << 20))] {
            assert_eq!(value(field.square(&x)), theirs(x).square().retrieve());
            assert_eq!(
                value(field.inv(&x).unwrap()),
                theirs(x).invert().unwrap().retrieve()
            );
            assert_eq!(field.legendre(&x), value(x).jacobi_symbol(&p) as i8);
            assert_eq!(field.from_uint(&value(x)), Some(x));
        }
    }
}

#[test]
fn products_inverses_and_symbols_agree() {
    on_both_kernels(|| {
        ["secp256k1", "p224", "bls12-381-fr"]
            .into_iter()
            .for_each(compare::<{ U256::LIMBS }>)
    });
}

#[test]
fn conversions_refuse_what_does_not_fit() {
    let field = PrimeField::<4>::new(named::modulus("p256").unwrap()).unwrap();
    assert_eq!(field.from_uint(&U256::MAX), None);
    assert_eq!(field.from_uint(&U512::ONE.shl(256)), None);
    assert_eq!(field.to_uint::<{ U64::LIMBS }>(&field.one()), None);
}

#[test]
fn typed_elements_and_integers_convert() {
    type F = Fp<named::P256>;
    let p = named::modulus("p256").unwrap();
    let wide =
        U256::from_be_hex("ffffffff00000001000000000000000000000000ffffffffffffffffffffffff");
    assert_eq!((Integer::from(wide), p.to_uint()), (p.clone(), Some(wide)));
    assert_eq!((p.to_uint(), (-p).to_uint()), (None::<U64>, None::<U512>));

    let largest = wide.wrapping_sub(&U256::ONE);
    assert_eq!(F::from_uint(&largest), Some(F::from(-1)));
    assert_eq!(F::from(-1).to_uint(), Some(largest));
    assert_eq!(F::from_uint(&U512::from_u8(7)), Some(F::from(7)));
    assert_eq!(F::from_uint(&U64::MAX), Some(F::from(u64::MAX)));
    assert_eq!(F::from_uint(&wide), None);
    assert_eq!(F::from_uint(&U512::ONE.shl(256)), None);
    assert_eq!(F::from(1).to_uint(), None::<U64>);
    assert_eq!(
        named::KYBER.to_uint(&named::KYBER.from_i64(-1)),
        Some(U64::from_u16(3328))
    );
}
