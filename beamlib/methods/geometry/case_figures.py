"""The standard cases, one under another, each sketched beside its formula."""

from collections.abc import Sequence

import sympy

from beamlib.core.curve import Curve
from beamlib.drawing import symbols
from beamlib.drawing.labels import formula
from beamlib.drawing.palette import BLUE, GREY, INK, LOAD, REACTION, RED
from beamlib.drawing.scene import SMALL, TEXT, WIDTH, Scene
from beamlib.drawing.text import measure
from beamlib.methods.geometry.bending import Bending
from beamlib.methods.geometry.case_formulas import is_counter_clockwise, loaded_from, sense
from beamlib.methods.geometry.cases import Case

_LEFT, _RIGHT, _FORMULA = 90.0, 400.0, 440.0
_ROW, _SAG = 104.0, 24.0


def stacked(
    bending: Bending,
    cases: Sequence[tuple[int, Case, sympy.Expr, Sequence[sympy.Expr]]],
    node: int | None,
) -> Scene:
    """Each case has its number, its load's letter and its formulas. `node` is marked on each."""
    layout = bending.layout

    def draw(scene: Scene) -> None:
        shapes = [_shape(bending, case) for _, case, _, _ in cases]
        deepest = max(abs(y) for _, ys in shapes for y in ys) or 1
        for (number, case, letter, formulas), (xs, ys) in zip(cases, shapes, strict=True):
            y = scene.height + 56
            scene.label((8, y), f"Case {number}", "right", INK, SMALL + 1, 0)
            _add_beam(scene, bending, case, y)
            points = [
                (_across(bending, x), y + _SAG * v / deepest) for x, v in zip(xs, ys, strict=True)
            ]
            scene.line(points, BLUE, 1.8)
            if node is not None:
                x = _across(bending, bending.size(layout.breaks[node]))
                scene.dot(min(points, key=lambda point: abs(point[0] - x)), BLUE)
            _add_load(scene, bending, case, y - symbols.DEPTH, formula(letter))
            for at in dict.fromkeys(
                (case.root, case.end, case.at, case.at if node is None else node)
            ):
                point = (_across(bending, bending.size(layout.breaks[at])), y)
                sides = ("below right", "below left", "above right", "above left")
                scene.callout(point, bending.letter(at), sides, GREY, SMALL, 11, optional=True)
            texts = [formula(each) for each in formulas]
            if max(measure(text, TEXT)[0] for text in texts) < WIDTH - _FORMULA - 8:
                scene.label((_FORMULA, y), "\n".join(texts), "right", BLUE, TEXT, 0)
            scene.height += _ROW

    return bending.figure("The standard cases, each with its bent shape and its formula.", draw)


def _across(bending: Bending, x: float) -> float:
    return _LEFT + (_RIGHT - _LEFT) * x / bending.size(bending.layout.length)


def _shape(bending: Bending, case: Case) -> tuple[list[float], list[float]]:
    layout, case = bending.layout, case._replace(size=bending.known(case.size))
    reached = [i for i in range(len(layout.segments)) if case.zone(i) is not None]
    breaks = layout.breaks[reached[0] : reached[-1] + 2]
    return Curve(layout.field, breaks, [case.curve(layout, i) for i in reached]).trace(40)


def _add_beam(scene: Scene, bending: Bending, case: Case, y: float) -> None:
    root, end = (
        _across(bending, bending.size(bending.layout.breaks[n])) for n in (case.root, case.end)
    )
    if case.entry.is_span:
        symbols.bar(scene, _LEFT, _RIGHT, y, 3)
        symbols.pin(scene, (root, y), 3)
        symbols.roller(scene, (end, y), 3)
    else:
        symbols.bar(scene, min(root, end), max(root, end), y, 3)
        symbols.wall(scene, (root, y), -case.way, 0)


def _add_load(scene: Scene, bending: Bending, case: Case, y: float, text: str) -> None:
    def across(node: int) -> float:
        return _across(bending, bending.size(bending.layout.breaks[node]))

    load, sign, colour = case.entry.load, sense(bending, case), REACTION if case.name else LOAD
    if load == "force":
        symbols.force(scene, (across(case.at), y), text, sign > 0, colour, 28)
    elif load == "couple":
        symbols.couple(
            scene, (across(case.at), y + 4), text, is_counter_clockwise(bending, case), colour
        )
    elif load in ("spread", "thermal"):
        foot, peak = map(across, loaded_from(case))
        shares = [i / 12 for i in range(13)][:: 1 if foot < peak else -1]
        xs = [foot + (peak - foot) * share for share in shares]
        heights = [20 * sign * share**case.entry.power for share in shares]
        if load == "spread":
            symbols.line_load(scene, xs, heights, y, colour)
        else:
            scene.line([(x, y - abs(h) / 2) for x, h in zip(xs, heights, strict=True)], RED, 2.4)
        point = (
            peak if case.entry.power else (foot + peak) / 2,
            y - (20 if load == "spread" else 10),
        )
        scene.callout(point, text, ("above", "right", "left"), colour, gap=3)
    else:
        scene.callout((across(case.at), y - 14), text, ("above", "above right"), colour)
