//! `ffroot root`.

use std::time::{Duration, Instant};

use clap::Args;
use ff_dyn::{Integer, Modulus, Plan, internal};

use super::field::OpenField;
use super::ring::{Ring, RingArgs};
use super::values::{ValueArgs, Values};
use crate::congruence::root_reply;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::io::Watch;
use crate::options::{FactorArgs, PaperArgs};
use crate::reply::Reply;

/// Blocks grow while they take less than this, so slow fields still answer as they go.
const BLOCK_TIME: Duration = Duration::from_millis(25);
/// A block of this many values fills the SIMD kernels and stays in the cache.
const MAX_BLOCK: usize = 4096;

const EXAMPLES: &str = "\
Examples:
  ffroot root -F 13 -n 3 5
  ffroot root -F 13 -n 3 --all 5
  ffroot root -F 19 -n 3 --method sze --trace 7
  ffroot root -F 2^21*3^52+1 -n 3 --method sze --strict 8
  ffroot root -F 2^8 --modulus 'z^8+z^4+z^3+z+1' --hex 0x53
  ffroot root --mod 77 --all 15
  ffroot root --mod 3233 --factors 61 -n 17 2790
  seq 1000 | ffroot root -F goldilocks";

/// Take n-th roots in a finite field, or modulo any integer
///
/// Prints one line for each value: a root, or `none`. Where there are at most 256 roots, it is
/// the least. The exit status is 1 if no value has a root.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct RootArgs {
    #[command(flatten)]
    ring: RingArgs,
    /// Which root to take; a negative n takes it of the inverse
    #[arg(short, default_value = "2")]
    n: String,
    /// List all roots: one a line for a single value, or else one line for each value
    #[arg(long)]
    all: bool,
    /// Print how many roots there are
    #[arg(long, conflicts_with = "all")]
    count: bool,
    #[command(flatten)]
    method: PaperArgs,
    #[command(flatten)]
    factors: FactorArgs,
    #[command(flatten)]
    values: ValueArgs,
}

/// Runs the command.
pub fn root(args: &RootArgs, context: &Context) -> Result<Outcome, Failure> {
    let n = internal::integer("n", &args.n)?;
    let options = args.factors.options(&args.method)?;
    let field = match args.ring.open(&options, context)? {
        Ring::Field(field) => field,
        Ring::Residues(modulus) => return modulo(&modulus, &n, args, context),
    };
    let values = &args.values.read(&*field)?;
    let mut watch = context.watch_method(&args.method.how);
    let plan = field.plan_with(n, &options, &mut watch)?;
    let mut job = Job {
        args,
        context,
        values,
        field: &field,
        plan,
        watch,
        answered: 0,
        any_root: false,
    };
    job.stream()?;
    Ok((job.any_root || job.answered == 0).into())
}

fn modulo(
    modulus: &Modulus,
    n: &Integer,
    args: &RootArgs,
    context: &Context,
) -> Result<Outcome, Failure> {
    let (values, watch) = (&args.values.read(modulus)?, &mut context.watch());
    if args.count && !context.json {
        // With no plan, as a count takes no root.
        return values.answer_each(modulus, context, &mut |a| {
            let count = modulus.count_with(n, a, watch)?;
            context.output.line(&count).map(|()| !count.is_zero())
        });
    }
    let plan = modulus.plan_with(n, watch)?;
    values.answer_each(modulus, context, &mut |a| {
        if context.json {
            let mut reply = Reply::new(context.radix);
            let found = root_reply(&plan, a, args.all, &mut reply, watch)?;
            context.output.lines(&reply.finish()?).map(|()| found)
        } else if args.all {
            let roots = plan.solve_with(a, watch)?.sorted_with(watch)?;
            print_all(&roots, values, context).map(|()| !roots.is_empty())
        } else if let Some(root) = plan.root_with(a, watch)? {
            context.print(&[&root], "").map(|()| true)
        } else {
            context.output.line("none").map(|()| false)
        }
    })
}

/// Prints the roots of a lone value one a line, and otherwise all on one line.
fn print_all(roots: &[Integer], values: &Values, context: &Context) -> Result<(), Failure> {
    if values.is_single() {
        roots.iter().try_for_each(|root| context.print(&[root], ""))
    } else if roots.is_empty() {
        context.output.line("none")
    } else {
        context.print_row(roots)
    }
}

struct Job<'a> {
    args: &'a RootArgs,
    context: &'a Context,
    values: &'a Values<'a>,
    field: &'a OpenField,
    plan: Plan,
    watch: Watch,
    answered: u64,
    any_root: bool,
}

impl Job<'_> {
    /// Answers in blocks, but never holds a value back to wait for more input.
    fn stream(&mut self) -> Result<(), Failure> {
        let (mut block, mut block_size) = (Vec::new(), 1);
        let (values, field) = (self.values, self.field);
        let result = values.visit(&**field, &mut |value| {
            // In JSON a warning goes with the reply for its own value.
            let warnings = internal::take_warnings();
            if !warnings.is_empty() {
                self.answer(&std::mem::take(&mut block))?;
                internal::warn_again(&warnings);
            }
            let is_idle = value.is_none();
            block.extend(value);
            if !is_idle && warnings.is_empty() && block.len() < block_size {
                return Ok(());
            }
            let (start, count) = (Instant::now(), block.len());
            let result = self.answer(&block);
            block.clear();
            result?;
            if start.elapsed() > BLOCK_TIME {
                block_size = block_size.div_ceil(2);
            } else if count == block_size && !self.args.all {
                block_size = MAX_BLOCK.min(2 * block_size);
            }
            if is_idle {
                return self.context.output.flush();
            }
            Ok(self.watch.count_lines(self.answered)?)
        });
        self.answer(&block).and(result)
    }

    fn answer(&mut self, values: &[Integer]) -> Result<(), Failure> {
        if self.args.all {
            return values
                .iter()
                .try_for_each(|value| self.answer_with_all(value));
        }
        let roots = self.plan.root_many_with(values, &mut self.watch)?;
        let (radix, mut text) = (self.context.radix, Vec::with_capacity(24 * roots.len()));
        for root in &roots {
            self.record(root.is_some());
            if self.context.json {
                self.field
                    .reply(self.context, |reply| reply.root(&self.plan, root))?;
                continue;
            }
            match root {
                _ if self.args.count => {
                    text.extend(self.plan.count_by_root(root.as_ref()).to_string().bytes())
                }
                Some(root) => radix.write(root, &mut text),
                None => text.extend_from_slice(b"none"),
            }
            text.push(b'\n');
        }
        self.context.output.lines(&text)
    }

    fn answer_with_all(&mut self, value: &Integer) -> Result<(), Failure> {
        let roots = self.plan.roots_with(value, &mut self.watch)?;
        self.record(!roots.is_empty());
        if self.context.json {
            let root = self.plan.root_among(value, &roots, &mut self.watch)?;
            return self.field.reply(self.context, |reply| {
                reply.root(&self.plan, &root);
                reply.integer("roots", &roots[..]);
            });
        }
        print_all(&roots, self.values, self.context)
    }

    fn record(&mut self, has_root: bool) {
        self.field.show_notes();
        self.answered += 1;
        self.any_root |= has_root;
    }
}
