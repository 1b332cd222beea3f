"""The whole deflected curve, from a method that measures one movement at a time.

A short beam takes a load at a general position in each segment. A longer one is followed from
left to right, which needs only one integral for each segment.
"""

from dataclasses import replace

import sympy

from beamlib.core.exact import ONE, ZERO, Number, powers_of, total
from beamlib.core.polynomial import Polynomial
from beamlib.core.positions import Place
from beamlib.methods.board import Board, sum_of
from beamlib.methods.conditions import held_by
from beamlib.methods.probe import Route, measure, movement_name
from beamlib.methods.statics import Statics
from beamlib.methods.stretches import Stretch, general_position, lines_for, own_name, stretches_of
from beamlib.methods.virtual_work import along, size_of, worked_out
from beamlib.methods.work_figures import held_segment
from beamlib.notation.written import Group, Terms

_MOST_FOR_A_GENERAL_LOAD = 2  # segments; the integrals grow as the square of their number


def whole_curve(board: Board, statics: Statics, route: Route) -> list[Polynomial]:
    """Write the steps, and return each segment's deflection in the reader's signs."""
    layout = board.layout
    # A line that holds ξ is true for every value of it, so any will do to define it.
    board.define(general_position(board), layout.length / 3)
    is_short = len(layout.segments) <= _MOST_FOR_A_GENERAL_LOAD
    curve = (_by_a_general_load if is_short else _from_left_to_right)(board, statics, route)
    if layout.has_shear_deformation:
        board.add(
            "The gradient of this curve is the slope of the axis. It differs from the rotation of "
            "the cross-sections by the shear strain, so the axis need not leave a wall level, and "
            "it has a corner under a point load."
        )
    return curve


def _by_a_general_load(board: Board, statics: Statics, route: Route) -> list[Polynomial]:
    xi, pieces = general_position(board), []
    for index, segment in enumerate(board.layout.segments):
        place = Place(board.field.of(xi), index, False)
        value = measure(board, statics, route, place, False, is_first=not index)
        pieces.append(Polynomial(powers_of(value, xi) or ()))
        flipped = ", and change the sign to make upward positive" * (board.signs.deflection > 0)
        board.add(
            f"X was any point with {board.stretch(segment.start, segment.end)}, so write "
            f"{board.maths(board.x)} for {board.maths(xi)}{flipped}:",
            board.equation(board.curve_name("deflection", index), board.movement(pieces[-1])),
        )
    return pieces


def _from_left_to_right(board: Board, statics: Statics, route: Route) -> list[Polynomial]:
    layout, signs, xi = board.layout, board.signs, general_position(board)
    board.step(
        "A plan for the whole curve",
        f"A {route.load} at a general position would need a fresh set of integrals for each "
        "segment. It is shorter to work from left to right: find how the left end moves, then "
        "treat each segment as a cantilever whose root has already moved and turned.",
    )
    starts = _fresh_starts(board, statics, route)
    m = Polynomial([board.field.of(xi), -ONE]) * signs.deflection
    board.step(
        "One segment at a time",
        f"Hold a segment at its left end, and put a {route.load} at a general position "
        f"{board.maths(xi)} in it, acting {signs.direction('deflection')}. It bends only the part "
        "between the two, so the deflection is the root's deflection, plus the root's rotation × "
        "the distance, plus an integral over that part. In every segment:",
        board.equation(route.rate(board), board.polynomial(m * signs.moment), law=True),
        held_segment(board, route.size(board), xi),
    )
    pieces: list[Polynomial] = []
    root: list[Number] = [ZERO, ZERO]
    for stretch in stretches_of(board, layout, along_x=True):
        root = [starts.get((stretch.segment, turns), root[turns]) for turns in (False, True)]
        piece, root = _carry_on(board, statics, stretch, root, m)
        pieces.append(piece)
    return pieces


def _fresh_starts(board: Board, statics: Statics, route: Route) -> dict[tuple[int, bool], Number]:
    """The movements that no segment inherits: at the left end, and just past each joint."""
    starts, is_first, turn = {}, True, board.signs.slope * board.signs.deflection
    for index, node in enumerate(board.layout.nodes[:-1]):
        for turns, jumps in ((False, node.shear_release), (True, node.hinge)):
            if index and not jumps:
                continue
            held, support = None, node.support
            if support and not index:
                reaction = (statics.couple if turns else statics.force)(support)
                held = held_by(board, support, turns, reaction)
            if held:
                value = starts[index, turns] = held[1] * (turn if turns else 1)
                name, kind = (
                    _root_name(board, node.x, turns, value),
                    "slope" if turns else "position",
                )
                board.add(f"{held[2]} So {board.maths(name, value, kind=kind)}.")
            else:
                place = Place(node.x, index, True)
                starts[index, turns] = measure(
                    board, statics, route, place, turns, "right", is_first
                )
                is_first = False
    return starts


def _root_name(board: Board, x: Number, turns: bool, value: Number) -> sympy.Symbol:
    stem = movement_name(board, True) if turns else board.signs.deflection_symbol
    return own_name(board, f"{stem}_{board.letter(x)}", value)


def _carry_on(
    board: Board, statics: Statics, stretch: Stretch, root: list[Number], m: Polynomial
) -> tuple[Polynomial, list[Number]]:
    """A segment's deflection from its root's deflection and rotation, and those at its far end."""
    index, xi, signs = stretch.segment, general_position(board), board.signs
    segment, moment = board.layout.segments[index], statics.sagging[index]
    turn, start, end = signs.slope * signs.deflection, segment.start, segment.end
    shares = list(along(board, segment, stretch._replace(high=board.field.of(xi)), moment, m))
    bent = Polynomial(powers_of(total(share.value for share in shares), xi) or ())
    piece = bent + Polynomial([-start, ONE]) * (root[1] * turn) + root[0]
    v, psi = (_root_name(board, start, bool(i), root[i]) for i in (0, 1))
    board.step(
        f"Segment {stretch.name}",
        f"Its root has {board.maths(v, board.movement(root[0]))} and "
        f"{board.maths(psi, board.movement(root[1]))}. For {board.stretch(start, end)}:",
        *(replace(line, label="") for line in lines_for(board, statics, stretch, "M")),
        *(board.equation(*worked_out(board, s), label=f"{s.label}:") for s in shares),
    )
    arm = Group(Terms(board.x, -board.show(start))) if start else board.x
    parts = [v, turn * psi * arm, size_of(board, shares).xreplace({xi: board.x})]
    board.add(
        f"Add the root's share, and write {board.maths(board.x)} for {board.maths(xi)}:",
        board.equation(board.curve_name("deflection", index), sum_of(parts), board.movement(piece)),
    )
    strain = moment.derivative() * segment.shear_flexibility * signs.slope
    node = board.layout.nodes[index + 1]
    inherited = [f"its deflection from this formula at {board.position(end)}"] * (
        not node.shear_release
    )
    if not node.hinge:
        less = ", less the part due to shear strain" * bool(strain)
        inherited.append(
            f"its rotation from the gradient {'there' if inherited else 'at its end'}{less}"
        )
    if inherited and index + 1 < len(board.layout.segments):
        board.add(f"The next segment takes {', and '.join(inherited)}.")
    return piece, [piece(end), piece.derivative()(end) * turn + strain(end)]
