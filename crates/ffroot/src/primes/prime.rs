//! `ffroot prime`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use ff_dyn::{Method, Observer};
use proth::{Candidate, Checkpoint, CheckpointStore, Evidence, Prover, Verdict};

use super::files::Certificates;
use super::finding::Finding;
use super::interrupt::Interruptible;
use super::saver::{CheckpointArgs, Saver};
use super::search::{positive, shard, threads};
use crate::context::Context;
use crate::failure::{Failure, Outcome, quote};
use crate::io::note;
use crate::options::{ColumnArgs, MethodArgs};

const EXAMPLES: &str = "\
Examples:
  ffroot prime '3*2^20909+1' --certificate proof.cert
  ffroot prime '3*2^161+1' --no-sieve
  ffroot prime --file sieved.abcd --threads 8 --checkpoint sieved.state";

/// Prove a number prime, or show why it is composite
///
/// "prime" comes with a proof, which needs N below 2^64 or half of N-1 or N+1 factored, as in
/// k*b^n+1 and k*b^n-1. Any other N that passes is a "probable-prime".
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct PrimeArgs {
    /// The numbers [default: read as with --file from standard input]
    #[arg(value_name = "N", conflicts_with = "column")]
    pub(super) numbers: Vec<String>,
    /// Read one expression a line, or a NewPGen, ABC, ABCD, ABC2 or srsieve file
    #[arg(long, conflicts_with = "numbers")]
    pub(super) file: Option<PathBuf>,
    #[command(flatten)]
    pub(super) column: ColumnArgs,
    /// Write the proof to this file, or for several numbers into this directory
    #[arg(long, value_name = "PATH")]
    pub(super) certificate: Option<PathBuf>,
    /// Skip trial division, so that a composite gets its RES64
    #[arg(long)]
    pub(super) no_sieve: bool,
    /// Stop after this many primes or probable primes
    #[arg(long, value_parser = positive)]
    pub(super) count: Option<u64>,
    /// Test only part I of N of the candidates, counted from 1
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    pub(super) shard: (u32, u32),
    /// Test this many candidates at once
    #[arg(long, short = 'j', value_parser = threads, default_value = "1")]
    pub(super) threads: NonZeroUsize,
    #[command(flatten)]
    pub(super) saving: CheckpointArgs,
    #[command(flatten)]
    pub(super) how: MethodArgs,
}

/// The number that `text` stands for.
pub(super) fn candidate(text: &str) -> Result<Candidate, Failure> {
    ff_dyn::internal::warn_of_columns(text);
    ff_dyn::internal::warn_of_integer(text);
    text.parse()
        .map_err(|error| Failure::new(error).about("the number", text))
}

/// Runs the command on one number.
pub(super) fn test_one(
    text: &str,
    args: &PrimeArgs,
    context: &Context,
) -> Result<Outcome, Failure> {
    let candidate = candidate(text)?;
    let certificates = Certificates::new(args.certificate.as_deref(), false)?;
    if args.how.method == Method::Sze && args.saving.checkpoint.is_some() {
        return Err(Failure::new(
            "the sze method has no checkpoints; use auto, or leave out --checkpoint",
        ));
    }
    let Some(mut saver) = Saver::open(&args.saving)? else {
        let verdict = test(&candidate, args, None, context)?;
        return report(&candidate, &verdict, &certificates, false, context);
    };

    let parse = |text: &str| {
        let checkpoint: Checkpoint = text.parse()?;
        // This refuses the checkpoint of another number.
        let _ = Prover::new(&candidate).resume(checkpoint.clone())?;
        Ok(checkpoint)
    };
    let checkpoint = saver.load(Checkpoint::new(&candidate), parse, context)?;
    let verdict = match test(
        &candidate,
        args,
        Some((&mut saver, Some(checkpoint))),
        context,
    ) {
        Err(error @ proth::Error::DamagedCheckpoint(_)) => {
            return Err(saver.unusable(error));
        }
        Err(error) => {
            saver.end_if_interrupted(context);
            return Err(error.into());
        }
        Ok(verdict) => verdict,
    };
    // Until the verdict is safely out, the checkpoint of the finished test stands for it.
    let outcome = report(&candidate, &verdict, &certificates, false, context)?;
    saver.remove();
    Ok(outcome)
}

/// Tests `candidate`, perhaps with a store for its checkpoints and one to resume from.
pub(super) fn test(
    candidate: &Candidate,
    args: &PrimeArgs,
    saving: Option<(&mut dyn CheckpointStore, Option<Checkpoint>)>,
    context: &Context,
) -> Result<Verdict, proth::Error> {
    test_watched(
        candidate,
        args,
        saving,
        &mut Interruptible(context.watch_method(&args.how)),
    )
}

/// The same on any thread.
pub(super) fn test_watched(
    candidate: &Candidate,
    args: &PrimeArgs,
    saving: Option<(&mut dyn CheckpointStore, Option<Checkpoint>)>,
    watch: &mut dyn Observer,
) -> Result<Verdict, proth::Error> {
    if args.how.method == Method::Sze {
        match ff_dyn::internal::prove_by_paper(candidate, watch)? {
            Verdict::Composite(Evidence::Factor(_)) if args.no_sieve => {}
            verdict => return Ok(verdict),
        }
    }
    let prover = Prover::new(candidate).trial_division(!args.no_sieve);
    match saving {
        Some((store, Some(checkpoint))) => prover.resume(checkpoint)?.store(store).run(watch),
        Some((store, None)) => prover.store(store).run(watch),
        None => prover.run(watch),
    }
}

/// Writes the certificate and prints the verdict. If either fails, the other is still done.
pub(super) fn report(
    candidate: &Candidate,
    verdict: &Verdict,
    certificates: &Certificates,
    of_several: bool,
    context: &Context,
) -> Result<Outcome, Failure> {
    let write = || match verdict {
        Verdict::Prime(certificate) => certificates.write(candidate, certificate),
        _ => Ok(()),
    };
    let finding = Finding::from(verdict);
    let print = || finding.print(candidate, of_several, context);
    // A file with both is a certificate only if the verdict stands before the title.
    let (written, printed) = if certificates.share_a_file() {
        let printed = print();
        (write(), printed)
    } else {
        (write(), print())
    };
    if finding == Finding::ProbablePrime && certificates.are_wanted() {
        note(format_args!(
            "{} has no certificate: too little of N-1 or N+1 is factored",
            quote(&candidate.to_string())
        ));
    }
    written.and(printed).map(|()| finding.passes().into())
}
