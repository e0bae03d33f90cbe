//! The laws of the operations on many elements at once.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::Suite;
use super::oracle::{add_product, big};
use crate::Ring;
use crate::internal::Lanes;

impl<R: Ring> Suite<'_, R> {
    pub(super) fn slices(&self) {
        let ring = self.ring;
        let lengths = [
            (0, 0),
            (1, 1),
            (2, 2),
            (3, 9),
            (8, 8),
            (17, 12),
            (45, 45),
            (301, 301),
        ];
        for (shift, (a_len, b_len)) in lengths.into_iter().enumerate() {
            let a: Vec<R::Elem> = self.values.iter().cycle().take(a_len).cloned().collect();
            let b: Vec<R::Elem> = self
                .values
                .iter()
                .cycle()
                .step_by(shift + 1)
                .take(b_len)
                .cloned()
                .collect();
            let c = &self.values[self.values.len() - 1 - shift];
            type Pairwise<'f, E> = &'f dyn Fn(&E, Option<&E>) -> Option<E>;
            let check =
                |name: &str, slice_op: &dyn Fn(&mut [R::Elem]), op: Pairwise<'_, R::Elem>| {
                    let mut result = a.clone();
                    slice_op(&mut result);
                    for (i, a) in a.iter().enumerate() {
                        assert_eq!(
                            result[i],
                            op(a, b.get(i)).unwrap_or(a.clone()),
                            "entry {i} of `{name}` in {ring:?}"
                        );
                    }
                };
            check("add_slice", &|a| ring.add_slice(a, &b), &|a, b| {
                Some(ring.add(a, b?))
            });
            check("sub_slice", &|a| ring.sub_slice(a, &b), &|a, b| {
                Some(ring.sub(a, b?))
            });
            check("mul_slice", &|a| ring.mul_slice(a, &b), &|a, b| {
                Some(ring.mul(a, b?))
            });
            check(
                "add_scaled_slice",
                &|a| ring.add_scaled_slice(a, &b, c),
                &|a, b| Some(ring.add(a, &ring.mul(b?, c))),
            );
            check("scale_slice", &|a| ring.scale_slice(a, c), &|a, _| {
                Some(ring.mul(a, c))
            });
            check(
                "square_slice",
                &|a| ring.square_slice(a, shift % 4),
                &|a, _| Some(ring.square_n(a, shift % 4)),
            );
            check("pow_slice", &|a| ring.pow_slice(a, &[0xd7]), &|a, _| {
                Some(ring.pow(a, &[0xd7]))
            });
            assert_eq!(ring.dot(&a, &b), self.plain_dot(&a, &b), "`dot`");
        }
        for a in self.some(24) {
            let repeated = vec![a.clone(); 35];
            assert_eq!(
                ring.dot(&repeated, &repeated),
                ring.mul(&ring.square(a), &ring.from_u64(35)),
                "`dot` of equal terms"
            );
        }
    }

    fn plain_dot(&self, a: &[R::Elem], b: &[R::Elem]) -> R::Elem {
        a.iter().zip(b).fold(self.ring.zero(), |sum, (a, b)| {
            self.ring.add(&sum, &self.ring.mul(a, b))
        })
    }

    pub(super) fn lifting(&self) {
        let (ring, width) = (self.ring, self.ring.characteristic().len());
        let stored = |a: &R::Elem| match ring.lanes(core::slice::from_ref(a)) {
            Lanes::None => None,
            Lanes::U32(words) => Some(BigUint::from(words[0])),
            Lanes::U64(words) => Some(BigUint::from(words[0])),
        };
        for a in &self.values {
            assert_eq!(
                stored(a),
                stored(&ring.one()).map(|radix| radix * self.number(a) % &self.oracle.p),
                "`lanes`"
            );
        }
        if !ring.can_lift() {
            return;
        }
        let lift = |a: &R::Elem| {
            let mut words = vec![u64::MAX; width * ring.degree()];
            ring.lift(a, &mut words);
            words
                .chunks(width)
                .map(big)
                .inspect(|digit| assert!(*digit < self.oracle.p, "`lift`"))
                .collect::<Vec<_>>()
        };
        let reversed: Vec<R::Elem> = self.values.iter().rev().cloned().collect();
        for (terms, repeats) in [(1, 1_u64), (3, 1), (12, 1), (12, u64::MAX)] {
            let mut sum = vec![BigUint::ZERO; 2 * ring.degree() - 1];
            self.values
                .iter()
                .zip(&reversed)
                .take(terms)
                .for_each(|(a, b)| add_product(&mut sum, &lift(a), &lift(b)));
            let padded = |c: &BigUint| {
                (c * repeats)
                    .to_u64_digits()
                    .into_iter()
                    .chain(core::iter::repeat(0))
                    .take(2 * width + 2)
            };
            let expected = ring.mul(
                &self.plain_dot(&self.values[..terms], &reversed),
                &ring.from_u64(repeats),
            );
            assert_eq!(
                ring.reduce_lifted(&sum.iter().flat_map(padded).collect::<Vec<u64>>()),
                expected,
                "`reduce_lifted`"
            );
        }
    }
}
