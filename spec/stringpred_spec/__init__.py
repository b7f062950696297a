"""What the paper asserts, and everything that checks it.

Each command is a function here. It takes the command's options as keywords, and the attributes of
its result are the command's JSON keys:

>>> from stringpred_spec import factorize, predict, verify
>>> predict("abaababaabaab", predictor="hdp", k=3).length, factorize([0, 0, 0, 1]).lengths
(13, [1, 2, 1])

The other names are all that a file of claims needs:

>>> from stringpred import lzc
>>> @claim("reversal", over=words())
... def reversal(x):
...     "Reversing a word keeps its LZ77 complexity."
...     return Equal(lzc(x), lzc(x[::-1]))
>>> result = verify([reversal], Settings(profile=Profile.QUICK))[0]
>>> str(result.verdict), result.counterexample.case
('refuted', "x='aaabaa'")
"""

from importlib import import_module
from typing import TYPE_CHECKING

from stringpred_spec import _moved
from stringpred_spec.checkers.evidence import Evidence, Finding, Settings
from stringpred_spec.checkers.verdicts import Result
from stringpred_spec.formats.door import Shown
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
    family,
    integers,
    one_of,
    programs,
    tightest,
    words,
)

if TYPE_CHECKING:
    from stringpred_spec.checkers.check import check
    from stringpred_spec.checkers.count import count
    from stringpred_spec.checkers.extremes import extremes
    from stringpred_spec.engines.generate import generate
    from stringpred_spec.engines.measure import factorize, measure
    from stringpred_spec.engines.online import online
    from stringpred_spec.paper.explain import explain
    from stringpred_spec.paper.verify import verify
    from stringpred_spec.report.conform import conform
    from stringpred_spec.report.predict import predict

_HOMES = {
    "check": "checkers.check",
    "conform": "report.conform",
    "count": "checkers.count",
    "explain": "paper.explain",
    "extremes": "checkers.extremes",
    "factorize": "engines.measure",
    "generate": "engines.generate",
    "measure": "engines.measure",
    "online": "engines.online",
    "predict": "report.predict",
    "verify": "paper.verify",
}
"""Each loads when it is used."""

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
    "check",
    "claim",
    "conform",
    "count",
    "domain",
    "explain",
    "extremes",
    "factorize",
    "family",
    "generate",
    "integers",
    "measure",
    "one_of",
    "online",
    "predict",
    "programs",
    "tightest",
    "verify",
    "words",
]


def _draw(result: Shown, html: bool) -> str:
    from stringpred_spec.report.looks import draw

    return draw(result, html)


Shown.draw = _draw


def __dir__() -> list[str]:
    return [*globals(), *_HOMES]


def __getattr__(name: str) -> object:
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    return _moved.attribute("", name)
