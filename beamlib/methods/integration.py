"""Double integration: integrate EIv'' = M twice in each segment, then fix the constants."""

from collections.abc import Sequence

import sympy

from beamlib.core.exact import ONE, ZERO, Number
from beamlib.methods.board import Board, counted, listed, sum_of
from beamlib.methods.choice import redundants_of
from beamlib.methods.conditions import Condition, Shape, at_support, list_conditions, patches
from beamlib.methods.elimination import eliminate
from beamlib.methods.ending import Outcome, conclude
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


def integrate(board: Board, statics: Statics, redundants: Sequence[Unknown] = ()) -> Outcome:
    """From the reactions to the end of the working; other methods finish this way too."""
    layout, segments = board.layout, range(len(board.layout.segments))
    moments = moments_by_segment(board, statics)
    constants = board.constants = [board.name(f"C{n + 1}") for n in range(2 * len(segments))]
    C = board.unknowns(constants)

    state_beam_equation(board)
    board.add(
        "Each integration brings a constant"
        + (", and each segment has its own two." if len(segments) > 1 else ".")
        + " Integrate a bracket whole, as if it were one letter."
        * any(t.origin for t in moments[-1])
    )
    slopes, deflections = [], []
    for i in segments:
        curvature = bending_terms(board, i, moments[i])
        slopes.append([*map(Term.integral, curvature), Term(C[2 * i], ZERO, 0)])
        deflections.append([*map(Term.integral, slopes[i]), Term(C[2 * i + 1], ZERO, 0)])
        if len(segments) > 1:
            board.add(f"Segment {i + 1}, {board.stretch(*layout.breaks[i : i + 2])}:")
        for primes, terms in ((2, curvature), (1, slopes[i]), (0, deflections[i])):
            board.add(board.equation(_times_EI(board, i, primes), shown(board, terms)))

    def value(i: int, primes: int, x: Number) -> Number:
        return added_up((deflections, slopes)[primes][i])(x) / (layout.segments[i].EI or 1)

    shape = Shape(lambda i, primes: board.curve_name("deflection", i, primes), value)
    conditions: list[Condition] = []
    for index, node in enumerate(layout.nodes):
        conditions += at_support(board, statics, node.support, shape) if node.support else ()
        conditions += patches(board, index, shape) if 0 < index < len(segments) else ()
    reason = "Each support gives a boundary condition for each movement that it resists."
    if len(segments) > 1:
        reason += " Where two segments meet, patch conditions join them into one beam."
    statics, found = fix_constants(board, statics, redundants, conditions, reason)

    known = [knowing(terms, found) for terms in deflections]
    if board.question.is_movement:
        board.step("The curve", "Put these values back into the two integrals.")
        for i in segments:
            slope = derivative_of(known[i])
            board.add(board.equation(_times_EI(board, i, 1), shown(board, slope)))
            board.add(board.equation(_times_EI(board, i, 0), shown(board, known[i])))
    formulas = [Formula(known[i], layout.segments[i].EI or ONE) for i in segments]
    return conclude(board, statics, formulas=formulas)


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
    unknowns = [*kinds, *board.constants]
    equations = list_conditions(board, conditions, len(unknowns), reason)
    board.step(
        "The equations for the unknowns" if redundants else "The equations for the constants",
        f"Write each condition out, multiplied by {board.maths(board.EI)}.",
        *(
            board.equation(c.left * board.stiffness, c.right * board.stiffness, label=label)
            for label, c in zip(equations, conditions, strict=True)
        ),
    )
    board.step("Solve")
    found = eliminate(board, equations, unknowns, kinds)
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


def _times_EI(board: Board, segment: int, primes: int) -> sympy.Expr:
    return board.as_EI(board.layout.segments[segment].EI) * board.curve_name(
        "deflection", segment, primes
    )
