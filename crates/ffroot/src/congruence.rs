//! The replies of `root` and `solve` modulo any integer, for `batch` and `--json` alike.

use ff_dyn::rth_root::Error;
use ff_dyn::{Integer, ModulusPlan, Observer, Solutions};

use crate::failure::Failure;
use crate::reply::Reply;

/// Adds the `root` of `a` and the `count`, and with `all` the `roots`. Says whether there is one.
pub fn root_reply(
    plan: &ModulusPlan,
    a: Integer,
    all: bool,
    reply: &mut Reply,
    observer: &mut dyn Observer,
) -> Result<bool, ff_dyn::Error> {
    if all {
        let solutions = plan.solve_with(a, observer)?;
        let roots = solutions.sorted_with(observer)?;
        reply
            .integer("root", &solutions.root())
            .count(&solutions.count());
        reply.integer("roots", &roots[..]);
        return Ok(!roots.is_empty());
    }
    let root = plan.root_with(a.clone(), observer)?;
    let count = root.as_ref().map(|_| plan.count_with(a, observer));
    reply
        .integer("root", &root)
        .count(&count.transpose()?.unwrap_or_default());
    Ok(root.is_some())
}

/// Adds the `count`, and the `roots`: null where they are too many to list.
pub fn solve_reply(
    solutions: &Solutions,
    any: bool,
    reply: &mut Reply,
    observer: &mut dyn Observer,
) -> Result<(), Failure> {
    reply.count(&solutions.count());
    match listed(solutions, any, observer)? {
        Some(roots) => reply.integer("roots", &roots[..]),
        None => reply.integer("roots", &None::<Integer>),
    };
    Ok(())
}

/// The sorted `solutions`, unless they are past the limit for a list; or with `any`, at most one.
pub fn listed(
    solutions: &Solutions,
    any: bool,
    observer: &mut dyn Observer,
) -> Result<Option<Vec<Integer>>, Failure> {
    if any {
        return Ok(Some(Vec::from_iter(solutions.root())));
    }
    match solutions.sorted_with(observer) {
        Err(Error::TooManyRoots(_) | Error::ListTooLarge(_)) => Ok(None),
        roots => Ok(Some(roots?)),
    }
}
