import re

import pint
import pytest

from beamlib import Beam, BeamError, explore, use_convention
from tests.widgets.sweeping import settings, sweep

SPAN = Beam("L").pin(0).roller("L")
STEEL = {"E": "200 GPa", "I": "8e7 mm^4"}


def uniform(**changes):
    ranges = {"L": ("2 m", "10 m"), "w": ("0 kN/m", "20 kN/m"), **STEEL, **changes}
    return explore(SPAN.udl("w"), **ranges)


def said(scene):
    return " | ".join(scene.texts())


def sag(scene):
    """How far the lowest point of the deflected shape is drawn below its left end."""
    curve = [shape for shape in scene.shapes if getattr(shape, "data", None)][-1].strokes[0]
    return max(y for _, y in curve) - curve[0][1], curve[-1][0] - curve[0][0]


def test_sliders_have_units_and_the_picture_has_the_textbook_values():
    figure = uniform()
    assert [(s.description, s.min, s.max) for s in figure.controls.values()] == [
        ("L (m)", 2, 10),
        ("w (kN/m)", 0, 20),
    ]
    expected = {"48 kN", "96 kN·m at x = 4 m", "−40 mm at x = 4 m"}  # wL/2, wL²/8, 5wL⁴/384EI
    assert expected <= set(figure.set(L=8, w=12).texts())
    sweep(figure)


def test_the_scale_holds_still():
    figure = uniform()
    depth, length = sag(figure.set(L=5, w=10))
    height = figure.scene.height
    assert sag(figure.set(w=20)) == pytest.approx((2 * depth, length))
    assert sag(figure.set(L=10, w=10)) == pytest.approx((16 * depth, 2 * length))
    assert figure.set(w=0).height == height


def test_the_stated_magnification_is_the_true_one():
    scene = uniform().set(L=8, w=12)
    depth, length = sag(scene)
    stated = float(re.search(r"magnified ×([\d.]+)\.", said(scene))[1])
    assert depth / length == pytest.approx(stated * 0.040 / 8)


def test_a_range_too_wide_for_one_scale_says_when_it_shrinks():
    figure = uniform(L=("1 m", "30 m", "3 m"))
    assert sag(figure.scene)[0] > 10
    assert "to fit" not in said(figure.scene)
    assert "to fit" in said(figure.set(L=30, w=20))
    assert sag(figure.scene)[0] < 130
    assert figure.scene.faults() == []


def test_large_slopes_bring_a_warning():
    figure = uniform(I="2e7 mm^4")
    assert "slopes reach 0.21 rad" in said(figure.set(L=10, w=20))  # wL³/24EI
    assert "linear theory" not in said(figure.set(w=5))


@pytest.mark.parametrize(
    ("at", "ranges", "limit"),
    [
        ("a", {"a": ("0 m", "10 m", "7 m")}, 3),
        ("a", {}, 3),
        ("a", {"a": ("0 ft", "30 ft", "20 ft")}, 3 / 0.3048),
        ("L - a", {"a": ("0 m", "10 m", "7 m")}, 3),
        ("2a", {"a": ("0 m", "5 m", "4 m")}, 1.5),
        ("a", {"a": (0, "L/2")}, 1.5),
    ],
)
def test_a_position_cannot_leave_the_beam(at, ranges, limit):
    figure = explore(SPAN.point("P", at=at), L=("2 m", "10 m", "10 m"), **ranges)
    figure.controls["L"].value = 3
    assert figure.controls["a"].max == pytest.approx(limit)
    assert figure.values["a"] == pytest.approx(limit)
    assert figure.error is None


def test_a_range_may_end_at_a_symbol_that_is_held():
    slider = explore(SPAN.point("P", at="a"), L="6 ft", a=(0, "L")).controls["a"]
    assert (slider.description, slider.max) == ("a (ft)", 6)


def test_an_impossible_setting_shows_a_sentence_and_recovers():
    figure = explore(SPAN.point("10 kN", at="3 m"), L=("2 m", "10 m"), **STEEL)
    assert "off the beam" in said(figure.set(L=2))
    assert "15 kN·m" in figure.set(L=6).texts()
    assert figure.error is None


def test_loads_may_pass_each_other():
    figure = explore(SPAN.point("P", at="a").point("Q", at="b"), L=10, P=10, Q=20, EI=1e4)
    assert "14" in figure.set(a=2, b=7).texts()
    assert "19" in figure.set(a=7, b=2).texts()


def test_a_load_may_shrink_to_nothing():
    figure = explore(SPAN.udl("w", start="a"), L="4 m")
    assert "0 throughout" in figure.set(a=4).texts()


def test_EI_stands_for_the_product_even_on_a_stepped_beam():
    beam = Beam(4).segment(0, 2, EI="2EI").fixed(0).point(6, at=4)
    assert "−0.072" in explore(beam, EI=(500, 2000)).set(EI=1000).texts()


def test_ends_may_be_in_different_units_or_pint_quantities():
    figure = uniform(L=("500 mm", pint.Quantity(3, "m")), w=(0, "200 lb/ft"))
    assert [(s.description, s.min) for s in figure.controls.values()] == [
        ("L (m)", 0.5),
        ("w (lb/ft)", 0),
    ]


@pytest.mark.parametrize(
    "beam",
    [
        SPAN.udl("w").point("P", at="a"),
        Beam("a+b").pin(0).roller("a").linear("w1", "w2").couple("M0", at="a+b"),
        Beam("L").fixed(0, rotation="phi").roller("L", settlement="d").thermal("c"),
        Beam("20 ft").pin(0, k_rot="K").spring("20 ft", k="k").udl("W/(20 ft)"),
        Beam(6, EI="5000 n", shear_rigidity="S").fixed(0).point("P", at="6 r"),
        Beam("L", EI="EI (2 - x/L)").fixed(0).point("P", at="L"),
    ],
    ids=range(6),
)
def test_symbols_given_nothing_get_sliders_that_work(beam):
    figure = explore(beam, panels=["shear", "moment", "slope", "deflection"])
    start = dict(figure.values)
    assert len(start) >= len(beam.symbols) - 1
    for name, slider in figure.controls.items():
        for value in settings(slider):
            assert figure.set(**{name: value}).faults() == []
            assert figure.error is None
        figure.set(**start)


def test_the_convention_is_the_courses_unless_given():
    use_convention("down")
    try:
        following, own = uniform(), uniform(convention="up")
    finally:
        use_convention("up")
    assert "40 mm at x = 4 m" in following.set(L=8, w=12).texts()
    assert "−40 mm at x = 4 m" in own.set(L=8, w=12).texts()
    assert sag(following.scene) == pytest.approx(sag(own.scene))


def test_two_explorers_never_affect_each_other():
    one, other = uniform(), uniform()
    before = other.picture.value
    one.set(L=3, w=1)
    assert other.picture.value == before
    assert other.set().to_svg() == uniform().scene.to_svg()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"W": (0, "1 kN/m")}, "Did you mean 'w'"),
        ({"w": ("5 kN/m", "1 kN/m")}, "from low to high"),
        ({"w": (0, "1 kN/m", "2 kN/m")}, "cannot start at 2 kN/m"),
        ({"w": ("1 kN/m",)}, r"\(low, high\)"),
        ({"w": (0, "20 kN")}, "force per length"),
        ({"w": (0, 20)}, "has none"),
        ({"w": (0, "q")}, "cannot depend on q"),
        ({"EI": (1, 2)}, "not both"),
        ({"L": "3 m", "w": "1 kN/m"}, "nothing to slide"),
        ({"panels": ["sheer"]}, "Did you mean 'shear'"),
    ],
)
def test_bad_ranges_are_named(changes, message):
    with pytest.raises(BeamError, match=message):
        uniform(**changes)


def test_a_beam_that_no_setting_can_solve_is_refused():
    with pytest.raises(BeamError, match="mechanism"):
        explore(Beam("L").pin(0).udl("w"))
