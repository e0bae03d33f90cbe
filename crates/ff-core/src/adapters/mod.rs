//! The prime fields of other crates, behind our traits. Their elements are used as they are.

#[cfg(feature = "ark-0_6")]
pub(crate) mod ark_0_6;
#[cfg(feature = "ff-0_14")]
pub(crate) mod ff_0_14;

/// The methods of `Ring` that both families spell with operators and `From<u64>`.
#[cfg(any(feature = "ark-0_6", feature = "ff-0_14"))]
macro_rules! ring_by_operators {
    ($element:ident) => {
        type Elem = $element;

        $crate::ring::degree_one_items!();

        #[inline]
        fn zero(&self) -> $element {
            $element::ZERO
        }

        #[inline]
        fn one(&self) -> $element {
            $element::ONE
        }

        fn from_u64(&self, n: u64) -> $element {
            match *self.order() {
                // Some types take `From<u64>` only below the modulus.
                [p] => $element::from(n % p),
                _ => $element::from(n),
            }
        }

        fn from_words(&self, number: &[u64]) -> Option<$element> {
            let is_reduced = $crate::internal::words::compare(number, self.order()).is_lt();
            is_reduced.then(|| $crate::encoding::reduce_words(self, number))
        }

        #[inline]
        fn add(&self, a: &$element, b: &$element) -> $element {
            *a + b
        }

        #[inline]
        fn sub(&self, a: &$element, b: &$element) -> $element {
            *a - b
        }

        #[inline]
        fn mul(&self, a: &$element, b: &$element) -> $element {
            *a * b
        }

        #[inline]
        fn square(&self, a: &$element) -> $element {
            a.square()
        }
    };
}
#[cfg(any(feature = "ark-0_6", feature = "ff-0_14"))]
use ring_by_operators;
