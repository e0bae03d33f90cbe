//! Decompresses a secp256k1 point from its SEC 1 encoding, then finds its seventh part.

use ec_nroot::Curve;
use ec_nroot::ff_core::{Fp, named};
use ec_nroot::polysolve::rth_root;

type F = Fp<named::Secp256k1>;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = named::SECP256K1.typed();
    let curve = Curve::named(&field, "secp256k1")?;

    // The prefix is 02 for an even y, and 03 for an odd one.
    let encoded = "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
    let (prefix, digits) = encoded.split_at(2);
    let x: F = format!("0x{digits}").parse()?;
    let y = rth_root::sqrt(&field, &(x.pow(3) + 7)).ok_or("no point has this x")?;
    let is_even = (y.to_integer() % 2).is_zero();
    let q = curve.point(x, if is_even == (prefix == "02") { y } else { -y })?;
    println!("Q = {:x}", curve.display(&q));
    assert_eq!(q, ec_nroot::named::generator(&field, "secp256k1")?);

    let p = ec_nroot::root(&curve, 7, &q)?.ok_or("Q is not a multiple of 7")?;
    println!("Q / 7 = {:x}", curve.display(&p));
    assert_eq!(curve.mul(7, &p), q);
    Ok(())
}
