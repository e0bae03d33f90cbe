//! ark-ff, with its fields derived as arkworks' curve crates derive them.

use ark_ff::{AdditiveGroup, Field, Fp, Fp2, Fp2Config, MontBackend, MontConfig, MontFp};
use ark_ff::{PrimeField, SmallFp, SmallFpConfig};
use num_bigint::BigUint;

use crate::job::{Job, Reply};

#[derive(MontConfig)]
#[modulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[generator = "7"]
struct Bls381Fr;

#[derive(MontConfig)]
#[modulus = "4002409555221667393417789825735904156556882819939007885332058136124031650490837864442687629129015664037894272559787"]
#[generator = "2"]
struct Bls381Fq;

#[derive(MontConfig)]
#[modulus = "8444461749428370424248824938781546531375899335154063827935233455917409239041"]
#[generator = "22"]
struct Bls377Fr;

#[derive(MontConfig)]
#[modulus = "258664426012969094010652733694893533536393512754914660539884262666720468348340822774968888139573360124440321458177"]
#[generator = "15"]
struct Bls377Fq;

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088696311157297823662689037894645226208583"]
#[generator = "3"]
struct Bn254Fq;

#[derive(MontConfig)]
#[modulus = "115792089237316195423570985008687907853269984665640564039457584007908834671663"]
#[generator = "3"]
struct Secp256k1;

#[derive(MontConfig)]
#[modulus = "28948022309329048855892746252171976963363056481941560715954676764349967630337"]
#[generator = "5"]
struct Pallas;

#[derive(MontConfig)]
#[modulus = "26959946667150639794667015087019630673557916260026308143510066298881"]
#[generator = "22"]
struct P224;

#[derive(MontConfig)]
#[modulus = "3618502788666131213697322783095070105623107215331596699973092056135872020481"]
#[generator = "3"]
struct Stark;

#[derive(MontConfig)]
#[modulus = "2013265921"]
#[generator = "31"]
struct BabyBear;

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct Goldilocks;

#[derive(SmallFpConfig)]
#[modulus = "2013265921"]
#[generator = "31"]
struct SmallBabyBear;

#[derive(SmallFpConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct SmallGoldilocks;

type Mont<C, const N: usize> = Fp<MontBackend<C, N>, N>;
type Fq = Mont<Bls381Fq, 6>;

/// F_p[z] / (z^2 + 1).
struct Bls381Fq2;

impl Fp2Config for Bls381Fq2 {
    type Fp = Fq;
    const NONRESIDUE: Fq = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[Fq] = &[Fq::ONE, Self::NONRESIDUE];

    #[inline(always)]
    fn mul_fp_by_nonresidue_in_place(a: &mut Fq) -> &mut Fq {
        a.neg_in_place()
    }
}

pub fn run(job: &Job) -> Option<Reply> {
    if job.is_extension() {
        return Some(quadratic_sqrt(job));
    }
    let fields = [
        prime::<Mont<Bls381Fr, 4>>,
        prime::<Mont<Bls381Fq, 6>>,
        prime::<Mont<Bls377Fr, 4>>,
        prime::<Mont<Bls377Fq, 6>>,
        prime::<Mont<Bn254Fq, 4>>,
        prime::<Mont<Secp256k1, 4>>,
        prime::<Mont<Pallas, 4>>,
        prime::<Mont<P224, 4>>,
        prime::<Mont<Stark, 4>>,
        prime::<Mont<BabyBear, 1>>,
        prime::<Mont<Goldilocks, 1>>,
        prime::<SmallFp<SmallBabyBear>>,
        prime::<SmallFp<SmallGoldilocks>>,
    ];
    // A word-sized field has two back ends, and the faster one counts.
    fields
        .iter()
        .filter_map(|field| field(job))
        .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
}

fn prime<F: PrimeField>(job: &Job) -> Option<Reply> {
    job.run(&F::MODULUS.into(), |a| F::from(a.clone()), F::into, F::sqrt)
}

fn quadratic_sqrt(job: &Job) -> Reply {
    let p = job.prime();
    job.time(
        |number| Fp2::<Bls381Fq2>::new((number % &p).into(), (number / &p).into()),
        |a: Fp2<Bls381Fq2>| BigUint::from(a.c0) + BigUint::from(a.c1) * &p,
        |values| values.iter().filter_map(Field::sqrt).collect(),
    )
}
