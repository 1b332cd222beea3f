import pytest

from beamlib import Beam, BeamError, Circle, ISection, Rectangle, TSection, stresses
from tests.formulas import same

CONVENTIONS = ["up", "down", "down-ccw", "down-hogging"]


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_a_sagging_beam_is_stretched_below_in_every_convention(convention):
    beam = Beam("L", section=Rectangle("b", "h")).pin(0).roller("L").udl("w")
    found = stresses(beam.solve(convention))
    for stress in (found.bending.value, found.bottom("L/2"), -found.top("L/2")):
        assert same(stress, "3*w*L^2/(4*b*h^2)")
    assert same(found.bending.at, "L/2")
    assert same(found.shear.value, "3*w*L/(4*b*h)")
    assert found.tension == found.compression == found.bending


def test_sizes_are_positive_whatever_the_symbols():
    def at_wall(section, load="P"):
        return stresses(Beam("L", section=section).fixed("L").point(load, at=0))

    assert same(at_wall(Circle("d")).bending.value, "32*P*L/(pi*d^3)")
    assert same(at_wall(Circle("d")).shear.value, "16*P/(3*pi*d^2)")
    girder = at_wall(ISection("b", "h", "f", "t")).bending.value
    assert same(girder, "6*P*L*h/(b*h^3 - (b - t)*(h - 2*f)^3)")
    either_way = at_wall(Rectangle(1, 1), "P - Q").shear.value
    assert either_way.subs({s: {"P": 1, "Q": 3}[s.name] for s in either_way.free_symbols}) == 3


def test_a_stepped_shaft_is_worst_at_the_thin_side_of_its_step():
    shaft = Beam("1 m", section=Rectangle("20 mm", "30 mm")).fixed(0).point("600 N", at="1 m")
    found = stresses(shaft.segment(0, "0.5 m", section=Rectangle("20 mm", "60 mm")))
    assert repr(found.bending) == "100 MPa just right of x = 0.5 m"
    assert found.shear.value.m_as("MPa") == pytest.approx(1.5)
    assert found.top("0.5 m", side="left").m_as("MPa") == pytest.approx(25)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_a_T_has_its_worst_tension_and_compression_in_different_places(convention):
    # The centroid is 95 up and 45 down, and I = 8 840 000. M is 9 sagging and 12 hogging.
    beam = Beam(6, section=TSection(120, 140, 20, 20)).pin(0).roller(4).point(15, 2).point(6, 6)
    found, I = stresses(beam.solve(convention)), 8_840_000
    assert (found.tension.value * I, found.tension.at) == (9 * 95, 2)
    assert (found.compression.value * I, found.compression.at) == (12 * 95, 4)
    assert found.bending == found.compression
    assert found.shear.value * I == pytest.approx(10.5 * 95**2 / 2)
    assert "Largest tension" in repr(found)


def test_a_tapered_cantilever_is_worst_where_its_depth_has_doubled():
    beam = Beam("L", section=Rectangle("b", "h (1 + 2x/L)")).fixed("L").point("P", at=0)
    found = stresses(beam)
    assert same(found.bending.at, "L/2")
    assert same(found.bending.value, "3*P*L/(4*b*h^2)")
    assert same(found.shear.value, "3*P/(2*b*h)")


def test_what_cannot_be_said_is_refused():
    with pytest.raises(BeamError, match="shape of the section"):
        stresses(Beam("L").fixed(0).udl("w"))
    open_question = Beam("L", section=Circle("d")).fixed(0).udl("w").couple("C", at="L")
    assert "depends on the values" in repr(stresses(open_question))
