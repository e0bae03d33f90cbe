//! Finds the twiddle root of an NTT prime, and multiplies two polynomials with it.

use rth_root::ff_core::{Fp, named};

type F = Fp<named::BabyBear>;

/// The values of the polynomial `a` at the powers of `w`, whose order is its length.
fn transform(a: &[F], w: F) -> Vec<F> {
    let n = a.len();
    if n == 1 {
        return a.to_vec();
    }
    // a(x) = even(x^2) + x odd(x^2)
    let half = |first| a[first..].iter().step_by(2).copied().collect::<Vec<F>>();
    let (even, odd) = (transform(&half(0), w * w), transform(&half(1), w * w));
    let value = |i: usize| even[i % (n / 2)] + w.pow(i as u64) * odd[i % (n / 2)];
    (0..n).map(value).collect()
}

fn main() -> Result<(), rth_root::Error> {
    let field = named::BABYBEAR.typed();
    let w = rth_root::unity(&field, 8)?;
    println!("a root of unity of order 8: {w}");

    // The root for a longer transform squares to this one, so their tables can be shared.
    assert_eq!(rth_root::unity(&field, 16)?.pow(2), w);

    // (1 + x)^3 * (1 + x)^4
    let a = transform(&[1, 3, 3, 1, 0, 0, 0, 0].map(F::from), w);
    let b = transform(&[1, 4, 6, 4, 1, 0, 0, 0].map(F::from), w);
    let values: Vec<F> = a.iter().zip(&b).map(|(a, b)| a * b / 8).collect();
    let product = transform(&values, 1 / w);

    println!("(1 + x)^7 has the coefficients {product:?}");
    assert_eq!(product, [1, 7, 21, 35, 35, 21, 7, 1].map(F::from));
    Ok(())
}
