//! tfhe-ntt: products of polynomials modulo a prime that has the roots of unity.

use num_bigint::BigUint;
use tfhe_ntt::{prime32, prime64};

use crate::job::{Job, Reply};

/// The two plans share their methods' names, but no trait.
macro_rules! multiply {
    ($job:ident, $module:ident, $word:ty) => {{
        let p = <$word>::try_from($job.prime()).ok()?;
        let read = |c: &BigUint| <$word>::try_from(c).expect("one word");
        let [f, g] = ["f", "g"].map(|key| Vec::from_iter($job.numbers(key).iter().map(read)));
        // The transform is negacyclic, and may be one term short: the top term wraps, and is put right.
        let len = f.len() + g.len() - 1;
        let size = (len - 1).next_power_of_two();
        let plan = $module::Plan::try_new(size, p)?;
        let times = |a: $word, b: $word| (u128::from(a) * u128::from(b) % u128::from(p)) as $word;
        let transform = |f: &[$word]| {
            let mut values = Vec::with_capacity(size + 1);
            values.extend(f);
            values.resize(size, 0);
            plan.fwd(&mut values);
            values
        };
        Some($job.time_work(BigUint::from, || {
            let mut product = transform(&f);
            plan.mul_assign_normalize(&mut product, &transform(&g));
            plan.inv(&mut product);
            product[0] = times(f[0], g[0]);
            product.push(times(f[f.len() - 1], g[g.len() - 1]));
            product.truncate(len);
            product
        }))
    }};
}

pub fn run(job: &Job) -> Option<Reply> {
    match job.prime().bits() {
        ..=32 => multiply!(job, prime32, u32),
        _ => multiply!(job, prime64, u64),
    }
}
