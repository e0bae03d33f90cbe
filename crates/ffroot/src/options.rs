//! The options that several commands share.

use std::path::Path;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use ff_dyn::{Integers, Method, Options, internal};

use crate::failure::Failure;
use crate::io::Lines;

#[derive(Args)]
pub struct MethodArgs {
    /// How to find the answer
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = methods())]
    pub method: Method,
    /// With `--method sze`, show the paper's steps on standard error
    #[arg(long)]
    pub trace: bool,
}

/// The method, for the jobs that need roots of unity.
#[derive(Args)]
pub struct PaperArgs {
    #[command(flatten)]
    pub how: MethodArgs,
    /// With `--method sze`, keep within the paper's proved bounds, or refuse
    #[arg(long)]
    strict: bool,
    /// With `--method sze`, a root of unity of exactly this order; it may be repeated
    #[arg(long, value_name = "ORDER=VALUE", value_parser = order_and_value)]
    unity: Vec<(String, String)>,
}

impl PaperArgs {
    /// The method, and no known factors.
    pub fn options(&self) -> Options {
        let options = Options::new().method(self.how.method).strict(self.strict);
        self.unity.iter().fold(options, |options, (order, value)| {
            options.unity(order, value)
        })
    }
}

fn order_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (order, value) = text
        .split_once('=')
        .ok_or("write the order and the root, as in 4=5")?;
    Ok((order.into(), value.into()))
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new([
        PossibleValue::new("auto").help("The fastest deterministic way"),
        PossibleValue::new("sze").help("The algorithms of Sze's paper"),
    ])
    .try_map(|name| name.parse::<Method>())
}

/// The values of `--integers`.
pub fn integers() -> impl TypedValueParser<Value = Integers> {
    PossibleValuesParser::new([
        PossibleValue::new("mod-p").help("Each modulo p, as in Sage and PARI"),
        PossibleValue::new("elements").help("Each as an element's number, as in galois"),
    ])
    .try_map(|name| name.parse::<Integers>())
}

#[derive(Args)]
pub struct FactorArgs {
    /// Primes that are known to divide q-1, or the M of --mod, with commas between them
    #[arg(long, value_name = "PRIMES")]
    factors: Vec<String>,
}

impl FactorArgs {
    /// These factors, for a job that has only one method.
    pub fn alone(&self) -> Result<Options, Failure> {
        Ok(Options::new().factors(internal::factors(&self.factors)?))
    }

    /// These factors, and the `method`.
    pub fn options(&self, method: &PaperArgs) -> Result<Options, Failure> {
        Ok(method.options().factors(internal::factors(&self.factors)?))
    }
}

#[derive(Args)]
pub struct ColumnArgs {
    /// Read only this column of a table, by its name in the header or its place from 1
    #[arg(long, value_name = "NAME")]
    pub column: Option<String>,
}

impl ColumnArgs {
    /// The lines of `file` or of standard input, or the cells of their one column.
    pub fn open(&self, file: Option<&Path>) -> Result<Lines, Failure> {
        let lines = Lines::open(file.unwrap_or("-".as_ref()))?;
        Ok(match &self.column {
            Some(wanted) => lines.column(wanted),
            None => lines,
        })
    }
}

/// Reads a positive number of seconds, with an optional unit.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let (number, unit) = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0)]
        .into_iter()
        .find_map(|(suffix, unit)| Some((text.strip_suffix(suffix)?, unit)))
        .unwrap_or((text, 1.0));
    let seconds = number
        .trim()
        .parse::<f64>()
        .ok()
        .filter(|&number| number > 0.0);
    let duration = seconds.and_then(|number| Duration::try_from_secs_f64(number * unit).ok());
    duration.ok_or("write a positive time, such as 2.5, 90s, 10m or 1h")
}
