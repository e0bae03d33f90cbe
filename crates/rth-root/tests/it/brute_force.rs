//! Checks of every method against tables of powers made by repeated multiplication.

use rth_root::ff_core::internal::scan;
use rth_root::ff_core::{Field, Integer};
use rth_root::{Error, Plan, sze};

/// Every element, the least first.
pub fn elements<F: Field>(field: &F) -> Vec<F::Elem> {
    (0..field.order()[0])
        .map(|i| field.from_words(&[i]).unwrap())
        .collect()
}

pub fn number<F: Field>(field: &F, a: &F::Elem) -> usize {
    field.to_integer(a).to_u64().unwrap() as usize
}

fn power<F: Field>(field: &F, x: &F::Elem, n: u64) -> F::Elem {
    (0..n).fold(field.one(), |power, _| field.mul(&power, x))
}

/// For each element in turn, its sorted n-th roots.
fn root_table<F: Field>(field: &F, n: i64) -> Vec<Vec<F::Elem>> {
    let mut table = vec![Vec::new(); field.order()[0] as usize];
    for x in elements(field) {
        let power = power(field, &x, n.unsigned_abs());
        if let Some(a) = if n < 0 {
            field.inv(&power)
        } else {
            Some(power)
        } {
            table[number(field, &a)].push(x);
        }
    }
    table
}

/// Every way to take the n-th roots of every element, where n has at most 256 roots.
pub fn check_roots<F: Field>(field: &F, n: i64) {
    let q = field.order()[0];
    let all_primes: Vec<Integer> = crate::primes_below(q)
        .filter(|&r| (q - 1).is_multiple_of(r))
        .map(Integer::from)
        .collect();
    let plan = Plan::new(field, n).unwrap();
    let paper = sze::Plan::new(field, n, &[], &mut ()).unwrap();
    let full_paper = sze::Plan::new(field, n, &all_primes, &mut ()).unwrap();
    let values = elements(field);
    let batch = plan.root_many(&values);
    assert_eq!(batch.len(), values.len());
    for ((a, roots), from_batch) in values.iter().zip(root_table(field, n)).zip(batch) {
        let case = (q, n, number(field, a));
        let least = roots.first().cloned();
        assert_eq!(plan.root(a), least, "plan {case:?}");
        assert_eq!(from_batch, least, "batch {case:?}");
        assert_eq!(
            rth_root::root(field, n, a),
            Ok(least.clone()),
            "single {case:?}"
        );
        assert_eq!(paper.root(a, &mut ()), Ok(least.clone()), "sze {case:?}");
        assert_eq!(
            full_paper.root(a, &mut ()),
            Ok(least.clone()),
            "sze, factored {case:?}"
        );
        if n == 2 {
            assert_eq!(rth_root::sqrt(field, a), least, "sqrt {case:?}");
        }
        assert_eq!(
            (plan.is_power(a), paper.is_power(a)),
            (least.is_some(), least.is_some())
        );
        let count = Integer::from(roots.len());
        assert_eq!(
            (plan.count(a), paper.count(a)),
            (count.clone(), count),
            "count {case:?}"
        );
        assert_eq!(plan.roots(a).unwrap(), roots, "list {case:?}");
        assert_eq!(paper.roots(a, &mut ()).unwrap(), roots, "sze list {case:?}");
        assert_eq!(rth_root::is_power(field, n, a), Ok(least.is_some()));
        assert_eq!(rth_root::roots(field, n, a).unwrap(), roots, "{case:?}");
    }
}

/// Nonresidues and roots of unity for every number up to q, and generators.
pub fn check_elements<F: Field>(field: &F) {
    let group = field.order()[0] - 1;
    let order = |a: &F::Elem| {
        let powers = std::iter::successors(Some(a.clone()), |power| Some(field.mul(power, a)));
        powers
            .take(group as usize)
            .position(|power| field.is_one(&power))
            .map(|i| i as u64 + 1)
    };
    let generator = rth_root::generator(field).unwrap();
    assert_eq!(order(&generator), Some(group));
    assert_eq!(
        order(&sze::generator(field, &[], &mut ()).unwrap()),
        Some(group)
    );
    if field.degree() == 1 {
        assert_eq!(
            elements(field)
                .into_iter()
                .find(|a| order(a) == Some(group)),
            Some(generator)
        );
    }
    let top = rth_root::unity(field, group).unwrap();
    for n in 1..=group + 1 {
        if !group.is_multiple_of(n) {
            assert_eq!(rth_root::unity(field, n), Err(Error::NotADivisor(n.into())));
            assert_eq!(
                sze::nonresidue(field, n, &mut ()),
                Err(Error::NotADivisor(n.into()))
            );
            continue;
        }
        assert_eq!(rth_root::unity(field, n), Ok(power(field, &top, group / n)));
        assert_eq!(order(&rth_root::unity(field, n).unwrap()), Some(n));
        assert_eq!(order(&sze::unity(field, n, &[], &mut ()).unwrap()), Some(n));
        if n > 1 {
            let table = root_table(field, n as i64);
            let nonresidue = number(field, &rth_root::nonresidue(field, n).unwrap());
            let mut scanned = (0..=group).map(|i| number(field, &scan::nth(field, i)));
            assert_eq!(scanned.find(|&z| table[z].is_empty()), Some(nonresidue));
            assert!(field.degree() > 1 || table.iter().position(Vec::is_empty) == Some(nonresidue));
            assert!(table[number(field, &sze::nonresidue(field, n, &mut ()).unwrap())].is_empty());
        }
    }
}
