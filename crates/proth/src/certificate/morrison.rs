//! Morrison's theorem, of which the Lucas-Lehmer-Riesel test is the case of the one prime 2.
//!
//! Let V_j = α^j + α^-j with α + 1/α = P. If V_((N+1)/2) = -2, and V_((N+1)/2q) + 2 is coprime to N
//! for some odd primes q, then modulo any prime p of N the order of α has the full powers of 2 and
//! of each q in N + 1. So p is ±1 modulo their product F, and where F^2 > N + 1, N is prime.

use alloc::vec::Vec;

use ff_core::Integer;

use crate::{Error, cofactor_powers};

/// Computes V_index(P) from P and the index.
pub(crate) type Lucas<'a> = &'a mut dyn FnMut(&Integer, &Integer) -> Result<Integer, Error>;

/// From `root` = V_((N+1)/2Q), where Q is the product of the odd `primes`: those q for which
/// V_((N+1)/2q) = -2. `None` unless V_((N+1)/2) = -2 and the other q meet the theorem's condition.
///
/// Each V_((N+1)/2q) is taken on to V_((N+1)/2). An error anywhere on the way would miss -2, so this
/// is also the check on the arithmetic.
pub(crate) fn unsettled(
    number: &Integer,
    root: &Integer,
    primes: &[Integer],
    lucas: Lucas<'_>,
) -> Result<Option<Vec<Integer>>, Error> {
    let minus_two = number - 2u8;
    let mut holds = !primes.is_empty() || *root == minus_two;
    let (mut open, mut sums) = (Vec::new(), Integer::ONE);
    let lucas = core::cell::RefCell::new(lucas);
    let mut climb = |x: &Integer, index: &Integer| lucas.borrow_mut()(x, index);
    cofactor_powers::for_each(root, primes, &mut climb, &mut |prime, term| {
        holds &= lucas.borrow_mut()(term, prime)? == minus_two;
        if *term == minus_two {
            open.push(prime.clone());
        } else {
            sums = &sums * (term + 2u8) % number;
        }
        Ok(())
    })?;
    Ok((holds && sums.gcd(number).is_one()).then_some(open))
}
