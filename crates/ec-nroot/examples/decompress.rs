//! Decompresses a secp256k1 point from its SEC 1 encoding, then finds its seventh part.

use ec_nroot::Curve;
use ec_nroot::ff_core::Ring;
use ec_nroot::ff_core::named::SECP256K1;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The prefix is 02 for an even y, and 03 for an odd one.
    let encoded = "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
    let (prefix, x) = encoded.split_at(2);

    let f = &SECP256K1;
    let curve = Curve::named(f, "secp256k1")?;
    let has_right_parity = |y| {
        let mut low_word = [0];
        f.to_words(y, &mut low_word);
        (low_word[0] % 2 == 1) == (prefix == "03")
    };
    let candidates = curve.points_at(&f.parse(&format!("0x{x}"))?)?;
    let point = candidates
        .iter()
        .find(|point| {
            point
                .coordinates()
                .is_some_and(|(_, y)| has_right_parity(y))
        })
        .ok_or("no point has this x")?;
    println!("Q = {:x}", curve.display(point));
    assert_eq!(*point, ec_nroot::named::generator(f, "secp256k1")?);

    let seventh = ec_nroot::root(&curve, 7, point)?.ok_or("Q is not a multiple of 7")?;
    println!("Q / 7 = {:x}", curve.display(&seventh));
    assert_eq!(curve.mul(7, &seventh), *point);
    Ok(())
}
