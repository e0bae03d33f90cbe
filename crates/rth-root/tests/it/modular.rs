//! Roots, orders and logarithms modulo M, against brute force and against num-bigint.

use num_bigint::BigUint;
use rth_root::Error;
use rth_root::ff_core::{Cancelled, Integer, Progress};
use rth_root::modular::{self, Modulus, Plan};

use crate::integer;

fn power(x: u64, n: u64, m: u64) -> u64 {
    match n {
        0 => 1 % m,
        _ => power(x * x % m, n / 2, m) * x.pow(n as u32 % 2) % m,
    }
}

fn big_power(x: &Integer, n: &Integer, m: &Integer) -> Integer {
    let [x, n, m] = [x, n, m].map(|v| BigUint::from_bytes_le(&v.to_le_bytes()));
    Integer::from_le_bytes(&x.modpow(&n, &m).to_bytes_le())
}

fn check_roots(m: u64, indices: &[i64]) {
    let modulus = Modulus::new(m).unwrap();
    let inverse = |x| (0..m).find(|y| x * y % m == 1 % m);
    let inverses: Vec<_> = (0..m).map(inverse).collect();
    for &n in indices {
        let mut roots = vec![Vec::<Integer>::new(); m as usize];
        for x in 0..m {
            if let Some(base) = if n < 0 { inverses[x as usize] } else { Some(x) } {
                roots[power(base, n.unsigned_abs(), m) as usize].push(x.into());
            }
        }
        let plan = Plan::new(&modulus, n).unwrap();
        for (a, roots) in roots.iter().enumerate() {
            let case = format!("x^{n} = {a} mod {m}");
            assert_eq!(modular::roots(&modulus, n, a).unwrap(), *roots, "{case}");
            assert_eq!(plan.solve(a).unwrap().sorted().unwrap(), *roots, "{case}");
            assert_eq!(plan.count(a), roots.len().into(), "{case}");
            let root = plan.root(a).unwrap();
            match roots.len() {
                ..=256 => assert_eq!(root.as_ref(), roots.first(), "{case}"),
                _ => assert!(roots.contains(root.as_ref().unwrap()), "{case}"),
            }
        }
    }
}

/// Every order, and every logarithm to about `bases` bases.
fn check_units(m: u64, bases: u64) {
    let modulus = Modulus::new(m).unwrap();
    let is_unit = |x: u64| Integer::from(x).gcd(m) == 1.into();
    let units = (0..m).filter(|&x| is_unit(x)).count();
    let mut generator = None;
    for base in 0..m {
        if !is_unit(base) {
            assert_eq!(modular::order_of(&modulus, base), Err(Error::NotAUnit));
            assert_eq!(modular::log(&modulus, base, 1), Err(Error::NotAUnit));
            continue;
        }
        let (mut logs, mut x, mut order) = (vec![None; m as usize], 1 % m, 0usize);
        while logs[x as usize].is_none() {
            logs[x as usize] = Some(Integer::from(order));
            (x, order) = (x * base % m, order + 1);
        }
        assert_eq!(
            modular::order_of(&modulus, base),
            Ok(order.into()),
            "{base} mod {m}"
        );
        if order == units {
            generator.get_or_insert(base.into());
        }
        if base * 7919 % m < bases {
            for (a, log) in logs.into_iter().enumerate() {
                assert_eq!(
                    modular::log(&modulus, base, a),
                    Ok(log),
                    "{base}^x = {a} mod {m}"
                );
            }
        }
    }
    assert_eq!(modular::generator(&modulus), Ok(generator), "mod {m}");
}

#[test]
fn small_moduli_agree_with_brute_force() {
    for m in (1..=36).chain([64, 81, 98, 125, 216, 256]) {
        check_roots(m, &[1, 2, 3, 4, 6, 9, 10, 16, -1, -6]);
        check_units(m, 12);
    }
}

#[test]
#[ignore = "exhaustive"]
fn matrix_every_modulus_to_2000() {
    for m in 1..=2000 {
        check_roots(m, &[2, 3, 4, -6, m as i64, 5 + m as i64 % 59]);
        check_units(m, 6);
    }
}

#[test]
fn planted_roots_lift_to_long_prime_powers() {
    let x = integer("13^700 + 2");
    for m in [
        "2^1500",
        "3^700",
        "2^200 * 7^90",
        "2^127 * (2^64-59)^12",
        "(2^127-1)^5",
        "(2^61-1)^3 * 3^9",
    ] {
        let (m, p) = (integer(m), integer("2^127-1"));
        let given: Vec<_> = [p].into_iter().filter(|p| (&m % p).is_zero()).collect();
        let modulus = Modulus::new_with(&m, &given, &mut ()).unwrap();
        for n in [
            "2",
            "3",
            "42",
            "2^70",
            "3^400 * 2^300",
            "5^900 + 2",
            "2^127-1",
        ]
        .map(integer)
        {
            for x in [x.clone(), &x * 6] {
                let a = big_power(&x, &n, &m);
                let solutions = Plan::new(&modulus, &n).unwrap().solve(&a).unwrap();
                assert_eq!(modular::count(&modulus, &n, &a), Ok(solutions.count()));
                let root = modular::root(&modulus, &n, &a).unwrap();
                assert_eq!(root, solutions.root());
                for root in solutions.iter().take(2).chain([root.unwrap()]) {
                    assert_eq!(big_power(&root, &n, &m), a);
                }
            }
        }
    }
}

#[test]
fn logarithms_modulo_powers_need_no_search_in_the_prime() {
    for (m, base) in [("2^900", 3), ("3^500", 2), ("(2^61-1)^6", 37)] {
        let (m, base) = (integer(m), Integer::from(base));
        let (modulus, x) = (Modulus::new(&m).unwrap(), &m / 17);
        let a = big_power(&base, &x, &m);
        assert_eq!(modular::log(&modulus, &base, a), Ok(Some(x)));
    }
    // 5 is the least primitive root of 40487, and none of its square.
    let square = Modulus::new(40487u64.pow(2)).unwrap();
    assert_eq!(modular::generator(&square), Ok(Some(10.into())));
}

#[test]
fn a_long_modulus_is_factored_where_its_cofactor_is_short_or_a_power() {
    for (m, powers) in [
        ("2^20000 * 65537 * (2^61-1)", [20000, 1, 1]),
        ("2 * (65537 * (2^61-1))^300", [1, 300, 300]),
    ] {
        let primes = ["2", "65537", "2^61-1"].map(integer);
        let expected: Vec<_> = primes.into_iter().zip(powers).collect();
        assert_eq!(Modulus::new(integer(m)).unwrap().prime_powers(), expected);
    }
}

#[test]
fn a_logarithm_is_refused_before_any_search() {
    // Modulo each of these primes 2r + 1, the order of 4 is r.
    let [within, past] = ["562949953423283", "1267650600228229401496703206331"].map(integer);
    let [p, q] = [&within, &past].map(|r| r * 2 + 1);
    let modulus = Modulus::new_with(&p * q, &[p], &mut ()).unwrap();
    let mut stop_a_search = |progress: Progress| match progress.stage {
        "discrete logarithm" if progress.total > 0 => Err(Cancelled),
        _ => Ok(()),
    };
    let log = modular::log_with(&modulus, 4, 64, &[], &mut stop_a_search);
    assert_eq!(log, Err(Error::OrderPrimeTooLarge(past)));
}

#[test]
fn bad_input_and_limits_are_errors() {
    for m in ["0", "-15", "2^(2^20)"] {
        assert_eq!(
            Modulus::new(integer(m)).unwrap_err(),
            Error::ModulusOutOfRange
        );
    }
    for stranger in [7, 0, -3].map(Integer::from) {
        let made = Modulus::new_with(15, std::slice::from_ref(&stranger), &mut ());
        assert_eq!(made.unwrap_err(), Error::NotAFactorOfModulus(stranger));
    }
    let long = integer("(2^20000+1) * (2^20001+1) + 2");
    assert!(matches!(
        Modulus::new(long),
        Err(Error::UnfactoredModulus(_))
    ));
    let modulus = Modulus::new(integer("2^40000")).unwrap();
    assert_eq!(modular::root(&modulus, 0, 1), Err(Error::ZeroIndex));
    let too_many = Error::TooManyRoots(integer("2^20000"));
    assert_eq!(modular::roots(&modulus, 2, 0), Err(too_many));
    let too_long = Error::ListTooLarge(integer("2^21"));
    assert_eq!(modular::roots(&modulus, 1 << 20, 1), Err(too_long));
    let order = modular::order_of_with(&modulus, 3, &[7.into()], &mut ());
    assert_eq!(order, Err(Error::WrongUnitFactor(7.into())));
    let mut stop = |_: Progress| Err(Cancelled);
    assert_eq!(
        modular::root_with(&modulus, 2, 17, &mut stop),
        Err(Error::Cancelled)
    );
}

#[test]
fn a_modulus_prints_and_compares_as_its_value() {
    let modulus = Modulus::new(77).unwrap();
    assert_eq!(modulus.to_string(), "77");
    let with_a_factor = Modulus::new_with(77, &[7.into()], &mut ());
    assert_eq!(with_a_factor.as_ref(), Ok(&modulus));
    assert_ne!(Modulus::new(7), Ok(modulus));
}
