"""The step that writes the bending moment in each segment, a term for each force."""

from collections.abc import Sequence

import sympy

from beamlib.core.exact import ZERO, Number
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


def by_name(board: Board, terms: Sequence[Term], macaulay: bool = False) -> sympy.Expr:
    """A bending moment's terms, with each reaction by its name."""
    sizes = (
        board.symbol(t.unknown) * board.signs.moment * (1 if t.power else -1)
        if t.unknown
        else t.coefficient
        for t in terms
    )
    return sum_of(
        board.power(size, t.origin, t.power, macaulay) for size, t in zip(sizes, terms, strict=True)
    )


def moments_by_segment(
    board: Board, statics: Statics, within: range | None = None
) -> list[list[Term]]:
    """Write the step, and return each segment's terms in the reader's signs."""
    layout, sign = board.layout, board.signs.moment
    by_segment = [
        [term.scaled(sign) for term in sagging_terms(statics, index)]
        for index in range(len(layout.segments))
    ]
    board.step("Bending moment", _reason(board), cut(board, within[-1] if within else -1))
    several = len(by_segment) > 1
    for index in within or range(len(by_segment)):
        segment, terms = layout.segments[index], by_segment[index]
        note = board.stretch(segment.start, segment.end) if several else ""
        name = board.curve_name("moment", index)
        board.add(board.equation(name, by_name(board, terms), shown(board, terms), note=note))
    board.define_curve("moment", [added_up(terms) for terms in by_segment])
    return [[term for term in terms if term.coefficient] for terms in by_segment]


def sign_rule(board: Board) -> str:
    """How each thing to the left of a cut counts towards the bending moment."""
    positive, upward = ("Sagging", "adds") if board.signs.moment > 0 else ("Hogging", "takes away")
    rule = f"{positive} is positive, so an upward force {upward} force × distance, and a downward one does the opposite."
    nodes = board.layout.nodes[:-1]
    if any(node.couple or (node.support and node.support.gives_couple) for node in nodes):
        rule += f" A clockwise couple {upward} its own size."
    if line_loads(board.layout):
        rule += " Of a spread load, take the resultant of the part to the left of the cut, at its centroid."
    return rule


def _reason(board: Board) -> str:
    M, x = board.maths(board.curve_name("moment")), board.maths(board.x)
    return (
        f"Cut the beam at {x} and keep the part to the left. The bending moment {M} balances "
        f"the moments about the cut of everything on that part. {sign_rule(board)}"
        + " The formula can change at each load or support, so each segment has its own."
        * (len(board.layout.segments) > 1)
    )
