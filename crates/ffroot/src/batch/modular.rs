//! The operations modulo any integer: those whose request has `mod` in place of `field`.

use ff_dyn::internal::{self, Elements};
use ff_dyn::{Fields, Modulus, Options};

use super::job::Job;
use crate::congruence::{root_reply, solve_reply};
use crate::failure::Failure;

/// M, factored with the help of `options`.
fn modulus(fields: &Fields, options: &Options, job: &mut Job) -> Result<Modulus, Failure> {
    let request = job.request;
    if let Some(key) = ["field", "modulus"]
        .into_iter()
        .find(|key| request.optional(key).is_some())
    {
        return Err(Failure::new(format!(
            "the request has both \"mod\" and \"{key}\"; keep one"
        )));
    }
    Ok(fields.modulus_with(&*request.text("mod")?, options, job.observer)?)
}

/// M, and the options for a job in its group of units.
fn units(fields: &Fields, job: &mut Job) -> Result<(Modulus, Options), Failure> {
    let (of_m, of_units) = internal::split_factors(&*job.request.text("mod")?, job.options()?)?;
    Ok((modulus(fields, &of_m, job)?, of_units))
}

pub(super) fn root(fields: &Fields, job: &mut Job) -> Result<(), Failure> {
    let (request, modulus) = (job.request, modulus(fields, &job.options()?, job)?);
    let (a, all) = (
        modulus.read("a", &request.text("a")?)?,
        request.flag("all")?,
    );
    let plan = modulus.plan_with(&*request.text("n")?, job.observer)?;
    root_reply(&plan, a, all, job.reply, job.observer)?;
    Ok(())
}

pub(super) fn solve(fields: &Fields, job: &mut Job) -> Result<(), Failure> {
    let modulus = modulus(fields, &job.options()?, job)?;
    let formula = &mut String::new();
    let solutions = modulus.solve_with(job.polynomial(&modulus, formula)?, job.observer)?;
    solve_reply(
        &solutions,
        job.request.flag("any")?,
        job.reply,
        job.observer,
    )
}

pub(super) fn generator(fields: &Fields, job: &mut Job) -> Result<(), Failure> {
    let (modulus, options) = units(fields, job)?;
    let value = modulus.generator_with(&options, job.observer)?;
    job.reply.integer("value", &value);
    Ok(())
}

pub(super) fn order(fields: &Fields, job: &mut Job) -> Result<(), Failure> {
    let (modulus, options) = units(fields, job)?;
    let a = modulus.read("a", &job.request.text("a")?)?;
    let value = modulus.order_of_with(a, &options, job.observer)?;
    job.reply.integer("value", &value);
    Ok(())
}

pub(super) fn log(fields: &Fields, job: &mut Job) -> Result<(), Failure> {
    let (request, (modulus, options)) = (job.request, units(fields, job)?);
    let a = modulus.read("a", &request.text("a")?)?;
    let value = modulus.log_with(&*request.text("base")?, a, &options, job.observer)?;
    job.reply.integer("value", &value);
    Ok(())
}
