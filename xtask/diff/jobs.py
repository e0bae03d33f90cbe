"""A random case of each `op`. The paper's method is asked only what it can do quickly."""

import math
from random import Random

import congruences
from case import Case, Json
from fields import SMALL_PRIMES, Field, smooth_number
from oracle import gp, integers

# The largest prime of n or of q - 1 that the paper's method is given.
SZE_PRIME = 40
# With at most this many roots, the reply is the least.
LEAST_OF = 256
LISTED = 1000


def request(op: str, field: Field, is_sze: bool, **items: object) -> Json:
    return {"op": op, **field.request, **items, "method": "sze" if is_sze else "auto"}


def strings(vector: object) -> list[str]:
    return list(map(str, integers(vector)))


def root(random: Random, field: Field, is_sze: bool) -> Case:
    q = field.q
    divisor = field.divisor(SZE_PRIME if is_sze else 2**20)
    huge = [
        q - 1,
        q,
        q + 1,
        field.p,
        divisor * random.getrandbits(200) + divisor,
        divisor + 3 * (q - 1),
    ]
    n = random.choice(
        [2, 2, 3, random.randint(1, 24), divisor, divisor, divisor**2, random.choice(huge)]
    )
    n *= random.choice([1] * 7 + [-1])
    a = field.element()
    if random.random() < 0.7:
        a = field.power(a, abs(n))
    if random.random() < 0.003:
        n = 0
    asked = request("root", field, is_sze, n=str(n), a=field.text(a))
    if n == 0:
        return Case(asked, None)
    if n < 0 and a == 0:
        return Case(asked, {"count": "0", "root": None})
    is_listed = math.gcd(n, q - 1) <= LISTED and random.random() < 0.3
    count, listed = gp.nth_roots(field.pari, a, n, LISTED if is_listed else LEAST_OF)
    expected: Json = {"count": str(count)}
    if is_listed:
        asked["all"], expected["roots"] = True, strings(listed)
    if count > LEAST_OF:
        return Case(asked, expected, ("root", lambda x: int(x) < q and field.power(int(x), n) == a))
    return Case(asked, {**expected, "root": str(listed[0]) if count else None})


def nonresidue(random: Random, field: Field, is_sze: bool) -> Case:
    primes = [r for r in field.primes if r <= SZE_PRIME or not is_sze]
    r = random.choice(primes if primes and random.random() < 0.95 else SMALL_PRIMES[:8])
    asked = request("nonresidue", field, is_sze, r=str(r))
    if (field.q - 1) % r:
        return Case(asked, None)
    if field.degree == 1 and not is_sze:
        return Case(asked, {"value": str(gp.least_nonresidue(field.pari, r))})
    return Case(
        asked, {}, ("value", lambda a: int(a) < field.q and gp.is_nonresidue(field.pari, int(a), r))
    )


def of_order(asked: Json, field: Field, n: int) -> Case:
    return Case(
        asked,
        {},
        ("value", lambda a: int(a) < field.q and gp.has_order(field.pari, int(a), n, field.primes)),
    )


def unity(random: Random, field: Field, is_sze: bool) -> Case:
    n = (
        field.divisor(SZE_PRIME if is_sze else math.inf)
        if random.random() < 0.9
        else random.randint(0, 24)
    )
    asked = request("unity", field, is_sze, n=str(n))
    return of_order(asked, field, n) if n and (field.q - 1) % n == 0 else Case(asked, None)


def generator(random: Random, field: Field, is_sze: bool) -> Case:
    if not field.is_factored:
        return unity(random, field, is_sze)
    is_sze = is_sze and field.is_smooth(SZE_PRIME)
    asked = request("generator", field, is_sze)
    if random.random() < 0.3:
        asked["factors"] = strings(
            random.sample(field.primes, random.randint(0, len(field.primes)))
        )
    if field.degree == 1 and not is_sze:
        return Case(asked, {"value": str(gp.least_generator(field.pari, field.primes))})
    return of_order(asked, field, field.q - 1)


def some_factors(random: Random, field: Field, size: int) -> list[tuple[list[int], int]]:
    """Polynomials with exponents, whose product has a degree of about `size`."""
    start, degree = field.element(), random.randint(1, size)

    def linear(constants: list[int]) -> list[tuple[list[int], int]]:
        return [([c, 1], 1) for c in constants]

    match random.choice(
        ["split", "split", "dense", "repeated", "binomial", "progression", "orbit"]
    ):
        case "split":
            return linear([field.element() for _ in range(degree)])
        case "dense":
            return [([field.element() for _ in range(degree)] + [1], 1)]
        case "repeated":
            exponents = [2, 3, 4, 5] + [e for e in (field.p, field.p + 1, field.p**2) if e < 30]
            return [
                (
                    [field.element() for _ in range(random.randint(1, 2))] + [1],
                    random.choice(exponents),
                )
            ]
        case "binomial":
            return [
                ([field.power(start, random.choice([1, degree]))] + [0] * (degree - 1) + [1], 1)
            ]
        case "progression":
            step = random.choice([1, field.element()])
            return linear([(start + i * step) % field.q for i in range(degree)])
        case _:
            return linear(
                [field.power(start, field.p**i) for i in range(min(degree, field.degree))]
            )


def solve(random: Random, field: Field, is_sze: bool) -> Case:
    is_sze = is_sze and field.is_smooth(SZE_PRIME) and field.bits < 130
    largest = 8 if is_sze or field.bits > 64 else 24 if field.degree > 1 else 400
    size = min(random.choices([2, 5, 16, 70, 400], [50, 40, 9, 0.9, 0.1])[0], largest)
    factors = [([field.element() or 1], 1)]
    for _ in range(random.choice([0, 1, 1, 1, 1, 2, 2, 3])):
        factors += some_factors(random, field, size)
    coefficients = gp.expand(field.pari, [list(factor) for factor in factors])
    texts = [field.text(c) for c in integers(coefficients)] + ["0"] * random.choice([0] * 9 + [2])
    if random.random() < 0.003:
        return Case(request("solve", field, is_sze, coeffs=["0"] * len(texts)), None)
    roots = [
        [str(root), int(times)] for root, times in gp.solve_polynomial(field.pari, coefficients)
    ]
    return Case(request("solve", field, is_sze, coeffs=texts), {"roots": roots})


def factor(random: Random, field: Field, _: bool) -> Case:
    largest = 8 if field.bits > 64 else 24 if field.degree > 1 else 200
    size = min(random.choices([2, 5, 16, 70, 200], [20, 40, 35, 4.5, 0.5])[0], largest)
    factors = [([field.element() or 1], 1)]
    for _count in range(random.choice([0, 1, 1, 1, 2, 2, 3, 4])):
        factors += some_factors(random, field, size)
        # Dense factors of one degree often leave irreducible ones of one degree.
        factors += [([field.element() for _ in range(size)] + [1], 1)] * random.randint(0, 1)
    coefficients = gp.expand(field.pari, [list(factor) for factor in factors])
    numbers = integers(coefficients)
    asked = request("factor", field, False, coeffs=[field.text(c) for c in numbers])
    found = [(integers(g), int(times)) for g, times in gp.factors_of(field.pari, coefficients)]
    found.sort(key=lambda factor: (len(factor[0]), factor[0][::-1]))
    degrees = sorted([len(g) - 1, times] for g, times in found)
    match random.choice(["factors"] * 6 + ["degrees", "irreducible"]):
        case "degrees":
            return Case({**asked, "degrees": True}, {"degrees": degrees})
        case "irreducible":
            is_irreducible = degrees == [[len(numbers) - 1, 1]]
            return Case({**asked, "irreducible": True}, {"irreducible": is_irreducible})
        case _:
            listed = [[list(map(str, g)), times] for g, times in found]
            return Case(asked, {"unit": str(numbers[-1]), "factors": listed})


def ec_root(random: Random, field: Field, is_sze: bool) -> Case:
    is_sze = is_sze and field.is_smooth(SZE_PRIME) and field.bits < 64
    length = random.choice([2, 5] if field.p > 3 else [2, 5, 5, 5, 5, 5])
    coefficients = [random.choice([0, 1] + [field.element()] * 4) for _ in range(length)]
    choices = [1, 2, 2, 2, 3, 3, 4]
    if field.bits <= (64 if field.degree == 1 else 12) and random.random() < 0.4:
        choices = (
            [4, 5, 6, 7, 8, 9]
            if is_sze
            else [5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 16, 18, 27, 32, 60]
        )
    n = random.choice(choices) * random.choice([1] * 7 + [-1])
    asked = request(
        "ec-root", field, is_sze, curve=list(map(field.text, coefficients)), n=str(n), point="inf"
    )
    curve = gp.curve(field.pari, coefficients)
    if len(curve) == 0:
        return Case(asked, None)
    point: list[int] = []
    for _ in range(random.choice([0] + [5] * 9)):
        times = random.choice([n, n, n, 1, 2, 3, n * n])
        point = point or integers(
            gp.multiple(field.pari, curve, field.element(), random.getrandbits(1), times)
        )
    if random.random() < 0.01:
        point = [field.element(), field.element()]
    asked["point"] = list(map(field.text, point)) or "inf"
    if not gp.is_on_curve(field.pari, curve, point):
        return Case(asked, None)
    return Case(
        asked, {"points": [strings(part) for part in gp.divide(field.pari, curve, point, n)]}
    )


def some_number(random: Random, bits: int) -> int:
    """A number that is not written in a form: often a prime, or built to pass for one."""
    match random.choice(["any", "prime", "smooth", "square", "carmichael", "pair", "edge"]):
        case "any":
            return random.getrandbits(bits) + 2
        case "prime":
            return int(gp.nextprime(random.getrandbits(bits)))
        case "smooth":
            step = 2 * smooth_number(random, random.randint(bits // 3, bits // 2 + 4))
            k = int(gp.next_multiplier(random.getrandbits(bits // 2) + 1, step))
            return k * step + 1
        case "square":
            return int(gp.nextprime(2 ** (bits // 2)) ** random.choice([2, 2, 3]))
        case "carmichael":
            k = random.getrandbits(min(bits // 3, 24)) + 1
            return int(
                gp.chernick(k, random.choice([1, 2 ** random.randint(0, min(bits // 3, 20))]))
            )
        case "pair":
            step = 2 << bits // 3
            k = int(gp.next_multiplier(random.getrandbits(bits // 8) + 1, step))
            return (k * step + 1) * (int(gp.next_multiplier(k + 1, step)) * step + 1)
        case _:
            return (1 << random.choice([2, 16, 32, 63, 64, 128, bits])) + random.randint(-2, 60)


def prime(random: Random, _: Field, is_sze: bool) -> Case:
    bits = random.randint(4, random.choices([24, 80, 200, 700, 4000], [30, 50, 18, 1.9, 0.1])[0])
    if is_sze or bits > 700 or random.random() < 0.6:
        base = random.choice(
            [2, 2, 2, 3, 5, 7, 13] if is_sze else [2, 2, 2, 3, 5, 6, 10, 12, 101, 65537]
        )
        n = max(int(min(bits, 300 if is_sze else bits) / math.log2(base)), 2)
        step = base**n
        k = random.randrange(1, min(step, 2 ** random.choice([4, 16, 32, 70])))
        if bits <= 700 and random.random() < 0.6:
            k = int(gp.next_multiplier(k, step))
        number, is_sze = k * step + 1, is_sze and k < step
        text = random.choice([f"{k}*{base}^{n}+1", f"{k}*{base}^{n}+1", str(number)])
    else:
        number = some_number(random, bits)
        text = str(number)
    asked = {"op": "prime", "n": text, "method": "sze" if is_sze else "auto"}
    allowed = [str(verdict) for verdict in gp.verdicts(number)]
    if len(allowed) == 1:
        return Case(asked, {"verdict": allowed[0]})
    return Case(asked, {}, ("verdict", lambda verdict: verdict in allowed))


# Each `op`, how its cases are made, and its share of them.
JOBS = {
    "root": (root, 48),
    "nonresidue": (nonresidue, 4),
    "unity": (unity, 5),
    "generator": (generator, 3),
    "solve": (solve, 18),
    "factor": (factor, 6),
    "ec-root": (ec_root, 10),
    "prime": (prime, 12),
    "root-mod": (congruences.root_modulo, 8),
    "solve-mod": (congruences.solve_modulo, 6),
    "generator-mod": (congruences.generator_modulo, 1),
    "order": (congruences.order, 3),
    "log": (congruences.log, 4),
}
