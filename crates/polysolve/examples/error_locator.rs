//! Finds the damaged places of a Reed-Solomon codeword from its error locator over F_{2^8}.

use polysolve::ff_core::{Field, Ring};
use polysolve::ff_poly::FixedBinaryField;

/// An error locator as a decoder would compute it, from the constant term up.
const LOCATOR: [u8; 5] = [0x01, 0x0f, 0x1f, 0xdd, 0x93];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The field of QR codes, in which z generates the multiplicative group.
    let field = FixedBinaryField::<1>::new(0x11d)?;
    let z = field.parse("2")?;

    // The locator is the product of 1 - z^i x over the damaged places i.
    let locator = LOCATOR
        .map(|c| field.from_le_bytes(&[c]))
        .into_iter()
        .collect::<Result<Vec<_>, _>>()?;

    // With more errors than the code can mend, a locator does not split, and this is an error.
    let factors = polysolve::linear_factors(&field, &locator)?;

    let is_damaged = |&i: &u64| {
        let root = field.inv(&field.pow(&z, &[i]));
        factors.roots.iter().any(|(x, _)| Some(x) == root.as_ref())
    };
    let places: Vec<u64> = (0..255).filter(is_damaged).collect();
    println!("the damaged places are {places:?}");
    assert_eq!(places, [3, 17, 100, 254]);
    Ok(())
}
