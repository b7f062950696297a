"""Beyond the paper: two families that come close to equation 84. See proofs_notes/tightness.md."""

from fractions import Fraction

from stringpred.sequences import NAMED_SEQUENCES
from stringpred_spec.engines.late import fast
from stringpred_spec.engines.walkers import LzpWalker
from stringpred_spec.language import AtMost, Equal, Table, claim, domain, integers
from stringpred_spec.language.domains.base import every


def _contrary(n: int) -> list[int]:
    """The binary word that contradicts each canonical prediction of LZP."""
    walker, x = LzpWalker(2), []
    node = walker.root
    for _ in range(n):
        a, node = max(enumerate(walker.children(node, (0, 1))), key=lambda child: child[1][1])
        x.append(a)
    return x


def _thue_morse(n: int) -> list[int]:
    return [int(a == 1) for a in NAMED_SEQUENCES["thue-morse"].prefix(n)]


@claim(
    "lzp-mistake-bound-is-nearly-attained",
    refs=["eq-84"],
    over=integers("j", 5, up_to=(10, 14, 17)),
    rests_on=["twin-lzp"],
    code="twin",
)
def lzp_mistake_bound_is_nearly_attained(j: int) -> Equal | AtMost:
    """On 2^j bits that contradict each prediction, LZP uses 1 - 4/j of equation 84 or more."""
    x = _contrary(2**j)
    M, z = fast.lzp_run(x, 2).mistakes, len(fast.lz77_lengths(x))
    return Equal(M, 2**j) and AtMost((1 - Fraction(4, j)) * z * (j + 1), M)


@claim(
    "lzp-mistake-order-is-attained",
    refs=["eq-84", "eq-28"],
    over=every(2, "j", 8, (10, 16, 20)),
    rests_on=["twin-lzp"],
    code="twin",
)
def lzp_mistake_order_is_attained(j: int) -> Equal:
    """For even j ≥ 8, 2^j symbols of Thue–Morse have LZC 2j, and can cost LZP 3j²/4 - 1 mistakes.

    That is under the least lucky tie-break. It is over a third of the bound from j = 10 on.
    """
    x = _thue_morse(2**j)
    found = len(fast.lz77_lengths(x)), fast.lzp_run(x, 2).worst_mistakes
    return Equal(found, (2 * j, 3 * j * j // 4 - 1))


@claim(
    "lzp-mistake-bound-shares",
    refs=["eq-84"],
    over=domain("n up to 2^{}", lambda most: [most], (10, 14, 16)),
    expected="measured",
    code="twin",
)
def lzp_mistake_bound_shares(most: int) -> Table:
    """The share of equation 84 that the least lucky tie-break uses on those two families."""
    rows = []
    for name, family in ("contrary", _contrary), ("Thue–Morse", _thue_morse):
        for j in range(4, most + 1, 2):
            x = family(2**j)
            z, M = len(fast.lz77_lengths(x)), fast.lzp_run(x, 2).worst_mistakes
            share, hdp = round(M / (z * (j + 1)), 3), fast.hdp_run(x, 2, 2).worst_mistakes
            rows.append((name, 2**j, z, M, share, hdp))
    columns = ("word", "n", "LZC", "LZP's mistakes", "share", "HDP's mistakes")
    return Table("Two families against equation 84", columns, tuple(rows))
