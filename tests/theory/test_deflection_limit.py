import pytest

from beamlib import Beam, BeamError, deflection_check
from tests.formulas import same


def test_exactly_on_the_limit_passes():
    beam = Beam(6, EI=270).pin(0).roller(6)
    assert deflection_check(beam.point(1, at=3), 360).worst.used == 1
    assert deflection_check(beam.point(1, at=3), 360)
    assert not deflection_check(beam.point("1.000000001", at=3), 360)
    assert not deflection_check(beam.point(-2, at=3), 360), "rising counts too"


@pytest.mark.parametrize(("convention", "down"), [("up", -1), ("down", 1)])
def test_each_span_is_held_to_its_own_length(convention, down):
    beam = Beam("5 m", EI="1000 kN*m^2").pin(0).roller("4 m").point("3 kN", at="5 m")
    check = deflection_check(beam.solve(convention), 360)
    span, overhang = check.spans
    # The span rises by PaL²/9√3EI, and the tip drops by Pa²(L + a)/3EI.
    assert span.deflection.value.m_as("mm") == pytest.approx(-down * 48 / (9 * 3**0.5))
    assert overhang.deflection.value.m_as("mm") == pytest.approx(down * 5)
    assert (span.passes, overhang.passes, check.passes) == (True, False, False)
    assert check.worst is overhang
    assert overhang.used == pytest.approx(1.8)
    assert "is length/200; length/360 allows 2.77778 mm. Fails." in repr(check)
    assert deflection_check(beam, 360, cantilever=180)


def test_settlement_and_springs_are_not_the_beams_own_deflection():
    beam = Beam("L").spring(0, k="k").roller("L", settlement="d").udl("w")
    check = deflection_check(beam, 384)
    assert same(check.worst.used, "5*w*L^3/(E*I)")
    assert "Passes if 5wL³/EI ≤ 1" in repr(check)
    with pytest.raises(BeamError, match="depends on the values"):
        bool(check)
    assert same(
        deflection_check(Beam("L").fixed("L", settlement="d").udl("w"), 8).worst.used, "w*L^3/(E*I)"
    )


def test_a_load_that_is_no_polynomial():
    beam = Beam(2, EI=1).pin(0).roller(1).roller(2).distributed("sin(pi x)")
    for span, sign in zip(deflection_check(beam, 90).spans, (-1, 1), strict=True):
        assert same(span.deflection.value * sign, "1/pi^4")
        assert span.passes


@pytest.mark.parametrize("n", [0, -360, 1 / 360, "L/360", "10 mm"])
def test_n_must_be_a_divisor(n):
    with pytest.raises(BeamError, match=r"^[Nn] (is|must)"):
        deflection_check(Beam(1, EI=1).fixed(0), n)
