"""The files of the Walnut prover, in which this field keeps its automata and morphisms.

An automaton names its numeration system, and then lists each state with its output and its
transitions. We read those with one input, in a system that `numerations` knows.

>>> read_automaton("msd_2\\n0 1\\n0 -> 0\\n1 -> 1\\n1 -1\\n0 -> 1\\n1 -> 0")
DFA(delta=((0, 1), (1, 0)), tau=(1, -1), q0=0)

Walnut's outputs are integers. To write other symbols we number them, and name them in a comment
that Walnut skips and that we read back.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from stringpred.arithmetic import ceil_log
from stringpred.automata import DFA, minimise, reachable, word_of
from stringpred.errors import InputError, LimitError
from stringpred.sequences import Morphism, automatic_word, ignores_leading_zeros
from stringpred.words import Symbol
from stringpred_spec.formats.morphisms import parse_morphism
from stringpred_spec.formats.numerations import RECURRENCES, Moves, Numeration, numeration

MAX_WALNUT_BYTES = 2**25
MAX_TRANSITIONS = 2 * 10**6

_LEGEND_FORMAT, _LEGEND_VERSION = "stringpred-symbols", 1
_LEGEND = re.compile(rf'^[^\S\n]*# (\{{"format": "{_LEGEND_FORMAT}".*)$', re.MULTILINE)
_NUMBER = r"[0-9]{1,100}"
_STATE = re.compile(rf"({_NUMBER}) ([+-]?{_NUMBER})")
_TRANSITION = re.compile(rf"(\*|{_NUMBER}) ?-> ?({_NUMBER})")
_INPUT = re.compile(r"\{[^{}]*\}|\b[ml]sd\w*")
_ONLY = f"only one input is read, in msd_ or lsd_ with a base or with {', '.join(RECURRENCES)}"


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines that hold more than a comment, with single spaces."""
    for number, line in enumerate(text.splitlines(), start=1):
        if words := line.partition("#")[0].split():
            yield number, " ".join(words)


def holds_morphism(text: str) -> bool:
    """Whether the text starts with a rule, where an automaton names its input."""
    return any(arrow in next(_lines(text), (0, ""))[1] for arrow in ("->", "→", "↦"))


def read_morphism(text: str) -> Morphism:
    """A morphism or a coding."""
    return parse_morphism("\n".join(line for _, line in _lines(text)))


def _numeration(header: str) -> Numeration:
    """Everything else that Walnut allows here is refused by name."""
    inputs, shown = _INPUT.findall(header), header[:60]
    if len(inputs) > 1:
        raise InputError(f"the automaton has {len(inputs)} inputs, {shown}: {_ONLY}")
    if header in ("true", "false"):
        raise InputError(f"the automaton is the constant {header}, with no input: {_ONLY}")
    if inputs != [header]:
        raise InputError(f"a Walnut file starts with msd_k or a rule, not with {shown!r}")
    if found := numeration(header):
        return found
    kind = "plain alphabet" if header.startswith("{") else "numeration system"
    raise InputError(f"the automaton reads the {kind} {shown}: {_ONLY}")


@dataclass
class _State:
    output: int
    targets: dict[int, int] = field(default_factory=dict)


def _states(lines: Iterator[tuple[int, str]], k: int) -> dict[int, _State]:
    states: dict[int, _State] = {}
    state = None
    for number, line in lines:
        if found := _STATE.fullmatch(line):
            if int(found[1]) in states:
                raise InputError(f"line {number} declares state {found[1]} a second time")
            if (len(states) + 1) * k > MAX_TRANSITIONS:
                raise LimitError(f"at most {MAX_TRANSITIONS} transitions are read: minimise it")
            state = states[int(found[1])] = _State(int(found[2]))
        elif state and (found := _TRANSITION.fullmatch(line)):
            for d in range(k) if found[1] == "*" else [int(found[1])]:
                if d >= k:
                    raise InputError(f"line {number} reads {d}, which is no digit in base {k}")
                if d in state.targets:
                    raise InputError(f"line {number} is a second transition on the digit {d}")
                state.targets[d] = int(found[2])
        else:
            wanted = "a state and its output" + (", or digit -> state" if state else "")
            raise InputError(f"line {number} should be {wanted}, not {line[:40]!r}")
    return states


def _legend(text: str) -> dict[int, Symbol]:
    """The symbols that `write_automaton` numbered, if it did."""
    if not (found := _LEGEND.search(text)):
        return {}
    try:
        document = json.loads(found[1])
        version = document["version"]
        if version == _LEGEND_VERSION:
            legend = {int(number): a for number, a in document["symbols"].items()}
            if not all(isinstance(a, str | int) for a in legend.values()):
                raise ValueError
            return legend
    except (ValueError, KeyError, AttributeError, RecursionError):
        raise InputError("the comment that names the symbols is damaged: remove it") from None
    raise InputError(
        f"the file has version {version!r} of {_LEGEND_FORMAT},"
        f" and this release reads up to version {_LEGEND_VERSION}"
    )


def first_state(text: str) -> int | None:
    """The state that is declared first. Walnut starts there, and always writes state 0 first."""
    return next((int(s[1]) for _, line in _lines(text) if (s := _STATE.fullmatch(line))), None)


@dataclass(frozen=True)
class WordAutomaton:
    """As Walnut keeps it. Outside base k it may lack the moves that no number needs."""

    numeration: Numeration
    moves: Moves
    tau: tuple[Symbol, ...]
    q0: int

    def completed(self) -> DFA:
        """Where a move is missing, it leads to a further state that has no output of the others."""
        sink, digits = len(self.moves), range(self.numeration.k)
        delta = tuple(tuple(row.get(d, sink) for d in digits) for row in self.moves)
        if all(sink not in row for row in delta):
            return DFA(delta, self.tau, self.q0)
        return DFA((*delta, (sink,) * len(digits)), (*self.tau, ()), self.q0)

    def prefix(self, n: int) -> tuple[Symbol, ...]:
        """The first n symbols. Zeros in front of a number must not change its symbol."""
        M = self.completed()
        if self.numeration.is_base and not self.numeration.lsd:
            return automatic_word(M, n)
        if self.numeration.lsd:
            padded = ((q, M.delta[q][0]) for q in reachable(M))
            steady = all(M.tau[q] == M.tau[p] for q, p in padded if p < len(self.moves))
        else:
            steady = ignores_leading_zeros(M)
        if not steady:
            raise InputError(
                "leading zeros change the automaton's output, so it has no one sequence"
            )
        return self.numeration.word(self.moves, self.tau, self.q0, n)

    def summary(self) -> str:
        said = f"read as a Walnut automaton in {self.numeration.name} with {len(self.moves)} states"
        return said if self.numeration.is_base else f"{said}; its word need not be k-automatic"


def read_word_automaton(text: str, start: int = 0) -> WordAutomaton:
    """Its states may come in any order, and are renumbered if they skip."""
    lines = _lines(text)
    _, header = next(lines, (0, ""))
    if not header:
        raise InputError("the file holds no automaton and no morphism")
    system = _numeration(header)
    states, legend = _states(lines, system.k), _legend(text)
    if start not in states:
        raise InputError(f"the automaton has no state {start} to start from")
    place = {q: i for i, q in enumerate(sorted(states))}
    for q, state in states.items():
        for d in range(system.k):
            if d not in state.targets and system.is_base:
                raise InputError(f"state {q} has no transition on the digit {d}: add one")
            if state.targets.get(d, q) not in states:
                raise InputError(f"state {q} leads to state {state.targets[d]}, never declared")
    moves = [{d: place[p] for d, p in states[q].targets.items()} for q in place]
    tau = tuple(legend.get(states[q].output, states[q].output) for q in place)
    return WordAutomaton(system, moves, tau, place[start])


def read_automaton(text: str, start: int = 0) -> DFA:
    """An automaton in `msd_k`, which is the kind that the paper has."""
    found = read_word_automaton(text, start)
    if found.numeration.lsd or not found.numeration.is_base:
        raise InputError(
            f"the automaton reads the numeration system {found.numeration.name}, and a DFA reads"
            " msd_k: use read_word_automaton"
        )
    return found.completed()


def _unpadded(M: DFA, length: int) -> DFA:
    """An automaton that ignores leading zeros, and agrees with M on the positions below `length`.

    M reads m digits, so a number of l digits starts after m - l zeros. As l is not known in
    advance, one run is kept for each l, and each digit read retires the shortest.
    """
    m = ceil_log(M.k, length)
    starts = [M.q0]
    for _ in range(m):
        starts.append(M.delta[starts[-1]][0])
    x = word_of(M, length)
    for q in dict.fromkeys(starts):  # often M itself will do, once one of these states loops on 0
        rows = (*M.delta[:q], (q, *M.delta[q][1:]), *M.delta[q + 1 :])
        looped = M if q == M.q0 and ignores_leading_zeros(M) else replace(M, delta=rows, q0=q)
        if automatic_word(looped, length) == x:
            return looped
    runs = [tuple(reversed(starts))]
    number, delta = {runs[0]: 0}, []
    for i, run in enumerate(runs):
        row = [tuple(M.delta[q][d] for q in run[1:]) or run for d in range(M.k)]
        if i == 0:
            row[0] = run
        for target in row:
            if target not in number:
                number[target] = len(runs)
                runs.append(target)
        delta.append(tuple(number[target] for target in row))
    return DFA(tuple(delta), tuple(M.tau[run[0]] for run in runs))


def _numbers(symbols: list[Symbol]) -> dict[Symbol, int]:
    """Symbols that spell Walnut's 32-bit integers keep their values. Otherwise all are numbered."""
    if all(re.fullmatch(r"0|-?[1-9][0-9]{0,8}", str(a)) for a in symbols):
        return {a: int(str(a)) for a in symbols}
    return {a: i for i, a in enumerate(symbols)}


def write_automaton(M: DFA, length: int) -> str:
    """A Walnut file whose sequence starts with the `length` symbols that M generates.

    Definition 3.1 pads every position to one length, but Walnut ignores leading zeros. So the
    automaton that is written may have more states than M, and then a comment says so.
    """
    N = minimise(_unpadded(M, length))
    numbers = _numbers(sorted(set(N.tau)))
    lines = [f"# The first {length} symbols of this sequence are the word."]
    if len(N.Q) > len(M.Q):
        lines.append(f"# With padded positions {len(M.Q)} states do. This one ignores the padding.")
    if any(a != number for a, number in numbers.items()):
        symbols = {number: a if isinstance(a, int) else str(a) for a, number in numbers.items()}
        legend = {"format": _LEGEND_FORMAT, "version": _LEGEND_VERSION, "symbols": symbols}
        lines.append(f"# {json.dumps(legend)}")
    lines.append(f"msd_{N.k}")
    for q in N.Q:
        lines += ["", f"{q} {numbers[N.tau[q]]}"]
        lines += [f"{d} -> {p}" for d, p in enumerate(N.delta[q])]
    return "\n".join(lines) + "\n"
