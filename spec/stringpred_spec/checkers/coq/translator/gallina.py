"""Gallina as text: names, applications and layout."""

import re
from textwrap import indent

from stringpred_spec.checkers.coq.translator.source import require

# Coq's keywords, constructors that a pattern would match, and all that translated code calls.
_RESERVED = """
    as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using
    where with Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type
    Variable O S I Z0 Zpos Zneg xH xI xO N0 Npos Eq Lt Gt Some None Ascii tt true false nil cons
    pair inl inr left right inleft inright conj exist existT eq_refl fuel limits
    Z nat bool unit list option negb fst snd map filter flat_map concat rev combine existsb forallb
    exn InputError LimitError ValueError IndexError KeyError ZeroDivisionError AssertionError res Ok
    Raise NoFuel Undefined bind eventually Limits shipped limit for_ while_ flow Next Break Return
    for_exit loop eagerly mapM flatM mapS anyM allM floordiv remainder power lshift rshift sumZ maxZ
    minZ max_or is_none is_inr holds as_some as_inl as_inr hashable HInt HPair HOther hashable_eqb
    list_eqb pair_eqb option_eqb sum_eqb list_ltb len is_empty wrap in_bounds getitem setitem clamp
    slice_to slice_from slice_between pop times range enumerate pairwise zip_strict tuples product
    contains index_in insert_by sorted_by distinct lookup store dict_of str chars bit_char
    str_of_bit binary_digits binary int_of_bits
"""
RESERVED = frozenset(_RESERVED.split())


def identifier(name: str) -> str:
    """Python has no prime in its names, so two names never become one."""
    require(name.isascii(), f"the name {name} is not ASCII")
    require(name != "_", "_ names a value that is thrown away")
    require(not re.search(r"\b__\w*(?<!__)$", name), f"Python may mangle the name {name}")
    return f"{name}'" if name in RESERVED else name.replace(".", "'")


def library(module: str) -> str:
    """The Coq file of a module: stringpred.index.search has Py_index_search."""
    return "_".join(["Py", *module.split(".")[1:]])


def qualified(module: str, name: str) -> str:
    return f"{library(module)}.{identifier(name)}"


def mentioned_names(text: str) -> list[str]:
    """The translated definitions that Coq text refers to, each once."""
    return list(dict.fromkeys(re.findall(r"\bPy_\w+\.[A-Za-z_][\w']*", text)))


def app(*terms: str) -> str:
    return f"({' '.join(terms)})"


def tupled(terms: list[str]) -> str:
    return "tt" if not terms else terms[0] if len(terms) == 1 else f"({', '.join(terms)})"


def listed(terms: list[str]) -> str:
    return f"[{'; '.join(terms)}]"


def binder(pattern: str, coq_type: str) -> str:
    if pattern.startswith("("):
        return f"'({pattern} : {coq_type})"
    return f"({'_' if pattern == 'tt' else pattern} : {coq_type})"


def block(text: str) -> str:
    """Text to follow a keyword: on the same line, or indented below it."""
    return f"\n{indent(text, '  ')}" if "\n" in text else f" {text}"


def fun(binders: list[str], body: str) -> str:
    return f"(fun {' '.join(binders)} =>{block(body)})"


def branch(test: str, then: str, otherwise: str) -> str:
    if "\n" in then + otherwise:
        return f"if {test} then{block(then)}\nelse{block(otherwise)}"
    return f"if {test} then {then} else {otherwise}"
