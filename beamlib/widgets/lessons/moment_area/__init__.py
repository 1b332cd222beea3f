"""The figures of lesson 6, Moment-area and the conjugate beam.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.moment_area.conjugate import conjugate_supports, cut_the_conjugate
from beamlib.widgets.lessons.moment_area.examples import (
    level_at_midspan,
    span_tangent,
    stepped_parts,
    two_cantilevers,
    wrong_end,
)
from beamlib.widgets.lessons.moment_area.live import lowest_point, stiffened_length, two_points
from beamlib.widgets.lessons.moment_area.overhang import balcony, balcony_by_parts, balcony_tangent
from beamlib.widgets.lessons.moment_area.theorems import (
    first_theorem,
    one_slice,
    second_theorem,
    standard_shapes,
    three_steps,
)

__all__ = [
    "balcony",
    "balcony_by_parts",
    "balcony_tangent",
    "conjugate_supports",
    "cut_the_conjugate",
    "first_theorem",
    "level_at_midspan",
    "lowest_point",
    "one_slice",
    "second_theorem",
    "span_tangent",
    "standard_shapes",
    "stepped_parts",
    "stiffened_length",
    "three_steps",
    "two_cantilevers",
    "two_points",
    "wrong_end",
]
