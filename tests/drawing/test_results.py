import numpy as np
import pytest

from beamlib import (
    Beam,
    BeamError,
    Box,
    Circle,
    HollowRectangle,
    ISection,
    Rectangle,
    TSection,
    Tube,
    deflection_check,
    elastica,
    envelope,
    influence_line,
    plot,
    strain_energy,
    stresses,
)
from beamlib.drawing.plot import plot_scene

TEE = TSection("120 mm", "140 mm", "20 mm", "20 mm")
JOIST = Beam("4 m", E="10 GPa", section=Rectangle("50 mm", "200 mm")).pin(0).roller("4 m")
LOADED, SPAN = JOIST.udl("2 kN/m"), Beam("L").pin(0).roller("L")
TAPERED = Beam(2, E=1, G=1, section=Rectangle(1, "3 - x")).fixed(0).udl(1)


@pytest.mark.parametrize(
    ("make", "label"),
    [
        (lambda: Rectangle("300 mm", "2 mm"), "1.5 V/A"),
        (lambda: Circle("d"), "1.33 V/A"),
        (lambda: Tube("100 mm", "1 mm"), "2 V/A"),
        (lambda: TEE, "centroid height = 95 mm"),
        (lambda: ISection(100, 200, 10, 6), "A = 3080"),
        (lambda: HollowRectangle("75 mm", "100 mm", "40 mm", "60 mm"), "hole's depth 60 mm"),
        (lambda: Box("b", "h", "t"), "Not to scale"),
        (lambda: strain_energy(SPAN.udl("w")), "/128EI"),
        (lambda: strain_energy(TAPERED), "Shear"),
        (lambda: stresses(LOADED), "12 MPa"),
        (lambda: stresses(Beam("1 m", section=TEE).fixed(0).udl("1 kN/m")), "Top face"),
        (lambda: deflection_check(LOADED), "limit 11.11 mm: fails"),
        (lambda: deflection_check(SPAN.udl("w")), "/384EI"),
        (lambda: influence_line(JOIST, "shear", "1 m"), "0.75"),
        (lambda: influence_line(SPAN, "moment", "a"), "a = 0.4"),
        (lambda: influence_line(JOIST, "moment", "2 m").under("7 kN"), "do most: 7 kN·m"),
        (lambda: envelope(SPAN, "shear", ["P", "P"], ["L/4"]), "7P/4 at x = 0"),
        (lambda: elastica(Beam(1, EI=1).fixed(0).point(1, at=1)), "deflection −0.367"),
        (lambda: elastica(Beam(1, EI=1).pin(0).roller(1).udl(60).couple(1, 0)), "no solution"),
    ],
)
def test_each_result_has_a_clean_picture_and_shows_itself(make, label):
    result = make()
    scene = plot_scene(result)
    assert scene.faults() == []
    assert label in " | ".join(scene.texts())
    bundle = result._repr_mimebundle_()
    assert bundle["text/plain"] == repr(result)
    assert bundle["text/html"].startswith("<img")


@pytest.mark.parametrize("convention", ["up", "down-hogging"])
def test_plotted_numbers_are_the_returned_ones_and_sagging_is_drawn_sagging(convention):
    line = influence_line(JOIST, "deflection", "1 m", convention=convention)
    axes = plot(line).axes[0]
    xs, ys = map(np.array, axes.lines[0].get_data())
    assert ys == pytest.approx(line(xs).magnitude)
    assert axes.yaxis_inverted() == (convention != "up")

    shape = elastica(LOADED.udl("200 kN/m"), convention)
    axes = plot(shape).axes[0]
    middle = np.array(axes.lines[-1].get_data())[:, 80]
    assert middle == pytest.approx([value.magnitude for value in shape.position("2 m")])
    assert axes.yaxis_inverted() == (convention != "up")


def test_a_result_that_cannot_be_drawn_says_why():
    bundle = envelope(Beam("L").pin(0).roller("a"), "moment", "P")._repr_mimebundle_()
    assert "image/svg+xml" not in bundle
    assert "depends on the values" in bundle["text/html"]
    with pytest.raises(BeamError, match="call that made this result"):
        plot(stresses(LOADED), "down")
