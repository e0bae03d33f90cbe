//! What a caller wants to know, and what has been found so far.

use alloc::vec::Vec;

use ff_core::Field;

/// How much of the answer is wanted. The less, the sooner a search can stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Every root, with its multiplicity.
    Multiplicities,
    /// Every root.
    Distinct,
    /// The least root.
    Least,
    /// The number of distinct roots.
    Count,
    /// Whichever root comes first.
    Any,
}

/// Distinct roots.
pub(crate) struct Found<E> {
    /// The multiplicities mean something only for [`Goal::Multiplicities`].
    pub(crate) roots: Vec<(E, usize)>,
    /// Further roots that were only counted, for [`Goal::Count`].
    pub(crate) unlisted: usize,
    pub(crate) is_sorted: bool,
}

impl<E> Found<E> {
    pub(crate) const fn new() -> Self {
        Self {
            roots: Vec::new(),
            unlisted: 0,
            is_sorted: false,
        }
    }

    pub(crate) fn extend(&mut self, roots: impl IntoIterator<Item = E>, multiplicity: usize) {
        self.roots
            .extend(roots.into_iter().map(|root| (root, multiplicity)));
    }

    pub(crate) fn count(&self) -> usize {
        self.roots.len() + self.unlisted
    }

    pub(crate) fn into_roots(self) -> impl Iterator<Item = E> {
        self.roots.into_iter().map(|(root, _)| root)
    }

    pub(crate) fn into_least<F: Field<Elem = E>>(self, field: &F) -> Option<E> {
        self.into_roots().min_by(|a, b| field.compare(a, b))
    }

    #[inline]
    pub(crate) fn into_sorted<F: Field<Elem = E>>(mut self, field: &F) -> Vec<(E, usize)> {
        if !self.is_sorted {
            ff_core::internal::sort_by_element(field, &mut self.roots, |(root, _)| root);
        }
        self.roots
    }
}

/// The distinct roots of one polynomial, or for [`Goal::Count`] perhaps only their number.
pub(crate) enum Distinct<E> {
    Listed(Vec<E>),
    Counted(usize),
}

impl<E> From<Vec<E>> for Distinct<E> {
    fn from(roots: Vec<E>) -> Self {
        Self::Listed(roots)
    }
}
