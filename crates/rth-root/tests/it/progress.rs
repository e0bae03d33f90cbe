//! Each long stage reports its progress, and stops when it is told to.

use rth_root::ff_core::{
    BigPrimeField, Cancelled, Observer, PrimeField, PrimeField32, PrimeField64, Progress, Ring,
};
use rth_root::{Error, sze};

use crate::integer;
use crate::large::prime_with;

/// The `(done, total)` of each report of `stage`, once `job` is seen to stop at the first of them.
fn reports<T>(stage: &str, job: impl Fn(&mut dyn Observer) -> Result<T, Error>) -> Vec<(u64, u64)> {
    let mut cancel = |report: Progress| (report.stage != stage).then_some(()).ok_or(Cancelled);
    assert_eq!(job(&mut cancel).err(), Some(Error::Cancelled), "{stage}");
    let mut reports = Vec::new();
    let mut record = |report: Progress| {
        reports.extend((report.stage == stage).then_some((report.done, report.total)));
        Ok(())
    };
    job(&mut record).unwrap();
    reports
}

/// `count` reports out of `total`, one at the end of each `step` steps.
fn evenly(count: u64, step: u64, total: u64) -> Vec<(u64, u64)> {
    (1..=count).map(|i| (i * step - 1, total)).collect()
}

#[test]
fn listing_roots() {
    let field = PrimeField32::new(65537).unwrap();
    let list =
        |observer: &mut dyn Observer| rth_root::roots_with(&field, 1 << 14, &field.one(), observer);
    assert_eq!(reports("listing roots", list), evenly(4, 1 << 12, 1 << 14));
}

#[test]
fn the_scan_for_a_root_of_unity() {
    let field = BigPrimeField::new(integer("3*2^534+1")).unwrap();
    let scan = |observer: &mut dyn Observer| sze::unity(&field, 4, &[], observer);
    assert_eq!(reports("root of unity", scan), evenly(4, 128, 534));
}

#[test]
fn repeated_roots() {
    let field = PrimeField32::new(97).unwrap();
    let climb = |observer: &mut dyn Observer| sze::nonresidue(&field, 2, observer);
    assert_eq!(reports("repeated roots", climb), [(2, 5), (3, 5), (4, 5)]);
}

#[test]
fn the_steps_modulo_a_large_binomial() {
    // With r = 131 and four words, every fourth product is reported.
    let field = PrimeField::<4>::new(prime_with("131^12", "2^110")).unwrap();
    let climb = |observer: &mut dyn Observer| sze::unity(&field, 131 * 131, &[], observer);
    assert_eq!(reports("Step IV", climb), evenly(3, 4, 11));
    let powers = reports("powers modulo x^r - beta", climb);
    // The table of odd powers, then the bits of t.
    assert_eq!(powers[..2], evenly(2, 4, 111));
    assert_eq!(powers[2..30], evenly(28, 4, 111));
    let candidates = reports("Step V", climb);
    assert_eq!(candidates[..7], evenly(7, 4, 131 * 131));
}

#[test]
fn a_quick_root_reports_nothing() {
    let field = PrimeField64::new(integer("2^64-2^32+1")).unwrap();
    let (mut cancel, nine) = (|_: Progress| Err(Cancelled), field.from_u64(9));
    let three = Ok(Some(field.from_u64(3)));
    assert_eq!(rth_root::root_with(&field, 2, &nine, &mut cancel), three);
    let paper = sze::Plan::new(&field, 2, &[], &mut ()).unwrap();
    assert_eq!(paper.root(&nine, &mut ()), three);
    assert_eq!(paper.root(&nine, &mut cancel), three);
}
