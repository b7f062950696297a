import pytest

from stringpred.errors import LimitError
from stringpred_spec.engines.choice import LITERAL_LENGTH, prefers_literal, searched
from stringpred_spec.engines.forecast import MAX_LITERAL_LENGTH, Choice, Engine, Kind, forecast


@pytest.mark.parametrize("kind", [Kind.LZP, Kind.HDP])
@pytest.mark.parametrize(
    ("n", "sigma", "engine"),
    [(40, 2, "literal"), (400, 2, "fast"), (200, 2000, "fast"), (20, 2000, "fast")],
)
def test_the_alphabet_counts_as_well_as_the_length(kind, n, sigma, engine):
    assert forecast([t % sigma for t in range(n)], range(sigma), Choice(kind)).engine == engine


@pytest.mark.parametrize("task", ["factors", "lzp", "hdp"])
def test_short_words_get_the_literal_code_even_in_a_batch(task):
    assert prefers_literal(task, LITERAL_LENGTH, 8, batch=True)
    assert prefers_literal(task, 200, 4)
    assert not prefers_literal(task, 200, 4, batch=True)


def test_a_literal_run_of_hours_is_refused_at_once():
    assert Choice(Kind.HDP).longest_literal(26) == MAX_LITERAL_LENGTH
    with pytest.raises(LimitError, match="--engine fast"):
        forecast(range(100), range(10**5), Choice(Kind.HDP), Engine.LITERAL)


def test_the_solvers_take_over_where_the_literal_search_stops():
    assert [searched("slc", "ab" * n) for n in (4, 32)] == [6, 12]
    assert searched("ac", "ab" * 32, 2) == 2
