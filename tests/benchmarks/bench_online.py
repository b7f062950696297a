"""`online` on 100,000 symbols: one `predict` and one `update` for each, in CPU time."""

import time

from stringpred_spec import generate, online

N = 100_000


def rate(name, x):
    p, start = online(name, sorted(set(x))), time.process_time()
    for a in x:
        p.predict()
        p.update(a)
    return len(x) / (time.process_time() - start)


def main():
    print("| Symbols a second | LZP | HDP |\n|---|---|---|")
    for word in ("fibonacci", "thue-morse"):
        x = generate(word, N).symbols
        print(f"| {word} | {rate('lzp', x):,.0f} | {rate('hdp', x):,.0f} |")


if __name__ == "__main__":
    main()
