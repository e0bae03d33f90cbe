//! What no job of ff-dyn reaches or shows.

use crypto_bigint::U256;
use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use ff_core::internal::{cpu, scan};
use ff_core::{Field, Fp, Integer, MontyField, Ring, ct, named};
use ff_dyn::ff_poly::FixedBinaryField;
use ff_dyn::ff_poly::internal::{Carryless, WordJob, WordTables, Words};

use crate::{Result, expect};

/// The carry-less multiplier that the solver gets is the chosen one, and is right bit by bit.
pub fn multiplier() -> Result<()> {
    let field = FixedBinaryField::<1>::of_degree(20)?;
    let tables = field
        .word_tables()
        .and_then(|tables| tables.downcast_ref::<WordTables>());
    tables.ok_or("no tables")?.run(Products)
}

struct Products;

impl WordJob for Products {
    type Output = Result<()>;

    fn run<C: Carryless>(self, words: Words<'_, C>) -> Result<()> {
        expect(
            std::any::type_name::<C>().ends_with("Portable"),
            !cpu::has_clmul(),
        )?;
        let m = words.multiplier;
        let operands = || {
            [0, 1, 1 << 63, u64::MAX]
                .into_iter()
                .chain((0..12).map(scan::mix))
        };
        let (mut sum, mut expected) = (m.zero(), 0);
        for (a, b) in operands().flat_map(|a| operands().map(move |b| (a, b))) {
            sum = m.mul_add(m.join(m.split(sum)), a, b);
            for bit in (0..64).filter(|bit| b >> bit & 1 == 1) {
                expected ^= u128::from(a) << bit;
            }
            expect(m.split(sum), [expected as u64, (expected >> 64) as u64])?;
        }
        Ok(())
    }
}

/// The base point of P-256, through all that uses crypto-bigint, whose limbs follow the target.
pub fn limbs() -> Result<()> {
    let [p, b, x, y] = [
        "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff",
        "5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
        "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
        "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
    ]
    .map(U256::from_be_hex);
    let field = named::P256.typed();
    let element = |value| Fp::<named::P256>::from_uint(value).ok_or("not reduced");
    let (b, x) = (element(&b)?, element(&x)?);
    let root = -ct::sqrt(&field, &(x.pow(3) - 3 * x + b))
        .into_option()
        .ok_or("no root")?;
    expect(root.to_uint(), Some(y))?;
    expect(
        ct::inv(&field, &x).into_option().map(|inverse| inverse * x),
        Some(1.into()),
    )?;
    expect(
        ct::reduce_be_bytes(&field, &[0xff; 70]),
        Fp::from(2).pow(560) - 1,
    )?;

    let params = FixedMontyParams::new_vartime(p.to_odd().into_option().ok_or("p is even")?);
    let theirs = MontyField::<FixedMontyForm<{ U256::LIMBS }>>::new(&params)?;
    let y_form = FixedMontyForm::new(&y, &params);
    expect(theirs.to_integer(&y_form), Integer::from(y))?;
    expect(theirs.from_integer(&y.into())?, y_form)
}
