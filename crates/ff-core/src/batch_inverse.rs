//! Montgomery's trick: many inverses for the price of one.

use crate::Field;

/// Elements that share one inversion. It bounds the prefix products, which are on the stack.
const BLOCK: usize = 256;

pub(crate) fn invert_all<F: Field>(field: &F, values: &mut [F::Elem]) {
    let mut prefixes: [Option<F::Elem>; BLOCK] = [const { None }; BLOCK];
    for block in values.chunks_mut(BLOCK) {
        let mut product = field.one();
        for (value, prefix) in block.iter().zip(&mut prefixes) {
            *prefix = (!field.is_zero(value)).then(|| {
                let next = field.mul(&product, value);
                core::mem::replace(&mut product, next)
            });
        }
        // Only an element of another field can make the product zero.
        let mut inverse = field.inv(&product).unwrap_or(product);
        for (value, prefix) in block.iter_mut().zip(&prefixes).rev() {
            if let Some(prefix) = prefix {
                let rest = field.mul(&inverse, value);
                *value = field.mul(&inverse, prefix);
                inverse = rest;
            }
        }
    }
}
