//! `ffroot verify`.

use std::path::PathBuf;

use clap::Args;
use proth::{Certificate, Error};

use super::files;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::io::{Lines, note};

/// Check certificates of primality
///
/// It reads what ffroot writes, and every type of Math::Prime::Util but ECPP. It uses plain
/// big-integer arithmetic, and none of the prover's transform.
#[derive(Args)]
#[command(
    after_help = "Example:\n  ffroot prime '3*2^534+1' --certificate proof.cert\n  ffroot verify proof.cert"
)]
pub struct VerifyArgs {
    /// The certificates; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    /// Use the prover's checked transform, which takes about as long as the proof
    #[arg(long)]
    fast: bool,
}

/// Runs the command. The answer is no if any certificate is invalid.
pub fn verify(args: &VerifyArgs, context: &Context) -> Result<Outcome, Failure> {
    let mut all_valid = true;
    for path in &args.files {
        let lines = Lines::open(path)?;
        let name = lines.name().to_owned();
        let checked = files::read_text(lines)?
            .parse()
            .and_then(|certificate: Certificate| {
                let verify = if args.fast {
                    Certificate::verify_fast_with
                } else {
                    Certificate::verify_with
                };
                verify(&certificate, &mut context.watch()).map(|()| certificate.number())
            });
        match checked {
            Ok(number) if context.json => context.reply(|reply| {
                reply.value("valid", &true).integer("n", &number);
            })?,
            Ok(number) => context
                .output
                .line(format_args!("{} is prime", context.radix.format(&number)))?,
            Err(Error::InvalidCertificate(cause)) => {
                all_valid = false;
                if context.json {
                    context.reply(|reply| {
                        reply.value("valid", &false).value("cause", &cause);
                    })?;
                } else {
                    context.output.line("invalid")?;
                    context.output.flush()?;
                    note(Failure::new(cause).at(name));
                }
            }
            Err(error @ Error::UnknownCertificate(_)) => return Err(Failure::new(error).at(name)),
            Err(error) => return Err(error.into()),
        }
    }
    Ok(all_valid.into())
}
