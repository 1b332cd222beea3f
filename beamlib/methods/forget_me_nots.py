"""Forget-me-nots: the beam as a chain of cantilevers, each clamped to the end of the last."""

from collections.abc import Iterator

import sympy

from beamlib.core.exact import ZERO, Number
from beamlib.core.polynomial import Polynomial
from beamlib.methods.board import Board, sum_of
from beamlib.methods.ending import Outcome
from beamlib.methods.geometry.bending import BOTH, DEFLECTION, SLOPE, Bending
from beamlib.methods.geometry.cantilevers import Piece
from beamlib.methods.geometry.chain_figures import link
from beamlib.methods.geometry.tip_formulas import TipFormulas
from beamlib.methods.terms import terms_about


def work(board: Board) -> Outcome:
    bending, question = Bending.after_statics(board), board.question
    if not (question.is_movement or bending.redundants):
        return bending.finish()
    chain = _Chain(bending)
    segments = range(len(bending.layout.segments))
    chain.formulas.state([piece for i in segments for piece in chain.pieces_on(i)])
    chain.start()
    chain.reach_the_target()
    if not question.is_movement:
        return bending.finish()
    if bending.target is None:
        return bending.finish(deflection=chain.whole_curve())
    return bending.finish(chain.at_the_target())


class _Chain:
    def __init__(self, bending: Bending) -> None:
        self.bending, self.board = bending, bending.board
        self.formulas = TipFormulas(bending)
        self.values: dict[sympy.Symbol, Number] = {}
        self.equations: dict[str, Number] = {}
        self.supports = [support.node for support in bending.layout.supports]
        self.root, self.is_centred = self._best_root()
        # Whether the chain must run on to the supports before its start is known.
        self.is_open = bool(bending.redundants) or not all(bending.held(k, self.root) for k in BOTH)

    def _best_root(self) -> tuple[int, bool]:
        """A wall, or the level centre of a symmetric span, or a guide, or the first support."""
        bending, target = self.bending, self.bending.target or 0
        nearest = sorted(self.supports, key=lambda node: abs(node - target))
        if walls := [node for node in nearest if all(bending.held(k, node) for k in BOTH)]:
            return walls[0], False
        before = max((node for node in self.supports if node < target), default=None)
        after = min((node for node in self.supports if node >= target), default=None)
        if before is not None and after is not None and bending.is_level_midway(before, after):
            return target, True
        return next((n for n in nearest if bending.held(SLOPE, n)), self.supports[0]), False

    def pieces_on(self, segment: int) -> list[Piece]:
        """How a segment is clamped: at its end nearer the root."""
        ends = (segment, segment + 1) if segment >= self.root else (segment + 1, segment)
        whole = self.bending.target is None and self.board.question.is_movement
        return [Piece(*ends), *[Piece(*ends, to_x=True)] * whole]

    def start(self) -> None:
        board, bending, here = self.board, self.bending, self.bending.letter(self.root)
        board.step("Where the chain starts")
        names = {kind: bending.name(kind, self.root, self.root) for kind in BOTH}
        if self.is_centred:
            self.values[names[SLOPE]] = ZERO
            level = board.maths(*bending.line(names[SLOPE], ZERO).sides)
            board.add(
                f"The span bends symmetrically about {here}, so it is level there: {level}. "
                f"Start from {here}."
            )
        else:
            board.add(f"Start from {here}, and add one cantilever at a time.")
        self.values |= bending.given(self.root, names)

    def reach_the_target(self) -> None:
        """Chain out to the place asked about, and on until each unknown has an equation."""
        bending, board = self.bending, self.board
        if bending.target is not None and self._is_settled():
            return
        nodes, ends = bending.layout.nodes, dict.fromkeys((1, -1), self.root)
        goals = [self.supports[-1], self.supports[0]]
        if bending.target is None:
            jointed = any(node.hinge or node.shear_release for node in nodes)
            self.is_open |= jointed and board.question.is_movement
            goals = goals if self.is_open else []
        else:
            between = range(*sorted((self.root, bending.target)))
            joints = (nodes[i].hinge or nodes[i].shear_release for i in (*between, between.stop))
            self.is_open |= any(joints)
            # The far side of a joint at the target is only reached by going on past it.
            beyond = bending.target_segment + (bending.target_segment >= self.root)
            aim = beyond if any(bending.jumps(k, bending.target) for k in BOTH) else bending.target
            for piece in self._towards(aim, ends):
                self._add(piece)
            goals = goals[:: 1 if aim >= self.root else -1]
        whole = bending.target is None and board.question.is_movement
        for goal in goals:
            for piece in self._towards(goal, ends):
                if not whole and self._is_settled():
                    break
                self._add(piece)
        if bending.unknowns or bending.redundants:
            board.step("Solve for the unknowns")
            bending.solve(self.equations)

    def _is_settled(self) -> bool:
        bending = self.bending
        named = bending.target is None or self._target_name() in self.values
        return named and bending.can_solve(self.equations)

    def _towards(self, goal: int, ends: dict[int, int]) -> Iterator[Piece]:
        way = 1 if goal > self.root else -1
        while (goal - ends[way]) * way > 0:
            ends[way] += way
            yield Piece(ends[way] - way, ends[way])

    def _target_name(self) -> sympy.Symbol:
        bending = self.bending
        return bending.name(self.board.question.kind, bending.target or 0, bending.target_segment)

    def at_the_target(self) -> Number:
        name = self._target_name()
        open_value, value = self.values[name], self.bending.known(self.values[name])
        if open_value != value and self.board.show(open_value) != name:
            self.board.add(
                f"Put the values found into the {self.board.question.kind} that was asked for:",
                self.bending.line(name, value, self.bending.shown(open_value)),
            )
        return value

    def _needed(self, piece: Piece) -> list[str]:
        """Which of the slope and deflection at its tip will be used."""
        bending, asked, tip = self.bending, self.board.question.kind, piece.tip
        stops = [
            *self.supports * self.is_open,
            *[bending.target or 0] * (bending.target is not None),
        ]
        goes_on = any((stop - tip) * piece.way > 0 for stop in stops)
        return [
            kind
            for kind in BOTH
            if (
                goes_on
                and not bending.jumps(kind, tip)
                and (self.is_open or kind in (SLOPE, asked))
            )
            or (self.is_open and bending.held(kind, tip))
            or (tip == bending.target and kind == asked)
        ]

    def _add(self, piece: Piece) -> None:
        """One link of the chain, and any equation that the support at its tip gives."""
        board, bending = self.board, self.bending
        here, there = bending.letter(piece.root), bending.letter(piece.tip)
        board.step(f"From {here} to {there}")
        names = {kind: bending.name(kind, piece.tip, piece.segment) for kind in self._needed(piece)}
        reached = self._bend(piece, names)
        for kind, name in names.items():
            board.define(name, value := reached[kind](ZERO))
            self.values[name] = value
            if self.is_open and bending.held(kind, piece.tip):
                self.values |= bending.given(piece.tip, {kind: name})
                if miss := value - self.values[name]:
                    label = f"({len(self.equations) + 1})"
                    self.equations[label] = miss
                    sides = map(bending.shown, (value, self.values[name]))
                    board.add(board.equation(*sides, label=label))

    def _at_the_clamp(self, piece: Piece) -> dict[str, tuple[sympy.Expr, Number]]:
        """The slope and deflection that a piece starts with. One not yet known is an unknown."""
        bending, found = self.bending, {}
        for kind in (
            BOTH if self.is_open or self.board.question.kind != SLOPE or piece.to_x else [SLOPE]
        ):
            name = bending.name(kind, piece.root, piece.segment)
            if name not in self.values:
                self.values[name] = bending.unknown(name)
                why = f"The {kind} at {bending.letter(piece.root)} is not known yet"
                if bending.jumps(kind, piece.root):
                    joint = "hinge" if kind == SLOPE else "release"
                    why = f"The {joint} at {bending.letter(piece.root)} lets the {kind} jump"
                self.board.add(f"{why}, so carry {self.board.maths(name)} as an unknown.")
            value = bending.known(self.values[name])
            found[kind] = (name if value else sympy.S.Zero, value)
        return found

    def _bend(self, piece: Piece, names: dict[str, sympy.Symbol]) -> dict[str, Polynomial]:
        """Write the piece's table and its sums, for the named values at its tip."""
        board, bending, here = self.board, self.bending, self.bending.letter(piece.root)
        start, length = self._at_the_clamp(piece), piece.length(bending)
        origin, shown_length = bending.layout.breaks[piece.root], self.formulas.size(piece, length)
        cut = board.maths(board.x) if piece.to_x else bending.letter(piece.tip)
        stiffness = board.as_EI(bending.layout.segments[piece.segment].EI)
        table, own = self.formulas.applied_to(piece, list(names))
        board.add(
            f"Clamp the beam at {here} and cut it at {cut}, so "
            f"{board.maths('ℓ', shown_length, kind='position')}."
            + f" Its stiffness is {board.maths(stiffness)}."
            * board.is_stepped,
            link(bending, piece),
            *self.formulas.end_loads(piece),
            table if table.rows else "Nothing bends this piece, so it stays straight.",
        )
        reached: dict[str, Polynomial] = {}
        for kind, name in names.items():
            named, sizes = [start[kind][0]], [Polynomial([start[kind][1]])]
            if kind == DEFLECTION and start[SLOPE][1]:
                sign = piece.way * bending.turn
                named.append(board.product(start[SLOPE][0], shown_length, sign))
                sizes.append(length * start[SLOPE][1] * sign)
                board.add(
                    f"The clamp at {here} is itself turned, which swings the whole piece like a "
                    f"stiff tail. That adds the wagging-tail term {board.maths(named[-1])}:"
                )
            elif not reached:
                board.add(
                    f"Add these to the values at {here}:" if named[0] != 0 else f"So at {cut}:"
                )
            parts = [bending.written(terms_about(p, origin)) for p in (*sizes, *own[kind])]
            reached[kind] = whole = sum((*sizes, *own[kind]), Polynomial())
            sides = [sum_of([*named, *parts[len(sizes) :]]), sum_of(parts)]
            board.add(
                board.equation(
                    name,
                    *sides[: 1 if piece.to_x or bending.unknowns else 2],
                    bending.written(terms_about(whole, origin)),
                )
            )
        return reached

    def whole_curve(self) -> list[Polynomial]:
        """Cut each segment at x, and treat the length from its clamp to there as a cantilever."""
        board, bending, pieces = self.board, self.bending, {}
        count = len(bending.layout.segments)
        for index in (*range(self.root, count), *reversed(range(self.root))):
            piece = self.pieces_on(index)[-1]
            board.step(
                f"Any point from {bending.letter(piece.root)} to {bending.letter(piece.tip)}"
            )
            names = {kind: board.curve_name(kind, index) for kind in BOTH}
            reached = self._bend(piece, names)
            board.define(names[SLOPE], reached[SLOPE])
            pieces[index], end = reached[DEFLECTION], bending.layout.breaks[piece.tip]
            ends = {bending.name(kind, piece.tip, index): reached[kind](end) for kind in BOTH}
            new = {name: value for name, value in ends.items() if name not in self.values}
            if new and 0 < piece.tip < count:
                self.values |= new
                board.add(
                    f"At {bending.letter(piece.tip)}, where {board.position(end)}:",
                    *(bending.line(name, value) for name, value in new.items()),
                )
        return [pieces[index] for index in range(count)]
