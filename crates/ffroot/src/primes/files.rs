//! Whole files in, and certificates out.

use std::path::Path;

use proth::internal::digest;
use proth::{Candidate, Certificate};

use crate::failure::{Failure, quote};
use crate::io::{Lines, paths, unwritable, write_atomically};

/// The most bytes in a file that is held whole.
pub(super) const MAX_FILE_BYTES: usize = 1 << 28;
/// A longer expression gives its certificate's file a digest for a name.
const MAX_NAME_BYTES: usize = 120;

pub(super) fn name(path: &Path) -> String {
    quote(&path.to_string_lossy())
}

/// The text of a file in any usual encoding. Its lines keep their numbers.
pub(super) fn read_text(mut lines: Lines) -> Result<String, Failure> {
    let (mut text, mut number) = (String::new(), 1);
    while lines.advance()? {
        let breaks = usize::try_from(lines.number() - number).unwrap_or(usize::MAX);
        if breaks.saturating_add(text.len() + lines.text().len()) > MAX_FILE_BYTES {
            let limit = format!(
                "the file is longer than the limit of {MAX_FILE_BYTES} bytes; check it, or split it"
            );
            return Err(lines.locate(Failure::new(limit)));
        }
        text.extend(std::iter::repeat_n('\n', breaks));
        text.push_str(lines.text());
        number = lines.number();
    }
    Ok(text)
}

/// Adds to a `failure` of the output the result that it would otherwise lose.
pub(super) fn unwritten(failure: Failure, candidate: &str, predicate: &str) -> Failure {
    match failure {
        Failure::Refused(message) => Failure::new(format!(
            "{message}; the last result: {} {predicate}",
            quote(candidate)
        )),
        quiet => quiet,
    }
}

/// Where certificates go: one file, or a directory with a file for each prime.
pub(super) struct Certificates<'a>(Option<&'a Path>);

impl<'a> Certificates<'a> {
    /// Refuses a path now that would fail after the proof.
    pub fn new(path: Option<&'a Path>, for_several: bool) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| !path.is_dir()) else {
            return Ok(Self(path));
        };
        let target = paths::follow_links(path).map_err(|error| unwritable(path, &error))?;
        let problem = if for_several {
            "several candidates need a directory for their certificates; create it first"
        } else if !target.parent().is_some_and(Path::is_dir) {
            "its directory does not exist; create it first"
        } else {
            return Ok(Self(Some(path)));
        };
        Err(Failure::new(problem).about("--certificate", &path.to_string_lossy()))
    }

    pub fn are_wanted(&self) -> bool {
        self.0.is_some()
    }

    /// Whether they are added to a file that is open already, as by `/dev/stdout > FILE`.
    pub fn share_a_file(&self) -> bool {
        self.0
            .is_some_and(|path| path.is_file() && paths::is_stream(path))
    }

    pub fn write(&self, candidate: &Candidate, certificate: &Certificate) -> Result<(), Failure> {
        let Some(path) = self.0 else { return Ok(()) };
        let path = if path.is_dir() {
            &path.join(file_name(candidate))
        } else {
            path
        };
        write_atomically(path, certificate.to_string().as_bytes())
    }
}

/// Windows allows every character of an expression in a name but `*`.
fn file_name(candidate: &Candidate) -> String {
    match candidate.to_string() {
        text if text.len() <= MAX_NAME_BYTES => text.replace('*', "x") + ".cert",
        text => format!("{:016x}.cert", digest(text.as_bytes())),
    }
}
