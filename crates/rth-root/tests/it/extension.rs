//! Extension fields: small ones against brute force, large ones by raising the root back.

use rth_root::ff_core::internal::scan::scattered;
use rth_root::ff_core::{Field, PrimeField64};
use rth_root::ff_poly::{BinaryField, ExtensionField};
use rth_root::{Plan, sze};

use crate::brute_force::{check_elements, check_roots};
use crate::integer;

fn extension(p: &str, k: usize) -> ExtensionField<PrimeField64> {
    ExtensionField::of_degree(&PrimeField64::new(integer(p)).unwrap(), k).unwrap()
}

#[test]
fn small_fields_match_brute_force() {
    for (p, k) in [
        ("3", 2),
        ("5", 2),
        ("7", 2),
        ("17", 2),
        ("3", 3),
        ("5", 3),
        ("3", 4),
        ("3", 5),
    ] {
        let field = extension(p, k);
        [2, 3, 4, 6, -2]
            .into_iter()
            .for_each(|n| check_roots(&field, n));
        check_elements(&field);
    }
    let field = BinaryField::of_degree(6).unwrap();
    [2, 3, 9, 14]
        .into_iter()
        .for_each(|n| check_roots(&field, n));
    check_elements(&field);
}

fn check_large<F: Field>(field: &F, n: u64) {
    let plan = Plan::new(field, n).unwrap();
    let nonresidue = rth_root::nonresidue(field, plan.roots_per_power()).ok();
    let bases = (0..9)
        .map(|i| scattered(field, i))
        .chain([field.from_u64(3)]);
    let values: Vec<_> = bases.map(|x| field.pow(&x, &[n])).collect();
    for (a, root) in values.iter().zip(plan.root_many(&values)) {
        assert_eq!(field.pow(root.as_ref().unwrap(), &[n]), *a);
        assert_eq!(plan.root(a), root);
        assert_eq!(rth_root::root(field, n, a).unwrap(), root);
        assert_eq!(sze::root(field, n, a, &mut ()).unwrap(), root);
        assert!(
            nonresidue
                .iter()
                .all(|z| field.is_zero(a) || plan.root(&field.mul(a, z)).is_none())
        );
    }
}

#[test]
fn large_fields() {
    for n in [2, 3, 8] {
        check_large(&extension("2^64-2^32+1", 2), n);
        check_large(&extension("2^61-1", 2), n);
        check_large(&extension("2^64-2^32+1", 3), n);
        check_large(&extension("15*2^27+1", 4), n);
        check_large(&extension("65537", 7), n);
        check_large(&BinaryField::of_degree(162).unwrap(), n);
    }
}
