//! The paper with no shortcut: the constructions, the bounds on the scans, and the refusals.

use ec_nroot::ff_core::{BigPrimeField, Field, Integer, Observer, PrimeField64, Ring, Step, named};
use ec_nroot::ff_poly::{BinaryField, ExtensionField, PolyRing};
use ec_nroot::{Curve, Point, sze};
use rth_root::Error;
use rth_root::sze::{Options, Plan, generator_with, nonresidue_with, unity_with};

use crate::brute_force::element;

fn strict() -> Options {
    sze::options().strict(true)
}

/// The steps, with the longest scan of Step II.
#[derive(Default)]
struct Trace {
    lines: Vec<String>,
    scan: u64,
    longest_scan: u64,
}

impl Observer for Trace {
    fn step(&mut self, step: Step<'_>) {
        match (step.section, step.label) {
            ("3.1", "I") => self.scan = 0,
            ("3.1.1", _) => self.scan += 1,
            _ => {}
        }
        self.longest_scan = self.longest_scan.max(self.scan);
        self.lines.push(format!("{step:#}"));
    }
}

impl Trace {
    fn has(&self, text: &str) -> bool {
        self.lines.iter().any(|line| line.contains(text))
    }
}

/// Takes r-th roots modulo `p`, where t is 1, and returns their trace.
fn roots_without_a_search(p: &str, r: u64) -> Trace {
    let (f, mut trace) = (
        BigPrimeField::new(p.parse::<Integer>().unwrap()).unwrap(),
        Trace::default(),
    );
    let plan = Plan::new_with(&f, r, &strict(), &mut trace).unwrap();
    for x in [1234, 56789].map(|x| f.from_u64(x)) {
        assert_eq!(plan.root(&f.pow(&x, &[r]), &mut trace), Ok(Some(x)));
    }
    let zeta = rth_root::unity(&f, r).unwrap();
    let root = plan.root(&zeta, &mut trace).unwrap().unwrap();
    assert_eq!(f.pow(&root, &[r]), zeta);
    assert!(
        trace.has("t = 1,") && trace.has("Schoof") && !trace.has("scan"),
        "{p} {r}"
    );
    assert!(trace.longest_scan <= r + 1, "{p} {r}");
    trace
}

#[test]
fn orders_4_and_3_come_from_two_traces() {
    assert!(roots_without_a_search("2^54*3^31+1", 2).has("(i): zeta_4"));
    assert!(roots_without_a_search("2^21*3^52+1", 3).has("(i): zeta_3"));
}

#[test]
fn orders_7_and_19_come_from_gauss_periods() {
    assert!(roots_without_a_search("2^27*3*7^26+1", 7).has("(ii): zeta_7"));
    assert!(roots_without_a_search("2^6*3*7^10*19^16+1", 19).has("(ii): zeta_19"));
}

/// Each construction, in the first `count` fields where it applies and a scan does not.
fn check_constructions(count: usize) {
    for order in [3, 4, 7, 19, 163] {
        let primes = (300..)
            .map(|t| t * order + 1)
            .filter(|p| order < 7 || matches!(p % 9, 4 | 7));
        let fields = primes.filter_map(|p| PrimeField64::new(p).ok());
        for f in fields.take(count) {
            let (options, mut trace) = (strict().scan_bound(0), Trace::default());
            let zeta = unity_with(&f, order, &options, &mut trace).unwrap();
            assert_eq!(rth_root::order_of(&f, &zeta), Ok(order.into()), "{f:?}");
            assert!(trace.has("with no search"), "{f:?}");
        }
    }
}

#[test]
fn every_construction_gives_its_order() {
    check_constructions(4);
}

#[test]
fn a_scan_that_passes_its_bound_turns_to_a_construction() {
    // Each number from 2 to 22 is a cube here.
    let f = PrimeField64::new(382_017_330_491_721_541u64).unwrap();
    for (options, is_built) in [
        (sze::options(), false),
        (sze::options().scan_bound(20), true),
    ] {
        let mut trace = Trace::default();
        let nonresidue = nonresidue_with(&f, 3, &options, &mut trace).unwrap();
        assert_eq!(rth_root::is_power(&f, 3, &nonresidue), Ok(false));
        assert_eq!(trace.has("(i): zeta_3"), is_built);
        assert_eq!(trace.has("= 23^"), !is_built);
    }
}

#[test]
fn a_refusal_names_what_is_missing_and_supplied_roots_are_checked() {
    let f = PrimeField64::new(named::modulus("goldilocks").unwrap()).unwrap();
    let plan = |options: &Options| Plan::new_with(&f, 2, options, &mut ());
    // The rest, 5 * 17, is small enough to be t.
    assert_eq!(
        plan(&strict()).err(),
        Some(Error::UnityNeeded(vec![257, 65537]))
    );
    assert_eq!(
        generator_with(&f, &Options::new().strict(true), &mut ()),
        Err(Error::UnityNeeded(vec![3, 4, 5, 17, 257, 65537]))
    );
    let zeta = |n: u64| f.to_integer(&rth_root::unity(&f, n).unwrap());
    let supplied = strict().unity(257 * 65537, zeta(257 * 65537));
    let root = plan(&supplied).unwrap().root(&f.from_u64(121), &mut ());
    assert_eq!(root, Ok(Some(f.from_u64(11))));
    for (order, number) in [
        (5, 1.into()),
        (5, 0.into()),
        (4, zeta(2)),
        (15, zeta(5)),
        (5, zeta(15)),
    ] {
        let refusal = plan(&Options::new().unity(order, number)).err();
        assert_eq!(refusal, Some(Error::WrongUnity(order.into())));
    }
    assert_eq!(
        plan(&strict().unity(7, 1)).err(),
        Some(Error::NotADivisor(7.into()))
    );

    let f = BigPrimeField::new(named::modulus("p224").unwrap()).unwrap();
    let rest = Integer::from(274177u64) * 6700417 * 67280421310721u64;
    assert_eq!(
        Plan::new_with(&f, 2, &strict(), &mut ()).err(),
        Some(Error::NotSmooth(rest))
    );
}

/// The answer, or `None` for a refusal that names a root of unity.
fn taken<T>(result: Result<T, Error>) -> Option<T> {
    match result {
        Err(Error::UnityNeeded(_)) => None,
        result => Some(result.unwrap()),
    }
}

/// Every strict job against brute force. Returns whether the field is in the class with t = 1.
fn check_field<F: Field>(f: &F) -> bool {
    let q = f.order()[0];
    let units = Vec::from_iter((1..q).map(|number| element(f, number)));
    let number = |a: &F::Elem| f.to_integer(a).to_u64().unwrap() as usize;
    let order = |a: &F::Elem| (1..q).find(|&n| f.is_one(&f.pow(a, &[n]))).unwrap();
    for n in (2..q.min(28)).filter(|n| (q - 1).is_multiple_of(*n)) {
        let mut roots_of = vec![Vec::new(); q as usize];
        for x in &units {
            roots_of[number(&f.pow(x, &[n]))].push(x.clone());
        }
        if let Some(plan) = taken(Plan::new_with(f, n, &strict(), &mut ())) {
            for a in &units {
                let roots = roots_of[number(a)].clone();
                assert_eq!(plan.root(a, &mut ()), Ok(roots.first().cloned()), "{q} {n}");
                assert_eq!(plan.roots(a, &mut ()), Ok(roots), "{q} {n}");
            }
        }
        if let Some(nonresidue) = taken(nonresidue_with(f, n, &strict(), &mut ())) {
            assert!(
                !f.is_zero(&nonresidue) && roots_of[number(&nonresidue)].is_empty(),
                "{q} {n}"
            );
        }
        if let Some(zeta) = taken(unity_with(f, n, &strict(), &mut ())) {
            assert_eq!(order(&zeta), n, "{q}");
        }
    }
    let solver = polysolve::sze::Plan::new_with(f, &strict(), &mut ());
    let Some(generator) = taken(generator_with(f, &strict(), &mut ())) else {
        assert!(
            matches!(solver, Err(polysolve::Error::Root(Error::UnityNeeded(_)))),
            "{q}"
        );
        return false;
    };
    assert_eq!(order(&generator), q - 1);
    let (solver, polys) = (solver.unwrap(), PolyRing::new(f));
    let elements = || (0..q).map(|number| element(f, number));
    for seed in 1..5 {
        let planted = polys.from_roots(&[1, 7, 19].map(|i| element(f, i * seed * seed)));
        let poly = polys.mul(&planted, &polys.from_i64s(&[seed as i64, 3, 0, 1]));
        let found = solver.roots(&poly, &mut ()).unwrap();
        let roots = elements().filter(|x| f.is_zero(&polys.eval(&poly, x)));
        assert!(found.into_iter().map(|(x, _)| x).eq(roots), "{q} {seed}");
    }
    for curve in crate::brute_force::curves(f, 3) {
        let points = Vec::from_iter(elements().flat_map(|x| curve.points_at(&x).unwrap()));
        for n in [2, 3] {
            let targets = points.iter().take(2).map(|p| curve.mul(n, p));
            for target in targets.chain([Point::Infinity]) {
                let parts = points.iter().filter(|p| curve.mul(n, p) == target);
                let found = sze::roots_with(&curve, n, &target, &strict(), &mut ());
                assert_eq!(found, Ok(parts.cloned().collect()), "{curve:?}");
            }
        }
    }
    true
}

#[test]
fn every_job_agrees_with_brute_force() {
    assert!(check_field(&PrimeField64::new(109).unwrap()));
    let f = PrimeField64::new(named::modulus("babybear").unwrap()).unwrap();
    let curve = Curve::short(&f, f.one(), f.one()).unwrap();
    assert_eq!(
        sze::root_with(&curve, 2, &Point::Infinity, &strict(), &mut ()),
        Err(polysolve::Error::Root(Error::UnityNeeded(vec![5])).into())
    );
}

#[test]
#[ignore = "exhaustive"]
fn matrix_strict() {
    check_constructions(60);
    let fields = (2..1400).filter_map(|p: u64| PrimeField64::new(p).ok());
    let (taken, refused): (Vec<_>, Vec<_>) = fields.partition(check_field);
    assert!(
        taken.len() > 200 && !refused.is_empty(),
        "{} {}",
        taken.len(),
        refused.len()
    );
    for f in taken.iter().take(15) {
        for k in 2..=1400u64.ilog(f.order()[0]) as usize {
            check_field(&ExtensionField::of_degree(f, k).unwrap());
        }
    }
    for k in 1..=10 {
        check_field(&BinaryField::of_degree(k).unwrap());
    }
}
