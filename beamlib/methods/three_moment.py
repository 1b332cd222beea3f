"""Clapeyron's three-moment equation: the moments over the supports, from continuity of slope."""

from itertools import pairwise

import sympy

from beamlib.core.exact import ZERO, Number, substitute, total
from beamlib.core.layout import Restraint
from beamlib.methods import features
from beamlib.methods.board import Board, listed, sum_of
from beamlib.methods.elimination import eliminate
from beamlib.methods.ending import Outcome, conclude
from beamlib.methods.equilibrium import equilibrium, written
from beamlib.methods.figures import free_body
from beamlib.methods.integration import integrate
from beamlib.methods.moments import moments_by_segment
from beamlib.methods.spans import Share, Span, load_terms
from beamlib.methods.statics import Balance, Push, Statics, Unknown, pushes_on
from beamlib.notation.written import Group, Quotient

_CONTINUOUS = "it rests on a beam that runs unbroken over supports that hold it at a known height"
DECLINES = {
    **features.BENDING_ONLY,
    **dict.fromkeys((features.HINGES, features.RELEASES, features.GUIDES), _CONTINUOUS),
    features.SPRINGS: "it needs supports that stay put, or move by a known amount",
    features.NO_SPAN: "its unknowns are the moments at the ends of spans",
}

# The span ends that meet at a support, or the one that a wall holds: (span, 0 for left, 1 right).
Joint = list[tuple[Span, int]]


def work(board: Board) -> Outcome:
    layout, question = board.layout, board.question
    if layout.indeterminacy:
        statics = _Continuous(board).solve()
    else:
        board.step(
            "No equation is needed",
            "There is a three-moment equation for each wall and for each support between two "
            "spans. This beam has neither, so statics alone gives its moments.",
        )
        statics = equilibrium(board)
    if question.is_movement:
        return integrate(board, statics, within=_stretch_needed(board))
    if not question.support:
        moments_by_segment(board, statics)
    return conclude(board, statics)


def _stretch_needed(board: Board) -> range | None:
    """With the moments known a span stands alone, and an overhang needs just the span beside it."""
    if board.question.place is None:
        return None
    layout, segment = board.layout, board.question.segment(board.layout)
    spans = list(pairwise(support.node for support in layout.supports))
    first, last = next((span for span in spans if segment < span[1]), spans[-1])
    return range(0 if segment < first else first, len(layout.segments) if segment >= last else last)


class _Continuous:
    def __init__(self, board: Board) -> None:
        self.board, supports = board, board.layout.supports
        self.spans = [
            Span(board, pair, pair[0] is not supports[0] and not pair[0].holds_rotation)
            for pair in pairwise(supports)
        ]
        self.joints: list[Joint] = []
        for support in supports:
            ends = self._ends_at(support)
            if support.holds_rotation:
                self.joints += [[end] for end in ends]
            elif len(ends) == 2:
                self.joints.append(ends)
        symbols = [self._symbol(*joint[0]) for joint in self.joints]
        self.moments = dict(zip(symbols, board.unknowns(symbols), strict=True))

    def solve(self) -> Statics:
        board, unknowns = self.board, list(self.moments)
        self._explain(unknowns)
        self._outer_moments()
        terms = load_terms(board, self.spans, [end for joint in self.joints for end in joint])
        board.step(
            "An equation at each support",
            "Write the equation for each unknown moment, then put in what is known.",
        )
        equations = {
            f"({n})": self._equation(j, terms, f"({n})") for n, j in enumerate(self.joints, 1)
        }
        board.step("Solve")
        found = eliminate(board, equations, unknowns, dict.fromkeys(unknowns, "moment"))
        self.moments = {name: substitute(value, found) for name, value in self.moments.items()}
        return self._reactions()

    def _symbol(self, span: Span, end: int) -> sympy.Symbol:
        """M_B over a support; M_AB beside a wall, where M_A is the wall's couple."""
        support = span.supports[end]
        return self.board.name(
            f"M_{span.name(end) if support.holds_rotation else self.board.letter(support.x)}"
        )

    def _explain(self, unknowns: list[sympy.Symbol]) -> None:
        board, m = self.board, self.board.maths
        M_l, M, M_r, L_l, L_r, T_l, T_r = map(
            board.name, ("M_l", "M", "M_r", "L_l", "L_r", "T_l", "T_r")
        )
        left = sum_of([M_l * L_l, 2 * M * Group(L_l + L_r), M_r * L_r])
        right, moved = [-T_l, -T_r], any(s.settlement or s.rotation for s in board.layout.supports)
        if moved:
            turns = [board.name("ψ_l"), board.name("ψ_r")]
            right.append(6 * board.signs.moment * board.EI * Group(sum_of([turns[1], -turns[0]])))
        board.step(
            "The three-moment equation",
            f"Take the bending moments at the supports, {listed(map(m, unknowns))}, as the "
            "unknowns. Each span is then a simple beam under its own loads and its two end "
            "moments. The beam has no kink, so neighbouring spans have the same slope at the "
            f"support they share. That ties the moment {m(M)} there to the moments at the "
            "supports on its left and right:",
            board.equation(left, sum_of(right), law=True),
            f"{m(L_l)} and {m(L_r)} are the two spans, and {m(T_l)} and {m(T_r)} their load terms."
            + f" {m('ψ')} is the counter-clockwise slope of the straight line that joins a span's "
            "two supports once they have moved." * moved,
        )
        if any(len(joint) == 1 for joint in self.joints):
            span, end = next(joint[0] for joint in self.joints if len(joint) == 1)
            board.add(
                "A wall fixes the slope. That is the same equation, with an imaginary span of no "
                "length and no load on the wall's far side, lying at the wall's own slope. "
                f"{m(self._symbol(span, end))} is the bending moment beside the wall at "
                f"{board.letter(span.supports[end].x)}, in the span {span.name()}."
            )
        if board.is_stepped:
            board.add(
                f"A span that is stiffer than {m(board.EI)} turns less, so its length and its load "
                "terms are divided by its stiffness ratio."
            )
        if any(
            span.takes_left_couple and board.layout.nodes[span.supports[0].node].couple
            for span in self.spans
        ):
            board.add(
                "Where a couple acts over an inner support, the unknown is the moment just to "
                "its left, and the couple counts as a load on the span to its right."
            )
        if board.redundants is not None:
            board.add("This method has its own unknowns, so the redundants you chose are not used.")

    def _overhang(self, end: int) -> list[Push]:
        """The loads beyond the first or last support."""
        layout = self.board.layout
        node = layout.supports[-end].node
        return [
            p
            for p in pushes_on(layout, *((node, len(layout.segments)) if end else (0, node)), node)
            if not p.unknown
        ]

    def _outer_moment(self, end: int) -> Share:
        """The moment just inside the first or last support that the loads beyond it cause."""
        board, support = self.board, self.board.layout.supports[-end]
        couple = board.layout.nodes[support.node].couple
        pushes = self._overhang(end) + [Push(support.x, True, (couple,))] * bool(couple)
        balance, sign = Balance(pushes, support.x), board.signs.moment * (1 if end else -1)
        return written(board, balance, sign=sign), balance.residue({}) * sign

    def _outer_moments(self) -> None:
        board, lines = self.board, []
        for end, span in enumerate((self.spans[0], self.spans[-1])):
            if not span.supports[end].holds_rotation:
                terms, value = self._outer_moment(end)
                name = self._symbol(span, end)
                self.moments[name] = value
                board.define(name, value)
                lines.append(board.equation(name, terms, value, kind="moment"))
        if lines:
            reason = (
                "An outer support that lets the beam turn carries only the moment of whatever "
                "acts beyond it, on an overhang or as a couple. Statics gives that at once."
            )
            board.step("Moments known from statics", reason, *lines)

    def _equation(self, joint: Joint, terms: dict[str, Number], label: str) -> Number:
        board, (span, end) = self.board, joint[0]
        beside = f", the wall of the span {span.name()}" * (len(joint) == 1)
        board.add(f"At {board.letter(span.supports[end].x)}{beside}:")
        middle, lengths, neighbours = self._symbol(span, end), [], {}
        left: Number = ZERO
        for span, end in joint:
            near, far = self._lengths(span, end)
            other = self._symbol(span, 1 - end)
            lengths.append(near[0])
            neighbours[end] = board.product(other, far[0], ones=True)
            left += near[1] * 2 * self.moments[middle] + far[1] * self.moments[other]
        own = board.product(2 * middle, sum_of(lengths), ones=True)
        named = sum_of([neighbours.get(1, 0), own, neighbours.get(0, 0)])

        turns, six = self._turns(joint), 6 * board.signs.moment
        loads = [span.name(end) for span, end in joint]
        moved = board.product(six * board.EI, sum_of(shown for shown, _ in turns))
        right = total(turn for _, turn in turns) * board.stiffness * six
        right -= total(terms[name] for name in loads)
        known = substitute(left, dict.fromkeys(self.moments, ZERO))
        board.add(
            board.equation(named, sum_of([*(-board.name(f"T_{name}") for name in loads), moved])),
            board.equation(left - known, right - known, note=label),
        )
        return left - right

    def _turns(self, joint: Joint) -> list[Share]:
        """The parts of ψ on the right less ψ on the left; beyond a wall, ψ is the wall's slope."""
        show, turns = self.board.show, []
        for span, end in joint[::-1]:
            way, (first, second) = -1 if end else 1, span.supports
            if rise := (first.settlement - second.settlement) * way:
                turns.append((Quotient(show(rise), show(span.length)), rise / span.length))
            if len(joint) == 1 and (turn := -span.supports[end].rotation * way):
                turns.append((show(turn), turn))
        return turns

    def _lengths(self, span: Span, end: int) -> list[Share]:
        """What stands for the span's length beside 2M at this end, and beside M at the other."""
        board = self.board
        if span.ratio is not None:
            length = board.show(span.length)
            shown = length if span.ratio == 1 else Quotient(length, board.show(span.ratio))
            return [(shown, span.length / span.ratio)] * 2
        board.add(
            f"The stiffness changes within {span.name()}, so its length gives way to two integrals "
            "like those of the load terms. The diagrams are those of a moment of ½ at this end "
            "(the equation doubles it) and of 1 at the far end:"
        )
        found = []
        for word, ramp in (("near", span.ramp(end) / 2), ("far", span.ramp(1 - end))):
            integral, value = span.integral([ramp] * len(span.segments), end)
            name = board.name(f"L_{span.name(end)},{word}", value)
            board.add(board.equation(name, integral, value))
            found.append((name, value))
        board.add("With those:")
        return found

    def _reactions(self) -> Statics:
        board, layout, values = self.board, self.board.layout, {}
        board.step(
            "Reactions",
            "Each span presses on its supports as a simple beam would, and also with the pair of "
            "forces that balances its end moments: their difference over the span. Add up both "
            "sides of each support, with any overhang and any load right over it."
            + " A wall's couple is the step in the bending moment there."
            * any(support.holds_rotation for support in layout.supports),
            free_body(board),
        )
        for support in layout.supports:
            for kind, parts in (("reaction", self._force), ("reaction-couple", self._couple)):
                if kind == "reaction" or support.holds_rotation:
                    unknown, shares = Unknown(kind, support.x), parts(support)
                    values[unknown] = total(value for _, value in shares)
                    name, terms = board.symbol(unknown), sum_of(share for share, _ in shares)
                    board.define(name, values[unknown])
                    board.add(board.equation(name, terms, values[unknown], kind=kind))
        return Statics(layout, values)

    def _ends_at(self, support: Restraint) -> Joint:
        return [(s, end) for s in self.spans for end in (0, 1) if s.supports[end] is support]

    def _force(self, support: Restraint) -> list[Share]:
        board, sign, shares = self.board, self.board.signs.moment, []
        for span, end in self._ends_at(support):
            names = [self._symbol(span, e) for e in (end, 1 - end)]
            near, far = (self.moments[name] * sign for name in names)
            shares.append((board.show(span.free_reaction(end)), span.free_reaction(end)))
            if far != near:
                # Numbers are quicker to read than their names, and formulas are not.
                ends = [near, far] if board.decimals else [sign * name for name in names]
                difference = sum_of([board.show(ends[1]), board.show(-ends[0])])
                shares.append(
                    (Quotient(difference, board.show(span.length)), (far - near) / span.length)
                )
        direct = [board.layout.nodes[support.node].force]
        for end in (0, 1):
            if support is board.layout.supports[-end]:
                direct.append(-Balance(self._overhang(end), None).residue({}))
        return shares + [(board.show(load), load) for load in direct]

    def _couple(self, support: Restraint) -> list[Share]:
        board, sign, shares = self.board, self.board.signs.moment, []
        for span, end in self._ends_at(support):
            name, turn = self._symbol(span, end), sign * (1 if end else -1)
            shares.append((turn * name, self.moments[name] * turn))
        direct = [-board.layout.nodes[support.node].couple]
        for end in (0, 1):
            if support is board.layout.supports[-end]:
                direct.append(-Balance(self._overhang(end), support.x).residue({}))
        return shares + [(board.show(couple), couple) for couple in direct]
