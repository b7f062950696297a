"""The bounds that the claims compute are those that the theorems state.

Each formula is read from its statement, and Coq evaluates it on a grid.
"""

import inspect
import re
from itertools import product

import pytest

from stringpred_spec.checkers.coq import ProofError
from stringpred_spec.checkers.coq.comparison import Comparison, Domain, compare
from stringpred_spec.checkers.coq.compiler import compiled
from stringpred_spec.checkers.coq.outline import Outline
from stringpred_spec.checkers.coq.sources import read_sources
from stringpred_spec.paper.bounds import hdp, lzp, plurality, slc

OUTLINE = Outline(read_sources())
MODEL = ("definitions/Counting.v", "definitions/NewBlocks.v")

# A statement, a pattern that finds its bound, and the same bound in Python.
ERRS, STORES = r"errs_at_most fuel P x \((.*)\)\)\.", r"stores_at_most fuel P x \((.*)\)\)\."
SLC, LAST = r"slc_at_most x \((.*)\)\.", r".*<= (.*)\."
BOUNDS = [
    ("aligned_factor_bound", r"z <= (.*)\)\.", hdp.factor_bound),
    ("aligned_factor_bound_by_blocks", r"z <= (.*)\)\.", hdp.factor_bound),
    ("hdp_mistake_bound", ERRS, hdp.mistake_bound),
    ("hdp_mistake_bound_by_blocks", ERRS, hdp.mistake_bound),
    ("hdp_mistake_bound_in_states", ERRS, hdp.mistake_bound_in_states),
    ("hdp_mistake_bound_sharp", ERRS, hdp.sharp_mistake_bound),
    ("hdp_state_bound", STORES, hdp.state_bound_in_states),
    ("hdp_state_bound_by_blocks", STORES, hdp.state_bound),
    ("lzp_mistake_bound_rounded_code", ERRS, lzp.mistake_bound),
    ("lzp_state_bound", STORES, lzp.state_bound),
    ("pattern_query_count", LAST, lzp.query_bound),
    ("phase_count", LAST, plurality.phase_bound),
    ("counting_criterion_sufficient", LAST, plurality.mistake_bound),
    ("counting_criterion_sufficient_code", ERRS, plurality.mistake_bound),
    ("slc_automaticity_bound", SLC, slc.automaticity_bound),
    ("dfa_to_slp_bound_code", r"size_of P <= (.*)\)\.", slc.automaticity_bound),
    ("fibonacci_slc_bound", SLC, slc.fibonacci_bound),
]
QUANTITIES = {"length x": "n", "length alphabet": "sigma", "states M": "m", "most_blocks k x": "m"}
QUANTITIES |= {"length lengths": "z", "lzc x": "z"}
GRID = {"k": (2, 3, 4), "n": (1, 2, 3, 4, 5, 8, 9, 10, 64, 65), "sigma": (1, 2, 3, 70)}
GRID |= dict.fromkeys(("m", "m_star", "z", "count"), (1, 2, 3, 4, 7))


def comparison(statement, pattern, bound):
    [text] = [" ".join(d.text.split()) for d in OUTLINE.declarations if d.name == statement]
    for quantity, name in QUANTITIES.items():
        text = text.replace(quantity, name)
    term = "".join(re.findall(r"let [Hb] := .*? in ", text)) + re.search(pattern, text)[1]
    names = list(inspect.signature(bound).parameters)
    cases = tuple(product(*(GRID[name] for name in names)))
    return Comparison(statement, Domain(", ".join(names), cases), term, bound)


@pytest.fixture(scope="module")
def library():
    with compiled({path: OUTLINE.sources[path] for path in OUTLINE.needed(MODEL)}) as library:
        yield library


def test_the_claims_and_the_theorems_have_the_same_constants(library):
    cases = Domain("n, sigma, k", tuple(product(range(1, 10), range(1, 4), range(5))))
    counts = Comparison("equation 44", cases, "count_bound n sigma k", plurality.count_bound)
    compare(library, [counts, *(comparison(*row) for row in BOUNDS)])


def test_another_bound_is_noticed(library):
    with pytest.raises(ProofError, match="differ on hdp_mistake_bound_in_states"):
        compare(library, [comparison("hdp_mistake_bound_in_states", ERRS, hdp.sharp_mistake_bound)])


@pytest.mark.parametrize(
    ("limit", "pin"),
    [
        ("Py_plurality.MAX_CANDIDATES", "candidates_can_be_few"),
        ("Py_prefixes.MAX_PREFIX_LENGTH", "program_limits"),
        ("Py_slp_grammar.MAX_VALUE_LENGTH", "program_limits"),
    ],
)
def test_a_theorem_within_a_limit_is_checked_with_the_proof_of_how_large_that_is(limit, pin):
    """Or else it would stay proved, of no word at all, with the limit lowered to 0."""
    statements = [d for d in OUTLINE.declarations if d.path.startswith("statements/")]
    within = [d.name for d in statements if limit in OUTLINE.vocabulary(d.name, d.path)]
    assert pin in within
    for name in within:
        assert OUTLINE.home(f"{pin}_proof") in OUTLINE.needed([OUTLINE.home(f"{name}_proof")])
