//! Checks a certificate, by the theorems of Brillhart, Lehmer and Selfridge (1975) and of Morrison.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::vec::Vec;
use core::slice;

use ff_core::internal::integers;
use ff_core::{Integer, Observer, Progress};

use super::arithmetic::Arithmetic;
use super::morrison;
use super::{Block, Certificate, Proof, Witness};
use crate::Error;
use crate::cofactor_powers::{self, exceeds_cofactor, product};
use crate::sign::Sign;

impl Certificate {
    /// Checks every condition of every block, in plain big-integer arithmetic that shares nothing
    /// with the prover's transform. At large sizes that is tens of times the cost of the proof.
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
        certificate(self, false, observer)
    }

    /// As [`verify`](Self::verify), on the prover's checked transform. It takes about as
    /// long as the proof, and is no check on that transform.
    ///
    /// # Errors
    /// Those of [`verify`](Self::verify).
    pub fn verify_fast(&self) -> Result<(), Error> {
        self.verify_fast_with(&mut ())
    }

    /// As [`verify_fast`](Self::verify_fast), reporting progress.
    ///
    /// # Errors
    /// Also [`Error::Cancelled`].
    pub fn verify_fast_with(&self, observer: &mut dyn Observer) -> Result<(), Error> {
        certificate(self, true, observer)
    }
}

fn certificate(
    certificate: &Certificate,
    fast: bool,
    observer: &mut dyn Observer,
) -> Result<(), Error> {
    // A block rests only on smaller numbers, so in this order those are proved already.
    let mut blocks: Vec<&Block> = certificate.blocks.iter().collect();
    blocks.sort_by_key(|block| &block.number);
    let mut proved = BTreeSet::new();
    for Block { number, proof } in blocks {
        if *proof == Proof::Small {
            require(
                is_small_prime(number),
                number,
                "it is not a prime below 2^64",
            )?;
        } else {
            let problem = format!("{} needs an odd number above 3", proof.name());
            require(number.bit(0) && number.bits() > 2, number, &problem)?;
            let sign = match proof {
                Proof::Bls15 { .. } | Proof::Morrison { .. } => Sign::Minus,
                _ => Sign::Plus,
            };
            let arithmetic = match fast {
                true => Arithmetic::fast(number, sign, observer)?,
                false => Arithmetic::plain(number, observer),
            };
            let order = sign.product(number.natural()).into();
            Check {
                number,
                sign,
                order,
                proved: &proved,
                arithmetic,
            }
            .proof(proof)?;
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

/// The check of one block, for an odd N above 3.
struct Check<'a> {
    number: &'a Integer,
    sign: Sign,
    /// N - 1 for a plus, and N + 1 for a minus.
    order: Integer,
    proved: &'a BTreeSet<&'a Integer>,
    arithmetic: Arithmetic<'a>,
}

impl Check<'_> {
    fn require(&self, holds: bool, problem: &str) -> Result<(), Error> {
        require(holds, self.number, problem)
    }

    fn proof(&mut self, proof: &Proof) -> Result<(), Error> {
        let number = self.number;
        match proof {
            Proof::Small => Ok(()),
            Proof::Bls5(witnesses) => self.bls5(witnesses),
            Proof::Bls3(Witness { prime, base }) => {
                self.prime("Q", prime)?;
                let suffices = prime.bit(0) && prime * 2u8 + 1u8 > number.isqrt();
                self.require(suffices, "Q is even, or 2Q+1 is not above the root of N")?;
                let root = self
                    .arithmetic
                    .power(base, &(&self.order / (prime * 2u8)))?;
                let half = self.arithmetic.power(&root, prime)?;
                self.require(half == self.order, "A^((N-1)/2) is not -1")?;
                self.require(
                    (root + 1u8).gcd(number).is_one(),
                    "A^((N-1)/2Q)+1 is not coprime to N",
                )
            }
            Proof::Pocklington(Witness { prime, base }) => {
                self.prime("Q", prime)?;
                self.require(
                    exceeds_cofactor(prime, &self.order),
                    "Q is not above (N-1)/Q",
                )?;
                self.witnesses(base, slice::from_ref(prime))
            }
            Proof::Lucas { primes, base } => {
                let rest = self.unfactored(1, &mut primes.iter())?;
                self.require(rest.is_one(), "N-1 has a prime that is no Q")?;
                self.require(base < number, "A is not between 1 and N")?;
                self.witnesses(base, &distinct(primes))
            }
            Proof::Bls15 { prime, p, q } => {
                self.prime("Q", prime)?;
                let suffices = prime.bit(0) && prime * 2u8 - 1u8 > number.isqrt();
                self.require(suffices, "Q is even, or 2Q-1 is not above the root of N")?;
                let reduced = |x: Integer| (x % number + number) % number;
                let (square, q) = (reduced(p.power(2)), reduced(q.clone()));
                let symbol =
                    integers::jacobi(reduced(&square - &q * 4u8).natural(), number.natural());
                self.require(symbol == -1, "the Jacobi symbol of LP^2-4LQ is not -1")?;
                self.require(q.gcd(number).is_one(), "LQ is not coprime to N")?;
                // V_j(LP, LQ)^2 = LQ^j (V_j(P, 1) + 2) for this P.
                self.sequence(
                    &reduced(square * q.inverse_mod(number) - 2u8),
                    slice::from_ref(prime),
                )
            }
            Proof::Morrison { primes, p } => {
                let rest = self.unfactored(0, &mut [Integer::from(2u8)].iter().chain(primes))?;
                self.require(&self.order / &rest > rest, "too little of N+1 is factored")?;
                self.require(primes.iter().all(|prime| prime.bit(0)), "a Q is even")?;
                self.sequence(&(p % number), &distinct(primes))
            }
        }
    }

    /// Checks that `prime`, which has this name, is a prime of the order.
    fn prime(&self, name: &str, prime: &Integer) -> Result<(), Error> {
        let has_proof = self.proved.contains(prime) || is_small_prime(prime);
        self.require(has_proof, &format!("{name} is not proved prime"))?;
        let order = if self.sign == Sign::Plus {
            "N-1"
        } else {
            "N+1"
        };
        self.require(
            (&self.order % prime).is_zero(),
            &format!("{name} does not divide {order}"),
        )
    }

    /// The order without its `primes`, which are numbered from `first`.
    fn unfactored(
        &mut self,
        first: u64,
        primes: &mut dyn Iterator<Item = &Integer>,
    ) -> Result<Integer, Error> {
        let (mut rest, count) = (self.order.clone(), first + primes.size_hint().0 as u64);
        for (index, prime) in (first..).zip(primes) {
            self.arithmetic
                .observer
                .progress(Progress::new("dividing", index, count))?;
            self.prime(&format!("Q[{index}]"), prime)?;
            rest.remove(prime);
        }
        Ok(rest)
    }

    fn bls5(&mut self, witnesses: &[Witness]) -> Result<(), Error> {
        let number = self.number;
        let rest = self.unfactored(0, &mut witnesses.iter().map(|witness| &witness.prime))?;
        let mut primes_of_base: BTreeMap<&Integer, Vec<Integer>> = BTreeMap::new();
        for (index, Witness { prime, base }) in witnesses.iter().enumerate() {
            let is_between = *base > Integer::ONE && base < number;
            self.require(is_between, &format!("A[{index}] is not between 1 and N"))?;
            primes_of_base.entry(base).or_default().push(prime.clone());
        }
        let factored = &self.order / &rest;
        enough_is_factored(number, &factored, &rest)?;
        // Where the odd primes prove N prime, Euler's criterion spares the power for 2.
        let two_is_spare = exceeds_cofactor(&(&factored >> factored.twos()), &self.order);
        primes_of_base.into_iter().try_for_each(|(base, primes)| {
            let is_settled = two_is_spare
                && primes.iter().all(|prime| !prime.bit(0))
                && integers::jacobi(base.natural(), number.natural()) == -1;
            if is_settled {
                Ok(())
            } else {
                self.witnesses(base, &distinct(&primes))
            }
        })
    }

    /// Checks that A^(N-1) = 1, and that A^((N-1)/Q) - 1 is coprime to N for each Q of `primes`.
    fn witnesses(&mut self, base: &Integer, primes: &[Integer]) -> Result<(), Error> {
        let (number, radical) = (self.number, product(primes));
        let mut power = |x: &Integer, exponent: &Integer| self.arithmetic.power(x, exponent);
        let root = power(base, &(&self.order / &radical))?;
        let problem = format!("A^(N-1) is not 1 for A = {}", base.brief());
        require(power(&root, &radical)?.is_one(), number, &problem)?;
        // Each power is a unit, so it is at least 1.
        let mut differences = Integer::ONE;
        cofactor_powers::for_each(&root, primes, &mut power, &mut |_, power| {
            differences = &differences * (power - 1u8) % number;
            Ok(())
        })?;
        let problem = format!("A^((N-1)/Q)-1 is not coprime to N for A = {}", base.brief());
        self.require(differences.gcd(number).is_one(), &problem)
    }

    /// Checks that V_((N+1)/2) = -2, and that V_((N+1)/2Q) + 2 is coprime to N for each Q of `primes`.
    fn sequence(&mut self, p: &Integer, primes: &[Integer]) -> Result<(), Error> {
        let index = &self.order / (product(primes) * 2u8);
        for &run in self.arithmetic.runs() {
            let lucas = &mut |x: &Integer, index: &Integer| self.arithmetic.lucas(x, index, run);
            let root = lucas(p, &index)?;
            if let Some(open) = morrison::unsettled(self.number, &root, primes, lucas)? {
                return self.require(open.is_empty(), "the Lucas sequence does not settle each Q");
            }
        }
        self.require(false, "the Lucas sequence does not end as that of a prime")
    }
}

fn distinct(primes: &[Integer]) -> Vec<Integer> {
    BTreeSet::from_iter(primes).into_iter().cloned().collect()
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
