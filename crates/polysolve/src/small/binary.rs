//! Binary fields, where the separators are the traces Tr(b x) as b runs through a basis.

use ff_poly::internal::{Carryless, WordJob, WordTables, Words};

use super::affine::Affine;
use super::kernel::{Kernel, take, times_x};
use super::{Problem, bytes, splitting};

/// The work is quadratic and cannot be cancelled. Here it takes a few milliseconds, and is still about
/// three times as quick as the general method.
pub(super) const MAX_DEGREE: usize = 256;

pub(super) fn solve(tables: &WordTables, problem: &mut Problem) {
    let (k, degree) = (tables.degree(), problem.degree);
    if !(bytes::serves(k, degree) && bytes::solve(tables, problem)) {
        let kernel_len = degree * (degree / 2 + k + 2);
        splitting::with_scratch(degree, traces(degree), kernel_len, |scratch| {
            tables.run(Job(problem, scratch));
        });
    }
}

/// The traces that one run takes: enough that few factors are left with three roots.
fn traces(degree: usize) -> usize {
    degree.ilog2() as usize + 1
}

/// Finds the numbers of both roots, from those of the coefficients.
pub(super) struct Quadratic(pub(super) [u64; 3]);

impl WordJob for Quadratic {
    type Output = Option<[u64; 2]>;

    /// Read as words, the numbers are a multiple of the polynomial, so they need no encoding.
    #[inline(always)]
    fn run<C: Carryless>(self, words: Words<'_, C>) -> Self::Output {
        let [c, b, a] = self.0;
        if b == 0 {
            let mut root = words.mul(c, words.inv(a));
            for _ in 1..words.tables.degree() {
                root = words.mul(root, root);
            }
            return Some([words.decode(root); 2]);
        }
        let sum = match a {
            1 => b,
            _ => words.decode(words.mul(b, words.inv(a))),
        };
        distinct_roots(words, self.0, sum)
    }
}

/// With x = by/a it is y^2 + y = ac / b^2. The roots come in the form, word or number, that their
/// `sum` b/a has.
#[inline(always)]
fn distinct_roots<C: Carryless>(
    words: Words<C>,
    [c, b, a]: [u64; 3],
    sum: u64,
) -> Option<[u64; 2]> {
    let inverse = words.inv(b);
    let y = words.solve_quadratic(words.mul(words.mul(c, inverse), words.mul(a, inverse)))?;
    let root = words.mul(sum, y);
    Some([root, root ^ sum])
}

struct Job<'a, 'b, 'c>(&'a mut Problem<'b>, splitting::Scratch<'c>);

impl WordJob for Job<'_, '_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, words: Words<'_, C>) {
        splitting::solve(words, self.0, self.1);
    }
}

impl<C: Carryless> Kernel for Words<'_, C> {
    type Wide = C::Wide;

    const FORMULA_DEGREE: usize = 4;

    #[inline(always)]
    fn zero(self) -> C::Wide {
        self.multiplier.zero()
    }

    #[inline(always)]
    fn mul_add(self, sum: C::Wide, a: u64, b: u64) -> C::Wide {
        self.multiplier.mul_add(sum, a, b)
    }

    #[inline(always)]
    fn add_products(self, sum: C::Wide, a: &[u64], b: &[u64]) -> C::Wide {
        Words::add_products(self, sum, a, b)
    }

    #[inline(always)]
    fn reduce(self, sum: C::Wide) -> u64 {
        Words::reduce(self, sum)
    }

    #[inline(always)]
    fn one(self) -> u64 {
        Words::one(self)
    }

    #[inline(always)]
    fn encode(self, number: u64) -> u64 {
        Words::encode(self, number)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn inv(self, a: u64) -> u64 {
        Words::inv(self, a)
    }

    #[inline(always)]
    fn quadratic(self, b: u64, c: u64) -> Option<[u64; 2]> {
        distinct_roots(self, [c, b, self.one()], b)
    }

    #[inline(always)]
    fn formula(self, f: &[u64], found: &mut dyn FnMut(u64)) {
        self.tables.run(Affine { f, found });
    }

    #[inline(always)]
    fn separators(
        self,
        f: &[u64],
        first: usize,
        out: &mut [u64],
        mut scratch: &mut [u64],
    ) -> Option<usize> {
        let (degree, k) = (f.len() - 1, self.tables.degree());
        let (low, high) = (degree.div_ceil(2), degree / 2);
        // Row i holds coefficient i of x^(2j), for each j that puts it past the degree.
        let table = take(&mut scratch, degree * high);
        let (power, squares) = (take(&mut scratch, degree), take(&mut scratch, degree));
        power.copy_from_slice(&f[..degree]);
        for exponent in degree..2 * degree - 1 {
            if exponent > degree {
                times_x(self, power, f);
            }
            if exponent % 2 == 0 {
                for (row, &c) in table.chunks_exact_mut(high).zip(&*power) {
                    row[exponent / 2 - low] = c;
                }
            }
        }

        // Row i holds coefficient i of x, x^2, x^4 and so on.
        let conjugates = take(&mut scratch, degree * k);
        power.fill(0);
        power[1] = self.one();
        for step in 0..k {
            for (row, &c) in conjugates.chunks_exact_mut(k).zip(&*power) {
                row[step] = c;
            }
            // The first conjugates are powers of x below the degree.
            if step < (degree - 1).ilog2() as usize {
                power.swap(1 << step, 2 << step);
                continue;
            }
            squares[..low].copy_from_slice(&power[..low]);
            for (square, &c) in squares[low..].iter_mut().zip(&power[low..]) {
                *square = self.mul(c, c);
            }
            let (unsquared, squares) = squares.split_at(low);
            for (i, (c, row)) in power.iter_mut().zip(table.chunks_exact(high)).enumerate() {
                let mut sum = self.zero();
                if i % 2 == 0 {
                    sum = self.mul_add(sum, unsquared[i / 2], unsquared[i / 2]);
                }
                *c = self.reduce(self.add_products(sum, row, squares));
            }
        }

        let end = (first.max(1) + traces(degree)).min(k + 1);
        for (number, out) in (first..end).zip(out.chunks_exact_mut(degree)) {
            if number == 0 {
                out.copy_from_slice(power);
                out[1] ^= self.one();
                continue;
            }
            for (c, row) in out.iter_mut().zip(conjugates.chunks_exact(k)) {
                *c = self.dot(row, self.basis_conjugates(number - 1));
            }
        }
        (first < end).then(|| end - first)
    }
}
