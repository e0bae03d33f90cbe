"""Seeded random fields, most of them small, and many at the edges of a kernel's range."""

import math
from random import Random

from oracle import gp, integers

SMALL_PRIMES = integers(gp.primes(168))
# Where ffroot changes from one field type or kernel to another.
WORD_EDGES = [15, 16, 30, 31, 32, 33, 62, 63, 64, 65]
LIMB_EDGES = [127, 128, 129, 192, 255, 256, 257, 384, 385, 512, 513]
SPECIAL_PRIMES = [
    3329,
    65537,
    8380417,
    998244353,
    2**31 - 1,
    2**31 - 2**27 + 1,
    2**31 - 2**24 + 1,
    5 * 2**55 + 1,
    2**61 - 1,
    2**64 - 2**32 + 1,
    2**127 - 1,
    2 * 3**132 + 1,
    2**224 - 2**96 + 1,
    2**251 + 17 * 2**192 + 1,
    2**255 - 19,
    2**256 - 2**32 - 977,
    2**521 - 1,
]


def smooth_number(random: Random, bits: int) -> int:
    """A number of about `bits` bits, made of high powers of a few primes."""
    primes = random.sample([2, 2, 2, 3, 3, 5, 7, 11, 13, 17, 257, 65537], random.randint(1, 3))
    number = 1
    while number.bit_length() < bits:
        number *= random.choice(primes)
    return number


def some_bits(random: Random) -> int:
    return random.randint(4, random.choices([24, 64, 260, 700], [40, 45, 13, 2])[0])


def random_prime(random: Random) -> int:
    match random.choices(["tiny", "small", "special", "edge", "smooth", "any"], [3, 3, 1, 3, 5, 2])[
        0
    ]:
        case "tiny":
            return random.choice(SMALL_PRIMES[:8])
        case "small":
            return random.choice(SMALL_PRIMES)
        case "special":
            return random.choice(SPECIAL_PRIMES)
        case "edge":
            edge = 2 ** random.choice(WORD_EDGES if random.random() < 0.85 else LIMB_EDGES)
            distance = random.getrandbits(random.choice([0, 4, 12]))
            return int(
                random.choice([gp.precprime(edge - distance), gp.nextprime(edge + distance)])
            )
        case "smooth":
            bits = some_bits(random)
            step = 2 * smooth_number(random, random.randint(bits // 2, bits))
            k = random.getrandbits(max(bits - step.bit_length(), 1)) + 1
            return int(gp.next_multiplier(k, step)) * step + 1
        case _:
            return int(gp.nextprime(random.getrandbits(some_bits(random))))


def random_shape(random: Random) -> tuple[int, int]:
    """A characteristic and a degree."""
    match random.choices(["prime", "binary", "tower", "low"], [12, 2, 3, 3])[0]:
        case "prime":
            return random_prime(random), 1
        case "binary":
            edges = [31, 32, 33, 63, 64, 65, 127, 128, 129, 163, 256]
            return 2, random.choice(
                [random.randint(2, 8), random.randint(2, 24), random.choice(edges)]
            )
        case "tower":
            return random.choice([3, 3, 5, 7, 11, 13]), random.randint(
                2, random.choice([4, 4, 8, 20])
            )
        case _:
            p = random_prime(random)
            return p, random.choice(
                [2, 2, 3, 4, 5, 6] if p < 2**65 else [2, 2, 3] if p < 2**260 else [1]
            )


def random_modulus(random: Random, p: int, degree: int) -> list[int]:
    """A monic irreducible polynomial: sparse with small terms, which has fast paths, or dense."""
    terms = random.choice([1, 2, 4, None])
    while True:
        for _ in range(4 * degree):
            if terms is None:
                modulus = [random.randrange(p) for _ in range(degree)] + [1]
            else:
                modulus = [0] * degree + [1]
                for i in [0, *random.choices(range(degree), k=terms - 1)]:
                    modulus[i] = random.choice([1, -1, random.randint(-12, 12)]) % p
            if gp.is_irreducible(p, modulus):
                return modulus
        terms = None


class Field:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.p, self.degree = random_shape(random)
        self.q: int = self.p**self.degree
        self.bits = self.q.bit_length()
        modulus = random_modulus(random, self.p, self.degree) if self.degree > 1 else []
        self.pari = gp.field(self.p, modulus)
        self.request: dict[str, object] = {"field": str(self.p)}
        if modulus:
            self.request = {"field": f"{self.p}^{self.degree}", "modulus": list(map(str, modulus))}
        primes, is_factored = gp.some_primes(self.q - 1)
        self.primes = integers(primes)
        self.is_factored = bool(is_factored)

    def is_smooth(self, bound: int) -> bool:
        """Whether no prime of q - 1 is above `bound`."""
        return self.is_factored and all(r <= bound for r in self.primes)

    def power(self, a: int, n: int) -> int:
        return pow(a, n, self.p) if self.degree == 1 else int(gp.power(self.pari, a, n))

    def divisor(self, bound: float = math.inf) -> int:
        """A divisor of q - 1 with no prime above `bound`."""
        primes = [r for r in self.primes if r <= bound]
        divisor = 1
        for r in self.random.sample(primes, min(len(primes), self.random.choice([1, 1, 2, 5]))):
            divisor *= math.gcd(self.q - 1, r ** self.random.choice([1, 1, 1, 2, 3, 7, self.bits]))
        return divisor

    def element(self) -> int:
        random, p, q = self.random, self.p, self.q
        match random.choices(["any", "edge", "word", "torsion", "subfield"], [10, 4, 2, 2, 1])[0]:
            case "any":
                return random.randrange(q)
            case "edge":
                return random.choice([0, 1, 2, 3, -1, -2, p - 1, p, p + 1, q // 2, q // 2 + 1]) % q
            case "word":
                return ((1 << 32 * random.randint(0, self.bits // 32)) + random.randint(-2, 1)) % q
            case "torsion":
                return self.power(random.randrange(1, q), (q - 1) // self.divisor())
            case _:
                degree = math.gcd(self.degree, random.randint(1, self.degree))
                return self.power(random.randrange(1, q), (q - 1) // (p**degree - 1))

    def text(self, a: int) -> str:
        """One of the ways to write an element."""
        if self.degree == 1 and self.random.random() < 0.1:
            return str(a + self.p * self.random.choice([-1, 1, -(2**70), 2**70]))
        return hex(a) if self.random.random() < 0.05 else str(a)
