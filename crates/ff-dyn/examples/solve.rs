//! Solves an equation over a field that is named on the command line:
//! `cargo run -p ff-dyn --example solve -- goldilocks 'x^3 = 8'`.

use ff_dyn::{Error, Field};

fn main() -> Result<(), Error> {
    let mut arguments = std::env::args().skip(1);
    let field: Field = arguments.next().as_deref().unwrap_or("2^8").parse()?;
    let equation = arguments.next().unwrap_or_else(|| "x^2 + x + 1".into());

    let polynomial = field.display_polynomial(&equation)?;
    println!("{polynomial} = 0 in GF({field})");
    for (root, multiplicity) in field.solve(&equation)? {
        println!("x = {root}, of multiplicity {multiplicity}");
    }
    Ok(())
}
