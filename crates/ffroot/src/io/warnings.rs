//! How warnings are shown.
//!
//! One is raised with [`ff_dyn::internal::warn`], and waits for the next answer on its thread, so
//! that a refusal stays one line. A JSON reply carries those that waited for it.

use std::sync::{Mutex, OnceLock, PoisonError};

use ff_dyn::{Point, Warning, WarningKind, internal};

use super::note;

/// The warnings of the arguments that all the values of a run share, such as `-n`.
static SHARED: OnceLock<Vec<Warning>> = OnceLock::new();

/// Has every JSON reply from now on carry the warnings that are waiting.
pub fn share() {
    internal::warn_again(SHARED.get_or_init(internal::take_warnings));
}

/// [`show`], for a JSON reply.
#[inline]
pub fn of_reply() -> Vec<Warning> {
    internal::warn_again(SHARED.get().map_or(&[], |shared| shared));
    show()
}

/// Takes the warnings that are waiting, and shows those whose kind is new to this run.
#[inline]
pub fn show() -> Vec<Warning> {
    let warnings = internal::take_warnings();
    warnings.iter().for_each(show_once);
    warnings
}

/// The text of `warning`, with the option that settles it.
pub fn message(warning: &Warning) -> String {
    match warning.kind() {
        WarningKind::NumberedElement => {
            format!("{warning}, with --integers mod-p or --integers elements")
        }
        _ => warning.to_string(),
    }
}

fn show_once(warning: &Warning) {
    static SHOWN: Mutex<Vec<WarningKind>> = Mutex::new(Vec::new());
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if !shown.contains(&warning.kind()) {
        shown.push(warning.kind());
        note(format_args!("warning: {}", message(warning)));
    }
}

/// Warns if the point at infinity was found not to be a multiple, as in a group it always is.
pub fn of_decision(q: &Point, is_multiple: bool) {
    if q.is_infinity() && !is_multiple {
        let message = "the answer is no because only affine solutions count, so this asks for a \
                       point of order dividing n; in the group, inf is always n times inf";
        internal::warn(WarningKind::Infinity, message);
    }
}
