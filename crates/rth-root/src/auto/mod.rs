//! The method `auto`: the fastest deterministic way that we know. It may scan for a nonresidue.

mod descent;
mod elements;
mod extractor;
mod giant_steps;
mod kept;
mod layout;
mod log;
mod norm_sqrt;
mod order;
mod plan;
mod rho;
mod single;
mod single_sqrt;
mod subgroup;
mod sylow;
mod windows;

pub use elements::{generator, generator_with, nonresidue, nonresidue_with, unity, unity_with};
pub use log::{log, log_with};
pub use order::{order_of, order_of_with};
pub use plan::{Plan, plan_bytes};
pub use single::{is_power, root, root_with, roots, roots_with, sqrt};
pub(crate) use {elements::is_generator, log::Search, log::logarithms, order::Cyclic};
