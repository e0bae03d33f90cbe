//! Where the long work of a field is done, and what is kept for it between calls.

use alloc::boxed::Box;
use core::any::{Any, TypeId};

use once_cell::race::OnceBox;

use crate::{Field, Ring, encoding};

/// Work that [`Field::at_home`] runs in the best place that the field has. A `key` names one field
/// for as long as the program runs, for [`kept`].
pub trait Job<F: Field>: Sized {
    /// The result, in the elements of `F`.
    type Output;

    /// In a field that was made at run time.
    fn here(self, field: &F) -> Self::Output;

    /// In a field that its type fixes.
    fn lasting(self, field: &F, _key: TypeId) -> Self::Output
    where
        F: 'static,
    {
        self.here(field)
    }

    /// For another crate's type. `home` is the same field in a type of ours: see [`carry`].
    fn abroad<H: Field + 'static>(self, field: &F, home: &H, key: Option<TypeId>) -> Self::Output;
}

/// The element of `to` with the number of `a`. The two rings have one order.
pub fn carry<A: Ring, B: Ring>(from: &A, to: &B, a: &A::Elem) -> B::Elem {
    encoding::with_number(from, a, |number| to.from_words(number)).unwrap_or_else(|| to.zero())
}

/// Generic code has no statics of its own, so all types share one list, which only grows.
struct Entry {
    key: [TypeId; 2],
    value: Box<dyn Any + Send + Sync>,
    next: OnceBox<Entry>,
}

static ENTRIES: OnceBox<Entry> = OnceBox::new();

/// The one `V` of `key`, made on first use. Threads that race may each make one, and all get the
/// same. The keys are types, so their number is fixed when the program is compiled.
#[inline]
pub fn kept<V: Any + Send + Sync>(key: TypeId, make: impl Fn() -> V) -> &'static V {
    let value = find_or_append([key, TypeId::of::<V>()], &|| Box::new(make()));
    value.downcast_ref().expect("the key holds the type")
}

fn find_or_append(
    key: [TypeId; 2],
    make: &dyn Fn() -> Box<dyn Any + Send + Sync>,
) -> &'static dyn Any {
    let (mut link, mut made) = (&ENTRIES, None);
    loop {
        match link.get() {
            Some(entry) if entry.key == key => return &*entry.value,
            Some(entry) => link = &entry.next,
            None => {
                let entry = made.unwrap_or_else(|| {
                    let (value, next) = (make(), OnceBox::new());
                    Box::new(Entry { key, value, next })
                });
                made = link.set(entry).err();
            }
        }
    }
}
