"""Random cases modulo any integer, and of orders and logarithms."""

import math
from random import Random

from case import Case, Json
from fields import SMALL_PRIMES, Field, random_prime
from oracle import gp, integers, pari

LEAST_OF = 256
LISTED = 1000
# The largest prime of a base's order. Above 2^28 a logarithm is found by rho.
LOGARITHM_PRIME = 2**32


class Modulus:
    """A product of prime powers, written in one of the ways that let it be factored."""

    def __init__(self, random: Random, largest: int = 2**300, most: int = 4) -> None:
        self.random = random
        self.powers: dict[int, int] = {}
        for _ in range(random.randint(random.random() < 0.99, most)):
            p = random.choice([2, 2, 3, random.choice(SMALL_PRIMES[:9]), random_prime(random)])
            if p <= largest:
                self.powers[p] = random.choice([1, 2, 3, random.randint(1, 2 + 200 // p)])
        self.m = math.prod(p**k for p, k in self.powers.items())
        self.request: Json = {"mod": "*".join(f"{p}^{k}" for p, k in self.powers.items()) or "1"}
        if random.random() < 0.5:
            given = sorted(p for p in self.powers if p > 2**20)[:-1]
            self.request = {"mod": str(self.m), "factors": list(map(str, given))}

    def divisor(self) -> int:
        return math.prod(p ** self.random.randint(0, k) for p, k in self.powers.items())

    def value(self) -> int:
        """Often a multiple of some primes of the modulus, or close to 1 modulo them."""
        x = self.random.randrange(self.m)
        return self.random.choice([x, x, x, x * self.divisor(), x * self.divisor() + 1]) % self.m

    def roots(self, coefficients: list[int]) -> tuple[int, list[str] | None]:
        """How many roots a polynomial has, and the list unless it is long."""
        count, listed = gp.congruence(list(map(list, self.powers.items())), coefficients, LISTED)
        return int(count), list(map(str, integers(listed))) if count <= LISTED else None


def root_modulo(random: Random, _: Field, __: bool) -> Case:
    modulus = Modulus(random)
    m, n = modulus.m, random.choice([2, 2, 3, 4, 6, 8, 9, 16, random.randint(1, 30)])
    a = pow(modulus.value(), random.choice([n, n, n, 1, 2]), m)
    count, roots = modulus.roots([-a] + [0] * (n - 1) + [1])
    if math.gcd(a, m) == 1 and random.random() < 0.3:
        # The units have the same roots for any n of the same class, and -n takes those of 1/a.
        units = math.prod((p - 1) * p ** (k - 1) for p, k in modulus.powers.items())
        n, a = random.choice([(n + units * random.getrandbits(70), a), (-n, pow(a, -1, m))])
    written = str(a + m * random.randint(-1, 1))
    asked = {"op": "root", **modulus.request, "n": str(n), "a": written}
    expected: Json = {"count": str(count)}
    if roots is not None and random.random() < 0.5:
        asked["all"], expected["roots"] = True, roots
    if count > LEAST_OF:
        return Case(asked, expected, ("root", lambda x: int(x) < m and pow(int(x), n, m) == a))
    return Case(asked, {**expected, "root": roots[0] if roots else None})


def solve_modulo(random: Random, _: Field, __: bool) -> Case:
    """Factors that agree to many digits, scaled and then disturbed in the last digits."""
    while True:
        modulus = Modulus(random)
        centre, x = modulus.value(), pari("'x")
        f = random.choice([1, 1, modulus.value(), modulus.divisor()]) * x**0
        for _degree in range(random.randint(0, 6)):
            f *= x - random.choice([modulus.value(), centre + modulus.divisor() * modulus.value()])
        noise = random.choice([0, modulus.m // modulus.divisor()])
        coefficients = [c + noise * random.randint(-1, 1) for c in [*integers(f.Vecrev()), 0]]
        count, roots = modulus.roots(coefficients)
        # Between these ffroot would list more roots than are worth comparing.
        if not LISTED < count <= 2**21:
            asked = {"op": "solve", **modulus.request, "coeffs": list(map(str, coefficients))}
            return Case(asked, {"count": str(count), "roots": roots})


def generator_modulo(random: Random, _: Field, __: bool) -> Case:
    modulus = Modulus(random, 2**70, random.choice([1, 1, 2]))
    if random.random() < 0.3:
        modulus.m *= 2
        modulus.request["mod"] = f"2*{modulus.request['mod']}"
    least = gp.least_primitive_root(list(modulus.powers), modulus.m)
    value = None if least < 0 else str(least)
    return Case({"op": "generator", **modulus.request}, {"value": value})


def units_modulo(random: Random, op: str) -> Case:
    modulus = Modulus(random, LOGARITHM_PRIME)
    m, base = modulus.m, modulus.value()
    a = random.choice([pow(base, random.getrandbits(400), m)] * 2 + [modulus.value()])
    asked = {"op": op, **modulus.request, "a": str(base)}
    if op == "log":
        asked.update(base=str(base), a=str(a))
    if math.gcd(base, m) > 1:
        return Case(asked, None)
    powers = list(map(list, modulus.powers.items()))
    value = gp.log_modulo(powers, base, a) if op == "log" else gp.order_modulo(powers, base)
    return Case(asked, {"value": None if value < 0 else str(value)})


def order(random: Random, field: Field, _: bool) -> Case:
    if random.random() < 0.4:
        return units_modulo(random, "order")
    a = field.element()
    if not field.is_factored:
        a = field.power(a, (field.q - 1) // field.divisor())
    asked = {"op": "order", **field.request, "a": field.text(a)}
    if a == 0:
        return Case(asked, None)
    return Case(asked, {"value": str(gp.order_of(field.pari, a, field.primes))})


def log(random: Random, field: Field, _: bool) -> Case:
    if random.random() < 0.4:
        return units_modulo(random, "log")
    bound = LOGARITHM_PRIME if field.bits <= 64 and field.degree == 1 else 2**20
    cofactor = (field.q - 1) // math.lcm(field.divisor(bound), field.divisor(bound))
    base = field.power(field.element(), cofactor)
    a = random.choice(
        [field.power(base, random.randrange(1, field.q))] * 2
        + [field.power(field.element(), cofactor), field.element()]
    )
    asked = {"op": "log", **field.request, "base": field.text(base), "a": field.text(a)}
    if base == 0:
        return Case(asked, None)
    value = gp.log_of(field.pari, base, a, field.primes)
    return Case(asked, {"value": None if value < 0 else str(value)})
