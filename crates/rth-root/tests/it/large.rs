//! Fields too large for brute force. Roots are checked with num-bigint.

use num_bigint::BigUint;
use rth_root::ff_core::internal::integers::is_probable_prime;
use rth_root::ff_core::internal::scan::scattered;
use rth_root::ff_core::{
    BigPrimeField, Field, Integer, PrimeField, PrimeField32, PrimeField64, Ring, named,
};
use rth_root::ff_poly::ExtensionField;
use rth_root::internal::plan_bytes;
use rth_root::{Plan, sze};

use crate::integer;

fn big(n: &Integer) -> BigUint {
    n.to_string().parse().unwrap()
}

/// The least prime k * `step` + 1 with k at least `start`.
pub fn prime_with(step: &str, start: &str) -> Integer {
    let (step, start) = (integer(step), integer(start));
    let candidates =
        (0u32..).map(|k| (start.clone() + Integer::from(k)) * step.clone() + Integer::from(1));
    candidates
        .into_iter()
        .find(|p| is_probable_prime(&p.magnitude()))
        .unwrap()
}

/// Powers and arbitrary values in turn, after 0 and 1.
fn values<F: Field>(field: &F, n: &Integer, count: u64) -> Vec<F::Elem> {
    let value = |i| match scattered(field, i) {
        x if i % 3 == 2 => x,
        x => field.pow(&x, &n.to_words()),
    };
    [field.zero(), field.one()]
        .into_iter()
        .chain((0..count).map(value))
        .collect()
}

/// Checks an answer in a prime field by Euler's criterion and by raising it back.
fn check_answer<F: Field>(
    field: &F,
    plan: &Plan<F>,
    n: &Integer,
    a: &F::Elem,
    root: &Option<F::Elem>,
) {
    let (p, a) = (
        big(&Integer::from_words(field.order())),
        big(&field.to_integer(a)),
    );
    match root {
        Some(root) => assert_eq!(
            big(&field.to_integer(root)).modpow(&big(n), &p),
            a,
            "{p} {n}"
        ),
        None => assert!(a.modpow(&((&p - 1u8) / big(&plan.roots_per_power())), &p) > 1u8.into()),
    }
}

fn check_auto<F: Field>(field: &F, n: &str, count: u64) {
    let n = integer(n);
    let plan = Plan::new(field, &n).unwrap();
    let values = values(field, &n, count);
    for (i, (a, root)) in values.iter().zip(plan.root_many(&values)).enumerate() {
        check_answer(field, &plan, &n, a, &root);
        assert_eq!(plan.root(a), root);
        if i < 6 {
            assert_eq!(rth_root::root(field, &n, a).unwrap(), root);
            assert_eq!(plan.is_power(a), root.is_some());
        }
    }
}

fn check_sze<F: Field>(field: &F, n: &str, factors: &[Integer], count: u64) {
    let n = integer(n);
    let plan = Plan::new(field, &n).unwrap();
    let paper = sze::Plan::new(field, &n, factors, &mut ()).unwrap();
    for a in values(field, &n, count) {
        let root = paper.root(&a, &mut ()).unwrap();
        check_answer(field, &plan, &n, &a, &root);
        assert!(plan.roots_per_power() > 256.into() || plan.root(&a) == root);
    }
}

fn wide(p: &Integer) -> PrimeField<4> {
    PrimeField::new(p).unwrap()
}

#[test]
fn word_sized_batches() {
    for n in [
        "1", "2", "3", "4", "30", "256", "2^20", "2^200+2", "15*2^27",
    ] {
        check_auto(&PrimeField32::new(2013265921).unwrap(), n, 1100);
        check_auto(&PrimeField32::new(2147483647).unwrap(), n, 100);
        check_auto(&PrimeField64::new(integer("2^64-2^32+1")).unwrap(), n, 300);
    }
}

#[test]
fn named_fields() {
    for name in ["p224", "secp256k1", "bls12-381-fr", "stark"] {
        let field = wide(&named::modulus(name).unwrap());
        for n in ["2", "3", "12", "2^20", "3^100*2^7"] {
            check_auto(&field, n, 9);
        }
        check_sze(&field, "2", &[], 4);
        check_sze(&field, "24", &[], 3);
    }
}

#[test]
fn every_two_adicity() {
    for e in 1..70 {
        let field = wide(&prime_with(&format!("2^{e}"), "2^20+1"));
        check_auto(&field, "2", 9);
        check_auto(&field, "8", 9);
    }
    check_auto(&BigPrimeField::new(integer("3*2^534+1")).unwrap(), "2", 3);
}

#[test]
fn odd_primes_at_any_depth() {
    let cases = [
        ("3^132", "9"),
        ("5^40", "10"),
        ("7^9", "7"),
        ("101^4", "101"),
        ("6^30*5^7", "30"),
    ];
    for (step, n) in cases {
        let field = wide(&prime_with(step, "2"));
        check_auto(&field, n, 12);
        check_sze(&field, n, &[], 3);
    }
    let smooth = wide(&prime_with("2^9*3^9*5^6*7^8", "1"));
    check_sze(&smooth, "210", &[2, 3, 5, 7].map(Integer::from), 6);
}

#[test]
fn large_primes_of_n() {
    check_auto(&wide(&prime_with("4919^2", "2^100")), "4919", 9);
    check_auto(&wide(&prime_with("65537^3", "2^200")), "2*65537", 9);
    check_auto(&wide(&prime_with("1000003^4", "2^20")), "1000003^2", 9);
    // These divide q-1 no more often than n, so they need no logarithm.
    check_auto(&wide(&prime_with("2^127-1", "2^100")), "2*(2^127-1)", 9);
    check_sze(
        &wide(&prime_with("2^127-1", "2^100")),
        "2*(2^127-1)",
        &[],
        3,
    );
}

#[test]
fn sze_with_a_large_prime() {
    for r in [37, 67, 131] {
        check_sze(
            &PrimeField64::new(prime_with(&format!("{r}^3"), "2")).unwrap(),
            &r.to_string(),
            &[],
            12,
        );
    }
}

#[test]
fn roots_are_lazy_and_distinct() {
    let field = PrimeField64::new(integer("2^64-2^32+1")).unwrap();
    let n = integer("3*2^30");
    let a = field.pow(&field.from_u64(5), &n.to_words());
    let plan = Plan::new(&field, &n).unwrap();
    let paper = sze::Plan::new(&field, &n, &[], &mut ()).unwrap();
    for roots in [
        plan.iter_roots(&a).unwrap(),
        paper.iter_roots(&a, &mut ()).unwrap(),
    ] {
        assert_eq!(roots.size_hint(), (3 << 30, Some(3 << 30)));
        let some: Vec<_> = roots.take(1000).collect();
        assert!(some.iter().all(|x| field.pow(x, &n.to_words()) == a));
        assert!(!some[1..].contains(&some[0]));
    }
    assert_eq!(plan.iter_roots(&a).unwrap().next(), plan.root(&a));
}

/// Beyond 256 roots the choice is ours, and users may have stored it.
#[test]
fn chosen_roots_are_pinned() {
    let field = PrimeField64::new(integer("2^64-2^32+1")).unwrap();
    let pinned = |n: u64| {
        let a = field.pow(&field.from_u64(12345), &[n]);
        let roots = [
            rth_root::root(&field, n, &a),
            sze::root(&field, n, &a, &mut ()),
        ];
        roots.map(|root| field.to_integer(&root.unwrap().unwrap()).to_u64().unwrap())
    };
    assert_eq!(
        [512, 257, 3 << 20].map(pinned),
        [
            [3769885274920946334, 16140894432965223944],
            [13674374787688033689, 13674374787688033689],
            [11440230593846218531, 17695984086721016502]
        ]
    );
}

#[test]
fn a_plan_reports_the_size_of_its_tables() {
    let goldilocks = PrimeField64::new(integer("2^64-2^32+1")).unwrap();
    let quadratic = ExtensionField::of_degree(&goldilocks, 2).unwrap();
    let sizes = [
        plan_bytes(&Plan::new(&goldilocks, 2).unwrap()),
        plan_bytes(&Plan::new(&quadratic, 2).unwrap()),
    ];
    assert!(sizes.iter().all(|bytes| (1 << 10..1 << 20).contains(bytes)));
    // 3 divides p-1 once, so a cube root needs no logarithm.
    assert_eq!(plan_bytes(&Plan::new(&goldilocks, 3).unwrap()), 0);
}

#[test]
fn kept_plans_answer_as_cold_calls_do_on_any_thread() {
    let (lasting, cold) = (
        named::PALLAS,
        wide(&Integer::from_words(named::PALLAS.order())),
    );
    // There are more values of n than a field keeps plans for.
    let check = |thread: u64| {
        for n in (-2..14).filter(|&n| n != 0) {
            let a = cold.pow(&cold.from_u64(5 + thread), &[12 + thread % 2]);
            assert_eq!(
                rth_root::root(&lasting, n, &a),
                rth_root::root(&cold, n, &a)
            );
            assert_eq!(
                rth_root::roots(&lasting, n, &a),
                rth_root::roots(&cold, n, &a)
            );
        }
    };
    std::thread::scope(|scope| {
        for thread in 0..4 {
            scope.spawn(move || check(thread));
        }
    });
}
