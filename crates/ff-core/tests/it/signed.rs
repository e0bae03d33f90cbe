//! The arithmetic of `Integer`, against num-bigint.

use ff_core::{Error, Integer, NotInvertible, PrimeField64, Ring};
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Euclid, Signed};

/// Both signs of the values at the edges of one, two and more words.
fn pairs() -> Vec<(Integer, BigInt)> {
    let powers = [0_u32, 1, 3, 63, 64, 127, 128, 192, 700].map(|bits| BigInt::from(1) << bits);
    let near = powers.iter().flat_map(|n| [n - 1, n.clone(), n * 15 + 6]);
    near.flat_map(|n: BigInt| [-&n, n])
        .map(|n| (ours(&n), n))
        .collect()
}

fn ours(n: &BigInt) -> Integer {
    n.to_string().parse().unwrap()
}

#[test]
fn division_and_gcd() {
    let pairs = pairs();
    for ((a, x), (b, y)) in pairs.iter().flat_map(|a| pairs.iter().map(move |b| (a, b))) {
        assert_eq!(a.gcd(b), ours(&x.gcd(y)));
        let checked = [
            a.checked_div(b),
            a.checked_rem(b),
            a.checked_div_euclid(b),
            a.checked_rem_euclid(b),
        ];
        if b.is_zero() {
            assert_eq!(checked, [None, None, None, None]);
            continue;
        }
        let expected = [x / y, x % y, x.div_euclid(y), x.rem_euclid(y)].map(|n| ours(&n));
        assert_eq!([a / b, a.clone() % b], expected[..2]);
        assert_eq!(checked, expected.map(Some), "{a} by {b}");
    }
}

#[test]
fn shifts() {
    for (a, x) in pairs() {
        for count in [0, 1, 2, 63, 64, 65, 127, 128, 129, 192, 193, 700, 1000] {
            assert_eq!(&a << count, ours(&(&x << count)));
            assert_eq!(&a >> count, ours(&(&x >> count)), "{a} >> {count}");
        }
        assert_eq!(&a >> usize::MAX, (-i8::from(a.is_negative())).into());
        assert_eq!(a.checked_shl(usize::MAX).is_some(), a.is_zero());
    }
    let bits = |count| Integer::from(1).checked_shl(count).map(|n| n.bits());
    assert_eq!(bits(Integer::MAX_BITS - 1), Some(Integer::MAX_BITS));
    assert_eq!(bits(Integer::MAX_BITS), None);
}

#[test]
fn assignments_sums_and_products() {
    let mut n: Integer = (1..=5).product();
    n += [1, 2, 4].map(Integer::from).iter().sum::<Integer>();
    n <<= 3;
    n -= 16;
    n *= 3;
    n /= 7;
    n >>= 1;
    n %= 100;
    assert_eq!(n, 14.into());
}

#[test]
fn bytes_and_digits() {
    for (a, x) in pairs() {
        let (mut bytes, magnitude) = (x.to_bytes_le().1, ours(&x.abs()));
        assert_eq!(
            (Integer::from_le_bytes(&bytes), a.abs()),
            (magnitude.clone(), magnitude)
        );
        bytes.truncate(a.bits().div_ceil(8));
        assert_eq!(a.to_le_bytes(), bytes);
        bytes.reverse();
        assert_eq!(a.to_be_bytes(), bytes);
        assert_eq!(Integer::from_be_bytes(&bytes), a.abs());
        for radix in [2, 10, 16, 36] {
            assert_eq!(
                Integer::from_str_radix(&x.to_str_radix(radix), radix).as_ref(),
                Ok(&a)
            );
        }
    }
    // Around each word of decimal digits, and past the last that is read on the stack.
    for zeros in 0..250 {
        let power = Integer::from(10).checked_pow(zeros).unwrap();
        let [below, exact] = [("0", "9"), ("1", "0")].map(|(first, rest)| {
            Integer::from_str_radix(&(first.to_owned() + &rest.repeat(zeros as usize)), 10)
        });
        assert_eq!((below, exact), (Ok(&power - 1), Ok(power)));
    }
    assert_eq!(Integer::from_str_radix("+00Ff", 16), Ok(255.into()));
    let refused = ["", "-", "+-1", "1_0", " 1", "0x1", "2^3", "a", "٣"].map(|text| (text, 10));
    for (text, radix) in refused.into_iter().chain([("0", 0), ("0", 1), ("1", 37)]) {
        assert_eq!(
            Integer::from_str_radix(text, radix),
            Err(Error::NotDigits { radix })
        );
    }
    let long = "9".repeat(Integer::MAX_BITS / 3);
    assert_eq!(
        Integer::from_str_radix(&long, 10),
        Err(Error::IntegerTooLarge)
    );
}

#[test]
fn as_an_exponent() {
    let f = PrimeField64::new(13).unwrap();
    let power = |a, n: Integer| f.pow_integer(&f.from_u64(a), &n).map(|a| f.to_u64(&a));
    // 2^100 is 4 modulo 12.
    assert_eq!(power(2, Integer::from(1) << 100), Ok(3));
    assert_eq!(power(2, Integer::from(-1) << 100), Ok(9));
    assert_eq!(power(0, 0.into()), Ok(1));
    assert_eq!(power(0, (-1).into()), Err(NotInvertible::ZERO));
}
