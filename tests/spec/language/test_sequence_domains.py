"""The domains of morphisms and slopes list and draw what their scopes say."""

from itertools import permutations, product

from hypothesis import given

from stringpred.sequences import Morphism, is_non_erasing, is_prolongable, is_uniform
from stringpred.sequences.slopes import require_slope
from stringpred_spec import Profile
from stringpred_spec.language.domains.morphisms import morphisms, reached_letters, uniform_morphisms
from stringpred_spec.language.domains.slopes import continued_fractions, quotient_lists


def listed(domain):
    values = [value for (value,) in domain.cases(Profile.QUICK)]
    assert len(set(values)) == len(values)
    return values


def test_every_small_morphism_is_listed_up_to_renaming():
    found = set(listed(morphisms(weight=5)))
    images = ["".join(w) for n in (1, 2, 3) for w in product("abc", repeat=n)]
    renamings = [str.maketrans("bc", "".join(p)) for p in permutations("bc")]
    checked = 0
    for rules in product(images, repeat=3):
        if len("".join(rules)) <= 5:
            h = Morphism(dict(zip("abc", rules, strict=True)))
            if is_prolongable(h, "a") and len(reached_letters(h)) == 3:
                checked += 1
                assert found & {
                    Morphism({b.translate(r): "".join(h(b)).translate(r) for b in "abc"})
                    for r in renamings
                }
    assert checked == 2 * sum(len(h.images) == 3 for h in found)


def test_counts():
    assert len(listed(quotient_lists(total=6))) == 2**6
    assert len({f.value for f in listed(continued_fractions(6, "rational"))}) == 2**5 - 1
    assert len(listed(continued_fractions(3, "quadratic"))) == 1 + 3 + 8
    assert len(listed(uniform_morphisms(weight=4))) == 3 + 4


@given(morphisms().strategy(), uniform_morphisms().strategy(), continued_fractions().strategy())
def test_draws_meet_the_hypotheses(any_case, uniform_case, slope_case):
    (h,), (u,), (f,) = any_case, uniform_case, slope_case
    assert is_non_erasing(h)
    assert is_prolongable(h, "a")
    assert is_prolongable(u, "a")
    assert is_uniform(u, len(u.images["a"]))
    require_slope(f.value)
