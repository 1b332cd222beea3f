"""The homework that comes with the course."""

import re
from functools import cache
from hashlib import sha256

import pytest

from beamlib import exercise, steps, strain_energy
from beamlib.homework.sets.parameters import pick_for
from beamlib.homework.sets.set_file import load_set
from beamlib.homework.sets.validating import picks, try_variant
from beamlib.homework.sets.variant import Variant, variant_for
from beamlib.reading.course_files import course_folder
from tests.homework.sets.answering import right_text, wrong_text

PATHS = sorted((course_folder() / "problems").glob("homework_*.toml"))


@cache
def every_problem():
    return {p.id: (load_set(path), p) for path in PATHS for p in load_set(path).problems}


def variant_of(problem_id):
    return variant_for(*every_problem()[problem_id], "ab1234")


def test_there_are_forty_with_sketches_across_the_lessons_in_both_systems_of_units():
    assert [path.stem[-2:] for path in PATHS] == [f"{n:02}" for n in range(1, 12)]
    beams = [beam for problem_id in every_problem() if (beam := variant_of(problem_id).beam)]
    assert len(beams) >= 40
    assert 10 <= sum(beam.units.is_us for beam in beams) <= len(beams) - 10


def test_their_numbers_are_pinned():
    """Students may be part of the way through: add a problem, but never change one's ranges."""
    first_released = [problem for path in PATHS[:11] for problem in load_set(path).problems[:4]]
    numbers = "\n".join(variant_of(problem.id).numbers for problem in first_released)
    assert sha256(numbers.encode()).hexdigest()[:16] == "2c89771355305ec3"


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
def test_every_part_can_be_answered_and_has_hints_and_a_solution(path):
    problem_set = load_set(path)
    for problem in problem_set.problems:
        variant = Variant(problem, pick_for("ab1234", problem_set.id, problem.id), "down-hogging")
        try_variant(variant, in_full=True)
        for part in problem.parts:
            assert part.hints and (part.solution or part.method or part.choices)
            if not part.choices:
                assert variant.verdict(part, right_text(variant, part)).status == "right"
                assert variant.verdict(part, wrong_text(variant, part)).status == "wrong"


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
def test_at_the_ends_of_every_range_the_beam_is_sensible(path):
    problem_set = load_set(path)
    for problem in problem_set.problems:
        for pick in picks(problem_set, problem, students=0):
            beam = Variant(problem, pick).beam
            if beam and not beam.symbols and not problem.large_deflections:
                sag = max(map(abs, beam.solve().curve("deflection").trace(12)[1]))
                limit = 1 / 15 if problem.id in ("diving-board", "leaf-spring") else 1 / 40
                assert 1e-4 < sag / float(beam.layout.length) < limit, (problem.id, beam)


@pytest.mark.parametrize("problem_id", ["bookshelf", "jib", "gantry", "pallets"])
def test_constants_agree_with_macaulays_method(problem_id):
    variant = variant_of(problem_id)
    constants = steps(variant.beam, "macaulay").constants
    asked = [part for part in variant.problem.parts if part.name in constants]
    found = [variant.beam.units.working(variant.answer(part)) for part in asked]
    assert asked and list(map(float, found)) == [float(constants[part.name]) for part in asked]


def test_the_leaf_springs_energy_is_the_integral():
    variant = variant_of("leaf-spring")
    energy = strain_energy(variant.beam).total
    assert variant.verdict(variant.problem.parts[0], str(energy)).status == "right"


def test_the_still_form_folds_away_hints_and_solutions():
    still = exercise("homework_03", "bookshelf")._repr_mimebundle_()["text/html"]
    assert still.count("<details><summary>Solution</summary>") == 3
    assert set(re.findall(r'src="([^;"]*)', still)) == {"data:image/svg+xml"}
    assert still.count("<img") > 1  # the working's figures, as well as the sketch
    assert "Answer" not in still.partition("<details>")[0]
