"""Implementations to test the oracle with: plain ones with a switch for each plausible fault.

They share no code with the reference, except where a fault shows only on long words and so needs
the speed of a twin.
"""

import math
import random
from collections import Counter
from itertools import accumulate, pairwise, product

import numpy as np

from stringpred import lzc
from stringpred_spec.engines import fast, solvers
from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle import answer
from stringpred_spec.oracle.cases import Case, cases
from stringpred_spec.oracle.requests import OPS


def text(word):
    letters = {a: chr(i) for i, a in enumerate(sorted(set(word)))}
    return "".join(map(letters.get, word))


def lz77(word, overlap=True, appended=0, window=math.inf):
    x, lengths, i = text(word), [], 0
    while i < len(x):
        low, high = 0, len(x) - i + 1
        while high - low > 1:
            m = min(2 * low + 1, (low + high) // 2)
            found = x.find(x[i : i + m], max(0, i - window), i + (m - 1) * overlap) >= 0
            low, high = (m, high) if found else (low, m)
        lengths.append(min(max(low + appended, 1), len(x) - i))
        i += lengths[-1]
    return lengths


def lz77_capped(word, cap=2**16 - 1):
    return [min(cap, n - i) for n in fast.lz77_lengths(word) for i in range(0, n, cap)]


def klz77(word, k, cut_off=True, aligned=True, levels=64):
    x, lengths, i = text(word), [], 0
    while i < len(x):
        length = 1
        for size in (k**m for m in range(1, levels + 1)):
            block = x[i : i + size]
            if i % size or size > i or (len(block) < size and not cut_off):
                break
            if any(x.startswith(block, j) for j in range(0, i, size if aligned else 1)):
                length = len(block)
        lengths.append(length)
        i += length
    return lengths


def least(tied, word, t):
    return tied[0]


def greatest(tied, word, t):
    return tied[-1]


def repeat_last(tied, word, t):
    return word[t - 1] if t and word[t - 1] in tied else tied[t % len(tied)]


def peek(tied, word, t, after=0, ahead=0):
    a = word[min(t + ahead, len(word) - 1)]
    return a if t >= after and a in tied else tied[0]


def elect(ballots, sigma, choose, word, t):
    votes = Counter(ballots)
    most = max(votes.values(), default=0)
    return choose(sorted(a for a in votes if votes[a] == most) or range(sigma), word, t)


def lzp(word, sigma, choose=least, heard=slice(None), restart=True):
    predictions, ends = [], []
    for t, a in enumerate(word):
        predictions.append(elect([word[j] for j in ends[heard]], sigma, choose, word, t))
        ends = [j + 1 for j in ends if word[j] == a]
        if not ends and (restart or not predictions[-1]):
            ends = [j + 1 for j in range(t) if word[j] == a]
    return predictions


def lzp_narrow(word, sigma, dtype):
    """The first vote of each factor comes from a table of pair counts."""
    predictions = fast.lzp_run(word, sigma).predictions.tolist()
    if len(word) > np.iinfo(dtype).max and sigma <= 4:
        x = np.array(word)
        for start in accumulate(fast.lz77_lengths(word)[:99], initial=0):
            if start + 1 < len(word):
                counts = np.bincount(x[1 : start + 1][x[:start] == x[start]], minlength=sigma)
                predictions[start + 1] = counts.astype(dtype).argmax()
    return predictions


def hdp(word, sigma, k, choose=least, distinct=True, highest=True):
    x, predictions = tuple(word), []
    for t in range(len(x)):
        ballots, size = [], k
        while size <= t and (highest or not ballots):
            begun = x[t - t % size : t]
            blocks = [x[i : i + size] for i in range(0, t - t % size, size)]
            blocks = set(blocks) if distinct else blocks
            ballots = [b[len(begun)] for b in blocks if b[: len(begun)] == begun] or ballots
            size *= k
        predictions.append(elect(ballots, sigma, choose, word, t))
    return predictions


def plurality(word, sigma, measure, k, choose=least, one_length=False):
    C = {"lzc": lzc, "slc": solvers.slc, "ac": lambda x: solvers.ac(x, k)}[measure]
    predictions, c, l = [], 1, 1
    for t in range(len(word)):
        counts = [l - t] if one_length else range(1, l - t + 1)
        tails = [w for n in counts for w in product(range(sigma), repeat=n)]
        ballots = [w[0] for w in tails if C((*word[:t], *w)) <= c]
        predictions.append(elect(ballots, sigma, choose, word, t))
        l *= 2 if t + 1 >= l else 1
        c = max(2 * c, C(word[: t + 1])) if C(word[: t + 1]) >= c else c
    return predictions


def expand(factors, overlap=True):
    x = []
    for entry in factors:
        if isinstance(entry, int):
            x.append(entry)
        elif overlap:
            for i in range(entry[1]):
                x.append(x[entry[0] + i])
        else:
            x += (x[entry[0] : sum(entry)] + [0] * entry[1])[: entry[1]]
    return x


def index(factors, queries, pick=min, end=(), overlap=True):
    x = expand(factors, overlap)
    sa = sorted(range(len(x)), key=lambda i: [*x[i:], *end])

    def matches(i, a):
        return [j for j in range(i) if x[j : j + len(x) - i + 1] == [*x[i:], a]]

    def lce(i, j):
        return [a == b for a, b in zip([*x[i:], -1], [*x[j:], -2], strict=False)].index(False)

    answer = {"ra": x.__getitem__, "sa": sa.__getitem__, "isa": sa.index, "lce": lce}
    answer["ipc"] = lambda i, a: len(matches(i, a))
    answer["ipm"] = lambda i, a: pick(matches(i, a), default=None)
    return [answer[kind](*arguments) for kind, *arguments in queries]


def lzp_step(factors, sigma, symbol, choose=least, find=str.find, same_source=False):
    word = [*expand(factors), symbol]
    x, after = text(word), []
    for i, j in pairwise(accumulate(lz77(word), initial=0)):
        after.append([find(x, x[i:j], 0, j - 1), j - i] if j - i > 1 else word[i])
    if same_source and len(after) == len(factors) and isinstance(factors[-1], list):
        after[-1][0] = factors[-1][0]
    return lzp(word, sigma, choose)[-1], after


def narrowed(op, narrow):
    """The reference, behind a parser that reads each length of a copy into a narrow type."""

    known = {case.id: case for case in cases(op, Profile.QUICK)}

    def function(factors, *rest):
        factors = [[e[0], max(2, narrow(e[1]))] if isinstance(e, list) else e for e in factors]
        request = dict(zip(OPS[op].takes, (factors, *rest), strict=True))
        case = known.get(Case({"op": op, **request}).id)
        reply = case.expected.canonical if case else answer({"id": 0, "op": op, **request})
        if op == "index":
            return reply.get("answers", [0] * len(rest[0]))
        return reply.get("prediction", 0), reply.get("factors", [])

    return function


def by_chance(seed):
    generator = random.Random(seed)
    return lambda tied, word, t: generator.choice(tied)
