//! Splits a secret into shares, as Shamir does, and recovers it although some shares are wrong.

use ff_poly::ff_core::{Field, PrimeField64, Ring};
use ff_poly::{Poly, PolyRing};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = PrimeField64::new((1u64 << 61) - 1)?;
    let polys = PolyRing::new(&field);

    // The secret is the constant term. A real dealer draws the other terms at random.
    let dealt = polys.from_i64s(&[1234, 166, 94]);
    let points: Vec<_> = (1..=7).map(|x| field.from_u64(x)).collect();
    let mut shares = polys.eval_many(&dealt, &points);
    shares[1] = field.from_u64(1);
    shares[4] = field.from_u64(2);

    // Lagrange's formula gives the polynomial through all seven shares.
    let vanishing = polys.from_roots(&points);
    let mut weights = polys.eval_many(&polys.derivative(&vanishing), &points);
    field.inv_slice(&mut weights);
    field.mul_slice(&mut weights, &shares);
    let mut through = Poly::zero();
    for (point, weight) in points.iter().zip(&weights) {
        let basis = polys.div(&vanishing, &polys.from_roots(&[*point]))?;
        through = polys.add(&through, &polys.scale(&basis, weight));
    }

    // Gao's decoder: Euclid's algorithm, stopped halfway. The cofactor vanishes at the errors.
    let (mut remainders, mut cofactors) = ((vanishing, through), (Poly::zero(), polys.one()));
    while remainders.1.degree() >= Some(5) {
        let (quotient, rest) = polys.div_rem(&remainders.0, &remainders.1)?;
        let cofactor = polys.sub(&cofactors.0, &polys.mul(&quotient, &cofactors.1));
        (remainders, cofactors) = ((remainders.1, rest), (cofactors.1, cofactor));
    }
    let recovered = polys.div(&remainders.1, &cofactors.1)?;
    assert_eq!(recovered, dealt);
    println!(
        "the secret is {}",
        field.display(&polys.eval(&recovered, &field.zero()))
    );
    Ok(())
}
