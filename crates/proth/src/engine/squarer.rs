//! The engine alone, for benchmarks.

use alloc::string::{String, ToString};

use ff_core::Integer;

use super::{Engine, Shape};

/// Checked squarings modulo k*b^n+1.
#[derive(Debug)]
pub struct Squarer(Engine);

impl Squarer {
    /// Prepares `k * base^n + 1`.
    pub fn new(k: u64, base: u64, n: u64) -> Self {
        let shape = Shape {
            k: k.max(1).into(),
            base: base.max(1).into(),
            n,
        };
        Self(Engine::new(
            &(&shape.k * shape.base.pow(n as usize) + 1u8),
            Some(&shape),
        ))
    }

    /// The low word of 3^(2^squarings), set-up and error check included.
    pub fn run(&self, squarings: u64) -> u64 {
        let result = self
            .0
            .pow(&3u8.into(), &(Integer::ONE << squarings as usize), &mut ());
        result.map_or(0, |result| result.low_word())
    }

    /// The arithmetic in use.
    pub fn describe(&self) -> String {
        self.0
            .plan(&3u8.into())
            .map_or_else(|| "limbs".into(), |plan| plan.to_string())
    }
}
