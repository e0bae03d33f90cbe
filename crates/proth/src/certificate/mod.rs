//! Proofs of primality, in the text format of Math::Prime::Util.

mod arithmetic;
pub(crate) mod morrison;
mod read;
mod verify;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use ff_core::Integer;

const TITLE: &str = "[MPU - Primality Certificate]";

/// A claimed proof that a number is prime. It prints and parses in the format of Perl's
/// Math::Prime::Util, with its types `Small`, `BLS5`, `BLS3`, `BLS15`, `Pocklington` and `Lucas`,
/// and our own `MorrisonV1` for a factored N + 1. One that was parsed proves nothing until
/// [`verify`](Self::verify) accepts it.
///
/// ```
/// use proth::Certificate;
///
/// let claim = |n: u32| {
///     format!("[MPU - Primality Certificate]\nVersion 1.0\nProof for:\nN {n}\nType Small\nN {n}\n")
/// };
/// let certificate: Certificate = claim(65537).parse()?;
/// assert_eq!((certificate.verify(), certificate.number()), (Ok(()), 65537.into()));
/// assert!(claim(65535).parse::<Certificate>()?.verify().is_err());
/// # Ok::<(), proth::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    number: Integer,
    blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Block {
    number: Integer,
    proof: Proof,
}

/// The type of a block, and its values.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Proof {
    Small,
    /// The first witness is that of 2.
    Bls5(Vec<Witness>),
    Bls3(Witness),
    Pocklington(Witness),
    Lucas {
        primes: Vec<Integer>,
        base: Integer,
    },
    Bls15 {
        prime: Integer,
        p: Integer,
        q: Integer,
    },
    /// The prime 2 is implied.
    Morrison {
        primes: Vec<Integer>,
        p: Integer,
    },
}

/// The format's Q and A.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Witness {
    prime: Integer,
    base: Integer,
}

impl Certificate {
    fn of(number: &Integer, proof: Proof) -> Self {
        let number = number.clone();
        Self {
            number: number.clone(),
            blocks: vec![Block { number, proof }],
        }
    }

    /// For a prime below 2^64.
    pub(crate) fn small(number: &Integer) -> Self {
        Self::of(number, Proof::Small)
    }

    /// From primes of N - 1, the first of which is 2, each with its base. Below 2^64 they are not
    /// needed.
    pub(crate) fn bls5(
        number: &Integer,
        witnesses: Vec<(impl Into<Integer>, impl Into<Integer>)>,
    ) -> Self {
        if number.bits() <= 64 {
            return Self::small(number);
        }
        let witnesses = witnesses.into_iter().map(|(prime, base)| Witness {
            prime: prime.into(),
            base: base.into(),
        });
        Self::of(number, Proof::Bls5(witnesses.collect()))
    }

    /// From primes of N + 1, and the P that settles them all.
    pub(crate) fn morrison(number: &Integer, p: u64, mut primes: Vec<Integer>) -> Self {
        primes.retain(|prime| prime.bit(0));
        primes.sort_unstable();
        Self::of(
            number,
            Proof::Morrison {
                primes,
                p: p.into(),
            },
        )
    }

    /// Adds the proofs of large primes that this one names.
    pub(crate) fn resting_on<'a>(mut self, proofs: impl Iterator<Item = &'a Self>) -> Self {
        self.blocks
            .extend(proofs.flat_map(|proof| proof.blocks.iter().cloned()));
        self
    }

    /// The number that it claims to be prime.
    pub fn number(&self) -> Integer {
        self.number.clone()
    }
}

impl Proof {
    fn name(&self) -> &'static str {
        match self {
            Self::Small => "Small",
            Self::Bls5(_) => "BLS5",
            Self::Bls3(_) => "BLS3",
            Self::Pocklington(_) => "Pocklington",
            Self::Lucas { .. } => "Lucas",
            Self::Bls15 { .. } => "BLS15",
            Self::Morrison { .. } => "MorrisonV1",
        }
    }
}

/// The lines of a block after its N.
impl fmt::Display for Proof {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut numbered = |primes: &mut dyn Iterator<Item = &Integer>| {
            (1..)
                .zip(primes)
                .try_for_each(|(index, prime)| writeln!(out, "Q[{index}] {prime}"))
        };
        match self {
            Self::Small => Ok(()),
            Self::Bls5(witnesses) => {
                numbered(&mut witnesses.iter().skip(1).map(|witness| &witness.prime))?;
                for (index, witness) in witnesses.iter().enumerate() {
                    writeln!(out, "A[{index}] {}", witness.base)?;
                }
                writeln!(out, "----")
            }
            Self::Bls3(Witness { prime, base }) | Self::Pocklington(Witness { prime, base }) => {
                writeln!(out, "Q {prime}\nA {base}")
            }
            Self::Lucas { primes, base } => {
                numbered(&mut primes.iter())?;
                writeln!(out, "A {base}")
            }
            Self::Bls15 { prime, p, q } => writeln!(out, "Q {prime}\nLP {p}\nLQ {q}"),
            Self::Morrison { primes, p } => {
                numbered(&mut primes.iter())?;
                writeln!(out, "P {p}")
            }
        }
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Conversion to decimal is the cost of printing, and the number appears twice.
        let digits = alloc::format!("{}", self.number);
        writeln!(out, "{TITLE}\nVersion 1.0\n\nProof for:\nN {digits}")?;
        for Block { number, proof } in &self.blocks {
            let number: &dyn fmt::Display = if *number == self.number {
                &digits
            } else {
                number
            };
            write!(out, "\nType {}\nN {number}\n{proof}", proof.name())?;
        }
        Ok(())
    }
}
