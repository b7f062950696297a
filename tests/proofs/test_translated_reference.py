"""Every translated function of the reference does in Coq what it does in CPython.

The arguments are those that the functions get while the algorithms run, and near misses of them.
"""

import copy
import inspect
import random
import sys
from collections import defaultdict

from faults.planting import contracts_off
from proofs.differential import Terms, called, compare, name_of
from stringpred import aligned_lz77, dictionaries, hdp, lz77, lzp, plurality, protocol, slp
from stringpred.automata import dfa
from stringpred.index import patterns
from stringpred_spec.checkers.coq.sources import code, read_sources
from stringpred_spec.checkers.coq.translator import Program, mentioned_names

CALLS_OF_EACH = 6
COSTS = ("mistakes", "worst_mistakes", "best_mistakes", "max_state_bits")


def exercise(rng):
    for longest, alphabet in ((3, (0, 1)), (7, (1, 0)), (14, (0, 1)), (12, (2, 0, 1))):
        x = tuple(rng.choices(alphabet, k=longest))
        lz77.lzc(x)
        aligned_lz77.aligned_lz77(x, 2)
        lzp.votes_by_definition(x, alphabet)
        hdp.votes_by_definition(x, 2, alphabet)
        dictionaries.history(protocol.final_state(hdp.hdp(2, alphabet), x), alphabet)
        patterns.rank(x, 1)
        patterns.common_extension(x, 0, 2)
        patterns.pattern_count(x, longest - 1, 0)
        predictors = [lzp.lzp(alphabet), hdp.hdp(2, alphabet), hdp.hdp(3, alphabet)]
        for P in predictors + [plurality.plurality(len, alphabet)] * (longest == 3):
            for cost in COSTS:
                getattr(protocol, cost)(P, x)
            P.decode(P.encode(protocol.final_state(P, x)))
    parity = dfa.DFA(((0, 1), (1, 0)), (0, 1))
    S, A = slp.Nonterminal("S"), slp.Nonterminal(0)
    for P in (slp.SLP({S: (A, 2, A, A), A: (0, 1, 1)}, S), slp.dfa_to_slp(parity, 7, 4)):
        slp.is_binary(slp.binarise(P))
        for n in (0, 1, 5, 7):
            slp.value(slp.truncate(P, n))
    slp.state_word(parity, 1, 2)
    dfa.generates(parity, (0, 1, 1))


def translated():
    """The program behind the proofs, and its functions by their code."""
    program, functions = Program(), {}
    for text in read_sources().values():
        for name in mentioned_names(code(text)):
            program.translate(name)
    for name, text in list(program.definitions.items()):
        owner, *members = name.partition(".")[2].split("'")
        if "(fuel : nat)" in text and members[:1] not in (["as"], ["defaults"]):
            found = vars(sys.modules[program.module_of(name)])[owner]
            member = vars(found)[members[0].replace("new", "__init__")] if members else found
            function = inspect.unwrap(getattr(member, "fget", member))
            functions[function.__code__] = found if members == ["new"] else function
    return program, functions


def observed(functions, rng):
    """A seeded sample of the arguments of each function."""
    seen = defaultdict(list)

    def watch(frame, event, _):
        if event == "call" and (function := functions.get(frame.f_code)):
            names = frame.f_code.co_varnames[isinstance(function, type) : frame.f_code.co_argcount]
            values = [frame.f_locals[name] for name in names]
            if len(seen[function]) < 20 or rng.random() < 1 / len(seen[function]):
                seen[function].append(copy.deepcopy(values))

    sys.setprofile(watch)
    try:
        exercise(rng)
    finally:
        sys.setprofile(None)
    return {f: rng.sample(found, min(CALLS_OF_EACH, len(found))) for f, found in seen.items()}


def near_miss(arguments, rng):
    """One argument off by a little. A symbol stays a natural number."""
    i = rng.randrange(len(arguments))
    value = arguments[i]
    if type(value) is int:
        value += rng.choice([1, 3] if value == 0 else [-1, 1, 3])
    elif isinstance(value, tuple | list | str):
        value = rng.choice([value[1:], value[:-1], value[::-1], value + value[:1]])
    return [*arguments[:i], value, *arguments[i + 1 :]]


def state_type(program, arguments):
    """What `State` stands for in a call of section 2.2."""
    for value in arguments:
        if isinstance(value, protocol.Predictor):
            return {protocol.State: program.callee(value.update.func).result}
    return {}


def test_each_translated_function_agrees_with_cpython(tmp_path):
    rng = random.Random(0)
    program, functions = translated()
    terms, calls = Terms(program), []
    with contracts_off():
        samples = observed(functions, rng)
        missed = sorted(map(name_of, set(functions.values()) - set(samples)))
        assert not missed, f"`exercise` must call {missed}"
        del samples[protocol.Predictor]  # each of `lzp`, `hdp` and `plurality` calls it
        for function, sample in samples.items():
            for arguments in sample:
                variables = state_type(program, arguments)
                calls.append(called(terms, function, arguments, variables))
                calls.append(called(terms, function, near_miss(arguments, rng), variables))
    outcomes = compare(program, list(dict.fromkeys(calls)), tmp_path)
    assert outcomes["Ok"] > 300
    assert outcomes["InputError"] > outcomes["undefined"]
