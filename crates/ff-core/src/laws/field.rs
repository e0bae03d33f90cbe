//! The laws that need a field: inverses, conjugates and the quadratic character.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::oracle::big;
use super::{PAIRED, Suite};
use crate::{Field, Ring};

impl<F: Field> Suite<'_, F> {
    pub(super) fn field_laws(&self) {
        let (field, prime, k) = (self.ring, self.ring.prime_field(), self.ring.degree());
        let half_order = (big(field.order()) >> 1_u8).to_u64_digits();
        let mut inverses: Vec<F::Elem> = self.values.iter().cycle().take(300).cloned().collect();
        field.inv_slice(&mut inverses);
        for (a, inverse) in self.values.iter().cycle().zip(&inverses) {
            assert_eq!(
                field.mul(a, inverse),
                field.from_u64(u64::from(!field.is_zero(a))),
                "`inv_slice`"
            );
            assert_eq!(
                field.is_zero(inverse),
                field.is_zero(a),
                "`inv_slice` keeps zeros"
            );
        }
        for a in self.some((4 * PAIRED / (k * field.order().len())).max(5)) {
            let coordinates: Vec<_> = (0..=k).map(|i| field.coordinate(a, i)).collect();
            let digits: Vec<BigUint> = coordinates
                .iter()
                .map(|c| big(&prime.to_integer(c).to_words()))
                .collect();
            assert_eq!(
                (
                    self.oracle.number(&digits),
                    &field.from_coordinates(&coordinates)
                ),
                (self.number(a), a),
                "the coordinates are the digits of the number, and give the element back"
            );
            let (mut conjugate, mut norm, mut trace) = (a.clone(), field.one(), field.zero());
            for n in 1..=k {
                conjugate = self.plain_power(&conjugate, field.characteristic());
                assert_eq!(field.frobenius(a, n), conjugate, "`frobenius`");
                (norm, trace) = (field.mul(&norm, &conjugate), field.add(&trace, &conjugate));
            }
            assert_eq!(conjugate, *a, "in a field, a^q = a");
            assert_eq!(field.from_coordinates(&[field.norm(a)]), norm, "`norm`");
            assert_eq!(field.from_coordinates(&[field.trace(a)]), trace, "`trace`");
            let euler = match field.characteristic() {
                [2] => field.from_u64(u64::from(!field.is_zero(a))),
                _ => field.pow(a, &half_order),
            };
            assert_eq!(
                field.from_i64(field.legendre(a).into()),
                euler,
                "the symbol of {a:?} in {field:?}"
            );
            assert_eq!(field.inv(a).is_none(), field.is_zero(a), "`inv`");
        }
    }
}
