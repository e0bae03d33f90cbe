"""Fields, curves and proofs, against brute force."""

import copy
import itertools
from dataclasses import dataclass
from functools import reduce

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.abc import x

from ffroot import GF, AmbiguousTextWarning, Curve, primitive_root, prove, verify


@dataclass
class Plain:
    """The arithmetic of a small field, on the numbers of its elements."""

    field: GF

    def digits(self, a: int) -> list[int]:
        p = self.field.characteristic
        return [a // p**i % p for i in range(self.field.degree)]

    def number(self, digits: list[int]) -> int:
        p = self.field.characteristic
        return sum(int(c % p * p**i) for i, c in enumerate(digits))

    def add(self, a: int, b: int) -> int:
        return self.number([c + d for c, d in zip(self.digits(a), self.digits(b), strict=True)])

    def mul(self, a: int, b: int) -> int:
        modulus, product = self.field.modulus or [0, 1], [0] * self.field.degree
        for c in reversed(self.digits(a)):
            terms = zip([0, *product[:-1]], modulus, self.digits(b), strict=False)
            product = [shifted - product[-1] * m + c * d for shifted, m, d in terms]
        return self.number(product)

    def power(self, a: int, n: int) -> int:
        return reduce(self.mul, [a] * n, 1)

    def times(self, f: list[int], g: list[int]) -> list[int]:
        product = [0] * (len(f) + len(g) - 1)
        for (i, a), (j, b) in itertools.product(enumerate(f), enumerate(g)):
            product[i + j] = self.add(product[i + j], self.mul(a, b))
        return product

    def at(self, f: list[int], a: int) -> int:
        return reduce(lambda value, c: self.add(self.mul(value, a), c), reversed(f), 0)


fields = st.sampled_from([GF(2), GF(13), GF(37), GF(2, 4), GF(27), GF(5, 2, [2, 4, 1])])
numbers = st.integers(0, 1000)


@given(fields, numbers, st.integers(1, 9))
def test_roots(field: GF, a: int, n: int) -> None:
    a, plain = a % field.order, Plain(field)
    powers = [plain.power(r, n) for r in range(field.order)]
    roots = [r for r, power in enumerate(powers) if power == a]
    assert field.roots(a, n) == roots
    assert field.root(a, n) == min(roots, default=None)
    assert field.count(a, n) == len(roots)
    assert field.root_many(iter([a]), n) == ([min(roots, default=None)], [bool(roots)])
    assert field.roots(a, -n) == [r for r, power in enumerate(powers) if plain.mul(power, a) == 1]


@given(fields, numbers, numbers)
def test_orders_and_logarithms(field: GF, a: int, base: int) -> None:
    a, base, plain = a % field.order, 1 + base % (field.order - 1), Plain(field)
    powers = list(itertools.accumulate([base] * field.order, plain.mul, initial=1))
    order = powers.index(1, 1)
    assert field.order_of(base) == order
    assert field.log(a, base) == (powers.index(a) if a in powers else None)
    assert field.order_of(field.unity(order)) == order
    assert field.order_of(field.generator()) == field.order - 1
    assert order == 1 or field.count(field.nonresidue(order), order) == 0


@given(fields, st.lists(numbers, max_size=6))
def test_equations(field: GF, lower: list[int]) -> None:
    f, plain = [c % field.order for c in lower] + [1], Plain(field)
    solved = field.solve(f)
    assert [r for r, _ in solved] == [r for r in range(field.order) if plain.at(f, r) == 0]
    assert field.solve(plain.times(f, f)) == [(r, 2 * times) for r, times in solved]
    one = field.solve_any(f)
    assert one in solved if solved else one is None


@given(fields, st.lists(numbers, max_size=7), numbers)
def test_factors(field: GF, lower: list[int], leading: int) -> None:
    f = [c % field.order for c in lower] + [1 + leading % (field.order - 1)]
    unit, factors = field.factor(f)
    repeated = [g for g, times in factors for _ in range(times)]
    assert reduce(Plain(field).times, repeated, [unit]) == f
    assert field.is_irreducible(f) == (len(repeated) == 1)
    if field.degree == 1:
        assert all(sympy.Poly(g[::-1], x, modulus=field.order).is_irreducible for g in repeated)


def test_the_ways_to_name_a_field() -> None:
    aes = GF(2, 8, modulus=0x11B)
    assert aes.root(0x53, -1) == 0xCA
    assert aes == GF(256, modulus="z^8+z^4+z^3+z+1") == GF("2^8", modulus=0x11B)
    assert aes == GF(16, 2, [1, 1, 0, 1, 1, 0, 0, 0, 1]) == GF("2", 8, x**8 + x**4 + x**3 + x + 1)
    assert aes != GF(2, 8, modulus=0x11D) == GF(256, modulus="conway")
    assert GF("goldilocks") == GF(2**64 - 2**32 + 1)
    assert GF("bn254-fq", 2).order == GF("bn254-fq").order ** 2


@pytest.mark.parametrize("text", ["2^127 - 1", "secp256k1", "p521", "2^1279 - 1"])
def test_large_fields(text: str) -> None:
    field = GF(text)
    r = field.order // 3
    assert field.roots(r * r) == [r, field.order - r]
    assert field.solve(x - r) == [(r, 1)]


def test_a_trace_is_whole_each_time() -> None:
    first: list[str] = []
    second: list[str] = []
    for steps in (first, second):
        assert GF(19).root(7, 3, method="sze", trace=steps.append) == 4
    assert first and first == second


def test_the_strict_method_asks_for_a_root_of_unity() -> None:
    p = 998244353
    with pytest.raises(ValueError, match="unity="):
        GF(p).generator(method="sze", strict=True)
    generator = primitive_root(p, method="sze", strict=True, unity={119: pow(3, 2**23, p)})
    assert sympy.n_order(generator, p) == p - 1
    with pytest.raises(ValueError, match="sze"):
        primitive_root(p, strict=True)


def test_a_warning_names_the_line_of_the_call() -> None:
    with pytest.warns(AmbiguousTextWarning) as caught:
        assert GF(101).element("010") == 10
    assert [warning.filename for warning in caught] == [__file__]
    # The settings of these tests turn a warning into an exception.
    with pytest.raises(AmbiguousTextWarning):
        GF(101).root("010")


def test_the_readings_of_integers() -> None:
    with pytest.warns(AmbiguousTextWarning):
        assert GF(256, modulus=0x11B).element("0x57 + 0x83") == 0xDA
    assert GF(256, modulus=0x11B, integers="elements").element("0x57 * 0x83") == 0xC1
    assert GF(256, modulus=0x11B, integers="mod-p").element("0x57 + 0x83") == 0


def test_a_copy_keeps_the_name_of_the_generator() -> None:
    assert copy.copy(GF(7, 2, "t^2 + 1")).solve("s - t") == [(7, 1)]


Point = tuple[int, int] | None


def add(first: Point, second: Point, a4: int, p: int) -> Point:
    if first is None or second is None:
        return first or second
    (x1, y1), (x2, y2) = first, second
    if x1 == x2 and (y1 + y2) % p == 0:
        return None
    rise, run = (3 * x1 * x1 + a4, 2 * y1) if x1 == x2 else (y2 - y1, x2 - x1)
    slope = rise * pow(run, -1, p)
    x3 = (slope * slope - x1 - x2) % p
    return x3, (slope * (x1 - x3) - y1) % p


@given(st.sampled_from([5, 7, 13, 29]), numbers, numbers, st.integers(1, 6), numbers)
def test_curves(p: int, a4: int, a6: int, n: int, index: int) -> None:
    if (4 * a4**3 + 27 * a6**2) % p == 0:
        with pytest.raises(ValueError, match="singular"):
            Curve(GF(p), [a4, a6])
        return
    curve = Curve(GF(p), [a4, a6])
    plane = itertools.product(range(p), range(p))
    points = [(u, v) for u, v in plane if (u**3 + a4 * u + a6 - v * v) % p == 0]
    assert curve.order() == len(points) + 1
    assert [point for u in range(p) for point in curve.lift_x(u)] == points
    target = [None, *points][index % (len(points) + 1)]

    def multiple(point: Point) -> Point:
        return reduce(lambda total, term: add(total, term, a4, p), [point] * n)

    parts = [point for point in points if multiple(point) == target]
    assert curve.divide(target, n) == parts
    assert curve.divide(target, n, method="sze") == parts
    assert curve.is_divisible(target, n) == bool(parts)


@given(st.integers(2, 2**64 - 1) | st.integers(2, 1000))
def test_primes_of_one_word(n: int) -> None:
    assert prove(n).verdict == ("prime" if sympy.isprime(n) else "composite")


def test_proofs() -> None:
    n = 3 * 2**534 + 1
    for verdict in (prove(n), prove("3*2^534+1"), prove(n, method="sze")):
        assert verdict and verdict.certificate and verify(verdict.certificate, n)
    text = prove(n).certificate
    assert text and not verify(text.replace(str(n), str(n + 2**534)))
    with pytest.raises(ValueError):
        verify("a proof")
    unproved = prove(GF("secp256k1").order)
    assert (str(unproved), unproved.certificate, bool(unproved)) == ("probable-prime", None, False)
