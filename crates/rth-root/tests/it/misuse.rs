//! Bad input, limits and cancellation.

use rth_root::ff_core::{
    BigPrimeField, Cancelled, Integer, PrimeField, PrimeField32, PrimeField64, Progress, Ring,
};
use rth_root::internal::{Failure, Paper};
use rth_root::{Error, MAX_LISTED_ROOTS, Plan, sze};

use crate::integer;
use crate::large::prime_with;

#[test]
fn bad_indices_and_orders() {
    let field = PrimeField32::new(13).unwrap();
    assert_eq!(
        rth_root::root(&field, 0, &field.one()),
        Err(Error::ZeroIndex)
    );
    assert_eq!(
        sze::root(&field, 0, &field.one(), &mut ()),
        Err(Error::ZeroIndex)
    );
    for n in [0, -2, 5, 24] {
        let refusal = Err(Error::NotADivisor(n.into()));
        assert_eq!(rth_root::unity(&field, n), refusal);
        assert_eq!(rth_root::nonresidue(&field, n), refusal);
        assert_eq!(sze::unity(&field, n, &[], &mut ()), refusal);
        assert_eq!(sze::nonresidue(&field, n, &mut ()), refusal);
    }
    assert_eq!(rth_root::nonresidue(&field, 1), Err(Error::NoNonresidue));
    assert_eq!(
        sze::nonresidue(&field, 1, &mut ()),
        Err(Error::NoNonresidue)
    );
}

#[test]
fn wrong_factors() {
    let field = PrimeField32::new(37).unwrap();
    for wrong in [0, 1, -3, 4, 6, 5, 37] {
        let (factors, refusal) = (
            [3, wrong].map(Integer::from),
            Error::WrongFactor(wrong.into()),
        );
        assert_eq!(
            rth_root::generator_with(&field, &factors, &mut ()),
            Err(refusal.clone())
        );
        assert_eq!(
            rth_root::unity_with(&field, 4, &factors, &mut ()),
            Err(refusal.clone())
        );
        assert_eq!(
            sze::generator(&field, &factors, &mut ()),
            Err(refusal.clone())
        );
        assert_eq!(
            sze::Plan::new(&field, 3, &factors, &mut ()).err(),
            Some(refusal)
        );
    }
    let repeated = [3, 2, 3].map(Integer::from);
    assert_eq!(
        rth_root::generator_with(&field, &repeated, &mut ()),
        Ok(field.from_u64(2))
    );
}

#[test]
#[ignore = "spends the whole factoring budget"]
fn matrix_an_unfactored_cofactor_is_named() {
    let hard = "(2^89-1)*(2^107-1)";
    let field = PrimeField::<4>::new(prime_with(hard, "1")).unwrap();
    assert_eq!(
        rth_root::generator(&field),
        Err(Error::Unfactored(integer(hard)))
    );
}

#[test]
fn known_factors_are_used() {
    let (hard, known) = ("(2^89-1)*(2^107-1)", [integer("2^89-1")]);
    let field = PrimeField::<4>::new(prime_with(hard, "1")).unwrap();
    let generator = rth_root::generator_with(&field, &known, &mut ()).unwrap();
    assert_eq!(
        rth_root::root(&field, integer("2^107-1"), &generator),
        Ok(None)
    );
    // A root needs no factors.
    let power = field.pow(&generator, &integer(hard).to_words());
    assert!(
        rth_root::root(&field, integer(hard), &power)
            .unwrap()
            .is_some()
    );
}

#[test]
fn limits() {
    let r = integer("2^61-1");
    let field = PrimeField::<4>::new(prime_with("(2^61-1)^2", "1")).unwrap();
    assert_eq!(
        Plan::new(&field, &r).err(),
        Some(Error::PrimeTooLarge(r.clone()))
    );
    let refusal = Err(Error::PrimeTooLargeForSze(r.clone()));
    assert_eq!(
        sze::root(&field, &r, &field.one(), &mut ()).map(drop),
        refusal
    );
    assert_eq!(sze::nonresidue(&field, &r, &mut ()).map(drop), refusal);

    let field = PrimeField32::new(2013265921).unwrap();
    let plan = Plan::new(&field, 2 * MAX_LISTED_ROOTS).unwrap();
    let refusal = Err(Error::TooManyRoots((2 * MAX_LISTED_ROOTS).into()));
    assert_eq!(plan.roots(&field.one()), refusal);
    assert_eq!(plan.roots(&field.zero()), Ok(vec![field.zero()]));
    assert_eq!(plan.roots(&field.from_u64(31)), Ok(vec![]));
    let longest = rth_root::roots(&field, MAX_LISTED_ROOTS, &field.one());
    assert_eq!(longest.unwrap().len(), MAX_LISTED_ROOTS);
}

#[test]
fn the_limit_of_sze_binds_only_a_repeated_prime_and_comes_before_any_work() {
    let r = 4099;
    assert!(r > sze::MAX_PRIME);
    let field = PrimeField64::new(prime_with("8*4099^3", "1")).unwrap();
    let zeta = sze::unity(&field, r, &[], &mut ()).unwrap();
    assert!(!field.is_one(&zeta) && field.is_one(&field.pow(&zeta, &[r])));
    for n in [8 * r * r, 8 * r * r * r] {
        let mut trace = Vec::<String>::new();
        assert_eq!(
            sze::unity(&field, n, &[], &mut trace),
            Err(Error::PrimeTooLargeForSze(r.into()))
        );
        assert_eq!(trace, [""; 0]);
    }
    assert_eq!(
        Paper::new(&field, &[]).root(r, &zeta, &mut ()),
        Err(Failure::PrimeTooLarge(r))
    );
}

#[test]
fn an_element_of_another_field_has_no_root() {
    let (field, other) = (
        PrimeField64::new(17).unwrap(),
        PrimeField64::new(integer("2^61-1")).unwrap(),
    );
    let stranger = other.from_u64(0x1234_5678_9abc);
    assert!(!field.contains(&stranger));
    let plan = Plan::new(&field, 2).unwrap();
    assert_eq!(
        rth_root::root(&field, 2, &stranger),
        Err(Error::ForeignElement)
    );
    assert_eq!(
        sze::root(&field, 2, &stranger, &mut ()),
        Err(Error::ForeignElement)
    );
    assert_eq!(
        (plan.root(&stranger), plan.count(&stranger)),
        (None, 0.into())
    );
    // Every element is a cube here, so only the test of membership can refuse one.
    for n in [2, 3, -1] {
        let (plan, two) = (Plan::new(&field, n).unwrap(), field.from_u64(2));
        let power = field.pow(&two, &[(n + 16) as u64]);
        for strangers in [&[7][..], &[0, 19]] {
            let (mut values, mut expected) = (vec![power; 20], vec![Some(two); 20]);
            for &i in strangers {
                (values[i], expected[i]) = (stranger, None);
            }
            assert_eq!(plan.root_many(&values), expected, "{n}");
        }
    }
}

#[test]
fn long_work_can_be_cancelled() {
    let mut cancel = |_: Progress| Err(Cancelled);
    let field = PrimeField::<4>::new(prime_with("(2^31-1)^2", "1")).unwrap();
    let a = field.pow(&field.from_u64(3), &[(1 << 31) - 1]);
    assert_eq!(
        rth_root::root_with(&field, (1u32 << 31) - 1, &a, &mut cancel),
        Err(Error::Cancelled)
    );
    assert_eq!(
        rth_root::generator_with(&field, &[], &mut cancel),
        Err(Error::Cancelled)
    );

    let field = BigPrimeField::new(integer("3*2^534+1")).unwrap();
    assert_eq!(
        rth_root::root_with(&field, 2, &field.from_u64(9), &mut cancel),
        Err(Error::Cancelled)
    );
    assert_eq!(
        sze::nonresidue(&field, 2, &mut cancel),
        Err(Error::Cancelled)
    );
}

#[test]
fn one_exponentiation_can_be_cancelled_in_a_huge_field() {
    let mut cancel = |_: Progress| Err(Cancelled);
    let field = BigPrimeField::new(integer("2^4253-1")).unwrap();
    let nine = field.from_u64(9);
    assert_eq!(
        rth_root::root_with(&field, 2, &nine, &mut cancel),
        Err(Error::Cancelled)
    );
    assert_eq!(
        rth_root::nonresidue_with(&field, 3, &mut cancel),
        Err(Error::Cancelled)
    );
    assert_eq!(rth_root::sqrt(&field, &nine), Some(field.from_u64(3)));
}

#[test]
fn plans_can_be_shared_between_threads() {
    let field = PrimeField64::new(97).unwrap();
    let plan = Plan::new(&field, 2).unwrap();
    let paper = sze::Plan::new(&field, 2, &[], &mut ()).unwrap();
    let a = field.from_u64(2);
    let roots = std::thread::scope(|scope| {
        scope
            .spawn(|| (plan.root(&a), paper.root(&a, &mut ())))
            .join()
    });
    assert_eq!(
        roots.unwrap(),
        (Some(field.from_u64(14)), Ok(Some(field.from_u64(14))))
    );
}
