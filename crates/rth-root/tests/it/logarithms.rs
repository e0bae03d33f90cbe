//! Orders and logarithms in fields, against brute force and planted exponents.

use rth_root::Error;
use rth_root::ff_core::{BigPrimeField, Cancelled, Field, Integer, PrimeField64, Progress, Ring};
use rth_root::ff_poly::BinaryField;

use crate::{integer, primes_below};

fn check_every_pair<F: Field>(field: &F) {
    let size = field.order()[0];
    let element = |i| field.from_words(&[i]).unwrap();
    assert_eq!(
        rth_root::order_of(field, &field.zero()),
        Err(Error::NotAUnit)
    );
    for base in (1..size).map(element) {
        let mut powers = vec![field.one()];
        while !field.is_one(&field.mul(powers.last().unwrap(), &base)) {
            powers.push(field.mul(powers.last().unwrap(), &base));
        }
        assert_eq!(rth_root::order_of(field, &base), Ok(powers.len().into()));
        for a in (0..size).map(element) {
            let log = powers.iter().position(|power| *power == a);
            assert_eq!(rth_root::log(field, &base, &a), Ok(log.map(Integer::from)));
        }
    }
}

#[test]
fn small_fields_agree_with_brute_force() {
    primes_below(42).for_each(|p| check_every_pair(&PrimeField64::new(p).unwrap()));
    (1..=6).for_each(|k| check_every_pair(&BinaryField::of_degree(k).unwrap()));
}

#[test]
fn large_primes_of_the_order_are_walked() {
    // The least prime above 2^28, once and twice in p-1.
    let r = 268_435_459u64;
    for step in [r, r * r] {
        let field = (1..).find_map(|k| PrimeField64::new(k * step + 1).ok());
        let field = field.unwrap();
        let (base, order) = (rth_root::generator(&field).unwrap(), field.order()[0] - 1);
        for x in (1..40u64)
            .map(|i| i.wrapping_mul(0x1234_5679_9abc_def1) % order)
            .chain([r])
        {
            let a = field.pow(&base, &[x]);
            assert_eq!(rth_root::log(&field, &base, &a), Ok(Some(x.into())));
        }
        let (a, mut stop) = (field.pow(&base, &[12345]), |_: Progress| Err(Cancelled));
        let stopped = rth_root::log_with(&field, &base, &a, &[], &mut stop);
        assert_eq!(stopped, Err(Error::Cancelled));
    }
}

#[test]
fn only_the_primes_of_the_order_matter() {
    // No budget splits this factor of p-1.
    let (r, s) = (integer("2^127-1"), integer("2^521-1"));
    let step = &r * &s * 6;
    let field = (1..).find_map(|k| BigPrimeField::new(&step * k + 1).ok());
    let field = field.unwrap();
    let cube_root = rth_root::unity(&field, 3).unwrap();
    assert_eq!(rth_root::order_of(&field, &cube_root), Ok(3.into()));
    let square = field.square(&cube_root);
    assert_eq!(
        rth_root::log(&field, &cube_root, &square),
        Ok(Some(2.into()))
    );
    assert_eq!(
        rth_root::log(&field, &cube_root, &field.from_u64(2)),
        Ok(None)
    );

    let (base, known) = (rth_root::unity(&field, &r).unwrap(), [r.clone()]);
    assert_eq!(
        rth_root::order_of_with(&field, &base, &known, &mut ()),
        Ok(r.clone())
    );
    let log = rth_root::log_with(&field, &base, &field.square(&base), &known, &mut ());
    assert_eq!(log, Err(Error::OrderPrimeTooLarge(r)));
}
