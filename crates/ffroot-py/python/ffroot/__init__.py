"""Roots in finite fields and modulo any integer, of polynomials and on elliptic curves; and
primality proofs.

>>> sqrt_mod(15, 77, all_roots=True)
[13, 20, 57, 64]
>>> GF(2, 8, modulus=0x11B).solve("x^2 + x + 1")
[(188, 1), (189, 1)]
>>> prove("3*2^534 + 1").verdict
'prime'

Anything with `__index__` goes in, and plain ints come out. No root is None or [], and bad input is
a ValueError or a TypeError. Long work releases the GIL, and stops on Ctrl-C.

Where a signature has `**options`, it takes these keywords:

factors
    Primes that are too hard to find: of the modulus, or of q - 1 in a field.
progress
    A tqdm bar, or a function that is called with (stage, done, total) up to 20 times a second.
    The total is None where it is not known.
method
    "auto", the fastest; or "sze", the method of Sze's paper.
trace
    With method="sze", a function that is called with each of the paper's steps, such as print.
strict, unity
    With method="sze": keep within the paper's bounds; and roots of unity to use, by their orders.
"""

from ._ffroot import (
    GF,
    AmbiguousTextWarning,
    Curve,
    Verdict,
    discrete_log,
    n_order,
    nthroot_mod,
    polynomial_congruence,
    primitive_root,
    prove,
    sqrt_mod,
    verify,
)
from ._ffroot import __version__ as __version__

__all__ = [
    "GF",
    "AmbiguousTextWarning",
    "Curve",
    "Verdict",
    "discrete_log",
    "n_order",
    "nthroot_mod",
    "polynomial_congruence",
    "primitive_root",
    "prove",
    "sqrt_mod",
    "verify",
]
