//! Recovers the y of the P-256 base point from its x, by the constant-time square root.

use ff_core::{Error, Fp, ct, named};

type F = Fp<named::P256>;

fn main() -> Result<(), Error> {
    let b: F = "0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b".parse()?;
    let x: F = "0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296".parse()?;

    // `ct::sqrt` gives the even root, and the base point has the odd one.
    let y_squared = x.pow(3) - 3 * x + b;
    let y = -ct::sqrt(&named::P256.typed(), &y_squared).expect("x is on the curve");

    println!("y = {y:#x}");
    assert_eq!(
        y,
        "0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5".parse()?
    );
    Ok(())
}
