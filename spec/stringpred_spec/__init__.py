"""What the paper asserts, and everything that checks it.

The names here are all that a file of claims needs:

>>> from stringpred import lzc
>>> @claim("reversal", over=words())
... def reversal(x):
...     "Reversing a word keeps its LZ77 complexity."
...     return Equal(lzc(x), lzc(x[::-1]))
>>> result = verify([reversal], Settings(profile=Profile.QUICK))[0]
>>> str(result.verdict), result.counterexample.case
('refuted', "x='aaabaa'")
"""

from stringpred_spec import _moved
from stringpred_spec.checkers.evidence import Evidence, Finding, Settings
from stringpred_spec.checkers.runner import verify
from stringpred_spec.checkers.verdicts import Result
from stringpred_spec.language import (
    AtMost,
    Claim,
    Equal,
    LogAtMost,
    Profile,
    Table,
    Verdict,
    assume,
    automata,
    bases,
    claim,
    domain,
    integers,
    one_of,
    programs,
    tightest,
    words,
)

__all__ = [
    "AtMost",
    "Claim",
    "Equal",
    "Evidence",
    "Finding",
    "LogAtMost",
    "Profile",
    "Result",
    "Settings",
    "Table",
    "Verdict",
    "assume",
    "automata",
    "bases",
    "claim",
    "domain",
    "integers",
    "one_of",
    "programs",
    "tightest",
    "verify",
    "words",
]


def __getattr__(name: str) -> object:
    return _moved.attribute("", name)
