"""Threads, signals, callbacks, pickles, bad input, and the examples."""

import contextlib
import copy
import doctest
import inspect
import io
import itertools
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy.abc import x
from tqdm import tqdm

import ffroot
from ffroot import GF, Curve, prove

# Each would take seconds or more.
LONG: dict[str, Callable[..., object]] = {
    "proof": lambda **options: prove("3*2^2478785+1", **options),
    "equation": lambda **options: GF("p256").solve(range(1, 10000), **options),
    "logarithm": lambda **options: ffroot.discrete_log(9223372036854771239, 5, 7, **options),
    "array": lambda **options: GF("p256").root_many(np.arange(10**6), **options),
    "curve": lambda **options: Curve(GF("p256"), [1, 5]).order(**options),
    "field": lambda **options: GF(3, 9001, **options),
}


def objects() -> list[object]:
    return [
        GF(13),
        GF(2, 8, modulus=0x11D),
        GF(7, 2, "t^2 + 2", integers="mod-p"),
        GF("bn254-fq", 2),
        GF(2**2203 - 1),
        Curve("secp256k1"),
        Curve(GF(103), [2, 3], order=108),
        Curve(GF(2, 4), [1, 2, 0, 0, 3]),
        prove(65537),
        prove(91),
    ]


def test_repr_can_be_pasted_back() -> None:
    for thing in objects():
        assert eval(repr(thing), dict(vars(ffroot))) == thing


def test_pickles_and_copies() -> None:
    for thing in objects():
        twins = [pickle.loads(pickle.dumps(thing, protocol)) for protocol in (0, 5)]
        for twin in [*twins, copy.deepcopy(thing)]:
            assert (twin, hash(twin), repr(twin)) == (thing, hash(thing), repr(thing))
    assert len(set(objects())) == len(objects())


def test_other_processes() -> None:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(GF(13).root, [4, 5]) == [2, None]
        assert pool.map(prove, [7]) == [prove(7)]


def test_threads_share_a_field() -> None:
    field = GF(998244353)

    def has_root(n: int) -> bool:
        return n in field.roots(f"{n}^{n}", n)

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(has_root, [*range(1, 60)] * 3))


@pytest.mark.parametrize("name", LONG)
def test_long_work_lets_another_thread_send_ctrl_c(name: str) -> None:
    # A shell starts a job in the background with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        LONG[name]()


class Stop(Exception):
    pass


def stop(*_: object) -> NoReturn:
    raise Stop


@pytest.mark.parametrize("name", LONG)
def test_an_exception_in_progress_stops_the_work(name: str) -> None:
    with pytest.raises(Stop):
        LONG[name](progress=stop)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_work_that_was_stopped_leaves_no_thread() -> None:
    def threads() -> set[Path]:
        return set(Path("/proc/self/task").iterdir())

    before, deadline = threads(), time.monotonic() + 60
    with pytest.raises(Stop):
        LONG["proof"](progress=stop)
    while threads() - before:
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_an_exception_in_trace_stops_the_work() -> None:
    with pytest.raises(Stop):
        GF(19).root(7, 3, method="sze", trace=stop)


def test_a_callback_runs_on_the_calling_thread_and_may_call_back() -> None:
    seen = set()
    GF(13).root_many([4], progress=lambda *_: seen.add((threading.get_ident(), GF("13").root(4))))
    assert seen == {(threading.get_ident(), 2)}


def test_progress_drives_tqdm() -> None:
    with tqdm(file=io.StringIO()) as bar:
        for progress, count in ((bar, 500), (bar.update, 300)):
            GF(13).root_many(range(count), progress=progress)
            assert (bar.n, bar.total, bar.postfix) == (count, count, "taking roots")
    assert GF(13).root_many([4], progress=tqdm(disable=True)) == ([2], [True])


ANY: Any = ffroot


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: GF(15), ValueError, "composite.*nthroot_mod"),
        (lambda: GF(0), ValueError, "prime"),
        (lambda: GF(-7), ValueError, "prime"),
        (lambda: GF(2, 0), ValueError, "degree"),
        (lambda: GF(2, -1), ValueError, "degree"),
        (lambda: GF(4, 10**30), ValueError, "degree"),
        (lambda: GF(2, 8, modulus=0x100), ValueError, "reducible"),
        (lambda: ANY.GF(7.0), TypeError, "not float"),
        (lambda: GF(2**100000 + 1), ValueError, "limit|bits"),
        (lambda: GF(7).root(4, 0), ValueError, "0|zero"),
        (lambda: GF(7).root(1 << 2**26), ValueError, "limit"),
        (lambda: GF(7).root("(" * 10**5 + "1" + ")" * 10**5), ValueError, "limit|deep|nest"),
        (lambda: GF(7).root("\ud800"), ValueError, "surrogate"),
        (lambda: GF(7).solve([0]), ValueError, "zero"),
        (lambda: GF(7).solve("x^(10^12)"), ValueError, "limit.*nthroot_mod"),
        (lambda: GF(7).solve((x**10**6 + 1) ** 10**6), ValueError, "limit"),
        (lambda: GF(7).solve({2: 1, 0: 3}), TypeError, "not dict"),
        (lambda: GF(7).solve(np.poly1d([1, 2])), TypeError, "not poly1d"),
        (lambda: GF(7).solve(b"x + 1"), TypeError, "not bytes"),
        (lambda: GF(7).root_many("123"), TypeError, "not str"),
        (lambda: GF(7).root_many(itertools.repeat("1" * 2**24)), ValueError, "limit"),
        (lambda: GF("goldilocks").roots(1, 2**32), ValueError, "roots"),
        (lambda: ANY.GF(7).root(4, methd="sze"), TypeError, "methd"),
        (lambda: ANY.GF(7).root(4, method="fast"), ValueError, "auto or sze"),
        (lambda: ANY.GF(7).root(4, progress=True), TypeError, "progress"),
        (lambda: ANY.GF(7).root(4, trace=True), TypeError, "trace"),
        (lambda: ANY.GF(7).generator(factors=3), TypeError, "factors"),
        (lambda: Curve(GF(7)), TypeError, "coefficients"),
        (lambda: Curve("secp256k2"), ValueError, "secp256k1"),
        (lambda: Curve(GF(103), [2, 3], order=100), ValueError, "order"),
        (lambda: Curve("p256").divide((1, 1), 2), ValueError, "not on the curve"),
        (lambda: Curve("p256").divide((1, 1, 1), 2), ValueError, "two coordinates"),
        (lambda: prove(1), ValueError, "at least 2"),
        (lambda: prove("2^2^40"), ValueError, "limit"),
    ],
)
def test_bad_input(call: Callable[[], object], error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        call()


junk = st.recursive(
    st.none() | st.integers(-5, 40) | st.floats() | st.text("012xz+-/(),. \0é", max_size=3),
    lambda items: st.lists(items, max_size=5),
    max_leaves=5,
)


@pytest.mark.filterwarnings("ignore::ffroot.AmbiguousTextWarning")
@given(st.lists(junk, max_size=3))
def test_junk_raises_only_type_or_value_errors(arguments: list[object]) -> None:
    for owner in (ffroot, GF(13), GF(9), Curve(GF(5), [0, 4])):
        for name, call in inspect.getmembers(owner, callable):
            if not name.startswith("_"):
                with contextlib.suppress(TypeError, ValueError):
                    call(*arguments)


def test_a_small_stack_and_an_exit_during_work() -> None:
    program = """
import ffroot, threading
threading.stack_size(1 << 17)
nested = "(1+" * 250 + "1" + ")" * 250
thread = threading.Thread(target=lambda: print(ffroot.GF("p256").element(nested)))
thread.start()
thread.join()
started = threading.Event()
work = lambda: ffroot.prove("3*2^2478785+1", progress=lambda *_: started.set())
threading.Thread(target=work, daemon=True).start()
started.wait()
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "251\n"


def documented() -> Iterator[tuple[str, object]]:
    yield "ffroot", ffroot
    for name in ffroot.__all__:
        item = getattr(ffroot, name)
        yield name, item
        if isinstance(item, type):
            yield from ((f"{name}.{key}", it) for key, it in vars(item).items() if key[0] != "_")


def run_examples(name: str, text: str, names: dict[str, Any]) -> None:
    examples = doctest.DocTestParser().get_doctest(text, names, name, None, None)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(examples)
    assert attempted and not failed


@pytest.mark.parametrize("name", dict(documented()))
def test_each_docstring_has_an_example_that_runs(name: str) -> None:
    run_examples(name, dict(documented())[name].__doc__ or "", vars(ffroot))


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_of_the_manual(page: str) -> None:
    text = (Path(__file__).parents[3] / page).read_text(encoding="utf-8")
    run_examples(page, text.replace("```", "\n"), {})
