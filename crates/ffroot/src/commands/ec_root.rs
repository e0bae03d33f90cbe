//! `ffroot ec-root`.

use clap::Args;

use super::ModulusArgs;
use crate::arguments::MethodArgs;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::text::{self, CurveText};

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
    let curve = CurveText::parse(&args.curve)?;
    let field = curve.field(args.field.as_deref(), args.modulus.text(), watch)?;
    let curve = curve.over(&field, args.order.as_deref())?;
    let (n, q) = (
        text::integer("n", &args.n)?,
        text::point(&field, &args.point)?,
    );
    let plan = field
        .backend()
        .curve_plan(&curve, &n, args.method.method, watch)?;
    if args.decide {
        let divisible = plan.is_multiple(&q, watch)?;
        super::show_default_modulus(&field);
        if context.json {
            super::reply(&field, context, |reply| {
                _ = reply.value("divisible", &divisible)
            })?;
        } else {
            context.output.line(if divisible { "yes" } else { "no" })?;
        }
        return Ok(divisible.into());
    }
    let points = if args.one {
        Vec::from_iter(plan.root(&q, watch)?)
    } else {
        plan.roots(&q, watch)?
    };
    super::show_default_modulus(&field);
    if context.json {
        super::reply(&field, context, |reply| {
            _ = reply.integer("points", &points[..])
        })?;
    } else {
        points
            .iter()
            .try_for_each(|[x, y]| context.print(&[x, y], ","))?;
    }
    Ok((!points.is_empty()).into())
}
