"""The step that finds the reactions from equilibrium, one equation at a time."""

import sympy

from beamlib.core.exact import ONE, ZERO, Number, substitute
from beamlib.core.layout import Layout
from beamlib.methods.board import Board, listed, sum_of
from beamlib.methods.elimination import eliminate
from beamlib.methods.figures import free_body
from beamlib.methods.statics import (
    Balance,
    Statics,
    Unknown,
    Values,
    at_joints,
    independent_balances,
    line_loads,
    reactions_of,
    whole_beam,
)


def equilibrium(
    board: Board,
    given: Values | None = None,
    layout: Layout | None = None,
    title: str = "Reactions",
) -> Statics:
    """Write the step. An indeterminate beam needs its redundants `given`, as values or unknowns."""
    layout, given = layout or board.layout, given or {}
    reactions = reactions_of(layout)
    names = {unknown: board.symbol(unknown) for unknown in (*reactions, *given)}
    couples = any(unknown.kind == "reaction-couple" for unknown in reactions)
    board.step(
        title,
        "Replace the supports by their reactions, with forces drawn upward"
        + " and couples counter-clockwise" * couples
        + ". One that comes out negative acts the other way."
        + " A spread load counts as its resultant: the area under it, acting at its centroid."
        * bool(line_loads(layout)),
        free_body(board, layout),
    )
    values = dict(given)
    candidates = _candidates(layout, given)
    while missing := [unknown for unknown in reactions if unknown not in values]:
        sought = ((each, [u for u in missing if each.coefficient(u)]) for each in candidates)
        single = next(((each, found[0]) for each, found in sought if len(found) == 1), None)
        if single is None:
            values |= _together(board, layout, values, missing)
            break
        each, unknown = single
        value = -each.residue(values | dict.fromkeys(missing, ZERO)) / each.coefficient(unknown)
        values[unknown] = value
        board.centres += [each.about] if each.about is not None and not each.part else []
        board.add(
            _reason(board, layout, each),
            board.equation(written(board, each), 0),
            board.equation(names[unknown], value, kind=unknown.kind),
        )
    for unknown, value in values.items():
        if board.show(value) != names[unknown]:
            board.define(names[unknown], value)
    return Statics(layout, values)


def written(
    board: Board, balance: Balance, values: Values | None = None, sign: int = 1
) -> sympy.Expr:
    """An equation's terms as force × arm, with reactions by name or, given `values`, by size."""
    terms = []
    for push in balance.pushes:
        sizes: list[sympy.Expr | Number] = [*push.factors]
        if unknown := push.unknown:
            size = board.show(values[unknown]) if values else board.symbol(unknown)
            sizes = [size * board.show(push.size({unknown: ONE}))]
        lever = push.lever(balance.about)
        arm = [lever] * (balance.about is not None and not push.is_couple)
        terms += [sign * board.product(*sizes, *arm, ones=True)] * bool(lever)
    return sum_of(terms)


def _candidates(layout: Layout, given: Values) -> list[Balance]:
    """The equations that a lecturer would think of, the likeliest to be used first."""
    joints = [*at_joints(layout, given, "left"), *at_joints(layout, given, "right")]
    centres = [s.x for s in layout.supports if Unknown("reaction", s.x) not in given]
    moments = [whole_beam(layout, x) for x in centres or [ZERO]]
    return [*sorted(joints, key=lambda each: len(each.pushes)), whole_beam(layout, None), *moments]


def _together(
    board: Board, layout: Layout, values: Values, missing: list[Unknown]
) -> dict[Unknown, Number]:
    symbols = [board.symbol(unknown) for unknown in missing]
    board.add(
        f"No equation holds just one of {listed(map(board.maths, symbols))}, "
        "so write them all and solve them together."
    )
    so_far = {**values, **dict(zip(missing, board.unknowns(symbols), strict=True))}
    equations: dict[str, Number] = {}
    for each in independent_balances(layout, values):
        if residue := each.residue(so_far):
            label = f"({_letter(len(equations))})"
            equations[label] = residue
            board.add(
                _reason(board, layout, each), board.equation(written(board, each), 0, note=label)
            )
    board.centres.append(ZERO)
    kinds = {symbol: unknown.kind for symbol, unknown in zip(symbols, missing, strict=True)}
    found = eliminate(board, equations, symbols, kinds)
    return {unknown: substitute(so_far[unknown], found) for unknown in missing}


def _letter(index: int) -> str:
    """These equations are lettered, to keep them apart from the numbered conditions."""
    return chr(ord("a") + index % 26) * (1 + index // 26)


def _reason(board: Board, layout: Layout, balance: Balance) -> str:
    if not balance.part:
        if balance.about is None:
            return "The vertical forces add up to zero (upward positive):"
        centre = board.letter(balance.about)
        return f"The moments about {centre} add up to zero (counter-clockwise positive):"
    node = layout.nodes[balance.cut]
    here, part = board.letter(node.x), f"the part to its {balance.part}"
    if balance.about is None:
        return f"The release at {here} passes on no shear, so the forces on {part} balance:"
    if node.hinge:
        return (
            f"The hinge at {here} passes on no moment, so the moments about it on {part} "
            "add up to zero (counter-clockwise positive):"
        )
    return f"Cut the beam at {here} and take moments about the cut, for {part}:"
