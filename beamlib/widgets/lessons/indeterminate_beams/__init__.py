"""The figures of lesson 8, Statically indeterminate beams.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.indeterminate_beams.closing import close_the_gap, close_the_kink
from beamlib.widgets.lessons.indeterminate_beams.imposed import forced_movements
from beamlib.widgets.lessons.indeterminate_beams.releases import (
    lever_rule_misses,
    lifted_by_the_couple,
    prop_released,
    three_guesses,
    two_spans_released,
    walls_released,
)
from beamlib.widgets.lessons.indeterminate_beams.still import (
    canopy,
    counts,
    mechanism,
    propped_cut,
    warm_slice,
)

__all__ = [
    "canopy",
    "close_the_gap",
    "close_the_kink",
    "counts",
    "forced_movements",
    "lever_rule_misses",
    "lifted_by_the_couple",
    "mechanism",
    "prop_released",
    "propped_cut",
    "three_guesses",
    "two_spans_released",
    "walls_released",
    "warm_slice",
]
