//! One request on its way to a reply.

use ff_dyn::internal::{self, Elements};
use ff_dyn::{Integer, Method, Observer, Options, Plan};

use super::request::Request;
use crate::failure::Failure;
use crate::reply::Reply;

/// What one request is answered from, and into.
pub(super) struct Job<'a> {
    pub request: &'a Request<'a>,
    pub method: Method,
    pub reply: &'a mut Reply,
    pub observer: &'a mut dyn Observer,
    /// The plan that gave the whole answer, if the same request with another `a` could use it.
    pub repeatable: Option<Plan>,
}

impl Job<'_> {
    /// The method, with what the paper's takes.
    pub fn method_options(&self) -> Result<Options, Failure> {
        let strict = self.request.flag("strict")?;
        let mut options = Options::new().method(self.method).strict(strict);
        if let Some(unity) = self.request.optional("unity") {
            for (order, value) in unity.members()? {
                options = options.unity(&order, &*value.text()?);
            }
        }
        Ok(options)
    }

    /// Those, and the known factors.
    pub fn options(&self) -> Result<Options, Failure> {
        let options = self.method_options()?;
        Ok(match self.request.optional("factors") {
            Some(text) if !text.is_list() => options.factors(internal::factors(&[text.text()?])?),
            Some(list) => options.factors(internal::factors(&list.texts(internal::MAX_FACTORS)?)?),
            None => options,
        })
    }

    /// The polynomial in `coeffs`.
    pub fn coefficients(&self, ring: &dyn Elements) -> Result<Vec<Integer>, Failure> {
        let mut coefficients = Vec::new();
        self.request.required("coeffs")?.for_each(&mut |item| {
            Ok(internal::push_coefficient(
                ring,
                &mut coefficients,
                &item.text()?,
            )?)
        })?;
        Ok(coefficients)
    }
}
