//! The suite of laws that every ring and field passes, for the tests of your own. It needs the
//! feature `laws`.
//!
//! ```
//! ff_core::laws::check(&ff_core::named::KYBER);
//! ```
//!
//! Each method, required or overridden, is held to schoolbook arithmetic in num-bigint, on a fixed
//! sample of elements: those at the edges of words and of the order, and some spread over the field.
//! So the suite finds faults, and proves nothing. A later release may check more laws.

mod field;
pub(crate) mod kernels;
mod oracle;
mod slices;

use alloc::vec::Vec;
use alloc::{format, vec};

use num_bigint::BigUint;
use oracle::{Oracle, big};

use crate::integer::{is_probable_prime, to_ubig};
use crate::{Error, Field, Integer, Ring, scan};

/// The most operands whose pairs are all tried, divided by the degree.
const PAIRED: usize = 96;

struct Suite<'a, R: Ring> {
    ring: &'a R,
    oracle: Oracle,
    values: Vec<R::Elem>,
}

/// Checks a field of any degree, and the prime field under it.
///
/// # Panics
/// At the first law that fails, which the message names.
pub fn check<F: Field>(field: &F) {
    let (prime, k) = (field.prime_field(), field.degree());
    check_order(field);
    assert_eq!(
        field.characteristic(),
        prime.order(),
        "the characteristic is the order of the prime field"
    );
    if k == 1 {
        return check_prime_field(field);
    }
    check_prime_field(prime);
    // The coordinates of z^k give the modulus, and the oracle derives every other product from it.
    let z = field.from_coordinates(&[prime.zero(), prime.one()]);
    let top = (1..k).fold(z.clone(), |power, _| field.mul(&power, &z));
    let tail = (0..k).map(|i| prime.to_integer(&prime.neg(&field.coordinate(&top, i))));
    check_field(field, &tail.chain([1.into()]).collect::<Vec<_>>());
}

/// Checks a ring of the integers modulo a number, which may be composite.
///
/// # Panics
/// At the first law that fails, which the message names.
pub fn check_ring<R: Ring>(ring: &R) {
    Suite::new(ring, &[0.into(), 1.into()]).ring_laws();
}

/// Checks a field that must be prime.
#[doc(hidden)]
pub fn check_prime_field<F: Field>(field: &F) {
    check_field(field, &[0.into(), 1.into()]);
}

/// Checks the field that the monic `modulus` defines, given from its constant term up.
#[doc(hidden)]
pub fn check_field<F: Field>(field: &F, modulus: &[Integer]) {
    let suite = Suite::new(field, modulus);
    suite.ring_laws();
    suite.field_laws();
    assert!(
        is_probable_prime(&to_ubig(field.characteristic())),
        "the characteristic of a field is prime"
    );
}

fn check_order<R: Ring>(ring: &R) {
    let (q, p) = (ring.order(), ring.characteristic());
    assert!(
        [q, p].iter().all(|n| n.last().is_some_and(|&top| top != 0)),
        "the order and the characteristic have no leading zero word"
    );
    assert_eq!(
        big(p).pow(ring.degree() as u32),
        big(q),
        "the order is the characteristic to the degree"
    );
}

impl<'a, R: Ring> Suite<'a, R> {
    fn new(ring: &'a R, modulus: &[Integer]) -> Self {
        let tail: Vec<BigUint> = modulus[..modulus.len() - 1]
            .iter()
            .map(|c| big(&c.to_words()))
            .collect();
        let (oracle, q) = (
            Oracle {
                p: big(ring.characteristic()),
                tail,
            },
            big(ring.order()),
        );
        check_order(ring);
        assert_eq!(oracle.tail.len(), ring.degree(), "the degree");
        let mut edges = vec![BigUint::ZERO, oracle.p.clone(), &q >> 1_u8];
        let step = 32 * (q.bits() as usize / 384 + 1);
        edges.extend(
            (0..=q.bits() as usize)
                .step_by(step)
                .skip(1)
                .map(|bit| BigUint::from(1_u8) << bit),
        );
        let near = |edge: &BigUint| {
            [edge + &q - 1_u8, edge.clone(), edge + 1_u8].map(|number| number % &q)
        };
        let element = |number: BigUint| {
            ring.from_words(&number.to_u64_digits())
                .expect("`from_words` takes every number below the order")
        };
        let mut values: Vec<R::Elem> = edges.iter().flat_map(near).map(element).collect();
        // The same edges in Montgomery form, for R a whole number of words.
        let radix = ring.pow(&ring.from_u64(2), &[64 * ring.order().len() as u64]);
        if let (1, Ok(inverse)) = (ring.degree(), ring.try_inv(&radix)) {
            values.extend(values.clone().iter().map(|value| ring.mul(value, &inverse)));
        }
        values.extend((0..21).map(|i| scan::scattered(ring, i)));
        Self {
            ring,
            oracle,
            values,
        }
    }

    fn number(&self, a: &R::Elem) -> BigUint {
        assert!(
            self.ring.contains(a),
            "{a:?} is malformed in {:?}",
            self.ring
        );
        let mut words = vec![u64::MAX; self.ring.order().len() + 1];
        self.ring.to_words(a, &mut words);
        assert_eq!(
            self.ring.from_words(&words).as_ref(),
            Some(a),
            "`from_words` undoes `to_words`, which pads with zeros, and an element has one form"
        );
        big(&words)
    }

    /// About `count` operands, evenly spread.
    fn some(&self, count: usize) -> impl Iterator<Item = &R::Elem> {
        self.values
            .iter()
            .step_by(self.values.len().div_ceil(count))
    }

    fn ring_laws(&self) {
        self.arithmetic();
        self.powers();
        self.encodings();
        self.slices();
        self.lifting();
    }

    fn arithmetic(&self) {
        let (ring, oracle) = (self.ring, &self.oracle);
        let count = (PAIRED / ring.degree()).max(7);
        assert!(
            ring.is_zero(&ring.zero()) && ring.is_one(&ring.one()),
            "`zero` and `one`"
        );
        for n in [0, 1, 2, 1 << 31, 1 << 32, u64::MAX] {
            assert_eq!(
                self.number(&ring.from_u64(n)),
                n % &oracle.p,
                "`from_u64` of {n}"
            );
        }
        for a in self.some(4 * count) {
            let x = self.number(a);
            assert_eq!(
                self.number(&ring.neg(a)),
                oracle.neg(&x),
                "-{x} in {ring:?}"
            );
            assert_eq!(
                self.number(&ring.double(a)),
                oracle.add(&x, &x),
                "twice {x} in {ring:?}"
            );
            assert_eq!(
                self.number(&ring.square(a)),
                oracle.mul(&x, &x),
                "{x}^2 in {ring:?}"
            );
            assert_eq!(
                (ring.is_zero(a), ring.is_one(a)),
                (x.bits() == 0, x.bits() == 1),
                "`is_zero` and `is_one` of {x}"
            );
            match ring.try_inv(a) {
                Ok(inverse) => assert_eq!(
                    oracle.mul(&x, &self.number(&inverse)).bits(),
                    1,
                    "1/{x} in {ring:?}"
                ),
                Err(fault) => match fault.factor().map(|factor| big(&factor.to_words())) {
                    Some(d) => assert!(
                        d.bits() > 1 && d < oracle.p && (&x % &d + &oracle.p % &d).bits() == 0,
                        "the factor that `try_inv` reports for {x}"
                    ),
                    None => assert_eq!(x.bits(), 0, "`try_inv` takes {x} for zero"),
                },
            }
        }
        for (a, b) in self
            .some(count)
            .flat_map(|a| self.some(count).map(move |b| (a, b)))
        {
            let (x, y) = (self.number(a), self.number(b));
            assert_eq!(
                self.number(&ring.add(a, b)),
                oracle.add(&x, &y),
                "{x} + {y} in {ring:?}"
            );
            assert_eq!(
                self.number(&ring.sub(a, b)),
                oracle.add(&x, &oracle.neg(&y)),
                "{x} - {y} in {ring:?}"
            );
            assert_eq!(
                self.number(&ring.mul(a, b)),
                oracle.mul(&x, &y),
                "{x} * {y} in {ring:?}"
            );
            assert_eq!(
                (ring.compare(a, b), a == b),
                (x.cmp(&y), x == y),
                "`compare` and `==` of {x} and {y}"
            );
            assert_eq!(
                ring.fingerprint(&ring.sub(&ring.add(a, b), b)),
                ring.fingerprint(a),
                "equal elements have one fingerprint"
            );
        }
    }

    /// `mul` has met the oracle, so the plain binary method on it is an oracle for powers.
    fn plain_power(&self, a: &R::Elem, exponent: &[u64]) -> R::Elem {
        let (ring, exponent) = (self.ring, big(exponent));
        (0..exponent.bits()).rev().fold(ring.one(), |power, bit| {
            let square = ring.mul(&power, &power);
            if exponent.bit(bit) {
                ring.mul(&square, a)
            } else {
                square
            }
        })
    }

    fn powers(&self) {
        let ring = self.ring;
        let mixed = [scan::mix(1), scan::mix(2), scan::mix(3), scan::mix(4), 5];
        let exponents: [&[u64]; 9] = [
            &[],
            &[0, 0],
            &[1],
            &[2],
            &[0x1d3],
            &[0, 1, 0],
            &[u64::MAX; 2],
            &mixed,
            ring.order(),
        ];
        let bases: Vec<R::Elem> = self.some(11).cloned().collect();
        for exponent in exponents {
            let expected: Vec<R::Elem> = bases
                .iter()
                .map(|a| self.plain_power(a, exponent))
                .collect();
            let mut powers = bases.clone();
            ring.pow_slice(&mut powers, exponent);
            assert_eq!(powers, expected, "`pow_slice`");
            bases
                .iter()
                .zip(&expected)
                .for_each(|(a, power)| assert_eq!(&ring.pow(a, exponent), power, "`pow`"));
        }
        for (a, n) in self
            .values
            .iter()
            .zip([0, 1, 2, 3, 7, 20, 63].into_iter().cycle())
        {
            assert_eq!(
                ring.square_n(a, n),
                self.plain_power(a, &[1 << n]),
                "`square_n`"
            );
        }
    }

    fn encodings(&self) {
        let (ring, q) = (self.ring, big(self.ring.order()));
        let size = (&q - 1_u8).bits().div_ceil(8) as usize;
        for a in &self.values {
            let x = self.number(a);
            assert_eq!(
                format!("{0} {0:#x} {0:>5}", ring.display(a)),
                format!("{x} {x:#x} {x:>5}"),
                "`display`"
            );
            assert_eq!(
                (ring.parse(&format!("{x}")), ring.parse(&format!("0x{x:X}"))),
                (Ok(a.clone()), Ok(a.clone())),
                "`parse`"
            );
            let mut bytes = vec![0xff; size + 9];
            ring.to_be_bytes(a, &mut bytes).expect("room");
            assert_eq!(
                (BigUint::from_bytes_be(&bytes), ring.from_be_bytes(&bytes)),
                (x.clone(), Ok(a.clone())),
                "big-endian bytes"
            );
            ring.to_le_bytes(a, &mut bytes[..size]).expect("room");
            assert_eq!(
                (
                    BigUint::from_bytes_le(&bytes[..size]),
                    ring.from_le_bytes(&bytes[..size])
                ),
                (x, Ok(a.clone())),
                "little-endian bytes"
            );
            assert_eq!(
                ring.from_integer(&-ring.to_integer(a)),
                Ok(ring.neg(a)),
                "`to_integer` and `from_integer`"
            );
        }
        assert_eq!(
            ring.from_words(ring.order()),
            None,
            "`from_words` refuses the order"
        );
        for unreduced in [q.clone(), &q << 200_u8] {
            assert_eq!(
                ring.parse(&format!("{unreduced}")),
                Err(Error::Unreduced),
                "`parse` refuses what is unreduced"
            );
            assert_eq!(
                ring.from_le_bytes(&unreduced.to_bytes_le()),
                Err(Error::Unreduced),
                "`from_le_bytes` refuses what is unreduced"
            );
            let expected = if ring.degree() == 1 {
                Ok(ring.one())
            } else {
                Err(Error::Unreduced)
            };
            assert_eq!(
                ring.from_integer(&(Integer::from_words(&unreduced.to_u64_digits()) + 1)),
                expected,
                "`from_integer` past the order"
            );
        }
        for text in ["", "0x", "1 ", "-1", "1.0", "1a"] {
            assert_eq!(
                ring.parse(text),
                Err(Error::NotANumber),
                "`parse` of {text:?}"
            );
        }
        assert_eq!(
            ring.to_le_bytes(&ring.one(), &mut vec![0; size - 1]),
            Err(Error::BufferTooShort { needed: size }),
            "`to_le_bytes` refuses a short buffer"
        );
    }
}
