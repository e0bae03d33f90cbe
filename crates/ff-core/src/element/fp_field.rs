//! The field of [`Fp`], which hands every call to the [`ConstField`] with the same modulus.

use core::cmp::Ordering;
use core::fmt;

use subtle::Choice;

use super::Fp;
use crate::const_field::{ElemOf, SecretArithmetic};
use crate::delegate::{delegate_ring, delegate_secret_arithmetic};
use crate::field::{lasting_field_items, prime_field_items};
use crate::internal::{Lanes, LanesMut};
use crate::{ConstField, ConstModulus, Field, FixedWidth, Ring};

/// The field whose elements are [`Fp<M>`], from [`ConstField::typed`]. It has size zero.
pub struct FpField<M>(ConstField<M>);

impl<M: ConstModulus> ConstField<M> {
    /// The same field, with [`Fp<M>`] for its elements.
    pub const fn typed(self) -> FpField<M> {
        FpField(self)
    }
}

/// An argument, as the `ConstField` takes it.
trait Argument {
    type Bare;

    fn bare(self) -> Self::Bare;
}

/// A result, from that of the `ConstField`.
trait Outcome {
    type Bare;

    fn typed(bare: Self::Bare) -> Self;
}

impl<'a, M: ConstModulus> Argument for &'a Fp<M> {
    type Bare = &'a ElemOf<M>;

    #[inline(always)]
    fn bare(self) -> Self::Bare {
        Fp::bare(self)
    }
}

impl<'a, M: ConstModulus> Argument for &'a [Fp<M>] {
    type Bare = &'a [ElemOf<M>];

    #[inline(always)]
    fn bare(self) -> Self::Bare {
        Fp::residues(self)
    }
}

impl<'a, M: ConstModulus> Argument for &'a mut [Fp<M>] {
    type Bare = &'a mut [ElemOf<M>];

    #[inline(always)]
    fn bare(self) -> Self::Bare {
        Fp::residues_mut(self)
    }
}

impl<M: ConstModulus> Outcome for Fp<M> {
    type Bare = ElemOf<M>;

    #[inline(always)]
    fn typed(bare: Self::Bare) -> Self {
        Fp::from_residue(bare)
    }
}

impl<T: Outcome> Outcome for Option<T> {
    type Bare = Option<T::Bare>;

    #[inline(always)]
    fn typed(bare: Self::Bare) -> Self {
        bare.map(T::typed)
    }
}

impl<T: Outcome, E> Outcome for Result<T, E> {
    type Bare = Result<T::Bare, E>;

    #[inline(always)]
    fn typed(bare: Self::Bare) -> Self {
        bare.map(T::typed)
    }
}

/// The types that hold no element, and pass as they are.
macro_rules! unchanged {
    ($trait:ident $method:ident($value:ident): $($type:ty),*) => {$(
        impl $trait for $type {
            type Bare = Self;

            #[inline(always)]
            fn $method($value: Self) -> Self {
                $value
            }
        }
    )*};
}
unchanged!(Argument bare(self): bool, u64, i64, usize, &[u8], &[u64], &mut [u64]);
unchanged!(Outcome typed(bare): (), bool, i8, u64, usize, &[u64], Ordering, Choice);
unchanged!(Outcome typed(bare): Lanes<'_>, LanesMut<'_>);

macro_rules! forward {
    ($(fn $name:ident $(<$life:lifetime>)? ($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name $(<$life>)? (&self, $($argument: $type),*) $(-> $output)? {
            Outcome::typed(self.0.$name($(Argument::bare($argument)),*))
        }
    )*};
}

impl<M: ConstModulus> Ring for FpField<M> {
    type Elem = Fp<M>;

    delegate_ring!(forward);
}

impl<M: ConstModulus> Field for FpField<M> {
    prime_field_items!();
    lasting_field_items!();

    forward! {
        fn inv(a: &Fp<M>) -> Option<Fp<M>>;
        fn inv_slice(a: &mut [Fp<M>]);
        fn legendre(a: &Fp<M>) -> i8;
    }
}

impl<M: ConstModulus> FixedWidth for FpField<M> {}

impl<M: ConstModulus> SecretArithmetic<Fp<M>> for FpField<M> {
    delegate_secret_arithmetic!(forward, Fp<M>);
}

impl<M> Clone for FpField<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for FpField<M> {}

impl<M> PartialEq for FpField<M> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<M> Eq for FpField<M> {}

impl<M> fmt::Debug for FpField<M> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(core::any::type_name::<Self>())
    }
}
