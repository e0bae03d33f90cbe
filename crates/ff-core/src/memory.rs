//! Holding large lists and tables against the memory that the process can get.
//!
//! A failed allocation aborts a Rust program. So work whose size is known asks here first: the
//! allocator is asked for that much in one piece, which is handed back untouched.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hint::black_box;
use core::mem::needs_drop;

use once_cell::race::OnceBox;

use crate::{Integer, Ring};

/// Less than this is taken on trust, so that small work makes no call to the system.
const SMALL_BYTES: u64 = 1 << 22;
/// Kept free for stacks, text and all else that no estimate counts.
const SPARE_BYTES: u64 = 1 << 25;
/// What an allocator adds to each block.
const BLOCK_BYTES: u64 = 16;

/// The work needs more memory than the process can get.
///
/// It needs the feature `alloc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work needs about {} MiB more memory, which this process cannot get", bytes.div_ceil(1 << 20))]
pub struct OutOfMemory {
    bytes: u64,
}

impl OutOfMemory {
    /// The estimate that was refused.
    pub const fn bytes(&self) -> u64 {
        self.bytes
    }
}

/// Says whether so many more bytes may be used.
type Gate = Box<dyn Fn(u64) -> bool + Send + Sync>;

static GATE: OnceBox<Gate> = OnceBox::new();

/// Lets a program add a limit that the allocator does not see, such as a container's. The first
/// gate that is set stays.
pub fn set_gate(gate: Gate) {
    let _ = GATE.set(Box::new(gate));
}

/// Refuses work that needs `bytes` more than the process holds now, if it cannot get them.
#[inline]
pub fn check(bytes: u64) -> Result<(), OutOfMemory> {
    if bytes < SMALL_BYTES || can_get(bytes.saturating_add(SPARE_BYTES)) {
        Ok(())
    } else {
        Err(OutOfMemory { bytes })
    }
}

fn can_get(bytes: u64) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = GATE.get().is_none_or(|gate| gate(bytes))
        && usize::try_from(bytes).is_ok_and(|bytes| probe.try_reserve_exact(bytes).is_ok());
    // The optimiser takes an allocation that nothing looks at to succeed.
    black_box(&mut probe);
    is_granted
}

/// [`check`] for `count` items of `each` bytes.
#[inline]
pub fn check_list(count: u64, each: u64) -> Result<(), OutOfMemory> {
    check(count.saturating_mul(each))
}

/// Makes room for one more item of `each` bytes, in a list whose final length is not known.
pub fn grow<T>(list: &mut Vec<T>, each: u64) -> Result<(), OutOfMemory> {
    if list.len() == list.capacity() {
        // Plain doubling would take twice the memory just as a limit is reached.
        let more = list.len() / 4 + 16;
        check_list(more as u64, each)?;
        list.try_reserve_exact(more).map_err(|_| OutOfMemory {
            bytes: (list.len() + more) as u64 * size_of::<T>() as u64,
        })?;
    }
    Ok(())
}

/// About what an element of `ring` takes in a list, with what it keeps on the heap.
pub fn element_bytes<R: Ring>(ring: &R) -> u64 {
    let inline = size_of::<R::Elem>() as u64;
    if !needs_drop::<R::Elem>() {
        return inline;
    }
    let heap = match ring.characteristic() {
        [2] => size_of_val(ring.order()),
        [p] if *p < 1 << 31 => 4 * ring.degree(),
        p => size_of_val(p) * ring.degree(),
    } as u64;
    // Such a type keeps a short value in place.
    inline + if heap < inline { 0 } else { heap + BLOCK_BYTES }
}

/// About what an [`Integer`] of `bits` bits takes in a list.
pub fn integer_bytes(bits: u64) -> u64 {
    let heap = match bits.div_ceil(64) {
        ..=2 => 0,
        words => 8 * (words + words / 8 + 2) + BLOCK_BYTES,
    };
    size_of::<Integer>() as u64 + heap
}
