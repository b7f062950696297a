"""Sweeps against the literal code, on one worker and on two.

Each row is measured in a process of its own, so that its peak memory is its own. Wall time includes
starting the workers and deciding the bound. CPU time is that of the driver and its workers.
One worker and two take turns, and the targets use their means, since a machine's speed drifts.
"""

import argparse
import multiprocessing
import os
import platform
import random
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from statistics import mean
from typing import NamedTuple

from stringpred_spec import Profile, Settings, words
from stringpred_spec.checkers.sweep import twins
from stringpred_spec.checkers.sweep.conjecture import check_expression, word_tree
from stringpred_spec.checkers.sweep.driver import open_driver
from stringpred_spec.language.expressions import Expression
from stringpred_spec.paper import select
from stringpred_spec.paper.by_id import RULES

EQUATION_84 = "lzp-mistake-bound"


class Cost(NamedTuple):
    cases: int
    wall: float
    cpu: float
    megabytes: float


def by_walk(id, length, jobs):
    (claim,), reach = select([id]), words(1, binary=length, wide=0, symmetry="renaming")
    with open_driver(Settings(jobs=jobs), []) as driver:
        tails = RULES[id].tails
        censuses = {tail: driver.run(twins.walk(tail, reach, Profile.DEEP)) for tail in tails}
    evidence = twins.decide(claim, censuses, reach, Profile.DEEP)
    assert evidence.tightest, evidence
    return evidence.cases


def by_expression(length, jobs):
    expression = Expression("lzp_worst_mistakes(x) <= lzc(x) * (log2(n) + 1)", "ab")
    found = check_expression(expression, word_tree("ab", 1, length), Settings(jobs=jobs))
    assert found.verdict == "checked", found
    return found.evidence.cases


def by_literal_code(length, samples):
    """A uniform sample of the words that a walk to this length visits."""
    (claim,), rng = select([EQUATION_84]), random.Random(0)
    for _ in range(samples):
        number = rng.randrange(1, 2**length)
        assert claim(f"{number:b}".replace("1", "a").replace("0", "b"))
    return samples


def timed(work, *arguments):
    select([EQUATION_84])  # loading the claims is no part of any rate
    start, cpu = time.perf_counter(), time.process_time()
    cases = work(*arguments)
    wall, cpu = time.perf_counter() - start, time.process_time() - cpu
    own, workers = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    peak = max(own.ru_maxrss, workers.ru_maxrss) / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(cases, wall, cpu + workers.ru_utime + workers.ru_stime, peak)


def row(title, length, jobs, work, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        cost = pool.submit(timed, work, *arguments).result()
    print(
        f"| {title} | {length} | {jobs} | {cost.cases:,} | {cost.wall:.1f} | {cost.cpu:.1f}"
        f" | {cost.cases / cost.cpu:,.0f} | {cost.megabytes:.0f} |",
        flush=True,
    )
    return cost


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--length", type=int, default=24)
    parser.add_argument("--repeats", type=int, default=3, help="turns of one worker and of two")
    options = parser.parse_args()
    n = options.length
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Sweep | Length | Workers | Cases | Wall s | CPU s | Cases per CPU s | Peak MB |")
    print("|---|---|---|---|---|---|---|---|")
    literal = row("Equation 84, literal code, a sample", n, 1, by_literal_code, n, 2000)
    short, _, *turns = (
        row("Equation 84, walk", length, jobs, by_walk, EQUATION_84, length, jobs)
        for length, jobs in [(n - 8, 1), (n - 4, 1), *[(n, 1), (n, 2)] * options.repeats]
    )
    one, two = (Cost(*map(mean, zip(*turns[i::2], strict=True))) for i in (0, 1))
    row("HDP, k = 2 and 3, walk", n - 4, 1, by_walk, "hdp-mistake-bound-by-blocks", n - 4, 1)
    row("Equation 84, `--expr`", n - 6, 1, by_expression, n - 6, 1)
    faster = (one.cases / one.cpu) / (literal.cases / literal.cpu)
    print("\n| Target | Measured |\n|---|---|")
    print(f"| Equation 84 to length {n} on two cores, within 60 s | {two.wall:.1f} s |")
    print(f"| One worker at 100× the literal rate or more | {faster:,.0f}× |")
    print(f"| Two workers at 1.7× the rate of one or more | {one.wall / two.wall:.2f}× |")
    print(f"| Flat memory: 256 times the words | {one.megabytes / short.megabytes:.2f}× the peak |")


if __name__ == "__main__":
    main()
