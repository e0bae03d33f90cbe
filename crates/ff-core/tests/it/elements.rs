//! The elements with operators, against num-bigint.

use std::collections::HashSet;

use ff_core::internal::{Lanes, scan};
use ff_core::named::{self, BabyBear, Goldilocks, Kyber, P256};
use ff_core::subtle::{ConditionallySelectable, ConstantTimeEq};
use ff_core::{
    BigPrimeField, Element, Error, Fp, Integer, PrimeField, PrimeField64, ResidueRing, Ring,
};
use num_bigint::BigInt;
use num_integer::Integer as _;
use serde_test::{Compact, Configure, Readable, Token, assert_de_tokens_error, assert_tokens};
use zeroize::Zeroize;

/// Every form of every operator, on the elements that `$make` reads from text.
macro_rules! check_operators {
    ($field:expr, $make:expr) => {{
        let p = Integer::from_words($field.order()).to_string();
        let p: BigInt = p.parse().unwrap();
        let text = |i| $field.display(&scan::scattered(&$field, i)).to_string();
        let shown = |n: BigInt| n.mod_floor(&p).to_string();
        for i in 0..20 {
            let (a, b) = ($make(&text(i)), $make(&text(i + 20)));
            let [x, y] = [i, i + 20].map(|i| text(i).parse::<BigInt>().unwrap());
            let n = [3, -7, i64::MIN, i64::MAX][i as usize % 4];
            let (m, over) = (BigInt::from(n), |x: &BigInt, y: &BigInt| {
                x * y.modinv(&p).unwrap()
            });
            check_operators!(@forms + +=, a b n, shown, &x + &y, &x + &m, &m + &x);
            check_operators!(@forms - -=, a b n, shown, &x - &y, &x - &m, &m - &x);
            check_operators!(@forms * *=, a b n, shown, &x * &y, &x * &m, &m * &x);
            check_operators!(@forms / /=, a b n, shown, over(&x, &y), over(&x, &m), over(&m, &x));
            for e in [0, 1, 2, 3, 4, 5, u64::MAX] {
                assert_eq!(a.pow(e).to_string(), shown(x.modpow(&e.into(), &p)));
            }
            assert_eq!(a.pow_integer(-3).ok(), a.pow(3).inv());
            assert_eq!((-&a).to_string(), shown(-&x));
            assert_eq!(-a.clone(), $make(&format!("-{x}")));
            assert_eq!(format!("{a:?} {a:#x} {a:>9}"), format!("{x} {x:#x} {x:>9}"));
            assert_eq!(a.to_integer().to_string(), x.to_string());
        }
        let zero = $make("0");
        assert!(zero.is_zero() && zero.inv().is_none() && zero.pow_integer(-1).is_err());
    }};
    (@forms $op:tt $assign:tt, $a:ident $b:ident $n:ident, $shown:ident, $both:expr, $right:expr, $left:expr) => {
        let [mut by_value, mut by_reference, mut by_integer] = [(); 3].map(|()| $a.clone());
        by_value $assign $b.clone();
        by_reference $assign &$b;
        by_integer $assign $n;
        let (a, b) = (|| $a.clone(), || $b.clone());
        for c in [a() $op b(), a() $op &$b, &$a $op b(), &$a $op &$b, by_value, by_reference] {
            assert_eq!(c.to_string(), $shown($both));
        }
        for c in [a() $op $n, &$a $op $n, by_integer] {
            assert_eq!(c.to_string(), $shown($right));
        }
        for c in [$n $op a(), $n $op &$a] {
            assert_eq!(c.to_string(), $shown($left));
        }
    };
}

#[test]
fn typed_operators() {
    check_operators!(named::BABYBEAR, |text: &str| text
        .parse::<Fp<BabyBear>>()
        .unwrap());
    check_operators!(named::P256, |text: &str| text.parse::<Fp<P256>>().unwrap());
}

#[test]
fn borrowed_operators() {
    let field = BigPrimeField::new(named::modulus("p521").unwrap()).unwrap();
    check_operators!(field, |text: &str| Element::parse(&field, text).unwrap());
}

#[test]
fn typed_elements_convert_fold_and_compare() {
    type F = Fp<Kyber>;
    assert_eq!(F::from(u128::MAX), F::from(u128::MAX % 3329));
    assert_eq!(
        F::from(i128::MIN),
        F::from(i128::MIN.rem_euclid(3329) as u16)
    );
    assert_eq!(F::from(-crate::two_to(3328)), F::from(3328));
    assert_eq!("3329".parse::<F>(), Err(Error::Unreduced));
    for text in ["", "-", "--1", "1 "] {
        assert_eq!(text.parse::<F>(), Err(Error::NotANumber));
    }

    let all: Vec<F> = (0..3329).map(F::from).collect();
    assert!(all.is_sorted() && all[0] == F::default());
    assert_eq!(all.iter().chain(&all).collect::<HashSet<_>>().len(), 3329);
    assert_eq!(all[..=100].iter().sum::<F>(), F::from(5050));
    assert_eq!(all[1..=10].iter().product::<F>(), F::from(3_628_800));
    assert_eq!(all[..0].iter().product::<F>(), all[1]);
    for (a, b) in [(all[5], all[5]), (all[5], all[6])] {
        let chosen = F::conditional_select(&all[0], &all[1], a.ct_eq(&b));
        assert_eq!(chosen, F::from(a == b));
    }
    assert_eq!(all[7].residue(), named::KYBER.from_u64(7));
}

#[test]
fn typed_slices_reach_the_vector_kernels() {
    let values = [Fp::<Goldilocks>::from(1)];
    let lanes = named::GOLDILOCKS.typed().lanes(&values);
    assert!(matches!(lanes, Lanes::U64([0xffff_ffff])));
}

#[test]
fn serde_stores_the_value_and_refuses_other_forms() {
    type F = Fp<Kyber>;
    assert_tokens(&F::from(258).readable(), &[Token::Str("258")]);
    assert_tokens(&F::from(258).compact(), &[Token::Bytes(&[2, 1])]);
    let unreduced = Error::Unreduced.to_string();
    assert_de_tokens_error::<Readable<F>>(&[Token::Str("3329")], &unreduced);
    assert_de_tokens_error::<Compact<F>>(&[Token::Bytes(&[1, 13])], &unreduced);
    assert_de_tokens_error::<Compact<F>>(
        &[Token::Bytes(&[1])],
        "invalid length 1, expected a field element, as a string or 2 bytes",
    );
}

#[test]
fn zeroize_wipes() {
    let (mut typed, mut bare) = (Fp::<P256>::from(5), named::P256.one());
    typed.zeroize();
    bare.zeroize();
    assert!(typed.is_zero() && named::P256.is_zero(&bare));
}

#[test]
fn a_bare_residue_says_that_it_shows_stored_words() {
    let word = PrimeField64::new(13).unwrap().from_u64(5);
    assert_eq!(format!("{word:?}"), "Residue64 { montgomery_form: 0x2 }");
    // Modulo 2^127 - 1, R is 2.
    let wide = PrimeField::<2>::new(crate::two_to(127) - 1).unwrap();
    assert_eq!(
        format!("{:?}", wide.from_u64(1 << 63)),
        "Residue { montgomery_form: 0x10000000000000000 }"
    );
}

#[test]
#[should_panic = "the divisor has no inverse"]
fn division_by_a_zero_divisor_panics() {
    let _ = 1 / Element::from_i64(&ResidueRing::new(91).unwrap(), 7);
}

#[test]
#[should_panic = "the operands are in two rings"]
fn elements_of_two_rings_do_not_mix() {
    let fields = [13, 13, 17].map(|p| PrimeField64::new(p).unwrap());
    let [a, b, c] = fields.each_ref().map(|field| Element::from_i64(field, 0));
    assert!(a + b == b && a != c);
    let _ = a + c;
}
