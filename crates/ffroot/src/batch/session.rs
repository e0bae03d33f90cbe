//! The operations of the protocol, and what is kept between lines.

use std::borrow::Cow;
use std::rc::Rc;

use ff_core::{Integer, Observer};

use super::cache::Cache;
use super::request::{Request, Value};
use crate::arguments::Method;
use crate::failure::Failure;
use crate::field::{AnyField, CurvePlan, How, Polynomial, RootPlan, Special};
use crate::io::Deadline;
use crate::primes;
use crate::reply::{Radix, Reply};
use crate::text::{self, CurveText, ModulusText};

const CACHED_FIELDS: usize = 64;
const CACHED_ROOT_PLANS: usize = 32;
const CACHED_CURVE_PLANS: usize = 8;

const OPS: &str = "root, nonresidue, unity, generator, solve, ec-root or prime";

/// Answers requests, and keeps the fields and plans that were used last.
pub struct Session {
    radix: Radix,
    fields: Cache<AnyField>,
    root_plans: Cache<Box<dyn RootPlan>>,
    curve_plans: Cache<Box<dyn CurvePlan>>,
}

/// What one request is answered from, and into.
struct Job<'a> {
    request: &'a Request<'a>,
    method: Method,
    reply: &'a mut Reply,
    observer: &'a mut dyn Observer,
}

/// The reply that refuses `line`, with its id if that can be read.
pub(super) fn refusal(line: &str, failure: &Failure) -> Vec<u8> {
    error_reply(&Request::parse(line), failure)
}

fn error_reply(request: &Request, failure: &Failure) -> Vec<u8> {
    let mut reply = new_reply(request, Radix::Decimal);
    reply.value("error", &failure.to_string());
    reply.into_line()
}

fn new_reply(request: &Request, radix: Radix) -> Reply {
    let mut reply = Reply::new(radix);
    if let Some(id) = request.id() {
        reply.value("id", id);
    }
    reply
}

/// The root that a request without `all` gets, given the sorted `roots` of `a`.
pub fn chosen_root(
    plan: &dyn RootPlan,
    a: &Integer,
    roots: &[Integer],
    observer: &mut dyn Observer,
) -> Result<Option<Integer>, Failure> {
    if roots.len() <= rth_root::internal::MAX_COMPARED_ROOTS {
        Ok(roots.first().cloned())
    } else {
        plan.root(a, observer)
    }
}

impl Session {
    /// A session with empty caches.
    pub fn new(radix: Radix) -> Self {
        Self {
            radix,
            fields: Cache::new(CACHED_FIELDS, AnyField::bytes),
            root_plans: Cache::new(CACHED_ROOT_PLANS, |plan| plan.bytes()),
            curve_plans: Cache::new(CACHED_CURVE_PLANS, |plan| plan.bytes()),
        }
    }

    /// The reply to `line`, with its line break.
    pub fn answer(
        &mut self,
        line: &str,
        deadline: Option<Deadline>,
        observer: &mut dyn Observer,
    ) -> Vec<u8> {
        let request = Request::parse(line);
        let mut reply = new_reply(&request, self.radix);
        match self.dispatch(&request, &mut reply, observer) {
            Ok(()) => reply.into_line(),
            Err(failure) => error_reply(&request, &Deadline::explain(deadline, failure)),
        }
    }

    fn dispatch(
        &mut self,
        request: &Request,
        reply: &mut Reply,
        observer: &mut dyn Observer,
    ) -> Result<(), Failure> {
        request.check()?;
        let method = match request.optional("method").map(Value::text).transpose()? {
            Some(name) => clap::ValueEnum::from_str(name.trim(), true)
                .map_err(|_| Failure::new("write auto or sze").about("method", &name))?,
            None => Method::Auto,
        };
        let job = &mut Job {
            request,
            method,
            reply,
            observer,
        };
        let op = request.required("op")?.text()?;
        let field = match op.trim().to_ascii_lowercase().as_str() {
            "root" => self.root(job)?,
            "nonresidue" => self.special(job, &Special::Nonresidue(job.integer("r")?))?,
            "unity" => self.special(job, &Special::Unity(job.integer("n")?))?,
            "generator" => self.special(job, &Special::Generator)?,
            "solve" => self.solve(job)?,
            "ec-root" => self.ec_root(job)?,
            "prime" => {
                let n = request.required("n")?.text()?;
                return primes::batch_reply(&n, method, job.reply, job.observer);
            }
            _ => return Err(Failure::new(format!("write {OPS}")).about("op", &op)),
        };
        job.reply.default_modulus(&field);
        Ok(())
    }

    /// The request's field. If it gives none, a named `curve` does.
    fn field(&mut self, job: &mut Job, curve: Option<&CurveText>) -> Result<Rc<AnyField>, Failure> {
        let request = job.request;
        let curve = curve.filter(|_| request.optional("field").is_none());
        let implied = if curve.is_some() {
            request.written("curve")
        } else {
            ""
        };
        self.fields.get_or_build(
            &[
                request.written("field"),
                request.written("modulus"),
                implied,
            ],
            || {
                let (written, listed, borrowed);
                let modulus = match request.optional("modulus") {
                    Some(list) if list.is_list() => {
                        listed = list.texts(ff_poly::MAX_EXTENSION_DEGREE + 1)?;
                        borrowed = as_strs(&listed);
                        Some(ModulusText::Coefficients(&borrowed))
                    }
                    Some(polynomial) => {
                        written = polynomial.text()?;
                        Some(ModulusText::Written(&written))
                    }
                    None => None,
                };
                match curve {
                    Some(curve) => curve.field(None, modulus, job.observer),
                    None => text::field(&request.required("field")?.text()?, modulus, job.observer),
                }
            },
        )
    }

    fn root(&mut self, job: &mut Job) -> Result<Rc<AnyField>, Failure> {
        let (field, request) = (self.field(job, None)?, job.request);
        let a = text::element(&field, "a", &request.required("a")?.text()?)?;
        let all = request.flag("all")?;
        let key = ["n", "field", "modulus", "method", "factors"].map(|key| request.written(key));
        let plan = self.root_plans.get_or_build(&key, || {
            let how = How {
                method: job.method,
                factors: &job.factors()?,
            };
            field
                .backend()
                .root_plan(&job.integer("n")?, how, job.observer)
        })?;
        if all {
            let roots = plan.roots(&a, job.observer)?;
            job.reply
                .root(&**plan, &chosen_root(&**plan, &a, &roots, job.observer)?);
            job.reply.integer("roots", &roots[..]);
        } else {
            job.reply.root(&**plan, &plan.root(&a, job.observer)?);
        }
        Ok(field)
    }

    fn special(&mut self, job: &mut Job, wanted: &Special) -> Result<Rc<AnyField>, Failure> {
        let field = self.field(job, None)?;
        let how = How {
            method: job.method,
            factors: &job.factors()?,
        };
        job.reply.integer(
            "value",
            &field.backend().special(wanted, how, job.observer)?,
        );
        Ok(field)
    }

    fn solve(&mut self, job: &mut Job) -> Result<Rc<AnyField>, Failure> {
        let field = self.field(job, None)?;
        let mut coefficients = Vec::new();
        let list = job.request.required("coeffs")?;
        list.for_each(&mut |item| {
            text::push_coefficient(&field, &mut coefficients, &item.text()?)
        })?;
        let roots = field.backend().solve(
            Polynomial::Coefficients(coefficients),
            job.method,
            job.observer,
        )?;
        job.reply.integer("roots", &roots[..]);
        Ok(field)
    }

    fn ec_root(&mut self, job: &mut Job) -> Result<Rc<AnyField>, Failure> {
        let request = job.request;
        let (written, listed);
        let curve = match request.required("curve")? {
            list if list.is_list() => {
                listed = list.texts(5)?;
                CurveText::Coefficients(as_strs(&listed))
            }
            name => {
                written = name.text()?;
                CurveText::parse(&written)?
            }
        };
        let field = self.field(job, Some(&curve))?;
        let q = match request.required("point")? {
            list if list.is_list() => text::point_of_parts(&field, &as_strs(&list.texts(3)?))?,
            point => text::point(&field, &point.text()?)?,
        };
        let key =
            ["n", "curve", "field", "modulus", "method", "order"].map(|key| request.written(key));
        let plan = self.curve_plans.get_or_build(&key, || {
            let order = request.optional("order").map(Value::text).transpose()?;
            let curve = curve.over(&field, order.as_deref())?;
            field
                .backend()
                .curve_plan(&curve, &job.integer("n")?, job.method, job.observer)
        })?;
        if request.flag("decide")? {
            job.reply
                .value("divisible", &plan.is_multiple(&q, job.observer)?);
        } else if request.flag("one")? {
            job.reply
                .integer("points", plan.root(&q, job.observer)?.as_slice());
        } else {
            job.reply
                .integer("points", &plan.roots(&q, job.observer)?[..]);
        }
        Ok(field)
    }
}

impl Job<'_> {
    fn integer(&self, key: &'static str) -> Result<Integer, Failure> {
        text::integer(key, &self.request.required(key)?.text()?)
    }

    fn factors(&self) -> Result<Vec<Integer>, Failure> {
        match self.request.optional("factors") {
            Some(list) => text::integers(&list.texts(text::MAX_FACTORS)?),
            None => Ok(Vec::new()),
        }
    }
}

fn as_strs<'a>(texts: &'a [Cow<str>]) -> Vec<&'a str> {
    texts.iter().map(|text| &**text).collect()
}
