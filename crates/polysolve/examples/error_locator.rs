//! Finds the damaged places of a Reed-Solomon codeword from its error locator over F_{2^8}.

use polysolve::ff_core::Element;
use polysolve::ff_poly::FixedBinaryField;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The field of QR codes, in which z generates the multiplicative group.
    let field = FixedBinaryField::<1>::new(0x11d)?;
    let z = Element::parse(&field, "0x02")?;

    // The locator is the product of 1 - z^i x over the damaged places i. These are its
    // coefficients as powers of z, from the constant term up.
    let locator = [0, 75, 113, 204, 119].map(|n| z.pow(n).into_inner());

    // With more errors than the code can mend, a locator does not split, and this is an error.
    let roots = polysolve::linear_factors(&field, &locator)?.roots;

    let is_damaged = |&i: &u64| roots.iter().any(|(x, _)| *x == *(1 / z.pow(i)));
    let places: Vec<u64> = (0..255).filter(is_damaged).collect();
    println!("the damaged places are {places:?}");
    assert_eq!(places, [3, 17, 100, 254]);
    Ok(())
}
