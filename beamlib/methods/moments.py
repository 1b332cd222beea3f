"""The step that writes the bending moment in each segment, a term for each force."""

from beamlib.core.exact import ZERO, Number
from beamlib.core.layout import Layout
from beamlib.core.polynomial import Polynomial
from beamlib.methods.board import Board, sum_of
from beamlib.methods.figures import cut
from beamlib.methods.statics import Push, Statics, line_loads, pushes_on, resultants
from beamlib.methods.terms import Term, added_up, shown, terms_about


def term_of(push: Push, statics: Statics) -> Term:
    """The sagging moment that a force or couple causes to its right."""
    size = push.size(statics.values)
    if push.is_couple:
        return Term(-size, ZERO, 0, push.unknown)
    return Term(size, push.x, 1, push.unknown)


def load_terms(intensity: Polynomial, start: Number) -> list[Term]:
    """The sagging moment at x of a line load that runs from `start` up to x."""
    return [term.integral().integral().scaled(-1) for term in terms_about(intensity, start)]


def sagging_terms(statics: Statics, segment: int) -> list[Term]:
    """The moment about a cut in this segment of everything to its left, from left to right."""
    layout, terms = statics.layout, []
    for index in range(segment + 1):
        terms += [term_of(push, statics) for push in pushes_on(layout, index, index)]
        for load in line_loads(layout):
            if load.first == index and load.last > segment:
                terms += load_terms(load.intensity, load.start)
            elif load.first == index:
                terms += [term_of(push, statics) for push in resultants(load, load.start, load.end)]
    return terms


def moments_by_segment(board: Board, statics: Statics) -> list[list[Term]]:
    """Write the step, and return each segment's terms in the reader's signs."""
    layout, sign = board.layout, board.signs.moment
    by_segment = [
        [term.scaled(sign) for term in sagging_terms(statics, index)]
        for index in range(len(layout.segments))
    ]
    board.step("Bending moment", _reason(board, layout), cut(board))
    several = len(by_segment) > 1
    for index, (segment, terms) in enumerate(zip(layout.segments, by_segment, strict=True)):
        by_name = sum_of(
            board.power(-sign * board.symbol(term.unknown) * (-1) ** term.power, *term[1:3])
            if term.unknown
            else board.power(*term[:3])
            for term in terms
        )
        note = board.stretch(segment.start, segment.end) if several else ""
        name = board.curve_name("moment", index)
        board.add(board.equation(name, by_name, shown(board, terms), note=note))
    board.define_curve("moment", [added_up(terms) for terms in by_segment])
    return [[term for term in terms if term.coefficient] for terms in by_segment]


def _reason(board: Board, layout: Layout) -> str:
    M, x = board.maths(board.curve_name("moment")), board.maths(board.x)
    positive, upward = ("Sagging", "adds") if board.signs.moment > 0 else ("Hogging", "takes away")
    reason = (
        f"Cut the beam at {x} and keep the part to the left. The bending moment {M} balances "
        f"the moments about the cut of everything on that part. {positive} is positive, so an "
        f"upward force {upward} force × distance, and a load does the opposite."
    )
    if any(
        node.couple or (node.support and node.support.gives_couple) for node in layout.nodes[:-1]
    ):
        reason += f" A clockwise couple {upward} its own size, wherever the cut is."
    if len(layout.segments) > 1:
        reason += " The formula can change at each lettered point, so each segment has its own."
    return reason
