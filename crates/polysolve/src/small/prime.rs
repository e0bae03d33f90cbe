//! Odd primes of one word, where the separators are (x + c)^((p-1)/2) - 1 for c = 0, 1, 2 and so on.

use ff_core::internal::Montgomery;
use ff_core::{PrimeField64, Ring};

use super::kernel::{Kernel, make_monic, take, times_x};
use super::{Problem, splitting};

/// Past this the general method is as quick; or past the second where it can try every element.
/// Set by split polynomials over 998244353, 65537, 2^61-1 and 251.
const MAX_DEGREE: usize = 12;
const MAX_DEGREE_IN_A_BYTE: usize = 8;

/// Roots that so many shifts in a row cannot part were chosen for that. The general method has
/// other shifts.
const MAX_SHIFTS: usize = 64;

/// Below this, a word holds the 12 products in a term of a square modulo a polynomial of degree 8.
const NARROW: u64 = 1 << 30;

/// The numbers of both roots, from those of the coefficients.
pub(super) fn quadratic(p: u64, numbers: [u64; 3]) -> Option<[u64; 2]> {
    let kernel = Prime::<false>(Montgomery::new(p));
    let mut f = numbers.map(|number| kernel.encode(number));
    make_monic(kernel, &mut f);
    Some(kernel.quadratic(f[1], f[0])?.map(|x| kernel.decode(x)))
}

pub(super) fn solve(p: u64, problem: &mut Problem) {
    let degree = problem.degree;
    if degree > MAX_DEGREE || (p < 256 && degree > MAX_DEGREE_IN_A_BYTE) {
        return;
    }
    splitting::with_scratch(degree, 1, degree * (degree + 4) + 1, |scratch| {
        solve_in(p, problem, scratch);
    });
}

#[inline(never)]
fn solve_in(p: u64, problem: &mut Problem, scratch: splitting::Scratch) -> Option<()> {
    match p.checked_mul(2 * problem.degree as u64) {
        Some(_) => splitting::solve(Prime::<true>(Montgomery::new(p)), problem, scratch),
        None => splitting::solve(Prime::<false>(Montgomery::new(p)), problem, scratch),
    }
}

/// With `HAS_ROOM`, no sum of products reaches p 2^64. With `IS_NARROW`, none reaches 2^64.
#[derive(Clone, Copy)]
struct Prime<const HAS_ROOM: bool, const IS_NARROW: bool = false>(Montgomery);

impl<const HAS_ROOM: bool, const IS_NARROW: bool> Kernel for Prime<HAS_ROOM, IS_NARROW> {
    type Wide = u128;

    #[inline(always)]
    fn zero(self) -> u128 {
        0
    }

    #[inline(always)]
    fn mul_add(self, sum: u128, a: u64, b: u64) -> u128 {
        let product = u128::from(a) * u128::from(b);
        if IS_NARROW {
            (sum as u64 + a * b).into()
        } else if HAS_ROOM {
            sum + product
        } else {
            self.0.add_wide(sum, product)
        }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.0.mul_reduce(a, b)
    }

    #[inline(always)]
    fn reduce(self, sum: u128) -> u64 {
        self.0.reduce(sum)
    }

    #[inline(always)]
    fn one(self) -> u64 {
        self.0.radix
    }

    #[inline(always)]
    fn encode(self, number: u64) -> u64 {
        self.0.raise(number)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        self.0.sub(a, self.0.p - b)
    }

    fn inv(self, a: u64) -> u64 {
        self.encode(self.0.inv(self.decode(a)))
    }

    /// As (x - m)^2 = m^2 - c, with m = -b/2.
    fn quadratic(self, b: u64, c: u64) -> Option<[u64; 2]> {
        let middle = self.mul(b, self.encode(self.0.p / 2));
        let square = self.sub(self.mul(middle, middle), c);
        let radius = self.encode(sqrt(self.0.p, self.decode(square))?);
        Some([self.add(middle, radius), self.sub(middle, radius)])
    }

    fn separators(
        self,
        f: &[u64],
        first: usize,
        out: &mut [u64],
        mut scratch: &mut [u64],
    ) -> Option<usize> {
        let degree = f.len() - 1;
        if first > MAX_SHIFTS {
            return None;
        }
        // A power of x costs less than one of x + c, so the roots are moved by c instead.
        let c = self.encode(first.saturating_sub(1) as u64);
        let moved = take(&mut scratch, f.len());
        moved.copy_from_slice(f);
        self.shift(moved, self.neg(c));
        let (table, power) = (
            take(&mut scratch, degree * degree),
            take(&mut scratch, degree),
        );
        power.fill(0);
        power[degree - 1] = self.one();
        for j in 0..degree {
            times_x(self, power, moved);
            for (row, &c) in table.chunks_exact_mut(degree).zip(&*power) {
                row[j] = c;
            }
        }
        let narrow = Prime::<true, true>(self.0);
        match degree {
            5 if HAS_ROOM && self.0.p < NARROW => narrow.raise_x::<5>(table, power),
            6 if HAS_ROOM && self.0.p < NARROW => narrow.raise_x::<6>(table, power),
            7 if HAS_ROOM && self.0.p < NARROW => narrow.raise_x::<7>(table, power),
            8 if HAS_ROOM && self.0.p < NARROW => narrow.raise_x::<8>(table, power),
            3 => self.raise_x::<3>(table, power),
            4 => self.raise_x::<4>(table, power),
            5 => self.raise_x::<5>(table, power),
            6 if HAS_ROOM => self.raise_x::<6>(table, power),
            7 if HAS_ROOM => self.raise_x::<7>(table, power),
            8 if HAS_ROOM => self.raise_x::<8>(table, power),
            _ => self.raise_x_in(degree, table, power, scratch),
        }
        let (fermat, separator) = out.split_at_mut(if first == 0 { degree } else { 0 });
        let separator = &mut separator[..degree];
        separator.copy_from_slice(power);
        self.shift(separator, c);
        separator[0] = self.sub(separator[0], self.one());
        if first > 0 {
            return Some(1);
        }
        // Zero is no root, so x^(p-1) - 1 serves for x^p - x.
        self.square::<0>(degree, table, power, scratch);
        fermat.copy_from_slice(power);
        fermat[0] = self.sub(fermat[0], self.one());
        Some(2)
    }
}

impl<const HAS_ROOM: bool, const IS_NARROW: bool> Prime<HAS_ROOM, IS_NARROW> {
    /// Replaces a(x) by a(x + `c`).
    fn shift(self, a: &mut [u64], c: u64) {
        for low in 0..if c == 0 { 0 } else { a.len() } {
            for i in (low..a.len() - 1).rev() {
                a[i] = self.add(a[i], self.mul(a[i + 1], c));
            }
        }
    }

    /// [`raise_x_in`](Self::raise_x_in) unrolled, with the power in registers.
    fn raise_x<const N: usize>(self, table: &[u64], out: &mut [u64]) {
        let mut power = [0; N];
        self.raise_x_in(N, table, &mut power, [[0; N]; 2].as_flattened_mut());
        out.copy_from_slice(&power);
    }

    /// Sets `power` to x^((p-1)/2).
    #[inline(always)]
    fn raise_x_in(self, degree: usize, table: &[u64], power: &mut [u64], scratch: &mut [u64]) {
        let exponent = self.0.p / 2;
        // The leading bits give a power that is below the degree, or in the table.
        let bits = (exponent / (2 * degree as u64))
            .checked_ilog2()
            .map_or(0, |log| log + 1);
        let start = (exponent >> bits) as usize;
        for (i, c) in power[..degree].iter_mut().enumerate() {
            *c = match start.checked_sub(degree) {
                Some(j) => table[i * degree + j],
                None if i == start => self.one(),
                None => 0,
            };
        }
        for bit in (0..bits).rev() {
            if exponent >> bit & 1 == 0 {
                self.square::<0>(degree, table, power, scratch);
            } else {
                self.square::<1>(degree, table, power, scratch);
            }
        }
    }

    /// Replaces the remainder `a` by x^`SHIFT` a^2. Row i of `table` holds coefficient i of the
    /// powers of x from x^`degree` up.
    #[inline(always)]
    fn square<const SHIFT: usize>(
        self,
        degree: usize,
        table: &[u64],
        a: &mut [u64],
        scratch: &mut [u64],
    ) {
        let (a, table) = (&mut a[..degree], &table[..degree * degree]);
        let (doubled, high) = scratch[..2 * degree].split_at_mut(degree);
        for i in 0..degree {
            doubled[degree - 1 - i] = self.add(a[i], a[i]);
        }
        let high = &mut high[..degree - 1 + SHIFT];
        for (j, c) in high.iter_mut().enumerate() {
            *c = self.reduce(self.term_of_square(a, doubled, degree + j - SHIFT));
        }
        // Term i needs no coefficient of `a` above i, so they are overwritten from the top.
        for i in (0..degree).rev() {
            let sum = match i.checked_sub(SHIFT) {
                Some(n) => self.term_of_square(a, doubled, n),
                None => 0,
            };
            a[i] = self.reduce(self.add_products(sum, &table[i * degree..][..high.len()], high));
        }
    }

    /// Coefficient `n` of a^2, given 2a reversed.
    #[inline(always)]
    fn term_of_square(self, a: &[u64], doubled: &[u64], n: usize) -> u128 {
        let low = (n + 1).saturating_sub(a.len());
        let middle = if n.is_multiple_of(2) { a[n / 2] } else { 0 };
        let sum = self.mul_add(0, middle, middle);
        self.add_products(
            sum,
            &a[low..n.div_ceil(2)],
            &doubled[a.len() - 1 + low - n..],
        )
    }
}

fn sqrt(p: u64, number: u64) -> Option<u64> {
    let field = PrimeField64::assume_prime(p).ok()?;
    rth_root::sqrt(&field, &field.from_u64(number)).map(|root| field.to_u64(&root))
}
