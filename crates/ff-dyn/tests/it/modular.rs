//! Formulas modulo M, against their values at every residue.

use ff_dyn::{Cancelled, ErrorKind, Integer, Modulus, Progress, Remedy};

#[test]
fn formulas_are_multiplied_out_modulo_any_integer() {
    // The last two are dense enough for Kronecker's substitution.
    for formula in [
        "x^2 - 1",
        "-(x - 3)*(2*x + 6)*x^5",
        "(x - x)^0 + x^70 - 2",
        "(x^2 + 3*x + 1)^12 - (x + 1)^21",
        "(x + 2)^15*(5*x - 1)^17*x^3 + 6*x",
    ] {
        let value = |x: u64| formula.replace('x', &format!("({x})")).parse::<Integer>();
        for m in (1..=40).chain([128, 243, 360]) {
            let is_root = |x: &u64| (value(*x).unwrap() % m).is_zero();
            let roots: Vec<Integer> = (0..m).filter(is_root).map(Into::into).collect();
            let found = Modulus::new(m).unwrap().solve(formula).unwrap();
            assert_eq!(found.sorted().unwrap(), roots, "{formula} mod {m}");
        }
    }
    let long: Modulus = "2^640".parse().unwrap();
    let zero = long.solve("(x + 3^500)^20*(x - 3^500)^20 - (x^2 - 9^500)^20");
    assert_eq!(zero.unwrap().count(), *long.value());
}

#[test]
fn a_plan_reads_text_and_finds_what_a_search_does() {
    for (m, n) in (1..=40_u64).flat_map(|m| [(m, 2), (m, 3)]) {
        let plan = Modulus::new(m).unwrap().plan(n).unwrap();
        for a in 0..m {
            let is_root = |x: &u64| x.pow(n) % m == a;
            let roots: Vec<Integer> = (0..m).filter(is_root).map(Into::into).collect();
            let text = &*format!("{a} - 7*{m}");
            assert_eq!(plan.root(text).unwrap().as_ref(), roots.first());
            assert_eq!(plan.count(text).unwrap(), roots.len().into());
            assert_eq!(plan.solve(text).unwrap().sorted().unwrap(), roots);
            assert_eq!(plan.roots(text).unwrap(), roots);
        }
        assert_eq!(plan.root("1 +").unwrap_err().kind(), ErrorKind::Input);
    }
}

#[test]
fn errors_have_their_kinds() {
    let unfactored = Modulus::new("3^30000 + 2").unwrap_err();
    assert_eq!(unfactored.kind(), ErrorKind::Limit);
    assert_eq!(unfactored.remedy(), Some(Remedy::GiveFactors));
    let (m, stop) = (Modulus::new(1024).unwrap(), &mut |_: Progress| {
        Err(Cancelled)
    });
    assert_eq!(m.order_of(2).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(
        m.solve_with([1, 2, 1], stop).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    assert_eq!(
        m.plan_with(2, stop).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
}
