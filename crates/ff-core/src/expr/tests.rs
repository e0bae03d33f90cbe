use alloc::format;
use alloc::string::{String, ToString};

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn read(text: &str) -> String {
    text.parse::<Integer>()
        .map_or_else(|error| error.to_string(), |n| n.to_string())
}

#[test]
fn reads_every_spelling() {
    let spellings: [(&str, &[&str]); 13] = [
        (
            "97",
            &[
                "3*2^5+1",
                "3 * 2**5 + 1",
                "3×2⁵+1",
                "3·2^{5}+1",
                "3\\cdot2^5+1",
                "3(2^5)+1",
            ],
        ),
        (
            "255",
            &[
                "0xff",
                "0XFF",
                "0x_f_f",
                "0b11111111",
                "0b0000000011111111",
                "0o377",
                "+255",
                "00255",
                "\u{feff}255 ",
            ],
        ),
        (
            "1000000",
            &[
                "1_000_000",
                "1000\\\n000",
                "1000\\\r\n  000",
                "10⁶",
                "10\u{a0}^\t6",
            ],
        ),
        (
            "-4",
            &["-2^2", "−4", "–4", "2*-2", "---4", "1-2-3", "-(2)(2)"],
        ),
        (
            "30",
            &[
                "5#",
                "6#",
                "60/2",
                "60//2",
                "\\frac{60}{2}",
                "120/2/2",
                "20/2*3",
                "15<<1",
                "(1<<5)-2",
                "1#*30",
            ],
        ),
        (
            "10",
            &[
                "10.",
                "10.0",
                "1.0e+01",
                "1.000000000000000000e+01",
                "1e+1",
                "100.0E-1",
                "0.1e2",
            ],
        ),
        (
            "13",
            &[
                "p = 13;",
                "%3 = 13",
                "$13$",
                "\"13\"",
                "p := 13",
                "Out[2]: 13",
                "Public exponent: 13",
                "mpz(13)",
                "\\left(13\\right)",
            ],
        ),
        (
            "18446744069414584321",
            &[
                "ffffffff00000001",
                "FFFFFFFF00000001",
                "00:ff:ff:ff:ff:00:00:00:01",
                "ff:ff:ff:ff:\n  00:00:00:01",
            ],
        ),
        ("512", &["2^3^2", "2^3²", "8*2^3!"]),
        ("1", &["0!", "0^0", "1^(10^30)", "(-1)^(10^30)", "(9^9)^0"]),
        ("-1", &["(-1)^(10^30+1)", "0^(10^30)-1"]),
        ("36", &["3!^2", "3!²", "(1+2)!*3!"]),
        ("8222838654177922817725562880000000", &["31!"]),
    ];
    for (value, texts) in spellings {
        for text in texts {
            assert_eq!(read(text), value, "{text}");
        }
    }
}

#[test]
fn refusals_name_their_cause() {
    for (text, cause) in [
        (" ", "no number"),
        ("13.5", "character 1, a point"),
        ("1,000", "comma"),
        ("15 44", "character 4, an operator is missing"),
        ("1e9", "1e9"),
        ("3x2^5", "* for times"),
        ("thirteen", "word"),
        ("4x!", "letter x"),
        ("0x", "letter x"),
        ("1_", "'_'"),
        ("7/2", "remainder"),
        ("7//2*2", "remainder"),
        ("1/(2-2)", "by zero"),
        ("8/2(2)", "unclear"),
        ("1<<61 - 1", "unclear"),
        ("1+1<<61", "unclear"),
        ("2\\frac{4}{2}", "unclear"),
        ("9007199254740992.0", "point"),
        ("1.5e0", "point"),
        ("1.000.000", "point"),
        ("1e+99999999999", "point"),
        ("deadbeef", "word"),
        ("ff:f", "word"),
        ("Mod(3, 7)", "only as an element"),
        ("n = 2 = 2", "character 7, an ="),
        ("(10^9)#", "limit of 67108864 bits"),
        ("1\u{1b}", "\\u{1b}"),
        ("5!!", "unclear"),
        ("2²^3", "unclear"),
        ("2+", "number is missing"),
        ("(((13", "never closed"),
        ("(1}", "no partner"),
        ("2^-1", "negative power"),
        ("2⁻¹", "negative power"),
        ("(-1)!", "factorial"),
        ("9^9^9^9", "limit of 4096 bits"),
        ("(10^9)!", "limit of 67108864 bits"),
        ("2^2^26*2^100", "limit of 67108864 bits"),
        ("0*3^(10^9)", "limit of 67108864 bits"),
    ] {
        assert!(read(text).contains(cause), "{text}: {}", read(text));
    }
}

#[test]
fn limits_hold_at_their_edges() {
    let nested = |depth| format!("{}7{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(read(&nested(MAX_DEPTH)), "7");
    for text in [
        nested(MAX_DEPTH + 1),
        "(".repeat(1_000_000),
        "1^".repeat(100_000) + "1",
    ] {
        assert!(read(&text).contains("nested deeper"));
    }
    assert!(read(&" ".repeat(MAX_BYTES + 1)).contains("bytes"));
    assert!(read(&("-".repeat(MAX_TOKENS) + "1")).contains("numbers, letters and signs"));
    assert!(read(&("3^(4*10^7)+".repeat(5) + "1")).contains("together"));
    assert!(read(&"9".repeat(25_000_000)).contains("limit of 67108864 bits"));
    assert_eq!(read(&format!("(-1)^0x{}", "f".repeat(1024))), "-1");
    assert_eq!(integer("2^100-1", 100).map(|n| n.bits()), Ok(100));
    assert!(integer("2^100", 100).is_err() && integer("256", 8).is_err());
}

#[test]
fn long_sums_and_products_are_flat() {
    assert_eq!(read(&("1+2-".repeat(100_000) + "1")), "100001");
    assert_eq!(
        ("2*".repeat(100_000) + "1").parse(),
        Ok(Integer::from(2).checked_pow(100_000).unwrap())
    );
}

#[test]
fn the_tree_keeps_the_written_form() {
    let number = |n: u8| Expr::Number(n.into());
    let power = Expr::Power(Box::new(Expr::Variable('x')), Box::new(number(2)));
    let term = Expr::Product([number(0), power].into());
    let sum = Expr::Sum([term, Expr::Negative(Box::new(number(1)))].into());
    assert_eq!(Expr::parse("(0X²) − 1", 64), Ok(sum));
}

/// A fully bracketed expression, and its value by another library.
fn written_value() -> impl Strategy<Value = (String, BigInt)> {
    let decimal = any::<u128>().prop_map(|n| (n.to_string(), n.into()));
    let hex = any::<u8>().prop_map(|n| (format!("{n:#x}"), n.into()));
    let factorial = (0..60u32).prop_map(|n| (format!("({n}!)"), (1..=n).product::<BigInt>()));
    prop_oneof![decimal, hex, factorial].prop_recursive(4, 24, 3, |inner| {
        (inner.clone(), inner.clone(), inner, 0..5u32, 0..4).prop_map(
            |((s, a), (t, b), (u, c), e, shape)| match shape {
                0 => (format!("({s}-{t}*{u})"), a - b * c),
                1 => (format!("({s}+{t}−{u})"), a + b - c),
                2 => (format!("(-{s}**{e}×{t})"), -a.pow(e) * b),
                _ => (format!("({s}·{t}({u}))"), a * b * c),
            },
        )
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn agrees_with_another_library((text, value) in written_value()) {
        prop_assert_eq!(read(&text), value.to_string());
    }
}
