"""The fourth-order route: integrate the load four times, with no need of the reactions first."""

from collections.abc import Iterator

import sympy

from beamlib.core.exact import ONE, ZERO, Number, substitute
from beamlib.core.layout import Node
from beamlib.core.polynomial import Polynomial
from beamlib.methods.board import Board, sum_of
from beamlib.methods.conditions import Condition, Shape, held_by, patches, solve_conditions
from beamlib.methods.ending import Outcome, conclude
from beamlib.methods.figures import free_body
from beamlib.methods.integration import introduce, state_beam_equation, times_EI
from beamlib.methods.statics import Statics, Unknown, reactions_of
from beamlib.methods.terms import Formula, Term, added_up, knowing, shown, terms_about

# For each segment, the terms of its own EI times v, v', v'', v''' and v''''.
Integrals = list[list[list[Term]]]
# A support that resists v (no primes) makes the shear jump; one that resists v', the moment.
_JUMPS = ("shear", "moment")


def work(board: Board) -> Outcome:
    layout = board.layout
    _state_the_equation(board)
    integrals = _integrate(board)
    forces = _shear_and_moment(board, integrals)

    def value(i: int, primes: int, x: Number) -> Number:
        return added_up(integrals[i][primes])(x) / (layout.segments[i].EI or ONE)

    shape = Shape(lambda i, primes: board.curve_name("deflection", i, primes), value)
    conditions: list[Condition] = []
    for index in range(len(layout.nodes)):
        conditions += patches(board, index, shape) if 0 < index < len(layout.segments) else ()
        for primes in (0, 1):
            conditions += _held_or_balanced(board, index, primes, shape, forces[_JUMPS[primes]])
    reason = (
        "At each end either the deflection is held or the shear is known, and either the slope is "
        "held or the moment is known."
        + " Each point where two segments meet gives four more."
        * (len(layout.segments) > 1)
    )
    found = solve_conditions(board, conditions, {}, reason)

    known = [[knowing(terms, found) for terms in segment] for segment in integrals]
    for kind, pieces in forces.items():
        forces[kind] = [piece.map(lambda c: substitute(c, found)) for piece in pieces]
    board.step("The curves", "Put these values back.")
    for i in range(len(layout.segments)):
        introduce(board, i)
        board.add(
            *(
                board.equation(board.curve_name(k, i), _local(board, i, forces[k][i]))
                for k in _JUMPS
            )
        )
        for primes in (1, 0) if board.question.is_movement else ():
            board.add(board.equation(times_EI(board, i, primes), shown(board, known[i][primes])))
    formulas = [Formula(t[0], s.EI or ONE) for t, s in zip(known, layout.segments, strict=True)]
    return conclude(board, _reactions(board, forces), formulas=formulas)


def _state_the_equation(board: Board) -> None:
    signs = board.signs
    state_beam_equation(board, "From the load to the deflection")
    w = board.name("q" if "w" in board.beam.symbols else "w")
    V, M = board.curve_name("shear"), board.curve_name("moment")
    right = [-signs.deflection * w]
    if any(segment.curvature.degree > 1 for segment in board.layout.segments):
        right.append(signs.deflection * board.EI * board.name("κ''"))
    board.add(
        f"Equilibrium of a short slice ties the moment to the shear {board.maths(V)}, and the "
        f"shear to the downward load per unit length, {board.maths(w)}:",
        board.equation(sympy.Derivative(M, board.x), V, law=True),
        board.equation(sympy.Derivative(V, board.x), -signs.moment * w, law=True),
        "So differentiating twice more gives an equation that holds no reactions at all:",
        board.equation(
            board.EI * board.curve_name("deflection", primes=4), sum_of(right), law=True
        ),
    )
    if board.redundants is not None:
        board.add("That is also why this method has no use for the redundants you chose.")


def _integrate(board: Board) -> Integrals:
    segments, sign = board.layout.segments, board.signs.deflection
    board.constants = [board.name(f"C{n + 1}") for n in range(4 * len(segments))]
    constants = iter(board.unknowns(board.constants))
    board.step(
        "Integrate four times",
        "Each integration brings a constant. Point loads, couples and supports do not appear "
        "here: they come in through the conditions."
        + " Measuring from the start of each segment keeps those short."
        * (len(segments) > 1),
    )
    integrals = []
    for i, segment in enumerate(segments):
        thermal = segment.curvature.derivative().derivative() * (segment.EI or ONE)
        lines = [terms_about((thermal - segment.load) * sign, segment.start)]
        for _ in range(4):
            lines.append([*map(Term.integral, lines[-1]), Term(next(constants), segment.start, 0)])
        integrals.append(lines[::-1])
        introduce(board, i)
        for primes, terms in zip(range(4, -1, -1), lines, strict=True):
            board.add(board.equation(times_EI(board, i, primes), shown(board, terms)))
    return integrals


def _shear_and_moment(board: Board, integrals: Integrals) -> dict[str, list[Polynomial]]:
    signs, layout = board.signs, board.layout
    forces: dict[str, list[Polynomial]] = {"shear": [], "moment": []}
    board.add("The second and third derivatives give the bending moment and the shear:")
    for i, segment in enumerate(layout.segments):
        thermal = segment.curvature * (segment.EI or ONE) * -signs.moment
        for kind, primes, extra in (("moment", 2, thermal), ("shear", 3, thermal.derivative())):
            turn = signs.moment * signs.deflection
            forces[kind].append(added_up(integrals[i][primes]) * turn + extra)
            bending = turn * times_EI(board, i, primes)
            board.add(
                board.equation(board.curve_name(kind, i), sum_of([bending, board.show(extra)]))
            )
    for kind, pieces in forces.items():
        board.define_curve(kind, pieces)
    return forces


def _held_or_balanced(
    board: Board, index: int, primes: int, shape: Shape, pieces: list[Polynomial]
) -> Iterator[Condition]:
    """At a node, a support fixes v (or v'); if none does, the shear (or moment) must balance."""
    node, signs, kind = board.layout.nodes[index], board.signs, _JUMPS[primes]
    support, here, segment = node.support, board.letter(node.x), max(index - 1, 0)
    movement = board.at(shape.name(segment, primes), node.x)
    if support and (support.holds_rotation if primes else support.holds_deflection):
        held = held_by(board, support, primes, ZERO)
        assert held is not None
        yield Condition((movement, held[0]), shape.value(segment, primes, node.x), *held[1:])
        return
    beside = [i for i in (index - 1, index) if 0 <= i < len(pieces)]
    names = [board.at(board.curve_name(kind, i), node.x) for i in beside]
    values = [pieces[i](node.x) for i in beside]
    if node.hinge if primes else node.shear_release:
        joint = "hinge" if primes else "release"
        for name, value, side in zip(names, values, ("left", "right"), strict=True):
            why = f"The {joint} at {here} passes on no {kind}, so there is none just {side} of it."
            yield Condition((name, sympy.S.Zero), value, ZERO, why, False)
        return

    # Going right, each of these makes the shear or moment step by that much.
    applied = -(node.couple if primes else node.force) * signs.moment
    steps, step = [board.show(applied)], applied
    causes = [f"the applied {'couple' if primes else 'load'}"] * bool(applied)
    if support and (spring := support.k_rot if primes else support.k):
        rest = (support.rotation if primes else -support.settlement) * signs.deflection
        rate = spring * (signs.moment * signs.deflection * (1 if primes else -1))
        steps.append(board.product(rate, sum_of([movement, board.show(-rest)])))
        step += rate * (shape.value(segment, primes, node.x) - rest)
        causes.append(f"the spring's {'couple' if primes else 'force'}")
    if len(beside) == 2:
        right, value = sum_of([names[0], *steps]), values[0] + step
        why = f"The {kind} steps at {here} by {' and '.join(causes)}."
        why = why if causes else f"Nothing at {here} makes the {kind} jump."
    else:
        inward = -1 if index else 1
        right, value = sum_of(inward * each for each in steps), step * inward
        why = f"At the end {here} the {kind} balances {' and '.join(causes)}."
        why = why if causes else f"No {'couple' if primes else 'force'} acts on the end {here}."
    yield Condition((names[-1], right), values[-1], value, why, False)


def _reactions(board: Board, forces: dict[str, list[Polynomial]]) -> Statics:
    layout, values = board.layout, {}
    board.step(
        "Reactions",
        "Each reaction is the step in the shear at its support, or in the moment for a couple, "
        "once any load applied there is allowed for. Forces are positive upward, and couples "
        "counter-clockwise.",
        free_body(board),
    )
    for unknown in reactions_of(layout):
        index = layout.breaks.index(unknown.x)
        kind, turn, applied = _read_from(board, unknown, layout.nodes[index])
        sides = [
            (i, turn * s) for i, s in ((index, 1), (index - 1, -1)) if 0 <= i < len(layout.segments)
        ]
        names = [sign * board.at(board.curve_name(kind, i), unknown.x) for i, sign in sides]
        values[unknown] = sum((forces[kind][i](unknown.x) * sign for i, sign in sides), applied)
        board.define(board.symbol(unknown), values[unknown])
        written = sum_of([*names, board.show(applied)])
        board.add(
            board.equation(board.symbol(unknown), written, values[unknown], kind=unknown.kind)
        )
    return Statics(layout, values)


def _read_from(board: Board, unknown: Unknown, node: Node) -> tuple[str, int, Number]:
    """The curve whose step gives a reaction, the sign of that step, and what to add to it."""
    if unknown.kind == "reaction":
        return "shear", board.signs.moment, node.force
    return "moment", -board.signs.moment, -node.couple


def _local(board: Board, index: int, piece: Polynomial) -> sympy.Expr:
    return board.polynomial(piece, board.layout.breaks[index])
