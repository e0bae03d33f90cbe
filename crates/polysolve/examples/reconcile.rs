//! Finds where two large sets differ, from a few power sums of each, as PinSketch does.

use std::collections::BTreeSet;

use polysolve::ff_core::{Field, Ring};
use polysolve::ff_poly::{FixedBinaryField, Poly, PolyRing};

type F = FixedBinaryField<1>;
type Word = <F as Ring>::Elem;

/// The most differences that a sketch can show, and the words in it.
const CAPACITY: usize = 8;

/// The sums of x, x^3, x^5 and so on over the members, none of which is zero.
fn sketch(field: &F, set: &BTreeSet<u64>) -> [Word; CAPACITY] {
    let mut sums = [field.zero(); CAPACITY];
    for &member in set {
        let (mut power, square) = ([member], field.square(&[member]));
        for sum in &mut sums {
            *sum = field.add(sum, &power);
            power = field.mul(&power, &square);
        }
    }
    sums
}

/// The set with these odd power sums. A set past the capacity nearly always gives an error.
fn decode(field: &F, odd_sums: &[Word]) -> Result<Vec<u64>, Box<dyn std::error::Error>> {
    // Entry i is the sum of the powers i + 1. In characteristic 2 the even ones are squares.
    let mut sums = Vec::new();
    for (i, odd_sum) in odd_sums.iter().enumerate() {
        sums.push(*odd_sum);
        sums.push(field.square(&sums[i]));
    }

    // The sums are the series of the sum of m / (1 - mx) over the members m. Euclid's algorithm,
    // stopped halfway, finds its denominator.
    let polys = PolyRing::new(field);
    let mut r = [
        polys.monomial(field.one(), sums.len())?,
        Poly::new(field, sums),
    ];
    let mut t = [Poly::zero(), polys.one()];
    while r[1].degree() >= Some(CAPACITY) {
        let (q, remainder) = polys.div_rem(&r[0], &r[1])?;
        t = [t[1].clone(), polys.sub(&t[0], &polys.mul(&q, &t[1]))];
        r = [r[1].clone(), remainder];
    }
    let roots = polysolve::linear_factors(field, &t[1])?.roots;
    let member = |(root, _): &(Word, usize)| field.inv(root).map(|[member]| member);
    let members: Option<_> = roots.iter().map(member).collect();
    Ok(members.ok_or("the sets differ in too many members")?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = F::of_degree(64)?;
    let ours: BTreeSet<u64> = (1..=10_000).chain([0xdead_beef, u64::MAX]).collect();
    let theirs: BTreeSet<u64> = (4..=10_001).collect();

    // Only their sketch, of 64 bytes, is sent. What the sets share cancels in the sum.
    let mut sums = sketch(&field, &ours);
    field.add_slice(&mut sums, &sketch(&field, &theirs));
    let differences = BTreeSet::from_iter(decode(&field, &sums)?);

    println!("only one side has {differences:?}");
    assert_eq!(differences, &ours ^ &theirs);
    Ok(())
}
