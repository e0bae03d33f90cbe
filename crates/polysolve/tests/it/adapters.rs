//! The field types of other crates, each in one line.

#[cfg(feature = "ff-0_14")]
#[test]
fn a_field_of_ff() {
    use pasta_curves::Fp;
    use polysolve::ff_core::FfField;

    // (x - 2)^2 (x - 3) (x + 1).
    let poly = [
        -Fp::from(12),
        Fp::from(4),
        Fp::from(9),
        -Fp::from(6),
        Fp::from(1),
    ];
    let roots = polysolve::roots(&FfField::new(), &poly).unwrap();
    assert_eq!(
        roots,
        [(Fp::from(2), 2), (Fp::from(3), 1), (-Fp::from(1), 1)]
    );
}

#[cfg(feature = "ark-0_6")]
#[test]
fn a_field_of_arkworks() {
    use ark_bls12_381::Fr;
    use polysolve::ff_core::ArkField;

    let roots = polysolve::roots(&ArkField::new(), &[-12, 4, 9, -6, 1].map(Fr::from)).unwrap();
    assert_eq!(
        roots,
        [(Fr::from(2), 2), (Fr::from(3), 1), (Fr::from(-1), 1)]
    );
}
