"""Seeded random functions of the subset. They always end, and their values stay small.

Each has the integers m and n, the tuple u, the list v, the dict d and the optional integer o. Its
result holds them all. Indices, divisors and shifts are not guarded, so many calls raise.
"""

from textwrap import indent

PRELUDE = """
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial, reduce
from itertools import count, pairwise, product

from stringpred.errors import InputError

Result = tuple[int, int, tuple[int, ...], list[int], dict[int, int], int | None]

def mix(a: int, b: int = 3, c: int = 5) -> int:
    return 2 * a - b + c

def digits(a: int) -> tuple[int, ...]:
    return () if a <= 0 else (*digits(a // 3), a % 3)

def sums(u: tuple[int, ...]) -> Iterator[int]:
    total = 0
    for a in u:
        if a == 5:
            return
        total += a
        yield total
    yield from u[:1]

@dataclass(frozen=True)
class Point:
    x: int
    y: int = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "y", self.y % 4)

    @property
    def norm(self) -> int:
        return self.x * self.y

class Clock:
    def __init__(self, start: int) -> None:
        self.time = start

    def tick(self, by: int) -> int:
        before, self.time = self.time, self.time + by
        return before
"""

# I is an integer, B a boolean, C a condition, T a tuple and L a list. x is the innermost variable.
LEAVES = {
    "I": ["m", "n", "m", "n", "0", "1", "2", "3", "(-1)", "(-2)", "len(u)", "len(v)"],
    "B": ["(m < n)", "(o is None)", "(o is not None)", "True", "False", "(n in d)"],
    "T": ["u", "u", "tuple(v)", "tuple(d)"],
}
FORMS = {
    "I": """
        (I + I); (I - I); (I * I); (I // I); (I % I); (I // 3); (I % 3); (-I); (I & I); (I | I)
        (I ^ I); (I ** (I % 3)); (I << (I % 5 - 1)); (I >> (I % 5 - 1)); (I + B)
        (I * 10 ** 20 // 7); (I, I)[1]
        T[I]; v[I]; T[-1]; d[I]; len(T); len(d); sum(T); max(T); min(T); max(I, I); min(I, I)
        max(T, default=4); T.index(I); T.count(I); (I if C else I); (I if o is None else o)
        sum(X for x in T); sum(Y for x in T); sum(X for x in T if Y); len(set(T)); sum(d.values())
        len({X for x in T}); mix(I); mix(I, c=I); mix(b=I, a=I); reduce(partial(mix, c=1), T, I)
        Point(I).norm; Point(I, I).y; int(f'{n % 9:b}' + '01' * (I % 3), 2); len(f'{m:b}'[I:])
        int(''.join(str(x & 1) for x in T), 2); sum(x * y for x, y in enumerate(T))
        sum(x - y for x, y in pairwise(T)); sum(x - 2 * y for x, y in zip(T, T, strict=False))
    """,
    "B": """
        (I < I); (I <= I); (I > I); (I >= I); (I == I); (I != I); (I < I <= I); (I == I != I)
        (not C); bool(C)
        (B and B); (B or B); (B and B or B); (I in T); (I not in T); (I in d); (I in range(I % 7))
        (T == T); (T != T); (T < T); (T <= T); (T > T); (v == list(T)); (o == I); (set(T) <= set(T))
        any(Y for x in T); all(Y for x in T); any(Y for x in T if Y); all(Y for x in T if Y)
        (Point(I, I) == Point(I, I)); any(x < y for x in T for y in u)
    """,
    "C": "B; B; B; I; T; (C and C); (C or C)",
    "T": """
        T[I:]; T[:I]; T[I:I]; T[:]; (T + T); (T * (I % 4 - 1)); (I,); (*T, I); (I, *T, I)
        tuple(reversed(T)); tuple(sorted(T)); tuple(sorted(T, key=lambda x: x % 3)); digits(I % 50)
        tuple(range(I % 6)); tuple(range(I % 5 - 2, I % 5)); tuple(sums(T)); tuple(map(mix, T))
        tuple(X for x in T); tuple([X for x in T if Y]); tuple(X + y for y in T for x in u if Y)
        tuple(dict.fromkeys(T)); tuple({X: x for x in T}.values()); (T if C else T)
        tuple(w[0] - 2 * w[1] for w in product(T[:3], repeat=2)); tuple({**d, I: I}.values())
    """,
}
SIMPLE = """
    m = I % 19 - 9; n = I % 19 - 9; m += I % 5; n -= 1; m, n = n, I % 7; n, o = I % 7, n; o = None
    u = T[:6]; u += (I % 7,); v = list(T[:6]); v.append(I % 7); v.extend(T[:2]); v[I] = I % 7
    v[0] += 1; n = v.pop(); d[I % 4] = I % 7; d = dict(enumerate(T[:3])); v[0], v[-1] = v[-1], v[0]
    n = (clock.time + clock.tick(I % 5) - clock.time) % 7; u = tuple(clock.tick(x % 3) for x in u)
"""
RESULT = "return m, n, u, v, d, o"


def options(text):
    return [form.strip() for line in text.splitlines() for form in line.split(";") if form.strip()]


def filled(form, rng, depth, bound=False):
    """Each capital that stands alone becomes an expression. In X and Y, x is bound."""
    padded, parts = f" {form} ", []
    for before, letter, after in zip(padded, form, padded[2:], strict=False):
        if letter in "IBCTXY" and not before.isalnum() and not after.isalnum():
            kind = {"X": "I", "Y": "B"}.get(letter, letter)
            parts.append(expression(kind, rng, depth, bound or letter in "XY"))
        else:
            parts.append(letter)
    return "".join(parts)


def expression(kind, rng, depth, bound):
    if kind in LEAVES and (depth <= 0 or rng.random() < 0.25):
        own = {"I": ["x"], "B": ["(x > 1)", "(u[x] > 0)"], "T": []}[kind]
        return rng.choice(own if bound and own and rng.random() < 0.6 else LEAVES[kind])
    forms = options(FORMS[kind])
    if bound:  # an inner `for x` would hide the outer one
        forms = [form for form in forms if "for y" not in form]
    return filled(rng.choice(forms[:5] if depth <= 0 else forms), rng, depth - 1, bound)


def statement(rng, depth, in_loop):
    def header(form):
        return filled(form, rng, 1)

    def body(loop):
        return indent(block(rng, depth - 1, loop), "    ")

    i = f"i{rng.randrange(10**6)}"
    match rng.randrange(14) if depth else None:
        case 0:
            return f"{header('if C:')}\n{body(in_loop)}"
        case 1:
            parts = [header("if C:"), body(in_loop), header("elif C:"), body(in_loop)]
            return "\n".join([*parts, "else:", body(in_loop)])
        case 2:
            return f"for {rng.choice('mn')} in {header('T')}[:4]:\n{body(True)}"
        case 3:
            return f"{i} = 0\nwhile {i} < 3 and {header('C')}:\n    {i} += 1\n{body(True)}"
        case 4:
            return f"for {i} in count(1):\n    if {i} > 3: break\n{body(True)}\nm += {i}"
        case 5:
            return header(f"if C: {rng.choice(['break', 'continue']) if in_loop else RESULT}")
        case 6:
            return header(
                rng.choice([f"if C: {RESULT}", "assert C or B", "if C and B: raise InputError()"])
            )
    return filled(rng.choice(options(SIMPLE)), rng, 2)


def block(rng, depth, in_loop):
    return "\n".join(statement(rng, depth, in_loop) for _ in range(rng.randint(1, 3)))


def function(name, rng):
    start = "v, d, clock = [2, 0, 1], {0: 1, 2: 3}, Clock(m)\no: int | None = None"
    lines = "\n".join([start, block(rng, 2, False), block(rng, 2, False), RESULT])
    return f"def {name}(m: int, n: int, u: tuple[int, ...]) -> Result:\n{indent(lines, '    ')}\n"


def arguments(rng):
    small = range(-3, 6)
    return [rng.choice(small), rng.choice(small), tuple(rng.choices(small, k=rng.randrange(6)))]
