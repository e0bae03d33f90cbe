//! `ffroot ec-root`.

use clap::Args;
use ff_dyn::{Curve, Point, internal};

use super::field::ModulusArgs;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::options::MethodArgs;

const EXAMPLES: &str = "\
Examples:
  ffroot ec-root -F 5 --curve 0,4 -n 2 0,2
  ffroot ec-root -F 5 --curve 0,4 -n 3 inf
  ffroot ec-root --curve curve25519 -n 2 --decide 0,0";

/// Divide a point on an elliptic curve: find every P with nP = Q
///
/// Prints the affine solutions in order, one a line, as x,y. The exit status is 1 if there is none.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct EcRootArgs {
    /// A prime, p^k, or a field's name; a named curve needs none
    #[arg(short = 'F', long)]
    field: Option<String>,
    #[command(flatten)]
    modulus: ModulusArgs,
    /// a4,a6 for y^2 = x^3 + a4*x + a6; a1,a2,a3,a4,a6; or a name such as secp256k1
    #[arg(long)]
    curve: String,
    /// What to divide by; a negative n divides -Q
    #[arg(short, default_value = "2")]
    n: String,
    /// The number of points on the curve, which makes large n quick
    #[arg(long)]
    order: Option<String>,
    /// Only say whether there is a solution: yes or no
    #[arg(long)]
    decide: bool,
    /// Find only one solution
    #[arg(long, conflicts_with = "decide")]
    one: bool,
    #[command(flatten)]
    method: MethodArgs,
    /// The point Q: x,y or inf
    point: String,
}

/// Runs the command.
pub fn ec_root(args: &EcRootArgs, context: &Context) -> Result<Outcome, Failure> {
    let watch = &mut context.watch_method(&args.method);
    let field = match &args.field {
        Some(text) => args.modulus.open(text, context)?,
        None => {
            let p = internal::prime_of_curve(&args.curve)?;
            args.modulus.open(&p.to_string(), context)?
        }
    };
    let mut curve = Curve::parse(&field, &args.curve)?;
    if let Some(order) = &args.order {
        curve = curve.assume_order_with(order, watch)?;
    }
    let (n, q) = (&args.n, &curve.parse_point(&args.point)?);
    let options = &args.method.options();
    if args.decide {
        let divisible = curve.is_multiple_with(n, q, options, watch)?;
        field.show_notes();
        if context.json {
            field.reply(context, |reply| _ = reply.value("divisible", &divisible))?;
        } else {
            context.output.line(if divisible { "yes" } else { "no" })?;
        }
        return Ok(divisible.into());
    }
    let points = if args.one {
        Vec::from_iter(curve.root_with(n, q, options, watch)?)
    } else {
        curve.roots_with(n, q, options, watch)?
    };
    field.show_notes();
    if context.json {
        field.reply(context, |reply| _ = reply.integer("points", &points[..]))?;
    } else {
        for point in &points {
            if let Point::Affine { x, y } = point {
                context.print(&[x, y], ",")?;
            }
        }
    }
    Ok((!points.is_empty()).into())
}
