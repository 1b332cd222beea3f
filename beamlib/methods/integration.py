"""Double integration: integrate EIv'' = M twice in each segment, then fix the constants."""

from collections.abc import Sequence

import sympy

from beamlib.core.exact import ONE, ZERO, Number
from beamlib.methods.board import Board, counted, listed, sum_of
from beamlib.methods.choice import redundants_of
from beamlib.methods.conditions import Condition, Shape, at_support, patches, solve_conditions
from beamlib.methods.ending import Outcome, conclude, read_off
from beamlib.methods.equilibrium import equilibrium
from beamlib.methods.moments import moments_by_segment
from beamlib.methods.statics import Statics, Unknown
from beamlib.methods.terms import (
    Formula,
    Term,
    added_up,
    derivative_of,
    knowing,
    shown,
    terms_about,
)


def work(board: Board) -> Outcome:
    statics, redundants = reactions_with_unknowns(board)
    if board.question.support and not redundants:
        return conclude(board, statics)
    if not (board.question.is_movement or redundants):
        moments_by_segment(board, statics)
        return conclude(board, statics)
    return integrate(board, statics, redundants)


def reactions_with_unknowns(board: Board) -> tuple[Statics, list[Unknown]]:
    """The reactions, in terms of any redundants, which are carried along as unknowns."""
    redundants = redundants_of(board)
    symbols = [board.symbol(unknown) for unknown in redundants]
    if redundants:
        reactions = len(redundants) + 2 + sum(n.hinge + n.shear_release for n in board.layout.nodes)
        board.step(
            "More reactions than equations",
            f"The supports give {counted(reactions, 'reaction')}, but equilibrium gives only "
            f"{counted(reactions - len(redundants), 'equation')}: the beam is statically "
            f"indeterminate. So carry {listed(map(board.maths, symbols))} through the working as "
            f"{'unknowns' if symbols[1:] else 'an unknown'}. Each extra reaction comes with an "
            "extra condition on the beam's shape, and that will fix it.",
        )
    values = dict(zip(redundants, board.unknowns(symbols), strict=True))
    return equilibrium(board, values), redundants


def integrate(
    board: Board, statics: Statics, redundants: Sequence[Unknown] = (), within: range | None = None
) -> Outcome:
    """From the reactions to the end of the working; other methods finish this way too.

    For one point, only the segments `within` need be worked, if their own supports hold them.
    """
    layout, segments = board.layout, within or range(len(board.layout.segments))
    moments = moments_by_segment(board, statics, segments)
    origin = layout.breaks[segments.start]
    board.constants = [board.name(f"C{n + 1}") for n in range(2 * len(segments))]
    constants = iter(board.unknowns(board.constants))

    state_beam_equation(board)
    board.add(
        "Each integration brings a constant"
        + (", and each segment has its own two." if len(segments) > 1 else ".")
        + " Integrate a bracket whole, as if it were one letter."
        * any(t.origin for t in moments[segments[-1]])
    )
    slopes, deflections = {}, {}
    for i in segments:
        curvature = bending_terms(board, i, moments[i])
        slopes[i] = [*map(Term.integral, curvature), Term(next(constants), origin, 0)]
        deflections[i] = [*map(Term.integral, slopes[i]), Term(next(constants), origin, 0)]
        introduce(board, i)
        for primes, terms in ((2, curvature), (1, slopes[i]), (0, deflections[i])):
            board.add(board.equation(times_EI(board, i, primes), shown(board, terms)))

    def value(i: int, primes: int, x: Number) -> Number:
        return added_up((deflections, slopes)[primes][i])(x) / (layout.segments[i].EI or 1)

    shape = Shape(lambda i, primes: board.curve_name("deflection", i, primes), value)
    conditions: list[Condition] = []
    for index in range(segments.start, segments.stop + 1):
        if support := layout.nodes[index].support:
            conditions += at_support(board, statics, support, shape, segments.start)
        if segments.start < index < segments.stop:
            conditions += patches(board, index, shape)
    reason = "Each support gives a boundary condition for each movement that it resists."
    if len(segments) > 1:
        reason += " Where two segments meet, patch conditions join them into one beam."
    statics, found = fix_constants(board, statics, redundants, conditions, reason)

    formulas = {
        i: Formula(knowing(deflections[i], found), layout.segments[i].EI or ONE) for i in segments
    }
    if board.question.is_movement:
        board.step("The curve", "Put these values back into the two integrals.")
        for i, formula in formulas.items():
            board.add(
                board.equation(times_EI(board, i, 1), shown(board, derivative_of(formula.terms)))
            )
            board.add(board.equation(times_EI(board, i, 0), shown(board, formula.terms)))
    if len(segments) == len(layout.segments):
        return conclude(board, statics, formulas=list(formulas.values()))
    pieces = [formulas[i].polynomial if i in formulas else None for i in range(segments.stop)]
    board.define_curve("deflection", pieces)
    return conclude(board, statics, value=read_off(board, formulas[board.question.segment(layout)]))


def state_beam_equation(board: Board, title: str = "Integrate twice") -> None:
    """Start a step with EIv'' = ±M in the reader's signs."""
    signs, M = board.signs, board.curve_name("moment")
    right = [signs.moment * signs.deflection * M]
    reason = (
        f"A {signs.direction('moment')} moment curves the beam like a "
        f"{'smile' if signs.moment > 0 else 'frown'}. With deflection positive "
        f"{signs.direction('deflection')}, that is a "
        f"{'positive' if signs.moment == signs.deflection else 'negative'} second derivative."
    )
    if any(segment.curvature for segment in board.layout.segments):
        kappa = board.name("κ")
        right.append(signs.deflection * board.EI * kappa)
        reason += (
            f" Where it acts, the sagging thermal curvature {board.maths(kappa)} adds to that."
        )
    if board.is_stepped:
        reason += " Each segment bends by its own stiffness."
    left = board.EI * board.curve_name("deflection", primes=2)
    board.step(title, reason, board.equation(left, sum_of(right), law=True))


def bending_terms(board: Board, index: int, moment: Sequence[Term]) -> list[Term]:
    """A segment's own EI times v'', from its bending moment and any thermal curvature."""
    signs, segment = board.signs, board.layout.segments[index]
    thermal = terms_about(segment.curvature * (segment.EI or 1) * signs.deflection, ZERO)
    return [*(term.scaled(signs.moment * signs.deflection) for term in moment), *thermal]


def fix_constants(
    board: Board,
    statics: Statics,
    redundants: Sequence[Unknown],
    conditions: Sequence[Condition],
    reason: str,
) -> tuple[Statics, dict[sympy.Symbol, Number]]:
    """State the conditions, and solve them for the board's constants and the redundants."""
    kinds = {board.symbol(unknown): unknown.kind for unknown in redundants}
    found = solve_conditions(board, conditions, kinds, reason)
    solved = statics.knowing(found)
    if others := [
        u
        for u, value in statics.values.items()
        if u not in redundants and value != solved.values[u]
    ]:
        board.add(
            "Now the equations of equilibrium give the other reactions.",
            *(
                board.equation(board.symbol(u), statics.values[u], solved.values[u], kind=u.kind)
                for u in others
            ),
        )
    return solved, found


def introduce(board: Board, segment: int) -> None:
    """Name a segment, if there are several."""
    if len(board.layout.segments) > 1:
        board.add(
            f"Segment {segment + 1}, {board.stretch(*board.layout.breaks[segment : segment + 2])}:"
        )


def times_EI(board: Board, segment: int, primes: int) -> sympy.Expr:
    """A segment's own stiffness times its v, v', v''..."""
    return board.as_EI(board.layout.segments[segment].EI) * board.curve_name(
        "deflection", segment, primes
    )
