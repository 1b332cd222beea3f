import pytest
import sympy
from IPython.core.formatters import DisplayFormatter

from beamlib import Beam
from tests.drawing.beams import crowded

JOIST = Beam("8 m", E="210 GPa", I="2.8e4 cm^4").pin(0).roller("8 m").point("70 kN", at="3 m")


def shown(thing):
    bundle, _ = DisplayFormatter().format(thing)
    assert bundle["text/plain"].startswith("Beam of length")
    assert bundle["text/html"].startswith("<img")
    return bundle


@pytest.mark.parametrize("thing", [JOIST, JOIST.solve()], ids=["beam", "solution"])
def test_sketch_reactions_and_equations(thing):
    bundle = shown(thing)
    assert "43.75 kN" in bundle["image/svg+xml"]
    assert "at x = 0, 43.75 kN up; at x = 8 m, 26.25 kN up" in bundle["text/html"]
    assert bundle["text/html"].count("<tr>") == 2
    assert "3 m < x < 8 m\n    V = -26.25 kN\n    M = (210 - 26.25x) kN·m" in bundle["text/plain"]


def test_equations_use_the_conventions_letters_and_signs():
    text = shown(Beam("L").fixed(0).couple("M0", at="L").solve("down-ccw"))["text/plain"]
    assert text.endswith("0 < z < L\n    V = 0\n    M = M₀\n    φ = M₀z/EI\n    v = -M₀z²/2EI")


@pytest.mark.parametrize(
    ("beam", "sentence", "drawn"),
    [
        (Beam("7 m"), "cannot be solved yet", "7 m"),
        (Beam("7 m").pin(0).udl("3 kN/m"), "mechanism", "3 kN/m"),
        (Beam("7 m").fixed(0), "no loads yet", "7 m"),
        (Beam(7).pin(0).fixed(0).point(33, at=7), "two supports", "33"),
        (Beam("L").fixed(0).point("P", at="a").point("Q", at="b"), "leaves out", ">P<"),
        (Beam(4, EI=1).fixed(0).distributed("exp(-x^2)"), "approximate", "0.8862"),
        (crowded(0), "the first 12 of", "50 m"),
    ],
    ids=range(7),
)
def test_what_cannot_be_shown_in_full_says_why(beam, sentence, drawn):
    bundle = shown(beam)
    assert sentence in bundle["text/html"]
    assert sentence in bundle["text/plain"]
    assert drawn in bundle["image/svg+xml"]


def test_a_symbols_name_stays_text():
    bundle = shown(Beam("L").fixed(0).point(sympy.Symbol("<b>$&"), at="L"))
    assert "<b>" not in bundle["text/html"] + bundle["image/svg+xml"]
    assert "<b>$&" in bundle["text/plain"]
