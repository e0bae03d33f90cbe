//! The commands that work in a field or modulo an integer, and those that print the manual.

mod curves;
mod factor;
mod field;
mod logarithms;
mod manual;
mod polynomial;
mod ring;
mod root;
mod solve;
mod special;
mod values;

pub use curves::{EcLiftArgs, EcOrderArgs, EcRootArgs, ec_lift, ec_order, ec_root};
pub use factor::{FactorPolynomialArgs, factor};
pub use logarithms::{LogArgs, OrderArgs, log, order};
pub use manual::{completions, man};
pub use root::{RootArgs, root};
pub use solve::{SolveArgs, solve};
pub use special::{GeneratorArgs, NonresidueArgs, UnityArgs, generator, nonresidue, unity};
