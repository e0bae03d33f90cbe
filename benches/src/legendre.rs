//! A row of Legendre symbols.

use ff_core::internal::{UBig, to_ubig, ubig_words};
use ff_core::{Field, Integer};

use crate::inputs::{Seeded, numbers};
use crate::{Bench, Job, Peer, Powers};

/// So many that the processor cannot learn their branches.
const TOTAL_WORDS: usize = 4096;

/// Times `field.legendre` on seeded squares and nonsquares, in a prime field.
pub fn legendre<F: Field>(bench: &mut Bench, id: &str, field: &F, peers: &[Peer]) {
    let count = TOTAL_WORDS / field.order().len();
    let Some(mut row) = bench.row(id, count) else {
        return;
    };
    let half = ubig_words(&(to_ubig(field.order()) / UBig::from(2u8)));
    let nonsquare = [-1, 2]
        .map(|n| field.from_i64(n))
        .into_iter()
        .find(|a| !field.is_one(&field.pow(a, &half)))
        .expect("p is not 1 modulo 8");
    let is_square = Seeded::default().number(count);
    let is_square = Vec::from_iter((0..count).map(|i| (&is_square >> i) % 2u8 == 1));
    let mut values = Powers::new(field, 2, count).values;
    for (a, _) in values.iter_mut().zip(&is_square).filter(|(_, is)| !**is) {
        *a = field.mul(a, &nonsquare);
    }

    let symbols = row.ours(|| Vec::from_iter(values.iter().map(|a| field.legendre(a))));
    row.check(
        is_square
            .iter()
            .map(|&is| if is { 1 } else { -1 })
            .eq(symbols),
    );
    let job = Job::in_field("legendre", field).with("values", &numbers(field, &values));
    row.peers(peers, &job, &|answer| {
        is_square
            .iter()
            .map(|&is| Integer::from(u64::from(is)))
            .eq(answer)
    });
}
