//! Products in a transformed domain, over any ring.

mod direct;
mod graeffe;
mod multi_prime;
mod narrow;
mod pool;
mod residues;
mod tables;
mod values;
mod whole;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use ff_core::Ring;

use crate::PolyRing;
use crate::multiply::mul_slices;
use crate::ntt::{Block, MIN_SIZE, Ntt, Pointwise};
use crate::poly::{above, add_into, below, sub_from};
use direct::Direct;
use multi_prime::MultiPrime;
pub(crate) use multi_prime::serves;
use narrow::Narrow;
pub(crate) use tables::Tables;

/// A truncated transform is cut to a whole number of this many parts.
const TRUNCATION_PARTS: usize = 16;
/// Blocks between the residues for two primes, which would otherwise share their cache sets.
const PLANE_GAP: usize = 2;

#[derive(Clone, Copy, PartialEq)]
enum Backend {
    /// In the field itself.
    Direct,
    /// Over the integers, modulo one small prime.
    Narrow,
    /// Over the integers, modulo this many primes more than the fewest.
    MultiPrime(usize),
    /// No transform: a spectrum is the polynomial.
    Plain,
}

/// A transform of one size, in which a product of polynomials is pointwise.
///
/// Unless it is [direct](Self::direct), what is inverted must be a signed sum of at most four
/// products of two results of [`forward`](Self::forward). Methods panic on another's spectra.
#[derive(Clone)]
pub struct Transform<R: Ring> {
    polys: PolyRing<R>,
    backend: Backend,
    size: usize,
    /// For each prime: the blocks that hold values, and the power of two that has room for them.
    active: usize,
    span: usize,
}

/// A polynomial under a [`Transform`].
#[derive(Clone)]
pub struct Spectrum<E> {
    /// One plane of `span + PLANE_GAP` blocks for each prime.
    blocks: Vec<Block>,
    plain: Vec<E>,
}

impl<E> From<Vec<Block>> for Spectrum<E> {
    fn from(blocks: Vec<Block>) -> Self {
        Self {
            blocks,
            plain: Vec::new(),
        }
    }
}

impl<R: Ring> Transform<R> {
    /// For products modulo `x^size - 1`, where the size is the least power of two that is at least
    /// `len` and 16.
    pub fn cyclic(polys: &PolyRing<R>, len: usize) -> Self {
        Self::linear(polys, len.next_power_of_two())
    }

    /// For products of up to `len` coefficients. Its cost grows smoothly with `len`.
    pub fn linear(polys: &PolyRing<R>, len: usize) -> Self {
        let whole = len.max(MIN_SIZE).next_power_of_two();
        let backend = if whole < polys.cutoffs().transform {
            Backend::Plain
        } else if polys.tables().direct(polys.base(), whole).is_some() {
            Backend::Direct
        } else if polys.tables().narrow(polys.base(), whole).is_some() {
            Backend::Narrow
        } else {
            multi_prime::extra_primes(polys.base(), whole)
                .map_or(Backend::Plain, Backend::MultiPrime)
        };
        Self::new(polys, backend, len)
    }

    /// A cyclic transform, no longer than this one, to which its spectra can be
    /// [restricted](Self::restrict).
    pub(crate) fn shortened(&self, len: usize) -> Self {
        Self::new(&self.polys, self.backend, len.next_power_of_two())
    }

    fn new(polys: &PolyRing<R>, backend: Backend, len: usize) -> Self {
        let mut transform = Self {
            polys: polys.clone(),
            backend,
            size: 0,
            active: 0,
            span: 0,
        };
        let lanes = transform.primes().first().map_or(4, |ntt| ntt.lanes());
        let (len, stride) = (len.max(MIN_SIZE), multi_prime::stride(polys.base()));
        transform.size =
            len.next_multiple_of((len.next_power_of_two() / TRUNCATION_PARTS).max(2 * lanes));
        transform.active = transform.size.saturating_mul(stride) >> lanes.ilog2();
        transform.span = transform.active.next_power_of_two();
        transform
    }

    /// The number of coefficients that it can return.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The bytes in one spectrum, unless that is the polynomial itself.
    pub(crate) fn spectrum_bytes(&self) -> Option<u64> {
        let plane = (self.pitch() as u64).saturating_mul(size_of::<Block>() as u64);
        (!self.is_plain()).then(|| plane.saturating_mul(self.primes().len() as u64))
    }

    pub(crate) fn ring(&self) -> &R {
        self.polys.base()
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.backend == Backend::Plain
    }

    fn field(&self) -> &Direct {
        let direct = self.polys.tables().direct.get().and_then(Option::as_ref);
        direct
            .filter(|_| self.backend == Backend::Direct)
            .expect("the transform is direct")
    }

    fn narrow(&self) -> &Narrow {
        let narrow = self.polys.tables().narrow.get().and_then(Option::as_ref);
        narrow.expect("the transform is narrow")
    }

    fn multi_prime(&self, extra: usize) -> &MultiPrime {
        let build = || Box::new(MultiPrime::new(self.ring(), extra));
        self.polys.tables().multi_prime[extra].get_or_init(build)
    }

    fn primes(&self) -> &[Box<dyn Ntt>] {
        match self.backend {
            Backend::Direct => core::slice::from_ref(&self.field().ntt),
            Backend::Narrow => core::slice::from_ref(&self.narrow().integers.ntt),
            Backend::MultiPrime(extra) => self.multi_prime(extra).primes(),
            Backend::Plain => &[],
        }
    }

    fn pitch(&self) -> usize {
        self.span + PLANE_GAP
    }

    /// `a` modulo `x^size - 1`.
    fn fold(&self, a: &[R::Elem]) -> Vec<R::Elem> {
        let mut folded = below(a, self.size).to_vec();
        above(a, self.size)
            .chunks(self.size)
            .for_each(|part| self.ring().add_slice(&mut folded, part));
        folded
    }

    /// The spectrum of `a`, which may be longer than a cyclic transform.
    pub fn forward(&self, a: &[R::Elem]) -> Spectrum<R::Elem> {
        if self.is_plain() {
            return Spectrum {
                blocks: Vec::new(),
                plain: self.fold(a),
            };
        } else if a.len() > self.size {
            return self.forward(&self.fold(a));
        }
        let mut blocks = self
            .polys
            .tables()
            .pool
            .take(self.primes().len() * self.pitch());
        let used = match self.backend {
            Backend::MultiPrime(extra) => self.multi_prime(extra).load(self.ring(), a, &mut blocks),
            Backend::Narrow => self
                .narrow()
                .integers
                .load(self.ring().lanes(a), &mut blocks),
            _ => self.field().load(self.ring().lanes(a), &mut blocks),
        };
        for (ntt, plane) in self
            .primes()
            .iter()
            .zip(blocks.chunks_exact_mut(self.pitch()))
        {
            ntt.forward(&mut plane[..self.span], 0, used, self.active);
        }
        blocks.into()
    }

    /// The coefficients in `range`, which ends at or before the size.
    pub fn inverse(&self, spectrum: Spectrum<R::Elem>, range: Range<usize>) -> Vec<R::Elem> {
        let Spectrum {
            mut blocks,
            mut plain,
        } = spectrum;
        for (ntt, plane) in self
            .primes()
            .iter()
            .zip(blocks.chunks_exact_mut(self.pitch()))
        {
            ntt.inverse(&mut plane[..self.span], self.active);
        }
        let coefficients = match self.backend {
            Backend::Direct => self.field().store(
                self.ring(),
                &mut blocks,
                range,
                self.size.next_power_of_two(),
            ),
            Backend::Narrow => self
                .narrow()
                .store(self.ring(), &mut blocks, range, 8 * self.span),
            Backend::MultiPrime(extra) => {
                self.multi_prime(extra)
                    .store(self.ring(), &mut blocks, range, 4 * self.span)
            }
            Backend::Plain => {
                if plain.len() > self.size {
                    plain = self.fold(&plain);
                }
                plain.resize(range.end, self.ring().zero());
                plain.drain(..range.start);
                plain
            }
        };
        self.recycle(blocks.into());
        coefficients
    }

    /// Keeps the memory of `spectrum` for the next transform.
    pub(crate) fn recycle(&self, spectrum: Spectrum<R::Elem>) {
        self.polys.tables().pool.give(spectrum.blocks);
    }

    /// The coefficients in `range` of `a` times the polynomial whose spectrum is `b`.
    pub fn times(&self, a: &[R::Elem], b: &Spectrum<R::Elem>, range: Range<usize>) -> Vec<R::Elem> {
        let mut product = self.forward(a);
        self.mul(&mut product, b);
        self.inverse(product, range)
    }

    /// The spectrum here of what has `spectrum` in the transform that this was shortened from.
    pub(crate) fn restrict(&self, spectrum: &Spectrum<R::Elem>) -> Spectrum<R::Elem> {
        let count = self.primes().len();
        let mut blocks = Vec::with_capacity(count * self.pitch());
        for i in 0..count {
            blocks.extend_from_slice(
                &spectrum.blocks[i * (spectrum.blocks.len() / count)..][..self.pitch()],
            );
        }
        Spectrum {
            blocks,
            plain: spectrum.plain.clone(),
        }
    }

    /// Applies to each plane of `out` the operation for the plane that starts at that block.
    fn pointwise<'a>(
        &self,
        out: &mut Spectrum<R::Elem>,
        operation: &dyn Fn(usize) -> Pointwise<'a>,
    ) {
        for (i, ntt) in self.primes().iter().enumerate() {
            let start = i * self.pitch();
            ntt.pointwise(&mut out.blocks[start..][..self.active], operation(start));
        }
    }

    /// `a += b`.
    pub fn add(&self, a: &mut Spectrum<R::Elem>, b: &Spectrum<R::Elem>) {
        add_into(self.ring(), &mut a.plain, &b.plain);
        self.pointwise(a, &|start| Pointwise::Add(&b.blocks[start..]));
    }

    /// `a -= b`.
    pub fn sub(&self, a: &mut Spectrum<R::Elem>, b: &Spectrum<R::Elem>) {
        sub_from(self.ring(), &mut a.plain, &b.plain);
        self.pointwise(a, &|start| Pointwise::Sub(&b.blocks[start..]));
    }

    /// `a *= b`.
    pub fn mul(&self, a: &mut Spectrum<R::Elem>, b: &Spectrum<R::Elem>) {
        a.plain = mul_slices(&self.polys, &a.plain, &b.plain);
        self.pointwise(a, &|start| Pointwise::Mul(&b.blocks[start..]));
    }

    /// `a *= a`.
    pub fn square(&self, a: &mut Spectrum<R::Elem>) {
        a.plain = mul_slices(&self.polys, &a.plain, &a.plain);
        self.pointwise(a, &|_| Pointwise::Square);
    }

    /// `a * b`.
    pub fn product(&self, a: &Spectrum<R::Elem>, b: &Spectrum<R::Elem>) -> Spectrum<R::Elem> {
        let mut product = a.clone();
        self.mul(&mut product, b);
        product
    }

    /// `sum += a * b`.
    pub fn add_product(
        &self,
        sum: &mut Spectrum<R::Elem>,
        a: &Spectrum<R::Elem>,
        b: &Spectrum<R::Elem>,
    ) {
        add_into(
            self.ring(),
            &mut sum.plain,
            &mul_slices(&self.polys, &a.plain, &b.plain),
        );
        self.pointwise(sum, &|start| {
            Pointwise::AddProduct(&a.blocks[start..], &b.blocks[start..])
        });
    }

    /// `sum -= a * b`.
    pub fn sub_product(
        &self,
        sum: &mut Spectrum<R::Elem>,
        a: &Spectrum<R::Elem>,
        b: &Spectrum<R::Elem>,
    ) {
        sub_from(
            self.ring(),
            &mut sum.plain,
            &mul_slices(&self.polys, &a.plain, &b.plain),
        );
        self.pointwise(sum, &|start| {
            Pointwise::SubProduct(&a.blocks[start..], &b.blocks[start..])
        });
    }
}
