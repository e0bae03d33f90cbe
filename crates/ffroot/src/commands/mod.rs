//! The commands that work in a field, and those that print the manual.

mod ec_root;
mod field;
mod manual;
mod root;
mod solve;
mod special;

pub use ec_root::{EcRootArgs, ec_root};
pub use manual::{completions, man};
pub use root::{RootArgs, root};
pub use solve::{SolveArgs, solve};
pub use special::{GeneratorArgs, NonresidueArgs, UnityArgs, generator, nonresidue, unity};
