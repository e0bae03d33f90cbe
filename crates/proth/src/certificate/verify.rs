//! Checks a certificate by theorem 5 of Brillhart, Lehmer and Selfridge (1975), in plain
//! big-integer arithmetic.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::vec::Vec;

use ff_core::internal::dashu::fast_div::ConstDivisor;
use ff_core::internal::integers;
use ff_core::{Integer, Observer, Progress};

use super::{Block, Certificate, Witness};
use crate::Error;
use crate::cofactor_powers::{self, product};

/// The bits that are squared between two reports of progress.
const BITS_A_REPORT: usize = 1 << 20;

impl Certificate {
    /// Checks every condition of every block, in plain big-integer arithmetic that shares nothing
    /// with the prover's transform. It costs one such power for each distinct base, which at large
    /// sizes is tens of times the cost of the proof.
    ///
    /// # Errors
    /// [`Error::InvalidCertificate`], naming a condition that fails.
    pub fn verify(&self) -> Result<(), Error> {
        self.verify_with(&mut ())
    }

    /// As [`verify`](Self::verify), reporting progress.
    ///
    /// # Errors
    /// Also [`Error::Cancelled`].
    pub fn verify_with(&self, observer: &mut dyn Observer) -> Result<(), Error> {
        certificate(self, observer)
    }
}

fn certificate(certificate: &Certificate, observer: &mut dyn Observer) -> Result<(), Error> {
    // A block rests only on smaller numbers, so in this order those are proved already.
    let mut blocks: Vec<&Block> = certificate.blocks.iter().collect();
    blocks.sort_by_key(|block| &block.number);
    let mut proved = BTreeSet::new();
    for block in blocks {
        let number = &block.number;
        if block.witnesses.is_empty() {
            require(
                is_small_prime(number),
                number,
                "it is not a prime below 2^64",
            )?;
        } else {
            bls5(block, &proved, observer)?;
        }
        proved.insert(number);
    }
    let number = &certificate.number;
    require(proved.contains(number), number, "no block proves it")
}

fn require(holds: bool, number: &Integer, problem: &str) -> Result<(), Error> {
    if holds {
        return Ok(());
    }
    Err(Error::InvalidCertificate(format!(
        "for N = {}, {problem}",
        number.brief()
    )))
}

fn is_small_prime(number: &Integer) -> bool {
    number.to_u64().is_some_and(integers::is_prime_u64)
}

fn bls5(
    block: &Block,
    proved: &BTreeSet<&Integer>,
    observer: &mut dyn Observer,
) -> Result<(), Error> {
    let number = &block.number;
    require(
        number.bit(0) && *number > Integer::from(3u8),
        number,
        "BLS5 needs an odd number above 3",
    )?;
    let group_order = number - 1u8;
    let mut rest = group_order.clone();
    let mut primes_of_base: BTreeMap<&Integer, BTreeSet<&Integer>> = BTreeMap::new();
    for (index, Witness { prime, base }) in block.witnesses.iter().enumerate() {
        observer.progress(Progress::new(
            "dividing N-1",
            index as u64,
            block.witnesses.len() as u64,
        ))?;
        let has_proof = proved.contains(prime) || is_small_prime(prime);
        require(
            has_proof,
            number,
            &format!("Q[{index}] is not proved prime"),
        )?;
        require(
            (&group_order % prime).is_zero(),
            number,
            &format!("Q[{index}] does not divide N-1"),
        )?;
        require(
            *base > Integer::ONE && base < number,
            number,
            &format!("A[{index}] is not between 1 and N"),
        )?;
        rest.remove(prime);
        primes_of_base.entry(base).or_default().insert(prime);
    }
    enough_is_factored(number, &(&group_order / &rest), &rest)?;
    primes_of_base.into_iter().try_for_each(|(base, primes)| {
        witnesses(
            number,
            base,
            &primes.into_iter().cloned().collect::<Vec<_>>(),
            observer,
        )
    })
}

/// With N - 1 = F*R and R = 2*F*s + r, the theorem needs N < (F + 1)(2F^2 + (r - 1)F + 1), and
/// then N is prime exactly when s = 0 or r^2 - 8s is not a square.
fn enough_is_factored(number: &Integer, factored: &Integer, rest: &Integer) -> Result<(), Error> {
    let s = rest / (factored * 2u8);
    let r = rest - &s * factored * 2u8;
    if s.is_zero() {
        return Ok(());
    }
    // F is even and coprime to R, so r is odd and r - 1 is not negative.
    let bound = (factored + 1u8) * (factored.power(2) * 2u8 + (&r - 1u8) * factored + 1u8);
    require(*number < bound, number, "too little of N-1 is factored")?;
    let discriminant = r.power(2) - s * 8u8;
    let is_square = !discriminant.is_negative() && discriminant.isqrt().power(2) == discriminant;
    require(!is_square, number, "r^2-8s is a square, so it is composite")
}

/// Checks that A^(N-1) = 1, and that A^((N-1)/Q) - 1 is coprime to N for each Q of `primes`.
fn witnesses(
    number: &Integer,
    base: &Integer,
    primes: &[Integer],
    observer: &mut dyn Observer,
) -> Result<(), Error> {
    let modulus = ConstDivisor::new_with_reciprocal(number.magnitude());
    let mut power =
        |x: &Integer, exponent: &Integer| power(&modulus, number.bits(), x, exponent, observer);
    let radical = product(primes);
    let root = power(base, &((number - 1u8) / &radical))?;
    require(
        power(&root, &radical)?.is_one(),
        number,
        &format!("A^(N-1) is not 1 for A = {}", base.brief()),
    )?;
    // Each power is a unit, so it is at least 1.
    let mut differences = Integer::ONE;
    let mut multiply = |_: &Integer, power: &Integer| {
        differences = ((&differences * (power - 1u8)).natural() % &modulus).into()
    };
    cofactor_powers::for_each(&root, primes, &mut power, &mut multiply)?;
    let problem = format!("A^((N-1)/Q)-1 is not coprime to N for A = {}", base.brief());
    require(differences.gcd(number).is_one(), number, &problem)
}

/// Square and multiply. Bases are short as a rule, so windows would gain nothing.
fn power(
    modulus: &ConstDivisor,
    modulus_bits: usize,
    base: &Integer,
    exponent: &Integer,
    observer: &mut dyn Observer,
) -> Result<Integer, Error> {
    let total = exponent.bits();
    let steps_a_report = BITS_A_REPORT.div_ceil(modulus_bits);
    let mut result = Integer::ONE.magnitude();
    for done in 0..total {
        if done % steps_a_report == 0 {
            observer.progress(Progress::new("verifying", done as u64, total as u64))?;
        }
        result = result.sqr() % modulus;
        if exponent.bit(total - 1 - done) {
            result = result * base.natural() % modulus;
        }
    }
    Ok(result.into())
}
