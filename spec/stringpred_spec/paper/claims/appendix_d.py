"""Section D.1: LZP's state, its index, and Algorithms 4 to 7, each against its definition."""

from itertools import product

from stringpred.factors import Copy, Factors, expand, representations
from stringpred.index import Index, NaiveIndex, ipc, ipm, pattern_range
from stringpred.index.patterns import common_extension, pattern_count, pattern_matches, rank
from stringpred.lz77 import lz77, spans
from stringpred.lzp import lzp, predict, update, votes, votes_by_definition
from stringpred.protocol import final_state, winners
from stringpred.words import Symbol, Word, is_prefix
from stringpred_spec.checkers.symbolic.harnesses import Unknowns, on_words
from stringpred_spec.language import Also, AtMost, Equal, Theorem, claim, tightest, words
from stringpred_spec.language.domains.long_words import large_words
from stringpred_spec.paper import lemma_d1
from stringpred_spec.paper.bounds.lzp import query_bound

ANY_INDEX = "on any correct index, and on the naive one up to 10,000 symbols"
_SHORT = words(min_length=1, binary=(5, 8, 11), wide=(3, 4, 6), beyond=24, symmetry="order")


def _probes(x: str) -> list[str]:
    """The letters of x, and one more below, between and above them: all that `a` can be like."""
    return sorted({"", *x, *(a + "+" for a in x)})


def _states(x: str) -> list[Factors]:
    """The lists R for x. Past 8 choices of sources, the first ones stand for the rest."""
    return [R for R, _ in zip(representations(x, lz77(x)), range(8), strict=False)]


def _represents(R: Factors, x: str) -> bool:
    """Section D.1.1, read off the word."""
    factors = spans(lz77(x))
    return len(R) == len(factors) and all(
        entry == x[l]
        if k == 1
        else isinstance(entry, Copy)
        and (entry.length, x[entry.source : entry.source + k]) == (k, x[l : l + k])
        and entry.source < l
        for entry, (l, k) in zip(R, factors, strict=True)
    )


@claim(
    "lzp-state-represents-history",
    refs=["section-d.1.1", "eq-67", "section-4.3"],
    over=words(symmetry="renaming"),
    rests_on=["lzp-update-correct"],
    by=[
        Also(large_words()),
        Theorem("lzp_state_represents_history", f"every word and alphabet, {ANY_INDEX}"),
    ],
)
def lzp_state_represents_history(x: str) -> bool:
    """After x, the list R has a symbol or a source for each greedy factor, and spells x.

    Its bit string decodes to R again.
    """
    predictor = lzp(sorted({"a", *x}))
    R = final_state(predictor, x)
    return (
        _represents(R, x) and expand(R) == tuple(x) and predictor.decode(predictor.encode(R)) == R
    )


@claim(
    "index-queries-correct",
    refs=["section-d.1.2", "eq-68", "eq-69"],
    over=_SHORT,
    by=[Theorem("index_queries_correct", "every list R, up to the limit of 10,000 symbols")],
)
def index_queries_correct(x: str) -> Equal:
    """The ranks are a permutation, and the index built from R answers as the definitions do."""
    index, N = NaiveIndex(_states(x)[0]), list(range(len(x)))
    ranks = [rank(x, i) for i in N]
    return (
        Equal(sorted(ranks), N)
        and Equal([index.ra(i) for i in N], list(x))
        and Equal([index.isa(i) for i in N], ranks)
        and Equal([index.sa(r) for r in ranks], N)
        and Equal(
            [index.lce(i, j) for i in N for j in N],
            [common_extension(x, i, j) for i in N for j in N],
        )
    )


@claim(
    "extensions-are-neighbours",
    refs=["lemma-d.1"],
    over=_SHORT,
    rests_on=["index-queries-correct"],
    by=[lemma_d1.proof("prove_lemmas", "every word and i", lemma_d1.DEFINITIONS)],
)
def extensions_are_neighbours(x: str) -> bool:
    """The suffixes that start with x[i:] have consecutive ranks, from that of x[i:] itself.

    The others among them are longer than x[i:], and sorted by their next symbol.
    """
    n = len(x)
    order = sorted(range(n), key=lambda j: rank(x, j))
    for r, i in enumerate(order):
        extending = [j for j in order if is_prefix(x[i:], x[j:])]
        following = [x[j + n - i] for j in extending[1:]]
        if extending != order[r : r + len(extending)] or following != sorted(following):
            return False
    return True


def _algorithm_4(x: Word, *symbols: Symbol) -> bool:
    index, ranks = NaiveIndex(tuple(x)), [rank(x, j) for j in range(len(x))]
    for i, a in product(range(len(x)), symbols):
        wanted = sorted(ranks[j] for j in pattern_matches(x, i, a))
        found = pattern_range(index, i, a)
        spanned = None if found is None else list(range(found[0], found[1] + 1))
        if spanned != (wanted or None):
            return False
    return True


@claim(
    "pattern-range-correct",
    refs=["alg-4", "lemma-d.1"],
    over=_SHORT,
    rests_on=["extensions-are-neighbours"],
    by=[
        lemma_d1.proof(
            "prove_algorithm_4",
            "every word, i and a; each query is in range, and each loop halves its interval",
            lemma_d1.CODE,
        ),
        on_words(_algorithm_4, (0, 4, 5), ", every i and a", least=1, extra=1),
        Theorem("pattern_range_correct", "every word, i, a and correct index"),
    ],
)
def pattern_range_correct(x: str) -> bool:
    """Algorithm 4 spans exactly the ranks of the suffixes that start with x[i:]a, or gives ⊥."""
    return _algorithm_4(x, *_probes(x))


def _algorithm_5(x: Word, *symbols: Symbol) -> bool:
    index = NaiveIndex(tuple(x))
    for i, a in product(range(len(x)), symbols):
        j, matches = ipm(index, i, a), pattern_matches(x, i, a)
        named = j in matches if matches else j is None
        if not (named and ipc(index, i, a) == pattern_count(x, i, a) == len(matches)):
            return False
    return True


@claim(
    "ipc-ipm-correct",
    refs=["alg-5", "def-d.1", "def-d.2", "eq-70", "lemma-d.1"],
    over=_SHORT,
    rests_on=["pattern-range-correct"],
    by=[
        lemma_d1.proof(
            "prove_algorithm_5",
            "every word, i and a",
            f"{lemma_d1.CODE}; that counting the matches by rank is counting them by position",
        ),
        on_words(_algorithm_5, (0, 4, 5), ", every i and a", least=1, extra=1),
        Theorem("ipc_ipm_correct", "every word, i, a and correct index"),
    ],
)
def ipc_ipm_correct(x: str) -> bool:
    """Algorithm 5 counts the occurrences of x[i:]a, and names one of them if there is any."""
    return _algorithm_5(x, *_probes(x))


class _Counted:
    """An index that counts the queries that it passes on."""

    def __init__(self, index: Index) -> None:
        self.n, self.queries, self._index = index.n, 0, index

    def _asked(self) -> Index:
        self.queries += 1
        return self._index

    def ra(self, i: int) -> Symbol:
        return self._asked().ra(i)

    def sa(self, r: int) -> int:
        return self._asked().sa(r)

    def isa(self, i: int) -> int:
        return self._asked().isa(i)

    def lce(self, i: int, j: int) -> int:
        return self._asked().lce(i, j)


@claim(
    "pattern-query-count",
    refs=["lemma-d.1", "alg-4", "alg-5"],
    over=words(min_length=1, binary=(5, 8, 11), wide=(3, 4, 6), symmetry="order"),
    by=[Theorem("pattern_query_count", "every word, i, a and correct index")],
)
def pattern_query_count(x: str) -> AtMost:
    """IPC and IPM each make at most 6⌊log n⌋ + 10 calls of RA, SA, ISA and LCE."""
    index, bounds = NaiveIndex(tuple(x)), []
    for query, i, a in product((ipc, ipm), range(len(x)), _probes(x)):
        counted = _Counted(index)
        query(counted, i, a)
        bounds.append(AtMost(counted.queries, query_bound(len(x))))
    return tightest(bounds)


def _algorithm_6(x: Unknowns, a: int) -> bool:
    allowed = list(representations((*x, a), lz77((*x, a))))
    return all(update(R, a) in allowed for R in representations(x, lz77(x)))


@claim(
    "lzp-update-correct",
    refs=["alg-6", "section-d.1.3"],
    over=words(binary=(6, 8, 11), wide=(3, 5, 7), symmetry="order"),
    rests_on=["ipc-ipm-correct", "lz77-is-greedy"],
    by=[
        on_words(_algorithm_6, (0, 4, 5), ", every list R and next symbol", extra=1),
        Theorem("lzp_update_correct", f"every word, list R and symbol, {ANY_INDEX}"),
    ],
)
def lzp_update_correct(x: str) -> bool:
    """From a list R for x, Algorithm 6 makes a list for xa.

    The last factor f grows just if fa occurs in x. Up to 8 choices of sources are tried.
    """
    f = x[-lz77(x)[-1] :] if x else None
    for R, a in product(_states(x), sorted({*x, "A"})):
        after = update(R, a)
        if not _represents(after, x + a) or (len(after) == len(R)) != bool(f and f + a in x):
            return False
    return True


def _algorithm_7(x: Unknowns, *alphabet: int) -> bool:
    R, N = next(representations(x, lz77(x))), votes_by_definition(x, alphabet)
    return votes(R, alphabet) == N and predict(R, alphabet) == winners(N, alphabet)[0]


@claim(
    "lzp-predict-correct",
    refs=["alg-7", "eq-71", "eq-72", "section-d.1.4", "section-4.3"],
    over=words(symmetry="order"),
    rests_on=["ipc-ipm-correct", "lzp-update-correct"],
    by=[
        Also(large_words()),
        on_words(_algorithm_7, (0, 3, 4), ", with any 3 as the alphabet", extra=3),
        Theorem("lzp_predict_correct", f"every word, list R and alphabet, {ANY_INDEX}"),
    ],
)
def lzp_predict_correct(x: str) -> Equal:
    """IPC[pos, a] is the number N_a of votes, and Algorithm 7 names the first symbol with most.

    The alphabet is taken in both directions.
    """
    R, letters = _states(x)[0], sorted({*x, "A"})
    counts = [(votes_by_definition(x, A), A) for A in (letters, letters[::-1])]
    return Equal(
        [(votes(R, A), predict(R, A)) for _, A in counts],
        [(N, winners(N, A)[0]) for N, A in counts],
    )
