"""The figures of lesson 11, Designing for stiffness.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.design_for_stiffness.bridge import fit_the_readings, lorry_crossing
from beamlib.widgets.lessons.design_for_stiffness.sizing import choose_a_section, which_governs
from beamlib.widgets.lessons.design_for_stiffness.still import (
    floor_of_joists,
    load_and_gauge_swapped,
    moving_unit_load,
    one_area_four_ways,
    same_ratio_same_shape,
    strip_of_floor,
)

__all__ = [
    "choose_a_section",
    "fit_the_readings",
    "floor_of_joists",
    "load_and_gauge_swapped",
    "lorry_crossing",
    "moving_unit_load",
    "one_area_four_ways",
    "same_ratio_same_shape",
    "strip_of_floor",
    "which_governs",
]
