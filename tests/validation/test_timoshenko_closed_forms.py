"""Shear deformation, thermal curvature and shear releases, against closed forms."""

import pytest

from beamlib import Beam, Circle, Rectangle, strain_energy
from tests.formulas import same

SHEARING = Beam("L", shear_rigidity="S")
PHI = "(E*I/(S*L^2))"


@pytest.mark.parametrize(
    ("beam", "at", "drop"),
    [
        (SHEARING.fixed(0).point("P", at="L"), "L", "P*L^3/(3*E*I) + P*L/S"),
        (SHEARING.fixed("L").udl("w"), 0, "w*L^4/(8*E*I) + w*L^2/(2*S)"),
        (SHEARING.fixed(0).couple("-C", at="L"), "L", "C*L^2/(2*E*I)"),
        (SHEARING.pin(0).roller("L").udl("w"), "L/2", "5*w*L^4/(384*E*I) + w*L^2/(8*S)"),
        (SHEARING.pin(0).roller("L").point("P", at="L/2"), "L/2", "P*L^3/(48*E*I) + P*L/(4*S)"),
        (SHEARING.fixed(0).fixed("L").point("P", at="L/2"), "L/2", "P*L^3/(192*E*I) + P*L/(4*S)"),
        (SHEARING.fixed(0).fixed("L").udl("w"), "L/2", "w*L^4/(384*E*I) + w*L^2/(8*S)"),
    ],
)
def test_shear_adds_its_own_deflection(beam, at, drop):
    assert same(beam.solve("down").deflection(at), drop)


def test_shear_changes_the_reactions_of_indeterminate_beams():
    propped = SHEARING.fixed(0).roller("L").udl("w").solve()
    assert same(propped.reaction("L").force, f"3*w*L/8 * (1 + 4*{PHI})/(1 + 3*{PHI})")
    settled = SHEARING.fixed(0).fixed("L", settlement="d").solve()
    assert same(settled.reaction(0).force, f"12*E*I*d/L^3 / (1 + 12*{PHI})")
    two_spans = Beam("2L", shear_rigidity="S").pin(0).roller("L").roller("2L").udl("w").solve()
    assert same(two_spans.moment("L"), f"-w*L^2/8 / (1 + 3*{PHI})")


def test_a_wall_holds_the_section_and_not_the_axis():
    solution = SHEARING.fixed(0).point("P", at="L").solve()
    assert solution.rotation(0) == 0
    assert same(solution.slope(0), "-P/S")
    assert same(solution.rotation("L"), "-P*L^2/(2*E*I)")


def test_a_section_and_G_give_the_shear_rigidity():
    def drop(section, G):
        beam = Beam("L", section=section, G=G).fixed(0).point("P", at="L")
        return beam.solve("down").deflection("L")

    assert same(drop(Rectangle("b", "h"), "E/2.6"), "P*L/(b*h*E) * (4*(L/h)^2 + 3.12)")
    assert same(drop(Circle("d"), "G"), "64*P*L^3/(3*pi*E*d^4) + 10*P*L/(9*G*pi*d^2/4)")


@pytest.mark.parametrize(("slenderness", "percent"), [(1, "44"), (10, "0.77"), (20, "0.19")])
def test_shears_share_of_a_steel_cantilevers_deflection(slenderness, percent):
    L, section = f"{slenderness * 100} mm", Rectangle("40 mm", "100 mm")
    with_shear, without = (
        Beam(L, E="208 GPa", section=section, G=G).fixed(0).point("5 kN", at=L)
        for G in ("80 GPa", None)
    )
    share = 1 - (without.solve().deflection(L) / with_shear.solve().deflection(L)).magnitude
    assert f"{100 * share:.2g}" == percent
    energy = strain_energy(with_shear)
    assert (energy.shear / energy.total).magnitude == pytest.approx(share)


def test_heat_bends_a_determinate_beam_without_stress():
    span = Beam("L").pin(0).roller("L").thermal("c").solve()
    assert same(span.deflection("L/2"), "-c*L^2/8")
    assert span.moment() == 0
    assert same(Beam("L").fixed(0).thermal("c", end="a").solve().deflection("L"), "c*a*(L - a/2)")


def test_heat_stresses_an_indeterminate_beam():
    walls = Beam("L").fixed(0).fixed("L").thermal("c").solve()
    assert walls.deflection() == 0
    assert same(walls.moment(), "-E*I*c")
    assert same(Beam("L").fixed(0).roller("L").thermal("c").solve().moment(0), "-3*E*I*c/2")
    shearing = SHEARING.fixed(0).roller("L").thermal("c").solve()
    assert same(shearing.moment(0), f"-3*E*I*c/2 / (1 + 3*{PHI})")


def test_a_shear_release_passes_moment_and_lets_the_ends_slide():
    beam = Beam("2L").fixed(0).shear_release("L").fixed("2L").udl("w", end="L").solve()
    # Each half is a cantilever with the same end couple, and their end slopes match.
    assert beam.shear("L") == 0
    assert same(beam.moment("L"), "w*L^2/12")
    assert same(beam.deflection("L", side="left"), "-w*L^4/(12*E*I)")
    assert same(beam.deflection("L", side="right"), "w*L^4/(24*E*I)")
