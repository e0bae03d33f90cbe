from collections.abc import Callable, Iterable
from typing import (
    Any,
    Literal,
    Protocol,
    SupportsIndex,
    TypeAlias,
    TypedDict,
    final,
    overload,
    type_check_only,
)

from typing_extensions import Self, Unpack

__all__ = [
    "GF",
    "AmbiguousTextWarning",
    "Curve",
    "Verdict",
    "__version__",
    "discrete_log",
    "n_order",
    "nthroot_mod",
    "polynomial_congruence",
    "primitive_root",
    "prove",
    "sqrt_mod",
    "verify",
]
__version__: str

# NumPy, SymPy and tqdm may be missing, so their types are known by what they have.
@type_check_only
class _Array(Protocol):
    @property
    def strides(self) -> object: ...
    @property
    def dtype(self) -> object: ...

@type_check_only
class _Expression(Protocol):
    def as_poly(self) -> object: ...

@type_check_only
class _Bar(Protocol):
    def set_postfix_str(self, s: str, refresh: bool, /) -> object: ...

_Value: TypeAlias = SupportsIndex | str
_Polynomial: TypeAlias = str | Iterable[_Value] | _Expression
_Point: TypeAlias = tuple[int, int]
_GivenPoint: TypeAlias = Iterable[_Value] | str | None
_Verdict: TypeAlias = Literal["prime", "probable-prime", "composite"]
_Progress: TypeAlias = (
    Callable[[str, int, int | None], object] | _Bar | Callable[[float], bool | None] | None
)

@type_check_only
class _Options(TypedDict, total=False):
    factors: Iterable[SupportsIndex] | None
    progress: _Progress
    method: Literal["auto", "sze"] | None
    trace: Callable[[str], object] | None
    strict: bool
    unity: dict[Any, Any] | None

class AmbiguousTextWarning(UserWarning): ...

@overload
def sqrt_mod(
    a: SupportsIndex, p: _Value, all_roots: Literal[False] = False, **options: Unpack[_Options]
) -> int | None: ...
@overload
def sqrt_mod(
    a: SupportsIndex, p: _Value, all_roots: Literal[True], **options: Unpack[_Options]
) -> list[int]: ...
@overload
def sqrt_mod(
    a: SupportsIndex, p: _Value, all_roots: bool, **options: Unpack[_Options]
) -> list[int] | int | None: ...
@overload
def nthroot_mod(
    a: SupportsIndex,
    n: SupportsIndex,
    p: _Value,
    all_roots: Literal[False] = False,
    **options: Unpack[_Options],
) -> int | None: ...
@overload
def nthroot_mod(
    a: SupportsIndex,
    n: SupportsIndex,
    p: _Value,
    all_roots: Literal[True],
    **options: Unpack[_Options],
) -> list[int]: ...
@overload
def nthroot_mod(
    a: SupportsIndex, n: SupportsIndex, p: _Value, all_roots: bool, **options: Unpack[_Options]
) -> list[int] | int | None: ...
def polynomial_congruence(
    expr: _Polynomial, m: _Value, **options: Unpack[_Options]
) -> list[int]: ...
def primitive_root(p: _Value, smallest: bool = True, **options: Unpack[_Options]) -> int | None: ...
def n_order(a: SupportsIndex, n: _Value, **options: Unpack[_Options]) -> int: ...
def discrete_log(
    n: _Value,
    a: SupportsIndex,
    b: SupportsIndex,
    order: SupportsIndex | None = None,
    prime_order: bool | None = None,
    **options: Unpack[_Options],
) -> int: ...

@final
class GF:
    def __new__(
        cls,
        order: _Value,
        degree: SupportsIndex = 1,
        modulus: _Polynomial | SupportsIndex | None = None,
        integers: Literal["mod-p", "elements"] | None = None,
        *,
        progress: _Progress = None,
    ) -> Self: ...
    @property
    def order(self) -> int: ...
    @property
    def characteristic(self) -> int: ...
    @property
    def degree(self) -> int: ...
    @property
    def modulus(self) -> list[int] | None: ...
    def element(self, a: _Value) -> int: ...
    def root(self, a: _Value, n: _Value = 2, **options: Unpack[_Options]) -> int | None: ...
    def roots(self, a: _Value, n: _Value = 2, **options: Unpack[_Options]) -> list[int]: ...
    def count(self, a: _Value, n: _Value = 2, **options: Unpack[_Options]) -> int: ...
    @overload
    def root_many(
        self, values: _Array, n: _Value = 2, **options: Unpack[_Options]
    ) -> tuple[Any, Any]: ...
    @overload
    def root_many(
        self, values: Iterable[_Value], n: _Value = 2, **options: Unpack[_Options]
    ) -> tuple[list[int | None], list[bool]]: ...
    def nonresidue(self, r: _Value = 2, **options: Unpack[_Options]) -> int: ...
    def unity(self, n: _Value, **options: Unpack[_Options]) -> int: ...
    def generator(self, **options: Unpack[_Options]) -> int: ...
    def order_of(self, a: _Value, **options: Unpack[_Options]) -> int: ...
    def log(self, a: _Value, base: _Value, **options: Unpack[_Options]) -> int | None: ...
    def solve(self, f: _Polynomial, **options: Unpack[_Options]) -> list[tuple[int, int]]: ...
    def solve_any(self, f: _Polynomial, **options: Unpack[_Options]) -> tuple[int, int] | None: ...
    def factor(
        self, f: _Polynomial, **options: Unpack[_Options]
    ) -> tuple[int, list[tuple[list[int], int]]]: ...
    def is_irreducible(self, f: _Polynomial, **options: Unpack[_Options]) -> bool: ...
    def __eq__(self, value: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Curve:
    def __new__(
        cls,
        field: GF | str,
        coefficients: Iterable[_Value] | str | None = None,
        order: SupportsIndex | None = None,
    ) -> Self: ...
    @property
    def field(self) -> GF: ...
    @property
    def coefficients(self) -> list[int]: ...
    def point(self, point: _GivenPoint) -> _Point | None: ...
    def order(self, **options: Unpack[_Options]) -> int: ...
    def lift_x(self, x: _Value) -> list[_Point]: ...
    def divide(self, Q: _GivenPoint, n: _Value, **options: Unpack[_Options]) -> list[_Point]: ...
    def is_divisible(self, Q: _GivenPoint, n: _Value, **options: Unpack[_Options]) -> bool: ...
    def __eq__(self, value: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Verdict:
    def __new__(
        cls, verdict: _Verdict, certificate: str | None = None, evidence: str | None = None
    ) -> Self: ...
    @property
    def verdict(self) -> _Verdict: ...
    @property
    def certificate(self) -> str | None: ...
    @property
    def evidence(self) -> str | None: ...
    def __bool__(self) -> bool: ...
    def __eq__(self, value: object, /) -> bool: ...
    def __hash__(self) -> int: ...

def prove(n: _Value, **options: Unpack[_Options]) -> Verdict: ...
def verify(text: str, n: SupportsIndex | None = None, *, progress: _Progress = None) -> bool: ...
