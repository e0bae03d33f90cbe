"""SymPy's six, against SymPy and brute force."""

import inspect
from collections.abc import Callable
from fractions import Fraction
from math import gcd, prod
from typing import Any

import gmpy2
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.abc import x, y
from sympy.ntheory import residue_ntheory

import ffroot

SIX = [
    "sqrt_mod",
    "nthroot_mod",
    "polynomial_congruence",
    "primitive_root",
    "n_order",
    "discrete_log",
]
SECP256K1 = 2**256 - 2**32 - 977
P, Q = 2**127 - 1, 2**107 - 1
PRIMES = [2, 3, 5, 7, 13, 17, 65537, 998244353, 2**61 - 1]

small_moduli = st.integers(1, 400) | st.sampled_from([512, 729, 1024, 1800, 2401])
moduli = st.lists(st.sampled_from(PRIMES), min_size=1, max_size=3).map(prod)
values = st.integers(-(2**70), 2**70)


def outcome(function: Callable[..., object], *arguments: object) -> object:
    try:
        return function(*arguments)
    except Exception as error:
        return type(error)


def assert_agrees(name: str, *arguments: object) -> None:
    ours = outcome(getattr(ffroot, name), *arguments)
    assert ours == outcome(getattr(residue_ntheory, name), *arguments)
    numbers = ours if isinstance(ours, list) else [ours]
    assert all(type(n) is int or n is None or n is ValueError for n in numbers)


@pytest.mark.parametrize("name", SIX)
def test_the_arguments_are_those_of_sympy(name: str) -> None:
    *ours, options = inspect.signature(getattr(ffroot, name)).parameters.values()
    assert ours == list(inspect.signature(getattr(residue_ntheory, name)).parameters.values())
    assert options.kind is options.VAR_KEYWORD


@given(values, st.integers(1, 12), small_moduli)
def test_roots_by_brute_force(root: int, n: int, m: int) -> None:
    for a in (root, root**n):
        roots = [r for r in range(m) if (r**n - a) % m == 0]
        assert ffroot.nthroot_mod(a, n, m, True) == roots
        assert ffroot.nthroot_mod(a, n, m) == min(roots, default=None)
        if n == 2:
            assert ffroot.sqrt_mod(a, m, True) == roots
            assert ffroot.sqrt_mod(a, m) == min(roots, default=None)


@given(values, st.integers(3, 8), moduli, st.sampled_from([*PRIMES, SECP256K1]))
def test_roots_as_in_sympy(root: int, n: int, m: int, p: int) -> None:
    if gcd(root, m) == 1:
        assert_agrees("sqrt_mod", root**2, m, True)
        assert_agrees("nthroot_mod", root**n, n, m)
    assert_agrees("sqrt_mod", root, p)
    assert_agrees("nthroot_mod", root, n, p, True)


@given(st.lists(st.integers(-30, 30), max_size=6), small_moduli)
def test_polynomials_by_brute_force(coefficients: list[int], m: int) -> None:
    roots = [r for r in range(m) if sum(c * r**i for i, c in enumerate(coefficients)) % m == 0]
    assert ffroot.polynomial_congruence(coefficients, m) == roots
    if any(coefficients[1:]):
        expr = sympy.Add(*(c * x**i for i, c in enumerate(coefficients)))
        for form in (expr, sympy.Poly(expr), str(expr)):
            assert ffroot.polynomial_congruence(form, m) == roots


@given(st.integers(-3, 3000), values, values)
def test_units_as_in_sympy(m: int, a: int, b: int) -> None:
    assert_agrees("primitive_root", m)
    assert_agrees("n_order", a, m)
    if m > 0 and gcd(b, m) == 1:
        assert_agrees("discrete_log", m, pow(b, a, m), b)
        powers = [pow(b, i, m) for i in range(m)]
        expected = powers.index(a % m) if a % m in powers else ValueError
        assert outcome(ffroot.discrete_log, m, a, b) == expected


@pytest.mark.parametrize(
    "call",
    [
        ("sqrt_mod", 4, 1),
        ("sqrt_mod", 4, 1, True),
        ("sqrt_mod", 4, -7),
        ("sqrt_mod", -1, 2),
        ("sqrt_mod", 0, 16, 1),
        ("sqrt_mod", 3, 7, None),
        ("sqrt_mod", 3, 7, True),
        ("sqrt_mod", 4.0, 7),
        ("sqrt_mod", 4, 7.0),
        ("sqrt_mod", "4", 7),
        ("sqrt_mod", None, 7),
        ("sqrt_mod", Fraction(4), 7),
        ("sqrt_mod", x, 7),
        ("nthroot_mod", 9, 1, 7),
        ("nthroot_mod", 9, 1, 7, True),
        ("nthroot_mod", 9, 0, 7),
        ("nthroot_mod", 9, -2, 7),
        ("nthroot_mod", 9, 3, -7),
        ("nthroot_mod", 9, 3, 1),
        ("nthroot_mod", 1, 10**30, 7),
        ("nthroot_mod", pow(12345, 1024, 65537), 1024, 65537),
        ("nthroot_mod", pow(123457, 36, 37 * 73 * 109), 36, 37 * 73 * 109),
        ("polynomial_congruence", x**6 - 2 * x**5 - 35, 6125),
        ("polynomial_congruence", (y - 1) * (y + 3) ** 2, 98),
        ("polynomial_congruence", x**3 + x, 1),
        ("polynomial_congruence", x * y + 1, 7),
        ("polynomial_congruence", x / 2 + 1, 7),
        ("polynomial_congruence", 1.0 * x + 1, 7),
        ("polynomial_congruence", 1 / x + 1, 7),
        ("polynomial_congruence", sympy.sin(x) + 1, 7),
        ("polynomial_congruence", 2**x - 1, 7),
        *[("primitive_root", m) for m in (-7, 0, 1, 2, 3, 4, 8, 40487**2, 2 * 3**50, 2**70, 7.0)],
        ("primitive_root", P * Q),
        ("primitive_root", 17, False),
        *[("n_order", a, m) for a in (-1, 0, 1, 6) for m in (-7, 0, 1, 2, 7, 9)],
        *[("discrete_log", m, 1, 1) for m in (-7, 0, 1, 2)],
        ("discrete_log", 1, 5, 0),
        ("discrete_log", 41, 0, 7),
        ("discrete_log", 41, 3, 2),
        ("discrete_log", 41, 15, 7, 40),
        ("discrete_log", 41, 15, 7, 40, False),
        ("discrete_log", 23, 8, 2, 11, True),
    ],
    ids=str,
)
def test_edges_as_in_sympy(call: tuple[Any, ...]) -> None:
    assert_agrees(*call)


@pytest.mark.parametrize(
    ("call", "ours", "theirs"),
    [
        (("sqrt_mod", 15, 77), 13, 20),
        (("sqrt_mod", 4, 0), ValueError, ZeroDivisionError),
        (("sqrt_mod", True, 7), 1, ValueError),
        (("sqrt_mod", 2, "2^3 - 1"), 3, ValueError),
        (("primitive_root", 50, False), 3, 27),
        (("discrete_log", 8, 4, 2), ValueError, 2),
        (("discrete_log", 41, 15, 7, 2), 3, ValueError),
        (("polynomial_congruence", sympy.Integer(5), 5), ValueError, sympy.GeneratorsNeeded),
        (("polynomial_congruence", sympy.Poly(x - 1, modulus=5), 5), [1], AttributeError),
        (("polynomial_congruence", x**2 + 1, 1), [0], ValueError),
    ],
    ids=str,
)
def test_the_differences_that_the_manual_lists(
    call: tuple[Any, ...], ours: object, theirs: object
) -> None:
    name, *arguments = call
    assert outcome(getattr(ffroot, name), *arguments) == ours
    assert outcome(getattr(residue_ntheory, name), *arguments) == theirs


def test_one_of_very_many_roots() -> None:
    m = prod(sympy.primerange(3, 120))
    for a in range(1000, 1020):
        root = ffroot.sqrt_mod(a * a, m)
        assert root is not None and root <= m // 2 and (root * root - a * a) % m == 0
    root = ffroot.nthroot_mod(1, 2**23, 998244353)
    assert root is not None and pow(root, 2**23, 998244353) == 1
    with pytest.raises(ValueError, match="roots"):
        ffroot.sqrt_mod(0, 2**200, all_roots=True)


@pytest.mark.parametrize("kind", [np.uint8, np.int64, gmpy2.mpz, sympy.Integer, np.array])
def test_anything_with_index_is_an_integer(kind: Any) -> None:
    roots = ffroot.nthroot_mod(kind(5), kind(3), kind(13), all_roots=True)
    assert roots == [7, 8, 11] and type(roots[0]) is int


@given(st.sampled_from([0, 62, 63, 64, 65, 127, 128, 129, 15000]), st.integers(-2, 2))
def test_integers_cross_whole(bits: int, offset: int) -> None:
    for a in (2**bits + offset, offset - 2**bits):
        assert ffroot.nthroot_mod(a, 1, "2^15001") == a % 2**15001


def test_known_factors() -> None:
    assert ffroot.sqrt_mod(9, P * Q, factors=[P]) == 3
    assert ffroot.sqrt_mod(9, f"{P} * {Q}") == 3
    assert ffroot.polynomial_congruence([-5, 1], P * Q, factors={P: 1, Q: 1}) == [5]
    assert ffroot.n_order(2, P * Q, factors=[Q, 77158673929]) == 127 * 107
    assert ffroot.discrete_log(P * Q, 2**999, 2, factors=[Q]) == 999
    with pytest.raises(ValueError, match="11"):
        ffroot.sqrt_mod(9, 35, factors=[11])


def test_an_order_may_have_primes_that_are_not_needed() -> None:
    assert ffroot.discrete_log(P, 2**100, 2, order=127 * 1000003) == 100


def test_the_method_of_the_paper() -> None:
    steps: list[str] = []
    assert ffroot.sqrt_mod(2, 17, method="sze", trace=steps.append) == 6
    assert steps
    assert ffroot.nthroot_mod(7, 3, 19, True, method="sze") == [4, 6, 9]
    assert ffroot.polynomial_congruence(x**2 - 2, 17, method="sze") == [6, 11]
    assert sympy.n_order(ffroot.primitive_root(97, method="sze"), 97) == 96
    with pytest.raises(ValueError, match="prime modulus"):
        ffroot.sqrt_mod(4, 15, method="sze")


def test_a_polynomial_that_was_reduced_by_another_modulus_is_refused() -> None:
    with pytest.raises(ValueError, match="modulo 5"):
        ffroot.polynomial_congruence(sympy.Poly(x - 1, modulus=5), 7)
