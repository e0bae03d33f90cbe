//! Square roots and Legendre symbols in fields of any size.

use ff_core::BigPrimeField;
use ffroot_benches::inputs::modulus;
use ffroot_benches::{Bench, Peer, Powers, legendre};

/// Primes that are 3 modulo 4. In binary they have no special shape.
const PRIMES: [(usize, &str); 4] = [
    (640, "4*3^402+1135"),
    (1024, "5*3^644+4766"),
    (2048, "6*3^1290+6433"),
    (4096, "3^2584+6890"),
];

fn main() {
    let bench = &mut Bench::from_args();
    for (bits, p) in PRIMES {
        let field = || BigPrimeField::new(modulus(p)).expect("a prime");
        let count = 4096 / bits;
        if let Some(mut row) = bench.row(&format!("big/sqrt-{bits}"), count) {
            let field = field();
            let squares = Powers::new(&field, 2, count);
            squares.time_calls(&mut row, |a| rth_root::sqrt(&field, a));
            squares.compare(&mut row, Peer::ANY_SIZE_SQRT);
        }
        let id = format!("big/legendre-{bits}");
        if bits >= 1024 && bench.selects(&id) {
            legendre(bench, &id, &field(), Peer::ANY_SIZE_LEGENDRE);
        }
    }
}
