"""The figures of lesson 3, Double integration and its constants.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.double_integration.live import (
    constants_by_hand,
    gathered_load,
    wall_at_either_end,
)
from beamlib.widgets.lessons.double_integration.still import (
    beam_over_a_door,
    cantilever_cut,
    end_couples,
    level_at_midspan,
    lift_and_tilt,
    pin_taken_for_a_wall,
    span_cut,
    support_conditions,
)

__all__ = [
    "beam_over_a_door",
    "cantilever_cut",
    "constants_by_hand",
    "end_couples",
    "gathered_load",
    "level_at_midspan",
    "lift_and_tilt",
    "pin_taken_for_a_wall",
    "span_cut",
    "support_conditions",
    "wall_at_either_end",
]
