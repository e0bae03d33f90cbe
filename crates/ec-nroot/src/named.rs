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
    /// The names of its base field, and of the field whose order is that of its large subgroup.
    fields: [&'static str; 2],
    a2: i64,
    a4: i64,
    a6: &'static str,
    cofactor: u128,
    generator: [&'static str; 2],
}

const DEFINITIONS: &[Definition] = &[
    Definition {
        names: &["secp256k1", "k256"],
        fields: ["secp256k1", "secp256k1-fr"],
        a2: 0,
        a4: 0,
        a6: "7",
        cofactor: 1,
        generator: [
            "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
            "483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8",
        ],
    },
    Definition {
        names: &["p256", "secp256r1", "prime256v1", "nistp256"],
        fields: ["p256", "p256-fr"],
        a2: 0,
        a4: -3,
        a6: "5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
        cofactor: 1,
        generator: [
            "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
            "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
        ],
    },
    Definition {
        names: &["curve25519"],
        fields: ["curve25519", "curve25519-fr"],
        a2: 486662,
        a4: 1,
        a6: "0",
        cofactor: 8,
        generator: [
            "9",
            "20ae19a1b8a086b4e01edd2c7748d14c923d4d7e6d7c61b229e9c5a27eced3d9",
        ],
    },
    Definition {
        names: &["bn254", "bn254g1", "altbn128", "bn128"],
        fields: ["bn254-fq", "bn254-fr"],
        a2: 0,
        a4: 0,
        a6: "3",
        cofactor: 1,
        generator: ["1", "2"],
    },
    Definition {
        names: &["bls12381", "bls12381g1"],
        fields: ["bls12-381-fq", "bls12-381-fr"],
        a2: 0,
        a4: 0,
        a6: "4",
        cofactor: 0x396c8c005555e1568c00aaab0000aaab,
        generator: [
            "17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905\
             a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb",
            "08b3f481e3aaa0f1a09e30ed741d8ae4fcf5e095d5d00af6\
             00db18cb2c04b3edd03cc744a2888ae40caa232946c5e7e1",
        ],
    },
    Definition {
        names: &["p224", "secp224r1", "nistp224"],
        fields: ["p224", "p224-fr"],
        a2: 0,
        a4: -3,
        a6: "b4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4",
        cofactor: 1,
        generator: [
            "b70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21",
            "bd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34",
        ],
    },
    Definition {
        names: &["p384", "secp384r1", "nistp384"],
        fields: ["p384", "p384-fr"],
        a2: 0,
        a4: -3,
        a6: "b3312fa7e23ee7e4988e056be3f82d19181d9c6efe814112\
             0314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef",
        cofactor: 1,
        generator: [
            "aa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b98\
             59f741e082542a385502f25dbf55296c3a545e3872760ab7",
            "3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147c\
             e9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5f",
        ],
    },
    Definition {
        names: &["p521", "secp521r1", "nistp521"],
        fields: ["p521", "p521-fr"],
        a2: 0,
        a4: -3,
        a6: "0051953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109\
             e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00",
        cofactor: 1,
        generator: [
            "00c6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3d\
             baa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66",
            "011839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e66\
             2c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650",
        ],
    },
    Definition {
        names: &["pallas"],
        fields: ["pallas", "vesta"],
        a2: 0,
        a4: 0,
        a6: "5",
        cofactor: 1,
        generator: [
            "40000000000000000000000000000000224698fc094cf91b992d30ed00000000",
            "2",
        ],
    },
    Definition {
        names: &["vesta"],
        fields: ["vesta", "pallas"],
        a2: 0,
        a4: 0,
        a6: "5",
        cofactor: 1,
        generator: [
            "40000000000000000000000000000000224698fc0994a8dd8c46eb2100000000",
            "2",
        ],
    },
    Definition {
        names: &["bls12377", "bls12377g1"],
        fields: ["bls12-377-fq", "bls12-377-fr"],
        a2: 0,
        a4: 0,
        a6: "1",
        cofactor: 0x170b5d44300000000000000000000000,
        generator: [
            "8848defe740a67c8fc6225bf87ff5485951e2caa9d41bb18\
             8282c8bd37cb5cd5481512ffcd394eeab9b16eb21be9ef",
            "1914a69c5102eff1f674f5d30afeec4bd7fb348ca3e52d96\
             d182ad44fb82305c2fe3d3634a9591afd82de55559c8ea6",
        ],
    },
];

/// The prime of the field over which the curve `name` is defined, or `None` for an unknown name.
pub fn modulus(name: &str) -> Option<Integer> {
    find(name).map(|definition| prime(definition.fields[0]))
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
        let value = prime(definition.fields[1]) * definition.cofactor;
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
        .filter(|definition| prime(definition.fields[0]).to_words() == q)
        .ok_or(Error::UnknownCurve)
}

fn prime(field: &str) -> Integer {
    ff_core::named::modulus(field).expect("the table holds names of fields")
}

fn number(hex: &str) -> Integer {
    Integer::from_str_radix(hex, 16).expect("the table holds hexadecimal numbers")
}

fn element<F: Field>(field: &F, hex: &str) -> Result<F::Elem, Error> {
    field
        .from_words(&number(hex).to_words())
        .ok_or(Error::UnknownCurve)
}
