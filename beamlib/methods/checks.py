"""The last step: tests that a wrong working would fail."""

from collections.abc import Sequence

import sympy

from beamlib.core.exact import ONE, ZERO, Number, substitute
from beamlib.core.layout import Layout
from beamlib.core.linear import solve_for
from beamlib.core.polynomial import Polynomial
from beamlib.methods.board import Board, sum_of
from beamlib.methods.conditions import held_by
from beamlib.methods.elimination import require
from beamlib.methods.equilibrium import written
from beamlib.methods.page import Equation
from beamlib.methods.statics import Statics, whole_beam
from beamlib.methods.terms import Formula, terms_about
from beamlib.notation.written import Quotient


def check_equilibrium(board: Board, statics: Statics) -> None:
    if not any(board.symbol(unknown) in board.values for unknown in statics.values):
        return  # the method needed no reactions, so there are none to check
    layout = statics.layout
    centres = (layout.length, ZERO, *layout.breaks, layout.length / 2)
    centre = next(x for x in centres if x not in board.centres)
    balance = whole_beam(layout, centre)
    require(not balance.residue(statics.values), "the reactions are not in equilibrium")
    if (terms := written(board, balance, statics.values)) != 0:
        board.add(
            f"Moments about {board.letters.get(centre, 'the middle')} were not used to find the "
            "reactions. They must add up to zero all the same, and they do:",
            board.equation(terms, 0),
        )


def check_supports(
    board: Board, statics: Statics, formulas: Sequence[Formula], reason: str
) -> None:
    """Put each support's position into a deflected shape."""
    if board.layout.has_shear_deformation and any(s.gives_couple for s in board.layout.supports):
        board.add(
            "A support that resists turning holds the cross-section, whose rotation is the "
            "gradient of the axis with the shear strain allowed for."
        )
    board.add(reason)
    for support in board.layout.supports:
        index = min(support.node, len(formulas) - 1)
        for primes, reaction in enumerate((statics.force(support), statics.couple(support))):
            if held := held_by(board, support, primes, reaction):
                line, value = formulas[index].at(board, index, primes, support.x)
                if primes and board.layout.segments[index].shear_flexibility:
                    line, value = _with_shear_strain(board, statics, index, support.x, line, value)
                require(value == held[1], "the shape misses a support")
                name, _, *sums = line.sides
                note = f"{support.source.name} at {board.letter(support.x)}"
                board.add(board.equation(name, *sums, note=note))
                if held[1]:
                    board.add(
                        board.equation(
                            name,
                            board.product(board.as_EI(formulas[index].stiffness), held[0]),
                            sums[-1],
                            note="as required",
                        )
                    )


def _with_shear_strain(
    board: Board, statics: Statics, index: int, x: Number, line: Equation, gradient: Number
) -> tuple[Equation, Number]:
    """A support holds the cross-section, whose rotation is the gradient plus the shear strain."""
    segment, sign = board.layout.segments[index], board.signs.deflection
    strain = (statics.sagging[index].derivative() * segment.shear_flexibility)(x) * sign
    V = board.at(board.curve_name("shear", index), x)
    board.define(V, statics.sagging[index].derivative()(x) * board.signs.moment)
    over = Quotient(V, board.show(segment.shear_rigidity or ONE)) * sign * board.signs.moment
    name = sum_of([line.sides[0], board.product(board.EI, over)])
    parts = sum_of(board.show(part * board.stiffness) for part in (gradient, strain))
    return board.equation(
        name, name, parts, (gradient + strain) * board.stiffness
    ), gradient + strain


def check_by_integrating(board: Board, statics: Statics, value: Number) -> None:
    """Reach a slope or deflection by a second route."""
    question, shape = board.question, integrated(board, statics)
    assert question.place is not None
    index, x, primes = question.segment(board.layout), question.place.x, question.kind == "slope"
    piece = shape[index].derivative() if primes else shape[index]
    turn = board.signs.slope * board.signs.deflection if primes else 1
    require(piece(x) * turn == value, "integration gives another value")
    name, segment = board.curve_name("deflection", index, primes), board.layout.segments[index]
    board.define(name, piece)
    board.add(
        "A second route must give the same answer. Integrating the curvature along the beam"
        + ", adding the shear strain," * board.layout.has_shear_deformation
        + f" and fitting the supports gives, for {board.stretch(segment.start, segment.end)}:",
        board.equation(board.EI * name, piece * board.stiffness),
        board.equation(board.at(name, x), board.movement(piece(x))),
    )


def multiplied_out(board: Board, deflection: Sequence[Polynomial]) -> list[Formula]:
    scale = board.stiffness
    return [Formula(terms_about(piece * scale)[::-1], scale) for piece in deflection]


def integrated(board: Board, statics: Statics, layout: Layout | None = None) -> list[Polynomial]:
    """The shape that these reactions give, in the reader's signs, with nothing written down."""
    layout = layout or board.layout
    statics = Statics(layout, statics.values)
    symbols: list[sympy.Symbol] = []

    def unknown() -> Number:
        symbols.append(sympy.Symbol(f"[{len(symbols)}]"))
        return layout.field.of(symbols[-1])

    turn, rise, pieces, misses = unknown(), unknown(), [], []
    for index, node in enumerate(layout.nodes):
        if support := node.support:
            reactions = statics.force(support), statics.couple(support)
            for primes, (reaction, value) in enumerate(zip(reactions, (rise, turn), strict=True)):
                if held := held_by(board, support, primes, reaction):
                    misses.append(value * board.signs.deflection - held[1])
        if index < len(layout.segments):
            segment, moment = layout.segments[index], statics.sagging[index]
            curvature = moment * segment.flexibility + segment.curvature
            rotation = curvature.integral(node.x, unknown() if node.hinge else turn)
            slope = rotation - moment.derivative() * segment.shear_flexibility
            pieces.append(slope.integral(node.x, unknown() if node.shear_release else rise))
            turn, rise = rotation(segment.end), pieces[-1](segment.end)
    found = solve_for(misses, symbols)
    require(found, "the reactions give a shape that cannot meet every support")
    return [p.map(lambda c: substitute(c, found or {})) * board.signs.deflection for p in pieces]
