//! What a test finds.

use core::fmt;

use ff_core::Integer;

use crate::Certificate;

/// The answer for one candidate N.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// N is prime, and the conditions of this proof were checked.
    Prime(Certificate),
    /// N passes the Fermat test to base 3 and the Baillie-PSW test, but too little of N - 1 and
    /// of N + 1 is factored for a proof.
    ProbablePrime,
    /// N is composite.
    Composite(Evidence),
}

impl Verdict {
    /// Whether N is proved prime. A probable prime is not.
    pub fn is_prime(&self) -> bool {
        matches!(self, Self::Prime(_))
    }
}

/// Why N is composite. It prints as `factor 7` or `base 5, RES64 018E6CDEF6DE6F51`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// A divisor of N other than 1 and N. It need not be prime.
    Factor(Integer),
    /// The base has Jacobi symbol -1, but base^((N-1)/2) + 1 is not 0 modulo N. For a Proth
    /// number this is the residue that LLR and PRST print.
    Euler {
        /// An odd prime.
        base: u64,
        /// The low 64 bits of (base^((N-1)/2) + 1) mod N.
        res64: u64,
    },
    /// base^(N-1) is not 1 modulo N.
    Fermat {
        /// The base, which is 3.
        base: u64,
        /// The low 64 bits of base^(N-1) mod N.
        res64: u64,
    },
}

impl Evidence {
    pub(crate) fn factor(factor: impl Into<Integer>) -> Self {
        Self::Factor(factor.into())
    }

    /// From `half`, which is base^((N-1)/2) and is not N - 1.
    pub(crate) fn euler(base: u64, half: &Integer) -> Self {
        Self::Euler {
            base,
            res64: half.low_word().wrapping_add(1),
        }
    }

    /// From `residue`, which is base^(N-1).
    pub(crate) fn fermat(base: u64, residue: &Integer) -> Self {
        Self::Fermat {
            base,
            res64: residue.low_word(),
        }
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Factor(factor) => write!(formatter, "factor {factor}"),
            Self::Euler { base, res64 } | Self::Fermat { base, res64 } => {
                write!(formatter, "base {base}, RES64 {res64:016X}")
            }
        }
    }
}
