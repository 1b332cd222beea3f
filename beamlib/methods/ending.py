"""How every working ends: the value asked for, the answer in words, and a check."""

from collections.abc import Sequence
from typing import NamedTuple

import sympy
from flint import fmpq

from beamlib.core import results
from beamlib.core.curve import Curve
from beamlib.core.exact import Number
from beamlib.core.polynomial import Polynomial
from beamlib.drawing.diagrams import STEEPEST_SLOPE
from beamlib.methods import checks
from beamlib.methods.board import Board
from beamlib.methods.export.typeset import Typesetter
from beamlib.methods.figures import diagram
from beamlib.methods.maxima import exact_and_decimal, largest
from beamlib.methods.page import Equation, plain
from beamlib.methods.statics import Statics, Unknown
from beamlib.methods.terms import Formula, put_in, terms_about
from beamlib.notation import number
from beamlib.quantities.system import Result

NOUNS = {
    "reaction": "reaction",
    "reaction-couple": "reaction couple",
    "shear": "shear force",
    "moment": "bending moment",
    "slope": "slope",
    "deflection": "deflection",
}
_ANSWER_DIGITS = 4


class Outcome(NamedTuple):
    """`value` is the exact number behind a `result` at one point."""

    result: Result
    answer: str
    statics: Statics
    value: Number | None = None


def conclude(
    board: Board,
    statics: Statics,
    deflection: Sequence[Polynomial] | None = None,
    value: Number | None = None,
    formulas: Sequence[Formula] | None = None,
) -> Outcome:
    """Write the last steps from what a method has found, in the reader's signs.

    Reactions, shear and moment come from `statics`. For a slope or deflection, give the whole
    `deflection`, a polynomial for each of the beam's segments, or the `value` at the place asked.
    A method that has written the deflection term by term gives those `formulas` instead.
    """
    question, layout, kind = board.question, board.layout, board.question.kind
    statics = Statics(layout, statics.values)
    moments = [piece * board.signs.moment for piece in statics.sagging]
    if formulas is not None:
        deflection = [formula.polynomial for formula in formulas]
    if deflection is not None:
        formulas = formulas or checks.multiplied_out(board, deflection)
        board.define_curve("deflection", deflection)
    curve = None
    if question.support:
        value = (statics.force if kind == "reaction" else statics.couple)(question.support)
    elif not question.is_movement:
        curve = _static_curve(board, moments)
    elif deflection is not None:
        turn = board.signs.slope * board.signs.deflection
        pieces = (
            [piece.derivative() * turn for piece in deflection] if kind == "slope" else deflection
        )
        curve = Curve(board.field, layout.breaks, pieces)
        board.define_curve(kind, pieces)

    if question.place is None:
        assert curve is not None, "a whole curve or a maximum needs the whole deflection"
        result, answer = (_maximum if question.is_maximum else _whole_curve)(board, curve)
    else:
        if value is None and formulas and question.is_movement:
            value = read_off(board, formulas[question.segment(layout)])
        elif value is None:
            assert curve is not None
            value = _read_off_static(board, curve)
        result, answer = results.result(layout, value, kind), _at_place(board, value)
    if curve is not None:
        board.add(diagram(board, kind, curve.pieces))
    _check(board, statics, formulas, value)
    return Outcome(result, plain(answer), statics, value)


def _static_curve(board: Board, moments: list[Polynomial]) -> Curve:
    """The moment or the shear. A moment that the method has not yet written is written here."""
    layout, question = board.layout, board.question
    wanted = [question.segment(layout)] if question.place else range(len(moments))
    if board.curve_name("moment", 0) not in board.values:
        board.step(
            "Bending moment",
            f"With the reactions known, cut the beam at {board.maths(board.x)} and take moments "
            f"about the cut for the part to its left ({board.signs.direction('moment')} positive).",
            *(_piece(board, "moment", index, moments[index]) for index in wanted),
        )
    board.define_curve("moment", moments)
    if question.kind == "moment":
        return Curve(board.field, layout.breaks, moments)
    shears = [piece.derivative() for piece in moments]
    board.define_curve("shear", shears)
    board.step("Shear force", "The shear force is the rate at which the bending moment changes.")
    for index in wanted:
        rate = sympy.Derivative(board.curve_name("moment", index), board.x)
        board.add(board.equation(board.curve_name("shear", index), rate, shears[index]))
    return Curve(board.field, layout.breaks, shears)


def _piece(board: Board, kind: str, index: int, piece: Polynomial) -> Equation:
    segment, several = board.layout.segments[index], len(board.layout.segments) > 1
    formula = board.movement(piece) if kind in ("slope", "deflection") else piece
    note = board.stretch(segment.start, segment.end) if several else ""
    return board.equation(board.curve_name(kind, index), formula, note=note)


def _read_off_static(board: Board, curve: Curve) -> Number:
    question, kind = board.question, board.question.kind
    index, x = _start_reading(board, False)
    name, terms = board.at(board.curve_name(kind, index), x), terms_about(curve.pieces[index])
    board.add(board.equation(name, *put_in(board, terms[::-1], x), kind=kind))
    return results.value_at(board.layout, curve, kind, question.at, question.side)


def read_off(board: Board, formula: Formula) -> Number:
    """Write the step that gets the slope or deflection asked for from its segment's formula."""
    index, x = _start_reading(board, formula.macaulay)
    is_slope = board.question.kind == "slope"
    line, value = formula.at(board, index, is_slope, x)
    board.add(line, *[slope_and_gradient(board)] * is_slope)
    return value * (board.signs.slope * board.signs.deflection if is_slope else 1)


def _start_reading(board: Board, macaulay: bool) -> tuple[int, Number]:
    question, layout = board.question, board.layout
    assert question.place is not None
    index, x = question.segment(layout), question.place.x
    which = (
        ", leaving out the brackets not yet switched on"
        if macaulay
        else f" for segment {index + 1}"
    )
    reason = f"Put {board.position(x)} into the formula{which * (len(layout.segments) > 1)}."
    board.step(f"The {NOUNS[question.kind]} at {board.letter(x)}", reason)
    return index, x


def slope_and_gradient(board: Board) -> str:
    """A sentence that ties the slope to v'."""
    turn = board.signs.slope * board.signs.deflection
    gradient = board.maths(
        board.curve_name("slope"), turn * board.curve_name("deflection", primes=1)
    )
    if turn > 0:
        return f"A small slope, in radians, equals the gradient: {gradient}."
    return f"In these signs a positive gradient is a negative slope: {gradient}."


def _at_place(board: Board, value: Number) -> str:
    question, kind = board.question, board.question.kind
    assert question.place is not None
    x, letter = question.place.x, board.letter(question.place.x)
    inner = question.place.on_node and 0 < question.place.index < len(board.layout.segments)
    where = f"just {question.side} of" if question.side and inner else "at"
    subject = f"The {NOUNS[kind]} {where} {letter} ({board.position(x)})"
    if question.support:
        name = board.symbol(Unknown(kind, x))
        if not (
            question.support.gives_force if kind == "reaction" else question.support.gives_couple
        ):
            gives = "force" if kind == "reaction" else "couple"
            answer = (
                f"{subject} is zero: a {question.support.source.name} like this gives no {gives}."
            )
            board.step("Answer", answer)
            return answer
    else:
        name = board.at(board.curve_name(kind), x)
    board.define(name, value)
    sides = [board.movement(value), value] if question.is_movement else [value]
    answer = _in_words(board, subject, value, [board.show(value)])
    board.step("Answer", board.equation(name, *sides, kind=kind), answer)
    return answer


def _maximum(board: Board, curve: Curve) -> tuple[Result, str]:
    kind = board.question.kind
    point = largest(board, curve, kind)
    forms = exact_and_decimal(board, point, "value")
    name = board.name(f"{board.curve_name(kind).name}_max", forms[0])
    over_EI = [board.movement(point.y)] if kind == "deflection" and board.EI in board.values else []
    place = _sized(board, exact_and_decimal(board, point, "at")[-1], "position", board.x)
    letter = board.letters.get(point.x)
    where = f"just {point.side} of" if point.side else "at"
    where = f", {where} {letter} ({place})" if letter else f", {where} {place}"
    answer = _in_words(board, f"The largest {NOUNS[kind]}", point.y, forms, where)
    board.step("Answer", board.equation(name, *over_EI, *forms, kind=kind), answer)
    return results.extreme_result(board.layout, point, kind).value, answer


def _whole_curve(board: Board, curve: Curve) -> tuple[Result, str]:
    kind = board.question.kind
    units = board.layout.units
    in_units = f", in {board.unit(kind)} with {board.maths(board.x)} in {units.length}"
    answer = (
        f"This is the {NOUNS[kind]} all along the beam{in_units * units.has_units}. "
        f"A positive value means {board.signs.direction(kind)}."
    )
    lines = [_piece(board, kind, index, piece) for index, piece in enumerate(curve.pieces)]
    board.step("Answer", *[slope_and_gradient(board)] * (kind == "slope"), *lines, answer)
    return results.curve_result(board.layout, curve, kind, None, None), answer


def _in_words(
    board: Board, subject: str, value: Number, forms: list[sympy.Expr], where: str = ""
) -> str:
    """Size, unit and direction. `forms` are the value exactly and, if that helps, in decimals."""
    kind, sign = board.question.kind, board.known.sign(value)
    if sign == 0:
        return f"{subject} is zero."
    size = _sized(board, forms[-1] * (sign or 1), kind)
    if sign is None:
        return f"{subject} is {size}{where}. A positive value means {board.signs.direction(kind)}."
    direction = board.signs.direction(kind, sign)
    joint = ", pushing the " if kind == "shear" else " "
    return f"{subject} is {size}{joint}{direction}{where}."


def _sized(board: Board, size: sympy.Expr, kind: str, *name: sympy.Expr) -> str:
    """A size in the units that results are shown in."""
    setter, units = Typesetter(board.decimals, _ANSWER_DIGITS), board.layout.units
    if kind == "slope" and size.is_number and not units.has_units:
        return setter.inline(size, unit="rad")
    return setter.inline(*name, units.written(size, kind))


def _check(
    board: Board, statics: Statics, formulas: Sequence[Formula] | None, value: Number | None
) -> None:
    board.step("Check")
    checks.check_equilibrium(board, statics)
    if formulas is not None:
        reason = "The finished curve must do what each support requires, and it does:"
        checks.check_supports(board, statics, formulas, reason)
        _judge_size(board, [formula.polynomial for formula in formulas])
    elif board.question.is_movement:
        assert value is not None
        checks.check_by_integrating(board, statics, value)
    elif board.layout.indeterminacy:
        shape = checks.integrated(board, statics)
        board.define_curve("deflection", shape)
        reason = (
            "Equilibrium cannot test a redundant, but the shape can. Integrating the curvature "
            f"{'and shear strain ' * board.layout.has_shear_deformation}"
            "that these reactions cause gives a curve that meets every support, as it must:"
        )
        checks.check_supports(board, statics, checks.multiplied_out(board, shape), reason)
    if not board.steps[-1].blocks:
        board.add("No force or couple has a moment about the beam's end, so it is in equilibrium.")


def _judge_size(board: Board, deflection: Sequence[Polynomial]) -> None:
    """With real units, say whether the slopes are as small as the theory assumes."""
    numbers = [*board.layout.breaks, *(c for piece in deflection for c in piece.coefficients)]
    if board.layout.units.has_units and all(isinstance(each, fmpq) for each in numbers):
        slope = Curve(board.field, board.layout.breaks, [p.derivative() for p in deflection])
        steepest = max(map(abs, slope.trace()[1]))
        verdict = "small, as the theory assumes."
        if steepest > STEEPEST_SLOPE:
            verdict = "too large for this theory, which assumes small slopes. Check the units."
        board.add(f"The steepest slope is about {number(steepest, 2)} rad. That is {verdict}")
