//! Forwarding for fields that wrap a ring.

/// Implements `Ring` by `self.inner()`, or by a macro that stands in for `delegate`. The methods
/// left out convert text, bytes and integers through those that are here, in every ring.
macro_rules! delegate_ring {
    () => {
        $crate::delegate::delegate_ring!($crate::delegate::delegate);
    };
    ($delegate:path) => {
        $delegate! {
            fn order() -> &[u64];
            fn characteristic() -> &[u64];
            fn degree() -> usize;
            fn zero() -> Self::Elem;
            fn one() -> Self::Elem;
            fn from_u64(n: u64) -> Self::Elem;
            fn from_i64(n: i64) -> Self::Elem;
            fn from_words(number: &[u64]) -> Option<Self::Elem>;
            fn to_words(a: &Self::Elem, number: &mut [u64]);
            fn add(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
            fn sub(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
            fn mul(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
            fn try_inv(a: &Self::Elem) -> Result<Self::Elem, $crate::NotInvertible>;
            fn neg(a: &Self::Elem) -> Self::Elem;
            fn double(a: &Self::Elem) -> Self::Elem;
            fn square(a: &Self::Elem) -> Self::Elem;
            fn square_n(a: &Self::Elem, n: usize) -> Self::Elem;
            fn pow(a: &Self::Elem, exponent: &[u64]) -> Self::Elem;
            fn is_zero(a: &Self::Elem) -> bool;
            fn is_one(a: &Self::Elem) -> bool;
            fn contains(a: &Self::Elem) -> bool;
            fn compare(a: &Self::Elem, b: &Self::Elem) -> core::cmp::Ordering;
            fn add_slice(a: &mut [Self::Elem], b: &[Self::Elem]);
            fn sub_slice(a: &mut [Self::Elem], b: &[Self::Elem]);
            fn mul_slice(a: &mut [Self::Elem], b: &[Self::Elem]);
            fn square_slice(a: &mut [Self::Elem], n: usize);
            fn scale_slice(a: &mut [Self::Elem], c: &Self::Elem);
            fn add_scaled_slice(a: &mut [Self::Elem], b: &[Self::Elem], c: &Self::Elem);
            fn pow_slice(a: &mut [Self::Elem], exponent: &[u64]);
            fn dot(a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem;
            fn fingerprint(a: &Self::Elem) -> u64;
            fn lanes<'a>(a: &'a [Self::Elem]) -> $crate::internal::Lanes<'a>;
            fn lanes_mut<'a>(a: &'a mut [Self::Elem]) -> $crate::internal::LanesMut<'a>;
            fn lift(a: &Self::Elem, lifted: &mut [u64]);
            fn reduce_lifted(sum: &[u64]) -> Self::Elem;
            fn can_lift() -> bool;
            fn convolve(a: &[Self::Elem], b: &[Self::Elem], product: &mut [Self::Elem]) -> bool;
        }
    };
}

/// Implements `SecretArithmetic<$element>` by `delegate`, or by a macro that stands in for it.
macro_rules! delegate_secret_arithmetic {
    ($delegate:path, $element:ty) => {
        $delegate! {
            fn secret_sub(a: &$element, b: &$element) -> $element;
            fn secret_mul(a: &$element, b: &$element) -> $element;
            fn secret_square_n(a: &$element, n: usize) -> $element;
            fn secret_pow(a: &$element, exponent: &[u64]) -> Option<$element>;
            fn secret_is_odd(a: &$element) -> subtle::Choice;
            fn secret_inv(a: &$element) -> $element;
            fn secret_reduce(bytes: &[u8], big_endian: bool) -> $element;
        }
    };
}

macro_rules! delegate {
    ($(fn $name:ident $(<$life:lifetime>)? ($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name $(<$life>)? (&self, $($argument: $type),*) $(-> $output)? {
            self.inner().$name($($argument),*)
        }
    )*};
}

pub(crate) use {delegate, delegate_ring, delegate_secret_arithmetic};
