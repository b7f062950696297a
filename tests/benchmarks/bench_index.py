"""The compressed index on words given only as R, and on one that does not compress.

Each word is measured in a process of its own, so that its peak memory is its own. Times are CPU
time. Every query gets a fresh index, and its time is the worst over the places asked.
"""

import argparse
import multiprocessing
import platform
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from random import Random

from stringpred.factors import word_length
from stringpred.index import pattern_range
from stringpred.index.compressed import CompressedIndex, is_greedy_factors, slp_from_factors
from stringpred.lzp import predict, update
from stringpred_spec.engines.huge_words import fibonacci_factors, thue_morse_factors


def incompressible(n):
    from stringpred_spec.engines.fast import (
        lz77_factors,  # keeps numpy out of the measured processes
    )

    return lz77_factors(Random(0).choices((0, 1), k=n))


WORDS = {
    "Fibonacci, 2^30": (fibonacci_factors, 2**30),
    "Thue–Morse, 2^30": (thue_morse_factors, 2**30),
    "Fibonacci, 2^60": (fibonacci_factors, 2**60),
    "Thue–Morse, 2^60": (thue_morse_factors, 2**60),
    "random bits, 4,000": (incompressible, 4000),
}


def seconds(function, *arguments):
    start = time.process_time()
    function(*arguments)
    return time.process_time() - start


def lzp_step(R):
    """Algorithms 7 and 6, each of which builds the index."""
    a = predict(R, (0, 1), CompressedIndex, CompressedIndex.ipc)
    return update(R, a, CompressedIndex, CompressedIndex.ipm)


def measure(R, slow):
    n, last = word_length(R), word_length(R[:-1])
    places = (n // 3, last)

    def worst(query, *rest):
        return max(seconds(query, CompressedIndex(R), i, *rest) for i in places)

    times = {
        "Build": seconds(CompressedIndex, R),
        "RA": worst(CompressedIndex.ra),
        "LCE": worst(CompressedIndex.lce, R[-1].source if n - last > 1 else 0),
        "ISA": worst(CompressedIndex.isa),
        "SA": worst(CompressedIndex.sa),
        "IPC": worst(CompressedIndex.ipc, 0),
        "LZP step": seconds(lzp_step, R),
    }
    extra = {}
    if slow:
        a = predict(R, (0, 1), CompressedIndex, CompressedIndex.ipc)
        extra = {
            "Algorithm 4": seconds(pattern_range, CompressedIndex(R), last, a),
            "Direct IPC": seconds(CompressedIndex(R).ipc, last, a),
            "`is_greedy_factors`": seconds(is_greedy_factors, R),
        }
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak // (2**20 if sys.platform == "darwin" else 2**10)
    return (len(R), len(slp_from_factors(R).rules)), times, extra, megabytes


def show(t):
    return f"{t:.2f} s" if t >= 0.1 else f"{1000 * t:.2g} ms"


def print_table(header, rows):
    print("\n| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |")


def main():
    argparse.ArgumentParser(description=__doc__).parse_args()
    with ProcessPoolExecutor(
        1, multiprocessing.get_context("spawn"), max_tasks_per_child=1
    ) as pool:
        results = {
            name: pool.submit(measure, family(n), n <= 2**30).result()
            for name, (family, n) in WORDS.items()
        }
    print(f"{platform.machine()}, Python {platform.python_version()}")
    _, queries, others, _ = next(iter(results.values()))
    print_table(
        ["Word, n", "z", "Rules", *queries, "Peak memory"],
        [
            [name, *sizes, *map(show, times.values()), f"{peak} MB"]
            for name, (sizes, times, _, peak) in results.items()
        ],
    )
    print_table(
        ["Word, n", *others, "Algorithm 4 / direct IPC"],
        [
            [name, *map(show, t.values()), f"{t['Algorithm 4'] / t['Direct IPC']:.0f}×"]
            for name, (_, _, t, _) in results.items()
            if t
        ],
    )


if __name__ == "__main__":
    main()
