//! Forwarding for fields that wrap a ring.

/// Implements every method of `Ring` that a ring of this crate overrides, by `self.inner()`.
macro_rules! delegate_ring {
    () => {
        $crate::delegate::delegate! {
            fn order() -> &[u64];
            fn zero() -> Self::Elem;
            fn one() -> Self::Elem;
            fn from_u64(n: u64) -> Self::Elem;
            fn from_words(number: &[u64]) -> Option<Self::Elem>;
            fn to_words(a: &Self::Elem, number: &mut [u64]);
            fn add(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
            fn sub(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
            fn mul(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
            fn try_inv(a: &Self::Elem) -> Result<Self::Elem, $crate::NotInvertible>;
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

pub(crate) use {delegate, delegate_ring};
