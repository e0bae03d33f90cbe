//! The operators of [`Integer`].

use core::iter::{Product, Sum};
use core::mem::take;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Shl, ShlAssign, Shr,
    ShrAssign, Sub, SubAssign,
};

use super::Integer;

macro_rules! operators {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl<T: Into<Integer>> $operator<T> for Integer {
            type Output = Integer;

            fn $method(self, other: T) -> Integer {
                Integer(self.0.$method(other.into().0))
            }
        }

        impl<T: Into<Integer>> $operator<T> for &Integer {
            type Output = Integer;

            fn $method(self, other: T) -> Integer {
                Integer((&self.0).$method(other.into().0))
            }
        }

        impl<T: Into<Integer>> $assign<T> for Integer {
            fn $assign_method(&mut self, other: T) {
                *self = take(self).$method(other);
            }
        }
    )*};
}
operators!(
    Add add AddAssign add_assign,
    Sub sub SubAssign sub_assign,
    Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign,
    Rem rem RemAssign rem_assign
);

impl Neg for Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        Integer(-self.0)
    }
}

impl Neg for &Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        Integer(-&self.0)
    }
}

impl Shl<usize> for &Integer {
    type Output = Integer;

    fn shl(self, count: usize) -> Integer {
        self.checked_shl(count)
            .expect("the shift gives more than Integer::MAX_BITS")
    }
}

impl Shr<usize> for &Integer {
    type Output = Integer;

    fn shr(self, count: usize) -> Integer {
        Integer(&self.0 >> count.min(self.bits()))
    }
}

macro_rules! owned_shifts {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl $operator<usize> for Integer {
            type Output = Integer;

            fn $method(self, count: usize) -> Integer {
                (&self).$method(count)
            }
        }

        impl $assign<usize> for Integer {
            fn $assign_method(&mut self, count: usize) {
                *self = (&*self).$method(count);
            }
        }
    )*};
}
owned_shifts!(Shl shl ShlAssign shl_assign, Shr shr ShrAssign shr_assign);

impl<T: Into<Integer>> Sum<T> for Integer {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

impl<T: Into<Integer>> Product<T> for Integer {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(1.into(), Mul::mul)
    }
}
