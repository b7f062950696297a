"""Faulty variants of Algorithms 1 to 7 and of appendix F. Each is one edit to a shipped function.

The edits are mistakes that an implementer could make. An edit that no longer fits the source
fails its tests, so a variant cannot go stale unnoticed.
"""

from collections.abc import Callable
from dataclasses import dataclass

from faults.planting import planted
from stringpred import hdp, lzp
from stringpred.aligned_lz77 import aligned_lz77
from stringpred.automata import digits
from stringpred.index import search
from stringpred.lz77 import _match_length, lz77
from stringpred.plurality import predict as plurality_predict
from stringpred.plurality import update as plurality_update
from stringpred.plurality import version_space
from stringpred.slp import dfa_to_slp, level_slp, truncate
from stringpred.slp.binarisation import _bin


@dataclass(frozen=True)
class Fault:
    """`claim` must fail on it. So must a contract, if `breaks_contract`."""

    name: str
    claim: str
    function: Callable
    old: str
    new: str
    breaks_contract: bool = True

    def planted(self):
        return planted(self.function, self.old, self.new)


# fmt: off
FAULTS = {
    "section-3.1": [
        Fault("least-significant-digit-first", "digits-correct",
              digits, "k ** (m - 1 - j)", "k ** j"),
    ],
    "def-4.3": [
        Fault("copy-may-not-overlap", "lz77-is-greedy",
              _match_length, "l + length < len(x)", "l + length < len(x) and i + length < l"),
        Fault("only-the-nearest-sources", "lz77-is-greedy",
              lz77, "for i in range(l)", "for i in range(max(0, l - 3), l)"),
    ],
    "def-b.4": [
        Fault("factor-need-not-be-aligned", "aligned-lz77-is-greedy",
              aligned_lz77, "L % size == 0 and ", ""),
    ],
    "alg-1": [
        Fault("length-bound-doubles-late", "plurality-correct",
              plurality_update, "len(x) >= l", "len(x) > l"),
        Fault("complexity-bound-doubles-late", "plurality-correct",
              plurality_update, "C(x) >= c", "C(x) > c", breaks_contract=False),
        Fault("longest-words-do-not-vote", "plurality-correct",
              version_space, "s.l - len(s.x) + 1", "s.l - len(s.x)", breaks_contract=False),
        Fault("tie-goes-to-the-last-symbol", "plurality-correct",
              plurality_predict, "[0]", "[-1]", breaks_contract=False),
    ],
    "alg-2": [
        Fault("known-block-is-stored-again", "hdp-update-correct",
              hdp.update, "if full in D[j + 1]:", "if False:"),
        Fault("known-block-gets-the-first-index", "hdp-update-correct",
              hdp.update, "D[j + 1].index(full)", "0"),
        Fault("buffer-is-not-emptied", "hdp-update-correct",
              hdp.update, "u[j] = () ", "u[j] = full[1:] "),
    ],
    "alg-3": [
        Fault("buffer-is-ignored", "hdp-predict-correct",
              hdp.versions, "_is_prefix((*u[j], q), D[j + 1][idx])", "q == D[j + 1][idx][0]"),
        Fault("climb-stops-at-level-one", "hdp-predict-correct",
              hdp.versions, "if not V_next:", "if not V_next or j == 1:"),
        Fault("one-vote-for-each-symbol", "hdp-predict-correct",
              hdp.votes, "sum(b == a", "max(b == a", breaks_contract=False),
    ],
    "alg-4": [
        Fault("last-rank-is-skipped", "pattern-range-correct",
              search.pattern_range, "R_start, n - 1", "R_start, n - 2"),
        Fault("extension-must-be-longer", "pattern-range-correct",
              search.pattern_range, "index.lce(i, j) >= L", "index.lce(i, j) > L"),
        Fault("search-includes-the-suffix-itself", "pattern-range-correct",
              search.pattern_range, "R_start + 1, R_limit", "R_start, R_limit",
              breaks_contract=False),
        Fault("first-match-is-passed-over", "pattern-range-correct",
              search.pattern_range, "c >= a", "c > a"),
        Fault("found-symbol-is-not-compared", "pattern-range-correct",
              search.pattern_range, "+ L) != a", "+ L) < a", breaks_contract=False),
        Fault("range-runs-past-the-symbol", "pattern-range-correct",
              search.pattern_range, "c <= a", "c >= a"),
    ],
    "alg-5": [
        Fault("count-is-one-short", "ipc-ipm-correct",
              search.ipc, "r_end - r_start + 1", "r_end - r_start"),
        Fault("rank-is-given-as-position", "ipc-ipm-correct",
              search.ipm, "index.sa(r_start)", "r_start"),
    ],
    "alg-6": [
        Fault("source-zero-is-no-match", "lzp-update-correct",
              lzp.update, "if match is not None:", "if match:"),
        Fault("factor-does-not-grow", "lzp-update-correct",
              lzp.update, "Copy(match, length + 1)", "Copy(match, length)"),
        Fault("only-the-last-symbol-is-matched", "lzp-update-correct",
              lzp.update, "word_length(R) - length", "word_length(R) - 1",
              breaks_contract=False),
    ],
    "alg-7": [
        Fault("tie-goes-to-the-last-symbol", "lzp-predict-correct",
              lzp.predict, "count > best_count", "count >= best_count"),
        Fault("best-count-is-forgotten", "lzp-predict-correct",
              lzp.predict, "best_count = count", "best_count = 0"),
        Fault("context-is-the-whole-history", "lzp-predict-correct",
              lzp.predict, "word_length(R) - length", "0"),
    ],
    "eq-84": [
        Fault("nobody-votes", "lzp-mistake-bound",
              lzp.votes, "ipc(index, pos, a)", "0"),
    ],
    "section-f.1": [
        Fault("halves-are-swapped", "binarisation-bound",
              _bin, "(q_L, q_R)", "(q_R, q_L)"),
        Fault("middle-of-odd-rule-is-lost", "binarisation-bound",
              _bin, "_bin(r[h:]", "_bin(r[-h:]"),
        Fault("no-case-for-one-symbol", "binarisation-bound",
              _bin, "if l == 1:", "if False:", breaks_contract=False),
    ],
    "section-f.2": [
        Fault("cut-is-not-made-relative", "truncation-bound",
              truncate, "n -= length(r[j])", "n -= 1"),
        Fault("path-is-rebuilt-top-down", "truncation-bound",
              truncate, "reversed(whole)", "whole"),
        Fault("rule-of-length-one", "truncation-bound",
              truncate, "if j > 0:", "if True:", breaks_contract=False),
    ],
    "section-f.3": [
        Fault("padding-is-ignored", "dfa-to-slp-bound",
              dfa_to_slp, "(0,) * p", "()"),
        Fault("digits-are-taken-in-reverse", "dfa-to-slp-bound",
              level_slp, "in M.delta[p]", "in M.delta[p][::-1]"),
        Fault("word-is-not-cut", "dfa-to-slp-bound",
              dfa_to_slp, "truncate(level_slp(M, q_star, least), n)",
              "level_slp(M, q_star, least)"),
    ],
}

# These are right on every small word, or never return. Only the proof can reject them.
BEYOND_TESTING = [
    Fault("gives-up-on-long-words", "pattern-range-correct",
          search.pattern_range, "if R_limit == R_start:", "if R_limit == R_start or n > 1000000:"),
    Fault("linear-scan", "pattern-range-correct",
          search.pattern_range, "(left + right) // 2                                # 7", "left"),
    Fault("never-ends", "pattern-range-correct",
          search.pattern_range, "mid - 1                                      # 13", "mid"),
    Fault("count-saturates", "ipc-ipm-correct",
          search.ipc, "    return r_end", "    if r_end - r_start > 65535:\n        return 65536\n"
          "    return r_end"),
]
# fmt: on
