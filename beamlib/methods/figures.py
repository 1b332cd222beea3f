"""The figures that every method may draw: the lettered beam, free bodies and diagrams."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

from flint import fmpq

from beamlib.core.curve import Curve
from beamlib.core.exact import Number
from beamlib.core.extremes import level_points
from beamlib.core.layout import Layout
from beamlib.core.polynomial import Polynomial
from beamlib.core.roots import DependsOnValues
from beamlib.drawing import symbols
from beamlib.drawing.labels import formula, sized
from beamlib.drawing.palette import GREY, GRID, INK, PAPER, QUANTITY, REACTION
from beamlib.drawing.panel import Panel
from beamlib.drawing.scene import SMALL, WIDTH, Scene
from beamlib.drawing.shapes import Box, Path
from beamlib.drawing.sketch import Sketch, sketch
from beamlib.drawing.sketch_loads import Loads
from beamlib.methods.board import Board
from beamlib.methods.statics import Unknown

# Every figure puts the beam's ends here, so that figures line up down the page.
LEFT, RIGHT = 110.0, WIDTH - 70.0
_ARROW = 34.0
_FEW = 12  # labels; with more, one that has no room close by is left out


def along(board: Board, x: Number) -> float:
    """How far along the beam to draw a position, in working units."""
    place, estimate = board.question.place, board.field.estimate
    if place and not place.on_node and x == place.x:
        # The position asked about may bring a symbol of its own, which has no size to draw.
        start, end = map(estimate, board.layout.breaks[place.index : place.index + 2])
        return estimate(x) if start < estimate(x) < end else 0.6 * start + 0.4 * end
    return estimate(x)


def frame(board: Board, y: float = 0, bottom: float = 0) -> Sketch:
    """The usual place of the beam across the page, with its axis at `y`."""
    return Sketch(LEFT, RIGHT, board.field.estimate(board.layout.length), y, bottom)


def add_letters(scene: Scene, board: Board, place: Sketch) -> None:
    sides = ("below right", "below left", "above right", "above left")
    for x, letter in board.letters.items():
        point = (place.x(along(board, x)), place.y)
        outward = ("left",) if not x else ("right",) if x == board.layout.length else ()
        scene.dot(point, INK, 1.8)
        optional = len(board.letters) > _FEW
        scene.callout(point, letter, (*outward, *sides), INK, SMALL + 1, 12, optional=optional)


def stretches_of_stiffness(layout: Layout) -> list[tuple[Number, Number, Number | None]]:
    """The start, end and EI of each stretch over which EI does not change."""
    runs = [list(run) for _, run in groupby(layout.segments, lambda segment: segment.EI)]
    return [(run[0].start, run[-1].end, run[0].EI) for run in runs]


def lettered(board: Board) -> Scene:
    """The beam as it was given, with the letters that the working uses."""
    scene = Scene(description="The beam, with its supports, loads and lettered points.")
    place = sketch(scene, board.beam, left=LEFT, right=RIGHT, stiffness=False)
    add_letters(scene, board, place)
    for start, end, stiffness in stretches_of_stiffness(board.layout) if board.is_stepped else ():
        middle = (place.x(board.field.estimate((start + end) / 2)), place.y + symbols.DEPTH)
        name = formula(board.as_EI(stiffness), board.decimals)
        scene.callout(middle, name, ("below", "below right", "below left"), GREY, optional=True)
    scene.height = place.bottom
    return scene


def free_body(board: Board, layout: Layout | None = None) -> Scene:
    """The beam with its supports replaced by named reactions."""
    scene = Scene(description="The free-body diagram, with the reactions in place of the supports.")
    place = _free_body(scene, board, layout or board.layout)
    add_letters(scene, board, place)
    return scene


def cut(board: Board, segment: int = -1) -> Scene:
    """The part to the left of a cut in this segment, with V and M drawn positive."""
    scene = Scene(description="The part of the beam to the left of a cut, with the forces on it.")
    layout = board.layout
    index = segment % len(layout.segments)
    at = layout.breaks[index] + layout.segments[index].length * fmpq(7, 10)
    # A uniform load is ended at the cut, so that its label stands over the part that is left.
    loads = [
        replace(load, end=at) if load.type == "udl" and load.first <= index < load.last else load
        for load in layout.loads
    ]
    place = _free_body(scene, board, replace(layout, loads=loads), False)
    x, y, sign = place.x(board.field.estimate(at)), place.y, board.signs.moment
    scene.rectangle(Box(x, 1, WIDTH - 1, scene.height), PAPER)
    scene.callouts = [callout for callout in scene.callouts if callout.label.point[0] <= x]
    scene.arrow((x + 7, y - 16 * sign), (x + 7, y + 20 * sign), QUANTITY["shear"])
    V, M = (formula(board.curve_name(kind)) for kind in ("shear", "moment"))
    scene.callout((x + 7, y + 20 * sign), V, ("below" if sign > 0 else "above",), QUANTITY["shear"])
    symbols.couple(scene, (x + 6, y), M, sign > 0, QUANTITY["moment"], 22, facing=0)
    scene.dimension((LEFT, scene.height + 14), (x, scene.height + 14), formula(board.x))
    scene.height += 26
    return scene


def _free_body(scene: Scene, board: Board, layout: Layout, at_right_end: bool = True) -> Sketch:
    loads, place = Loads(layout), frame(board)
    y = max(loads.height(place.x), 26) + 12
    symbols.bar(scene, LEFT, RIGHT, y)
    loads.draw(scene, place.x, y, symbols.DEPTH)
    first = len(scene.callouts)
    for node in layout.nodes if at_right_end else layout.nodes[:-1]:
        point = (place.x(along(board, node.x)), y)
        if node.shear_release:
            symbols.shear_release(scene, point)
        if node.hinge:
            symbols.hinge(scene, point)
        if node.support and node.support.gives_force:
            name = formula(board.symbol(Unknown("reaction", node.x)))
            under = (point[0], y + symbols.DEPTH + 1)
            symbols.force(scene, under, name, False, REACTION, _ARROW, below=True)
        if node.support and node.support.gives_couple:
            name = formula(board.symbol(Unknown("reaction-couple", node.x)))
            facing = 180 if not node.x else 0 if node.x == layout.length else 270
            symbols.couple(scene, point, name, True, REACTION, 30 if facing != 270 else 20, facing)
    for callout in scene.callouts[first:]:
        callout.optional = len(scene.callouts) - first > _FEW
    scene.height = y + _ARROW + 36
    return place._replace(y=y, bottom=scene.height)


def add_diagram(
    scene: Scene,
    board: Board,
    curve: Curve,
    heading: str,
    colour: str,
    label: Callable[[Number], str] | None = None,
    downwards: bool = False,
    height: float = 80,
    peaks: bool = False,
) -> Panel:
    """Draw a curve at the foot of a scene, which grows to hold it, and label its main values."""
    label = label or (lambda value: formula(board.show(value), board.decimals))
    xs, ys = curve.trace()
    low, high = min(0, *ys), max(0, *ys)
    low, high, height = (low, high, height) if low != high else (-1, 1, 10)
    margin = 24 * (high - low) / height
    limits = (low - margin, high + margin)
    box = Box(LEFT, scene.height, RIGHT, scene.height + height + 48)
    panel = Panel(scene, box, (0, xs[-1]), limits[::-1] if downwards else limits)
    scene.height = box.bottom
    guides = [panel.at(curve.field.estimate(x), 0)[0] for x in curve.breaks]
    scene.shapes.append(
        Path([[(x, box.top), (x, box.bottom)] for x in guides], GRID, 1, solid=False)
    )
    panel.side_title(heading, colour)
    panel.diagram(xs, ys, colour)
    marks = [
        (x, piece(x))
        for index, piece in enumerate(curve.pieces)
        for x in curve.breaks[index : index + 2]
    ]
    marks = _peaks(curve) + marks if peaks else marks
    room = Box(LEFT - 40, box.top, WIDTH - 2, box.bottom)
    for x, value in dict.fromkeys(marks):
        if value:
            across, up = map(curve.field.estimate, (x, value))
            panel.callout(across, up, label(value), (), colour, SMALL, room, optional=True)
    return panel


def _peaks(curve: Curve) -> list[tuple[Number, Number]]:
    """Where a curve is level, if that does not depend on the values of its symbols."""
    found = []
    for index in range(len(curve.pieces)):
        with suppress(DependsOnValues):
            found += [(point.x, point.y) for point in level_points(curve, index)]
    return found


def letter_row(scene: Scene, board: Board) -> None:
    """Start a scene with the points' letters, to stand over a diagram."""
    scene.height = 22
    for x, letter in board.letters.items():
        point = (frame(board).x(along(board, x)), 24)
        scene.callout(point, letter, ("above",), GREY, SMALL + 1, 2, optional=True)


def diagram(
    board: Board, kind: str, pieces: Sequence[Polynomial], layout: Layout | None = None
) -> Scene:
    """One curve, in the reader's signs, under a row of letters, with the place asked marked."""
    layout = layout or board.layout
    scene = Scene(description=f"The {kind} along the beam.")
    letter_row(scene, board)
    moves = kind in ("slope", "deflection")

    def label(value: Number) -> str:
        if moves and isinstance(value, fmpq):
            return sized(layout, value, kind)
        return formula(board.movement(value) if moves else board.show(value), board.decimals)

    unit = "" if moves or board.field.symbols - board.EI.free_symbols else board.unit(kind)
    heading = f"{kind.capitalize()}\n{formula(board.curve_name(kind))}" + f" ({unit})" * bool(unit)
    downwards = kind == "deflection" and board.signs.deflection < 0
    curve = Curve(layout.field, layout.breaks, pieces)
    panel = add_diagram(
        scene,
        board,
        curve,
        heading,
        QUANTITY[kind],
        label,
        downwards,
        peaks=board.question.place is None,
    )
    place = board.question.place
    if place and board.question.kind == kind and layout is board.layout:
        index = board.question.segment(layout)
        start, end = (along(board, x) for x in layout.breaks[index : index + 2])
        at = along(board, place.x)
        panel.dot(at, curve.at_fractions(index, (at - start) / (end - start)), QUANTITY[kind])
    return scene
