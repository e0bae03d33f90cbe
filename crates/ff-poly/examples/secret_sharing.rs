//! Splits a secret into shares, as Shamir does, and recovers it although some shares are wrong.

use ff_poly::ff_core::{Fp, named};
use ff_poly::{Poly, PolyRing};

type F = Fp<named::Goldilocks>;

fn main() -> Result<(), ff_poly::Error> {
    let polys = PolyRing::new(&named::GOLDILOCKS.typed());

    // A real dealer draws the other two coefficients at random.
    let secret = F::from(1234);
    let xs = [1, 2, 3, 4, 5, 6, 7].map(F::from);
    let mut ys = xs.map(|x| secret + 166 * x + 94 * x.pow(2));
    ys[1] += 1;
    ys[4] *= 2;

    // v vanishes at every x, and g passes through every share.
    let (v, g) = (polys.from_roots(&xs), polys.interpolate(&xs, &ys)?);

    // Gao's decoder is Euclid's algorithm on v and g, stopped halfway. Throughout, r = t g modulo v.
    // At the end t vanishes at the wrong shares, and r / t is the dealer's polynomial.
    let (mut r, mut t) = ([v, g], [Poly::zero(), polys.one()]);
    while r[1].degree() >= Some(5) {
        let (q, remainder) = polys.div_rem(&r[0], &r[1])?;
        t = [t[1].clone(), polys.sub(&t[0], &polys.mul(&q, &t[1]))];
        r = [r[1].clone(), remainder];
    }
    let recovered = polys.eval(&polys.div(&r[1], &t[1])?, &F::from(0));

    println!("the secret is {recovered}");
    assert_eq!(recovered, secret);
    Ok(())
}
