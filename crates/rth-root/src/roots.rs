//! All the roots of one value: the least of them, a lazy sequence and a sorted list.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use ff_core::internal::{self, LanesMut, UBig, memory, words};
use ff_core::{Field, Observer, Progress, Ring};

use crate::Error;
use crate::equation::Equation;
use crate::limits::MAX_LISTED_ROOTS;

/// Up to this many roots, "the root" is the least one.
pub const MAX_COMPARED_ROOTS: usize = 256;

/// The roots listed between two reports of progress.
const ROOTS_PER_REPORT: usize = 1 << 12;

/// The roots of one value, each once: first the one that `root` gives, then its multiples by the
/// powers of a root of unity. Each costs one multiplication.
#[derive(Clone, Debug)]
pub struct Roots<F: Ring> {
    field: F,
    next: F::Elem,
    unity: F::Elem,
    remaining: UBig,
}

impl<F: Ring> Roots<F> {
    /// The roots of a value, given one of them if there is one. `unity` makes an element whose
    /// order is `count`, the number of roots of a nonzero power.
    pub(crate) fn new(
        field: &F,
        root: Option<F::Elem>,
        count: &UBig,
        unity: impl FnOnce() -> Result<F::Elem, Error>,
    ) -> Result<Self, Error> {
        let (next, unity, remaining) = match root {
            None => (field.zero(), field.one(), UBig::ZERO),
            Some(root) if field.is_zero(&root) => (root, field.one(), UBig::ONE),
            Some(root) => (root, unity()?, count.clone()),
        };
        Ok(Self {
            field: field.clone(),
            next,
            unity,
            remaining,
        })
    }

    /// The roots in order, once [`check_listable`] has passed.
    pub(crate) fn sorted(self, observer: &mut dyn Observer) -> Result<Vec<F::Elem>, Error> {
        let (field, total) = (self.field.clone(), self.size_hint().0);
        // Sorting holds each root's number and place beside it.
        let key = size_of_val(field.order()) as u64 + 16;
        memory::check_list(total as u64, memory::element_bytes(&field) + key)?;
        let mut list = Vec::with_capacity(total);
        for (done, root) in self.enumerate() {
            if (done + 1) % ROOTS_PER_REPORT == 0 {
                observer.progress(Progress::new("listing roots", done as u64, total as u64))?;
            }
            list.push(root);
        }
        internal::sort(&field, &mut list);
        Ok(list)
    }
}

impl<F: Ring> Iterator for Roots<F> {
    type Item = F::Elem;

    fn next(&mut self) -> Option<F::Elem> {
        if self.remaining.is_zero() {
            return None;
        }
        self.remaining -= UBig::ONE;
        let following = self.field.mul(&self.next, &self.unity);
        Some(core::mem::replace(&mut self.next, following))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let remaining = usize::try_from(&self.remaining).ok();
        (remaining.unwrap_or(usize::MAX), remaining)
    }
}

impl<F: Ring> FusedIterator for Roots<F> {}

/// "The root" of a value whose `sorted` roots are known. Only past the limit is `root` asked.
pub fn chosen_root<E: Clone, Failure>(
    sorted: &[E],
    root: impl FnOnce() -> Result<Option<E>, Failure>,
) -> Result<Option<E>, Failure> {
    if sorted.len() <= MAX_COMPARED_ROOTS {
        Ok(sorted.first().cloned())
    } else {
        root()
    }
}

/// Refuses to list the roots of `a` if there are too many.
pub(crate) fn check_listable<F: Field>(
    field: &F,
    equation: &Equation,
    a: &F::Elem,
) -> Result<(), Error> {
    let is_long = equation.roots > UBig::from(MAX_LISTED_ROOTS);
    if is_long && equation.is_solvable(field, a) && !field.is_zero(a) {
        return Err(Error::TooManyRoots(equation.roots.clone().into()));
    }
    Ok(())
}

/// Finds the least root of a value from any of them.
#[derive(Clone, Debug)]
pub(crate) struct Least<E> {
    /// The roots of unity but 1, and only one of each pair of opposites.
    multipliers: Vec<E>,
    /// Whether -1 is among the roots of unity.
    signed: bool,
}

impl<E: Clone> Least<E> {
    /// For values with `count` roots; past the limit it leaves each root as it is. `unity` makes
    /// an element of order `count`.
    pub fn new<F: Ring<Elem = E>>(
        field: &F,
        count: &UBig,
        unity: impl FnOnce() -> Result<E, Error>,
    ) -> Result<Self, Error> {
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        let count = if count <= MAX_COMPARED_ROOTS {
            count
        } else {
            1
        };
        let signed = count.is_multiple_of(2);
        let mut multipliers = Vec::new();
        if count > 2 {
            multipliers.push(unity()?);
            for i in 0..if signed { count / 2 } else { count } - 2 {
                multipliers.push(field.mul(&multipliers[i], &multipliers[0]));
            }
        }
        Ok(Self {
            multipliers,
            signed,
        })
    }

    /// The least root of the value whose root is `root`.
    pub fn of<F: Ring<Elem = E>>(&self, field: &F, root: E) -> E {
        let lesser = |a: E, b: E| if field.compare(&a, &b).is_le() { a } else { b };
        let unsigned = |a: E| {
            if self.signed {
                lesser_sign(field, a)
            } else {
                a
            }
        };
        let others = self
            .multipliers
            .iter()
            .map(|unity| unsigned(field.mul(&root, unity)));
        match others.reduce(lesser) {
            Some(other) => lesser(other, unsigned(root)),
            None => unsigned(root),
        }
    }

    /// [`of`](Self::of) on each of `roots`.
    pub fn of_each<F: Ring<Elem = E>>(&self, field: &F, roots: &mut [E]) {
        if self.multipliers.is_empty() && !self.signed {
            return;
        }
        let Some((unscale, scale)) = lane_scaling(field) else {
            return roots
                .iter_mut()
                .for_each(|root| *root = self.of(field, root.clone()));
        };
        // Scaled so that each stored word is the root's number, the roots compare as words.
        field.scale_slice(roots, &unscale);
        let first = roots.to_vec();
        let mut other = first.clone();
        self.keep_lesser(field, roots, &mut other);
        for unity in &self.multipliers {
            other.clone_from_slice(&first);
            field.scale_slice(&mut other, unity);
            self.keep_lesser(field, roots, &mut other);
        }
        field.scale_slice(roots, &scale);
    }

    fn keep_lesser<F: Ring<Elem = E>>(&self, field: &F, least: &mut [E], other: &mut [E]) {
        let p = field.order()[0];
        match (field.lanes_mut(least), field.lanes_mut(other)) {
            (LanesMut::U32(least), LanesMut::U32(other)) => {
                keep_lesser_words(least, other, self.signed.then_some(p as u32));
            }
            (LanesMut::U64(least), LanesMut::U64(other)) => {
                keep_lesser_words(least, other, self.signed.then_some(p));
            }
            _ => {}
        }
    }
}

/// The lesser of `a` and `-a`.
#[inline]
pub(crate) fn lesser_sign<F: Ring>(field: &F, a: F::Elem) -> F::Elem {
    let (order, opposite) = (field.order(), field.neg(&a));
    let is_less = if order.len() > 1 && field.degree() == 1 {
        // One number to read instead of two.
        words::with_zeros(order.len(), |number| {
            field.to_words(&a, number);
            words::mul_add_word(number, 2, 0) == 0 && words::compare(number, order).is_lt()
        })
    } else {
        field.compare(&a, &opposite).is_le()
    };
    if is_less { a } else { opposite }
}

/// Lowers each of `least` to `other`, and to `modulus - other` if there is a modulus.
fn keep_lesser_words<W>(least: &mut [W], other: &[W], modulus: Option<W>)
where
    W: Copy + Ord + core::ops::Sub<Output = W>,
{
    let pairs = least.iter_mut().zip(other);
    match modulus {
        Some(p) => pairs.for_each(|(least, &other)| *least = other.min(p - other).min(*least)),
        None => pairs.for_each(|(least, &other)| *least = other.min(*least)),
    }
}

/// In a field that stores x as the word x * R, the elements 1/R and R.
fn lane_scaling<F: Ring>(field: &F) -> Option<(F::Elem, F::Elem)> {
    let mut unscale = [field.one()];
    let stored_one = match field.lanes_mut(&mut unscale) {
        LanesMut::U32([word]) => u64::from(core::mem::replace(word, 1)),
        LanesMut::U64([word]) => core::mem::replace(word, 1),
        _ => return None,
    };
    let [unscale] = unscale;
    Some((unscale, field.from_u64(stored_one)))
}
