"""Macaulay's method: one equation for the whole beam, with brackets that switch terms on."""

from collections.abc import Sequence

import sympy

from beamlib.core.exact import ZERO, Number, total
from beamlib.core.layout import PlacedLoad
from beamlib.core.polynomial import Polynomial
from beamlib.drawing import symbols
from beamlib.drawing.palette import BLUE, LOAD
from beamlib.drawing.scene import SMALL, Scene
from beamlib.drawing.sketch_loads import sampled
from beamlib.methods.board import Board, listed
from beamlib.methods.conditions import Shape, at_support
from beamlib.methods.ending import Outcome, conclude
from beamlib.methods.figures import LEFT, RIGHT, add_letters, cut, frame
from beamlib.methods.integration import fix_constants, reactions_with_unknowns, state_beam_equation
from beamlib.methods.moments import by_name, load_terms, sign_rule, term_of
from beamlib.methods.page import Equation
from beamlib.methods.statics import Statics, line_loads, pushes_on
from beamlib.methods.terms import (
    Formula,
    Term,
    added_up,
    derivative_of,
    knowing,
    shown,
    terms_about,
)

_MOST_DRAWN = 3


def work(board: Board) -> Outcome:
    question, segments = board.question, range(len(board.layout.segments))
    statics, redundants = reactions_with_unknowns(board)
    if question.support and not redundants:
        return conclude(board, statics)
    moment = _moment(board, statics)
    if not (question.is_movement or redundants):
        _moment_by_segment(board, moment)
        return conclude(board, statics)

    deflection = _integrate(board, _curvature(board, moment))

    def value(segment: int, primes: int, x: Number) -> Number:
        terms = _switched_on(board, deflection, segment)
        return total(t.at(x) for t in (derivative_of(terms) if primes else terms)) / board.stiffness

    shape = Shape(lambda _, primes: board.curve_name("deflection", primes=primes), value)
    conditions = [c for s in board.layout.supports for c in at_support(board, statics, s, shape)]
    reason = (
        "They all come from the supports. No patch conditions are needed: each bracket starts from "
        "zero, so it leaves neither a kink nor a gap. Leave out any bracket that is negative."
    )
    statics, found = fix_constants(board, statics, redundants, conditions, reason)

    deflection = knowing(deflection, found)
    if question.is_movement:
        board.step("The curve", "Put these values back into the two integrals.")
        board.add(_line(board, 1, derivative_of(deflection)), _line(board, 0, deflection))
        if question.place is None and len(segments) > 1:
            first, second = (board.maths(board.curve_name("deflection", i)) for i in (0, 1))
            board.add(
                "In each segment, keep only the brackets that are switched on and multiply them "
                f"out. That gives an ordinary polynomial: {first} in the first segment, {second} "
                "in the second, and so on."
            )
    elif not question.support:
        _moment_by_segment(board, knowing(moment, found))
    formulas = [
        Formula(_switched_on(board, deflection, i), board.stiffness, True) for i in segments
    ]
    return conclude(board, statics, formulas=formulas)


def _moment(board: Board, statics: Statics) -> list[Term]:
    """Write M for the whole beam, and return its terms in the reader's signs."""
    layout, terms = board.layout, []
    for index, x in enumerate(layout.breaks[:-1]):
        terms += [term_of(p, statics)._replace(origin=x) for p in pushes_on(layout, index, index)]
        for load in line_loads(layout):
            if index in (load.first, load.last):
                terms += load_terms(load.intensity if index == load.first else -load.intensity, x)
    terms = [term.scaled(board.signs.moment) for term in terms]

    a, x = board.name("a_0" if "a" in board.beam.symbols else "a"), board.x
    bracket = board.maths(sympy.SingularityFunction(x, a, 1, evaluate=False))
    if ended := [load for load in line_loads(layout) if load.last < len(layout.segments)]:
        places = listed(dict.fromkeys(board.letter(load.end) for load in ended))
        board.step(
            "Carry the spread loads to the end",
            "Once a term is switched on it stays on, so a spread load cannot simply stop. Where "
            f"one does stop, at {places}, let it run on to the end of the beam, and cancel the "
            "added part with an equal and opposite load.",
            *(_cancelling(board, load) for load in ended[:_MOST_DRAWN]),
        )
    board.step(
        "One formula for the bending moment",
        f"Cut the beam near its right end, and take moments about the cut. {sign_rule(board)}",
        cut(board),
    )
    if any(term.origin for term in terms):
        board.add(
            f"Write each distance in Macaulay's brackets: {bracket} means {board.maths(x - a)} "
            f"once {board.maths(x)} is past {board.maths(a)}, and zero before that. Each term "
            "then switches itself on where its load starts, and one formula holds everywhere."
            + " A couple has no distance, so its bracket has the power 0 and is only a switch."
            * any(term.origin and not term.power for term in terms)
        )
    formula = shown(board, terms, True)
    M = board.name(board.curve_name("moment").name, formula)
    board.add(board.equation(M, by_name(board, terms, True), formula))
    return [term for term in terms if term.coefficient]


def _moment_by_segment(board: Board, moment: Sequence[Term]) -> None:
    layout, question = board.layout, board.question
    by_segment = [_switched_on(board, moment, i) for i in range(len(layout.segments))]
    board.define_curve("moment", [added_up(terms) for terms in by_segment])
    if len(by_segment) == 1 and not layout.indeterminacy:
        return
    board.step("Bending moment by segment", "Keep only the terms that are switched on.")
    for i in [question.segment(layout)] if question.place else range(len(by_segment)):
        name, note = board.curve_name("moment", i), board.stretch(*layout.breaks[i : i + 2])
        terms = by_segment[i]
        board.add(board.equation(name, shown(board, terms), added_up(terms), note=note))


def _curvature(board: Board, moment: Sequence[Term]) -> list[Term]:
    """The terms of EIv''. A change of stiffness or temperature is switched on like a load."""
    layout, signs = board.layout, board.signs
    bending = [term.scaled(signs.moment * signs.deflection) for term in moment]
    if not (board.is_stepped or any(segment.curvature for segment in layout.segments)):
        state_beam_equation(board)
        return bending
    state_beam_equation(board, "One formula for the curvature")
    board.add(
        f"To keep one formula, write {board.maths(board.EI)} times the curvature in each segment. "
        "Then, at the start of each segment, switch on the difference from the one before, "
        "in powers of the distance from that point."
    )
    terms, before = [], Polynomial()
    for i, segment in enumerate(layout.segments):
        own = added_up(_switched_on(board, bending, i)) * segment.flexibility
        here = (own + segment.curvature * signs.deflection) * board.stiffness
        name = board.name(board.curve_name("deflection", i, 2).name, here / board.stiffness)
        note = board.stretch(segment.start, segment.end)
        board.add(board.equation(board.EI * name, here, note=note))
        terms += terms_about(here - before, segment.start)
        before = here
    board.step("Integrate twice")
    return terms


def _integrate(board: Board, curvature: list[Term]) -> list[Term]:
    """Write both integrals, and return the terms of EIv."""
    jumps = [
        (primes, node.x, board.name(f"{'J' if primes else 'K'}_{board.letter(node.x)}"))
        for node in board.layout.nodes
        for primes in [1] * node.hinge + [0] * node.shear_release
    ]
    added = [(1, ZERO, board.name("C1")), (0, ZERO, board.name("C2")), *jumps]
    board.constants = [symbol for *_, symbol in added]
    sizes = dict(zip(board.constants, board.unknowns(board.constants), strict=True))
    board.add(
        "Each integration brings a constant, and these two serve the whole beam."
        + " Never multiply a bracket out: integrate it whole, so that it stays a switch."
        * any(term.origin for term in curvature)
    )
    for primes, x, symbol in jumps:
        joint, what = ("hinge", "slope") if primes else ("release", "deflection")
        board.add(
            f"At the {joint} {board.letter(x)} the {what} jumps, so switch on an unknown step "
            f"{board.maths(symbol)} there."
        )
    terms = curvature
    board.add(_line(board, 2, terms))
    for primes in (1, 0):
        new = [Term(sizes[symbol], x, 0) for order, x, symbol in added[::-1] if order == primes]
        terms = [*map(Term.integral, terms), *new]
        board.add(_line(board, primes, terms))
    return terms


def _line(board: Board, primes: int, terms: Sequence[Term]) -> Equation:
    name, formula = board.curve_name("deflection", primes=primes), shown(board, terms, True)
    board.values.setdefault(name, formula / board.EI)
    return board.equation(board.EI * name, formula)


def _switched_on(board: Board, terms: Sequence[Term], segment: int) -> list[Term]:
    passed = board.layout.breaks[: segment + 1]
    return [term for term in terms if term.origin in passed]


def _cancelling(board: Board, load: PlacedLoad) -> Scene:
    layout, place = board.layout, frame(board, y=112)
    scene = Scene(height=146, description="A spread load carried to the end, and cancelled there.")
    symbols.bar(scene, LEFT, RIGHT, place.y)
    whole = sampled(layout, load.start, layout.length, load.intensity)
    extra = sampled(layout, load.end, layout.length, -load.intensity)
    tallest = max(map(abs, whole[1] + extra[1])) or 1
    for (xs, sizes), y, colour, words in (
        (whole, 107, LOAD, "carried on"),
        (extra, 52, BLUE, "cancelled"),
    ):
        symbols.line_load(scene, [*map(place.x, xs)], [28 * w / tallest for w in sizes], y, colour)
        scene.callout((place.x((xs[0] + xs[-1]) / 2), y - 28), words, ("above",), colour, SMALL, 3)
    add_letters(scene, board, place)
    return scene
