"""Standard cases and textbook examples, each checked against a stiffness-method solution."""

import json
from pathlib import Path

import pytest
import sympy

from beamlib import Beam
from tests.formulas import formula, same

CASES = json.loads(Path(__file__).with_name("reference_beams.json").read_text(encoding="utf-8"))
ROWS = [
    pytest.param(case["beam"], row, id=f"{case['name']}: {row['find']} at {row['at']}")
    for case in CASES
    for row in case["expect"]
]


@pytest.mark.parametrize(("data", "row"), ROWS)
def test_reference_value(data, row):
    solution = Beam.from_dict(data).solve()
    if row["find"].startswith("max-"):
        extreme = solution.extreme(row["find"].removeprefix("max-"))
        assert same(extreme.at, row["at"])
        value = extreme.value
    else:
        value = solution.find(row["find"], at=row["at"], side=row.get("side"))
    assert not value.has(sympy.Float)
    if row["value"].startswith("~"):
        assert float(value) == pytest.approx(float(row["value"][1:]), rel=1e-6)
    else:
        assert same(value, formula(row["value"]))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
@pytest.mark.parametrize("suffix", ["json", "toml"])
def test_reference_beam_survives_a_file(case, suffix, tmp_path):
    beam = Beam.from_dict(case["beam"])
    beam.save(tmp_path / f"beam.{suffix}")
    assert Beam.load(tmp_path / f"beam.{suffix}") == beam
