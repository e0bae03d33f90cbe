//! One suite, run on a ring of each kind.

use ff_poly::ff_core::{
    BigPrimeField, Integer, PrimeField, PrimeField32, PrimeField64, ResidueRing, Ring,
};
use ff_poly::{BinaryField, Error, ExtensionField, Poly, PolyRing};

use crate::naive::{self, Source};

/// On both sides of every cut-off and of the powers of two.
const LENGTHS: [usize; 26] = [
    0, 1, 2, 3, 7, 15, 16, 17, 23, 25, 31, 32, 33, 34, 47, 49, 64, 65, 73, 100, 129, 200, 257, 300,
    520, 1100,
];

/// Runs every check, on polynomials of up to about `most` coefficients.
pub fn suite<R: Ring>(ring: &R, most: usize) {
    let (polys, source) = (PolyRing::new(ring), &mut Source::new(ring));
    for len in LENGTHS.into_iter().filter(|&len| len <= most) {
        check_length(&polys, source, len);
    }
}

pub fn check_length<R: Ring>(polys: &PolyRing<R>, source: &mut Source<R>, len: usize) {
    products(polys, source, len);
    division(polys, source, len + 1);
    let (dense, constant) = (source.poly(len + 1), source.poly(1));
    modular(polys, source, dense);
    if len > 0 && len < 40 {
        let power = polys.monomial(polys.base().one(), len).unwrap();
        modular(polys, source, polys.sub(&power, &constant));
    }
    gcds(polys, source, len);
    points(polys, source, len);
}

fn products<R: Ring>(polys: &PolyRing<R>, source: &mut Source<R>, len: usize) {
    let (ring, a) = (polys.base(), source.poly(len));
    for other in [len, len / 2 + 1, len / 9, 2] {
        let b = source.poly(other);
        assert!(
            polys.mul(&a, &b) == naive::mul(ring, &a, &b),
            "{ring:?}: {len} by {other}"
        );
    }
    let square = naive::mul(ring, &a, &a);
    assert!(polys.square(&a) == square, "{ring:?}: {len}");
    assert!(
        polys.pow(&a, 3).unwrap() == polys.mul(&square, &a),
        "{ring:?}: {len}"
    );
    let twice = polys.scale(&polys.mul(&a, &polys.derivative(&a)), &ring.from_u64(2));
    assert!(polys.derivative(&square) == twice, "{ring:?}: {len}");
}

fn division<R: Ring>(polys: &PolyRing<R>, source: &mut Source<R>, len: usize) {
    for quotient_len in [0, 1, 2, len / 3, len - 1, len, 3 * len + 5] {
        let (b, quotient, remainder) = (
            source.poly(len),
            source.poly(quotient_len),
            source.poly(len - 1),
        );
        let a = polys.add(&polys.mul(&b, &quotient), &remainder);
        assert!(
            polys.div(&a, &b).unwrap() == quotient,
            "{polys:?}: {len}, {quotient_len}"
        );
        assert!(
            polys.modulus(&b).unwrap().reduce(&a) == remainder,
            "{polys:?}: {len}, {quotient_len}"
        );
        assert!(
            polys.div_rem(&a, &b).unwrap() == (quotient, remainder),
            "{polys:?}: {len}, {quotient_len}"
        );
    }
}

fn modular<R: Ring>(polys: &PolyRing<R>, source: &mut Source<R>, f: Poly<R::Elem>) {
    let len = f.coeffs().len();
    let (a, b) = (source.poly(len - 1), source.poly(3 * len + 2));
    let modulus = polys.modulus(&f).unwrap();
    let mul = |a: &_, b: &_| polys.rem(&polys.mul(a, b), &f).unwrap();
    assert!(modulus.mul(&a, &b) == mul(&a, &b), "{polys:?}: {len}");
    assert!(modulus.square(&a) == mul(&a, &a), "{polys:?}: {len}");

    let linear = source.poly(2);
    let exponent: u64 = if len < 40 { 0xb00f_73d5 } else { 0x1c2b };
    for base in [&a, &polys.x(), &polys.try_monic(&linear).unwrap(), &linear] {
        let expected = (0..32).rfold(polys.one(), |power, bit| {
            let square = mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                mul(&square, base)
            } else {
                square
            }
        });
        assert!(
            modulus.pow(base, &[exponent, 0]) == expected,
            "{polys:?}: {len}"
        );
    }
    assert!(modulus.pow_x(&[]) == modulus.reduce(&polys.one()));

    let g = source.poly(11);
    let horner = |sum, c: &R::Elem| polys.add(&mul(&sum, &b), &polys.constant(c.clone()));
    let expected = modulus.reduce(&g.coeffs().iter().rfold(Poly::zero(), horner));
    assert!(modulus.compose(&g, &b) == expected, "{polys:?}: {len}");
}

fn gcds<R: Ring>(polys: &PolyRing<R>, source: &mut Source<R>, len: usize) {
    let mut pairs = Vec::new();
    for (common, other) in [(1, len), (len / 3 + 1, len / 2), (2, 0)] {
        let common = source.poly(common);
        pairs.push([len, other].map(|len| polys.mul(&common, &source.poly(len))));
    }
    // Quotients of uneven degrees, some of them large.
    let mut uneven = [source.poly(3), Poly::zero()];
    for quotient_len in [2, 3, 2, 2, 9, 2, 4, 2, len / 5 + 2, 2, 2, 5]
        .into_iter()
        .cycle()
    {
        if uneven[0].coeffs().len() >= len {
            break;
        }
        let [a, b] = uneven;
        uneven = [polys.add(&polys.mul(&a, &source.poly(quotient_len)), &b), a];
    }
    pairs.push(uneven);

    for [a, b] in pairs {
        let (gcd, s, t) = polys.try_xgcd(&b, &a).unwrap();
        assert!(
            gcd == naive::gcd(polys.base(), &a, &b).unwrap(),
            "{polys:?}: {len}"
        );
        assert!(gcd == polys.try_gcd(&a, &b).unwrap(), "{polys:?}: {len}");
        assert!(
            gcd == polys.add(&polys.mul(&s, &b), &polys.mul(&t, &a)),
            "{polys:?}: {len}"
        );
        for (cofactor, other) in [(s, a), (t, b)] {
            let most = other
                .coeffs()
                .len()
                .saturating_sub(gcd.coeffs().len())
                .max(1);
            assert!(cofactor.coeffs().len() <= most, "{polys:?}: {len}");
        }
    }
}

fn points<R: Ring>(polys: &PolyRing<R>, source: &mut Source<R>, len: usize) {
    let (ring, a) = (polys.base(), source.poly(len));
    for count in [len / 3, len + len / 2 + 1] {
        let points = source.elements(count);
        let expected: Vec<_> = points
            .iter()
            .map(|point| naive::eval(ring, &a, point))
            .collect();
        assert!(
            polys.eval_many(&a, &points) == expected,
            "{ring:?}: {len} at {count}"
        );
    }

    let roots = source.elements(len);
    let linear = |c| Poly::new(ring, vec![c, ring.one()]);
    let factors: Vec<_> = roots.iter().map(|root| linear(ring.neg(root))).collect();
    let expected = factors.iter().fold(polys.one(), |product, factor| {
        naive::mul(ring, factor, &product)
    });
    assert!(polys.from_roots(&roots) == expected, "{ring:?}: {len}");
    assert!(polys.product(&factors) == expected, "{ring:?}: {len}");

    let shift = source.poly(1).into_coeffs().remove(0);
    let moved: Vec<_> = roots.iter().map(|root| ring.sub(root, &shift)).collect();
    assert!(
        polys.taylor_shift(&expected, &shift) == polys.from_roots(&moved),
        "{ring:?}: {len}"
    );
    assert!(polys.eval(&a, &shift) == naive::eval(ring, &a, &shift));
}

fn number(text: &str) -> Integer {
    text.parse().unwrap()
}

#[test]
pub fn fields_below_31_bits() {
    // 257 has transforms only up to that length.
    for p in [2, 3, 257, 998_244_353, 2_013_265_921, 2_147_483_647] {
        suite(&PrimeField32::new(p).unwrap(), 1100);
    }
}

#[test]
pub fn fields_below_64_bits() {
    for p in [
        "2",
        "65537",
        "63*2^44+1",
        "5*2^55+1",
        "2^61-1",
        "2^64-2^32+1",
        "2^64-59",
    ] {
        suite(&PrimeField64::new(number(p)).unwrap(), 1100);
    }
}

#[test]
pub fn fields_of_several_limbs() {
    suite(
        &PrimeField::<4>::new(number("2^256-2^32-977")).unwrap(),
        200,
    );
    suite(&PrimeField::<4>::new(number("2^104-17")).unwrap(), 65);
    suite(&BigPrimeField::new(number("2^521-1")).unwrap(), 65);
    suite(&ResidueRing::new(number("(2^61-1)*(2^89-1)")).unwrap(), 100);
}

#[test]
fn extension_fields() {
    for (p, degree, most) in [(3, 2, 200), (u64::MAX - 58, 3, 73), (5, 9, 49)] {
        let prime_field = PrimeField64::new(p).unwrap();
        suite(
            &ExtensionField::of_degree(&prime_field, degree).unwrap(),
            most,
        );
    }
    let binary = BinaryField::of_degree(8).unwrap();
    suite(&binary, 49);
    let (polys, source) = (PolyRing::new(&binary), &mut Source::new(&binary));
    division(&polys, source, 1100);
    let (f, g) = (source.poly(1100), source.poly(1099));
    assert!(polys.modulus(&f).unwrap().square(&g) == polys.rem(&polys.square(&g), &f).unwrap());
    let (gcd, s, t) = polys.xgcd(&polys.mul(&f, &g), &polys.square(&f));
    assert!(gcd == polys.monic(&f));
    assert!(gcd == polys.mul(&f, &polys.add(&polys.mul(&s, &g), &polys.mul(&t, &f))));
}

#[test]
fn gcds_past_the_highest_cut_offs() {
    for p in [2, 2_147_483_647] {
        let field = PrimeField32::new(p).unwrap();
        gcds(&PolyRing::new(&field), &mut Source::new(&field), 2700);
    }
}

#[test]
fn a_gcd_over_a_composite_modulus_fails_as_euclid_does() {
    let ring = ResidueRing::new(1009 * 1013).unwrap();
    let (polys, mut source) = (PolyRing::new(&ring), Source::new(&ring));
    let (mut failures, mut successes) = (0, 0);
    for len in (5..600).step_by(17) {
        let (a, b) = (source.poly(len + 1), source.poly(len));
        let expected = naive::gcd(&ring, &a, &b);
        *if expected.is_ok() {
            &mut successes
        } else {
            &mut failures
        } += 1;
        assert_eq!(
            polys.try_gcd(&a, &b),
            expected.map_err(Error::from),
            "{len}"
        );
    }
    assert!(failures > 5 && successes > 5);
}

/// The square of `c (1 + x + ... + x^(len-1))`, for the `c` whose products are the largest.
fn largest_sums<R: Ring>(ring: &R, largest: R::Elem, len: usize) {
    let square = PolyRing::new(ring).square(&Poly::new(ring, vec![largest.clone(); len]));
    assert_eq!(square.degree(), Some(2 * len - 2));
    for (i, c) in square.coeffs().iter().enumerate() {
        let terms = ring.from_u64((i + 1).min(2 * len - 1 - i) as u64);
        assert_eq!(
            *c,
            ring.mul(&terms, &ring.square(&largest)),
            "{ring:?}: {i}"
        );
    }
}

#[test]
fn the_primes_hold_the_largest_sums_at_every_size() {
    for bits in (8..=64).chain([65, 92, 93, 104, 105, 117, 118, 128, 1024]) {
        let below = |offset| Integer::from(2).checked_pow(bits).unwrap() - Integer::from(offset);
        let radix = Integer::from(2)
            .checked_pow(bits.next_multiple_of(64))
            .unwrap();
        // The element that is stored as p - 1.
        fn largest<R: Ring>(ring: &R, radix: &Integer) -> R::Elem {
            ring.neg(&ring.try_inv(&ring.from_integer(radix).unwrap()).unwrap())
        }
        for len in [128, 1024, 4096] {
            match (1..200).find_map(|offset| PrimeField64::new(below(offset)).ok()) {
                Some(field) => largest_sums(&field, largest(&field, &radix), len),
                None => {
                    let ring = ResidueRing::new(below(1)).unwrap();
                    largest_sums(&ring, largest(&ring, &radix), len);
                }
            }
        }
    }
}

/// Lengths that just fill a transform, that wrap around it, and that leave much of it empty.
fn whole_products<R: Ring>(ring: &R) {
    let (polys, source) = (PolyRing::new(ring), &mut Source::new(ring));
    for (len, other) in [(512, 513), (513, 513), (1023, 130), (289, 289), (700, 500)] {
        let (a, b) = (source.poly(len), source.poly(other));
        assert!(
            polys.mul(&a, &b) == naive::mul(ring, &a, &b),
            "{ring:?}: {len}"
        );
        assert!(
            polys.square(&b) == naive::mul(ring, &b, &b),
            "{ring:?}: {other}"
        );
    }
    let len = (1 << 16) + 1;
    let minus_ones = Poly::new(ring, vec![ring.neg(&ring.one()); len as usize]);
    let counts = (1..2 * len).map(|i| ring.from_u64(i.min(2 * len - i)));
    let expected = Poly::new(ring, counts.collect());
    assert!(polys.mul(&minus_ones, &minus_ones.clone()) == expected);
    assert!(polys.square(&minus_ones) == expected);
}

#[test]
fn long_products_in_word_fields() {
    whole_products(&PrimeField32::new(i32::MAX as u32).unwrap());
    whole_products(&PrimeField64::new(u64::MAX - 58).unwrap());
    whole_products(&PrimeField32::new((16_380 << 16) + 1).unwrap());
    whole_products(&PrimeField64::new(998_244_353).unwrap());
}
