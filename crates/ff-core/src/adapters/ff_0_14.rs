//! zkcrypto's prime fields.

use alloc::sync::Arc;
use alloc::vec;
use core::marker::PhantomData;

use super::ring_by_operators;
use crate::field::prime_field_items;
use crate::internal::words;
use crate::{Field, NotInvertible, Ring};

/// The field whose elements are the `ff::PrimeField` type `T`.
///
/// `T` is inferred from the elements: `rth_root::sqrt(&FfField::new(), &a)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FfField<T> {
    order: Arc<[u64]>,
    layout: Layout,
    element: PhantomData<T>,
}

/// How `to_repr` lays out a value, which ff leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Layout {
    LittleEndian,
    BigEndian,
    Opaque,
}

impl Layout {
    fn of<T: ff::PrimeField>() -> Self {
        // The first probe's bytes all differ, and the second reaches the top byte.
        let probe =
            0x0807_0605_0403_0201_u64 & (u64::MAX >> 64_u32.saturating_sub(T::CAPACITY).min(63));
        let fits = |layout: &Self| {
            let (mut number, mut largest) =
                (vec![0; word_count::<T>()], vec![0; word_count::<T>()]);
            layout.write(&T::from(probe), &mut number);
            layout.write(&-T::ONE, &mut largest);
            let radix = T::from(1 << 16).square().square();
            let minus_one = largest
                .iter()
                .rev()
                .fold(T::ZERO, |high, &word| high * radix + T::from(word));
            words::compare(&number, &[probe]).is_eq() && minus_one == -T::ONE
        };
        // A type below 2^16 may not take the constants above, and is quick to read bit by bit.
        let mut candidates = [Self::LittleEndian, Self::BigEndian]
            .into_iter()
            .filter(|_| T::CAPACITY > 16);
        candidates.find(fits).unwrap_or(Self::Opaque)
    }

    fn write<T: ff::PrimeField>(self, a: &T, number: &mut [u64]) {
        number.fill(0);
        let mut set = |bit: usize, value: u8| {
            if let Some(word) = number.get_mut(bit / 64) {
                *word |= u64::from(value) << (bit % 64);
            }
        };
        match self {
            Self::LittleEndian => a
                .to_repr()
                .as_ref()
                .iter()
                .enumerate()
                .for_each(|(i, &byte)| set(8 * i, byte)),
            Self::BigEndian => a
                .to_repr()
                .as_ref()
                .iter()
                .rev()
                .enumerate()
                .for_each(|(i, &byte)| set(8 * i, byte)),
            Self::Opaque => {
                let mut rest = *a;
                for bit in 0..T::NUM_BITS as usize {
                    let low = rest.is_odd().unwrap_u8();
                    set(bit, low);
                    rest = (rest - T::from(low.into())) * T::TWO_INV;
                }
            }
        }
    }
}

fn word_count<T: ff::PrimeField>() -> usize {
    (T::NUM_BITS as usize).div_ceil(64)
}

impl<T: ff::PrimeField> FfField<T> {
    /// The field, at the cost of a few multiplications that find the byte order of `T`. It trusts
    /// `T` that the modulus is prime.
    pub fn new() -> Self {
        let (layout, mut order) = (Layout::of::<T>(), vec![0; word_count::<T>()]);
        layout.write(&-T::ONE, &mut order);
        words::mul_add_word(&mut order, 1, 1);
        Self {
            order: words::trim(&order).into(),
            layout,
            element: PhantomData,
        }
    }
}

impl<T: ff::PrimeField> Default for FfField<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: ff::PrimeField> Ring for FfField<T> {
    ring_by_operators!(T);

    fn order(&self) -> &[u64] {
        &self.order
    }

    fn to_words(&self, a: &T, number: &mut [u64]) {
        self.layout.write(a, number);
    }

    fn try_inv(&self, a: &T) -> Result<T, NotInvertible> {
        Option::from(a.invert()).ok_or(NotInvertible::ZERO)
    }
}

impl<T: ff::PrimeField> Field for FfField<T> {
    prime_field_items!();

    fn legendre(&self, a: &T) -> i8 {
        crate::field::legendre_by_jacobi(self, a)
    }
}
