import gc

import pytest

from beamlib.drawing.scene import Scene
from beamlib.errors import BeamError
from beamlib.widgets.controls import Choice, Slider, Toggle
from beamlib.widgets.live import LiveFigure
from tests.widgets.sweeping import sweep


def listing(**values):
    scene = Scene(600, 200, "The values")
    scene.label((300, 100), " ".join(f"{name}={value}" for name, value in values.items()))
    return scene


def span_and_position(draw=listing):
    return LiveFigure(draw, L=Slider(2, 10, 8, "m"), a=Slider(0, 10, 6, "m", at_most="L"))


def test_every_kind_of_control_reaches_the_picture():
    figure = LiveFigure(
        listing,
        P=Slider(0, 20, unit="kN"),
        ratio=Slider(1, 100, log=True),
        n=Slider(1, 5, step=1),
        on=Toggle("Tangents"),
        wall=Choice(["left", "right"]),
    )
    assert figure.scene.texts() == ["P=10.0 ratio=10.0 n=3 on=False wall=left"]
    assert figure.controls["P"].description == "P (kN)"
    sweep(figure)


def test_the_sweep_notices_a_control_that_does_nothing():
    with pytest.raises(AssertionError, match="moving P"):
        sweep(LiveFigure(lambda P: listing(), P=Slider(0, 1)))


@pytest.mark.parametrize(
    ("raw", "clean"), [(0.1 + 0.2, 0.3), (5.5e-17, 0.0), (0.7000000000000001, 0.7)]
)
def test_values_are_short_decimals(raw, clean):
    figure = LiveFigure(listing, a=Slider(-1, 1))
    figure.controls["a"].value = raw
    assert repr(figure.values["a"]) == repr(clean)


@pytest.mark.parametrize(("low", "high"), [(2, 10), (0.5, 3), (0, 35), (1e7, 9e7), (0, 0.003)])
def test_steps_land_on_both_ends(low, high):
    steps = (high - low) / Slider(low, high).widget("a").step
    assert steps == pytest.approx(round(steps))
    assert 40 <= steps <= 500


def test_a_position_follows_a_shrinking_span_in_one_frame():
    frames = []
    figure = span_and_position(lambda **values: frames.append(values) or listing(**values))
    figure.controls["L"].value = 3
    assert frames[1:] == [{"L": 3, "a": 3}]
    assert figure.controls["a"].max == 3
    figure.set(a=9, L=10)
    assert frames[2:] == [{"L": 10, "a": 9}]


def test_bounds_may_pass_over_the_old_range():
    figure = LiveFigure(
        listing,
        a=Slider(0, 9, 1),
        b=Slider(0, 10, 1, at_least="a", at_most=lambda values: values["a"] + 1),
    )
    figure.set(a=8)
    assert figure.values["b"] == 8
    figure.set(a=0)
    assert figure.values["b"] == 1


def test_an_impossible_setting_shows_a_sentence_and_recovers():
    def draw(L, a):
        if a == 0:
            raise BeamError("The load is <on> the *support*.")
        return listing(L=L, a=a)

    figure = span_and_position(draw)
    before = figure.picture.value
    figure.controls["a"].value = 0
    assert "The load is &lt;on&gt; the *support*." in figure.picture.value
    assert isinstance(figure.error, BeamError)
    assert figure.scene.height == 200
    figure.controls["a"].value = 6
    assert (figure.picture.value, figure.error) == (before, None)


def test_a_bug_is_shown_and_raised():
    figure = LiveFigure(lambda a: listing(a=1 / a), a=Slider(0, 1))
    with pytest.raises(ZeroDivisionError):
        figure.controls["a"].value = 0
    assert "could not be drawn" in figure.picture.value
    assert figure.set(a=1).texts() == ["a=1.0"]


def test_figures_that_share_a_control_stay_apart():
    load = Slider(0, 10)
    one, other = LiveFigure(listing, P=load), LiveFigure(listing, P=load)
    one.set(P=1)
    assert other.scene.texts() == ["P=5.0"]
    assert other.controls["P"].value == 5


def test_static_viewers_get_the_same_still_picture_every_time():
    one, other = (span_and_position()._repr_mimebundle_() for _ in range(2))
    view = "application/vnd.jupyter.widget-view+json"
    assert one.pop(view) != other.pop(view)
    assert one == other
    assert "L=8.0 a=6.0" in one["image/svg+xml"]
    assert one["text/plain"].endswith("The values")


def test_an_unknown_control_is_named():
    with pytest.raises(BeamError, match="Did you mean 'L'"):
        span_and_position().set(l=3)


def test_old_frames_are_not_kept():
    def scenes():
        gc.collect()
        return sum(type(thing) is Scene for thing in gc.get_objects())

    figure = span_and_position()
    before = scenes()
    for step in range(50):
        figure.controls["a"].value = step / 10
    assert scenes() == before
