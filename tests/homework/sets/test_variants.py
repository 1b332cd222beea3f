"""A student's numbers never change, and their answers are computed from them."""

import hashlib
import math
import unicodedata
from collections import Counter

import pytest

from beamlib import BeamError, use_convention
from beamlib.homework.sets.parameters import pick_for
from beamlib.homework.sets.set_file import load_set
from beamlib.homework.sets.variant import Variant, variant_for
from tests.homework.sets.samples import PINNED, SET, changed, one_problem


def joist_numbers(problem_set, student):
    values = variant_for(problem_set, problem_set.problem("joist"), student).values
    return float(values["L"].content), float(values["a"].content), float(values["P"].content) / 1000


def only_variant(readers=None, **keys):
    (problem,) = one_problem(**keys).problems
    return Variant(problem, pick_for("", "s", "p"), readers), *problem.parts


@pytest.mark.parametrize("student", PINNED)
def test_pinned_variants(student):
    assert joist_numbers(load_set(SET), student) == PINNED[student]


def test_the_draw_is_the_documented_hash():
    digest = hashlib.sha256(b"ab1234\nweek-1\njoist\nL").hexdigest()
    assert pick_for("AB1234", "week-1", "joist")("L", 10**9) == int(digest, 16) % 10**9


@pytest.mark.parametrize(
    "typed",
    ["AB1234", " ab1234\t", "Ab 12 34", "ab1234\u200b", "\ufeffab\u00a01234", "ＡＢ１２３４"],
)
def test_case_and_spaces_in_an_id_make_no_difference(typed):
    assert joist_numbers(load_set(SET), typed) == PINNED["ab1234"]


def test_accents_count_however_they_were_typed():
    apart = unicodedata.normalize("NFD", "ZOË.MÜLLER")
    assert joist_numbers(load_set(SET), apart) == PINNED["zoë.müller"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[[problems]]", '[[problems]]\nid = "new"\ntext = "?"\nformula = "2"\n[[problems]]'),
        ("[problems.parameters]", "[problems.parameters]\nq = [1, 2, 3]"),
        ('title = "A joist"', 'title = "A rafter"'),
        ('id = "Week 1"', 'ID = " WEEK-1"'),
    ],
)
def test_other_edits_shift_nobody(old, new):
    edited = changed(old, new)
    assert {student: joist_numbers(edited, student) for student in PINNED} == PINNED


def test_a_class_gets_every_value_and_none_outside_its_range():
    drawn = [joist_numbers(load_set(SET), f"s{n}") for n in range(270)]
    spans = Counter(L for L, _, _ in drawn)
    assert sorted(spans) == [4 + n / 2 for n in range(9)] and min(spans.values()) > 15
    assert all(1 <= a <= L / 2 and a * 4 % 1 == 0 for L, a, _ in drawn)


def test_answers_follow_from_the_students_own_numbers():
    problem_set = load_set(SET)
    for student, (L, a, P) in PINNED.items():
        variant = variant_for(problem_set, problem := problem_set.problems[0], student)
        R = P * (L - a) / L
        right = [f"{R} kN", f"{R * a} kNm", f"{R * a / (2000 * L)} m^-1"]
        for part, text in zip(problem.parts, right, strict=True):
            assert variant.verdict(part, text).status == "right"
            assert variant.verdict(part, f"1.03*{text}").status == "wrong"


@pytest.mark.parametrize(
    ("keys", "convention", "right"),
    [
        ({"kind": "deflection"}, "up", "-3 mm"),
        ({"kind": "deflection"}, "down", "3 mm"),
        ({"kind": "deflection"}, "down", "3 mm down"),
        ({"kind": "deflection", "convention": "down"}, "up", "3 mm up"),
        ({"sign_like": "slope"}, "down", "3 mm"),
        ({"sign_like": "slope"}, "down-ccw", "-3 mm"),
        ({"sign_like": "moment"}, "down-hogging", "3 mm"),
        ({}, "down-hogging", "-3 mm"),
    ],
)
def test_a_formula_is_turned_into_the_readers_signs(keys, convention, right):
    variant, part = only_variant(convention, parameters={"d": "3 mm"}, formula="-d", **keys)
    assert variant.verdict(part, right).status == "right"
    opposite = f"-{right}".replace("--", "")
    assert variant.verdict(part, opposite if right.endswith("mm") else "1 mm").status == "wrong"


def test_the_course_wide_convention_is_followed_unless_the_problem_has_its_own():
    use_convention("down-hogging")
    try:
        signs = [variant_for(load_set(SET), p, "").signs.name for p in load_set(SET).problems]
    finally:
        use_convention("up")
    assert signs == ["down-hogging", "down", "down-hogging"]


@pytest.mark.parametrize(
    ("formula", "value"),
    [("abs(d)", 4), ("sqrt(d^2)", 4), ("sqrt(-d)", 2), ("d^3", -64), ("cos(d)", math.cos(4))],
)
def test_a_name_may_stand_for_a_negative_number(formula, value):
    variant, part = only_variant(parameters={"d": -4}, formula=formula)
    assert float(variant.answer(part).expr) == pytest.approx(value)


def test_a_formula_in_a_beams_symbols_has_their_dimension():
    beam = {"length": "L", "supports": [{"type": "fixed", "at": 0}]}
    beam["loads"] = [{"type": "point", "value": "P", "at": "L"}]
    variant, part = only_variant(beam=beam, formula="P^2*L^3/(6*E*I)")
    assert variant.verdict(part, "F²l³/6EI").status == "right"
    assert "dimension" in variant.verdict(part, "PL^3/6EI").mistakes


@pytest.mark.parametrize(
    ("prose", "shown"),
    [
        ("{{L}}", "4.25 ft"),
        ("{{L | in}}", "51 in"),
        ("{{w*L}}", "1700 lb"),
        ("{{L/3}}", "1.417 ft"),
        ("{{sqrt(62.4)}}", ">7.899<"),
        ("{{1/8 | %}}", "12.5 %"),
        (r"$\frac{{{L}}}{2}$", r"\(\frac{{4.25\,\mathrm{ft}}}{2}\)"),
        ("`{{L}} $x$`", "<code>{{L}} $x$</code>"),
        ("$a_1 * b_1 * c$", r"\(a_1 * b_1 * c\)"),
        ("<script>x</script>", "&lt;script&gt;"),
        (r"$\text{<img src=x>}$", "&lt;img src=x&gt;"),
        ("[go](javascript:alert(1))", 'href="#harmful-link"'),
        ("from $5 to $6", "from <span>$</span>5 to <span>$</span>6"),
    ],
)
def test_prose(prose, shown):
    variant, _ = only_variant(parameters={"L": "4.25 ft", "w": "400 lb/ft"}, formula="L")
    assert shown in variant.html(prose)


@pytest.mark.parametrize("prose", ["{{Q}}", "{{L | kN}}", "{{__import__('os')}}", "{{9^9^9^9}}"])
def test_a_bad_value_in_prose_is_named(prose):
    variant, _ = only_variant(parameters={"L": "4 m"}, formula="L")
    with pytest.raises(BeamError) as caught:
        variant.html(prose)
    assert str(caught.value).startswith(prose.split(" ")[0].removesuffix("}}"))
