//! One line on another crate's field type, against that type's own `sqrt`.
//!
//! The inputs are read and the answers checked by the type itself, and never through the adapter.

use ff_core::{ArkField, FfField, PrimeField};
use ffroot_benches::inputs::{modulus, numbers};
use ffroot_benches::{Bench, Peer, Powers};
use k256::elliptic_curve::hazmat::FieldArithmetic;

const CALLS: usize = 64;

type BaseField<C> = <C as FieldArithmetic>::FieldElement;

fn main() {
    let bench = &mut Bench::from_args();
    zkcrypto::<pasta_curves::Fp>(bench, "pasta", "pallas", Peer::Pasta);
    arkworks::<ark_bls12_381::Fr>(bench, "ark", "bls12-381-fr");
    zkcrypto::<BaseField<p256::NistP256>>(bench, "p256", "p256", Peer::P256);
    zkcrypto::<BaseField<k256::Secp256k1>>(bench, "k256", "secp256k1", Peer::K256);
}

fn zkcrypto<T: ff::PrimeField>(bench: &mut Bench, name: &str, p: &str, peer: Peer) {
    let foreign = Foreign {
        parse: T::from_str_vartime,
        sqrt: |a| rth_root::sqrt(&FfField::new(), a),
        is_root: |root, a| root.square().to_repr().as_ref() == a.to_repr().as_ref(),
    };
    foreign.time(bench, name, p, peer);
}

fn arkworks<T: ark_ff::PrimeField>(bench: &mut Bench, name: &str, p: &str) {
    let foreign = Foreign::<T> {
        parse: |text| text.parse().ok(),
        sqrt: |a| rth_root::sqrt(&ArkField::new(), a),
        is_root: |root, a| root.square() == *a,
    };
    foreign.time(bench, name, p, Peer::Ark);
}

struct Foreign<T> {
    parse: fn(&str) -> Option<T>,
    sqrt: fn(&T) -> Option<T>,
    is_root: fn(&T, &T) -> bool,
}

impl<T> Foreign<T> {
    fn time(&self, bench: &mut Bench, name: &str, p: &str, peer: Peer) {
        let Some(mut row) = bench.row(&format!("adapter/{name}"), CALLS) else {
            return;
        };
        let field = PrimeField::<4>::new(modulus(p)).expect("a prime");
        let squares = Powers::new(&field, 2, CALLS);
        let values: Vec<T> = numbers(&field, &squares.values)
            .iter()
            .map(|a| (self.parse)(&a.to_string()).expect("an element"))
            .collect();
        // Hidden from the compiler, so that the adapter is made anew in each call.
        let sqrt = std::hint::black_box(self.sqrt);
        let roots = row.ours(|| Vec::from_iter(values.iter().map(sqrt)));
        let is_root = |(root, a): (Option<T>, &T)| root.is_some_and(|x| (self.is_root)(&x, a));
        row.check(roots.into_iter().zip(&values).all(is_root));
        squares.compare(&mut row, &[peer]);
    }
}
