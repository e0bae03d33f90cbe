//! The paper's scans stay within its bounds, and find no nonresidue for it.

use rth_root::ff_core::{Observer, PrimeField32, ResidueRing, Ring, Step};
use rth_root::internal::Paper;
use rth_root::sze;

use crate::primes_below;

/// The candidates of each kind of scan, from the trace.
#[derive(Default)]
struct Scans {
    unity: u64,
    current: u64,
    longest_for_a: u64,
}

impl Observer for Scans {
    fn step(&mut self, step: Step<'_>) {
        match step.label {
            "unity" => self.unity += 1,
            "I" => self.current = 0,
            "II" | "II.1" | "II.2" | "II.3" => self.current += 1,
            _ => {}
        }
        self.longest_for_a = self.longest_for_a.max(self.current);
    }
}

/// A `ResidueRing` is not a `Field`, so nothing of `auto` can run on it.
#[test]
fn scans_stay_within_their_bounds_where_r_cubed_divides_q_minus_1() {
    for r in [2u64, 3, 5, 7] {
        for q in primes_below(3000).filter(|q| (q - 1) % r.pow(3) == 0) {
            let t = (1..q)
                .find(|t| (q - 1) % t == 0 && ((q - 1) / t) == r.pow(((q - 1) / t).ilog(r)))
                .unwrap();
            let ring = ResidueRing::new(q).unwrap();
            for x in 1..q.min(60) {
                let (beta, mut scans) = (ring.pow(&ring.from_u64(x), &[r]), Scans::default());
                let root = Paper::new(&ring, &[]).root(r, &beta, &mut scans).unwrap();
                assert_eq!(ring.pow(&root, &[r]), beta);
                assert!(scans.unity <= if r == 2 { 2 * t } else { t }, "{q} {r} {x}");
                assert!(scans.longest_for_a <= r * t + 1, "{q} {r} {x}");
            }
        }
    }
}

#[test]
fn no_nonresidue_is_met_where_the_least_one_is_large() {
    // Each number below 53 is a square here.
    let field = PrimeField32::new(9257329).unwrap();
    assert_eq!(rth_root::nonresidue(&field, 2), Ok(field.from_u64(53)));
    for x in 1000..1100 {
        let (x, mut scans) = (field.from_u64(x), Scans::default());
        assert_eq!(
            sze::root(&field, 2, &field.square(&x), &mut scans),
            Ok(Some(x))
        );
        assert!(scans.unity + 1 < 53 && scans.longest_for_a < 53);
    }
}

#[test]
fn the_trace_tells_the_steps() {
    let (field, mut trace) = (PrimeField32::new(19).unwrap(), Vec::<String>::new());
    assert_eq!(
        sze::root(&field, 3, &field.from_u64(7), &mut trace),
        Ok(Some(field.from_u64(4)))
    );
    let labels: Vec<_> = trace
        .iter()
        .map(|step| step.split(':').next().unwrap())
        .collect();
    assert_eq!(labels, ["unity", "I", "II.2", "3.1", "least"], "{trace:#?}");
}
