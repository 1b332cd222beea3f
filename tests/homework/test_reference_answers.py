import pytest

from beamlib.homework.check import check
from tests.homework.answer_beams import ANSWERS, BEAMS


@pytest.mark.parametrize("row", ANSWERS, ids=lambda row: f"{row['beam']}: {row['answer']}")
def test_reference_answer_gets_its_verdict(row):
    verdict = check(BEAMS[row["beam"]], row["find"], at=row["at"], answer=row["answer"])
    assert verdict.status == row["status"], verdict
    assert verdict.message
    assert verdict.read_as or verdict.status == "unclear"
    if "mistake" in row:
        assert row["mistake"] in verdict.mistakes
    else:
        assert verdict.mistakes == ()
