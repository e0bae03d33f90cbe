"""Times PARI, python-flint or GMP, as its argument says. The protocol is in docs/development.md."""

import sys
import time
from collections.abc import Callable, Iterable
from itertools import repeat
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")
Reply = tuple[float, Iterable[object]]


class Job:
    def __init__(self, line: str) -> None:
        self.items = dict(pair.split("=") for pair in line.split())
        self.task = self.items["task"]

    def numbers(self, key: str) -> list[int]:
        return [int(text) for text in self.items[key].split(",")]

    def number(self, key: str) -> int:
        return int(self.items[key])

    def time(self, work: Callable[[], T]) -> tuple[float, T]:
        """The fastest pass of `work`, and its result."""
        passes: list[float] = []
        end = time.perf_counter() + float(self.items["budget"])
        while True:
            start = time.perf_counter()
            result = work()
            passes.append(time.perf_counter() - start)
            if time.perf_counter() >= end:
                return min(passes), result


def squares(seconds: float, symbols: Iterable[object]) -> Reply:
    return seconds, [int(symbol == 1) for symbol in symbols]


def with_lengths(factors: Iterable[tuple[list[Any], Any]]) -> list[int]:
    """Each factor's length and then its coefficients, as often as it divides."""
    return [int(n) for g, times in factors for n in [len(g), *g] * int(times)]


class Pari:
    """Each loop is a GP closure, so Python is entered once a pass."""

    DIVIDE = """(curve, p, n, points) -> concat(vector(#points, i,
        my(e = ellinit(curve, p), primes = factor(n), found = [points[i] * Mod(1, p)]);
        for(j = 1, #primes~,
            my(l = primes[j, 1], map = ellxn(e, l));
            for(step = 1, primes[j, 2],
                my(parts = List());
                foreach(found, q,
                    foreach(polrootsmod(map[1] - q[1] * map[2], p), x,
                        foreach(ellordinate(e, x), y,
                            if(ellmul(e, [x, y], l) == q, listput(~parts, [x, y])))));
                found = Vec(parts)));
        found))"""

    # A p-adic root, or a root modulo each prime, is faster than Zn_quad_roots.
    ROOTS_MODULO_2K = """(v, m) -> my(h = m >> 1);
        vector(#v, i, my(r = lift(sqrt(v[i]))); vecsort([r, h - r, h + r, m - r]))"""
    ROOTS_MODULO_PK = "(v, m) -> vector(#v, i, my(r = lift(sqrt(v[i]))); vecsort([r, m - r]))"
    ROOTS_MODULO_PQ = """(v, m) -> vector(#v, i, my(x = sqrt(v[i][1]), y = sqrt(v[i][2]));
        my(r = lift(chinese(x, y)), s = lift(chinese(x, -y)));
        vecsort([r, s, m - r, m - s]))"""

    def __init__(self) -> None:
        import cypari2

        self.gp = cypari2.Pari(size=1 << 30)
        self.gp.default("nbthreads", 1)
        self.version = ".".join(map(str, self.gp.version()))
        data = Path(__file__).parent / "../../target/peers/debian/seadata/usr/share/pari"
        if data.is_dir():
            self.gp.default("datadir", str(data.resolve()))
            self.gp("ellmodulareqn(11)")  # An error, if the tables cannot be read.
        else:
            self.version += " (without seadata)"

    def function(self, source: str) -> Any:
        return self.gp(source.replace("\n", " "))

    def run(self, job: Job) -> Reply:
        if job.task == "congruence":
            return self.congruence(job)
        p = self.gp(job.number("p"))
        if job.task == "log":
            return self.log(job, p)
        if job.task == "divide":
            return self.divide(job, p)
        if job.task == "count":
            pairs = self.gp(job.numbers("curves"))
            orders = self.function("(v, p) -> [ellcard(ellinit(v[i..i+1], p)) | i <- [1..#v], i%2]")
            return job.time(lambda: orders(pairs, p))
        if job.task == "legendre":
            values = self.gp(job.numbers("values"))
            symbols = self.function("(v, p) -> [kronecker(a, p) | a <- v]")
            return squares(*job.time(lambda: symbols(values, p)))
        if job.task == "factor":
            f = self.gp(job.numbers("f")).Polrev()
            seconds, (factors, times) = job.time(lambda: f.factormod(p))
            lists = [list(g.lift().Vecrev()) for g in factors]
            return seconds, with_lengths(zip(lists, times, strict=True))
        read, write = self.conversions(job, p)
        if job.task == "root":
            n, values = job.number("n"), read(job.numbers("values"))
            roots = self.function("v -> sqrt(v)" if n == 2 else f"v -> sqrtn(v, {n})")
            seconds, answer = job.time(lambda: roots(values))
        else:
            seconds, answer = job.time(read(job.numbers("f")).Polrev().polrootsmod)
        return seconds, write(answer)

    def conversions(self, job: Job, p: Any) -> tuple[Any, Any]:
        """Functions from a vector of numbers to one of field elements, and back."""
        if "modulus" not in job.items:
            return self.function(f"v -> Mod(v, {p})"), self.function("v -> lift(v)")
        z = f"ffgen(Mod(Polrev({job.numbers('modulus')}, 'z), {p}))"
        return (
            self.function(
                f"v -> my(z = {z}); [subst(Pol(digits(a, {p})), 'x, z) + 0 * z | a <- v]"
            ),
            self.function(f"v -> [subst(a.pol, 'z, {p}) | a <- v]"),
        )

    def congruence(self, job: Job) -> Reply:
        primes, k = job.numbers("p"), job.number("k")
        if len(primes) == 2:
            form, source = f"[Mod(a, p) | p <- {primes}]", self.ROOTS_MODULO_PQ
        else:
            form = f"a + O({primes[0]}^{k})"
            source = self.ROOTS_MODULO_2K if primes == [2] else self.ROOTS_MODULO_PK
        values = self.gp(f"[{form} | a <- {job.numbers('values')}]")
        roots, m = self.function(source), self.gp(f"vecprod({primes})^{k}")
        seconds, lists = job.time(lambda: roots(values, m))
        return seconds, lists.concat()

    def log(self, job: Job, p: Any) -> Reply:
        values, base = self.gp(job.numbers("values")), self.gp.Mod(job.number("base"), p)
        order = self.gp([p - 1, (p - 1).factor()])
        logs = self.function("(v, base, order) -> [znlog(a, base, order) | a <- v]")
        return job.time(lambda: logs(values, base, order))

    def divide(self, job: Job, p: Any) -> Reply:
        coordinates = job.numbers("points")
        points = self.gp([coordinates[i : i + 2] for i in range(0, len(coordinates), 2)])
        curve, n = self.gp(job.numbers("curve")), job.number("n")
        divide = self.function(self.DIVIDE)
        seconds, parts = job.time(lambda: divide(curve, p, n, points))
        return seconds, [coordinate for part in parts.lift() for coordinate in part]


class Flint:
    def __init__(self) -> None:
        import flint

        self.flint = flint
        flint.ctx.threads = 1
        self.version = str(flint.__version__)

    def run(self, job: Job) -> Reply:
        """Square roots only: polynomials go to the C library, as the wheel lacks its FFT."""
        flint, p, numbers = self.flint, job.number("p"), job.numbers("values")
        if "modulus" in job.items:
            field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(p)(job.numbers("modulus")))
            values = [field([a % p, a // p]) for a in numbers]
        elif p.bit_length() <= 64:
            values = [flint.nmod(a, p) for a in numbers]
        else:
            values = list(map(flint.fmpz_mod_ctx(p), numbers))
        seconds, roots = job.time(lambda: list(map(type(values[0]).sqrt, values)))
        if "modulus" in job.items:
            return seconds, [sum(int(c) * p**i for i, c in enumerate(a.to_list())) for a in roots]
        return seconds, map(int, roots)


class Gmp:
    def __init__(self) -> None:
        import gmpy2

        self.gmp = gmpy2
        self.version = str(gmpy2.mp_version()).removeprefix("GMP ")

    def run(self, job: Job) -> Reply | None:
        if job.task == "power":
            return self.power(job)
        p, values = self.gmp.mpz(job.items["p"]), list(map(self.gmp.mpz, job.numbers("values")))
        if job.task == "legendre":
            return squares(*job.time(lambda: list(map(self.gmp.jacobi, values, repeat(p)))))
        if p % 4 != 3:
            return None
        return job.time(lambda: self.gmp.powmod_base_list(values, (p + 1) // 4, p))

    def power(self, job: Job) -> Reply:
        base, exponent, n = (self.gmp.mpz(job.items[key]) for key in ("base", "exponent", "n"))
        seconds, power = job.time(lambda: self.gmp.powmod(base, exponent, n))
        return seconds, [power]


def main() -> None:
    sys.set_int_max_str_digits(0)
    peers: dict[str, type[Pari | Flint | Gmp]] = {"PARI": Pari, "python-flint": Flint, "GMP": Gmp}
    peer = peers[sys.argv[1]]()
    print(peer.version, flush=True)
    for line in sys.stdin:
        reply = peer.run(Job(line))
        print(f"{reply[0]} {','.join(map(str, reply[1]))}" if reply else "", flush=True)


if __name__ == "__main__":
    main()
