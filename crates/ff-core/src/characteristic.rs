//! The characteristic and the degree of a ring that does not state them.
//!
//! `Ring::characteristic` lends its words, and a user's type has no place that a default could keep
//! them in. So they are kept here, once for each type and order, for the life of the process.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use once_cell::race::OnceBox;

use crate::integer::{perfect_power, to_ubig, ubig_words, words};
use crate::{Ring, encoding, scan};

/// An order that is no power is kept only to save time, so only this near the root of the tree.
const MAX_DEPTH_OF_NON_POWERS: u32 = 16;

/// Once this many probes of a ring have begun and none has ended, they are one recursion.
const MAX_OPEN_PROBES: usize = 256;

/// A node of a tree that only grows, and branches on the bits of a hash.
struct Known {
    ring: &'static str,
    order: Vec<u64>,
    /// The least base of `order`, and its exponent, if that is above 1.
    power: Option<(Vec<u64>, usize)>,
    open_probes: AtomicUsize,
    probes_end: AtomicBool,
    children: [OnceBox<Known>; 2],
}

static ROOT: OnceBox<Known> = OnceBox::new();

/// p and k, if `ring` is a field of p^k elements with k above 1.
pub(crate) fn of_extension<R: Ring>(ring: &R) -> Option<(&'static [u64], usize)> {
    // The order is asked first, as the arithmetic of a prime field may itself ask for p.
    let known = look_up(core::any::type_name::<R>(), ring.order())?;
    let (p, k) = known.power.as_ref()?;
    // -1 has the number p - 1 in the field, and p^k - 1 in the integers modulo p^k.
    let is_field = known.probe(&|| {
        let minus_one = ring.neg(&ring.one());
        encoding::with_number(ring, &minus_one, |number| words::compare(number, p).is_lt())
    });
    is_field.then_some((p, *k))
}

impl Known {
    /// The answer of `probe`, or false if it leads back here: arithmetic that asks the default for
    /// its modulus is that of the integers modulo the order. With no `std` there is no flag for one
    /// thread, so recursion is told by its depth.
    fn probe(&self, probe: &dyn Fn() -> bool) -> bool {
        if self.probes_end.load(Relaxed) {
            return probe();
        }
        let recurses = || self.open_probes.load(Relaxed) >= MAX_OPEN_PROBES;
        if recurses() {
            return false;
        }
        self.open_probes.fetch_add(1, Relaxed);
        let answer = probe();
        // A probe of another thread may have been the last of many, and says nothing against this.
        if answer || !recurses() {
            self.probes_end.store(true, Relaxed);
        }
        answer
    }
}

fn look_up(ring: &'static str, order: &[u64]) -> Option<&'static Known> {
    let (mut slot, mut depth, path) = (&ROOT, 0, scan::mix(words::fold(order)));
    loop {
        let known = match slot.get() {
            Some(known) => known,
            None => {
                let power = find_power(order);
                if power.is_none() && depth >= MAX_DEPTH_OF_NON_POWERS {
                    return None;
                }
                slot.get_or_init(|| {
                    Box::new(Known {
                        ring,
                        order: order.to_vec(),
                        power,
                        open_probes: AtomicUsize::new(0),
                        probes_end: AtomicBool::new(false),
                        children: Default::default(),
                    })
                })
            }
        };
        if known.order == order && (known.power.is_none() || known.ring == ring) {
            return Some(known);
        }
        slot = &known.children[(path.rotate_right(depth) & 1) as usize];
        depth += 1;
    }
}

fn find_power(order: &[u64]) -> Option<(Vec<u64>, usize)> {
    // A program may run through millions of small primes, and this test is much the quicker.
    if matches!(*order, [q] if crate::integer::is_prime_u64(q)) {
        return None;
    }
    perfect_power(&to_ubig(order)).map(|(p, k)| (ubig_words(&p), k as usize))
}
