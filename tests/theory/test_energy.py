import numpy as np
import pytest
from scipy.integrate import quad

from beamlib import Beam, BeamError, strain_energy
from tests.formulas import same
from tests.random_beams import EVERYTHING, random_beam

SPAN = Beam("L").pin(0).roller("L")


@pytest.mark.parametrize(
    ("beam", "energy"),
    [
        (SPAN.udl("w"), "w^2*L^5/(240*E*I)"),
        (SPAN.point("P", at="a"), "P^2*a^2*(L - a)^2/(6*E*I*L)"),
        (Beam("L").fixed(0).fixed("L").udl("w"), "w^2*L^5/(1440*E*I)"),
        (Beam("L").fixed(0).fixed("L").thermal("c"), "E*I*c^2*L/2"),
        (SPAN.thermal("c"), "0"),
        (SPAN.distributed("w sin(pi x/L)"), "w^2*L^5/(4*pi^4*E*I)"),
        (Beam("L", EI="EI (1 + x/L)").fixed("L").point("P", at=0), "P^2*L^3*(log(2)-1/2)/(2*E*I)"),
    ],
)
@pytest.mark.parametrize("convention", ["up", "down-hogging"])
def test_closed_forms(beam, energy, convention):
    found = strain_energy(beam.solve(convention))
    assert same(found.total, energy)
    assert same(found.up_to("L"), energy)
    assert found.shear == found.springs == found.per_length(of="shear") == 0
    assert not found.approximate


def test_the_three_kinds_are_kept_apart():
    beam = Beam("L", shear_rigidity="S").spring(0, k="k", k_rot="r").point("P", at="L")
    energy = strain_energy(beam)
    assert same(energy.springs, "P^2/(2*k) + (P*L)^2/(2*r)")
    assert same(energy.per_length("L/3", of="shear"), "P^2/(2*S)")
    assert same(energy.up_to(of="shear"), "P^2*x/(2*S)")
    assert same(energy.total, "P^2*(L^3/(6*E*I) + L/(2*S) + 1/(2*k) + L^2/(2*r))")


@pytest.mark.parametrize("seed", range(25))
def test_energy_equals_the_work_of_the_loads(seed):
    data = random_beam(seed, EVERYTHING - {"settlement"} | {"shear"})
    places = [data["length"] * n / 24 for n in (1, 11, 19)]
    beam = Beam.from_dict(data | {"loads": []})
    solution = beam.point(3, places[0]).point(-2, places[1]).couple(5, places[2]).solve()
    work = 2 * solution.deflection(places[1]) - 3 * solution.deflection(places[0])
    assert strain_energy(solution).total == (work + 5 * solution.rotation(places[2])) / 2


def test_a_taper_with_no_closed_form_is_marked_approximate():
    energy = strain_energy(Beam(2, EI="2 + sin(x)").fixed(2).point(3, at=0))
    expected = quad(lambda x: 9 * x**2 / (4 + 2 * np.sin(x)), 0, 2)[0]
    assert energy.approximate
    assert "about" in repr(energy)
    assert float(energy.total) == pytest.approx(expected, rel=1e-8)
    assert energy.per_length(np.array([1.0])) == pytest.approx(9 / (4 + 2 * np.sin(1)))


def test_units():
    energy = strain_energy(Beam("2 m", EI="800 kN*m^2").fixed(0).point("3 kN", at="2 m"))
    assert repr(energy) == "Strain energy 15 N·m, all in bending. Shear deformation is not counted."
    assert energy.per_length(0).m_as("J/m") == pytest.approx(22.5)
    with pytest.raises(BeamError, match="kind of energy"):
        energy.per_length(0, of="torsion")
