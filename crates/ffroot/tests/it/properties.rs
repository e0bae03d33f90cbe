//! Seeded fuzzing of each parser, and polynomials against plain evaluation.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::run;

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

const PIECES: &[&str] = &[
    "0",
    "1",
    "2",
    "7",
    "13",
    "99",
    "18446744073709551616",
    "0x",
    "f",
    "_",
    "x",
    "X",
    "z",
    "+",
    "-",
    "−",
    "*",
    "×",
    "^",
    "**",
    "²",
    "⁻",
    "!",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    ",",
    ":",
    "=",
    " ",
    "\n",
    "\r",
    "\\",
    "\\\n",
    "#",
    "/",
    ".",
    "\"",
    "\0",
    "\u{feff}",
    "𝔽",
    "a",
    "y",
    "α",
    "e",
    ";",
    "$",
    "<<",
    "≡",
    "\\frac",
    "Mod(",
    "Poly(",
    "GF(",
    " mod ",
    "ff:",
];

const REQUESTS: &[&str] = &[
    r#"{"id":1,"op":"root","field":"13","n":"3","a":"5","all":true}"#,
    r#"{"op":"root","field":"7^2","modulus":["1","0","1"],"n":-4,"a":"z+1","method":"sze"}"#,
    r#"{"op":"nonresidue","field":"2^4","modulus":"z^4+z+1","r":3}"#,
    r#"{"op":"unity","field":"babybear","n":"2^5","factors":[3,5]}"#,
    r#"{"op":"generator","field":"GF(41)"}"#,
    r#"{"id":[null],"op":"solve","field":17,"coeffs":["1",0,"-2^3",1]}"#,
    r#"{"op":"ec-root","field":"5","curve":[0,4],"n":2,"point":["0","2"],"order":6}"#,
];

fn piece() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![20 => select(PIECES).prop_map(Vec::from), 1 => any::<u8>().prop_map(|byte| vec![byte])]
}

/// One of `seeds`, with a few bytes replaced by pieces.
fn mutant(seeds: impl Strategy<Value = impl Into<Vec<u8>>>) -> impl Strategy<Value = Vec<u8>> {
    (
        seeds,
        prop::collection::vec((any::<Index>(), 0..3usize, piece()), 0..3),
    )
        .prop_map(|(seed, edits)| {
            edits.into_iter().fold(
                seed.into(),
                |mut bytes: Vec<u8>, (at, removed, inserted)| {
                    let start = at.index(bytes.len());
                    bytes.splice(start..bytes.len().min(start + removed), inserted);
                    bytes
                },
            )
        })
}

fn text() -> impl Strategy<Value = Vec<u8>> {
    let soup = prop::collection::vec(piece(), 0..12).prop_map(|pieces| pieces.concat());
    let integers = select(
        &[
            "2^224-2^96+1",
            "-(3!+0xff)**2×10⁴",
            "1_000\\\n000",
            "[1, 2,\n3]",
            "c = {'1'; 2}",
            "a,b\n\"1\",\"2,\n\"\"\"\n,,\n3,4",
            "0302",
        ][..],
    );
    prop_oneof![
        soup,
        mutant(integers),
        mutant(polynomial().prop_map(|(text, _)| text))
    ]
}

const P: u64 = 101;

/// A polynomial, and its value at each point of F_101.
fn polynomial() -> impl Strategy<Value = (String, Vec<u64>)> {
    let monomial = (0..300u64, 0..4u32).prop_map(|(c, e)| {
        let text = if e == 0 {
            c.to_string()
        } else {
            format!("({c}x^{e})")
        };
        (text, (0..P).map(|x| c * x.pow(e) % P).collect::<Vec<_>>())
    });
    monomial.prop_recursive(4, 16, 3, |inner| {
        (inner.clone(), inner.clone(), inner, 0..4u32, 0..4).prop_map(
            |((s, a), (t, b), (u, c), e, shape)| {
                let values = |f: &dyn Fn(usize) -> u64| (0..P as usize).map(|x| f(x) % P).collect();
                match shape {
                    0 => (
                        format!("({s}-{t}*{u})"),
                        values(&|x| a[x] + (P - b[x]) * c[x]),
                    ),
                    1 => (
                        format!("({s}+{t}-{u})"),
                        values(&|x| a[x] + b[x] + P - c[x]),
                    ),
                    2 => (
                        format!("(-{s}^{e}+{t})"),
                        values(&|x| (P - 1) * a[x].pow(e) + b[x]),
                    ),
                    _ => (format!("({s}*{t}*{u})"), values(&|x| a[x] * b[x] * c[x])),
                }
            },
        )
    })
}

proptest! {
    // Each text is read in many ways.
    #![proptest_config(seeded(1000))]

    #[test]
    fn polynomials_never_panic(data in text()) {
        ffroot::fuzz::polynomial(&data);
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn expressions_never_panic(data in text()) {
        ffroot::fuzz::expression(&data);
    }

    #[test]
    fn every_batch_line_gets_one_reply(data in mutant(select(REQUESTS))) {
        ffroot::fuzz::batch(&data);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_formula_has_the_roots_of_its_values((text, values) in polynomial(), at in 0..P as usize) {
        let roots: String = (0..P as usize).filter(|&x| values[x] == values[at]).map(|x| format!("{x}\n")).collect();
        let run = run(&["solve", "-F", "101", &format!("{text} = {}", values[at])], "");
        let is_zero = values.iter().all(|&value| value == values[at]) && run.stderr.contains("zero");
        prop_assert!(is_zero || run.stdout == roots, "{run:?}");
    }
}
