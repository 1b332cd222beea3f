"""How every working starts: the beam, the signs and the units."""

import sympy
from flint import fmpq

from beamlib.core.exact import Number
from beamlib.drawing.labels import typed, typed_unit
from beamlib.drawing.text import plain
from beamlib.methods.board import Board, listed
from beamlib.methods.ending import NOUNS
from beamlib.methods.figures import lettered, stretches_of_stiffness
from beamlib.quantities.value import Value


def title_of(board: Board) -> str:
    """What is asked for, such as "The deflection at x = L/2"."""
    question = board.question
    what = f"The {'largest ' * question.is_maximum}{NOUNS[question.kind]}"
    return f"{what} at {board.position(question.place.x)}" if question.place else what


def open_with_the_beam(board: Board) -> None:
    signs, units, m = board.signs, board.layout.units, board.maths
    v, slope, M = (m(board.curve_name(kind)) for kind in ("deflection", "slope", "moment"))
    words = (
        f"Measure {m(board.x)} from the left end. The deflection {v} is positive "
        f"{signs.direction('deflection')}, the slope {slope} {signs.direction('slope')}, "
        f"and the bending moment {M} {signs.direction('moment')}."
    )
    if units.has_units:
        words += f" Forces are in {units.force} and lengths in {units.length}."
        words += " Symbols stand for sizes in those units too." * bool(board.field.symbols)
    board.step("The beam", lettered(board), words)
    _stiffness(board)


def _stiffness(board: Board) -> None:
    layout, EI = board.layout, board.EI
    if EI in board.values:
        _name_the_stiffness(board)
    if board.is_stepped:
        stretches = (
            f"{board.maths(board.as_EI(stiffness))} from {board.letter(a)} to {board.letter(b)}"
            for a, b, stiffness in stretches_of_stiffness(layout)
        )
        board.add(f"The bending stiffness is {listed(stretches)}.")
    elif EI not in board.values:
        board.add(f"The bending stiffness is {board.maths(EI)}.")


def _is_as_typed(value: Value, size: Number) -> bool:
    unit = typed_unit(value.units, value.dimension)[1]
    return isinstance(value.content, fmpq) and size == value.content / unit


def _name_the_stiffness(board: Board) -> None:
    layout, EI = board.layout, board.EI
    given = next(s.stiffness for s in layout.segments if board.stiffness == s.EI)
    I = given.section.second_moment_value if given.section else given.I
    values = {name: value for name, value in (("E", given.E), ("I", I)) if value and not given.EI}
    sizes = {name: board.field.of(layout.units.working(value)) for name, value in values.items()}
    converted = [
        f"{board.maths(sympy.Symbol(name))} = {plain(typed(value))} is "
        f"{board.maths(sizes[name], kind='stress' if name == 'E' else 'second moment')}"
        for name, value in values.items()
        if value.has_units and not value.symbols and not _is_as_typed(value, sizes[name])
    ]
    product = [board.product(*sizes.values())] if sizes else []
    board.add(
        (f"In these units, {listed(converted)}. " if converted else "")
        + f"Write {board.maths(EI)} for the {'least ' * board.is_stepped}bending stiffness, "
        "and put in its value when it is needed:",
        board.equation(EI, *product, board.stiffness, kind="stiffness"),
    )
