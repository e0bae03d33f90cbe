//! Proofs of primality, in the text format of Math::Prime::Util.

mod read;
mod verify;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use ff_core::Integer;

const TITLE: &str = "[MPU - Primality Certificate]";

/// A claimed proof that a number is prime. It prints and parses in the format of Perl's
/// Math::Prime::Util, with blocks of type `Small` and `BLS5`. One that was parsed proves nothing
/// until [`verify`](Self::verify) accepts it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    number: Integer,
    blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Block {
    number: Integer,
    /// Empty for type `Small`. For type `BLS5` the first is that of 2.
    witnesses: Vec<Witness>,
}

/// The format's Q\[i\] and A\[i\].
#[derive(Clone, Debug, PartialEq, Eq)]
struct Witness {
    prime: Integer,
    base: Integer,
}

impl Certificate {
    /// For a prime below 2^64.
    pub(crate) fn small(number: &Integer) -> Self {
        Self::bls5(number, Vec::<(u64, u64)>::new())
    }

    /// From primes of N - 1, the first of which is 2, each with its base. Below 2^64 they are not
    /// needed.
    pub(crate) fn bls5(number: &Integer, witnesses: Vec<(u64, impl Into<Integer>)>) -> Self {
        let needed = witnesses.into_iter().filter(|_| number.bits() > 64);
        let witnesses = needed
            .map(|(prime, base)| Witness {
                prime: prime.into(),
                base: base.into(),
            })
            .collect();
        Self {
            number: number.clone(),
            blocks: vec![Block {
                number: number.clone(),
                witnesses,
            }],
        }
    }

    /// The number that it claims to be prime.
    pub fn number(&self) -> Integer {
        self.number.clone()
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Conversion to decimal is the cost of printing, and the number appears twice.
        let digits = alloc::format!("{}", self.number);
        writeln!(out, "{TITLE}\nVersion 1.0\n\nProof for:\nN {digits}")?;
        for Block { number, witnesses } in &self.blocks {
            let kind = if witnesses.is_empty() {
                "Small"
            } else {
                "BLS5"
            };
            let number: &dyn fmt::Display = if *number == self.number {
                &digits
            } else {
                number
            };
            writeln!(out, "\nType {kind}\nN {number}")?;
            for (index, witness) in witnesses.iter().enumerate().skip(1) {
                writeln!(out, "Q[{index}] {}", witness.prime)?;
            }
            for (index, witness) in witnesses.iter().enumerate() {
                writeln!(out, "A[{index}] {}", witness.base)?;
            }
            if !witnesses.is_empty() {
                writeln!(out, "----")?;
            }
        }
        Ok(())
    }
}
