"""The claim about HDP's time starts from true states, and notices a slow round."""

import pytest

from stringpred.arithmetic import ceil_log
from stringpred.automata import DFA, word_of
from stringpred.dictionaries import decode, encode, history
from stringpred.hdp import hdp
from stringpred.protocol import final_state
from stringpred_spec.engines.huge_words import hdp_state
from stringpred_spec.language.domains.machines import all_dfas
from stringpred_spec.paper.claims import appendix_c_time

PARITY = DFA(delta=((0, 1), (1, 0)), tau=("a", "b"))


@pytest.mark.parametrize(("states", "k"), [(3, 2), (2, 3)])
def test_the_state_built_from_an_automaton_is_the_one_that_hdp_reaches(states, k):
    for i, M in enumerate(list(all_dfas(states, k))[::23]):
        n = i * 7 % 33
        x = word_of(M, n, max(1, ceil_log(k, n + 1)))
        assert hdp_state(M, n, "ba") == final_state(hdp(k, "ba"), x)


def test_a_huge_word_has_a_small_state_that_some_history_leads_to():
    s = hdp_state(PARITY, 10**18, "ab")
    assert len(encode(s, "ab")) < 600
    assert decode(encode(s, "ab"), 2, "ab") == s


@pytest.mark.parametrize("name", ["predict", "update"])
def test_writing_the_history_out_breaks_the_bound_on_a_long_word_only(monkeypatch, name):
    monkeypatch.setattr(appendix_c_time, name, lambda s, *rest: history(s, rest[-1]))
    assert appendix_c_time.hdp_running_time(5, PARITY)
    assert not appendix_c_time.hdp_running_time(2**18, PARITY)
