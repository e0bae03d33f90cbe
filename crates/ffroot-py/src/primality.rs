//! `prove`, `verify` and `Verdict`.

use ff_dyn::proth::{self, Certificate};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyType};

use crate::convert::{Given, Int};
use crate::keywords::{self, Keywords};

const PRIME: &str = "prime";
const PROBABLE_PRIME: &str = "probable-prime";
const COMPOSITE: &str = "composite";

/// What `prove` found. It is true only for a proved prime.
///
/// >>> prove(2**32 + 1)
/// Verdict('composite', evidence='factor 641')
/// >>> bool(prove(65537)), bool(prove(2**32 + 1))
/// (True, False)
#[pyclass(frozen, eq, hash, module = "ffroot")]
#[derive(PartialEq, Hash)]
pub struct Verdict {
    /// "prime", "probable-prime" or "composite".
    ///
    /// >>> prove("2*3^782 + 1").verdict
    /// 'prime'
    #[pyo3(get)]
    verdict: &'static str,
    /// The proof of a prime, as text for `verify`. Otherwise None.
    ///
    /// >>> prove(65537).certificate.splitlines()[0]
    /// '[MPU - Primality Certificate]'
    #[pyo3(get)]
    certificate: Option<String>,
    /// Why a composite is one: a factor, or the residue of a test. Otherwise None.
    ///
    /// >>> prove(91).evidence
    /// 'factor 7'
    #[pyo3(get)]
    evidence: Option<String>,
}

impl From<proth::Verdict> for Verdict {
    fn from(found: proth::Verdict) -> Self {
        let (verdict, certificate, evidence) = match found {
            proth::Verdict::Prime(proof) => (PRIME, Some(proof.to_string()), None),
            proth::Verdict::ProbablePrime => (PROBABLE_PRIME, None, None),
            proth::Verdict::Composite(why) => (COMPOSITE, None, Some(why.to_string())),
        };
        Self {
            verdict,
            certificate,
            evidence,
        }
    }
}

type Parts<'a> = (&'a str, Option<&'a str>, Option<&'a str>);

#[pymethods]
impl Verdict {
    #[new]
    #[pyo3(signature = (verdict, certificate=None, evidence=None))]
    fn new(verdict: &str, certificate: Option<String>, evidence: Option<String>) -> PyResult<Self> {
        let mut verdicts = [PRIME, PROBABLE_PRIME, COMPOSITE].into_iter();
        let refusal = || PyValueError::new_err("a verdict is prime, probable-prime or composite");
        Ok(Self {
            verdict: verdicts.find(|&name| name == verdict).ok_or_else(refusal)?,
            certificate,
            evidence,
        })
    }

    fn __bool__(&self) -> bool {
        self.verdict == PRIME
    }

    fn __str__(&self) -> &str {
        self.verdict
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        let mut source = format!("Verdict('{}'", self.verdict);
        for (name, text) in [
            ("certificate", &self.certificate),
            ("evidence", &self.evidence),
        ] {
            if let Some(text) = text {
                source += &format!(", {name}={}", PyString::new(py, text).repr()?);
            }
        }
        Ok(source + ")")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, Parts<'_>) {
        let (certificate, evidence) = (self.certificate.as_deref(), self.evidence.as_deref());
        (py.get_type::<Self>(), (self.verdict, certificate, evidence))
    }
}

/// Proves `n` prime, or shows why it is composite.
///
/// A proof needs `n` below 2**64, or half of n - 1 or of n + 1 factored, which text such as
/// "2*3^782 + 1" helps with. Any other number that passes the Baillie-PSW test is a
/// "probable-prime".
///
/// >>> prove("3*2^534 + 1").verdict
/// 'prime'
#[pyfunction]
#[pyo3(signature = (n, **options))]
pub fn prove(py: Python, n: Given, options: Option<&Keywords>) -> PyResult<Verdict> {
    let (choices, watch) = keywords::read(py, options)?;
    watch.run(&[n.bits()], move |observer| {
        Ok(ff_dyn::prove_with(&n, &choices.options, observer)?.into())
    })
}

/// Whether a certificate proves its number prime, and with `n`, whether that number is `n`.
///
/// Text that is no certificate, or is one of a type that is not checked, is a ValueError.
///
/// >>> text = prove("3*2^534 + 1").certificate
/// >>> verify(text), verify(text, 3 * 2**534 + 1), verify(text, 7)
/// (True, True, False)
#[pyfunction]
#[pyo3(signature = (text, n=None, *, progress=None))]
pub fn verify<'py>(
    py: Python<'py>,
    text: String,
    n: Option<Int>,
    progress: Option<Bound<'py, PyAny>>,
) -> PyResult<bool> {
    keywords::watch(py, progress)?.run(&[usize::MAX], move |observer| {
        let checked = text.parse().and_then(|certificate: Certificate| {
            if n.as_ref().is_some_and(|n| n.0 != certificate.number()) {
                return Ok(false);
            }
            certificate.verify_with(observer).map(|()| true)
        });
        match checked {
            Err(proth::Error::InvalidCertificate(_)) => Ok(false),
            checked => Ok(checked?),
        }
    })
}
