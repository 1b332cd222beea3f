"""The figures of lesson 4, Several segments, hinges and Macaulay's brackets.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.segments_and_macaulay.live import (
    brackets_switching_on,
    moving_hinge,
    patch_conditions,
)
from beamlib.widgets.lessons.segments_and_macaulay.still import (
    bracket_powers,
    four_segments,
    gap_and_kink,
    hinged_walkway,
    load_that_stops,
    workshop_beam,
)

__all__ = [
    "bracket_powers",
    "brackets_switching_on",
    "four_segments",
    "gap_and_kink",
    "hinged_walkway",
    "load_that_stops",
    "moving_hinge",
    "patch_conditions",
    "workshop_beam",
]
