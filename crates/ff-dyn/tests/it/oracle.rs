//! Arithmetic on the digits of elements' numbers, which uses none of the field types.

use ff_dyn::{Field, Integer};

fn digits(field: &Field, a: &Integer) -> Vec<Integer> {
    let (p, mut rest) = (field.characteristic(), a.clone());
    let next = |_| {
        let digit = &rest % p;
        rest /= p;
        digit
    };
    (0..field.degree()).map(next).collect()
}

fn number(field: &Field, digits: &[Integer]) -> Integer {
    let p = field.characteristic();
    let append = |high: Integer, digit: &Integer| high * p + digit.checked_rem_euclid(p).unwrap();
    digits.iter().rev().fold(0.into(), append)
}

pub fn add(field: &Field, a: &Integer, b: &Integer) -> Integer {
    let pairs = digits(field, a).into_iter().zip(digits(field, b));
    number(field, &Vec::from_iter(pairs.map(|(a, b)| a + b)))
}

pub fn mul(field: &Field, a: &Integer, b: &Integer) -> Integer {
    let (k, b) = (field.degree(), digits(field, b));
    let mut product = vec![Integer::from(0); 2 * k - 1];
    for (i, a) in digits(field, a).iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            product[i + j] += a * b;
        }
    }
    while product.len() > k {
        let top = product.pop().unwrap() % field.characteristic();
        let start = product.len() - k;
        for (c, m) in product[start..].iter_mut().zip(field.modulus().unwrap()) {
            *c -= &top * m;
        }
    }
    number(field, &product)
}

pub fn neg(field: &Field, a: &Integer) -> Integer {
    mul(field, a, &(field.characteristic() - 1))
}

pub fn pow(field: &Field, a: &Integer, n: u64) -> Integer {
    (0..n).fold(1.into(), |power, _| mul(field, &power, a))
}

/// The polynomial with these `coefficients`, from the constant term up, at `x`.
pub fn evaluate(field: &Field, coefficients: &[Integer], x: &Integer) -> Integer {
    let step = |value, c| add(field, &mul(field, &value, x), c);
    coefficients.iter().rev().fold(0.into(), step)
}
