"""Slopes and deflections from a method that measures the movement along one load at a time.

A point takes one load. A short beam's whole curve takes a load at a general position in each
segment. A longer one is followed from left to right, which needs one integral for each segment.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import sympy

from beamlib.core.exact import ONE, ZERO, Number, powers_of, total
from beamlib.core.layout import Layout
from beamlib.core.polynomial import Polynomial
from beamlib.core.positions import Place
from beamlib.methods.board import Board, sum_of
from beamlib.methods.conditions import held_by
from beamlib.methods.ending import Outcome, conclude
from beamlib.methods.statics import Statics, split
from beamlib.methods.stretches import Stretch, general_position, lines_for, own_name, stretches_of
from beamlib.methods.virtual_work import Share, added_up, along, size_of, worked_out
from beamlib.notation import number
from beamlib.notation.written import Group, Quotient, Terms

_MOST_FOR_A_GENERAL_LOAD = 2  # segments; the integrals grow as the square of their number


class Probe(NamedTuple):
    """Where a movement is wanted: at a node of `layout`, which is the beam's with that node added.

    It is a rotation if `turns`. The load that finds it acts on that `side` of a joint.
    """

    layout: Layout
    node: int
    turns: bool
    side: str
    stretches: list[Stretch]
    is_general: bool
    is_first: bool

    @property
    def x(self) -> Number:
        return self.layout.breaks[self.node]

    def where(self, board: Board) -> str:
        """Such as "at C", or "just left of C" where the two sides move differently."""
        node = self.layout.nodes[self.node]
        jumps = node.hinge if self.turns else node.shear_release
        return f"{f'just {self.side} of' if jumps else 'at'} {board.letter(node.x)}"


class Route(NamedTuple):
    """`measure` writes a method's steps and returns the movement, in the reader's signs.

    `load` is what the method calls its load, and `rate` gives its name for that load's moment.
    """

    measure: Callable[[Board, Statics, Probe], Number]
    load: str
    rate: Callable[[Board], sympy.Expr]


def finish(board: Board, statics: Statics, route: Route) -> Outcome:
    """From the reactions to the end of the working."""
    question, layout = board.question, board.layout
    if not question.is_movement:
        return conclude(board, statics)
    if question.place is None:
        is_short = len(layout.segments) <= _MOST_FOR_A_GENERAL_LOAD
        curve = (_by_a_general_load if is_short else _from_left_to_right)(board, statics, route)
        if layout.has_shear_deformation:
            board.add(
                "The gradient of this curve is the slope of the axis. The cross-sections turn by "
                "a different angle, the shear strain being the difference, so the axis need not "
                "leave a wall level, and it has a corner under a point load."
            )
        return conclude(board, statics, deflection=curve)
    turns = question.kind == "slope"
    value = _measure(board, statics, route, question.place, turns, question.side or "left")
    if turns and layout.has_shear_deformation:
        value = _slope_of_the_axis(board, statics, value)
    return conclude(board, statics, value=value)


def _measure(
    board: Board,
    statics: Statics,
    route: Route,
    place: Place,
    turns: bool,
    side: str = "left",
    is_first: bool = True,
) -> Number:
    layout, node = split(board.layout, place)
    is_general = not (place.on_node or board.question.place)
    with _knowing_of(board, layout, place.x):
        stretches = stretches_of(board, layout, along_x=is_general)
        probe = Probe(layout, node, turns, side, stretches, is_general, is_first)
        return route.measure(board, Statics(layout, statics.values), probe)


@contextmanager
def _knowing_of(board: Board, layout: Layout, x: Number) -> Iterator[None]:
    """For a while, the board knows that this point is on the beam, and has a letter for it."""
    field, letters = board.field, board.letters
    board.field, board.letters = layout.field, {**letters, x: letters.get(x, "X")}
    try:
        yield
    finally:
        board.field, board.letters = field, letters


def movement_name(board: Board, turns: bool) -> str:
    """δ along a force. Along a couple, the slope, or ψ where the section turns apart from it."""
    if not turns:
        return "δ"
    return "ψ" if board.layout.has_shear_deformation else board.signs.slope_symbol


def add_the_sum(
    board: Board, probe: Probe, shares: Sequence[Share], sense: int, *names: sympy.Expr
) -> Number:
    """Add up the movement along a load, and return it in the reader's signs.

    The load's `sense` is 1 if it acts the way that the reader calls positive.
    """
    kind, value = "slope" if probe.turns else "deflection", total(s.value for s in shares)
    moved = own_name(board, "δ" if sense < 0 else movement_name(board, probe.turns), value)
    for name in names:
        board.define(name, value)
    if not shares:
        board.add("Here there is nothing to add up: wherever one factor acts, the other is zero.")
    board.add(*added_up(board, [moved, *names], shares, kind))
    bending, shear = (total(s.value for s in shares if s.cause == c) for c in ("bending", "shear"))
    if bending and shear and not probe.is_general:
        share = board.show(shear / bending)
        size = f"{number(float(share) * 100, 3)}% of" if share.is_number else None
        board.add(
            f"The part due to shear is {size or board.maths(share) + ' times'} that due to bending."
        )
    if sense < 0 and value and not probe.is_general:
        name = movement_name(board, True) if probe.turns else board.signs.deflection_symbol
        board.add(
            f"This is measured the way the load acts, {board.signs.direction(kind, -1)}, but "
            f"{board.maths(name)} is positive {board.signs.direction(kind)}. So change its sign."
        )
    return value * sense


def _slope_of_the_axis(board: Board, statics: Statics, rotation: Number) -> Number:
    question, signs = board.question, board.signs
    assert question.place is not None
    index, x = question.segment(board.layout), question.place.x
    rigidity = board.layout.segments[index].shear_rigidity
    if not rigidity:
        board.add("This segment is rigid in shear, so its axis turns with its cross-sections.")
        return rotation
    shear, sign = statics.sagging[index].derivative()(x) * signs.moment, -signs.slope * signs.moment
    slope = rotation + shear / rigidity * sign
    psi, V = own_name(board, "ψ", rotation), own_name(board, "V", shear)
    GA = own_name(board, "GA_s", rigidity)
    board.step(
        "From the section to the axis",
        f"A couple does work on the rotation of the cross-section, {board.maths(psi)}. Shear "
        "slides each section past the next, so the slope of the axis differs from that by the "
        f"shear strain. Here the shear force is {board.maths(V, shear, kind='shear')}.",
        board.equation(
            own_name(board, signs.slope_symbol, slope),
            sum_of([psi, sign * Quotient(V, GA)]),
            sum_of([board.show(rotation), board.show(shear / rigidity * sign)]),
            slope,
            kind="slope",
        ),
    )
    return slope


def _by_a_general_load(board: Board, statics: Statics, route: Route) -> list[Polynomial]:
    xi, pieces = general_position(board), []
    for index, segment in enumerate(board.layout.segments):
        place = Place(board.field.of(xi), index, False)
        value = _measure(board, statics, route, place, False, is_first=not index)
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
    )
    pieces: list[Polynomial] = []
    root = [ZERO, ZERO]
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
                starts[index, turns] = _measure(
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
        *lines_for(board, statics, stretch, "M"),
        *(board.equation(*worked_out(board, s), label=f"{s.label}:") for s in shares),
    )
    arm = Group(Terms(board.x, -board.show(start))) if start else board.x
    parts = [v, turn * psi * arm, size_of(board, shares).xreplace({xi: board.x})]
    board.add(
        f"Add the root's share, and write {board.maths(board.x)} for {board.maths(xi)}:",
        board.equation(board.curve_name("deflection", index), sum_of(parts), board.movement(piece)),
    )
    strain = moment.derivative() * segment.shear_flexibility * signs.slope
    if index + 1 < len(board.layout.segments):
        board.add(
            f"At {board.position(end)} this and its gradient"
            + ", less the shear strain's share of it," * bool(strain)
            + " give the movements that the next segment inherits."
        )
    return piece, [piece(end), piece.derivative()(end) * turn + strain(end)]
