"""What an implementation declares in its reply to `hello`.

A limit that is left out has a default, chosen so that ordinary code is asked ordinary things. A
program that writes its word out, or keeps a counter for each symbol, is not sent 2^53 of either
unless it says that it can take them.

>>> Limits().filled("index").max_length, Limits().filled("lzp").max_length
(4096, None)
"""

from dataclasses import dataclass, fields, replace

from stringpred.errors import InputError
from stringpred_spec.oracle.requests import MEASURES, OPS, PREDICTORS, length_of, sigma_of
from stringpred_spec.oracle.wire import PROTOCOL, Message, brief, is_integer

_DEFAULT_LENGTH = {
    "plurality": 8,
    "slc": 12,
    "ac": 12,
    "index": 4096,
    "lzp_step": 4096,
    "step": 2048,
}
_DEFAULT_SIGMA = {**dict.fromkeys(OPS, 2**17), "step": 2**10}
_DEFAULT_K = 1000


@dataclass(frozen=True)
class Limits:
    """The largest request that one op takes. Every bound is inclusive."""

    max_length: int | None = None
    max_sigma: int | None = None
    max_k: int | None = None
    measures: tuple[str, ...] | None = None
    predictors: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        for name in ("max_length", "max_sigma", "max_k"):
            value = getattr(self, name)
            if value is not None and not (is_integer(value) and value >= 0):
                raise InputError(f"{name} must be an integer of at least 0, not {brief(value)}")
        for key, known in (("measures", MEASURES), ("predictors", PREDICTORS)):
            names = () if getattr(self, key) is None else getattr(self, key)
            if not isinstance(names, tuple) or any(name not in known for name in names):
                choices = f"{', '.join(known[:-1])} and {known[-1]}"
                raise InputError(f"{key} must be a list of {choices}, not {brief(names)}")

    def filled(self, op: str) -> "Limits":
        """With the defaults in place of what was left out."""
        return Limits(
            _DEFAULT_LENGTH.get(op) if self.max_length is None else self.max_length,
            _DEFAULT_SIGMA[op] if self.max_sigma is None else self.max_sigma,
            _DEFAULT_K if self.max_k is None else self.max_k,
            self.measures,
            self.predictors,
        )

    def exceeded_by(self, request: Message) -> str | None:
        """The name of a limit that the request is past."""
        if self.max_length is not None and length_of(request) > self.max_length:
            return "max_length"
        if self.max_sigma is not None and sigma_of(request) > self.max_sigma:
            return "max_sigma"
        if self.max_k is not None and "k" in request and request["k"] > self.max_k:
            return "max_k"
        for key, names in (("measure", self.measures), ("predictor", self.predictors)):
            if names is not None and request.get(key) not in (None, *names):
                return f"{key}s"
        return None

    def to_json(self) -> Message:
        """As `hello` gives them."""
        return {name: value for name, value in vars(self).items() if value is not None}


@dataclass(frozen=True)
class Declaration:
    """A reply to `hello`. `ignored` lists the ops and limits that this release does not know."""

    name: str
    ops: dict[str, Limits]
    ignored: tuple[str, ...] = ()


def read_hello(reply: Message) -> Declaration:
    """Refuses a reply of any other shape, or for another version of the protocol."""
    protocol, name, ops = (reply.get(key) for key in ("protocol", "name", "ops"))
    if not is_integer(protocol) or protocol != PROTOCOL:
        raise InputError(f"protocol must be {PROTOCOL}, not {brief(protocol)}")
    if not isinstance(name, str):
        raise InputError(f"name must be a string, not {brief(name)}")
    if not isinstance(ops, dict) or not all(isinstance(given, dict) for given in ops.values()):
        raise InputError(f"ops must map each op to {{}} or to its limits, not be {brief(ops)}")
    known = {field.name for field in fields(Limits)}
    declared, ignored = {}, [f"op {brief(op)}" for op in ops if op not in OPS]
    for op in filter(ops.__contains__, OPS):
        given: Message = {key: tuple(v) if isinstance(v, list) else v for key, v in ops[op].items()}
        ignored += [f"limit {brief(key)} of {op}" for key in given if key not in known]
        declared[op] = Limits(**{key: value for key, value in given.items() if key in known})
    if "step" in declared and declared["step"].predictors is None:
        whole_words = tuple(op for op in PREDICTORS if op in declared)
        declared["step"] = replace(declared["step"], predictors=whole_words or None)
    return Declaration(name, declared, tuple(ignored))
