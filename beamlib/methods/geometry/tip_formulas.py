"""The forget-me-nots on the board: as a table, and with one piece's sizes put in."""

from collections.abc import Sequence

import sympy

from beamlib.core.exact import ZERO
from beamlib.core.polynomial import Polynomial
from beamlib.methods.equilibrium import written as by_name
from beamlib.methods.geometry.bending import BOTH, DEFLECTION, SLOPE, Bending
from beamlib.methods.geometry.cantilevers import COUPLE, FORCE, UNIFORM, Piece, Row
from beamlib.methods.geometry.filling_in import as_fraction, filled_in, spare_letter
from beamlib.methods.page import Block, Cell, Table
from beamlib.methods.statics import Balance, pushes_on
from beamlib.methods.terms import terms_about
from beamlib.notation.written import Group, Terms


class TipFormulas:
    def __init__(self, bending: Bending) -> None:
        self.bending, self.board = bending, bending.board

    def state(self, pieces: Sequence[Piece]) -> None:
        board = self.board
        used = [row for piece in pieces for row, _ in piece.loads(self.bending)]
        rows: list[list[Cell]] = [
            [
                f"{row.name} {board.maths(self._letter(row))}",
                *(as_fraction(self._law(row, kind)) for kind in BOTH),
            ]
            for row in dict.fromkeys([COUPLE, FORCE, UNIFORM, *used])
        ]
        board.step(
            "The forget-me-nots",
            f"Six formulas say how the tip of a cantilever of length {board.maths('ℓ')} turns and "
            "moves, each the way that its load bends it."
            + " This beam needs a little more of the table."
            * (len(rows) > 3),
            Table(("Load", "The tip turns by", "The tip moves by"), rows),
            "Any length of a beam bends like a cantilever clamped along its own tangent at one "
            f"end. Cut it free at the other, where the rest of the beam acts on it with the shear "
            f"force {board.maths('V')} and the bending moment {board.maths('M')}.",
        )

    def _letter(self, row: Row) -> sympy.Symbol:
        return spare_letter(self.board, "w q p" if row.letter == "w" else row.letter)

    def _law(self, row: Row, kind: str, EI: sympy.Expr | None = None) -> sympy.Expr:
        board, power = self.board, row.power + (kind == DEFLECTION)
        share = board.show(row.turn if kind == SLOPE else row.drop)
        law = share * self._letter(row) * board.name("ℓ") ** power
        return law if row.is_thermal else law / (board.EI if EI is None else EI)

    def size(self, piece: Piece, size: Polynomial) -> sympy.Expr:
        return self.board.polynomial(size) if piece.to_x else self.board.show(size(ZERO))

    def applied_to(
        self, piece: Piece, kinds: Sequence[str]
    ) -> tuple[Table, dict[str, list[Polynomial]]]:
        """A row for each load on the piece, with what it adds to the slope and the deflection."""
        board, bending, signs = self.board, self.bending, self.board.signs
        segment, length = bending.layout.segments[piece.segment], piece.length(bending)
        # The table's loads all bend the tip down.
        downward = {SLOPE: -signs.slope * piece.way, DEFLECTION: -signs.deflection}
        rows, own = [], {kind: list[Polynomial]() for kind in kinds}
        for row, size in piece.loads(bending):
            sign = bending.directed(size((segment.start + 2 * segment.end) / 3))
            shown, letter = self.size(piece, size * sign), self._letter(row)
            words = ("down", "up") if row.letter in "Vw" else ("hogging", "sagging")
            unit = {"V": "force", "M": "moment", "w": "line load", "κ": "curvature"}[row.letter]
            cells: list[Cell] = [
                f"{row.name}: {board.maths(letter, shown, kind=unit)}, {words[sign < 0]}"
                + " if positive" * (size.degree > 0)
            ]
            sizes = {letter: shown, board.name("ℓ"): self.size(piece, length)}
            EI = board.EI if board.stiffness == segment.EI else Group(board.as_EI(segment.EI))
            for kind in kinds:
                share, power = (row.turn, row.power) if kind == SLOPE else (row.drop, row.power + 1)
                value = size * (share * downward[kind]) / (1 if row.is_thermal else segment.EI or 1)
                for _ in range(power):
                    value *= length
                own[kind].append(value)
                law = self._law(row, kind, EI) * (sign * downward[kind])
                # Sums put into the formula would crowd the table, so then it keeps its letters.
                crowded = any(each.has(sympy.Add, Terms) for each in sizes.values())
                written = as_fraction(law) if crowded else filled_in(law, sizes)
                result = bending.written(terms_about(value, bending.layout.breaks[piece.root]))
                cells.append(board.equation(written, result, law=crowded))
            rows.append(cells)
        return Table(("Load on the piece", *(f"Adds to the {kind}" for kind in kinds)), rows), own

    def end_loads(self, piece: Piece) -> list[Block]:
        """Where the shear and moment at the cut come from."""
        board, bending, layout = self.board, self.bending, self.bending.layout
        if piece.to_x:
            return ["The end loads are the resultant, at the cut, of everything beyond it."]
        ends = (piece.tip, len(layout.segments)) if piece.way > 0 else (0, piece.tip)
        pushes, there, lines = pushes_on(layout, *ends), bending.letter(piece.tip), []
        for about, what in ((None, "force"), (layout.breaks[piece.tip], "moment")):
            beyond = Balance(pushes, about)
            size, terms = beyond.residue(bending.statics.values), by_name(board, beyond)
            if size and terms != board.show(size):
                label = "Force:" if about is None else "Couple:"
                lines.append(board.equation(terms, size, kind=what, label=label))
        reason = (
            f"Replace everything at {there} and beyond by its resultant at {there} "
            "(upward and counter-clockwise positive):"
        )
        return [reason, *lines] if lines else []
