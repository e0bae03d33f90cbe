//! Where an element keeps its coordinates: in an array, or in a vector that starts inline.

use core::fmt::Debug;

use smallvec::SmallVec;

/// How many coordinates, or words of a binary field, fit without an allocation.
const INLINE: usize = 4;

/// An element of an [`ExtensionField`](crate::ExtensionField) or a
/// [`BinaryField`](crate::BinaryField). Up to four coordinates or words need no allocation.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Coordinates<T>(SmallVec<[T; INLINE]>);

impl<T: Clone> Coordinates<T> {
    #[inline]
    fn from_fn(len: usize, mut item: impl FnMut(usize) -> T) -> Self {
        if core::mem::needs_drop::<T>() || !(1..=INLINE).contains(&len) {
            return Self((0..len).map(item).collect());
        }
        // Filling the whole array, with copies past the end, lets it be built in registers.
        let first = item(0);
        let items = core::array::from_fn(|i| {
            if (1..len).contains(&i) {
                item(i)
            } else {
                first.clone()
            }
        });
        Self(SmallVec::from_buf_and_len(items, len))
    }
}

impl<T: Clone> Clone for Coordinates<T> {
    #[inline]
    fn clone(&self) -> Self {
        let items = self.0.as_slice();
        Self::from_fn(items.len(), |i| items[i].clone())
    }
}

/// A sequence of `T` that serves as an element. It cannot be named outside this crate.
pub trait Storage<T>: Clone + Debug + Eq + Send + Sync {
    /// The length, if the type fixes it.
    const LEN: Option<usize>;

    /// The sequence `item(0), item(1), ...`, with the items made in that order.
    fn from_fn(len: usize, item: impl FnMut(usize) -> T) -> Self;

    fn items(&self) -> &[T];

    fn items_mut(&mut self) -> &mut [T];

    /// The items of all the elements side by side, if that is how they lie in memory.
    fn flat(_elements: &[Self]) -> Option<&[T]> {
        None
    }

    fn flat_mut(_elements: &mut [Self]) -> Option<&mut [T]> {
        None
    }
}

impl<T: Clone + Debug + Eq + Send + Sync, const N: usize> Storage<T> for [T; N] {
    const LEN: Option<usize> = Some(N);

    #[inline]
    fn from_fn(_len: usize, item: impl FnMut(usize) -> T) -> Self {
        core::array::from_fn(item)
    }

    #[inline]
    fn items(&self) -> &[T] {
        self
    }

    #[inline]
    fn items_mut(&mut self) -> &mut [T] {
        self
    }

    #[inline]
    fn flat(elements: &[Self]) -> Option<&[T]> {
        Some(elements.as_flattened())
    }

    #[inline]
    fn flat_mut(elements: &mut [Self]) -> Option<&mut [T]> {
        Some(elements.as_flattened_mut())
    }
}

impl<T: Clone + Debug + Eq + Send + Sync> Storage<T> for Coordinates<T> {
    const LEN: Option<usize> = None;

    #[inline]
    fn from_fn(len: usize, item: impl FnMut(usize) -> T) -> Self {
        Self::from_fn(len, item)
    }

    #[inline]
    fn items(&self) -> &[T] {
        &self.0
    }

    #[inline]
    fn items_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
