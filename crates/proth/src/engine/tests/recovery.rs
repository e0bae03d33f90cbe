//! Rollbacks, longer transforms and snapshots.

use ff_core::internal::UBig;

use super::{engine, finish, mixed, oracle};
use crate::engine::plan::{Plan, Reduction};
use crate::engine::{Engine, Snapshot};

#[test]
fn an_injected_error_is_mended() {
    let general = Engine::new(&(mixed(7, 5000) | UBig::ONE), None);
    for engine in [
        engine(1195, 2, 3000),
        engine(2, 3, 2000),
        engine(536_870_911, 2, 3000),
        general,
    ] {
        for base in [UBig::from(3u8), mixed(8, 2500)] {
            let exponent = mixed(9, 200);
            let expected = oracle(&base, &exponent, engine.modulus());
            // A slice of no time is one squaring. The last of these fall within the check itself.
            for squarings in [1, 13, 14, 100, 199, 200, 210] {
                let mut power = engine.power(&base, &exponent);
                let plan = power.plan();
                (0..squarings).for_each(|_| power.work(0));
                power.inject_error();
                assert_eq!(finish(&mut power), expected);
                assert_eq!((power.rollbacks(), power.plan()), (1, plan));
            }
        }
    }
}

/// With one block of set bits, the check applies the very exponent that it checks.
#[test]
fn an_error_in_the_table_of_a_large_base_is_mended() {
    let (engine, base) = (engine(1195, 2, 3000), mixed(8, 2500));
    // Blocks have 17 bits here, and the first has 13.
    for (entry, top) in [
        (0, 0b1_0000_0000_0000u32),
        (0, 0b1_0001_0001_0001),
        (1, 0b1_1011_0110_1100),
    ] {
        let exponent = UBig::from(top) << 187;
        let mut power = engine.power(&base, &exponent);
        power.work(0);
        power.inject_table_error(entry);
        assert_eq!(
            finish(&mut power),
            oracle(&base, &exponent, engine.modulus())
        );
        assert_eq!(power.rollbacks(), 1);
    }
}

#[test]
fn errors_that_never_stop_end_in_exact_arithmetic() {
    let (engine, base, exponent) = (engine(3, 2, 5000), UBig::from(5u8), mixed(10, 100));
    let mut power = engine.power(&base, &exponent);
    while power.plan().is_some() {
        power.work(0);
        power.inject_error();
    }
    assert_eq!(
        finish(&mut power),
        oracle(&base, &exponent, engine.modulus())
    );
}

#[test]
fn a_transform_that_is_too_short_is_replaced() {
    let (base, exponent) = (UBig::from(5u8), mixed(11, 300));
    for n in [5750, 5900, 6400] {
        let engine = engine(3, 2, n);
        let mut power = engine.power(&base, &exponent);
        power.force(Plan::with_columns(
            Reduction::Weighted(engine.forms()[0]),
            8,
        ));
        assert_eq!(
            finish(&mut power),
            oracle(&base, &exponent, engine.modulus())
        );
        assert!(power.plan().unwrap().layout.columns > 8);
    }
}

#[test]
fn snapshots_are_checked_and_resume_anywhere() {
    let (base, exponent) = (UBig::from(7u8), mixed(12, 500));
    for engine in [
        engine(5, 2, 200),
        engine(4, 5, 100),
        engine(5, 2, 4000),
        engine(4, 5, 1000),
    ] {
        let mut power = engine.power(&base, &exponent);
        for round in 1.. {
            (0..round * 7).for_each(|_| power.work(0));
            if round == 3 {
                power.inject_error();
            }
            let snapshot = power.snapshot();
            let prefix = &exponent >> (500 - snapshot.done as usize);
            assert_eq!(snapshot.residue, oracle(&base, &prefix, engine.modulus()));
            assert_eq!(power.done(), snapshot.done);
            if snapshot.done == 500 {
                break;
            } else if round % 2 == 0 {
                power = engine.resume(&base, &exponent, &snapshot).unwrap();
            }
        }
        let modulus = engine.modulus().clone();
        for (done, residue) in [(501, UBig::ONE), (5, modulus), (0, base.clone())] {
            assert!(
                engine
                    .resume(&base, &exponent, &Snapshot { done, residue })
                    .is_none()
            );
        }
    }
}
