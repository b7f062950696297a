"""Enumeration catches faults that show only at large values."""

from zlib import crc32

import pytest

from faults import thresholds
from faults.planting import contracts_off, planted
from stringpred import lzp
from stringpred_spec import Settings, verify
from stringpred_spec.paper import all_claims, select


@pytest.mark.parametrize(
    "size", ["length > 50", "length > 2**64", "len(R) > 100", "len(alphabet) > 100"]
)
def test_algorithm_7_cannot_give_up_on_large_states(size):
    claims = [
        c for c in select(["Algorithm 7"]) if c.code == "literal" and "compressed" not in c.id
    ]
    fault = f"if {size}:\n        return alphabet[0]\n    index = build(R)"
    with contracts_off(), planted(lzp.predict, "index = build(R)", fault):
        results = verify(claims, Settings(methods=("enumeration",)))
    assert "refuted" in [result.verdict for result in results]


def test_most_of_a_sample_of_the_rule_made_faults_is_caught():
    """The sample is one in six, by a checksum of each fault's name."""
    with contracts_off():
        found = thresholds.measure(
            all_claims(), [50], keep=lambda fault: crc32(repr(fault[:2]).encode()) % 6 == 0
        )
    missed = {fault: o for fault, o in found.items() if not thresholds.is_caught(o)}
    assert len(found) > 100
    assert len(missed) <= 0.35 * len(found), missed
