//! What work on large polynomials takes in memory, so that it can be refused before it starts.

use ff_core::internal::memory;
use ff_core::{OutOfMemory, Ring};

use crate::PolyRing;
use crate::transform::Transform;

/// Work on fewer bytes of coefficients than this needs no check, and so no transform's tables.
const SMALL_BYTES: u64 = 1 << 16;

/// The spectra of twice its degree, and the copies of its coefficients, that some work on a
/// polynomial holds at its peak. Set by the peak of the heap in word, wide and binary fields.
#[derive(Clone, Copy)]
pub struct Footprint {
    spectra: u64,
    copies: u64,
}

impl Footprint {
    /// One more polynomial of the degree.
    pub const COPY: Self = Self::new(0, 1);
    /// A product that has the degree.
    pub const PRODUCT: Self = Self::new(2, 2);
    /// A remainder that is prepared for many products.
    pub const MULTIPLIER: Self = Self::new(2, 1);
    /// Powers modulo the polynomial, GCDs with it, and the search for its roots.
    pub const DIVISION: Self = Self::new(7, 8);

    /// So many spectra, and so many copies.
    pub const fn new(spectra: u64, copies: u64) -> Self {
        Self { spectra, copies }
    }

    /// This, with a table of `count` polynomials.
    pub const fn with_table(self, count: usize) -> Self {
        Self::new(self.spectra, self.copies + count as u64)
    }

    /// Refuses the work at this `degree` if the process cannot get the memory.
    pub fn check<R: Ring>(self, polys: &PolyRing<R>, degree: usize) -> Result<(), OutOfMemory> {
        let copy = memory::element_bytes(polys.base()).saturating_mul(degree as u64);
        if copy < SMALL_BYTES || self.spectra == 0 {
            return memory::check_list(self.copies, copy);
        }
        memory::check(self.bytes(polys, degree))
    }

    /// The memory at this `degree`.
    pub fn bytes<R: Ring>(self, polys: &PolyRing<R>, degree: usize) -> u64 {
        let copy = memory::element_bytes(polys.base()).saturating_mul(degree as u64);
        // Products with no transform hold about as much in their scratch space.
        let spectrum = Transform::linear(polys, 2 * degree).spectrum_bytes();
        let spectra = spectrum.unwrap_or(4 * copy).saturating_mul(self.spectra);
        spectra.saturating_add(copy.saturating_mul(self.copies))
    }
}
