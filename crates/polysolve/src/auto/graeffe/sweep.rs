//! Evaluates A, xA' and B at the s-th roots of unity, a block at a time, and keeps the zeros of A.
//!
//! A root is a ratio of two values at one point. So neither the order of the points nor a factor
//! that is common to the three values matters.

use alloc::boxed::Box;
use alloc::vec::Vec;

use ff_core::{Field, Observer, Progress};
use ff_poly::internal::{Spectrum, Transform};
use ff_poly::{Poly, PolyRing};

use super::geometric::{chirp, powers, weighted};
use super::plan::Plan;
use super::steps::Tangent;
use crate::error::{Error, Result};
use crate::parallel;

/// A chirp transform is up to this many times as long as the degree. Longer ones waste less of
/// their output, and more memory. Set by the goldilocks row.
const CHIRP_LEN_PER_DEGREE: usize = 4;
const MAX_CHIRP_LEN: usize = 1 << 22;

/// The least length of the transform for a sweep by chirps.
pub(super) fn chirp_len(degree: usize, points: usize) -> usize {
    let longest = (CHIRP_LEN_PER_DEGREE * degree).min(MAX_CHIRP_LEN);
    longest.max(2 * degree).min(degree + points)
}

/// The zeros of A.
pub(super) struct Zeros<E> {
    /// xA' at each simple zero.
    pub(super) slopes: Vec<E>,
    /// B at each simple zero.
    pub(super) tangents: Vec<E>,
    /// The number of multiple zeros.
    pub(super) crowded: usize,
}

pub(super) fn zeros<F: Field>(
    polys: &PolyRing<F>,
    plan: &Plan,
    [a, b]: Tangent<F::Elem>,
    observer: &mut dyn Observer,
) -> Result<Zeros<F::Elem>> {
    let (field, degree) = (polys.base(), a.len() - 1);
    let a = Poly::new(field, a);
    let mut slope = polys.derivative(&a).into_coeffs();
    slope.insert(0, field.zero());
    slope.resize(degree + 1, field.zero());
    let three = [a.into_coeffs(), slope, b];
    let unity = rth_root::unity(field, plan.points)?;

    let sweep: &dyn Sweep<F> = match plan.coset.and_then(|len| Transform::direct(polys, len)) {
        Some(transform) => &Cosets {
            field,
            transform,
            three,
            unity,
        },
        None => &Chirps::new(polys, three, unity, plan.points)?,
    };
    let blocks = plan.points.div_ceil(sweep.block_len());
    let work = plan.points.saturating_mul(4);
    let block = |i: usize, observer: &mut dyn Observer| {
        observer.progress(Progress::new("sweeping for roots", i as u64, blocks as u64))?;
        let len = sweep.block_len().min(plan.points - i * sweep.block_len());
        Ok(gather(field, &*sweep.block(i), len))
    };
    let mut all = Zeros {
        slopes: Vec::new(),
        tangents: Vec::new(),
        crowded: 0,
    };
    for mut zeros in parallel::map((0..blocks).collect(), work, observer, &block)? {
        all.slopes.append(&mut zeros.slopes);
        all.tangents.append(&mut zeros.tangents);
        all.crowded += zeros.crowded;
    }
    Ok(all)
}

/// The values on one block of A (0), xA' (1) or B (2).
type Block<'a, E> = dyn Fn(usize) -> Vec<E> + 'a;

trait Sweep<F: Field>: Sync {
    fn block_len(&self) -> usize;
    fn block(&self, index: usize) -> Box<Block<'_, F::Elem>>;
}

/// The zeros among the first `len` points of a block.
fn gather<F: Field>(field: &F, values: &Block<'_, F::Elem>, len: usize) -> Zeros<F::Elem> {
    // Zeros come at random, so the index is advanced without a branch.
    let (mut places, mut count) = (alloc::vec![0; len + 1], 0);
    for (i, value) in values(0)[..len].iter().enumerate() {
        places[count] = i as u32;
        count += usize::from(field.is_zero(value));
    }
    places.truncate(count);
    let pick = |which, places: &[u32]| -> Vec<F::Elem> {
        let values = if places.is_empty() {
            Vec::new()
        } else {
            values(which)
        };
        places.iter().map(|&i| values[i as usize].clone()).collect()
    };
    let mut slopes = pick(1, &places);
    let mut simple = 0;
    for i in 0..count {
        if !field.is_zero(&slopes[i]) {
            slopes.swap(simple, i);
            places[simple] = places[i];
            simple += 1;
        }
    }
    slopes.truncate(simple);
    Zeros {
        slopes,
        tangents: pick(2, &places[..simple]),
        crowded: count - simple,
    }
}

/// A block is a coset of the roots of unity of the field's own transform.
struct Cosets<'a, F: Field> {
    field: &'a F,
    transform: Transform<F>,
    three: [Vec<F::Elem>; 3],
    unity: F::Elem,
}

impl<F: Field> Sweep<F> for Cosets<'_, F> {
    fn block_len(&self) -> usize {
        self.transform.size()
    }

    fn block(&self, index: usize) -> Box<Block<'_, F::Elem>> {
        let (field, n) = (self.field, self.block_len());
        let leader = field.pow(&self.unity, &[index as u64]);
        let (twist, wrap) = (powers(field, &leader, n), field.pow(&leader, &[n as u64]));
        Box::new(move |which| {
            // On the coset x^n is the constant `wrap`.
            let mut pieces = self.three[which].chunks(n);
            let mut folded = pieces.next().unwrap_or_default().to_vec();
            let mut weight = field.one();
            for piece in pieces {
                weight = field.mul(&weight, &wrap);
                field.add_scaled_slice(&mut folded, piece, &weight);
            }
            field.mul_slice(&mut folded, &twist);
            self.transform.values(self.transform.forward(&folded))
        })
    }
}

/// A block is a run of powers g^j. With c the chirp of g, the value of P at g^j is the sum of
/// (P_i / c_i) c_(i+j), divided by c_j (Bluestein): the middle of one product.
struct Chirps<'a, F: Field> {
    field: &'a F,
    transform: Transform<F>,
    degree: usize,
    three: [Spectrum<F::Elem>; 3],
    chirp: Vec<F::Elem>,
    unity: F::Elem,
}

impl<'a, F: Field> Chirps<'a, F> {
    fn new(
        polys: &'a PolyRing<F>,
        [a, slope, b]: [Vec<F::Elem>; 3],
        unity: F::Elem,
        points: usize,
    ) -> Result<Self> {
        let (field, degree) = (polys.base(), a.len() - 1);
        let transform = Transform::cyclic(polys, chirp_len(degree, points));
        let weights = chirp(
            field,
            &field.inv(&unity).ok_or(Error::CheckFailed)?,
            degree + 1,
        );
        let forward = |mut coeffs: Vec<F::Elem>| {
            field.mul_slice(&mut coeffs, &weights);
            coeffs.reverse();
            transform.forward(&coeffs)
        };
        let three = [forward(a), forward(slope), forward(b)];
        let chirp = chirp(field, &unity, transform.size());
        Ok(Self {
            field,
            transform,
            degree,
            three,
            chirp,
            unity,
        })
    }
}

impl<F: Field> Sweep<F> for Chirps<'_, F> {
    fn block_len(&self) -> usize {
        self.transform.size() - self.degree
    }

    fn block(&self, index: usize) -> Box<Block<'_, F::Elem>> {
        let (field, transform) = (self.field, &self.transform);
        // Up to a constant, the chirp from a later start is the chirp times a list of powers.
        let start = field.pow(&self.unity, &[(index * self.block_len()) as u64]);
        let chirp = weighted(field, &self.chirp, &powers(field, &start, self.chirp.len()));
        let chirp = transform.forward(&chirp);
        Box::new(move |which| {
            let product = transform.product(&self.three[which], &chirp);
            transform.inverse(product, self.degree..transform.size())
        })
    }
}
