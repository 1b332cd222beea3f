"""How every working starts: the beam, the signs and the units."""

from beamlib.methods.board import Board, listed
from beamlib.methods.ending import NOUNS
from beamlib.methods.figures import lettered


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
    if board.question.is_movement or board.layout.indeterminacy:
        _stiffness(board)


def _stiffness(board: Board) -> None:
    layout, EI = board.layout, board.EI
    if EI in board.values:
        given = next(s.stiffness for s in layout.segments if board.stiffness == s.EI)
        I = given.section.second_moment_value if given.section else given.I
        parts = [board.field.of(layout.units.working(value)) for value in (given.E, I) if value]
        product = [board.product(*parts)] if len(parts) == 2 else []
        which = "The least bending stiffness" if board.is_stepped else "The bending stiffness"
        board.add(
            f"{which} keeps its name until a number is needed:",
            board.equation(EI, *product, board.stiffness, kind="stiffness"),
        )
    if board.is_stepped:
        starts = [
            i for i, s in enumerate(layout.segments) if not i or s.EI != layout.segments[i - 1].EI
        ]
        letters = [board.letter(x) for x in layout.breaks]
        runs = zip(starts, [*starts[1:], -1], strict=True)
        parts_named = (
            f"{board.maths(board.as_EI(layout.segments[a].EI))} from {letters[a]} to {letters[b]}"
            for a, b in runs
        )
        board.add(f"The stiffness is {listed(parts_named)}.")
