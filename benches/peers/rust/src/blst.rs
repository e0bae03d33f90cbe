//! blst's fields of BLS12-381, through its C interface. Its build picks the ADX assembly.

use std::ops::MulAssign;

use blst::*;
use num_bigint::BigUint;

use crate::job::{Job, Reply, le_bytes, product};

#[derive(Clone, Copy, Default)]
struct Fq(blst_fp);

#[derive(Clone, Copy, Default)]
struct Fr(blst_fr);

pub fn run(job: &Job) -> Option<Reply> {
    let p = job.prime();
    if p == Fr::minus_one().number() + 1u32 && job.task() == "product" {
        return Some(job.time(Fr::new, Fr::number, product));
    }
    if p != Fq::minus_one().number() + 1u32 {
        return None;
    }
    match job.task() {
        "legendre" => Some(job.legendre(Fq::new, Fq::is_square)),
        _ if job.is_extension() => Some(job.time(
            |number| blst_fp2 {
                fp: [number % &p, number / &p].map(|c| Fq::new(&c).0),
            },
            |a: blst_fp2| Fq(a.fp[0]).number() + Fq(a.fp[1]).number() * &p,
            |values| values.iter().filter_map(quadratic_sqrt).collect(),
        )),
        _ => job.run(&p, Fq::new, Fq::number, Fq::sqrt),
    }
}

// SAFETY, for the rest of the file: each pointer is to a whole value of the size that blst.h
// declares, and blst lets a result overlap an operand.

impl Fq {
    fn new(number: &BigUint) -> Self {
        let mut a = Self::default();
        unsafe { blst_fp_from_lendian(&mut a.0, le_bytes(number, 48).as_ptr()) };
        a
    }

    fn minus_one() -> Self {
        let mut a = Self::default();
        unsafe { blst_fp_cneg(&mut a.0, &Self::new(&1u32.into()).0, true) };
        a
    }

    fn number(self) -> BigUint {
        let mut bytes = [0; 48];
        unsafe { blst_lendian_from_fp(bytes.as_mut_ptr(), &self.0) };
        BigUint::from_bytes_le(&bytes)
    }

    fn sqrt(&self) -> Option<Self> {
        let mut root = Self::default();
        unsafe { blst_fp_sqrt(&mut root.0, &self.0) }.then_some(root)
    }

    fn is_square(&self) -> bool {
        unsafe { blst_fp_is_square(&self.0) }
    }
}

impl MulAssign for Fq {
    fn mul_assign(&mut self, other: Self) {
        let a = &raw mut self.0;
        unsafe { blst_fp_mul(a, a, &other.0) }
    }
}

fn quadratic_sqrt(a: &blst_fp2) -> Option<blst_fp2> {
    let mut root = blst_fp2::default();
    unsafe { blst_fp2_sqrt(&mut root, a) }.then_some(root)
}

impl Fr {
    fn new(number: &BigUint) -> Self {
        let (mut a, mut words) = (Self::default(), number.to_u64_digits());
        words.resize(4, 0);
        unsafe { blst_fr_from_uint64(&mut a.0, words.as_ptr()) };
        a
    }

    fn minus_one() -> Self {
        let mut a = Self::default();
        unsafe { blst_fr_cneg(&mut a.0, &Self::new(&1u32.into()).0, true) };
        a
    }

    fn number(self) -> BigUint {
        let mut words = [0; 4];
        unsafe { blst_uint64_from_fr(words.as_mut_ptr(), &self.0) };
        BigUint::from_bytes_le(&words.map(u64::to_le_bytes).concat())
    }
}

impl MulAssign for Fr {
    fn mul_assign(&mut self, other: Self) {
        let a = &raw mut self.0;
        unsafe { blst_fr_mul(a, a, &other.0) }
    }
}
