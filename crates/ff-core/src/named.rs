//! The usual fields of cryptography and proof systems, as zero-sized constants.
//!
//! Each has a constant, such as [`KYBER`], which is the field, and a type, such as [`Kyber`], which
//! names its modulus for [`Fp`](crate::Fp).
//!
//! ```
//! use ff_core::{Fp, Ring, named};
//!
//! assert_eq!(named::KYBER.order(), [3329]);
//! assert_eq!(Fp::<named::Kyber>::from(17).pow(128), Fp::from(-1));
//! assert_eq!(named::modulus("Goldilocks"), Some("2^64 - 2^32 + 1".parse()?));
//! # Ok::<(), ff_core::Error>(())
//! ```

use crate::{ConstField, ConstModulus, Declared, PrimeField, PrimeField32, PrimeField64};

macro_rules! named_fields {
    ($(#[doc = $doc:literal] $constant:ident: $marker:ident in $field:ty, [$name:literal $(, $alias:literal)*], $prime:literal;)*) => {
        $(
            #[doc = concat!("The modulus of [`const@", stringify!($constant), "`].")]
            #[derive(Clone, Copy, Debug)]
            pub enum $marker {}

            impl ConstModulus for $marker {
                type Field = $field;
                const PRIME: &Declared<$field> = &<$field>::declare($prime);
            }

            #[doc = $doc]
            pub const $constant: ConstField<$marker> = ConstField::TRUSTED;
        )*

        /// The name of each field, as the command line takes it.
        pub const NAMES: &[&str] = &[$($name),*];

        /// The modulus of the field with this name or a common alias of it. Letter case, hyphens
        /// and underscores do not matter.
        ///
        /// It needs the feature `alloc`.
        #[cfg(feature = "alloc")]
        pub fn modulus(name: &str) -> Option<crate::Integer> {
            $(
                if [$name $(, $alias)*].iter().any(|known| letters(known).eq(letters(name))) {
                    return Some(crate::Integer::from_words(crate::Ring::order(&$constant)));
                }
            )*
            None
        }
    };
}

#[cfg(feature = "alloc")]
fn letters(name: &str) -> impl Iterator<Item = u8> {
    name.bytes()
        .filter(|byte| !matches!(byte, b'-' | b'_'))
        .map(|byte| byte.to_ascii_lowercase())
}

named_fields! {
    /// ML-KEM (Kyber): 3329.
    KYBER: Kyber in PrimeField32, ["kyber", "ml-kem"], "3329";
    /// ML-DSA (Dilithium): 2^23 - 2^13 + 1.
    DILITHIUM: Dilithium in PrimeField32, ["dilithium", "ml-dsa"], "8380417";
    /// BabyBear: 2^31 - 2^27 + 1.
    BABYBEAR: BabyBear in PrimeField32, ["babybear"], "2013265921";
    /// KoalaBear: 2^31 - 2^24 + 1.
    KOALABEAR: KoalaBear in PrimeField32, ["koalabear"], "2130706433";
    /// Mersenne-31: 2^31 - 1.
    MERSENNE31: Mersenne31 in PrimeField32, ["mersenne31", "m31"], "2147483647";
    /// Goldilocks: 2^64 - 2^32 + 1.
    GOLDILOCKS: Goldilocks in PrimeField64, ["goldilocks"], "18446744069414584321";
    /// The base field of NIST P-224: 2^224 - 2^96 + 1.
    P224: P224 in PrimeField<4>, ["p224", "secp224r1", "nistp224"],
        "0xffffffffffffffffffffffffffffffff000000000000000000000001";
    /// The base field of NIST P-256: 2^256 - 2^224 + 2^192 + 2^96 - 1.
    P256: P256 in PrimeField<4>, ["p256", "secp256r1", "prime256v1", "nistp256"],
        "0xffffffff00000001000000000000000000000000ffffffffffffffffffffffff";
    /// The base field of NIST P-384: 2^384 - 2^128 - 2^96 + 2^32 - 1.
    P384: P384 in PrimeField<6>, ["p384", "secp384r1", "nistp384"],
        "0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffff";
    /// The base field of NIST P-521: 2^521 - 1.
    P521: P521 in PrimeField<9>, ["p521", "secp521r1", "nistp521"],
        "0x1ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff";
    /// The base field of secp256k1: 2^256 - 2^32 - 977.
    SECP256K1: Secp256k1 in PrimeField<4>, ["secp256k1", "k256"],
        "0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f";
    /// The base field of Curve25519: 2^255 - 19.
    CURVE25519: Curve25519 in PrimeField<4>, ["curve25519", "25519", "ed25519", "p25519", "x25519"],
        "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed";
    /// The Stark field: 2^251 + 17 * 2^192 + 1.
    STARK: Stark in PrimeField<4>, ["stark", "stark252"],
        "0x800000000000011000000000000000000000000000000000000000000000001";
    /// The base field of BN254.
    BN254_FQ: Bn254Fq in PrimeField<4>, ["bn254-fq", "bn254-fp", "alt-bn128-fq", "bn128-fq"],
        "0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";
    /// The scalar field of BN254.
    BN254_FR: Bn254Fr in PrimeField<4>, ["bn254-fr", "alt-bn128-fr", "bn128-fr"],
        "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";
    /// The base field of BLS12-377.
    BLS12_377_FQ: Bls12_377Fq in PrimeField<6>, ["bls12-377-fq", "bls12-377-fp"],
        "0x1ae3a4617c510eac63b05c06ca1493b1a22d9f300f5138f1ef3622fba094800170b5d44300000008508c00000000001";
    /// The scalar field of BLS12-377.
    BLS12_377_FR: Bls12_377Fr in PrimeField<4>, ["bls12-377-fr"],
        "0x12ab655e9a2ca55660b44d1e5c37b00159aa76fed00000010a11800000000001";
    /// The base field of BLS12-381.
    BLS12_381_FQ: Bls12_381Fq in PrimeField<6>, ["bls12-381-fq", "bls12-381-fp"],
        "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";
    /// The scalar field of BLS12-381.
    BLS12_381_FR: Bls12_381Fr in PrimeField<4>, ["bls12-381-fr"],
        "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
    /// The base field of Pallas, which is the scalar field of Vesta.
    PALLAS: Pallas in PrimeField<4>, ["pallas", "pasta-fp", "vesta-fr"],
        "0x40000000000000000000000000000000224698fc094cf91b992d30ed00000001";
    /// The base field of Vesta, which is the scalar field of Pallas.
    VESTA: Vesta in PrimeField<4>, ["vesta", "pasta-fq", "pallas-fr"],
        "0x40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001";
    /// The base field of NIST P-192: 2^192 - 2^64 - 1.
    P192: P192 in PrimeField<4>, ["p192", "secp192r1", "prime192v1", "nistp192"],
        "0xfffffffffffffffffffffffffffffffeffffffffffffffff";
    /// The base field of Curve448: 2^448 - 2^224 - 1.
    CURVE448: Curve448 in PrimeField<7>, ["curve448", "ed448", "x448", "p448"],
        "0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffffffffffffffffffffffffffffffffffffffffffffffffffff";
    /// The scalar field of NIST P-224.
    P224_FR: P224Fr in PrimeField<4>, ["p224-fr", "secp224r1-fr"],
        "0xffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3d";
    /// The scalar field of NIST P-256.
    P256_FR: P256Fr in PrimeField<4>, ["p256-fr", "secp256r1-fr", "prime256v1-fr"],
        "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551";
    /// The scalar field of NIST P-384.
    P384_FR: P384Fr in PrimeField<6>, ["p384-fr", "secp384r1-fr"],
        "0xffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973";
    /// The scalar field of NIST P-521.
    P521_FR: P521Fr in PrimeField<9>, ["p521-fr", "secp521r1-fr"],
        "0x1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409";
    /// The scalar field of secp256k1.
    SECP256K1_FR: Secp256k1Fr in PrimeField<4>, ["secp256k1-fr", "k256-fr"],
        "0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141";
    /// The scalar field of Curve25519: the order of its large subgroup.
    CURVE25519_FR: Curve25519Fr in PrimeField<4>, ["curve25519-fr", "ed25519-fr"],
        "0x1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed";
}
