//! The plans that single calls keep, in a field that its type fixes.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::any::TypeId;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ff_core::internal::home::kept;
use ff_core::{Field, Integer, Observer};
use once_cell::race::OnceBox;

use super::plan::{Plan, plan_bytes};
use crate::Error;

/// The values of n that a field keeps plans for. The first slot is for square roots.
const SLOTS: usize = 8;

/// Above this n, tables for many roots can cost many times what one root does.
const MAX_INDEX: u64 = 1 << 20;

/// The memory left for the tables of all fields together.
static BYTES_LEFT: AtomicUsize = AtomicUsize::new(16 << 20);

/// An n and its plan, or `None` if that did not fit.
type Slot<F> = OnceBox<(u64, Option<Plan<F>>)>;

/// The kept plan for `n` in the field of `key`, or else a plan for one root.
pub(super) fn plan<F: Field + 'static>(
    field: &F,
    key: Option<TypeId>,
    n: &Integer,
    observer: &mut dyn Observer,
) -> Result<Cow<'static, Plan<F>>, Error> {
    if let (Some(key), Some(n @ ..=MAX_INDEX)) = (key, n.to_u64()) {
        let slots: &[Slot<F>; SLOTS] = kept(key, Default::default);
        if let Some(plan) = find_or_build(slots, &BYTES_LEFT, field, n, observer)? {
            return Ok(Cow::Borrowed(plan));
        }
    }
    Plan::sized(field, n, 1, observer).map(Cow::Owned)
}

fn find_or_build<'a, F: Field>(
    slots: &'a [Slot<F>],
    bytes_left: &AtomicUsize,
    field: &F,
    n: u64,
    observer: &mut dyn Observer,
) -> Result<Option<&'a Plan<F>>, Error> {
    for slot in &slots[usize::from(n != 2)..] {
        if slot.get().is_none() {
            let plan = Plan::new_with(field, n, observer)?;
            let bytes = plan_bytes(&plan);
            let fits = bytes_left
                .try_update(Relaxed, Relaxed, |left| left.checked_sub(bytes))
                .is_ok();
            if slot.set(Box::new((n, fits.then_some(plan)))).is_err() && fits {
                bytes_left.fetch_add(bytes, Relaxed);
            }
        }
        if let Some((_, plan)) = slot.get().filter(|(index, _)| *index == n) {
            return Ok(plan.as_ref());
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use ff_core::named::GOLDILOCKS;

    use super::*;

    #[test]
    fn plans_are_kept_within_their_slots_and_bytes() {
        let bytes = plan_bytes(&Plan::new(&GOLDILOCKS, 4).unwrap());
        let (slots, left) = (<[Slot<_>; 4]>::default(), AtomicUsize::new(bytes));
        let find = |n| find_or_build(&slots, &left, &GOLDILOCKS, n, &mut ()).unwrap();
        let first = find(4).unwrap();
        assert!(bytes > 0 && core::ptr::eq(first, find(4).unwrap()));
        assert_eq!(left.load(Relaxed), 0);
        // The tables for 8 do not fit, 3 needs none, and 5 finds no slot.
        assert!(find(8).is_none() && find(3).is_some() && find(5).is_none());
        left.store(1 << 20, Relaxed);
        assert!(find(2).is_some());
    }
}
