//! What fields keep, and their use from many threads.

use ff_dyn::{Curve, Error, Field, Fields, Integer, Method, Options, Plan};

use crate::field;

/// Whether the plan for `n` had to be made, which only then has steps to show.
fn makes_plan(f: &Field, n: u64) -> bool {
    let mut steps = Vec::<String>::new();
    let options = Options::new().method(Method::Sze);
    f.plan_with(n, &options, &mut steps).unwrap();
    !steps.is_empty()
}

#[test]
fn the_last_32_plans_are_kept() {
    let f = field("19");
    let use_others = |count| (0..count).for_each(|n| drop(f.plan(100 + n).unwrap()));
    assert!(makes_plan(&f, 3));
    use_others(31);
    assert!(!makes_plan(&f.clone(), 3));
    use_others(32);
    assert!(makes_plan(&f, 3));
}

#[test]
fn fields_share_plans_by_what_they_are_and_not_by_their_spelling() {
    let fields = Fields::new();
    assert!(makes_plan(&fields.get("19").unwrap(), 3));
    assert!(!makes_plan(&fields.get("GF(0x13)").unwrap(), 3));
    assert!(makes_plan(&fields.get("37").unwrap(), 3));

    // The inverse of z.
    for (modulus, inverse) in [("0x11b", 0x8d), ("0x11d", 0x8e), ("0x11b", 0x8d)] {
        let f = fields.get_with("2^8", Some(modulus.into()), &mut ());
        assert_eq!(f.unwrap().root(-1, 2), Ok(Some(inverse.into())));
    }
}

#[test]
fn fields_and_moduli_are_kept_by_their_numbers() {
    let fields = Fields::new();
    for (p, k, q) in [(19, 1, 19), (19, 2, 361), (37, 1, 37), (19, 1, 19)] {
        let f = fields.of_degree_with(&p.into(), k, None, &mut ()).unwrap();
        let m = fields.modulus(q).unwrap();
        assert_eq!((f.order(), m.value()), (&q.into(), &q.into()));
    }
}

#[test]
fn threads_share_a_field_while_its_plans_come_and_go() {
    fn is_shared<T: Send + Sync + 'static>() {}
    is_shared::<(Field, Fields, Plan, Curve, Options, Error)>();
    is_shared::<(ff_dyn::Modulus, ff_dyn::ModulusPlan)>();

    let f = &field("101");
    std::thread::scope(|scope| {
        for thread in 0..4 {
            scope.spawn(move || {
                for n in (0..120u32).map(|i| (i * 7 + thread * 11) % 50 + 1) {
                    let a = Integer::from(2).checked_pow(n).unwrap();
                    assert!(f.roots(n, a).unwrap().contains(&2.into()));
                }
            });
        }
    });
}
