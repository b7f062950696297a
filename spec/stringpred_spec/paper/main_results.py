"""The claims that a reader asks about first, under the paper's names for them."""

MAIN_RESULTS = {
    "counting-criterion-sufficient": "Theorem 2.1, sufficient",
    "counting-criterion-necessary": "Theorem 2.1, necessary",
    "hdp-mistake-bound-in-states": "Theorem 3.1, HDP's mistakes",
    "hdp-state-bound": "Theorem 3.1, HDP's state",
    "hdp-running-time": "Theorem 3.1, HDP's time",
    "base-three-automaticity": "Example 3.2, base 3",
    "lzp-mistake-bound": "Theorem 4.1, LZP's mistakes",
    "lzp-state-bound": "Theorem 4.1, LZP's state",
    "compressed-index-comparisons": "Theorem 4.1, LZP's time",
    "binarisation-bound": "Proposition 4.1",
    "truncation-bound": "Proposition 4.2",
    "dfa-to-slp-bound": "Proposition 4.3",
    "lzc-at-most-slc": "Equation 21, lower half",
    "slc-at-most-lzc-log": "Equation 21, upper half",
    "greedy-lz77-minimal": "Theorem B.1",
    "same-state-same-block-as-printed": "Lemma C.1, as printed",
    "same-state-same-block": "Lemma C.1, corrected",
    "aligned-factor-bound": "Lemma C.2",
    "ipc-ipm-correct": "Lemma D.1, the answers",
    "pattern-query-count": "Lemma D.1, the queries",
    "lzc-growth-exponential": "Theorem G.1, case 2",
    "characteristic-slc-bound": "Proposition G.1",
}

BEYOND_THE_PAPER = {
    "hdp-mistake-bound-sharp": "Theorem 3.1 with one logarithm less",
    "characteristic-slc-bound-sharp": "Proposition G.1 with 16 in place of 24",
    "base-three-automaticity": "Example 3.2 with twice the lower bound",
    "lzp-mistake-lower-bound": "A lower bound for LZP",
    "lzp-mistake-bound-is-nearly-attained": "Equation 84 is nearly attained",
    "lzp-mistake-order-is-attained": "Its order is attained on Thue–Morse",
}
"""What the paper does not say, for the first page of the site."""
