"""How the energy methods go on from the reactions to whatever is asked for."""

from beamlib.core.exact import Number
from beamlib.methods.board import Board, sum_of
from beamlib.methods.ending import Outcome, conclude
from beamlib.methods.probe import Route, measure
from beamlib.methods.statics import Statics
from beamlib.methods.stretches import own_name
from beamlib.methods.whole_curve import whole_curve
from beamlib.notation.written import Quotient


def finish(board: Board, statics: Statics, route: Route) -> Outcome:
    """From the reactions to the end of the working."""
    question, layout = board.question, board.layout
    if not question.is_movement:
        return conclude(board, statics)
    if question.place is None:
        return conclude(board, statics, deflection=whole_curve(board, statics, route))
    turns = question.kind == "slope"
    value = measure(board, statics, route, question.place, turns, question.side or "left")
    if turns and layout.has_shear_deformation:
        value = _slope_of_the_axis(board, statics, value)
    return conclude(board, statics, value=value)


def _slope_of_the_axis(board: Board, statics: Statics, rotation: Number) -> Number:
    question, signs = board.question, board.signs
    assert question.place is not None
    index, x = question.segment(board.layout), question.place.x
    rigidity = board.layout.segments[index].shear_rigidity
    if not rigidity:
        board.add("This segment is rigid in shear, so its axis turns with its cross-sections.")
        return rotation
    shear, sign = statics.sagging[index].derivative()(x) * signs.moment, -signs.slope * signs.moment
    slope = rotation + shear / rigidity * sign
    psi, V = own_name(board, "ψ", rotation), own_name(board, "V", shear)
    GA = own_name(board, "GA_s", rigidity)
    board.step(
        "From the section to the axis",
        f"A couple does work on the rotation of the cross-section, {board.maths(psi)}. Shear "
        "slides each section past the next, so the slope of the axis differs from that by the "
        f"shear strain. Here the shear force is {board.maths(V, shear, kind='shear')}.",
        board.equation(
            own_name(board, signs.slope_symbol, slope),
            sum_of([psi, sign * Quotient(V, GA)]),
            sum_of([board.show(rotation), board.show(shear / rigidity * sign)]),
            slope,
            kind="slope",
        ),
    )
    return slope
