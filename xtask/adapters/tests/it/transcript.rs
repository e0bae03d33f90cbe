//! Every operation on one field, written down as numbers.

use ec_nroot::{Curve, Point};
use ff_core::{Field, Integer, Ring};
use ff_poly::{FixedExtensionField, Poly, PolyRing};

/// Primes of p - 1, for one field or another, that would take long to find.
const HARD_PRIMES: [u128; 5] = [
    807145746439,
    108140989558681,
    145295143558111,
    108341181769254293,
    539204044132271846773,
];

/// Gives the same element in another form, where its type has one.
pub type Disguise<'a, E> = &'a dyn Fn(&E) -> E;

pub struct Transcript<'a, F: Field> {
    field: &'a F,
    disguise: Disguise<'a, F::Elem>,
    lines: Vec<String>,
}

impl<'a, F: Field<Prime = F>> Transcript<'a, F> {
    pub fn of(field: &'a F, disguise: Disguise<'a, F::Elem>) -> Vec<String> {
        let mut transcript = Self {
            field,
            disguise,
            lines: Vec::new(),
        };
        transcript.arithmetic();
        transcript.roots();
        transcript.group();
        transcript.polynomials();
        transcript.extension();
        transcript.curves();
        transcript.lines
    }

    fn given(&self, n: i64) -> F::Elem {
        (self.disguise)(&self.field.from_i64(n))
    }

    fn note(&mut self, name: &str, value: impl std::fmt::Debug) {
        self.lines.push(format!("{name}: {value:?}"));
    }

    /// Each result must also be in the form that the type's own `==` can compare.
    fn list(&mut self, name: &str, results: impl IntoIterator<Item = F::Elem>) {
        let number = |a: F::Elem| {
            let number = self.field.to_integer(&a);
            assert_eq!(self.field.from_integer(&number), Ok(a), "{name}");
            number
        };
        self.note(name, Vec::from_iter(results.into_iter().map(number)));
    }

    fn points(&mut self, name: &str, points: impl IntoIterator<Item = Point<F::Elem>>) {
        let coordinates = |p: Point<F::Elem>| p.coordinates().map(|(x, y)| [x.clone(), y.clone()]);
        self.list(name, points.into_iter().filter_map(coordinates).flatten());
    }

    fn arithmetic(&mut self) {
        let (f, mut values) = (self.field, [0, 1, -1, 7, i64::MIN].map(|n| self.given(n)));
        self.note("order", f.order());
        for (a, b) in values.iter().zip(values.iter().rev()) {
            self.list(
                "ring",
                [f.add(a, b), f.sub(a, b), f.mul(a, b), f.neg(a), f.double(a)],
            );
            self.list("squares", [0, 1, 40].map(|n| f.square_n(a, n)));
            self.list("powers", [[0, 0], [1, 0], [5, 9]].map(|e| f.pow(a, &e)));
            self.list("inverse", f.inv(a));
            self.note(
                "tests",
                (f.is_zero(a), f.is_one(a), f.legendre(a), f.compare(a, b)),
            );
        }
        self.list("dot", [f.dot(&values, &values)]);
        f.inv_slice(&mut values);
        self.list("inverses", values);
    }

    fn roots(&mut self) {
        let f = self.field;
        let values = Vec::from_iter((-2..18).map(|n| self.given(n)));
        for n in [1, 2, 3, -4] {
            let plan = rth_root::Plan::new(f, n).unwrap();
            self.list("batch", plan.root_many(&values).into_iter().flatten());
            for a in &values[..7] {
                self.list("root", rth_root::root(f, n, a).unwrap());
                self.list("roots", rth_root::roots(f, n, a).unwrap());
                self.list("planned", plan.roots(a).unwrap());
                self.note("count", (plan.count(a), rth_root::is_power(f, n, a)));
            }
        }
        for a in &values[1..7] {
            self.list("sqrt", rth_root::sqrt(f, a));
            self.list("paper", rth_root::sze::roots(f, 2, a, &mut ()).unwrap());
        }
    }

    fn group(&mut self) {
        let (f, units) = (self.field, Integer::from_words(self.field.order()) - 1);
        let primes = HARD_PRIMES.map(Integer::from).into_iter();
        let factors = &Vec::from_iter(primes.filter(|r| (&units % r).is_zero()));
        let generator = rth_root::generator_with(f, factors, &mut ()).unwrap();
        let smooth = units.gcd(8 * 9 * 5 * 7 * 19 * 59);
        let elements = [
            rth_root::nonresidue(f, 2),
            rth_root::unity(f, &smooth),
            rth_root::sze::nonresidue(f, 2, &mut ()),
            rth_root::sze::unity(f, 2, &[], &mut ()),
        ];
        self.list("special", elements.map(Result::unwrap));

        let base = f.pow_integer(&generator, &(&units / &smooth)).unwrap();
        let [generator, power, base] = [generator, f.pow(&base, &[1001]), base];
        self.list("generator", [generator.clone()]);
        let [generator, power, base] = [generator, power, base].map(|a| (self.disguise)(&a));
        let order = |a| rth_root::order_of_with(f, a, factors, &mut ()).unwrap();
        assert_eq!([order(&generator), order(&base)], [units, smooth.clone()]);
        let log = |a| rth_root::log_with(f, &base, a, factors, &mut ()).unwrap();
        assert_eq!(log(&power), Some(Integer::from(1001) % &smooth));
        assert_eq!(log(&generator), None);
    }

    fn polynomials(&mut self) {
        let (f, polys) = (self.field, PolyRing::new(self.field));
        // x (x - 2)^2 (x - 3) (x + 1), with a leading zero.
        let coeffs = [0, -12, 4, 9, -6, 1, 0].map(|c| self.given(c));
        let (roots, multiplicities): (Vec<_>, Vec<_>) =
            polysolve::roots(f, &coeffs).unwrap().into_iter().unzip();
        assert_eq!(roots, [0, 2, 3, -1].map(|x| f.from_i64(x)));
        assert_eq!(multiplicities, [1, 2, 1, 1]);
        self.list("least", polysolve::root(f, &coeffs).unwrap());
        self.note("count", polysolve::count(f, &coeffs));
        self.list(
            "leading",
            [polysolve::linear_factors(f, &coeffs).unwrap().leading],
        );
        // The paper's method takes only what the small primes of p - 1 can tell apart.
        for coeffs in [&coeffs[..], &[0, -1, 0, 1].map(|c| self.given(c))] {
            match polysolve::sze::roots(f, coeffs, &mut ()) {
                Ok(roots) => self.list("paper", roots.into_iter().map(|(root, _)| root)),
                Err(refusal) => self.note("refusal", refusal),
            }
        }

        let points = Vec::from_iter((0..40).map(|x| self.given(x * x - 9)));
        let (short, long) = (Poly::new(f, coeffs.to_vec()), polys.from_roots(&points));
        let (quotient, remainder) = polys.div_rem(&long, &short).unwrap();
        let shifted = polys.taylor_shift(&short, &points[1]);
        let results = [
            polys.square(&long),
            polys.gcd(&long, &short),
            quotient,
            remainder,
            shifted,
        ];
        self.list(
            "polynomials",
            results.into_iter().flat_map(Poly::into_coeffs),
        );
        self.list("values", polys.eval_many(&short, &points));
    }

    fn extension(&mut self) {
        let f = self.field;
        let constant = (self.disguise)(&f.neg(&rth_root::nonresidue(f, 2).unwrap()));
        let modulus = [constant, self.given(0), self.given(1)];
        let quadratic = FixedExtensionField::<_, 2>::new(f, &modulus).unwrap();
        for a in [[0, 0], [1, 0], [-3, 0], [2, 5], [1, 1]].map(|a| a.map(|c| self.given(c))) {
            let root = rth_root::sqrt(&quadratic, &a);
            self.list(
                "quadratic",
                root.into_iter().chain(quadratic.inv(&a)).flatten(),
            );
            self.note("compare", quadratic.compare(&a, &quadratic.one()));
        }
    }

    fn curves(&mut self) {
        // (2, 3) is on y^2 = x^3 - 3x + 7.
        let curve = Curve::short(self.field, self.given(-3), self.given(7)).unwrap();
        let p = curve.point(self.given(2), self.given(3)).unwrap();
        let disguised = |p: &Point<_>| {
            let (x, y) = p.coordinates().unwrap();
            Point::Affine {
                x: (self.disguise)(x),
                y: (self.disguise)(y),
            }
        };
        let (raw, twice) = (disguised(&p), disguised(&curve.mul(2, &p)));
        assert!(curve.contains(&raw) && curve.sub(&p, &raw).is_infinity());
        let halves = ec_nroot::roots(&curve, 2, &twice).unwrap();
        assert!(halves.contains(&p));
        match ec_nroot::sze::roots(&curve, 2, &twice, &mut ()) {
            Ok(by_the_paper) => assert_eq!(by_the_paper, halves),
            Err(refusal) => self.note("refusal", refusal),
        }
        self.points("halves", halves);
        self.points("itself", ec_nroot::root(&curve, 1, &raw).unwrap());
        self.points(
            "law",
            [
                curve.add(&p, &raw),
                curve.neg(&raw),
                curve.mul(u128::MAX, &raw),
            ],
        );
        self.points("lifts", curve.points_at(&self.given(2)).unwrap());
    }
}
