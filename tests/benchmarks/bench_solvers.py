"""The exact solvers on their target words, and AC_2 beside dfa-identify.

dfa-identify pins an old python-sat, so it runs in an environment of its own: name that
environment's interpreter with --dfa-identify. Times are CPU seconds.
"""

import argparse
import json
import os
import platform
import subprocess
import sys
import time
from pathlib import Path
from random import Random
from statistics import geometric_mean

from stringpred_spec.engines import solvers

KNOWN = json.loads(
    (Path(__file__).parents[1] / "spec/engines/solvers/known_values.json").read_text()
)
NAMES = {
    "fibonacci": "Fibonacci",
    "thuemorse": "Thue–Morse",
    "perioddoubling": "period-doubling",
    "paperfold": "paperfolding",
}
LONG = {NAMES[row["family"]]: row["word"] for row in KNOWN["binary"] if len(row["word"]) == 256}

PEER = """
import sys, time
from dfa_identify import find_dfa
x = sys.argv[1]
inputs = [tuple(map(int, f"{t:0{(len(x) - 1).bit_length()}b}")) for t in range(len(x))]
start = time.process_time()
M = find_dfa(*([w for w, a in zip(inputs, x) if a == letter] for letter in "ba"))
print(len(M.states()), time.process_time() - start)
"""


def random_words(n, count):
    coins = {seed: Random(seed) for seed in range(1, count + 1)}
    return {
        f"random {n}, seed {seed}": "".join(coin.choice("ab") for _ in range(n))
        for seed, coin in coins.items()
    }


def command(*arguments):
    """The answer of `stringpred measure`, and the time of all its processes from start to end."""
    before = os.times()
    output = subprocess.check_output(
        [sys.executable, "-m", "stringpred_spec", "measure", *arguments, "--json"],
        stderr=subprocess.DEVNULL,
    )
    seconds = sum(os.times()[2:4]) - sum(before[2:4])
    answer = json.loads(output)
    return answer["value"] or f"{answer['lower']} to {answer['upper']}", f"{seconds:.2f}"


def print_table(title, columns, rows):
    print(f"\n{title}\n\n| {' | '.join(columns)} |\n{'|---' * len(columns)}|")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def beside_peer(words, peer):
    ratios = []
    for name, x in words.items():
        start = time.process_time()
        states = solvers.ac(x, 2)
        ours = time.process_time() - start
        if peer is None:
            yield name, states, f"{ours:.2f}", "not run", ""
            continue
        found, theirs = subprocess.check_output([peer, "-c", PEER, x], text=True).split()
        assert int(found) == states, f"dfa-identify finds {found} states for {name}, not {states}"
        ratios.append(float(theirs) / ours)
        yield name, states, f"{ours:.2f}", f"{float(theirs):.2f}", f"{ratios[-1]:.1f}×"
    if ratios:
        yield "geometric mean", "", "", "", f"{geometric_mean(ratios):.1f}×"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dfa-identify", metavar="PYTHON", help="an interpreter that has it")
    peer = parser.parse_args().dfa_identify
    print(f"{platform.machine()}, Python {platform.python_version()}")
    print_table(
        "The smallest binary program of 256 symbols, as a whole command:",
        ["Word", "Edges", "Seconds"],
        ((name, *command("slc", x, "--binary")) for name, x in LONG.items()),
    )
    for_slc = {f"{name} 128": x[:128] for name, x in LONG.items()} | random_words(64, 3)
    print_table(
        "SLC, as a whole command:",
        ["Word", "SLC", "Seconds"],
        ((name, *command("slc", x)) for name, x in for_slc.items()),
    )
    print_table(
        "AC_2, the call alone on both sides:",
        ["Word", "States", "Seconds", "dfa-identify", "Faster by"],
        beside_peer({"Fibonacci 64": LONG["Fibonacci"][:64]} | random_words(48, 4), peer),
    )
    harder = random_words(64, 4) | {"Fibonacci 128": LONG["Fibonacci"][:128]}
    print_table(
        "AC_2 of harder words, as a whole command with `--timeout 40`:",
        ["Word", "States", "Seconds"],
        ((name, *command("ac", x, "--timeout", "40")) for name, x in harder.items()),
    )


if __name__ == "__main__":
    main()
