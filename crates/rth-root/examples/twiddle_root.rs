//! Finds the twiddle root of an NTT prime, and multiplies two polynomials with it.

use rth_root::ff_core::{Field, PrimeField32, Ring};

/// The values of the polynomial `coefficients` at the powers of `root`, whose order is its length.
fn transform<F: Field>(field: &F, coefficients: &[F::Elem], root: &F::Elem) -> Vec<F::Elem> {
    if coefficients.len() == 1 {
        return coefficients.to_vec();
    }
    let half = |first| {
        coefficients[first..]
            .iter()
            .step_by(2)
            .cloned()
            .collect::<Vec<_>>()
    };
    let [even, odd] = [0, 1].map(|first| transform(field, &half(first), &field.square(root)));
    let twiddles = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, root)));
    let pairs = even
        .iter()
        .zip(&odd)
        .cycle()
        .zip(twiddles)
        .take(coefficients.len());
    pairs
        .map(|((even, odd), twiddle)| field.add(even, &field.mul(odd, &twiddle)))
        .collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = PrimeField32::new(998_244_353)?;
    let root = rth_root::unity(&field, 8)?;
    println!("a root of unity of order 8: {}", field.display(&root));

    // The root for a longer transform squares to this one, so their tables can be shared.
    assert_eq!(field.square(&rth_root::unity(&field, 16)?), root);

    // (1 + x)^3 * (1 + x)^4
    let factors = [[1, 3, 3, 1, 0, 0, 0, 0], [1, 4, 6, 4, 1, 0, 0, 0]];
    let [mut a, b] = factors.map(|f| transform(&field, &f.map(|c| field.from_u64(c)), &root));
    field.mul_slice(&mut a, &b);
    let mut product = transform(&field, &a, &field.try_inv(&root)?);
    field.scale_slice(&mut product, &field.try_inv(&field.from_u64(8))?);
    assert_eq!(
        product,
        [1, 7, 21, 35, 35, 21, 7, 1].map(|c| field.from_u64(c))
    );
    println!(
        "(1 + x)^7 has the coefficient {} at x^3",
        field.display(&product[3])
    );
    Ok(())
}
