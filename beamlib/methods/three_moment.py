"""Clapeyron's three-moment equation: the moments over the supports, from continuity of slope."""

from itertools import pairwise

import sympy

from beamlib.core.curve import Curve
from beamlib.core.exact import ONE, ZERO, Number, substitute, total
from beamlib.core.layout import Restraint
from beamlib.core.polynomial import Polynomial
from beamlib.drawing.palette import QUANTITY
from beamlib.drawing.scene import Scene
from beamlib.methods import features
from beamlib.methods.board import Board, listed, sum_of
from beamlib.methods.elimination import eliminate
from beamlib.methods.ending import Outcome, conclude
from beamlib.methods.equilibrium import equilibrium, written
from beamlib.methods.figures import add_diagram, free_body, letter_row
from beamlib.methods.integration import integrate
from beamlib.methods.moments import moments_by_segment
from beamlib.methods.spans import Share, Span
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
        terms = self._load_terms()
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
            wall = next(joint[0] for joint in self.joints if len(joint) == 1)
            board.add(
                "A wall fixes the slope. That is the same equation, with an imaginary span of no "
                "length and no load on the wall's far side, lying at the wall's own slope. "
                f"{m(self._symbol(*wall))} is the bending moment beside the wall {wall[0].name(wall[1])[0]}."
            )
        if board.is_stepped:
            board.add(
                f"A span that is stiffer than {m(board.EI)} turns less, so its length and its load "
                "terms are divided by its stiffness ratio."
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
        turn = ONE * board.signs.moment * (1 if end else -1)
        balance = Balance([p._replace(factors=(turn, *p.factors)) for p in pushes], support.x)
        return written(board, balance), balance.residue({})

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

    def _load_terms(self) -> dict[str, Number]:
        board, m, layout = self.board, self.board.maths, self.board.layout
        pieces = [Polynomial()] * len(layout.segments)
        for span in self.spans:
            pieces[span.supports[0].node : span.supports[1].node] = span.free_moment
        scene = Scene(description="The free bending moment of each span, as if simply supported.")
        letter_row(scene, board)
        curve = Curve(board.field, layout.breaks, pieces)
        add_diagram(scene, board, curve, "Free\nmoment", QUANTITY["moment"], peaks=True)
        A, d, L, w, P, C = (sympy.Symbol(name) for name in "AdLwPC")
        sign = board.signs.moment
        board.step(
            "Load terms",
            "Draw each span's bending moment as if it were simply supported. The load term at one "
            f"end is {m(6 * A * sympy.Symbol('x̄') / L)}, where {m(A)} is that diagram's area, "
            f"{m(L)} the span, and {m(sympy.Symbol('x̄'))} the distance of the area's centroid from the other "
            f"end. So {m('T_' + self.spans[0].name(1))} belongs to the end {board.letter(self.spans[0].supports[1].x)} "
            f"of the span {self.spans[0].name()}.",
            scene,
            f"For a uniform load over the whole span this comes to {m(sign * w * L**3 / 4)}, and for "
            f"a point load at {m(d)} from the other end to {m(sign * P * d * (L**2 - d**2) / L)}. Any other "
            "spread load is a row of small point loads, added up by an integral."
            + f" A couple gives {m(C * (3 * d**2 - L**2) / L)}, with {m(C)} positive "
            f"{'counter-' * (sign > 0)}clockwise at a span's right end and the other way at its left."
            * any(push.is_couple for span in self.spans for push in span.loads)
            + " Where the stiffness changes within a span, integrate the diagram part by part, each over its own ratio."
            * any(span.ratio is None for span in self.spans)
            + f" A thermal curvature counts as a moment of {m(board.EI)} times that curvature."
            * any(segment.curvature for segment in layout.segments),
        )
        terms = {}
        for span, end in (member for joint in self.joints for member in joint):
            shares = span.load_term(end)
            value = terms[span.name(end)] = total(value for _, value in shares)
            name = board.name(f"T_{span.name(end)}", value)
            board.add(board.equation(name, sum_of(share for share, _ in shares), value))
        return terms

    def _equation(self, joint: Joint, terms: dict[str, Number], label: str) -> Number:
        board, support = self.board, joint[0][0].supports[joint[0][1]]
        board.add(
            f"At {board.letter(support.x)}"
            + f", on the side of the span {joint[0][0].name()}" * (len(joint) == 1)
            + ":"
        )
        near, far, turns = [], [], []
        left = right = turn = ZERO
        for span, end in joint:
            own, other = self._flexibilities(span, end)
            name = self._symbol(span, 1 - end)
            near.append(own[0])
            far.append((end, board.product(name, other[0])))
            left += (
                own[1] * 2 * self.moments[self._symbol(span, end)] + other[1] * self.moments[name]
            )
            right -= terms[span.name(end)]
            way, (a, b) = -1 if end else 1, span.supports
            slopes = [((a.settlement - b.settlement) * way, span.length)]
            slopes += [(-support.rotation * way, None)] * (len(joint) == 1)
            for rise, run in slopes:
                if rise:
                    turns.append(
                        board.show(rise)
                        if run is None
                        else Quotient(board.show(rise), board.show(run))
                    )
                    turn += rise / (run or 1)
        sign = board.signs.moment
        middle = board.product(2 * self._symbol(*joint[0]), sum_of(near))
        named = sum_of([*(t for end, t in far if end), middle, *(t for end, t in far if not end)])
        loads = [-board.name(f"T_{span.name(end)}") for span, end in joint]
        moved = board.product(6 * sign * board.EI, Group(sum_of(turns))) if turns else sympy.S.Zero
        right += turn * board.stiffness * 6 * sign
        known = substitute(left, dict.fromkeys(self.moments, ZERO))
        board.add(
            board.equation(named, sum_of([*loads, moved])),
            board.equation(left - known, right - known, note=label),
        )
        return left - right

    def _flexibilities(self, span: Span, end: int) -> list[tuple[sympy.Expr, Number]]:
        """What stands for the span's length beside 2M at this end, and beside M at the other."""
        board = self.board
        if span.ratio is not None:
            length = board.show(span.length)
            shown = length if span.ratio == 1 else Quotient(length, board.show(span.ratio))
            return [(shown, span.length / span.ratio)] * 2
        board.add(
            f"The stiffness changes within the span {span.name()}, so integrals take the place of "
            "its length, one for the near moment and one for the far:"
        )
        found = []
        for word, ramp in (("near", span.ramp(end) / 2), ("far", span.ramp(1 - end))):
            integral, value = span.integral([ramp] * len(span.segments), end)
            name = board.name(f"L_{span.name(end)},{word}", value)
            board.add(board.equation(name, integral, value))
            found.append((name, value))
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
            near, far = (self.moments[self._symbol(span, e)] * sign for e in (end, 1 - end))
            shares.append((board.show(span.free_reaction(end)), span.free_reaction(end)))
            if far != near:
                difference = sum_of([board.show(far), board.show(-near)])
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
