//! Finds the 3-torsion of y^2 = x^3 + 4 over F_11, and over F_121 where all of it is rational.

use ec_nroot::ff_core::{Field, PrimeField64};
use ec_nroot::ff_poly::ExtensionField;
use ec_nroot::{Curve, Point};

fn three_torsion<F: Field>(f: &F) -> Result<usize, ec_nroot::Error> {
    let curve = Curve::short(f, f.zero(), f.from_u64(4))?;
    let points = ec_nroot::roots(&curve, 3, &Point::Infinity)?;
    for point in &points {
        println!("  {}", curve.display(point));
    }
    Ok(points.len())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let f = PrimeField64::new(11)?;
    println!("Points of order 3 over F_11:");
    assert_eq!(three_torsion(&f)?, 2);
    println!("Over F_121, with a + bz written as a + 11b:");
    assert_eq!(three_torsion(&ExtensionField::of_degree(&f, 2)?)?, 8);
    Ok(())
}
