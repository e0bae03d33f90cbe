//! Algorithm 5.1.

use polysolve::ff_core::{PrimeField, PrimeField32, Ring};
use polysolve::{Error, sze};

use crate::oracle::{Rng, integer, plant, tally};

#[test]
fn the_trace_follows_the_paper() {
    // 1 and 3 are both fourth powers modulo 13, so only the prime 3 of q-1 can part them.
    let field = PrimeField32::new(13).unwrap();
    let mut trace: Vec<String> = Vec::new();
    let roots = sze::roots(&field, &[3, -4, 1].map(|c| field.from_i64(c)), &mut trace).unwrap();
    assert_eq!(roots, [1, 3].map(|x| (field.from_u64(x), 1)));

    let labels = trace.iter().map(|step| step.split_once(':').unwrap().0);
    let inner: Vec<_> = labels
        .filter_map(|label| label.strip_prefix("II.1."))
        .collect();
    assert_eq!(inner.concat(), "1234123412323", "{trace:#?}");
    assert!(trace.iter().any(|step| step.starts_with("I: zeta_3 = ")));
}

#[test]
fn planted_roots_in_smooth_fields() {
    for p in [
        "65537",
        "2013265921",
        "2^61-1",
        "2^64-2^32+1",
        "2*3^132+1",
        "3*2^189+1",
    ] {
        let field = PrimeField::<4>::new(integer(p)).unwrap();
        let mut roots = Rng(1).elements(&field, 12);
        roots.extend([roots[0], roots[0], roots[1], field.zero(), field.one()]);
        assert_eq!(
            sze::roots(&field, &plant(&field, &roots, 2), &mut ()),
            Ok(tally(&field, &roots))
        );
    }
}

#[test]
fn roots_that_only_the_last_pass_parts() {
    for (p, r) in [("2^64-2^32+1", 65537), ("65537", 2), ("2*3^30+1", 3)] {
        let field = PrimeField::<4>::new(integer(p)).unwrap();
        let (a, unity) = (field.from_u64(12345), rth_root::unity(&field, r).unwrap());
        let roots = [a, field.mul(&a, &unity)];
        assert_eq!(
            sze::roots(&field, &plant(&field, &roots, 1), &mut ()),
            Ok(tally(&field, &roots))
        );
    }
}

#[test]
fn a_long_binomial_goes_to_the_papers_roots() {
    let field = PrimeField32::new(2013265921).unwrap();
    for n in [1_000_003, 3 << 9] {
        let mut poly = vec![field.zero(); n + 1];
        (poly[0], poly[n]) = (
            field.neg(&field.pow(&field.from_u64(5), &[n as u64])),
            field.one(),
        );
        let roots = sze::roots(&field, &poly, &mut ()).unwrap();
        assert!(roots.contains(&(field.from_u64(5), 1)));
        assert_eq!(Ok(roots), polysolve::roots(&field, &poly));
    }
}

#[test]
fn a_large_prime_of_the_group_is_refused() {
    let field = PrimeField::<4>::new(integer("2^255-19")).unwrap();
    let error = sze::root(&field, &[field.one(); 2], &mut ()).unwrap_err();
    assert!(matches!(error, Error::PrimeTooLargeForSze(_)));
    assert!(error.to_string().ends_with("use the method auto"));
}
