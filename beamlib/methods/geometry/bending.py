"""The beam as the geometric methods see it: cut at the place asked about, with its reactions."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

import sympy

from beamlib.core.curve import Curve
from beamlib.core.exact import Number, substitute
from beamlib.core.polynomial import Polynomial
from beamlib.drawing.scene import Scene
from beamlib.methods import checks
from beamlib.methods.board import Board
from beamlib.methods.compatibility import solved_statics
from beamlib.methods.conditions import held_by
from beamlib.methods.elimination import eliminate
from beamlib.methods.ending import Outcome, conclude
from beamlib.methods.integration import reactions_with_unknowns
from beamlib.methods.page import Equation
from beamlib.methods.statics import Statics, Unknown, split
from beamlib.notation.order import is_negative

DEFLECTION, SLOPE = "deflection", "slope"
# With more than this, a book finds the redundants first: every line would hold them all.
MOST_CARRIED = 2


class Bending:
    """`layout` has a node, `target`, at the place asked about. Values are in the reader's signs.

    The reactions may hold `redundants` as unknowns, until `solve` finds them.
    """

    def __init__(self, board: Board, statics: Statics, redundants: Sequence[Unknown] = ()) -> None:
        self.board, question = board, board.question
        self.layout, self.target = board.layout, None
        if question.place and question.is_movement:
            self.layout, self.target = split(board.layout, question.place)
        self.statics, self.redundants = Statics(self.layout, statics.values), list(redundants)
        self.turn = board.signs.slope * board.signs.deflection  # the slope is this times v'
        self._found: dict[sympy.Symbol, Number] = {}
        self._drawings: list[tuple[Scene, Callable[[Scene], None]]] = []

    @classmethod
    def after_statics(cls, board: Board) -> "Bending":
        """Write the steps that find the reactions, as far as equilibrium can."""
        if board.layout.indeterminacy > MOST_CARRIED:
            return cls(board, solved_statics(board))
        return cls(board, *reactions_with_unknowns(board))

    @property
    def target_segment(self) -> int:
        """The segment beside the target, on the side asked about."""
        assert self.target is not None
        on_left = self.board.question.side != "right" and self.target > 0
        return min(self.target - on_left, len(self.layout.segments) - 1)

    def letter(self, node: int) -> str:
        return self.board.letter(self.layout.breaks[node])

    def jumps(self, kind: str, node: int) -> bool:
        here = self.layout.nodes[node]
        return here.hinge if kind == SLOPE else here.shear_release

    def name(self, kind: str, node: int, segment: int) -> sympy.Symbol:
        """θ_B or v_B. Where it can jump, θ_BL and θ_BR, by the side that `segment` is on."""
        side = "LR"[segment >= node] * self.jumps(kind, node)
        return self.board.name(f"{self.board.curve_name(kind).name}_{self.letter(node)}{side}")

    def held(self, kind: str, node: int) -> tuple[sympy.Expr, Number, str] | None:
        """What a support at this node makes of a slope or deflection: written, exact, and why."""
        support = self.layout.nodes[node].support
        if support is None:
            return None
        reaction = (self.statics.couple if kind == SLOPE else self.statics.force)(support)
        held = held_by(self.board, support, kind == SLOPE, reaction)
        sign = self.turn if kind == SLOPE else 1
        return held and (held[0] * sign, held[1] * sign, held[2])

    def moment_over_EI(self, segment: int) -> Polynomial:
        sagging = self.statics.sagging[segment] * self.layout.segments[segment].flexibility
        return sagging * self.board.signs.moment

    def thermal(self, segment: int) -> Polynomial:
        """The thermal curvature, signed as M/EI is."""
        return self.layout.segments[segment].curvature * self.board.signs.moment

    def is_symmetric(self, first: int, last: int) -> bool:
        """Whether the beam curves alike on both sides of the point midway between two nodes."""
        segments = self.layout.segments

        def curve(i: int) -> Polynomial:
            return self.moment_over_EI(i) + self.thermal(i)

        return all(
            segments[i].length == segments[j].length
            and curve(i).across(segments[i].start, segments[i].end)
            == curve(j).across(segments[j].end, segments[j].start)
            for i, j in zip(range(first, last), reversed(range(first, last)), strict=True)
        )

    def is_level_midway(self, first: int, last: int) -> bool:
        """Whether the target is the centre of a symmetric span between two level supports."""
        ends = [self.held(DEFLECTION, node) for node in (first, last)]
        return (
            not self.redundants
            and first < last
            and first + last == 2 * (self.target or 0)
            and ends[0] is not None
            and ends[1] is not None
            and ends[0][1] == ends[1][1]
            and not any(n.hinge or n.shear_release for n in self.layout.nodes[first + 1 : last])
            and self.is_symmetric(first, last)
        )

    def shown(self, value: Number) -> sympy.Expr:
        """A slope or deflection: over EI, unless it is a plain size such as a settlement."""
        board = self.board
        if board.EI in board.values:
            return board.movement(value)
        has_EI = board.field.expr(value).has(*board.EI.free_symbols)
        return board.movement(value) if has_EI else board.show(value)

    def line(self, name: sympy.Expr, value: Number, *sides: sympy.Expr) -> Equation:
        """Give a name its value, and write name = the sides = the value."""
        self.board.define(name, value)
        return self.board.equation(name, *sides, self.shown(value))

    def directed(self, value: Number) -> int:
        """-1 for a value that is best written as minus its size, and otherwise 1."""
        return -1 if is_negative(self.board.field.expr(value)) else 1

    def solve(self, equations: Mapping[str, Number], others: Sequence[sympy.Symbol] = ()) -> None:
        """Add the lines that find the redundants, and any other unknowns, to the step in hand."""
        board, before = self.board, self.statics
        kinds = {board.symbol(unknown): unknown.kind for unknown in self.redundants}
        self._found |= eliminate(board, equations, [*kinds, *others], kinds)
        self.statics = after = before.knowing(self._found)
        lines = [
            board.equation(board.symbol(u), value, after.values[u], kind=u.kind)
            for u, value in before.values.items()
            if u not in self.redundants and value != after.values[u]
        ]
        if lines:
            board.add("Now the equations of equilibrium give the other reactions.", *lines)
        self.redundants = []

    def known(self, value: Number) -> Number:
        """The value, with what `solve` has found put in."""
        return substitute(value, self._found)

    def size(self, value: Number) -> float:
        """A value as it is drawn."""
        return self.layout.field.estimate(self.known(value))

    def figure(self, description: str, draw: Callable[[Scene], None]) -> Scene:
        """A picture that is drawn at the end, when the unknowns in it have their sizes."""
        self._drawings.append((Scene(height=0, description=description), draw))
        return self._drawings[-1][0]

    @cached_property
    def shape(self) -> Curve:
        """The deflected shape, positive up. It serves the pictures alone."""
        board = self.board
        pieces = dict(
            zip(board.layout.breaks, checks.integrated(board, self.statics), strict=False)
        )
        starts = self.layout.breaks[:-1]
        upward = [
            pieces.get(x, pieces.get(starts[i - 1], Polynomial())) * board.signs.deflection
            for i, x in enumerate(starts)
        ]
        return Curve(self.layout.field, self.layout.breaks, upward)

    def finish(
        self, value: Number | None = None, deflection: Sequence[Polynomial] | None = None
    ) -> Outcome:
        for scene, draw in self._drawings:
            draw(scene)
        return conclude(self.board, self.statics, deflection, value)
