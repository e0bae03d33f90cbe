"""`root_many` on NumPy's arrays, against `root`."""

import sys
from typing import Any

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from ffroot import GF

GOLDILOCKS = GF("goldilocks")
fields = st.sampled_from([GF(2), GF(13), GF(998244353), GOLDILOCKS, GF(2, 64), GF(2**89 - 1)])
dtypes = arrays.integer_dtypes() | arrays.unsigned_integer_dtypes()
shapes = arrays.array_shapes(min_dims=0, max_dims=3, min_side=0, max_side=4)


def check(field: GF, values: Any, n: int = 2) -> None:
    before = values.copy()
    roots, found = field.root_many(values, n)
    expected = [field.root(a, n) for a in values.flat]
    assert type(roots) is type(found) is np.ndarray
    assert roots.shape == found.shape == values.shape
    assert (roots.dtype, found.dtype) == (np.uint64 if field.order <= 2**64 else object, bool)
    assert roots.ravel().tolist() == [root or 0 for root in expected]
    assert found.ravel().tolist() == [root is not None for root in expected]
    assert roots.flags.writeable and np.array_equal(values, before)


@given(fields, arrays.arrays(dtypes, shapes), st.sampled_from([2, 3, -2]))
def test_any_dtype_byte_order_and_shape(field: GF, values: Any, n: int) -> None:
    check(field, values, n)


def test_any_strides() -> None:
    grid = np.arange(-30, 30).reshape(6, 10)
    unaligned = np.frombuffer(bytes(range(81)), np.int64, offset=1)
    records = np.array([(1, 4), (2, 5)], "i1,u8")
    views = [grid.T, grid[::-2, 1::3], grid[:, 0], np.broadcast_to(4, (3, 2)), unaligned]
    for values in [*views, records["f1"], grid.view(np.recarray)]:
        check(GOLDILOCKS, values)


def test_objects_and_nothing() -> None:
    for field in (GOLDILOCKS, GF("p256")):
        check(field, np.array([[1, 3**200], [-(2**63), (2**63 + 1) ** 2]], object))
        check(field, np.array([]))


def test_an_array_of_several_parts() -> None:
    p, values = 65537, np.arange(140_000, dtype=np.uint64)
    reports: list[tuple[str, int, int | None]] = []
    roots, found = GF(p).root_many(values, progress=lambda *report: reports.append(report))
    assert np.array_equal(found, np.isin(values % p, values**2 % p))
    assert np.array_equal(roots[found] ** 2 % p, values[found] % p)
    assert reports == sorted(reports) and reports[-1] == ("taking roots", 140_000, 140_000)


def test_the_method_of_the_paper() -> None:
    roots, found = GF(17).root_many(np.array([2, 3, 16]), method="sze")
    assert (roots.tolist(), found.tolist()) == ([6, 0, 4], [True, False, True])


@pytest.mark.parametrize(
    "values",
    [np.array([4.0]), np.array([True]), np.array([None]), np.ma.masked_less(np.arange(3), 1)],
)
def test_other_arrays_are_refused(values: Any) -> None:
    with pytest.raises(TypeError):
        GOLDILOCKS.root_many(values)


def test_a_number_that_is_no_element_is_refused() -> None:
    with pytest.raises(ValueError):
        GF(2, 8).root_many(np.array([1, 256]))


def test_numpy_is_optional(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(sys.modules, "numpy", None)
    assert GF(13).root_many(range(3)) == ([0, 1, None], [True, True, False])
