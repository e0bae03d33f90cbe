//! What splitting needs of a field, and short polynomials over it. All of it is inlined.

/// A field whose elements are words. Zero is 0.
pub(super) trait Kernel: Copy {
    /// A sum of up to twice as many products as the degree.
    type Wide: Copy;

    /// The highest degree that has a formula.
    const FORMULA_DEGREE: usize = 2;

    fn zero(self) -> Self::Wide;

    /// `sum + a * b`.
    fn mul_add(self, sum: Self::Wide, a: u64, b: u64) -> Self::Wide;

    fn reduce(self, sum: Self::Wide) -> u64;

    fn one(self) -> u64;

    /// The element with this number.
    fn encode(self, number: u64) -> u64;

    fn sub(self, a: u64, b: u64) -> u64;

    fn inv(self, a: u64) -> u64;

    /// Both roots of x^2 + `b`x + `c`. In characteristic 2, `b` is not zero.
    fn quadratic(self, b: u64, c: u64) -> Option<[u64; 2]>;

    /// Gives `found` each distinct root of the monic `f`, of a degree from 3 to that of the formulas.
    fn formula(self, _f: &[u64], _found: &mut dyn FnMut(u64)) {}

    /// Writes remainders modulo the monic `f` side by side, and returns how many, or `None` to give
    /// up. They are numbered from `first`. Number 0 is zero at exactly the roots that lie in the
    /// field, and each other at about half of those.
    fn separators(
        self,
        f: &[u64],
        first: usize,
        out: &mut [u64],
        scratch: &mut [u64],
    ) -> Option<usize>;

    /// `sum` and the products `a[i] * b[i]`.
    #[inline(always)]
    fn add_products(self, mut sum: Self::Wide, a: &[u64], b: &[u64]) -> Self::Wide {
        for (&a, &b) in a.iter().zip(b) {
            sum = self.mul_add(sum, a, b);
        }
        sum
    }

    #[inline(always)]
    fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        self.reduce(self.add_products(self.zero(), a, b))
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(self.mul_add(self.zero(), a, b))
    }

    /// The number of `a`: a product with the word 1 leaves Montgomery's form.
    #[inline(always)]
    fn decode(self, a: u64) -> u64 {
        self.mul(a, 1)
    }

    #[inline(always)]
    fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.neg(b))
    }
}

/// Cuts the first `len` words off `scratch`.
#[inline(always)]
pub(super) fn take<'a>(scratch: &mut &'a mut [u64], len: usize) -> &'a mut [u64] {
    let (part, rest) = core::mem::take(scratch).split_at_mut(len);
    *scratch = rest;
    part
}

#[inline(always)]
pub(super) fn make_monic<K: Kernel>(kernel: K, a: &mut [u64]) {
    let lead = a[a.len() - 1];
    if lead != kernel.one() {
        let inverse = kernel.inv(lead);
        for a in a {
            *a = kernel.mul(*a, inverse);
        }
    }
}

/// Divides by a monic polynomial of degree d, leaving the remainder in `a[..d]` and the quotient
/// above it. `tail` is the divisor below its leading coefficient, reversed.
#[inline(always)]
pub(super) fn divide<K: Kernel>(kernel: K, a: &mut [u64], tail: &[u64]) {
    for i in (0..a.len() - 1).rev() {
        let start = tail.len().max(i + 1);
        a[i] = kernel.sub(a[i], kernel.dot(&a[start..], &tail[start - i - 1..]));
    }
}

/// A multiple of the GCD, in the memory of an operand. `a` is the longer, and is not zero on top.
/// Each step scales the dividend, so nothing is inverted.
#[inline(always)]
pub(super) fn gcd<'a, K: Kernel>(
    kernel: K,
    mut a: &'a mut [u64],
    mut b: &'a mut [u64],
) -> &'a mut [u64] {
    loop {
        let len = b.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1);
        b = &mut b[..len];
        let (below, lead) = match *b {
            [] => return a,
            [_] => return b,
            [.., below, lead] => (below, lead),
        };
        while a.len() >= len {
            // lead^2 a + (low + high x) x^shift b has no term from x^kept up.
            let kept = (a.len() - 2).max(len - 1);
            let (next, top) = (a[kept], a.get(kept + 1).copied().unwrap_or(0));
            let scale = kernel.mul(lead, lead);
            let low = kernel.dot(&[top, kernel.neg(next)], &[below, lead]);
            let high = kernel.neg(kernel.mul(top, lead));
            a = &mut a[..kept];
            let (untouched, touched) = a.split_at_mut(kept + 1 - len);
            for a in untouched {
                *a = kernel.mul(*a, scale);
            }
            let mut previous = 0;
            for (a, &b) in touched.iter_mut().zip(&*b) {
                let sum = kernel.mul_add(kernel.mul_add(kernel.zero(), *a, scale), b, low);
                (*a, previous) = (kernel.reduce(kernel.mul_add(sum, previous, high)), b);
            }
        }
        core::mem::swap(&mut a, &mut b);
    }
}

/// Replaces the remainder `a` by x times it, modulo the monic `f`.
#[inline(always)]
pub(super) fn times_x<K: Kernel>(kernel: K, a: &mut [u64], f: &[u64]) {
    let (top, mut previous) = (a[a.len() - 1], 0);
    for (a, &c) in a.iter_mut().zip(f) {
        (*a, previous) = (kernel.sub(previous, kernel.mul(top, c)), *a);
    }
}

/// The number of times that x - `root` divides `f`, which is overwritten.
#[inline(always)]
pub(super) fn multiplicity<K: Kernel>(kernel: K, f: &mut [u64], root: u64) -> usize {
    for count in 0..f.len() {
        let mut value = 0;
        for c in f[count..].iter_mut().rev() {
            value = kernel.add(*c, kernel.mul(value, root));
            *c = value;
        }
        if value != 0 {
            return count;
        }
    }
    f.len()
}
