"""Trees and shards against brute force over all words."""

from collections import Counter
from itertools import product

import pytest

from stringpred.errors import InputError
from stringpred_spec import Profile, words
from stringpred_spec.checkers.sweep.shards import word_batches
from stringpred_spec.checkers.sweep.symmetry import probes
from stringpred_spec.language.domains.trees import WordTree

SYMMETRIES = ["none", "order", "renaming"]


def least_of_its_kind(x, alphabet, symmetry):
    if symmetry == "none":
        return x
    letters = dict.fromkeys(x) if symmetry == "renaming" else sorted(set(x), key=alphabet.index)
    return x.translate(str.maketrans(dict(zip(letters, alphabet, strict=False))))


@pytest.mark.parametrize("symmetry", SYMMETRIES)
@pytest.mark.parametrize("alphabet", ["a", "ba", "cab", "abcde"])
def test_one_word_stands_for_each_class_and_weighs_what_it_holds(alphabet, symmetry):
    tree = WordTree(alphabet, 0, (len(alphabet),) * 6, symmetry)
    for n in tree.lengths:
        every = ["".join(letters) for letters in product(alphabet, repeat=n)]
        classes = Counter(least_of_its_kind(x, alphabet, symmetry) for x in every)
        listed = list(tree.words(n))
        assert listed == [x for x in every if x in classes]
        assert tree.count(n) == len(listed)
        assert {x: tree.weight(n, len(set(x))) for x in listed} == classes
        for x in listed:
            assert len(set(tree.images(x, len(alphabet))) - {x}) == classes[x] - 1
            for image in probes(tree, x) if symmetry != "none" else ():
                assert image != x
                assert least_of_its_kind(image, alphabet, symmetry) == x


def test_sizes_are_the_bell_and_fubini_numbers():
    letters = "abcdefghijkl"
    assert WordTree(letters, 12, (12,) * 13, "renaming").size == 4_213_597
    assert WordTree(letters, 7, (12,) * 8, "order").size == 47_293


@pytest.mark.parametrize("symmetry", SYMMETRIES)
def test_shards_list_each_word_once_and_in_order(symmetry):
    tree = words(2, binary=10, wide=6, symmetry=symmetry).tree(Profile.QUICK)
    shards = [
        ([x for prefix, n in pieces for x in tree.words(n, prefix)], size)
        for pieces, size in word_batches(tree)
    ]
    assert len(shards) > 20
    assert all(len(listed) == size for listed, size in shards)
    assert [x for listed, _ in shards for x in listed] == [
        x for n in tree.lengths for x in tree.words(n)
    ]


@pytest.mark.parametrize("profile", Profile)
@pytest.mark.parametrize(("symmetry", "share"), [("renaming", 1), ("order", 1.08)])
def test_a_symmetry_with_its_test_costs_no_more_than_plain_enumeration(profile, symmetry, share):
    tree = words(symmetry=symmetry).tree(profile)
    evaluated = sum(1 + len(probes(tree, x)) for n in tree.lengths for x in tree.words(n))
    assert evaluated <= share * len(list(words().cases(profile)))


@pytest.mark.parametrize(
    ("domain", "scope"),
    [
        (words(), "0 to 7 on 2 letters, to 4 on 3 letters"),
        (words(binary=2), "0 to 2 on 3 letters"),
        (words(binary=2, wide=5), "0 to 5 on 3 letters"),
        (words(6, symmetry="renaming"), "6 to 7 on 2 letters, up to renaming"),
        (
            words(1, wide=6, symmetry="order"),
            "1 to 7 on 2 letters, to 6 on 3 letters, to 4 on any alphabet, by order type",
        ),
    ],
)
def test_a_scope_names_only_what_is_visited(domain, scope):
    assert domain.reduced_scope(Profile.QUICK) == f"words of length {scope}"


@pytest.mark.parametrize("arguments", [{"symmetry": "reversal"}, {"min_length": -1}])
def test_a_bad_domain_is_refused(arguments):
    with pytest.raises(InputError):
        words(**arguments)
