//! The operations of the protocol, and what is kept between lines.

use ff_dyn::ff_poly::MAX_EXTENSION_DEGREE;
use ff_dyn::{Curve, Field, Fields, Integers, Method, Observer, Options, Polynomial, internal};

use super::job::Job;
use super::modular;
use super::repeats::Form;
use super::request::Request;
use crate::failure::Failure;
use crate::io::Deadline;
use crate::primes;
use crate::reply::{Radix, Reply};

const OPS: &str = "root, nonresidue, unity, generator, order, log, solve, factor, ec-root, ec-order, ec-lift or prime";

/// Answers requests, and keeps the fields and plans that were used last.
pub struct Session {
    radix: Radix,
    /// For the requests that do not choose.
    integers: Option<Integers>,
    fields: Fields,
}

/// A reply with its line break, and a quicker way to answer like lines, if there is one.
pub type Answer = (Vec<u8>, Option<Form>);

/// An operation in a field, or on a curve.
type Op<T> = fn(&T, &mut Job) -> Result<(), Failure>;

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
        reply.json("id", id);
    }
    reply
}

impl Session {
    /// A session with empty caches.
    pub fn new(radix: Radix, integers: Option<Integers>) -> Self {
        Self {
            radix,
            integers,
            fields: Fields::new(),
        }
    }

    /// Answers `line`.
    pub fn answer(
        &self,
        line: &str,
        deadline: Option<Deadline>,
        observer: &mut dyn Observer,
    ) -> Answer {
        let request = Request::parse(line);
        let mut reply = new_reply(&request, self.radix);
        let result = self.work(line, &request, &mut reply, observer);
        let finished = result.and_then(|form| Ok((reply.finish()?, form)));
        finished.unwrap_or_else(|failure| {
            let failure = Deadline::explain(deadline, failure);
            (error_reply(&request, &failure), None)
        })
    }

    fn work(
        &self,
        line: &str,
        request: &Request,
        reply: &mut Reply,
        observer: &mut dyn Observer,
    ) -> Result<Option<Form>, Failure> {
        request.check()?;
        let method = match request.optional("method") {
            Some(name) => name.text()?.parse()?,
            None => Method::Auto,
        };
        let job = &mut Job {
            request,
            method,
            reply,
            observer,
            repeatable: None,
        };
        let field = self.dispatch(job)?;
        if let Some(field) = field
            .as_ref()
            .filter(|_| request.optional("modulus").is_none())
        {
            job.reply.modulus(field.modulus());
        }
        request.warn_of_unused();
        // A repeat is not read again, so it would lose a warning.
        let warnings = internal::take_warnings();
        internal::warn_again(&warnings);
        let repeatable = field.zip(job.repeatable.take());
        Ok(repeatable
            .filter(|_| warnings.is_empty())
            .and_then(|(field, plan)| Form::of(line, request, field, plan)))
    }

    /// Does the operation, and returns its field if it has one.
    fn dispatch(&self, job: &mut Job) -> Result<Option<Field>, Failure> {
        let request = job.request;
        let op = request.text("op")?;
        let is_modular = request.optional("mod").is_some();
        match op.trim().to_ascii_lowercase().as_str() {
            "root" if is_modular => modular::root(&self.fields, job).map(|()| None),
            "solve" if is_modular => modular::solve(&self.fields, job).map(|()| None),
            "generator" if is_modular => modular::generator(&self.fields, job).map(|()| None),
            "order" if is_modular => modular::order(&self.fields, job).map(|()| None),
            "log" if is_modular => modular::log(&self.fields, job).map(|()| None),
            "root" => self.in_field(job, root).map(Some),
            "nonresidue" => self.in_field(job, nonresidue).map(Some),
            "unity" => self.in_field(job, unity).map(Some),
            "generator" => self.in_field(job, generator).map(Some),
            "order" => self.in_field(job, order).map(Some),
            "log" => self.in_field(job, log).map(Some),
            "solve" => self.in_field(job, solve).map(Some),
            "factor" => self.in_field(job, factor).map(Some),
            "ec-root" => self.on_curve(job, ec_root).map(Some),
            "ec-order" => self.on_curve(job, ec_order).map(Some),
            "ec-lift" => self.on_curve(job, ec_lift).map(Some),
            "prime" => {
                let (n, options) = (request.text("n")?, Options::new().method(job.method));
                primes::batch_reply(&n, &options, job.reply, job.observer).map(|()| None)
            }
            _ => Err(Failure::new(format!("write {OPS}")).about("op", &op)),
        }
    }

    /// The field that `text` names, with the request's modulus.
    fn field(&self, text: &str, job: &mut Job) -> Result<Field, Failure> {
        let (written, listed);
        let modulus = match job.request.optional("modulus") {
            Some(list) if list.is_list() => {
                listed = list.texts(MAX_EXTENSION_DEGREE + 1)?;
                Some(Polynomial::from_iter(listed.iter().map(|text| &**text)))
            }
            Some(polynomial) => {
                written = polynomial.text()?;
                Some(Polynomial::from(&*written))
            }
            None => None,
        };
        let integers = match job.request.optional("integers") {
            Some(name) => Some(name.text()?.parse()?),
            None => self.integers,
        };
        let field = self.fields.get_with(text, modulus, job.observer)?;
        Ok(integers.map(|how| field.reading(how)).unwrap_or(field))
    }

    fn in_field(&self, job: &mut Job, op: Op<Field>) -> Result<Field, Failure> {
        let field = self.field(&job.request.text("field")?, job)?;
        op(&field, job).map(|()| field)
    }

    /// If the request gives no field, a named curve does.
    fn on_curve(&self, job: &mut Job, op: Op<Curve>) -> Result<Field, Failure> {
        let request = job.request;
        let given = request.required("curve")?;
        let name = match request.optional("field") {
            Some(field) => field.text()?,
            None if given.is_list() => return Err(internal::curve_needs_field().into()),
            None => internal::prime_of_curve(&given.text()?)?.to_string().into(),
        };
        let field = self.field(&name, job)?;
        let mut curve = if given.is_list() {
            Curve::new(&field, given.texts(5)?.iter().map(|text| &**text))?
        } else {
            Curve::parse(&field, &given.text()?)?
        };
        if let Some(order) = request.optional("order") {
            curve = curve.assume_order_with(&*order.text()?, job.observer)?;
        }
        op(&curve, job).map(|()| field)
    }
}

fn root(field: &Field, job: &mut Job) -> Result<(), Failure> {
    let request = job.request;
    let a = internal::element(field, "a", &request.text("a")?)?;
    let all = request.flag("all")?;
    let options = job.options()?;
    let plan = field.plan_with(&*request.text("n")?, &options, job.observer)?;
    internal::warn_of_factors(field, &options);
    if all {
        let roots = plan.roots_with(&a, job.observer)?;
        let root = plan.root_among(&a, &roots, job.observer)?;
        job.reply.root(&plan, &root);
        job.reply.integer("roots", &roots[..]);
    } else {
        job.reply.root(&plan, &plan.root_with(a, job.observer)?);
    }
    job.repeatable = (job.method == Method::Auto).then_some(plan);
    Ok(())
}

fn nonresidue(field: &Field, job: &mut Job) -> Result<(), Failure> {
    let options = job.options()?;
    let value = field.nonresidue_with(&*job.request.text("r")?, &options, job.observer)?;
    internal::warn_of_factors(field, &options);
    job.reply.integer("value", &value);
    Ok(())
}

fn unity(field: &Field, job: &mut Job) -> Result<(), Failure> {
    let value = field.unity_with(&*job.request.text("n")?, &job.options()?, job.observer)?;
    job.reply.integer("value", &value);
    Ok(())
}

fn generator(field: &Field, job: &mut Job) -> Result<(), Failure> {
    let value = field.generator_with(&job.options()?, job.observer)?;
    job.reply.integer("value", &value);
    Ok(())
}

fn order(field: &Field, job: &mut Job) -> Result<(), Failure> {
    let a = internal::element(field, "a", &job.request.text("a")?)?;
    let value = field.order_of_with(a, &job.options()?, job.observer)?;
    job.reply.integer("value", &value);
    Ok(())
}

fn log(field: &Field, job: &mut Job) -> Result<(), Failure> {
    let a = internal::element(field, "a", &job.request.text("a")?)?;
    let value = field.log_with(
        &*job.request.text("base")?,
        a,
        &job.options()?,
        job.observer,
    )?;
    job.reply.integer("value", &value);
    Ok(())
}

fn solve(field: &Field, job: &mut Job) -> Result<(), Failure> {
    internal::warn_of_factors(field, &job.options().unwrap_or_default());
    let formula = &mut String::new();
    let coefficients = job.polynomial(field, formula)?;
    let options = job.method_options()?;
    let roots = if job.request.flag("any")? {
        Vec::from_iter(field.solve_any_with(coefficients, &options, job.observer)?)
    } else {
        field.solve_with(coefficients, &options, job.observer)?
    };
    job.reply.integer("roots", &roots[..]);
    Ok(())
}

fn factor(field: &Field, job: &mut Job) -> Result<(), Failure> {
    if job.method != Method::Auto {
        return Err(Failure::new(
            "the method sze finds only linear factors; use auto, or solve",
        ));
    }
    let (request, formula) = (job.request, &mut String::new());
    let coefficients = job.polynomial(field, formula)?;
    if request.flag("irreducible")? {
        let is_irreducible = field.is_irreducible_with(coefficients, job.observer)?;
        job.reply.value("irreducible", &is_irreducible);
    } else if request.flag("degrees")? {
        let degrees = field.factor_degrees_with(coefficients, job.observer)?;
        job.reply.value("degrees", &degrees);
    } else {
        job.reply
            .factorisation(&field.factor_with(coefficients, job.observer)?);
    }
    Ok(())
}

fn ec_order(curve: &Curve, job: &mut Job) -> Result<(), Failure> {
    job.reply
        .integer("value", &curve.count_points_with(job.observer)?);
    Ok(())
}

fn ec_lift(curve: &Curve, job: &mut Job) -> Result<(), Failure> {
    let points = curve.points_at(&*job.request.text("x")?)?;
    job.reply.integer("points", &points[..]);
    Ok(())
}

fn ec_root(curve: &Curve, job: &mut Job) -> Result<(), Failure> {
    let request = job.request;
    let q = &match request.required("point")? {
        list if list.is_list() => {
            let parts = list.texts(3)?;
            let parts: Vec<&str> = parts.iter().map(|text| &**text).collect();
            internal::point_of_parts(curve.field(), &parts)?
        }
        point => curve.parse_point(&point.text()?)?,
    };
    let (n, options) = (&*request.text("n")?, &job.method_options()?);
    if request.flag("decide")? {
        let divisible = curve.is_multiple_with(n, q, options, job.observer)?;
        crate::io::warnings::of_decision(q, divisible);
        job.reply.value("divisible", &divisible);
    } else if request.flag("one")? {
        let point = curve.root_with(n, q, options, job.observer)?;
        job.reply.integer("points", point.as_slice());
    } else {
        let points = curve.roots_with(n, q, options, job.observer)?;
        job.reply.integer("points", &points[..]);
    }
    Ok(())
}
