//! [`Plan`]: the n-th roots of one field.

use alloc::vec;
use alloc::vec::Vec;

use ff_core::{Field, Integer, Observer};

use super::extractor::Extractor;
use super::norm_sqrt::NormSqrt;
use super::subgroup::Stop;
use crate::Error;
use crate::equation::Equation;
use crate::roots::{Least, Roots, check_listable};

/// The number of roots that the tables of a plan are sized for.
const PLAN_USES: usize = 1024;

/// The bytes of one block of a batch, so that the dozen or so in use fit a 32 KiB cache.
const BLOCK_BYTES: usize = 2048;

/// The fewest values that are worth a block.
const MIN_BLOCK: usize = 8;

/// The block of a prime field of a few words, whose vector kernel has a set-up to share.
const VECTOR_BLOCK: usize = 256;

/// A block is a multiple of the values that a vector kernel takes at once.
const LANES: usize = 16;

/// What can be computed ahead for the n-th roots of one field.
///
/// n is any nonzero integer. A negative n asks for a root of 1/a. Each nonzero n-th power has
/// g = gcd(n, q-1) roots, and "the root" is the least of them if g is at most 256. Otherwise it
/// is a fixed one: the same from [`root`](crate::root), a plan and a batch, on every machine.
///
/// ```
/// use rth_root::ff_core::{PrimeField64, Ring};
///
/// let field = PrimeField64::new(13)?;
/// let cube = rth_root::Plan::new(&field, 3)?;
/// let five = field.from_u64(5);
/// assert_eq!(cube.root(&five), Some(field.from_u64(7)));
/// assert_eq!(cube.roots(&five)?, [7, 8, 11].map(|x| field.from_u64(x)));
/// assert!(!cube.is_power(&field.from_u64(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Plan<F: Field> {
    field: F,
    equation: Equation,
    method: Method<F>,
    least: Least<F::Elem>,
}

#[derive(Clone)]
enum Method<F: Field> {
    Direct(Extractor<F::Elem>),
    Norm(NormSqrt<F>),
}

impl<F: Field> Method<F> {
    fn unity(&self, field: &F, observer: &mut dyn Observer) -> Result<F::Elem, Error> {
        match self {
            Self::Direct(extractor) => extractor.unity(field, observer),
            Self::Norm(_) => Ok(field.neg(&field.one())),
        }
    }
}

impl<F: Field> Plan<F> {
    /// The plan for `n`-th roots in `field`.
    ///
    /// It costs a few exponentiations, and tables sized to pay within a thousand roots. It factors
    /// only the primes of n that divide q-1 more often than they divide n.
    ///
    /// # Errors
    /// [`Error::ZeroIndex`]; [`Error::PrimeTooLarge`] if one of those primes is above
    /// [`MAX_LOGARITHM_PRIME`](crate::MAX_LOGARITHM_PRIME).
    pub fn new(field: &F, n: impl Into<Integer>) -> Result<Self, Error> {
        Self::new_with(field, n, &mut ())
    }

    /// [`new`](Self::new), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and [`Error::Cancelled`].
    pub fn new_with(
        field: &F,
        n: impl Into<Integer>,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        Self::sized(field, &n.into(), PLAN_USES, observer)
    }

    pub(crate) fn sized(
        field: &F,
        n: &Integer,
        uses: usize,
        observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        let equation = Equation::new(field, n)?;
        let method = if NormSqrt::suits(field, &equation) {
            Method::Norm(NormSqrt::new(field, uses, observer)?)
        } else {
            Method::Direct(Extractor::new(field, &equation, uses, observer)?)
        };
        let least = Least::new(field, &equation.roots, || method.unity(field, observer))?;
        Ok(Self {
            field: field.clone(),
            equation,
            method,
            least,
        })
    }

    /// The field of this plan.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The root of `a`, or `None` if it has none or is not an element of the field.
    ///
    /// It costs about one exponentiation, and a discrete logarithm for each prime r of n that
    /// divides q-1 more often than it divides n. For a large r that is up to sqrt(r) products.
    pub fn root(&self, a: &F::Elem) -> Option<F::Elem> {
        self.root_with(a, &mut ()).ok().flatten()
    }

    /// [`root`](Self::root), with progress and cancellation.
    ///
    /// # Errors
    /// [`Error::ForeignElement`] or [`Error::Cancelled`].
    pub fn root_with(
        &self,
        a: &F::Elem,
        observer: &mut dyn Observer,
    ) -> Result<Option<F::Elem>, Error> {
        let field = &self.field;
        self.equation.solve(field, a, |a| {
            let root = match &self.method {
                Method::Direct(extractor) => extractor.root(field, a, observer),
                Method::Norm(sqrt) => sqrt.root(field, a, observer),
            };
            match root {
                Ok(root) => Ok(Some(self.least.of(field, root))),
                Err(Stop::NoRoot) => Ok(None),
                Err(Stop::Cancelled) => Err(Error::Cancelled),
            }
        })
    }

    /// [`root`](Self::root) of each of `values`.
    ///
    /// It works on blocks of values with the field's slice operations, which in prime fields are
    /// SIMD: several times faster than one root at a time in one word, and up to twice in more.
    ///
    /// ```
    /// # use rth_root::ff_core::{PrimeField64, Ring};
    /// let f = PrimeField64::new(13)?;
    /// let roots = rth_root::Plan::new(&f, 2)?.root_many(&[4, 5, -1].map(|a| f.from_i64(a)));
    /// assert_eq!(roots, [Some(f.from_u64(2)), None, Some(f.from_u64(5))]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn root_many(&self, values: &[F::Elem]) -> Vec<Option<F::Elem>> {
        let Method::Direct(extractor) = &self.method else {
            return values.iter().map(|a| self.root(a)).collect();
        };
        let (field, zero) = (&self.field, self.field.zero());
        let size = match field.order().len() {
            2..=8 if field.degree() == 1 => VECTOR_BLOCK,
            words => BLOCK_BYTES / size_of::<F::Elem>().max(4 * words),
        };
        let mut answers = Vec::with_capacity(values.len());
        for block in values.chunks(size.max(1).next_multiple_of(LANES)) {
            if block.len() < MIN_BLOCK
                || block.iter().fold(false, |bad, a| bad | !field.contains(a))
            {
                answers.extend(block.iter().map(|a| self.root(a)));
                continue;
            }
            let mut solvable = vec![true; block.len()];
            let mut roots = if self.equation.inverted {
                let mut inverses = block.to_vec();
                field.inv_slice(&mut inverses);
                extractor.root_each(field, &inverses, &mut solvable)
            } else {
                extractor.root_each(field, block, &mut solvable)
            };
            self.least.of_each(field, &mut roots);
            // Zero's guess is zero, which is its root, though its error fails every test.
            answers.extend(roots.into_iter().zip(solvable).map(|(root, solvable)| {
                let has_root = if root == zero {
                    !self.equation.inverted
                } else {
                    solvable
                };
                has_root.then_some(root)
            }));
        }
        answers
    }

    /// Every root of `a`, sorted, at the cost of [`iter_roots`](Self::iter_roots) and a sort.
    ///
    /// # Errors
    /// [`Error::TooManyRoots`] or [`Error::ForeignElement`].
    pub fn roots(&self, a: &F::Elem) -> Result<Vec<F::Elem>, Error> {
        self.roots_with(a, &mut ())
    }

    /// [`roots`](Self::roots), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`roots`](Self::roots), and [`Error::Cancelled`].
    pub fn roots_with(
        &self,
        a: &F::Elem,
        observer: &mut dyn Observer,
    ) -> Result<Vec<F::Elem>, Error> {
        check_listable(&self.field, &self.equation, a)?;
        self.iter_roots_with(a, observer)?.sorted(observer)
    }

    /// Every root of `a`, lazily and however many, after the cost of one root and one root of unity.
    ///
    /// ```
    /// # use rth_root::ff_core::{PrimeField64, Ring};
    /// let f = PrimeField64::new(998244353)?;
    /// // Of the 2^23 roots of 1, take three.
    /// let plan = rth_root::Plan::new(&f, 1 << 23)?;
    /// let some: Vec<_> = plan.iter_roots(&f.one())?.take(3).collect();
    /// assert!(some.len() == 3 && some.iter().all(|x| f.is_one(&f.pow(x, &[1 << 23]))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ForeignElement`]; [`Error::Unfactored`] if gcd(n, q-1) is too large to factor.
    pub fn iter_roots(&self, a: &F::Elem) -> Result<Roots<F>, Error> {
        self.iter_roots_with(a, &mut ())
    }

    /// [`iter_roots`](Self::iter_roots), with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`iter_roots`](Self::iter_roots), and [`Error::Cancelled`].
    pub fn iter_roots_with(
        &self,
        a: &F::Elem,
        observer: &mut dyn Observer,
    ) -> Result<Roots<F>, Error> {
        let (field, root) = (&self.field, self.root_with(a, observer)?);
        Roots::new(field, root, &self.equation.roots, || {
            self.method.unity(field, observer)
        })
    }

    /// Whether `a` has a root. It costs an exponentiation, or a Jacobi symbol for square roots.
    pub fn is_power(&self, a: &F::Elem) -> bool {
        self.equation.is_solvable(&self.field, a)
    }

    /// The number of roots of `a`, at the cost of [`is_power`](Self::is_power).
    pub fn count(&self, a: &F::Elem) -> Integer {
        self.equation.count(&self.field, a)
    }

    /// gcd(n, q-1): the number of roots of each nonzero value that has any.
    pub fn roots_per_power(&self) -> Integer {
        self.equation.roots.clone().into()
    }
}

/// About how much memory the tables of `plan` hold.
pub fn plan_bytes<F: Field>(plan: &Plan<F>) -> usize {
    match &plan.method {
        Method::Direct(extractor) => extractor.table_bytes(),
        Method::Norm(sqrt) => sqrt.table_bytes(),
    }
}

impl<F: Field> core::fmt::Debug for Plan<F> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut plan = formatter.debug_struct("Plan");
        plan.field("field", &self.field)
            .field("equation", &self.equation)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use ff_core::{PrimeField64, Ring};

    use super::*;

    #[test]
    fn the_root_does_not_depend_on_the_tables() {
        // 2^8 * 3^11 * 1009^2 divides p-1.
        let step = 256 * 177_147 * 1009 * 1009;
        let field = (1u64..)
            .find_map(|k| PrimeField64::new(k * step + 1).ok())
            .unwrap();
        let n = 2 * 9 * 1009u64;
        let values: Vec<_> = (2..50)
            .map(|x| field.pow(&field.from_u64(x), &[n]))
            .collect();
        let roots = |uses| {
            Plan::sized(&field, &n.into(), uses, &mut ())
                .unwrap()
                .root_many(&values)
        };
        let first = roots(1);
        assert!(
            first
                .iter()
                .zip(&values)
                .all(|(x, a)| field.pow(&x.unwrap(), &[n]) == *a)
        );
        [2, 10, 100, 1000, 100_000]
            .into_iter()
            .for_each(|uses| assert_eq!(roots(uses), first));
    }
}
