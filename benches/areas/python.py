"""The Python package beside python-flint: ints or an array go in, and come out, on both sides."""

import random
import sys
import time
from collections.abc import Callable, Iterable
from typing import Any

import flint
import numpy as np

import ffroot

PEER = "python-flint"
SECP256K1 = 2**256 - 2**32 - 977
GOLDILOCKS = 2**64 - 2**32 + 1


def squares(p: int, count: int) -> list[int]:
    seeded = random.Random(1)
    return [seeded.randrange(1, p) ** 2 % p for _ in range(count)]


def measure(row: str, who: str, p: int, values: list[int], work: Callable[[], Any]) -> None:
    """Records the fastest pass of `work`, which must give a root of each of `values`."""
    passes: list[float] = []
    while sum(passes) < (0.05 if "--quick" in sys.argv else 0.5):
        start = time.perf_counter()
        roots: Iterable[int] = work()
        passes.append(time.perf_counter() - start)
    if [int(root) ** 2 % p for root in roots] != values:
        sys.exit(f"{row}: a wrong answer from {who}")
    kind = "peer" if who == PEER else "own"
    print("record", kind, row, who, min(passes) / len(values), sep="\t")


def sqrt_mod(row: str) -> None:
    p, values = SECP256K1, squares(SECP256K1, 256)
    measure(row, "ffroot", p, values, lambda: [ffroot.sqrt_mod(a, p) for a in values])
    # The faster of the peer's two calls counts.
    ring, modulus, fmpz = flint.fmpz_mod_ctx(p), flint.fmpz(p), flint.fmpz
    measure(row, PEER, p, values, lambda: [int(ring(a).sqrt()) for a in values])
    measure(row, PEER, p, values, lambda: [int(fmpz(a).sqrtmod(modulus)) for a in values])


def root_many(row: str) -> None:
    p, values = GOLDILOCKS, squares(GOLDILOCKS, 10**6)
    field, array = ffroot.GF(p), np.array(values, np.uint64)
    measure(row, "ffroot", p, values, lambda: field.root_many(array)[0])
    # The peer gets as many values as it takes in about the same time.
    part, nmod = array[: 2**14], flint.nmod

    def loop() -> Any:
        return np.array([int(nmod(a, p).sqrt()) for a in part.tolist()], np.uint64)

    measure(row, PEER, p, part.tolist(), loop)


ROWS = {"python/sqrt-mod": sqrt_mod, "python/root-many": root_many}

if __name__ == "__main__":
    for row in [row for row in ROWS if row in sys.argv] or ROWS:
        print("record", "version", row, PEER, flint.__version__, sep="\t")
        ROWS[row](row)
