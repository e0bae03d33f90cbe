//! Holds every job, in every type of field, to schoolbook arithmetic on the elements' numbers.

mod brute_force;
#[path = "../../src/cache.rs"]
mod cache;
mod modular;
mod oracle;
mod refusals;
mod sharing;
mod types;

use ff_dyn::{Field, Method, Options};

fn field(text: &str) -> Field {
    text.parse().expect(text)
}

fn both_methods() -> [Options; 2] {
    [Options::new(), Options::new().method(Method::Sze)]
}
