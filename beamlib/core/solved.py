"""Running the solver on a layout, and keeping what it found, in the signs of `up`."""

from collections.abc import Callable, Sequence
from functools import cached_property

from beamlib.core import solver
from beamlib.core.curve import Curve
from beamlib.core.layout import Layout, Node, Segment
from beamlib.core.polynomial import Polynomial
from beamlib.core.stability import require_stable

MakeCurve = Callable[[str, list[Polynomial]], Curve]


class Solved:
    """The reactions, keyed by the layout's nodes, and each curve when it is first asked for."""

    def __init__(
        self,
        layout: Layout,
        nodes: Sequence[Node],
        segments: Sequence[Segment],
        make_curve: MakeCurve,
        approximate: bool = False,
    ) -> None:
        self.segments, self.make_curve, self.approximate = segments, make_curve, approximate
        try:
            self.states, reactions = solver.sweep(nodes, list(map(solver.transfer_of, segments)))
        except solver.Mechanism:
            require_stable(layout)
            raise
        self.reactions = {s.node: r for s, r in zip(layout.supports, reactions, strict=True)}

    def curve(self, kind: str) -> Curve:
        return self.make_curve(kind, [curves[kind] for curves in self._bent])

    @cached_property
    def _bent(self) -> list[dict[str, Polynomial]]:
        return list(map(solver.bend, self.segments, self.states))


def solve(layout: Layout) -> Solved:
    if not layout.is_polynomial:
        from beamlib.core.beyond_polynomials import solve_with_formulas

        return solve_with_formulas(layout)
    return Solved(
        layout,
        layout.nodes,
        layout.segments,
        lambda _, pieces: Curve(layout.field, layout.breaks, pieces),
    )
