//! Well-known curves, which know their orders.
//!
//! ```
//! use ec_nroot::ff_core::named::SECP256K1;
//! use ec_nroot::{Curve, named};
//!
//! let curve = Curve::named(&SECP256K1, "secp256k1")?;
//! let generator = named::generator(&SECP256K1, "secp256k1")?;
//! let seventh = ec_nroot::root(&curve, 7, &generator)?.unwrap();
//! assert_eq!(curve.mul(7, &seventh), generator);
//! # Ok::<(), ec_nroot::Error>(())
//! ```

use ff_core::{Field, Integer};

use crate::curve::Order;
pub use crate::limits::NAMES;
use crate::{Curve, Error, Point};

/// The curve y^2 = x^3 + a2 x^2 + a4 x + a6. Numbers are in hexadecimal.
struct Definition {
    /// In lower case, with no separators.
    names: &'static [&'static str],
    modulus: &'static str,
    a2: i64,
    a4: i64,
    a6: &'static str,
    subgroup_order: &'static str,
    cofactor: u128,
    generator: [&'static str; 2],
}

const DEFINITIONS: [Definition; 5] = [
    Definition {
        names: &["secp256k1", "k256"],
        modulus: "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f",
        a2: 0,
        a4: 0,
        a6: "7",
        subgroup_order: "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141",
        cofactor: 1,
        generator: [
            "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
            "483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8",
        ],
    },
    Definition {
        names: &["p256", "secp256r1", "prime256v1"],
        modulus: "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff",
        a2: 0,
        a4: -3,
        a6: "5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
        subgroup_order: "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
        cofactor: 1,
        generator: [
            "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
            "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
        ],
    },
    Definition {
        names: &["curve25519"],
        modulus: "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed",
        a2: 486662,
        a4: 1,
        a6: "0",
        subgroup_order: "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed",
        cofactor: 8,
        generator: [
            "9",
            "20ae19a1b8a086b4e01edd2c7748d14c923d4d7e6d7c61b229e9c5a27eced3d9",
        ],
    },
    Definition {
        names: &["bn254", "bn254g1"],
        modulus: "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47",
        a2: 0,
        a4: 0,
        a6: "3",
        subgroup_order: "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001",
        cofactor: 1,
        generator: ["1", "2"],
    },
    Definition {
        names: &["bls12381", "bls12381g1"],
        modulus: "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf\
                  6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
        a2: 0,
        a4: 0,
        a6: "4",
        subgroup_order: "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
        cofactor: 0x396c8c005555e1568c00aaab0000aaab,
        generator: [
            "17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905\
             a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb",
            "08b3f481e3aaa0f1a09e30ed741d8ae4fcf5e095d5d00af6\
             00db18cb2c04b3edd03cc744a2888ae40caa232946c5e7e1",
        ],
    },
];

/// The prime of the field over which the curve `name` is defined, or `None` for an unknown name.
pub fn modulus(name: &str) -> Option<Integer> {
    find(name).map(|definition| number(definition.modulus))
}

/// The standard base point of the curve `name`, which generates its large subgroup of prime order.
///
/// # Errors
/// As [`Curve::named`].
pub fn generator<F: Field>(field: &F, name: &str) -> Result<Point<F::Elem>, Error> {
    let [x, y] = find_over(field.order(), name)?.generator;
    Ok(Point::Affine {
        x: element(field, x)?,
        y: element(field, y)?,
    })
}

impl<F: Field> Curve<F> {
    /// One of the curves in [`named::NAMES`](NAMES), with its order. Curve25519 is in Montgomery's
    /// coordinates, and the pairing curves are those that hold G1, with the cofactor's points too.
    ///
    /// # Errors
    /// [`Error::UnknownCurve`], also if the order of `field` is not [`named::modulus`](modulus).
    pub fn named(field: &F, name: &str) -> Result<Self, Error> {
        let definition = find_over(field.order(), name)?;
        let [a2, a4] = [definition.a2, definition.a4].map(|a| field.from_i64(a));
        let a6 = element(field, definition.a6)?;
        let value = number(definition.subgroup_order) * definition.cofactor;
        let curve = Self::new(field, [field.zero(), a2, field.zero(), a4, a6])?;
        Ok(Self {
            order: Some(Order {
                value,
                is_certain: true,
            }),
            ..curve
        })
    }
}

fn find(name: &str) -> Option<&'static Definition> {
    let letters = || {
        name.bytes()
            .filter(|c| !b"-_".contains(c))
            .map(|c| c.to_ascii_lowercase())
    };
    DEFINITIONS.iter().find(|definition| {
        definition
            .names
            .iter()
            .any(|name| name.bytes().eq(letters()))
    })
}

fn find_over(q: &[u64], name: &str) -> Result<&'static Definition, Error> {
    find(name)
        .filter(|definition| number(definition.modulus).to_words() == q)
        .ok_or(Error::UnknownCurve)
}

fn number(hex: &str) -> Integer {
    Integer::from_str_radix(hex, 16).expect("the table holds hexadecimal numbers")
}

fn element<F: Field>(field: &F, hex: &str) -> Result<F::Elem, Error> {
    field
        .from_words(&number(hex).to_words())
        .ok_or(Error::UnknownCurve)
}
