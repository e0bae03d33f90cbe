//! The primes of p - 1 for the named fields, some of which no search within the budget finds.

use ff_core::{Integer, named};

use crate::options::Options;

/// Those above 2^32, for each field that has any.
const LARGE_PRIMES: &[(&str, &[&str])] = &[
    ("p224", &["67280421310721"]),
    (
        "p256",
        &["835945042244614951780389953367877943453916927241"],
    ),
    (
        "p384",
        &[
            "807145746439",
            "19173790298027098165721053155794528970226934547887232785722672956982046098136719667167519737147526097",
        ],
    ),
    (
        "p521",
        &[
            "65427463921",
            "108140989558681",
            "145295143558111",
            "173308343918874810521923841",
        ],
    ),
    (
        "secp256k1",
        &["205115282021455665897114700593932402728804164701536103180137503955397371"],
    ),
    (
        "curve25519",
        &["74058212732561358302231226437062788676166966415465897661863160754340907"],
    ),
    (
        "bn254-fq",
        &["11465965001", "13427688667394608761327070753331941386769"],
    ),
    (
        "bn254-fr",
        &["1670836401704629", "13818364434197438864469338081"],
    ),
    (
        "bls12-377-fq",
        &[
            "6633514200929891813",
            "73387170334035996766247648424745786170238574695861388454532790956181",
        ],
    ),
    (
        "bls12-377-fr",
        &["958612291309063373", "9586122913090633729"],
    ),
    (
        "bls12-381-fq",
        &[
            "2584487767265781317813",
            "15778400344354997994418419698270088123916926905054652752758194827714659",
        ],
    ),
    (
        "pallas",
        &[
            "539204044132271846773",
            "8999194758858563409123804352480028797519453",
        ],
    ),
    (
        "vesta",
        &[
            "1690502597179744445941507",
            "10427374428728808478656897599072717",
        ],
    ),
];

fn large_primes(p: &Integer) -> impl Iterator<Item = Integer> {
    let is_named = |name| p.bits() > 64 && named::modulus(name).as_ref() == Some(p);
    let row = LARGE_PRIMES.iter().find(|(name, _)| is_named(name));
    let primes = row.map_or(&[][..], |(_, primes)| primes).iter();
    primes.filter_map(|digits| Integer::from_str_radix(digits, 10).ok())
}

impl Options {
    /// These options, with what is known of q - 1 in characteristic `p`, however p was written.
    pub(crate) fn with_named_primes(&self, p: &Integer) -> Self {
        let mut options = self.clone();
        options.factors.extend(large_primes(p));
        options
    }
}
