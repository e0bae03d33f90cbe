//! Every layer, on a user's rings that implement only the required methods. The tests are here as
//! this crate sees all the algorithms.

use ec_nroot::ff_core::{Element, Field, NotInvertible, PrimeElem, PrimeField64, Ring, laws};
use ec_nroot::ff_poly::PolyRing;
use ec_nroot::polysolve::{self, rth_root};

use crate::brute_force::{self, element};

/// (Z/m)[z] modulo z^k - `top`, where `top` is of lower degree. An element is its number.
#[derive(Clone, Debug)]
struct Own {
    order: [u64; 1],
    m: u64,
    top: Vec<u64>,
    /// F_m, if m is prime.
    prime: Option<PrimeField64>,
}

fn own(m: u64, top: &[u64]) -> Own {
    Own {
        order: [m.pow(top.len() as u32)],
        m,
        top: top.to_vec(),
        prime: PrimeField64::new(m).ok(),
    }
}

impl Own {
    fn digit(&self, a: u64, i: usize) -> u64 {
        (0..i).fold(a, |rest, _| rest / self.m) % self.m
    }

    fn with_digits(&self, digit: impl Fn(usize) -> u64) -> u64 {
        let digits = (0..self.top.len()).rev().map(digit);
        digits.fold(0, |high, c| high * self.m + c % self.m)
    }
}

impl Ring for Own {
    type Elem = u64;

    fn order(&self) -> &[u64] {
        &self.order
    }

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn from_u64(&self, n: u64) -> u64 {
        n % self.characteristic()[0]
    }

    fn from_words(&self, number: &[u64]) -> Option<u64> {
        let (&low, high) = number.split_first().unwrap_or((&0, &[]));
        (low < self.order[0] && high.iter().all(|&word| word == 0)).then_some(low)
    }

    fn to_words(&self, a: &u64, number: &mut [u64]) {
        number.fill(0);
        number.iter_mut().take(1).for_each(|low| *low = *a);
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.with_digits(|i| self.digit(*a, i) + self.digit(*b, i))
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        // The integers modulo a prime, or its power, are free to take m from the default.
        let m = if [13, 121].contains(&self.m) {
            self.characteristic()[0]
        } else {
            self.m
        };
        self.with_digits(|i| self.digit(*a, i) + m - self.digit(*b, i))
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let k = self.top.len();
        (0..k).rev().fold(0, |high, j| {
            let (carry, c) = (self.digit(high, k - 1), self.digit(*b, j));
            self.with_digits(|i| {
                self.digit(high * self.m, i) + carry * self.top[i] + c * self.digit(*a, i)
            })
        })
    }

    fn try_inv(&self, a: &u64) -> Result<u64, NotInvertible> {
        let inverse = (1..self.order[0]).find(|b| self.mul(a, b) == 1);
        inverse.ok_or(NotInvertible::ZERO)
    }
}

impl Field for Own {
    type Prime = PrimeField64;

    fn prime_field(&self) -> &PrimeField64 {
        self.prime.as_ref().unwrap()
    }

    fn coordinate(&self, a: &u64, i: usize) -> PrimeElem<Self> {
        self.prime_field().from_u64(self.digit(*a, i))
    }

    fn from_coordinates(&self, coordinates: &[PrimeElem<Self>]) -> u64 {
        self.with_digits(|i| {
            coordinates
                .get(i)
                .map_or(0, |c| self.prime_field().to_u64(c))
        })
    }
}

/// F_49, F_16, F_27, F_81 and F_13.
fn fields() -> [Own; 5] {
    [
        own(7, &[6, 0]),
        own(2, &[1, 1, 0, 0]),
        own(3, &[2, 1, 0]),
        own(3, &[1, 2, 0, 0]),
        own(13, &[0]),
    ]
}

#[test]
fn the_characteristic_and_the_degree_are_found() {
    // The integers modulo 49 and 16 have the orders of two of the fields.
    let rings = [49, 16, 36, 15, 121].map(|m| own(m, &[0]));
    for ring in fields().into_iter().chain(rings) {
        assert_eq!(
            (ring.characteristic(), ring.degree()),
            (&[ring.m][..], ring.top.len())
        );
    }
    let large = own(4_294_967_291, &[4_294_967_290, 0]);
    assert_eq!(
        (large.characteristic(), large.degree()),
        (&[large.m][..], 2)
    );
}

#[test]
fn x_squared_plus_one_splits_in_f49() {
    let roots = polysolve::roots(&own(7, &[6, 0]), &[1, 0, 1]);
    assert_eq!(roots, Ok(vec![(7, 1), (42, 1)]));
}

#[test]
fn roots_agree_with_brute_force() {
    for f in fields() {
        let (all, polys) = (0..f.order[0], PolyRing::new(&f));
        for a in all.clone() {
            for n in [2, 3, 5] {
                let expected: Vec<u64> = all.clone().filter(|x| f.pow(x, &[n]) == a).collect();
                assert_eq!(rth_root::roots(&f, n, &a), Ok(expected));
            }
            let planted = [a, a, element(&f, a * a + 1), element(&f, 5 * a + 2)];
            let poly = polys.add(&polys.from_roots(&planted), &polys.constant(a % 2));
            let roots = polysolve::roots(&f, &poly)
                .unwrap()
                .into_iter()
                .map(|(x, _)| x);
            assert!(roots.eq(all.clone().filter(|x| polys.eval(&poly, x) == 0)));
        }
        // Long enough for the fast products.
        let many: Vec<u64> = all.clone().cycle().take(8 * f.order[0] as usize).collect();
        let roots = polysolve::roots(&f, &polys.from_roots(&many));
        assert_eq!(roots, Ok(all.map(|x| (x, 8)).collect()));
        brute_force::curves(&f, 3).for_each(|curve| brute_force::check(&curve, [2, 3], 0));
    }
}

#[test]
fn the_laws_hold() {
    fields().iter().for_each(laws::check);
}

#[test]
#[should_panic = "`try_inv` takes"]
fn the_laws_refuse_a_reducible_modulus() {
    laws::check(&own(7, &[1, 0]));
}

#[test]
#[should_panic = "the characteristic is the order of the prime field"]
fn the_laws_refuse_a_wrong_prime_field() {
    let prime = PrimeField64::new(5).ok();
    laws::check(&Own {
        prime,
        ..own(7, &[6, 0])
    });
}

#[test]
#[should_panic = "the operands are in two rings"]
fn elements_under_two_moduli_do_not_mix() {
    let fields = [own(7, &[6, 0]), own(7, &[6, 0]), own(7, &[3, 0])];
    let [a, b, c] = fields.each_ref().map(|field| Element::new(field, 7));
    assert!((a * b + 1).is_zero());
    let _ = a * c;
}
