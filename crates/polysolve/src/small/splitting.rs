//! Splitting on a stack: each factor carries the separators that it has not yet used.

use alloc::vec;

use super::Problem;
use super::kernel::{Kernel, divide, gcd, make_monic, multiplicity, take};

/// The words that follow a factor and its separators: its degree, their count, and the number of
/// the first. The one that sorts out the roots in the field has the number 0.
const TRAILER: usize = 3;

/// The memory for one problem.
pub(super) struct Scratch<'a> {
    words: &'a mut [u64],
    stack_len: usize,
}

/// Lends memory to `work`, from the stack unless it needs more than 32 KiB. The kernel makes at most
/// `separators` at a time, besides number 0, in `kernel_len` words.
#[inline]
pub(super) fn with_scratch(
    degree: usize,
    separators: usize,
    kernel_len: usize,
    work: impl FnOnce(Scratch),
) {
    // A frame of its own, so that short work does not pay to probe the stack of long work.
    #[inline(never)]
    fn on_stack<const N: usize>(work: impl FnOnce(&mut [u64])) {
        work(&mut [0; N]);
    }
    // The factors on the stack have degree 3 or more, and at most `degree` in all.
    let stack_len = degree * (separators + 4);
    let work = |words: &mut [u64]| work(Scratch { words, stack_len });
    match 8 * degree + 8 + 2 * stack_len + kernel_len {
        ..=256 => on_stack::<256>(work),
        257..=1024 => on_stack::<1024>(work),
        1025..=4096 => on_stack::<4096>(work),
        len => work(&mut vec![0; len]),
    }
}

/// Answers `problem`, unless the kernel gives up.
#[inline(always)]
pub(super) fn solve<K: Kernel>(kernel: K, problem: &mut Problem, scratch: Scratch) -> Option<()> {
    let (stack_len, mut scratch) = (scratch.stack_len, scratch.words);
    let degree = problem.degree;
    let f = take(&mut scratch, degree + 1);
    for (i, c) in f.iter_mut().enumerate() {
        *c = kernel.encode((problem.coefficient)(i));
    }
    make_monic(kernel, f);
    let mut roots = Roots {
        list: take(&mut scratch, 2 * degree).as_chunks_mut().0,
        len: 0,
    };
    if degree <= K::FORMULA_DEGREE {
        roots.add_those_of(kernel, f);
    } else {
        split(kernel, f, &mut roots, stack_len, scratch)?;
    }
    let roots = &mut roots.list[..roots.len];
    let is_split = roots.len() == degree;
    for [root, count] in &mut *roots {
        if !is_split {
            scratch[..=degree].copy_from_slice(f);
            *count = multiplicity(kernel, &mut scratch[..=degree], *root) as u64;
        }
        *root = kernel.decode(*root);
    }
    sort(roots);
    (problem.answer)(roots);
    Some(())
}

/// Not generic, so compiled once.
fn sort(roots: &mut [[u64; 2]]) {
    roots.sort_unstable_by_key(|&[number, _]| number);
}

struct Roots<'a> {
    list: &'a mut [[u64; 2]],
    len: usize,
}

impl Roots<'_> {
    #[inline(always)]
    fn add(&mut self, root: u64) {
        self.list[self.len] = [root, 1];
        self.len += 1;
    }

    /// For a monic `f` within the formulas. If it is quadratic, it has no double root.
    #[inline(always)]
    fn add_those_of<K: Kernel>(&mut self, kernel: K, f: &[u64]) {
        match *f {
            [c, _] => self.add(kernel.neg(c)),
            [c, b, _] => {
                if let Some([x, y]) = kernel.quadratic(b, c) {
                    self.add(x);
                    self.add(y);
                }
            }
            _ => kernel.formula(f, &mut |root| self.add(root)),
        }
    }
}

/// Adds the distinct roots of the monic `f`, whose degree is past the formulas.
#[inline(always)]
fn split<K: Kernel>(
    kernel: K,
    f: &[u64],
    roots: &mut Roots,
    stack_len: usize,
    mut scratch: &mut [u64],
) -> Option<()> {
    let (mut degree, mut count, mut first) = (f.len() - 1, 0, 0);
    let stack = take(&mut scratch, stack_len);
    let node = take(&mut scratch, stack_len);
    let (a, b) = (take(&mut scratch, f.len()), take(&mut scratch, f.len()));
    let (rest, tail) = (take(&mut scratch, f.len()), take(&mut scratch, f.len()));
    let dividend = take(&mut scratch, degree);
    node[..f.len()].copy_from_slice(f);
    let mut top = 0;
    loop {
        let (g, separators) = node.split_at_mut(degree + 1);
        if count == 0 {
            count = kernel.separators(g, first, separators, scratch)?;
        }
        let (separator, later) = separators[..count * degree].split_at(degree);
        a[..=degree].copy_from_slice(g);
        b[..degree].copy_from_slice(separator);
        let zeros = gcd(kernel, &mut a[..=degree], &mut b[..degree]);
        let mut factor: &[u64] = g;
        if zeros.len() > 1 {
            make_monic(kernel, zeros);
            factor = zeros;
        } else if first == 0 {
            return Some(());
        }
        // First the factor that the GCD gave, and then what it leaves of g.
        let mut has_cofactor = first > 0 && factor.len() <= degree;
        loop {
            let part = factor.len() - 1;
            let tail = &mut tail[..part];
            for (t, &c) in tail.iter_mut().zip(factor[..part].iter().rev()) {
                *t = c;
            }
            // A separator at hand is cheaper than the longer formulas.
            if part <= 2 || (part <= K::FORMULA_DEGREE && later.is_empty()) {
                roots.add_those_of(kernel, factor);
            } else {
                stack[top..][..=part].copy_from_slice(factor);
                top += part + 1;
                for separator in later.chunks_exact(degree) {
                    dividend[..degree].copy_from_slice(separator);
                    if part < degree {
                        divide(kernel, &mut dividend[..degree], tail);
                    }
                    stack[top..][..part].copy_from_slice(&dividend[..part]);
                    top += part;
                }
                let trailer = [part, count - 1, first + 1].map(|n| n as u64);
                stack[top..][..TRAILER].copy_from_slice(&trailer);
                top += TRAILER;
            }
            if !core::mem::take(&mut has_cofactor) {
                break;
            }
            // The quotient depends only on the leading terms.
            rest[..=degree].copy_from_slice(g);
            for i in (part..degree).rev() {
                rest[i] = kernel.sub(rest[i], kernel.dot(&rest[i + 1..=degree], tail));
            }
            factor = &rest[part..=degree];
        }
        if top == 0 {
            return Some(());
        }
        top -= TRAILER;
        [degree, count, first] = [0, 1, 2].map(|i| stack[top + i] as usize);
        let len = (count + 1) * degree + 1;
        top -= len;
        node[..len].copy_from_slice(&stack[top..][..len]);
    }
}
