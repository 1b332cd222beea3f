from itertools import combinations

import numpy as np
import pytest
from matplotlib.text import Text

from beamlib import Beam, BeamError, plot
from beamlib.core.signs import CONVENTIONS, CURVES
from beamlib.drawing.plot import plot_scene
from tests.drawing.beams import crowded, symbolic
from tests.random_beams import BEYOND, EVERYTHING, random_beam

JOIST = Beam("8 m", E="210 GPa", I="2.8e4 cm^4").pin(0).roller("8 m").point("70 kN", at="3 m")
SPAN = Beam("L").pin(0).roller("L")


def any_beam(seed):
    return Beam.from_dict(random_beam(seed, EVERYTHING | BEYOND))


def said(beam, **options):
    return " | ".join(plot_scene(beam, **options).texts()).replace("\n", " ")


def test_the_joist_is_labelled_with_its_textbook_values():
    texts = plot_scene(JOIST).texts()
    # Pb/L, Pa/L and Pab/L; then Pa(L² - a²)^1.5 / 9√3LEI at L - √((L² - a²)/3).
    for text in ("70 kN", "3 m", "5 m", "8 m", "43.75 kN", "−26.25 kN", "131.25 kN·m"):
        assert text in texts
    assert "−11.68 mm at x = 3.718 m" in texts


@pytest.mark.parametrize(
    ("beam", "expected"),
    [
        (SPAN.udl("w"), ["wL/2", "wL²/8 at x = L/2", "−wL³/24EI", "−5wL⁴/384EI at x = L/2"]),
        (
            Beam("L").fixed(0).roller("L").udl("w"),
            ["3wL/8", "9wL²/128 at x = 5L/8", "x = L/4", "−0.005416wL⁴/EI at x = 0.5785L"],
        ),
        (SPAN.point("P", at="a"), ["L − a", "Pa/L", "Pa(L − a)/L"]),
        (SPAN.distributed("w sin(pi x/L)"), ["wL/π", "−wL⁴/π⁴EI at x = L/2"]),
        (
            Beam("9 m").roller(0).hinge("3 m").fixed("9 m").udl("180 N/m"),
            ["180 N/m", "−48.6 kN·m³/EI", "Deflection\nv (kN·m³/EI)\n+ up"],
        ),
    ],
)
def test_symbolic_beams_have_symbolic_labels(beam, expected):
    assert set(expected) <= set(plot_scene(beam).texts())


def test_a_shape_that_depends_on_values_says_which_it_has():
    assert "Drawn for L = 1, a = 0.4" in said(SPAN.point("P", at="a"))
    assert "Drawn for" not in said(SPAN.point("P", at="L/3"))


def test_approximate_results_say_so():
    beam = Beam(4, EI=1000).fixed(0).distributed("exp(-x^2)")
    assert "≈ 0.8862" in said(beam)  # √π/2
    assert "approximate" in said(beam)
    assert "approximate" not in said(JOIST)


def test_large_slopes_bring_a_warning():
    assert "too large for linear theory" in said(JOIST.udl("500 kN/m"))
    assert "linear theory" not in said(JOIST)


@pytest.mark.parametrize("seed", range(8))
def test_plotted_numbers_equal_returned_numbers(seed):
    beam = any_beam(seed) if seed % 2 else crowded(seed, spans=2, loads=3)
    solution = beam.solve(list(CONVENTIONS)[seed // 2])
    for axes, kind in zip(plot(solution).axes[1:], CURVES, strict=True):
        xs, ys = axes.lines[0].get_data()
        extreme = solution.extreme(kind).value
        size = abs(float(getattr(extreme, "magnitude", extreme)))
        assert abs(ys).max() == pytest.approx(size, rel=1e-9)
        # The first of two points at one x is the value just left of it.
        left, right = (getattr(solution, kind)(xs, side) for side in ("left", "right"))
        is_left = np.append(xs[:-1] == xs[1:], True)
        expected = np.where(is_left, *(getattr(v, "magnitude", v) for v in (left, right)))
        assert ys == pytest.approx(expected, abs=1e-9 * size)


def test_a_jump_is_upright():
    points = plot(JOIST).axes[1].lines[0].get_xydata().tolist()
    assert points == [[0, 43.75], [3, 43.75], [3, -26.25], [8, -26.25]]


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_a_sagging_beam_is_drawn_sagging(convention):
    axes = plot(JOIST, convention, panels=["deflection"]).axes[1]
    points = axes.lines[0].get_xydata()
    heights = axes.transData.transform(points)[:, 1]
    assert heights[len(heights) // 2] < heights[0] - 30
    assert (points[len(points) // 2, 1] > 0) == (convention != "up")


def test_the_panels_share_one_x_axis():
    figure = plot(JOIST)
    assert len({tuple(axes.get_position().intervalx) for axes in figure.axes}) == 1
    figure.axes[2].set_xlim(2, 5)
    assert {axes.get_xlim() for axes in figure.axes} == {(2, 5)}


@pytest.mark.parametrize(
    ("make", "count"),
    [(any_beam, 100), (crowded, 6), (lambda seed: crowded(seed, spans=1), 6), (symbolic, 6)],
)
def test_no_label_is_clipped_or_overlaps(make, count):
    for seed in range(count):
        assert plot_scene(make(seed), list(CONVENTIONS)[seed % 4]).faults() == [], seed


@pytest.mark.parametrize("beam", [JOIST, any_beam(3), crowded(0), symbolic(1)], ids=range(4))
def test_matplotlib_agrees_that_the_labels_are_clear(beam):
    figure = plot(beam)
    figure.draw_without_rendering()
    texts = [text for text in figure.findobj(Text) if text.get_visible() and text.get_text()]
    boxes = [(text.get_text(), text.get_window_extent()) for text in texts]
    assert len(boxes) > 20
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []
    assert [text for text, box in boxes if figure.bbox.count_contains(box.corners()) < 4] == []


def test_bad_requests_are_named():
    with pytest.raises(BeamError, match="Did you mean 'moment'"):
        plot(JOIST, panels=["momnet"])
    with pytest.raises(BeamError, match="plot needs"):
        plot("joist")
    with pytest.raises(BeamError, match="mechanism"):
        plot(Beam(4).pin(0).udl(1))
