//! `ffroot ec-root`, `ffroot ec-order` and `ffroot ec-lift`.

use std::path::PathBuf;

use clap::Args;
use ff_dyn::{Curve, Point, Warning, internal};

use super::field::{ModulusArgs, OpenField};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::io::heading::skip_heading;
use crate::io::warnings;
use crate::options::{ColumnArgs, PaperArgs};

#[derive(Args)]
struct CurveArgs {
    /// A prime, p^k, or a field's name; a named curve needs none
    #[arg(short = 'F', long)]
    field: Option<String>,
    #[command(flatten)]
    modulus: ModulusArgs,
    /// a4,a6 for y^2 = x^3 + a4*x + a6; a1,a2,a3,a4,a6; or a name such as secp256k1
    #[arg(long)]
    curve: String,
}

impl CurveArgs {
    fn open(&self, context: &Context) -> Result<(OpenField, Curve), Failure> {
        let field = match &self.field {
            Some(text) => self.modulus.open(text, context)?,
            None => {
                let p = internal::prime_of_curve(&self.curve)?;
                self.modulus.open(&p.to_string(), context)?
            }
        };
        let curve = Curve::parse(&field, &self.curve)?;
        Ok((field, curve))
    }
}

const EXAMPLES: &str = "\
Examples:
  ffroot ec-root -F 5 --curve 0,4 -n 2 0,2
  ffroot ec-root -F 5 --curve 0,4 -n 3 inf
  ffroot ec-root --curve curve25519 -n 2 --decide 0,0";

/// Divide a point on an elliptic curve: find every P with nP = Q
///
/// Prints the affine solutions in order, one a line, as x,y. With several points Q, each
/// gets one line. The exit status is 1 if there is no solution.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct EcRootArgs {
    #[command(flatten)]
    curve: CurveArgs,
    /// What to divide by; a negative n divides -Q
    #[arg(short, default_value = "2")]
    n: String,
    /// The number of points on the curve, which saves counting them for a large n; it is checked
    #[arg(long)]
    order: Option<String>,
    /// Only say whether there is a solution: yes or no
    #[arg(long)]
    decide: bool,
    /// Find only one solution
    #[arg(long, conflicts_with = "decide")]
    one: bool,
    #[command(flatten)]
    method: PaperArgs,
    /// Read one point a line from this file [default: standard input]
    #[arg(long)]
    file: Option<PathBuf>,
    #[command(flatten)]
    column: ColumnArgs,
    /// The point Q: x,y, inf, a named curve's G, or a public key in SEC1 hexadecimal
    #[arg(conflicts_with_all = ["file", "column"])]
    point: Option<String>,
}

/// Count the points of an elliptic curve, infinity included
///
/// The count is proved, by Schoof's algorithm and baby steps. It takes under a second at 128 bits,
/// and about 10 seconds at 256.
#[derive(Args)]
#[command(after_help = "Examples:\n  ffroot ec-order -F 103 --curve 2,3\n  \
    ffroot ec-order -F 2^89-1 --curve 1,2,3,4,5")]
pub struct EcOrderArgs {
    #[command(flatten)]
    curve: CurveArgs,
}

/// Find the points of an elliptic curve that have a given x
///
/// Prints them in order, one a line, as x,y. The exit status is 1 if there is none.
#[derive(Args)]
#[command(after_help = "Examples:\n  ffroot ec-lift -F 103 --curve 2,3 3\n  \
    ffroot ec-lift --curve secp256k1 --hex 1")]
pub struct EcLiftArgs {
    #[command(flatten)]
    curve: CurveArgs,
    /// The first coordinate
    x: String,
}

/// Runs `ec-order`.
pub fn ec_order(args: &EcOrderArgs, context: &Context) -> Result<Outcome, Failure> {
    let (field, curve) = args.curve.open(context)?;
    let order = curve.count_points_with(&mut context.watch())?;
    field.show_notes();
    if context.json {
        field.reply(context, |reply| _ = reply.integer("value", &order))?;
    } else {
        context.print(&[&order], "")?;
    }
    Ok(Outcome::Yes)
}

/// Runs `ec-lift`.
pub fn ec_lift(args: &EcLiftArgs, context: &Context) -> Result<Outcome, Failure> {
    let (field, curve) = args.curve.open(context)?;
    print_points(&field, &curve.points_at(&args.x)?, context)
}

/// Runs `ec-root`.
pub fn ec_root(args: &EcRootArgs, context: &Context) -> Result<Outcome, Failure> {
    let watch = &mut context.watch_method(&args.method.how);
    let (field, mut curve) = args.curve.open(context)?;
    if let Some(order) = &args.order {
        curve = curve.assume_order_with(order, watch)?;
    }
    let (n, options) = (&args.n, &args.method.options());
    let mut divide = |q: &Point, is_single: bool| {
        if args.decide {
            let divisible = curve.is_multiple_with(n, q, options, watch)?;
            warnings::of_decision(q, divisible);
            return print_decision(&field, divisible, context);
        }
        let points = if args.one {
            Vec::from_iter(curve.root_with(n, q, options, watch)?)
        } else {
            curve.roots_with(n, q, options, watch)?
        };
        if is_single || context.json {
            return print_points(&field, &points, context);
        }
        field.show_notes();
        match &points[..] {
            [] => context.output.line("none").map(|()| Outcome::No),
            points => context.print_row(points).map(|()| Outcome::Yes),
        }
    };
    match &args.point {
        Some(text) => divide(&curve.parse_point(text)?, true),
        None => divide_each(args, &curve, context, &mut divide),
    }
}

/// Divides a point, knowing whether it is the only one.
type Divide<'a> = dyn FnMut(&Point, bool) -> Result<Outcome, Failure> + 'a;

/// Divides the point on each line of the input. The outcome is no if it is no for all.
fn divide_each(
    args: &EcRootArgs,
    curve: &Curve,
    context: &Context,
    divide: &mut Divide,
) -> Result<Outcome, Failure> {
    let lines = &mut args.column.open(args.file.as_deref())?.of_values();
    if !lines.advance()? {
        return Err(Failure::new(
            "there is no point; give one, or one a line in a file",
        ));
    }
    let is_point = |text: &str| Warning::collect(|| curve.parse_point(text).is_ok()).0;
    while !is_point(lines.text()) && skip_heading(lines, &|_| false)?.is_some() {}
    // Any other answer is one line, so only a list of solutions waits to see what follows.
    let (mut may_be_single, mut found) = (!(args.one || args.decide || context.json), false);
    loop {
        let q = curve
            .parse_point(lines.text())
            .map_err(|error| lines.locate(error))?;
        let is_single =
            std::mem::take(&mut may_be_single) && !lines.peek(&mut |_, below| below.advance())?;
        found |= divide(&q, is_single).map_err(|failure| lines.locate(failure))? == Outcome::Yes;
        if !lines.advance_with(&mut || context.output.flush())? {
            return Ok(found.into());
        }
    }
}

fn print_decision(field: &OpenField, yes: bool, context: &Context) -> Result<Outcome, Failure> {
    field.show_notes();
    if context.json {
        field.reply(context, |reply| _ = reply.value("divisible", &yes))?;
    } else {
        context.output.line(if yes { "yes" } else { "no" })?;
    }
    Ok(yes.into())
}

fn print_points(
    field: &OpenField,
    points: &[Point],
    context: &Context,
) -> Result<Outcome, Failure> {
    field.show_notes();
    if context.json {
        field.reply(context, |reply| _ = reply.integer("points", points))?;
    } else {
        for point in points {
            if let Point::Affine { x, y } = point {
                context.print(&[x, y], ",")?;
            }
        }
    }
    Ok((!points.is_empty()).into())
}
