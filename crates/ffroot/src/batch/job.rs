//! One request on its way to a reply.

use ff_dyn::internal::{self, Elements};
use ff_dyn::{Method, Observer, Options, Plan, Polynomial};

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

    /// The polynomial in `coeffs`: a list, or a string, whose text is kept in `formula`.
    pub fn polynomial<'t>(
        &self,
        ring: &dyn Elements,
        formula: &'t mut String,
    ) -> Result<Polynomial<'t>, Failure> {
        let given = self.request.required("coeffs")?;
        if !given.is_list() {
            *formula = given.text()?.into_owned();
            return Ok(formula.as_str().into());
        }
        let mut coefficients = Vec::new();
        given.for_each(&mut |item| {
            Ok(internal::push_coefficient(
                ring,
                &mut coefficients,
                &item.text()?,
            )?)
        })?;
        Ok(coefficients.into())
    }
}
