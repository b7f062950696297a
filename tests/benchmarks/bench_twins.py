"""The accelerated twins against pydivsufsort alone, on five families of words.

Each family is measured in a process of its own, so that its peak memory is its
own. Times are CPU time, the best of a few runs, once the compiled code is loaded.
The short word runs ten times in each, so that both sizes meet the same noise.
"""

import argparse
import multiprocessing
import os
import platform
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from pydivsufsort import lempel_ziv_factorization, longest_previous_factor

from stringpred_spec.engines import fast


def fibonacci(n):
    shorter, longer = b"\0", b"\0\1"
    while len(longer) < n:
        shorter, longer = longer, longer + shorter
    return np.array(bytearray(longer[:n]))


def thue_morse(n):
    word = np.zeros(1, np.uint8)
    while len(word) < n:
        word = np.concatenate((word, 1 - word))
    return word[:n]


def four_letters(n):
    return np.random.default_rng(0).integers(0, 4, n, np.uint8)


def english_like(n):
    """Made-up words of 2 to 9 skewed letters, drawn by Zipf's law and parted by spaces."""
    rng = np.random.default_rng(0)

    def zipf(choices, count):
        weights = 1 / np.arange(1, choices + 1)
        return rng.choice(choices, count, p=weights / weights.sum())

    lexicon = [bytes((1 + zipf(26, size)).tolist()) for size in rng.integers(2, 10, 10_000)]
    return np.array(bytearray(b"\0".join(lexicon[i] for i in zipf(len(lexicon), n // 3 + 1))[:n]))


def one_defect(n):
    word = np.zeros(n, np.uint8)
    word[n // 2] = 1
    return word


FAMILIES = {
    "Fibonacci": fibonacci,
    "Thue–Morse": thue_morse,
    "random, 4 letters": four_letters,
    "English-like": english_like,
    "aⁿbaⁿ": one_defect,
}
BASELINE = "pydivsufsort"
SUBJECTS = {
    BASELINE: lambda word, sigma: lempel_ziv_factorization(longest_previous_factor(word)),
    "LZ77": lambda word, sigma: fast.lz77_lengths(word),
    "2-LZ77": lambda word, sigma: fast.aligned_lengths(word, 2),
    "LZP": lambda word, sigma: fast.lzp_run(word, sigma),
    "HDP": lambda word, sigma: fast.hdp_run(word, sigma, 2),
}


def seconds(subject, word, calls):
    sigma = int(word.max()) + 1
    began = time.process_time()
    for _ in range(calls):
        subject(word, sigma)
    return (time.process_time() - began) / calls


def measure(family, n, repeats):
    """By subject, the seconds at n and at n / 10; and the peak memory in MB."""
    word, tenth = FAMILIES[family](n), FAMILIES[family](n // 10)
    fast.lzp_run([0], 1, compiled=True)
    times = {}
    for name, subject in SUBJECTS.items():
        pairs = [(seconds(subject, word, 1), seconds(subject, tenth, 10)) for _ in range(repeats)]
        times[name] = tuple(map(min, zip(*pairs, strict=True)))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return times, peak // (2**20 if sys.platform == "darwin" else 2**10)


def print_table(title, header, rows):
    print(f"\n{title}\n")
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(row) + " |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-n", type=int, default=10**6, help="symbols in each word")
    parser.add_argument("--repeats", type=int, default=7)
    args = parser.parse_args()
    os.environ["OMP_NUM_THREADS"] = "1"  # Idle threads would add CPU time to the baseline.
    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, spawn, max_tasks_per_child=1) as pool:
        pool.submit(fast.lzp_run, [0], 1, compiled=True).result()  # Fill numba's cache.
        results = {
            family: pool.submit(measure, family, args.n, args.repeats).result()
            for family in FAMILIES
        }
    print(f"{platform.machine()}, Python {platform.python_version()}")
    print_table(
        f"CPU seconds for {args.n:,} symbols, and the ratio to pydivsufsort's own LZ77:",
        ["Word", *SUBJECTS, "Peak memory"],
        [
            [
                family,
                *(
                    f"{t:.2g}" + ("" if name == BASELINE else f" ({t / times[BASELINE][0]:.2g}×)")
                    for name, (t, _) in times.items()
                ),
                f"{peak} MB",
            ]
            for family, (times, peak) in results.items()
        ],
    )
    print_table(
        f"The time for {args.n:,} symbols over the time for {args.n // 10:,}:",
        ["Word", *SUBJECTS],
        [
            [family, *(f"{whole / tenth:.1f}×" for whole, tenth in times.values())]
            for family, (times, _) in results.items()
        ],
    )


if __name__ == "__main__":
    main()
