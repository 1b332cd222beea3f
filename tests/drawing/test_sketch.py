import pytest

from beamlib import Beam
from beamlib.drawing.palette import LOAD, REACTION
from beamlib.drawing.scene import Scene
from beamlib.drawing.sketch import beam_scene, sketch
from tests.drawing.beams import crowded


def arrows(scene, colour):
    """Which way each straight, upright arrow of this colour points, from left to right."""
    shafts = [
        shape.strokes[0]
        for shape in scene.shapes
        if shape.colour == colour and shape.width > 2 and len(shape.strokes[0]) == 2
    ]
    return ["down" if neck[1] > tail[1] else "up" for tail, neck in sorted(shafts)]


def test_arrows_point_the_way_forces_act_and_labels_give_sizes():
    beam = Beam(6, EI=1).pin(0).roller(4).point(8, at=6).point(-2, at=2)
    scene = beam_scene(beam, beam.solve("down"))
    assert arrows(scene, LOAD) == ["up", "down"]
    assert arrows(scene, REACTION) == ["down", "up"]
    assert {"8", "2", "5", "11"} <= set(scene.texts())


def test_every_given_value_is_shown_as_typed():
    beam = (
        Beam("12 ft", E="29000 ksi", I="30 in^4")
        .fixed(0, rotation="0.001 rad")
        .roller("5 ft", settlement="-0.25 in")
        .spring("9 ft", k="2 kip/in", k_rot="40 kip*ft")
        .segment(0, "5 ft", I="60 in^4")
        .linear("100 lb/ft", "-250 lb/ft", end="5 ft")
        .couple("-800 lb*ft", at="7 ft")
        .thermal("-0.0004 /ft", start="9 ft")
    )
    scene = beam_scene(beam)
    assert scene.faults() == []
    assert set(scene.texts()) >= {
        "turns 0.001 rad ccw",
        "rises 0.25 in",
        "k = 2 kip/in\nkrot = 40 kip·ft",
        "E = 29000 ksi, I = 60 in⁴",
        "E = 29000 ksi, I = 30 in⁴",
        "100 lb/ft",
        "250 lb/ft",
        "800 lb·ft",
        "thermal curvature\n0.0004 /ft, hogging",
        "12 ft",
    }


@pytest.mark.parametrize("convention", ["up", "down"])
def test_the_deflected_shape_droops_in_any_convention(convention):
    beam = Beam("L").fixed(0).udl("w")
    scene = beam_scene(beam, deflected=beam.solve(convention))
    wall, *_, tip = next(shape for shape in scene.shapes if shape.dash).strokes[0]
    assert tip[1] > wall[1] + 20


def test_loads_at_one_point_are_added():
    assert "P + Q" in beam_scene(Beam("L").point("P", "L").point("Q", "L")).texts()


@pytest.mark.parametrize(
    "beam", [Beam("L").segment(0, "L/2", EI="2EI"), Beam("L", EI="EI (2 - x/L)")], ids=range(2)
)
def test_a_stiffer_stretch_is_drawn_deeper(beam):
    outline = beam_scene(beam).shapes[0].strokes[0]
    middle = len(outline) // 2
    at_left, at_right = outline[-1][1] - outline[0][1], outline[middle][1] - outline[middle - 1][1]
    assert at_left > 1.3 * at_right > 0


def test_two_hundred_loads_still_make_a_readable_sketch():
    scene = beam_scene(crowded(0, spans=2, loads=200))
    assert scene.faults() == []
    assert scene.height < 600


def test_a_short_steps_stiffness_is_written_under_it():
    beam = Beam("8 m", EI="20000 kN m^2").pin(0).roller("8 m")
    scene = Scene()
    place = sketch(scene, beam.segment("1.5 m", "6.5 m", EI="40000 kN m^2"))
    first = next(label for label in scene.settled()[1] if "20000" in label.text)
    assert place.x(0) < first.box.left and first.box.right < place.x(1.5)


def test_a_line_loads_label_stands_aside_for_a_couples():
    beam = Beam("10 m").fixed(0).udl("10 kN/m").couple("100 kN m", at="5 m")
    line_load, couple = (
        next(label.box for label in beam_scene(beam).settled()[1] if text in label.text)
        for text in ("kN/m", "kN·m")
    )
    assert line_load.right < couple.left or couple.right < line_load.left
