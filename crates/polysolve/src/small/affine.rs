//! Degrees 3 and 4 in a binary field, by an affine multiple (Berlekamp, Rumsey and Solomon).
//!
//! A multiple of the polynomial has only the terms 1, x, x^2, x^4 and x^8. Its roots, which are at
//! most eight, solve a linear system over F_2, and each is tried.

use ff_poly::internal::{Carryless, WordJob, Words};

use super::kernel::Kernel;

/// The right-hand side, and a row for each bit.
const MAX_ROWS: usize = 65;

/// Gives each distinct root of the monic `f` to `found`.
pub(super) struct Affine<'a> {
    pub(super) f: &'a [u64],
    pub(super) found: &'a mut dyn FnMut(u64),
}

impl WordJob for Affine<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, words: Words<'_, C>) {
        // A cubic is multiplied by x.
        let [d, c, b, a] = match *self.f {
            [c, b, a, _] => [0, c, b, a],
            [d, c, b, a, _] => [d, c, b, a],
            _ => return,
        };
        // The cofactor is x^4 + a x^3 + g2 x^2 + g1 x + g0.
        let square = words.mul(a, a);
        let (g2, g1) = (square ^ b, words.mul(square, a) ^ c);
        let g0 = words.dot(&[square, a], &[b, c]) ^ d;
        let terms = [
            words.dot(&[c, d], &[g0, g1]),
            words.dot(&[b, c, d], &[g0, g1, g2]),
            words.dot(&[a, b, c], &[g1, g2, a]) ^ g0 ^ d,
        ];

        let k = words.tables.degree();
        let (mut images, mut sources) = ([0; MAX_ROWS], [0; MAX_ROWS]);
        images[0] = words.mul(d, g0);
        for j in 0..k {
            let conjugates = words.basis_conjugates(j);
            let powers = match conjugates.first_chunk() {
                Some(&powers) => powers,
                None => [0, 1, 2, 3].map(|i| conjugates[i % k]),
            };
            images[j + 1] = words.dot(&terms, &powers[..3]) ^ powers[3];
            sources[j + 1] = powers[0];
        }
        let (candidates, count) = solutions(&mut images, &mut sources, k);
        for &x in &candidates[..count] {
            let mut value = x ^ a;
            for &c in self.f[..self.f.len() - 2].iter().rev() {
                value = words.mul(value, x) ^ c;
            }
            if value == 0 {
                (self.found)(x);
            }
        }
    }
}

/// The elements that a linear map takes to `images[0]`, and their number. Rows 1 to `k` hold a basis
/// and its images, and the kernel has at most eight elements.
fn solutions(
    images: &mut [u64; MAX_ROWS],
    sources: &mut [u64; MAX_ROWS],
    k: usize,
) -> ([u64; 8], usize) {
    let (mut kernel, mut count) = ([0; 8], 1);
    for row in (1..=k).rev() {
        let (image, source) = (images[row], sources[row]);
        if image == 0 {
            for i in 0..count {
                kernel[count + i] = kernel[i] ^ source;
            }
            count *= 2;
            continue;
        }
        // Rounding up makes whole vectors, and the rows that it adds are no longer wanted.
        let (bit, len) = (image.trailing_zeros(), row.next_multiple_of(4));
        for (other, its_source) in images[..len].iter_mut().zip(&mut *sources) {
            let mask = (*other >> bit & 1).wrapping_neg();
            *other ^= mask & image;
            *its_source ^= mask & source;
        }
    }
    let count = if images[0] == 0 { count } else { 0 };
    (kernel.map(|x| x ^ sources[0]), count)
}
