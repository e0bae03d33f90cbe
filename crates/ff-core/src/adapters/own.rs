//! The field of ours that stands behind a foreign type.

use alloc::boxed::Box;
use core::any::{Any, TypeId};
use core::fmt;
use core::panic::RefUnwindSafe;

use crate::home::Job;
use crate::internal::words;
use crate::{BigPrimeField, Field, Integer, PrimeField, PrimeField64};

/// Evaluates `$body` with `$own` as the fastest type for `$words` words. Only that one is compiled.
macro_rules! with_own_type {
    ($words:expr, |$own:ident| $body:expr) => {
        with_own_type!($words, $own, $body, 2 3 4 5 6 7 8 9 12)
    };
    ($words:expr, $own:ident, $body:expr, $($width:literal)*) => {
        if const { $words == 1 } {
            type $own = PrimeField64;
            $body
        } $(else if const { $words == $width } {
            type $own = PrimeField<$width>;
            $body
        })* else {
            type $own = BigPrimeField;
            $body
        }
    };
}

/// An adapter, as far as the choice of our type needs it.
pub(super) trait Adapted: Field + 'static {
    /// Words that are enough for the modulus.
    const WORDS: usize;
    /// Whether the type fixes the modulus.
    const LASTS: bool;

    fn own(&self) -> &Own;
}

trait Trusting: Field {
    /// The field of a modulus that fits, with no test that it is prime.
    fn trusting(p: &[u64]) -> Self;
}

impl Trusting for PrimeField64 {
    fn trusting(p: &[u64]) -> Self {
        Self::unchecked(p[0])
    }
}

impl<const N: usize> Trusting for PrimeField<N> {
    fn trusting(p: &[u64]) -> Self {
        let mut modulus = [0; N];
        words::copy(p, &mut modulus);
        Self::unchecked(modulus)
    }
}

impl Trusting for BigPrimeField {
    fn trusting(p: &[u64]) -> Self {
        Self::of_tested_prime(Integer::from_words(p)).expect("a prime of several words is odd")
    }
}

/// A field of the type that the adapter's width selects.
pub(super) struct Own {
    pub order: Box<[u64]>,
    field: Box<dyn Any + Send + Sync + RefUnwindSafe>,
}

impl Own {
    pub fn new<A: Adapted>(order: &[u64]) -> Self {
        let order: Box<[u64]> = words::trim(order).into();
        Self {
            field: with_own_type!(A::WORDS, |H| Box::new(H::trusting(&order))),
            order,
        }
    }

    #[inline]
    pub fn run<A: Adapted, J: Job<A>>(adapter: &A, job: J) -> J::Output {
        let (field, key): (&dyn Any, _) = (&*adapter.own().field, A::LASTS.then(TypeId::of::<A>));
        with_own_type!(A::WORDS, |H| {
            let home: &H = field.downcast_ref().expect("the width chose this type");
            job.abroad(adapter, home, key)
        })
    }
}

impl fmt::Debug for Own {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "F_{}", Integer::from_words(&self.order))
    }
}

impl PartialEq for Own {
    fn eq(&self, other: &Self) -> bool {
        self.order == other.order
    }
}

impl Eq for Own {}
