"""One movement, measured along one load by whichever energy method is in use."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import sympy

from beamlib.core.exact import Number, total
from beamlib.core.layout import Layout
from beamlib.core.positions import Place
from beamlib.methods.board import Board
from beamlib.methods.statics import Statics, split
from beamlib.methods.stretches import Stretch, own_name, stretches_of
from beamlib.methods.virtual_work import Share, added_up
from beamlib.notation import number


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

    @property
    def joint_side(self) -> str:
        """The `side`, if the two sides of the node move differently; otherwise empty."""
        node = self.layout.nodes[self.node]
        return self.side * (node.hinge if self.turns else node.shear_release)

    def where(self, board: Board) -> str:
        """Such as "at C" or "just left of C"."""
        return f"{f'just {self.side} of' if self.joint_side else 'at'} {board.letter(self.x)}"

    def title(self, board: Board) -> str:
        """Where, for a step's title: a general position is named by its segment."""
        if not self.is_general:
            return self.where(board)
        start, _, end = self.layout.breaks[self.node - 1 : self.node + 2]
        return f"anywhere in {board.letter(start)}{board.letter(end)}"


class Route(NamedTuple):
    """`measure` writes a method's steps and returns the movement, in the reader's signs.

    `load` is what the method calls its load, `size` labels that load in a figure, and `rate`
    names its moment for each unit of its size.
    """

    measure: Callable[[Board, Statics, Probe], Number]
    load: str
    size: Callable[[Board], sympy.Expr]
    rate: Callable[[Board], sympy.Expr]


def measure(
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
