//! What a caller may pass for a number or a polynomial.

use ff_core::Integer;

/// An integer or an element, as it is passed in: any primitive integer, an [`Integer`], or text.
///
/// Text is decimal, `0x` hexadecimal, or an expression with `+ - * / ^ ** ! ( )`, in the forms
/// that the manual's page on input lists. In a prime field any integer is reduced. In F_{p^k} an
/// integer is an element's number, `-n` is the negative of that element, and text may also be a
/// polynomial in z, or coordinates such as `"(3, 4)"`. Text with a second reading has a
/// [`Warning`](crate::Warning). To compute nothing for a stranger, pass numbers, from
/// [`Integer::from_str_radix`].
///
/// ```
/// let f = ff_dyn::Field::new(7, 2)?;
/// for text in ["22", "0x16", "3z + 1", "(1, 3)"] {
///     assert_eq!(f.element(text)?, f.element(22)?);
/// }
/// # Ok::<(), ff_dyn::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Value<'a>(pub(crate) Given<'a>);

#[derive(Clone, Debug)]
pub(crate) enum Given<'a> {
    Number(Integer),
    Text(&'a str),
}

/// A [`Value`] that is kept until its field is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kept {
    Number(Integer),
    Text(String),
}

impl Kept {
    pub(crate) fn new(value: Value) -> Self {
        match value.0 {
            Given::Number(number) => Self::Number(number),
            Given::Text(text) => Self::Text(text.into()),
        }
    }

    pub(crate) fn value(&self) -> Value<'_> {
        match self {
            Self::Number(number) => number.into(),
            Self::Text(text) => text.into(),
        }
    }
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(text: &'a str) -> Self {
        Self(Given::Text(text))
    }
}

impl<'a> From<&&'a str> for Value<'a> {
    fn from(text: &&'a str) -> Self {
        Self(Given::Text(text))
    }
}

impl<'a> From<&'a String> for Value<'a> {
    fn from(text: &'a String) -> Self {
        Self(Given::Text(text))
    }
}

macro_rules! from_numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Value<'_> {
            #[inline]
            fn from(number: $number) -> Self {
                Self(Given::Number(number.into()))
            }
        }

        impl From<&$number> for Value<'_> {
            #[inline]
            fn from(number: &$number) -> Self {
                Clone::clone(number).into()
            }
        }
    )*};
}
from_numbers!(
    Integer, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
);

/// A polynomial, as it is passed in: a formula or an equation such as `"x^3 = 5x - 1"`, or an
/// array, slice or vector of [`Value`]s from the constant term up.
///
/// Any one letter may be the unknown. Over F_{p^k} a coefficient is either a polynomial in the
/// generator or an element's number, unless [`Field::reading`](crate::Field::reading) says otherwise.
///
/// ```
/// let f = ff_dyn::Field::new(13, 1)?;
/// assert_eq!(f.coefficients("t^3 = 5t - 1")?, f.coefficients([1, -5, 0, 1])?);
/// # Ok::<(), ff_dyn::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Polynomial<'a>(pub(crate) Form<'a>);

#[derive(Clone, Debug)]
pub(crate) enum Form<'a> {
    Text(&'a str),
    Coefficients(Vec<Value<'a>>),
}

impl<'a> From<&'a str> for Polynomial<'a> {
    fn from(text: &'a str) -> Self {
        Self(Form::Text(text))
    }
}

impl<'a> From<&'a String> for Polynomial<'a> {
    fn from(text: &'a String) -> Self {
        Self(Form::Text(text))
    }
}

impl<'a, T: Into<Value<'a>>> FromIterator<T> for Polynomial<'a> {
    fn from_iter<I: IntoIterator<Item = T>>(coefficients: I) -> Self {
        let coefficients = coefficients.into_iter().map(Into::into);
        Self(Form::Coefficients(coefficients.collect()))
    }
}

impl<'a, T: Into<Value<'a>>> From<Vec<T>> for Polynomial<'a> {
    fn from(coefficients: Vec<T>) -> Self {
        Self::from_iter(coefficients)
    }
}

impl<'a, T: Into<Value<'a>>, const N: usize> From<[T; N]> for Polynomial<'a> {
    fn from(coefficients: [T; N]) -> Self {
        Self::from_iter(coefficients)
    }
}

impl<'a, T: Clone + Into<Value<'a>>> From<&[T]> for Polynomial<'a> {
    fn from(coefficients: &[T]) -> Self {
        coefficients.iter().cloned().collect()
    }
}

impl<'a, T: Clone + Into<Value<'a>>> From<&Vec<T>> for Polynomial<'a> {
    fn from(coefficients: &Vec<T>) -> Self {
        coefficients[..].into()
    }
}
