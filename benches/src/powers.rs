//! The inputs of a root row, and the check of its answers.

use ff_core::internal::{UBig, ubig_words};
use ff_core::{Field, Integer};

use crate::inputs::{Seeded, elements, numbers};
use crate::{Job, Peer, Row};

/// Seeded nonzero n-th powers.
pub struct Powers<'a, F: Field> {
    field: &'a F,
    n: u64,
    /// The powers.
    pub values: Vec<F::Elem>,
}

impl<'a, F: Field> Powers<'a, F> {
    /// `count` of them.
    pub fn new(field: &'a F, n: u64, count: usize) -> Self {
        let roots = Seeded::default().elements(field, count);
        Self {
            field,
            n,
            values: roots.iter().map(|a| field.pow(a, &[n])).collect(),
        }
    }

    /// Times and checks one of our ways to take all the roots.
    pub fn time(
        &self,
        row: &mut Row,
        who: &str,
        roots: impl Fn(&[F::Elem]) -> Vec<Option<F::Elem>>,
    ) {
        let roots = row.time(who, || roots(&self.values));
        row.check(self.has_roots(&Vec::from_iter(roots.into_iter().flatten())));
    }

    /// Times and checks one call for each value.
    pub fn time_calls(&self, row: &mut Row, root: impl Fn(&F::Elem) -> Option<F::Elem>) {
        // Hidden from the compiler, so that no set-up is moved out of the loop.
        let root = std::hint::black_box(&root as &dyn Fn(&F::Elem) -> _);
        self.time(row, "ffroot", |values| values.iter().map(root).collect());
    }

    /// Times the peers, and the limit for any root: one exponentiation by a number of the size
    /// of the field's order.
    pub fn compare(&self, row: &mut Row, peers: &[Peer]) {
        let field = self.field;
        let top_bit = Integer::from_words(field.order()).bits() - 1;
        let exponent = ubig_words(&((UBig::ONE << top_bit) + Seeded::default().number(top_bit)));
        row.time("exponentiation", || {
            Vec::from_iter(self.values.iter().map(|a| field.pow(a, &exponent)))
        });
        let job = Job::in_field("root", field).with("n", &[self.n]);
        let job = job.with("values", &numbers(field, &self.values));
        row.peers(peers, &job, &|answer| {
            self.has_roots(&elements(field, &answer))
        });
    }

    /// Whether these are n-th roots of the values, in order.
    pub fn has_roots(&self, roots: &[F::Elem]) -> bool {
        roots
            .iter()
            .map(|root| self.field.pow(root, &[self.n]))
            .eq(self.values.iter().cloned())
    }
}
