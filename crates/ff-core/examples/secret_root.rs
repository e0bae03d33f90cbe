//! Recovers the y of the P-256 base point from its x, in constant time.

use ff_core::{Error, Ring, ct, named};

fn main() -> Result<(), Error> {
    let field = named::P256;
    let b = field.parse("0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b")?;
    let x = field.parse("0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296")?;

    // y^2 = x^3 - 3x + b.
    let y_squared = field.add(
        &field.mul(&field.sub(&field.square(&x), &field.from_u64(3)), &x),
        &b,
    );
    let even_y = ct::sqrt(&field, &y_squared).expect("x is on the curve");

    let y = field.neg(&even_y);
    assert_eq!(
        y,
        field.parse("0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5")?
    );
    println!("y = {:#x}", field.display(&y));
    Ok(())
}
