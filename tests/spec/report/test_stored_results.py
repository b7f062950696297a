import json
from pathlib import Path

import pytest

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Finding, Settings
from stringpred_spec.checkers.results import parse_results, read_results, results_json
from stringpred_spec.checkers.runner import verify
from stringpred_spec.language.profiles import Profile
from stringpred_spec.paper import select

SAMPLE = Path(__file__).with_name("results-v1.json")


def test_version_1_still_opens():
    results = read_results(SAMPLE)
    found = {record.id: record for record in results.claims}
    assert (results.release, results.profile, results.seed) == ("0.1.0", Profile.QUICK, 0)
    assert {r.verdict for r in results.claims} == {"proved", "checked", "refuted", "measured"}
    assert found["lzp-mistake-bound"].tightest == Finding("x='a'", "1 ≤ 1")
    assert found["same-state-same-block-as-printed"].detail == "'aa' ≠ 'a'"
    assert found["same-state-same-block"].corrects == "same-state-same-block-as-printed"
    assert found["binary-slc-gap"].evidence[0].tables[0].rows


@pytest.mark.parametrize("through_text", [False, True])
def test_what_is_written_reads_back(through_text):
    settings = Settings(Profile.QUICK, seed=5, methods=("enumeration",))
    live = verify(select(["lzc-at-most-slc-as-printed", "digits-correct"]), settings)
    document = results_json(live, settings)
    stored = parse_results(json.loads(json.dumps(document)) if through_text else document)
    assert stored.seed == 5
    assert [(r.id, r.verdict, r.evidence, r.tightest) for r in stored.claims] == [
        (r.claim.id, r.verdict, r.evidence, r.tightest) for r in live
    ]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda d: d.update(version=2), "has version 2"),
        (lambda d: d.update(format="other"), "not a file of the format"),
        (lambda d: d.update(claims=[]), "no claims"),
        (lambda d: d.update(claims={}), "claims cannot be {}"),
        (lambda d: d.update(profile=["quick"]), "profile cannot be"),
        (lambda d: d.pop("seed"), "seed is missing"),
        (lambda d: d["claims"].append(d["claims"][0]), "listed 2 times"),
        (lambda d: d["claims"][1].update(verdict="fine"), "claims[1].verdict cannot be 'fine'"),
        (lambda d: d["claims"][0].update(refs="eq-1"), "claims[0].refs cannot be"),
        (lambda d: d["claims"][0].update(tightest=3), "claims[0].tightest cannot be 3"),
        (lambda d: d["claims"][0]["evidence"][0].pop("scope"), "evidence[0].scope is missing"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(tmp_path, damage, cause):
    document = json.loads(SAMPLE.read_bytes())
    damage(document)
    (tmp_path / "r.json").write_text(json.dumps(document))
    with pytest.raises(InputError) as refusal:
        read_results(tmp_path / "r.json")
    assert cause in str(refusal.value)
    assert "r.json" in str(refusal.value)
