//! One-line use on the field types of other crates, against those crates' own square roots.

use ark_ff::Field as _;
use pasta_curves::group::ff;
use rth_root::Plan;
use rth_root::ff_core::internal::laws::check_prime_field;
use rth_root::ff_core::{ArkField, FfField};

fn check_ff<T: ff::PrimeField>() {
    check_prime_field(&FfField::<T>::new());
    let plan = Plan::new(&FfField::new(), 2).unwrap();
    let mut a = T::ZERO;
    for _ in 0..30 {
        let ours = rth_root::sqrt(&FfField::new(), &a);
        let theirs: Option<T> = a.sqrt().into();
        assert!(ours == theirs || ours == theirs.map(|root| -root));
        assert_eq!(plan.root(&a), ours);
        a = a.cube() + T::from(0x1234_5678_9abc);
    }
    assert_eq!(
        rth_root::sqrt(&FfField::new(), &T::from(257 * 257)),
        Some(T::from(257))
    );
    assert_eq!(
        rth_root::root(&FfField::new(), 3, &T::from(8)),
        Ok(Some(T::from(2)))
    );
}

#[test]
fn pasta_is_little_endian() {
    check_ff::<pasta_curves::Fp>();
}

#[test]
fn p256_is_big_endian() {
    check_ff::<p256::Scalar>();
}

#[test]
fn ark_bls12_381() {
    check_prime_field(&ArkField::<ark_bls12_381::Fr>::new());
    let values: Vec<_> = (0..30u64)
        .map(|i| ark_bls12_381::Fr::from(i).pow([1001]))
        .collect();
    let batch = Plan::new(&ArkField::new(), 2).unwrap().root_many(&values);
    for (a, from_batch) in values.iter().zip(batch) {
        let least = a.sqrt().map(|root| root.min(-root));
        assert_eq!(rth_root::sqrt(&ArkField::new(), a), least);
        assert_eq!(
            rth_root::sze::root(&ArkField::new(), 2, a, &mut ()),
            Ok(least)
        );
        assert_eq!(from_batch, least);
    }
}
